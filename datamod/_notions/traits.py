"""What a whole notion's rules show about it. Each test is sufficient: a program that fails one takes a slower way."""

from collections.abc import Collection, Iterable
from functools import cache, cached_property

from datamod._notions.encoding import shipped
from datamod._notions.languages import Language
from datamod._notions.signature import SEED_PREDICATES
from datamod._rewritings.optimising import unfolded
from datamod._rules.syntax import Compare, Literal, Program, Rule, is_variable, value_of, variables

TOUCHED = "_touched"

_FIRST_OPERAND = {"at_least/4": 2, "at_most/4": 2, "values/2": 2, "source/2": 2}
_NAME_PLACES = {"class/1": 0, "role/1": 0, "data_role/1": 0, "datatype/1": 0, "individual/1": 0}
_NAME_PLACES |= {"definition/3": 1, "set/3": 1}


def first_operand(predicate: str) -> int:
    """From this position on, the arguments of a given fact stand inside its first. Those between are mere numbers."""
    return _FIRST_OPERAND.get(predicate, 1)


class Traits:
    def __init__(self, program: Program, language: type[Language], *, has_fixed_facts: bool = True) -> None:
        self._has_fixed_facts = has_fixed_facts
        self._output = f"{language.output}/1"
        self._sourced = language.sourced
        self._written = program

    @cached_property
    def _program(self) -> Program:
        return unfolded(self._written).feeding([self._output])

    @cached_property
    def _varying(self) -> set[str]:
        return self._program.depending_on([self._output, *SEED_PREDICATES])

    def propagates(self, *, scoped: bool) -> bool:
        """Whether one ground program serves all signatures: on the whole ontology, or on any part of it."""
        return self._has_fixed_facts and (self.is_confined if scoped else self.is_propositional)

    @cached_property
    def is_propositional(self) -> bool:
        """All that depends on the seeds is unary and monotone, so that the ground program is small and positive."""
        return self._yields_units and all(
            len(rule.head.terms) <= 1 and rule.is_datalog and self._varying.isdisjoint(rule.nonmonotone)
            for rule in self._program.defining(self._varying).rules
        )

    @property
    def _yields_units(self) -> bool:
        """Whether the output's argument can only be copied from that of a fact about a unit."""
        rules = self._program.rules
        columns = {(predicate, 0) for predicate in self._sourced}
        columns |= {(rule.head.predicate, at) for rule in rules for at in range(len(rule.head.terms))}
        copies = [
            ((rule.head.predicate, at), {(p.predicate, p.terms.index(term)) for p in rule.positive if term in p.terms})
            for rule in rules
            for at, term in enumerate(rule.head.terms)
        ]
        while strays := columns & {target for target, sources in copies if columns.isdisjoint(sources)}:
            columns -= strays
        return (self._output, 0) in columns

    @cached_property
    def is_linear(self) -> bool:
        """Each rule looks only at one axiom or expression and what is inside it, so it grounds in proportion."""
        return self.is_propositional and all(
            any(self._is_below(root, rule) for root in variables(str(rule))) or self._is_below(None, rule)
            for rule in self._program.rules
        )

    @cached_property
    def is_confined(self) -> bool:
        """A derivation goes down into the module's axioms or starts at a seed, and then only up, to another axiom.

        So it touches no expression outside the module. Extracting from a part of the ontology is then the same as
        hiding the rest of the ground program, and the notion keeps all of its own module.
        """
        if not self.is_propositional:
            return False
        descending = self._varying - {self._output}
        while strays := [r for r in self._program.defining(descending).rules if not self._descends(r, descending)]:
            descending -= {rule.head.predicate for rule in strays}
        return all(
            self._descends(rule, descending) or self._is_below(next(iter(rule.head.terms), None), rule)
            for rule in self._program.rules
        )

    @cached_property
    def bound(self) -> Program:
        """For a confined program: one that derives at least as much of each axiom from that axiom alone.

        It is given the `TOUCHED` terms, and takes all that could come down to them from the module for granted.
        """
        rising = [rule for rule in self._program.rules if self._is_below(next(iter(rule.head.terms), None), rule)]
        granted = {rule.head.predicate for rule in self._program.rules if rule not in rising} | SEED_PREDICATES
        heads = map(Literal.general, sorted(granted))
        return Program((*rising, *(Rule(head, (Literal(TOUCHED, head.terms),) * len(head.terms)) for head in heads)))

    def _descends(self, rule: Rule, descending: Collection[str]) -> bool:
        """Whether the rule looks only inside something that is known to be in the module, or at a seed."""
        # A seed may be missing from the part, which a conclusion without an argument would not show.
        sources = {self._output, *descending} if rule.head.terms else {self._output}
        roots = [literal.terms[0] for literal in rule.positive if literal.predicate in sources and literal.terms]
        return any(self._is_below(root, rule) for root in roots)

    def _is_below(self, root: str | None, rule: Rule) -> bool:
        """Whether every term in the rule is the root or stands inside it, or is a count that is only compared."""
        if not rule.is_datalog or not (root is None or is_variable(root)):
            return False
        literals = [part for part in (rule.head, *rule.body) if isinstance(part, Literal) and part.terms]
        inside = {root}
        for _ in literals:
            inside.update(*(self._operands(part) for part in rule.positive if part.terms and part.terms[0] in inside))
        counts = [term for part in rule.positive for term in part.terms[1 : first_operand(part.predicate)]]
        terms = [t for part in literals for t in (part.terms[0], *part.terms[first_operand(part.predicate) :])]
        compared = [part for part in rule.body if isinstance(part, Compare)]
        return (
            all(part.terms[0] in inside for part in literals)
            and all(term in inside for term in rule.head.terms)
            and all(term not in inside and counts.count(term) == 1 for term in filter(is_variable, counts))
            # How the terms are numbered depends on the part of the ontology that is compiled.
            and not any(isinstance(value_of(term), int) for term in terms)
            and all(
                inside.isdisjoint(sides := {part.left, part.right}) or (inside >= sides and not part.is_ordering)
                for part in compared
            )
            and all(term in inside or term in counts for term in variables(" ".join(map(str, compared))))
        )

    def _operands(self, literal: Literal) -> Iterable[str]:
        return filter(is_variable, literal.terms[first_operand(literal.predicate) :])

    @cached_property
    def grows_signature(self) -> bool:
        """The seeds and the module count only as one signature, as in shared/signature.lp, under whatever name.

        Then the module is also the module of its own signature. It may raise flags, which have no argument.
        """
        heads = {rule.head for rule in self._program.rules if SEED_PREDICATES.intersection(rule.premises)}
        if len({head.predicate for head in heads}) != 1 or not self._varying.isdisjoint(self._program.negated):
            return False
        head = heads.pop()
        growth = {_shape(rule) for rule in self._program.defining([head.predicate]).rules}
        return growth == {_shape(rule.with_names({"occurs": head.name})) for rule in _growth()} and all(
            (self._output not in rule.premises or not rule.head.terms) and _tests_names(rule, head.predicate)
            for rule in self._program.rules
            if rule.head.predicate != head.predicate
        )

    @cached_property
    def is_monotone(self) -> bool:
        """A derivation from some of the axioms is one from all."""
        return self.is_confined or self._program.defined.isdisjoint(self._program.negated)


@cache
def _growth() -> list[Rule]:
    program = unfolded(shipped("shared/axioms.lp").program + shipped("shared/signature.lp").program)
    return [rule for rule in program.rules if rule.head.name == "occurs"]


def _shape(rule: Rule) -> str:
    """The same for rules that differ only in their variables' names and the order of their different premises."""
    ordered = rule._replace(body=tuple(sorted(rule.body, key=lambda part: str(part).partition("(")[0])))
    return str(ordered.with_names({name: f"V{number}" for number, name in enumerate(variables(str(ordered)))}))


def _tests_names(rule: Rule, signature: str) -> bool:
    """Whether the rule asks only of names that they are in the signature: an expression cannot be a seed."""
    names = {part.terms[_NAME_PLACES[part.predicate]] for part in rule.positive if part.predicate in _NAME_PLACES}
    return all(part.terms[0] in names for part in rule.positive if part.predicate == signature)
