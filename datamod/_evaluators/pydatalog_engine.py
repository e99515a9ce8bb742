"""Running the same programs on pyDatalog, by translating their rules into its clauses."""

from collections.abc import Collection
from concurrent.futures import Future
from itertools import count
from threading import Thread
from typing import Any

from pyDatalog import pyEngine
from pyDatalog.Logic import Logic

from datamod._base.errors import NotionError
from datamod._compilers.table import Facts, Row, by_name
from datamod._rewritings.optimising import in_join_order, optimised
from datamod._rules.syntax import Compare, Literal, Program, Rule, is_variable, rank_of, value_of

Relations = dict[str, list[Row]]


def solve(program: Program, facts: Facts, shown: Collection[str]) -> Facts:
    for rule in program.rules:
        if part := rule.beyond_datalog:
            raise NotionError(
                f"{rule.place}: pyDatalog cannot run function terms, arithmetic, aggregates, conditional literals or a "
                f"variable that no positive literal has, such as `{part}`. Rewrite the rule in plain Datalog, or use "
                "--engine clingo."
            )
    result: Future[Relations] = Future()

    def run() -> None:
        try:
            result.set_result(_model(*optimised(program, facts, shown)))
        except BaseException as error:
            result.set_exception(error)

    # pyDatalog keeps one database a thread. A thread of our own leaves the caller's untouched.
    thread = Thread(target=run, daemon=True)
    thread.start()
    thread.join()
    model = result.result()
    return by_name({predicate: rows for predicate in shown if (rows := model.get(predicate))})


def _model(program: Program, facts: Facts) -> Relations:
    """Solve one stratum at a time, so that negation only ever asks about stored facts."""
    Logic()
    model = {f"{name}/{len(rows[0])}": rows for name, rows in facts.items()}
    for predicate, rows in model.items():
        _store(predicate, rows)
    for stratum in program.strata():
        model |= _fixpoint(program.defining(stratum).rules, stratum, model)
    return model


def _fixpoint(rules: tuple[Rule, ...], stratum: list[str], model: Relations) -> Relations:
    """Ask each rule for what follows from the newest facts, until nothing does.

    pyDatalog could resolve the recursion itself, but it tables one subgoal for each pattern of bound arguments and
    would derive most facts many times over.
    """
    known = {predicate: dict.fromkeys(model.get(predicate, ())) for predicate in stratum}
    newest: Relations | None = None
    while newest is None or newest:
        derived: Relations = {}
        for rule in rules:
            if newest is None:
                answers = _answers(rule, None, [])
            else:
                driven = [literal for literal in rule.positive if literal.predicate in newest]
                answers = [row for literal in driven for row in _answers(rule, literal, newest[literal.predicate])]
            rows = known[rule.head.predicate]
            if fresh := [row for row in dict.fromkeys(answers) if row not in rows]:
                rows.update(dict.fromkeys(fresh))
                derived.setdefault(rule.head.predicate, []).extend(fresh)
        for predicate, fresh in derived.items():
            _store(predicate, fresh)
        newest = derived
    return {predicate: list(rows) for predicate, rows in known.items()}


def _answers(rule: Rule, driver: Literal | None, rows: list[Row]) -> list[Row]:
    """The heads that the rule derives, with the `driver` literal ranging over the given rows alone."""
    translate = _Translation()
    body = []
    scratch = []
    if driver:
        scratch = _store("newest", rows)
        body.append(translate.literal("newest", driver.terms))
    for part in in_join_order(rule, driver):
        if isinstance(part, Compare):
            body.append(translate.comparison(part))
        elif isinstance(part, Literal) and part.negated:
            # pyDatalog negates ground literals only, so anonymous variables are projected away first.
            name, terms = f"absent{len(scratch)}", tuple(term for term in part.terms if term != "_")
            scratch.append(_assert(translate.literal(name, terms), [translate.literal(part.predicate, part.terms)]))
            body.append(translate.literal("~" + name, terms))
        elif isinstance(part, Literal):
            body.append(translate.literal(part.predicate, part.terms))
    scratch.append(_assert(translate.literal("answer", rule.head.terms), body))
    found = translate.literal("answer", tuple(f"X{index}" for index in range(len(rule.head.terms)))).ask()
    for clause in scratch:
        pyEngine.retract(clause)
    return [()] if found and not rule.head.terms else [tuple(map(_value, row)) for row in found or ()]


def _constant(value: int | str) -> Any:
    """A value as text that sorts the way clingo orders terms. No constant has a NUL, after which comes its spelling."""
    kind, key = rank_of(value)
    return pyEngine.Const(f"{kind}{key if kind else f'{key + 2**31:010}'}\0{value}")


def _value(text: str) -> int | str:
    return value_of(text.partition("\0")[2])


def _literal(name: str, terms: list[Any]) -> Any:
    # pyDatalog has no predicates without arguments.
    return pyEngine.Literal(name.replace("/", "_"), terms or [_constant(0)])


def _assert(head: Any, body: list[Any]) -> Any:
    return pyEngine.assert_(pyEngine.Clause(head, body))


def _store(name: str, rows: list[Row]) -> list[Any]:
    return [_assert(_literal(name, list(map(_constant, row))), []) for row in rows]


class _Translation:
    """Turns the parts of one rule into pyDatalog's objects."""

    def __init__(self) -> None:
        self._anonymous = count()

    def term(self, text: str) -> Any:
        if text == "_":
            return pyEngine.Var(f"_{next(self._anonymous)}")
        if is_variable(text):
            return pyEngine.Var(text)
        return _constant(value_of(text))

    def literal(self, name: str, terms: tuple[str, ...]) -> Any:
        return _literal(name, list(map(self.term, terms)))

    def comparison(self, part: Compare) -> Any:
        operator = "==" if part.operator == "=" else part.operator
        return pyEngine.Literal(operator, [self.term(part.left), self.term(part.right)])
