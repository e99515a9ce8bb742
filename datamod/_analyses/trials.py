"""Small ontologies on which to try a notion. They have few names, so that consequences are common."""

from collections.abc import Callable, Collection, Iterator
from random import Random

from datamod._analyses.trial_kinds import O1, O2, A, B, C, D, E, P, Q, R, S, Trial, fixed_trials, meet, sub
from datamod._compilers.inclusions import inverse, nominal, some
from datamod._owl.model import NOTHING, THING, Node, entities, make

DESCRIPTION = (
    "up to 6 axioms with ⊓, ⊔, ¬, ∃, ∀, counting, nominals, assertions, equalities, role axioms and data properties"
)

_CLASSES = [A, B, C, D, E]
_ROLES = [R, S]

# Each takes three different classes and two different roles. The commonest kinds of axiom are listed more than once.
_Shape = Callable[[Node, Node, Node, Node, Node], Node]
_SHAPES: list[_Shape] = [
    *[lambda a, b, c, r, s: sub(a, b)] * 3,
    *[lambda a, b, c, r, s: sub(a, some(r, b))] * 4,
    *[lambda a, b, c, r, s: sub(some(r, a), b)] * 3,
    *[lambda a, b, c, r, s: sub(meet(a, b), c)] * 2,
    *[lambda a, b, c, r, s: sub(meet(a, b), NOTHING)] * 2,
    *[lambda a, b, c, r, s: sub(a, make("ObjectAllValuesFrom", r, b))] * 2,
    lambda a, b, c, r, s: sub(a, make("ObjectUnionOf", [b, c])),
    lambda a, b, c, r, s: sub(make("ObjectComplementOf", a), b),
    lambda a, b, c, r, s: sub(some(r), a),
    lambda a, b, c, r, s: sub(a, NOTHING),
    lambda a, b, c, r, s: sub(a, nominal(O1)),
    lambda a, b, c, r, s: sub(a, make("ObjectHasValue", r, O1)),
    lambda a, b, c, r, s: sub(THING, some(r, a)),
    lambda a, b, c, r, s: make("ClassAssertion", a, O1),
    lambda a, b, c, r, s: make("ClassAssertion", some(r, a), O1),
    lambda a, b, c, r, s: make("SubObjectPropertyOf", r, s),
    lambda a, b, c, r, s: make("SubObjectPropertyOf", inverse(r), s),
    lambda a, b, c, r, s: make("SubObjectPropertyOf", make("ObjectPropertyChain", [r, r]), s),
    lambda a, b, c, r, s: make("FunctionalObjectProperty", r),
    lambda a, b, c, r, s: make("ObjectPropertyRange", r, a),
    lambda a, b, c, r, s: make("ObjectPropertyAssertion", r, O1, O2),
    lambda a, b, c, r, s: make("SameIndividual", [O1, O2]),
    lambda a, b, c, r, s: make("DifferentIndividuals", [O1, O2]),
    lambda a, b, c, r, s: sub(some(r), NOTHING),
    lambda a, b, c, r, s: sub(a, some(P)),
    lambda a, b, c, r, s: sub(some(Q), a),
    lambda a, b, c, r, s: make("SubDataPropertyOf", P, Q),
]


def trials(seed: int, guarantees: Collection[str] = ()) -> Iterator[Trial]:
    """Without end: the fixed trials that bear on the guarantees, or all if none is given, and then random ones."""
    yield from (trial for trial in fixed_trials() if not guarantees or not trial.guarantees.isdisjoint(guarantees))
    yield from random_trials(seed)


def random_trials(seed: int) -> Iterator[Trial]:
    random = Random(seed)
    while True:
        classes = _CLASSES[: random.randint(3, 5)]
        axioms = [
            random.choice(_SHAPES)(*random.sample(classes, 3), *(_ROLES if random.random() < 0.75 else _ROLES[::-1]))
            for _ in range(random.randint(2, 6))
        ]
        axioms = _simple_roles_only(list(dict.fromkeys(axioms)))
        names = sorted(entities(axioms) & {*_CLASSES, *_ROLES, P, Q})
        terms = random.sample(names, min(len(names), random.choice([1, 2, 2, 2, 3, 3]))) or [A]
        yield Trial(tuple(axioms), (frozenset(terms),))


def _simple_roles_only(axioms: list[Node]) -> list[Node]:
    """A counterexample should be in OWL 2 DL, which limits chains beside functional roles and cyclic hierarchies."""
    chains = [axiom for axiom in axioms if axiom[1][0] == "ObjectPropertyChain"][:1]
    if not chains:
        return axioms
    return [axiom for axiom in axioms if "ObjectProperty" not in axiom[0] or axiom == chains[0]]
