"""The axioms about the terms under some IRIs, as `robot remove --base-iri IRI --axioms external` keeps them."""

from collections.abc import Iterable, Sequence

from datamod._owl.model import Node, entities

_ALL_MEMBERS = (
    *("DisjointClasses", "EquivalentObjectProperties", "DisjointObjectProperties", "InverseObjectProperties"),
    *("EquivalentDataProperties", "DisjointDataProperties"),
)
_FIRST_PART = (
    *("SubClassOf", "SubObjectPropertyOf", "SubDataPropertyOf"),
    *("ObjectPropertyDomain", "ObjectPropertyRange", "DataPropertyDomain", "DataPropertyRange"),
)
_ASSERTIONS = ("ClassAssertion", "ObjectPropertyAssertion", "DataPropertyAssertion")


def _subjects(axiom: Node) -> Iterable[Node]:
    """ROBOT knows of none for keys, rules and some other kinds, so that they are external to every base."""
    kind = axiom[0]
    if kind in _FIRST_PART or kind.endswith("ObjectProperty"):
        return [axiom[1]] if axiom[1][0] == "Class" else entities([axiom[1]])
    if kind == "EquivalentClasses":
        return [member for member in axiom[1] if member[0] == "Class"]
    return entities([axiom[2]] if kind in _ASSERTIONS else [axiom] if kind in _ALL_MEMBERS else [])


def internal(axioms: Sequence[Node], bases: tuple[str, ...]) -> frozenset[int]:
    return frozenset(
        number for number, axiom in enumerate(axioms) if any(name[1].startswith(bases) for name in _subjects(axiom))
    )
