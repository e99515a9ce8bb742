"""The profile that `%! assumes: EL` names."""

from datamod._owl.model import BOTTOM_ROLE, TOP_ROLE, Node, walk

_EL = {
    *("SubClassOf", "EquivalentClasses", "DisjointClasses", "ObjectPropertyDomain"),
    *("SubObjectPropertyOf", "EquivalentObjectProperties", "TransitiveObjectProperty", "ObjectPropertyChain"),
    *("Class", "ObjectProperty", "ObjectIntersectionOf", "ObjectSomeValuesFrom"),
}


def is_el(node: Node) -> bool:
    """Whether an axiom or expression is in EL with ⊥, role hierarchies and chains."""
    return all(part[0] in _EL and part not in (TOP_ROLE, BOTTOM_ROLE) for part in walk([node]))
