"""Reading any `.lp` file, through clingo's syntax tree."""

import re
from collections.abc import Callable, Iterator, Mapping
from typing import NoReturn

import clingo
from clingo import ast
from clingo.ast import ASTType, Sign

from datamod._base.errors import NotionError
from datamod._rules.syntax import Compare, Condition, Construct, Literal, Rule

_OPERATORS = {
    "Equal": "=",
    "NotEqual": "!=",
    "LessThan": "<",
    "LessEqual": "<=",
    "GreaterThan": ">",
    "GreaterEqual": ">=",
}
_IGNORED = (ASTType.Comment, ASTType.ShowSignature, ASTType.ShowTerm, ASTType.Defined, ASTType.Definition)
_MESSAGE = re.compile(r"<\w+>:(\d+):(\d+)[-:\d]*: error: (.*)")
_ONLY_RULES = "A notion is a Datalog program: facts, and rules with one literal as their head."


def parse(text: str, name: str, constants: Mapping[str, str] | None = None, *, trusted: bool = False) -> list[Rule]:
    """The rules of a file. Unless it is `trusted`, clingo also checks that their variables are safe."""
    rules = []
    for statement in _statements(text, name):
        place = f"{name}:{statement.location.begin.line}"
        if statement.ast_type == ASTType.Rule:
            alternatives = statement.unpool() if ";" in str(statement) else [statement]
            rules += [_rule(_Filling(constants)(one) if constants else one, place) for one in alternatives]
        elif statement.ast_type not in _IGNORED and str(statement) != "#program base.":
            raise NotionError(f"{place}: {str(statement).split()[0]} is not allowed. {_ONLY_RULES}")
    if not trusted:
        _checked(text, _in(name))
    return [rule.without_equations() for rule in rules]


def constants_of(files: Mapping[str, str]) -> dict[str, str]:
    """The values that the `#const` lines of some files, which are given by name, have in one program."""
    found = [(name, one) for name, text in files.items() for one in _statements(text, name)]
    definitions = [(name, one) for name, one in found if one.ast_type == ASTType.Definition]
    places = [f"{name}:{one.location.begin.line}" for name, one in definitions]
    text = "".join(f'{one} value("{one.name}", {one.name}).\n' for _, one in definitions)
    control = _checked(text, lambda line, _: places[line - 1])
    control.ground([("base", [])])
    values = {atom.symbol.arguments[0].string: str(atom.symbol.arguments[1]) for atom in control.symbolic_atoms}
    return {one.name: values.get(one.name, "(0/0)") for _, one in definitions}  # as undefined as it was


class _Filling(ast.Transformer):
    """Puts values in for constants. A predicate of the same name is none."""

    def __init__(self, constants: Mapping[str, str]) -> None:
        super().__init__()
        self._constants = constants

    def visit_SymbolicTerm(self, term: ast.AST) -> ast.AST:
        value = self._constants.get(str(term))
        return term if value is None else _statements(f"p({value}).", "")[-1].head.atom.symbol.arguments[0]


def _statements(text: str, name: str) -> list[ast.AST]:
    statements: list[ast.AST] = []
    messages: list[str] = []
    try:
        ast.parse_string(text, statements.append, logger=lambda _, message: messages.append(message))
    except RuntimeError:
        _report(messages, _in(name), "Check the line and the one before it; every rule ends with a full stop.")
    return statements


def _checked(text: str, place: Callable[[int, int], str]) -> clingo.Control:
    messages: list[str] = []
    control = clingo.Control(["--warn=none"], logger=lambda _, message: messages.append(message))
    try:
        control.add("base", [], text)
        control.ground([])
    except RuntimeError:
        if "constant" in "".join(messages[:1]).partition("\n")[0]:
            _report(messages, place, "Define each constant once, and not through itself.")
        _report(messages, place, "Every variable must occur in a positive literal of the rule's body.")
    return control


def _report(messages: list[str], place: Callable[[int, int], str], remedy: str) -> NoReturn:
    for message in messages:
        if found := _MESSAGE.match(message):
            line, column, fault = found.groups()
            if unsafe := [v for v in re.findall(r"note: '(.+)' is unsafe", message) if not v.startswith("#")]:
                fault = f"unsafe variable {', '.join(unsafe)}"
            fault = fault.removesuffix(" in:").rstrip(":")
            raise NotionError(f"{place(int(line), int(column))}: {fault}. {remedy}") from None
    raise NotionError(f"{place(1, 1)}: clingo cannot read it: {' '.join(messages).strip()}. {remedy}") from None


def _in(name: str) -> Callable[[int, int], str]:
    return lambda line, column: f"{name}:{line}:{column}"


def _rule(statement: ast.AST, place: str) -> Rule:
    head = _condition(statement.head, place) if statement.head.ast_type == ASTType.Literal else None
    if not isinstance(head, Literal) or head.negated:
        raise NotionError(f"{place}: choices, disjunctions and constraints are not allowed. {_ONLY_RULES}")
    return Rule(head, tuple(_condition(part, place) for part in statement.body), place)


def _condition(node: ast.AST, place: str) -> Condition:
    if node.ast_type == ASTType.Literal and (sign := node.sign) != Sign.DoubleNegation:
        atom = node.atom
        kind = atom.ast_type
        if kind == ASTType.SymbolicAtom:
            return _literal(atom, place, sign == Sign.Negation)
        if kind == ASTType.Comparison and sign == Sign.NoSign and len(atom.guards) == 1:
            guard = atom.guards[0]
            return Compare(str(atom.term), _OPERATORS[ast.ComparisonOperator(guard.comparison).name], str(guard.term))
    return Construct(str(node), tuple(_literal(atom, place).predicate for atom in _symbolic(node)))


def _literal(atom: ast.AST, place: str, negated: bool = False) -> Literal:
    symbol = atom.symbol
    if symbol.ast_type != ASTType.Function:
        raise NotionError(f"{place}: classical negation is not allowed in {atom}. Write `not` or another predicate.")
    return Literal(symbol.name, tuple(map(str, symbol.arguments)), negated)


def _symbolic(node: ast.AST) -> Iterator[ast.AST]:
    if node.ast_type == ASTType.SymbolicAtom:
        yield node
        return
    for key in node.child_keys:
        child = getattr(node, key)
        for part in [child] if isinstance(child, ast.AST) else child or ():
            yield from _symbolic(part)
