"""Looking for a consequence that an ontology has and a part of it lacks.

Both halves of a loss are proved: the chase derives the consequence from the ontology, and a finite model of the part
violates it. A search that finds no loss proves nothing.
"""

from collections.abc import Callable, Collection, Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import chain, combinations, islice, permutations, product
from random import Random

from datamod._base.errors import counted
from datamod._compilers.inclusions import EXTREMES, both, nominal, some
from datamod._owl.model import NOTHING, THING, TOP_ROLE, Node, entities, entity, literal, make, walk
from datamod._owl.vocabulary import XSD
from datamod._searches.chase import Chase, chases
from datamod._searches.models import DOMAINS, Interpretations, has_countermodel, is_exact

_A, _B = (entity("NamedIndividual", f"urn:datamod:individual:{name}") for name in "ab")
_VALUES = [literal("1", XSD + "integer"), literal("text")]
_ANY = literal("any", "urn:datamod:value")
"""A value of which the chase knows nothing, not even that it differs from another."""
_MOST_ABOXES = 24
"""Of each sort: nearly critical, with two values, and random."""
_MOST_QUERIES = 200
_MOST_MODELS = 300
_MOST_ATTEMPTS = 20
"""How often a chase that the part does not follow is checked for a real countermodel."""


@dataclass(frozen=True)
class Loss:
    """What an ontology entails and a module does not.

    Given the assertions in `data`, only the ontology entails `consequence`. Or, where `consequence` is None, the module
    has a model with `domain` elements and just the facts in `data` about the signature, and the ontology has none.
    """

    consequence: Node | None
    data: tuple[Node, ...] = ()
    domain: int | None = None


def loss_lines(loss: Loss, describe: Callable[[Node], str], *, added: bool = False) -> Iterator[str]:
    data = ", ".join(map(describe, loss.data))
    if loss.consequence is None:
        has, lacks = ("ontology", "module") if added else ("module", "ontology")
        facts = f"the signature has just the facts {data}" if data else "the whole signature is empty"
        yield (
            f"Lost consequence: the {lacks} has no model with {counted(loss.domain or 0, 'element')} in which "
            f"{facts}. The {has} has one."
        )
        return
    if data:
        yield f"Data: {data}"
    text = describe(loss.consequence)
    gloss = " (inconsistency)" if text == "⊤ ⊑ ⊥" else " (∃U.C asks whether anything is a C)" * ("∃U." in text)
    yield f"{'Added' if added else 'Lost'} consequence: {text}{gloss}"


def find_loss(
    ontology: Sequence[Node], part: Collection[Node], signature: Collection[Node], guarantee: str, depth: int
) -> Loss | None:
    """`part` need not be a subset of the ontology. `depth` bounds the chase, and the domains tried for `model`."""
    used = entities([*ontology, *part])
    names = _names(signature, used)
    if guarantee in ("implication", "classification", "relations"):
        subsumers = sorted({*names, *entities(ontology)} - EXTREMES) if guarantee == "classification" else names
        premises = _facts([*names, *(top for top in (THING, TOP_ROLE) if top in signature)], [_A], [(_A, _B)], [_ANY])
        goals = _facts(
            [*subsumers, *_relations(names)] if guarantee == "relations" else subsumers, [_A], [(_A, _B)], [_ANY]
        )
        return _lost(ontology, part, [(), *((fact,) for fact in premises)], goals, depth, alike=True)
    individuals = [_A, _B, *sorted(name for name in entities(ontology) if name[0] == "NamedIndividual")[:2]]
    values = [*_VALUES, *sorted({node for node in walk(ontology) if node[0] == "Literal"}.difference(_VALUES))[:2]]
    if guarantee == "weak-query":
        known = individuals[2:] or [_A]
        goals = [*_facts(names, known, product(known, known), values), *_queries(names, known[0])]
        return _lost(ontology, part, [()], goals, depth)
    pairs = [(_A, _B), (_A, _A), (_B, _A), *(pair for o in individuals[2:] for pair in ((_A, o), (o, _A), (o, o)))]
    facts = _facts(names, individuals, [*pairs, *permutations(individuals[2:], 2)], values)
    goals = facts if guarantee == "fact" else [*facts, *_queries(names, _A)]
    seeds = sorted(name for name in used.intersection(signature) if name[0] == "NamedIndividual")
    if guarantee == "model":
        goals += [make("SameIndividual", pair) for pair in islice(combinations(seeds, 2), _MOST_QUERIES)]
    loss = _lost(ontology, part, list(_aboxes(names, facts)), goals, depth)
    if loss is None and guarantee == "model":
        return _lost_model(ontology, part, [*(name for name in names if name in used), *seeds], min(depth, 3))
    return loss


def _names(signature: Collection[Node], used: set[Node]) -> list[Node]:
    """The classes and properties to ask about. Of those that no axiom uses, one of a kind is as good as all."""
    names = sorted(name for name in set(signature) - EXTREMES if name[0] in ("Class", "ObjectProperty", "DataProperty"))
    unused = {name[0]: name for name in reversed(names) if name not in used}
    return [name for name in names if name in used or name == unused[name[0]]]


def _facts(
    names: Iterable[Node], individuals: Sequence[Node], pairs: Iterable[tuple[Node, Node]], values: Sequence[Node]
) -> list[Node]:
    pairs = list(pairs)
    facts = []
    for name in names:
        if name[0] in ("Class", "ObjectSomeValuesFrom"):
            facts += [make("ClassAssertion", name, individual) for individual in individuals]
        elif name[0] == "ObjectProperty":
            facts += [make("ObjectPropertyAssertion", name, *pair) for pair in pairs]
        elif name[0] == "DataProperty":
            facts += [make("DataPropertyAssertion", name, *pair) for pair in product(individuals, values)]
    return facts


def _relations(names: list[Node]) -> list[Node]:
    return [
        some(role, class_) for role in names if role[0] == "ObjectProperty" for class_ in names if class_[0] == "Class"
    ]


def _aboxes(names: list[Node], facts: list[Node]) -> Iterator[tuple[Node, ...]]:
    yield ()
    yield from ((fact,) for fact in facts if fact[2] != _B)
    critical = _facts(names, [_A], [(_A, _A)], _VALUES[:1])  # every other ABox maps into it
    yield tuple(critical)
    # That one states the goals itself, and may be inconsistent with both sides.
    yield from (tuple(fact for fact in critical if fact != goal) for goal in critical[:_MOST_ABOXES])
    # Nor does it give a property two values.
    roles = [name for name in names if name[0] != "Class"][:_MOST_ABOXES]
    yield from (tuple(_facts([role], [_A], [(_A, _A), (_A, _B)], _VALUES)) for role in roles)
    random = Random(len(facts))
    if len(facts) > 2:
        yield from (tuple(random.sample(facts, random.randint(2, min(len(facts), 4)))) for _ in range(_MOST_ABOXES))


def _queries(names: list[Node], individual: Node) -> Iterator[Node]:
    """Positive existential queries of one or two atoms, as class assertions. ∃U.C asks whether anything is a C."""
    classes = [name for name in names if name[0] == "Class"]
    roles = [way for name in names if name[0] == "ObjectProperty" for way in (name, make("ObjectInverseOf", name))]
    atoms = [*classes, *map(some, roles), *(some(name) for name in names if name[0] == "DataProperty")]
    steps = (some(role, atom) for role in roles for atom in atoms)
    pairs = (junction for pair in combinations(atoms, 2) for junction in (both(*pair), make("ObjectUnionOf", pair)))
    for shape in islice(chain(atoms, steps, pairs), _MOST_QUERIES + len(atoms)):
        if shape[0] not in ("Class", "ObjectIntersectionOf"):
            yield make("ClassAssertion", shape, individual)
        yield make("ClassAssertion", some(TOP_ROLE, shape), individual)


def _lost(
    ontology: Sequence[Node],
    part: Collection[Node],
    aboxes: Sequence[tuple[Node, ...]],
    goals: list[Node],
    depth: int,
    *,
    alike: bool = False,
) -> Loss | None:
    """With `alike`, a goal counts only if the ABox is one assertion of the same kind, and the loss is an inclusion."""
    asked = {_as_class_assertion(goal): goal for goal in goals}
    everything = list(dict.fromkeys(chain(ontology, sorted(part), *aboxes)))
    position = {axiom: index for index, axiom in enumerate(everything)}
    whole, kept = ({position[axiom] for axiom in axioms} for axioms in (ontology, part))

    def reduced(chase: Chase, loss: Loss) -> Loss:
        """Without the assertions that the consequence does not need. The part loses it all the more."""
        data = loss.data
        for fact in loss.data:
            rest = tuple(other for other in data if other != fact)
            entailed = chase.consequences(whole | {position[other] for other in rest})
            if entailed is None or any(asked[test] == loss.consequence for test in entailed):
                data = rest
        return Loss(loss.consequence, data)

    def candidates(chase: Chase) -> Iterator[Loss]:
        for abox in {frozenset(abox): abox for abox in aboxes}.values():
            data = {position[fact] for fact in abox}
            entailed = chase.consequences(whole | data)
            if entailed == set() or (retained := chase.consequences(kept | data)) is None:
                continue
            if entailed is None:
                yield Loss(make("SubClassOf", THING, NOTHING), abox)
            else:
                lost = (goal for test, goal in asked.items() if test in entailed and test not in retained)
                yield from (Loss(goal, abox) for goal in lost if not alike or [goal[0]] == [fact[0] for fact in abox])

    for chase in chases(everything, list(asked), depth):
        for loss in islice(map(_as_inclusion, candidates(chase)) if alike else candidates(chase), _MOST_ATTEMPTS):
            if has_countermodel([*sorted(part), *loss.data], loss.consequence):
                return reduced(chase, loss)
    return None


def _as_class_assertion(goal: Node) -> Node:
    match goal:
        case ("ObjectPropertyAssertion", role, subject, other):
            return make("ClassAssertion", make("ObjectHasValue", role, other), subject)
        case ("DataPropertyAssertion", role, subject, value):
            return make("ClassAssertion", make("DataHasValue", role, value), subject)
        case ("SameIndividual", (one, other)):
            return make("ClassAssertion", nominal(other), one)
    return goal


def _as_inclusion(loss: Loss) -> Loss:
    """What holds of fresh individuals, and of a value of which nothing is known, holds of all."""
    if not loss.data or loss.consequence is None:
        return loss
    ((kind, sub, *_),), (goal, sup, *_) = loss.data, loss.consequence
    if goal == "SubClassOf":
        return Loss(make("SubClassOf", sub if kind == "ClassAssertion" else some(sub), NOTHING))
    return Loss(make(f"Sub{kind.removesuffix('Assertion')}Of", sub, sup))


def _lost_model(ontology: Sequence[Node], part: Collection[Node], names: list[Node], largest: int) -> Loss | None:
    everything = list(dict.fromkeys(chain(ontology, sorted(part))))
    # Leaving axioms out only makes it easier to extend a model, so a model that still does not extend is a real loss.
    whole = [index for index, axiom in enumerate(everything[: len(set(ontology))]) if is_exact(axiom, names)]
    kept = [index for index, axiom in enumerate(everything) if axiom in part]
    # The model guarantee is for domains with room for every at-least restriction, unless the part rules those out.
    counts = [n[1] + ("Min" not in n[0]) for n in walk(everything) if n[0].endswith("Cardinality") and n[0][0] == "O"]
    room = max([1, *counts])
    if 1 < room <= max(DOMAINS) and _rules_out(sorted(part), room):
        room = 1
    for size in range(room, largest + 1):
        interpretations = Interpretations(everything, size, names)
        for facts in sorted(interpretations.models(kept, _MOST_MODELS), key=lambda facts: (len(facts), sorted(facts))):
            if interpretations.exist(whole, facts=facts) is False:
                return Loss(None, tuple(sorted(facts)), size)
    return None


def _rules_out(axioms: list[Node], room: int) -> bool:
    """Whether the axioms limit the domain to fewer elements. One more is tried too, as a model may need pairs."""
    exact = [index for index, axiom in enumerate(axioms) if is_exact(axiom, ())]
    return all(Interpretations(axioms, size).exist(exact) is False for size in (room, room + 1))
