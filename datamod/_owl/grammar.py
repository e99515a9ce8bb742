"""The constructs of OWL 2 and SWRL, named and ordered as in the functional-style syntax.

A construct's fields are written `name:sort`, `name:sort{}` (a set: order and repeats do not matter), `name:sort{{}}`
(a bag: order does not matter, but `DisjointClasses(A A)` is not `DisjointClasses(A)`) or `name:sort[]` (a list). The
names are public: they are the attributes of a `Node`.
"""

from typing import Any, NamedTuple

ENTITY_SORTS = {
    "Class": "class",
    "ObjectProperty": "role",
    "DataProperty": "data_role",
    "NamedIndividual": "individual",
    "Datatype": "range",
    "AnnotationProperty": "annotation_property",
}

_EXPRESSIONS = {
    "role": {"ObjectInverseOf": "role:role"},
    "range": {
        "DataIntersectionOf": "operands:range{}",
        "DataUnionOf": "operands:range{}",
        "DataComplementOf": "operand:range",
        "DataOneOf": "operands:literal{}",
        "DatatypeRestriction": "datatype:range restrictions:facet{}",
    },
    "facet": {"FacetRestriction": "facet:iri value:literal"},
    "class": {
        "ObjectIntersectionOf": "operands:class{}",
        "ObjectUnionOf": "operands:class{}",
        "ObjectComplementOf": "operand:class",
        "ObjectOneOf": "operands:individual{}",
        "ObjectSomeValuesFrom": "role:role filler:class",
        "ObjectAllValuesFrom": "role:role filler:class",
        "ObjectHasValue": "role:role value:individual",
        "ObjectHasSelf": "role:role",
        "ObjectMinCardinality": "cardinality:number role:role filler:class",
        "ObjectMaxCardinality": "cardinality:number role:role filler:class",
        "ObjectExactCardinality": "cardinality:number role:role filler:class",
        "DataSomeValuesFrom": "role:data_role filler:range",
        "DataAllValuesFrom": "role:data_role filler:range",
        "DataHasValue": "role:data_role value:literal",
        "DataMinCardinality": "cardinality:number role:data_role filler:range",
        "DataMaxCardinality": "cardinality:number role:data_role filler:range",
        "DataExactCardinality": "cardinality:number role:data_role filler:range",
    },
    "role_or_chain": {"ObjectPropertyChain": "operands:role[]"},
    "annotation": {"Annotation": "property:annotation_property value:annotation_value"},
    "rule_atom": {
        "ClassAtom": "class_:class argument:individual_argument",
        "DataRangeAtom": "range:range argument:data_argument",
        "ObjectPropertyAtom": "role:role subject:individual_argument object:individual_argument",
        "DataPropertyAtom": "role:data_role subject:individual_argument object:data_argument",
        "BuiltInAtom": "predicate:iri arguments:data_argument[]",
        "SameIndividualAtom": "first:individual_argument second:individual_argument",
        "DifferentIndividualsAtom": "first:individual_argument second:individual_argument",
    },
    "logical_axiom": {
        "SubClassOf": "sub:class super:class",
        "EquivalentClasses": "operands:class{}",
        "DisjointClasses": "operands:class{{}}",
        "DisjointUnion": "class_:class operands:class{{}}",
        "SubObjectPropertyOf": "sub:role_or_chain super:role",
        "EquivalentObjectProperties": "operands:role{}",
        "DisjointObjectProperties": "operands:role{{}}",
        "InverseObjectProperties": "operands:role{{}}",
        "ObjectPropertyDomain": "role:role domain:class",
        "ObjectPropertyRange": "role:role range:class",
        "FunctionalObjectProperty": "role:role",
        "InverseFunctionalObjectProperty": "role:role",
        "ReflexiveObjectProperty": "role:role",
        "IrreflexiveObjectProperty": "role:role",
        "SymmetricObjectProperty": "role:role",
        "AsymmetricObjectProperty": "role:role",
        "TransitiveObjectProperty": "role:role",
        "SubDataPropertyOf": "sub:data_role super:data_role",
        "EquivalentDataProperties": "operands:data_role{}",
        "DisjointDataProperties": "operands:data_role{{}}",
        "DataPropertyDomain": "role:data_role domain:class",
        "DataPropertyRange": "role:data_role range:range",
        "FunctionalDataProperty": "role:data_role",
        "DatatypeDefinition": "datatype:range range:range",
        "HasKey": "class_:class roles:role{} data_roles:data_role{}",
        "SameIndividual": "operands:individual{}",
        "DifferentIndividuals": "operands:individual{{}}",
        "ClassAssertion": "class_:class individual:individual",
        "ObjectPropertyAssertion": "role:role subject:individual object:individual",
        "NegativeObjectPropertyAssertion": "role:role subject:individual object:individual",
        "DataPropertyAssertion": "role:data_role subject:individual object:literal",
        "NegativeDataPropertyAssertion": "role:data_role subject:individual object:literal",
        "DLSafeRule": "body:rule_atom[] head:rule_atom[]",
    },
    "other_axiom": {
        "Declaration": "entity:entity",
        "AnnotationAssertion": "property:annotation_property subject:annotation_subject value:annotation_value",
        "SubAnnotationPropertyOf": "sub:annotation_property super:annotation_property",
        "AnnotationPropertyDomain": "property:annotation_property domain:iri",
        "AnnotationPropertyRange": "property:annotation_property range:iri",
    },
}

_LEAF_PARTS = {
    **dict.fromkeys([*ENTITY_SORTS, "IRI", "Variable"], "iri"),
    "AnonymousIndividual": "node_id",
    "Literal": "text datatype_iri language",
}

# Only the compilers make these, and no user meets one.
_INTERNAL_PARTS = {
    "RoleUnion": "operands",
    "Set": "operands",
    "Identity": "class_",
    "Fresh": "meaning serial",
    "Constant": "meaning serial",
}


class RuleAtoms(tuple[Any, ...]):
    """A rule's body or head. It compares as a set, but keeps its order, by which the OWL API tells rules apart."""

    __slots__ = ()

    def __eq__(self, other: object) -> bool:
        return isinstance(other, tuple) and frozenset(self) == frozenset(other)

    def __ne__(self, other: object) -> bool:
        return not self == other

    def __hash__(self) -> int:
        return hash(frozenset(self))


COLLECTIONS = (tuple, RuleAtoms)
"""The types of the fields that hold several nodes."""


class Field(NamedTuple):
    sort: str
    shape: str
    """`one`, `set`, `bag` or `list`."""


def _field(text: str) -> Field:
    sort = text.rstrip("{}[]")
    return Field(sort, {"": "one", "{}": "set", "{{}}": "bag", "[]": "list"}[text[len(sort) :]])


_WRITTEN = {
    kind: dict(field.split(":") for field in text.split())
    for kinds in _EXPRESSIONS.values()
    for kind, text in kinds.items()
}

FIELDS = {kind: tuple(map(_field, fields.values())) for kind, fields in _WRITTEN.items()}
PARTS = {kind: tuple(text.split()) for kind, text in _LEAF_PARTS.items()} | {k: tuple(f) for k, f in _WRITTEN.items()}
"""The names of each kind's fields, in their order."""
ALL_PARTS = PARTS | {kind: tuple(text.split()) for kind, text in _INTERNAL_PARTS.items()}
SORTS = ENTITY_SORTS | {kind: sort for sort, kinds in _EXPRESSIONS.items() for kind in kinds}
LOGICAL_AXIOMS = frozenset(_EXPRESSIONS["logical_axiom"])
ASSERTIONS = frozenset(
    kind for kind in LOGICAL_AXIOMS if kind.endswith("Assertion") or kind in ("SameIndividual", "DifferentIndividuals")
)
LEAVES = frozenset(_LEAF_PARTS)
