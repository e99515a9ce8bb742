"""The results that are no modules, since they have inferred axioms: subsets, and modules without intermediates."""

from collections.abc import Collection
from functools import cache
from typing import NamedTuple

from datamod._base.errors import one_of
from datamod._base.resources import ENCODINGS
from datamod._compilers.inclusions import some
from datamod._compilers.structure import Structure
from datamod._extraction.request import Method, Request
from datamod._notions.choice import Choice
from datamod._notions.encoding import shipped
from datamod._notions.goals import GoalNotion
from datamod._notions.job import Job
from datamod._notions.loading import NotionSpec
from datamod._notions.signature import OTHERS, Signature
from datamod._notions.workspace import Workspace
from datamod._owl.model import THING, Node, entities, entity, make
from datamod._owl.vocabulary import is_built_in

INTERMEDIATES = ("minimal", "none")

_INCLUSIONS = {"Class": "SubClassOf", "ObjectProperty": "SubObjectPropertyOf", "DataProperty": "SubDataPropertyOf"}


class Inference(NamedTuple):
    stated: frozenset[int]
    """The numbers of the source's own axioms."""
    inferred: list[Node]


def subset_method(within: NotionSpec | None, engine: str, engine_only: bool = False) -> Method:
    return Method.of(ENCODINGS / "searches" / "subset.lp", within, engine, engine_only)


def subset(request: Request) -> Inference:
    """The axioms that mention only seeds, and the goals of the request's notion, less the superclasses that follow."""
    job, notion, axioms = request.job(), request.method.notion, request.contents.axioms
    assert isinstance(notion, GoalNotion)
    if (scope := request.scope(job)) is None:
        scope = frozenset(range(len(axioms)))
    seeds = request.signature.names
    stated = {axioms[number]: number for number in sorted(scope) if _is_among(axioms[number], seeds)}
    goals = (row for row in notion.goals(job, scope) if OTHERS.isdisjoint(row))
    inferred = {Node(("SubClassOf", sub, sup if role == THING else some(role, sup))) for sub, role, sup in goals}
    inferred.difference_update(stated)
    redundant = _redundant([*stated, *sorted(inferred)], job.choice)
    return Inference(frozenset(stated[axiom] for axiom in stated.keys() - redundant), sorted(inferred - redundant))


def _is_among(axiom: Node, seeds: frozenset[Node]) -> bool:
    names = {name for name in entities([axiom]) if not is_built_in(name.iri)}
    return bool(names) and names <= seeds


@cache
def _reduction() -> GoalNotion:
    return GoalNotion(shipped("searches/reduce.lp"), "reduce")


def _redundant(axioms: list[Node], choice: Choice) -> set[Node]:
    """Inclusions that follow from the others, even when all of them have gone.

    As in ROBOT, only the characteristics of properties count beside them. So a relation stays in sight even if a
    subproperty or a chain implies it.
    """
    inclusions = [axiom for axiom in axioms if axiom.kind == "SubClassOf"]
    sides = dict.fromkeys(side for axiom in inclusions for side in axiom[1:])
    names = {
        side: side if side.kind == "Class" else entity("Class", f"urn:datamod:expression:{number}")
        for number, side in enumerate(sides)
    }
    pairs = {(names[axiom.sub], names[axiom.super]): axiom for axiom in inclusions}
    fixed = [axiom for axiom in axioms if axiom.kind.endswith("ObjectProperty")]
    fixed += [make("EquivalentClasses", [name, side]) for side, name in names.items() if name != side]

    def goals(told: Collection[tuple[Node, Node]]) -> set[tuple[Node, ...]]:
        program = [*fixed, *(Node(("SubClassOf", *pair)) for pair in told)]
        job = Job(Workspace(program), Signature.of(names.values()), choice)
        return _reduction().goals(job, frozenset(range(len(program))))

    doubted = {(sub, sup) for sub, sup, between in goals(pairs) if between != sup}
    # In a cycle of a transitive role, each of two inclusions may follow only thanks to the other.
    following = goals([pair for pair in pairs if pair not in doubted]) if doubted else set()
    return {axiom for (sub, sup), axiom in pairs.items() if (sub, sup) in doubted and (sub, sup, sup) in following}


def without_intermediates(request: Request, chosen: frozenset[int], intermediates: str) -> Inference:
    mode = one_of(intermediates, INTERMEDIATES, "way to treat intermediates")
    job = request.job()
    table = job.workspace.table()
    compiled = Structure(table, sorted(chosen))
    facts = compiled.facts | request.signature.facts(compiled.met.get)
    facts |= {"keep": [(mode,)], "hierarchy": [()] if request.method.bounds else []}
    found = job.choice.solve(shipped("searches/intermediates.lp").program, facts, ["lost/1", "spans/2"])
    stated = chosen.difference(number for (number,) in found.get("lost", ()))
    spans = ((table[sub], table[sup]) for sub, sup in found.get("spans", ()))
    inferred = {Node((_INCLUSIONS[sub.kind], sub, sup)) for sub, sup in spans}
    return Inference(stated, sorted(inferred.difference(table.axioms[number] for number in stated)))
