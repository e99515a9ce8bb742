"""Evaluating a program a set at a time, where an engine goes a fact at a time.

The caller names the arguments that hold *elements*, such as the constants of a materialisation. Wherever the rules
carry those, a set of them is one integer with a bit for each. A join of two dense relations, which has cubic many
ground rules, is then a few unions of rows. The model is the engine's.
"""

from collections.abc import Collection
from functools import cached_property, lru_cache

from datamod._base.collector import collector_paused
from datamod._compilers.table import Facts, Row, by_name
from datamod._evaluators import Evaluator
from datamod._evaluators.bitsets.history import History
from datamod._evaluators.bitsets.joins import Join, compiled
from datamod._evaluators.bitsets.layout import Column, Layout, is_plain, laid_out
from datamod._evaluators.bitsets.storage import Database
from datamod._rewritings.optimising import predicates_of
from datamod._rules.syntax import Literal, Program, Rule


class Bitsets:
    """Stands in for an engine, to which it leaves the strata that are beyond plain Datalog."""

    def __init__(self, engine: Evaluator, elements: Collection[Column]) -> None:
        self._engine = engine
        self._elements = frozenset(elements)

    def prepare(self, program: Program, shown: Collection[str]) -> None:
        """Compile now what `solve` would compile when it first needs it."""
        for stratum in self._plan(program, {}, shown)[2]:
            for step in stratum.steps:
                step.join  # noqa: B018 - a cached property

    def solve(self, program: Program, facts: Facts, shown: Collection[str]) -> Facts:
        with collector_paused():
            model = self._model(program, facts, shown)
            return by_name({predicate: rows for predicate in shown if (rows := model[predicate].rows())})

    def connections(self, program: Program, facts: Facts, predicate: str) -> list[Row]:
        """Enough of a binary predicate's facts to connect all that it connects, which need not be quadratic many."""
        with collector_paused():
            return self._model(program, facts, [predicate])[predicate].connections()

    def history(self, program: Program, facts: Facts, shown: Collection[str]) -> History:
        with collector_paused():
            evaluated, layout, _ = self._plan(program, facts, shown)
            return History(evaluated, layout, self._model(program, facts, shown, is_logged=True))

    def _plan(self, program: Program, facts: Facts, shown: Collection[str]) -> "tuple[Program, Layout, list[_Stratum]]":
        return _strata(program, predicates_of(facts) & program.defined, frozenset(shown), self._elements)

    def _model(self, program: Program, facts: Facts, shown: Collection[str], *, is_logged: bool = False) -> Database:
        _, layout, strata = self._plan(program, facts, shown)
        database = Database(layout, facts, is_logged=is_logged)
        saturated = {predicate for stratum in strata if stratum.steps for predicate in stratum.predicates}
        for predicate in sorted(database.keys() - saturated):
            database[predicate].commit()
        for stratum in strata:
            if stratum.steps:
                stratum.saturate(database)
            else:
                stratum.delegate(database, self._engine)
        return database


class _Step:
    """A rule, applied to the newest facts of one premise, or once to all facts if it has no recursive premise."""

    def __init__(self, rule: Rule, driver: int | None, layout: Layout) -> None:
        self._arguments = rule, driver, layout
        premises = [literal.predicate for literal in rule.positive]
        self.driver = None if driver is None else premises[driver]
        self.premises = frozenset(premises)

    @cached_property
    def join(self) -> Join:
        return compiled(*self._arguments)


class _Stratum:
    def __init__(self, predicates: list[str], rules: tuple[Rule, ...], layout: Layout) -> None:
        # The fewer elements a fact has, the cheaper its rules. The dear ones wait, and so get larger sets at a time.
        self.predicates = sorted(predicates, key=lambda predicate: len(layout[predicate]))
        self._rules = rules
        self.steps: list[_Step] = []
        for rule in rules if all(map(is_plain, rules)) else ():
            recursive = [at for at, literal in enumerate(rule.positive) if literal.predicate in predicates]
            self.steps += [_Step(rule, at, layout) for at in recursive] or [_Step(rule, None, layout)]

    def saturate(self, database: Database) -> None:
        """Semi-naive evaluation, one predicate's new facts at a time."""
        filled = database.filled
        driven: dict[str, list[_Step]] = {predicate: [] for predicate in self.predicates}
        for step in self.steps:
            if step.driver:
                driven[step.driver].append(step)
            elif step.premises <= filled:
                step.join(database, ())
        queue = [(database[predicate], steps) for predicate, steps in driven.items()]
        while waiting := next((entry for entry in queue if entry[0].offered), None):
            relation, steps = waiting
            if newest := relation.commit():
                for step in steps:
                    if step.premises <= filled:
                        step.join(database, newest)

    def delegate(self, database: Database, engine: Evaluator) -> None:
        program, inputs, outputs = self._for_engine
        given = {alias.name: database[predicate].rows() for predicate, alias in inputs.items()}
        found = engine.solve(program, given, [alias.predicate for alias in outputs.values()])
        for predicate, alias in outputs.items():
            database[predicate].offer(found.get(alias.name, ()))
            database[predicate].commit()

    @cached_property
    def _for_engine(self) -> tuple[Program, dict[str, Literal], dict[str, Literal]]:
        """The rules between aliases for what goes in and out, since an engine's facts have one arity for each name."""
        program = Program(self._rules)
        read = sorted(program.used | program.defined)
        inputs = {p: Literal.general(p)._replace(name=f"_in{n}") for n, p in enumerate(read)}
        outputs = {p: Literal.general(p)._replace(name=f"_out{n}") for n, p in enumerate(self.predicates)}
        bridges = [Rule(Literal.general(p), (alias,)) for p, alias in inputs.items()]
        bridges += [Rule(alias, (Literal.general(p),)) for p, alias in outputs.items()]
        return program + Program(tuple(bridges)), inputs, outputs


@lru_cache(maxsize=128)
def _strata(
    program: Program, extended: frozenset[str], shown: frozenset[str], elements: frozenset[Column]
) -> tuple[Program, Layout, list[_Stratum]]:
    program, layout = laid_out(program, extended, shown, elements)
    return program, layout, [_Stratum(group, program.defining(group).rules, layout) for group in program.strata()]
