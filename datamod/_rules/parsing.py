"""From the text of an `.lp` file to rules."""

import re
from collections.abc import Iterator

from datamod._rules.syntax import Compare, Condition, Literal, Rule

_NAME = r"(?!not\b)[a-z]\w*"
_TERM = rf"(?:{_NAME}|[A-Z]\w*|_|0|[1-9]\d{{0,8}})"
_CONDITION = re.compile(
    rf"\s*(?:({_TERM}) (!=|<=|>=|[=<>]) ({_TERM})|(not )?({_NAME})(?:\(({_TERM}(?:, ?{_TERM})*)\))?)(,|\.| :-)",
    re.ASCII,
)
_IN_CODE = re.compile(r'%\*|(?:%|#!)[^\n]*|"(?:[^"\\\n]|\\["\\n])*"')
_IN_COMMENT = re.compile(r"%\*|\*%|%[^\n]*")


def parse(text: str, name: str, *, trusted: bool = False) -> list[Rule]:
    """The rules of a file. Unless it is `trusted`, clingo also checks that their variables are safe."""
    if trusted and (rules := plain_rules(text, name)) is not None:
        return rules
    from datamod._rules import syntax_tree

    return syntax_tree.parse(text, name, trusted=trusted)


def inert_spans(text: str) -> Iterator[tuple[int, int]]:
    """Where the comments and strings are. Block comments nest, and a line comment inside one hides even its end."""
    position = depth = start = 0
    while found := (_IN_COMMENT if depth else _IN_CODE).search(text, position):
        start, position = start if depth else found.start(), found.end()
        depth += (found[0] == "%*") - (found[0] == "*%")
        if not depth:
            yield start, position
    if depth:
        yield start, len(text)


def plain_rules(text: str, name: str) -> list[Rule] | None:
    """The rules, if they are plain Datalog in the usual spacing. Reading them so needs no clingo."""
    if "%*" in text:
        return None
    code = re.sub("%.*", "", text).rstrip()
    rules: list[Rule] = []
    parts: list[Condition] = []
    position, line, first = 0, 1, 1
    while position < len(code):
        if not (found := _CONDITION.match(code, position)):
            return None
        left, operator, right, negation, predicate, terms, mark = found.groups()
        position, line = found.end(), line + found[0].count("\n")
        if mark == (" :-" if parts else ",") or code.startswith("..", position - 1):
            return None
        first = first if parts else line
        arguments = tuple(terms.replace(" ", "").split(",")) if terms else ()
        parts.append(Compare(left, operator, right) if operator else Literal(predicate, arguments, bool(negation)))
        if mark == ".":
            head, *body = parts
            if not isinstance(head, Literal) or head.negated:
                return None
            rules.append(Rule(head, tuple(body), f"{name}:{first}").without_equations())
            parts = []
    return None if parts else rules
