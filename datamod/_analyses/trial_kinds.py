"""The fixed trials: every kind of start fact with every kind of relevant fact, and every way from one to the other.

A start makes a name outside the signature hold, and a goal follows from that name. So a notion keeps both axioms only
if it starts from the one kind of fact and counts the other as relevant.
"""

from collections.abc import Iterable, Iterator, Mapping
from functools import cache
from itertools import product
from typing import NamedTuple

from datamod._compilers.inclusions import BOTTOMS, EXTREMES, inverse, negation, nominal, some
from datamod._owl.model import (
    BOTTOM_DATA_ROLE,
    BOTTOM_ROLE,
    NOTHING,
    THING,
    TOP_ROLE,
    Node,
    entities,
    entity,
    literal,
    make,
    substitute,
)
from datamod._owl.vocabulary import XSD

NAMESPACE = "http://example.org/counterexample#"


def _names(kind: str, names: Iterable[str]) -> list[Node]:
    return [entity(kind, NAMESPACE + name) for name in names]


A, B, C, D, E, _H, _Z = _names("Class", "ABCDEHZ")
R, S, _T, _V, _W = _names("ObjectProperty", "rstvw")
P, Q, _K, _X = _names("DataProperty", "pqkx")
O1, O2 = _names("NamedIndividual", "ou")
_ONE, _TWO = (literal(text, XSD + "integer") for text in "12")
_INTEGER = entity("Datatype", XSD + "integer")
_BYSTANDERS = frozenset({_Z, _W, _X})
"""Seeds that no axiom uses."""

# The guarantees that can ask about a kind of fact.
_MODEL = frozenset({"model"})
_QUERIES = _MODEL | {"query", "weak-query"}
_FACTS = _QUERIES | {"fact"}
_ALL = _FACTS | {"implication", "classification", "relations"}
_GIVEN_ONE = _ALL - {"weak-query"}
_GIVEN_DATA = _FACTS - {"weak-query"}
_ANY_NAME = frozenset({"classification"})


class Specimen(NamedTuple):
    """One extraction. ⊤ or the top property among the terms also stands for a term that the ontology lacks."""

    axioms: tuple[Node, ...]
    terms: frozenset[Node]


def plainly_named(case: Specimen) -> Specimen:
    """With A, B, … and r, s, … for its names, as they appear."""
    spare = {"Class": [A, B, C, D, E, _H, _Z], "ObjectProperty": [R, S, _T, _V, _W], "DataProperty": [P, Q, _K, _X]}
    names: dict[Node, Node] = {}

    def rename(leaf: Node) -> Node:
        if leaf[0] in spare and leaf not in EXTREMES and leaf not in names:
            names[leaf] = spare[leaf[0]].pop(0)
        return names.get(leaf, leaf)

    axioms = tuple(substitute(axiom, rename) for axiom in case.axioms)
    return Specimen(axioms, frozenset(map(rename, sorted(case.terms))))


class Trial(NamedTuple):
    """An ontology, with the signatures to try it for."""

    axioms: tuple[Node, ...]
    signatures: tuple[frozenset[Node], ...]
    guarantees: frozenset[str] = frozenset()
    """Those that a fixed trial bears on."""

    def cases(self) -> Iterator[Specimen]:
        """A fixed trial is also tried backwards, as names are numbered both as they are met and by their spelling."""
        yield from (Specimen(self.axioms, terms) for terms in self.signatures)
        if self.guarantees:
            terms = self.signatures[0]
            mirror: dict[Node, Node] = {}
            for kind in ("Class", "ObjectProperty", "DataProperty", "NamedIndividual"):
                seeds = sorted(term for term in terms - EXTREMES if term[0] == kind)
                mirror.update(zip(seeds, reversed(seeds), strict=True))
            if len(self.axioms) > 1:
                yield Specimen(renamed(reversed(self.axioms), mirror), terms)


class _Kind(NamedTuple):
    """One half of a trial."""

    axioms: list[Node]
    seeds: list[Node]
    guarantees: frozenset[str]


def renamed(axioms: Iterable[Node], names: Mapping[Node, Node]) -> tuple[Node, ...]:
    return tuple(substitute(axiom, lambda leaf: names.get(leaf, leaf)) for axiom in axioms)


def sub(class_: Node, superclass: Node) -> Node:
    return make("SubClassOf", class_, superclass)


def meet(*classes: Node) -> Node:
    return make("ObjectIntersectionOf", classes)


def _subrole(role: Node, superrole: Node) -> Node:
    return make("SubDataPropertyOf" if role[0] == "DataProperty" else "SubObjectPropertyOf", role, superrole)


def _chain(*roles: Node) -> Node:
    return make("ObjectPropertyChain", roles)


def _only(role: Node, filler: Node) -> Node:
    return make("DataAllValuesFrom" if role[0] == "DataProperty" else "ObjectAllValuesFrom", role, filler)


def _value(role: Node, value: Node) -> Node:
    return make("DataHasValue" if role[0] == "DataProperty" else "ObjectHasValue", role, value)


def _self(role: Node) -> Node:
    return make("ObjectHasSelf", role)


def _is(class_: Node, individual: Node) -> Node:
    return make("ClassAssertion", class_, individual)


# Starts and goals that meet at the class H.
_CLASS_STARTS = [
    _Kind([sub(A, _H)], [A], _GIVEN_ONE),
    _Kind([_is(_H, O1)], [], _FACTS),
    _Kind([_is(some(_T, _H), O1)], [], _QUERIES),
    _Kind([sub(THING, _H)], [THING], _ALL),
    _Kind([sub(some(R), _H)], [R], _GIVEN_DATA),
    _Kind([sub(some(inverse(R)), _H)], [R], _GIVEN_DATA),
    _Kind([sub(some(P), _H)], [P], _GIVEN_DATA),
    _Kind([sub(meet(A, E, _self(R), some(P)), _H)], [A, E, R, P], _GIVEN_DATA),  # all kinds at once, of one thing
    # Data about one of the ontology's individuals.
    _Kind([sub(meet(A, nominal(O1)), _H)], [A], _GIVEN_DATA),
    _Kind([sub(_value(R, O1), _H)], [R], _GIVEN_DATA),
    _Kind([sub(meet(some(P), nominal(O1)), _H)], [P], _GIVEN_DATA),
]
_CLASS_GOALS = [
    _Kind([sub(_H, B)], [B], _ALL),
    _Kind([sub(_H, B)], [], _ANY_NAME),
    _Kind([sub(_H, some(_V, B))], [B], _QUERIES),
    _Kind([sub(_H, _value(S, O2))], [S], _FACTS),
    _Kind([sub(_H, _value(Q, _ONE))], [Q], _FACTS),
    _Kind([sub(_H, some(S, B))], [S, B], _QUERIES | {"relations"}),
    _Kind([sub(_H, some(inverse(S)))], [S], _QUERIES),
    _Kind([sub(_H, meet(nominal(O1), nominal(O2)))], [O1, O2], _MODEL),
    _Kind([sub(_H, meet(some(_V, C), some(_V, negation(C))))], [], _MODEL),  # no query sees the second element
]
_CLASH = _Kind([sub(_H, NOTHING)], [], _ALL)

# Those that meet at the object property t, and at the data property k.
_ROLE_STARTS = [
    _Kind([_subrole(R, _T)], [R], _GIVEN_ONE),
    _Kind([_subrole(TOP_ROLE, _T)], [TOP_ROLE], _ALL),
    _Kind([_subrole(_chain(R, inverse(R)), _T)], [R], _GIVEN_DATA),
    _Kind([make("ObjectPropertyAssertion", _T, O1, O2)], [], _FACTS),
]
_ROLE_GOALS = [
    _Kind([_subrole(_T, S)], [S], _ALL),
    _Kind([_subrole(_T, S)], [], _ANY_NAME),
    _Kind([make("ObjectPropertyRange", _T, B)], [B], _FACTS),
]
_ROLE_CLASH = _Kind([_subrole(_T, BOTTOM_ROLE)], [], _ALL)
_DATA_STARTS = [
    _Kind([_subrole(P, _K)], [P], _GIVEN_ONE),
    _Kind([make("DataPropertyAssertion", _K, O1, _ONE)], [], _FACTS),
]
_DATA_GOALS = [_Kind([_subrole(_K, Q)], [Q], _ALL), _Kind([_subrole(_K, Q)], [], _ANY_NAME)]
_DATA_CLASH = _Kind([_subrole(_K, BOTTOM_DATA_ROLE)], [], _ALL)


def _products() -> Iterator[Trial]:
    for starts, goals, clash in (
        (_CLASS_STARTS, _CLASS_GOALS, _CLASH),
        (_ROLE_STARTS, _ROLE_GOALS, _ROLE_CLASH),
        (_DATA_STARTS, _DATA_GOALS, _DATA_CLASH),
    ):
        for start, goal in product(starts, [*goals, clash]):
            # Every guarantee covers inconsistency, and all but one cover a seed that must be empty.
            is_clash = goal is clash and len(start.seeds) < 2 and not (start.seeds and O1 in entities(start.axioms))
            guarantees = (_GIVEN_ONE if is_clash else frozenset()) | (start.guarantees & goal.guarantees)
            terms = frozenset(start.seeds + goal.seeds or [_Z])
            crowded = (terms - EXTREMES) | _BYSTANDERS
            if terms & EXTREMES:  # what holds of everything holds of an unused seed, of ⊤, and of any individual
                signatures = [crowded, terms, *[terms - EXTREMES] * bool(goal.seeds)]
            else:
                signatures = [terms, crowded] if start is starts[0] or goal is goals[0] else [terms]
            if guarantees:
                yield Trial((*start.axioms, *goal.axioms), tuple(signatures), guarantees)


def _equalities() -> Iterator[Trial]:
    """Each way to make two individuals one, with each thing that follows from it."""
    assertion = "ObjectPropertyAssertion"
    sources = [
        [make("SameIndividual", [O1, O2])],
        [sub(C, nominal(O2)), _is(C, O1)],
        [make("FunctionalObjectProperty", _T), make(assertion, _T, O1, O1), make(assertion, _T, O1, O2)],
    ]
    effects = [
        _Kind([], [O1, O2], _MODEL),
        _Kind([], [A], _GIVEN_DATA),
        _Kind([_is(B, O1)], [B], _FACTS),
        _Kind([make("DifferentIndividuals", [O1, O2])], [_Z], _ALL),
    ]
    for source, effect in product(sources, effects):
        yield Trial((*source, *effect.axioms), (frozenset(effect.seeds),), effect.guarantees)


def _constructs() -> Iterator[Trial]:
    """Each construct on the right and on the left. A model can also be lost by one side and one name inside it."""
    for construct in (
        *(meet(C, D), make("ObjectUnionOf", [C, D]), negation(C), nominal(O1)),
        *(some(_T, C), some(inverse(_T), C), _only(_T, C), _value(_T, O1), _self(_T)),
        meet(C, _only(_T, D)),  # one half can be local while the other is not
        *(make("ObjectMinCardinality", 2, _T, filler) for filler in (C, THING)),
        *(make("ObjectMaxCardinality", 1, _T, filler) for filler in (C, THING)),
        *(some(_K, _INTEGER), _only(_K, _INTEGER), _value(_K, _ONE)),
    ):
        yield Trial((sub(A, construct), sub(construct, B)), (frozenset({A, B}),), _GIVEN_ONE)
        # Here the sides share no name, or keeping one axiom would bring in the other.
        apart = {C: E, D: _H, _T: _V, _K: P}
        inside = sorted(entities([construct]) & set(apart))
        signatures = [{A, *inside}, *({A, name} for name in inside), *({B, apart[name]} for name in inside)]
        axioms = (sub(A, construct), *renamed([sub(construct, B)], apart))
        yield Trial(axioms, tuple(dict.fromkeys(map(frozenset, signatures))), _MODEL)


def _derivations() -> Iterator[Trial]:
    """Consequences that take several axioms, such as a calculus needs a rule for."""
    step, two_steps = sub(A, some(_T, C)), [sub(A, some(_T, D)), sub(D, some(_T, C))]
    transitive, reflexive = make("TransitiveObjectProperty", _V), make("ReflexiveObjectProperty", _V)
    # Each makes A a subclass of ∃v.C. That is a goal itself, or leads on to B.
    for axioms in (
        [sub(A, some(_V, D)), sub(D, C)],
        [step, _subrole(_T, _V)],
        [*two_steps, _subrole(_chain(_T, _T), _V)],
        [*two_steps, _subrole(_T, _V), transitive],
        [sub(A, some(_T, D)), _subrole(_T, _V), make("ObjectPropertyRange", _V, C)],
        [sub(A, C), reflexive],
    ):
        yield Trial((*axioms, sub(some(_V, C), B)), (frozenset({A, B}),), _GIVEN_ONE)
        yield Trial(tuple(axioms), (frozenset({A, _V, C}),), frozenset({"relations"}))
    # Each makes A a subclass of B, if only by leaving it empty.
    at_least_two = make("ObjectMinCardinality", 2, _T, THING)
    for axioms in (
        [sub(A, C), sub(A, D), make("EquivalentClasses", [B, meet(C, D)])],
        [step, make("ObjectPropertyDomain", _T, B)],
        [reflexive, make("ObjectPropertyRange", _V, B)],
        [step, sub(C, D), make("DisjointClasses", [C, D])],
        [sub(A, make("ObjectUnionOf", [B, C])), sub(C, NOTHING)],
        [_is(C, O1), make("ObjectPropertyAssertion", _T, O2, O1), sub(some(_T, C), NOTHING)],
        [sub(A, nominal(O1)), _is(B, O1)],
        [step, sub(A, some(_T, D)), make("FunctionalObjectProperty", _T), sub(some(_T, meet(C, D)), B)],
        [step, _subrole(_T, _V), make("DisjointObjectProperties", [_T, _V])],
        [sub(A, _value(_K, _ONE)), sub(A, _value(_K, _TWO)), make("FunctionalDataProperty", _K)],
        [sub(THING, nominal(O1)), sub(A, at_least_two)],
        [sub(A, _only(TOP_ROLE, nominal(O1))), sub(A, at_least_two)],
        [sub(THING, nominal(O1)), sub(make("ObjectMaxCardinality", 1, _T, THING), B)],
    ):
        yield Trial(tuple(axioms), (frozenset({A, B}),), _GIVEN_ONE)


@cache
def fixed_trials() -> tuple[Trial, ...]:
    """Those that give the plainest counterexamples come first."""
    kinds = sorted([*_products(), *_equalities()], key=lambda t: (len(t.axioms), bool(entities(t.axioms) & {*BOTTOMS})))
    return (*kinds, *_constructs(), *_derivations())
