"""Reading any `.lp` file, through clingo's syntax tree."""

import re
from collections.abc import Iterator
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
_IGNORED = (ASTType.Comment, ASTType.ShowSignature, ASTType.ShowTerm, ASTType.Defined)
_MESSAGE = re.compile(r"<\w+>:(\d+):(\d+)[-:\d]*: error: (.*)")
_ONLY_RULES = "A notion is a Datalog program: facts, and rules with one literal as their head."


def parse(text: str, name: str, *, trusted: bool = False) -> list[Rule]:
    """The rules of a file. Unless it is `trusted`, clingo also checks that their variables are safe."""
    statements: list[ast.AST] = []
    messages: list[str] = []
    try:
        ast.parse_string(text, statements.append, logger=lambda _, message: messages.append(message))
    except RuntimeError:
        _report(messages, name, "Check the line and the one before it; every rule ends with a full stop.")
    rules = []
    constants = {}
    for statement in statements:
        place = f"{name}:{statement.location.begin.line}"
        kind = statement.ast_type
        if kind == ASTType.Rule:
            alternatives = statement.unpool() if ";" in str(statement) else [statement]
            rules += [_rule(alternative, place) for alternative in alternatives]
        elif kind == ASTType.Definition:
            constants[statement.name] = str(statement.value)
        elif kind not in _IGNORED and str(statement) != "#program base.":
            raise NotionError(f"{place}: {str(statement).split()[0]} is not allowed. {_ONLY_RULES}")
    if not trusted:
        control = clingo.Control(["--warn=none"], logger=lambda _, message: messages.append(message))
        try:
            control.add("base", [], text)
            control.ground([])
        except RuntimeError:
            _report(messages, name, "Every variable must occur in a positive literal of the rule's body.")
    return [rule.with_names(constants) for rule in rules] if constants else rules


def _report(messages: list[str], name: str, remedy: str) -> NoReturn:
    for message in messages:
        if found := _MESSAGE.match(message):
            line, column, fault = found.groups()
            if unsafe := [v for v in re.findall(r"note: '(.+)' is unsafe", message) if not v.startswith("#")]:
                fault = f"unsafe variable {', '.join(unsafe)}"
            raise NotionError(f"{name}:{line}:{column}: {fault.removesuffix(' in:')}. {remedy}") from None
    raise NotionError(f"{name}: clingo cannot read it: {' '.join(messages).strip()}. {remedy}") from None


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
