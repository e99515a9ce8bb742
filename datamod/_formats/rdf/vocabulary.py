"""The vocabulary of the OWL 2 Mapping to RDF Graphs and of SWRL's RDF syntax, as tables that serve both directions."""

from datamod._owl.vocabulary import BUILT_IN_ANNOTATIONS as BUILT_IN_ANNOTATIONS, OWL, RDF, RDFS, XSD

SWRL = "http://www.w3.org/2003/11/swrl#"

TYPE = RDF + "type"
FIRST = RDF + "first"
REST = RDF + "rest"
NIL = RDF + "nil"
ONTOLOGY = OWL + "Ontology"
IMPORTS = OWL + "imports"
VERSION_IRI = OWL + "versionIRI"
RESTRICTION = OWL + "Restriction"
ON_PROPERTY = OWL + "onProperty"
ON_PROPERTIES = OWL + "onProperties"
ON_CLASS = OWL + "onClass"
ON_DATA_RANGE = OWL + "onDataRange"
ON_DATATYPE = OWL + "onDatatype"
WITH_RESTRICTIONS = OWL + "withRestrictions"
INVERSE_OF = OWL + "inverseOf"
CHAIN = OWL + "propertyChainAxiom"
HAS_KEY = OWL + "hasKey"
MEMBERS = OWL + "members"
DISTINCT_MEMBERS = OWL + "distinctMembers"
AXIOM = OWL + "Axiom"
ANNOTATION = OWL + "Annotation"
SOURCE = OWL + "annotatedSource"
PROPERTY = OWL + "annotatedProperty"
TARGET = OWL + "annotatedTarget"
NEGATIVE_ASSERTION = OWL + "NegativePropertyAssertion"
SOURCE_INDIVIDUAL = OWL + "sourceIndividual"
ASSERTION_PROPERTY = OWL + "assertionProperty"
TARGET_INDIVIDUAL = OWL + "targetIndividual"
TARGET_VALUE = OWL + "targetValue"
RULE = SWRL + "Imp"
BODY = SWRL + "body"
HEAD = SWRL + "head"
ATOM_LIST = SWRL + "AtomList"
VARIABLE = SWRL + "Variable"

DECLARATIONS = {
    "Class": OWL + "Class",
    "Datatype": RDFS + "Datatype",
    "ObjectProperty": OWL + "ObjectProperty",
    "DataProperty": OWL + "DatatypeProperty",
    "AnnotationProperty": OWL + "AnnotationProperty",
    "NamedIndividual": OWL + "NamedIndividual",
}
DECLARED_BY = {iri: kind for kind, iri in DECLARATIONS.items()} | {
    RDFS + "Class": "Class",
    OWL + "OntologyProperty": "AnnotationProperty",
}
CHARACTERISTICS = {
    f"{name}ObjectProperty": f"{OWL}{name}Property"
    for name in ("Functional", "InverseFunctional", "Reflexive", "Irreflexive", "Symmetric", "Asymmetric", "Transitive")
}
FUNCTIONAL = CHARACTERISTICS["FunctionalObjectProperty"]

CONNECTIVES = {
    "ObjectIntersectionOf": OWL + "intersectionOf",
    "ObjectUnionOf": OWL + "unionOf",
    "ObjectComplementOf": OWL + "complementOf",
    "ObjectOneOf": OWL + "oneOf",
    "DataIntersectionOf": OWL + "intersectionOf",
    "DataUnionOf": OWL + "unionOf",
    "DataComplementOf": OWL + "datatypeComplementOf",
    "DataOneOf": OWL + "oneOf",
}
# The keys lack the `Object` or `Data` that starts the construct's name.
QUANTIFIERS = {
    "SomeValuesFrom": OWL + "someValuesFrom",
    "AllValuesFrom": OWL + "allValuesFrom",
    "HasValue": OWL + "hasValue",
    "HasSelf": OWL + "hasSelf",
}
CARDINALITIES = {
    "MinCardinality": (OWL + "minCardinality", OWL + "minQualifiedCardinality"),
    "MaxCardinality": (OWL + "maxCardinality", OWL + "maxQualifiedCardinality"),
    "ExactCardinality": (OWL + "cardinality", OWL + "qualifiedCardinality"),
}
RESTRICTED_BY = {iri: name for name, iri in QUANTIFIERS.items()} | {
    iri: name for name, iris in CARDINALITIES.items() for iri in iris
}

PREDICATES = {
    "SubClassOf": RDFS + "subClassOf",
    "EquivalentClasses": OWL + "equivalentClass",
    "DisjointClasses": OWL + "disjointWith",
    "DisjointUnion": OWL + "disjointUnionOf",
    "DatatypeDefinition": OWL + "equivalentClass",
    "SubObjectPropertyOf": RDFS + "subPropertyOf",
    "SubDataPropertyOf": RDFS + "subPropertyOf",
    "SubAnnotationPropertyOf": RDFS + "subPropertyOf",
    "EquivalentObjectProperties": OWL + "equivalentProperty",
    "EquivalentDataProperties": OWL + "equivalentProperty",
    "DisjointObjectProperties": OWL + "propertyDisjointWith",
    "DisjointDataProperties": OWL + "propertyDisjointWith",
    "InverseObjectProperties": INVERSE_OF,
    "ObjectPropertyDomain": RDFS + "domain",
    "DataPropertyDomain": RDFS + "domain",
    "AnnotationPropertyDomain": RDFS + "domain",
    "ObjectPropertyRange": RDFS + "range",
    "DataPropertyRange": RDFS + "range",
    "AnnotationPropertyRange": RDFS + "range",
    "SameIndividual": OWL + "sameAs",
    "DifferentIndividuals": OWL + "differentFrom",
}
"""The axioms that are one triple between their two operands."""
GROUPS = {
    "DisjointClasses": OWL + "AllDisjointClasses",
    "DisjointObjectProperties": OWL + "AllDisjointProperties",
    "DisjointDataProperties": OWL + "AllDisjointProperties",
    "DifferentIndividuals": OWL + "AllDifferent",
}
"""The types of the nodes that stand for these axioms when they have other than two operands."""

_ARGUMENTS = (SWRL + "argument1", SWRL + "argument2")
ATOMS = {
    "ClassAtom": (SWRL + "ClassAtom", SWRL + "classPredicate", _ARGUMENTS[0]),
    "DataRangeAtom": (SWRL + "DataRangeAtom", SWRL + "dataRange", _ARGUMENTS[0]),
    "ObjectPropertyAtom": (SWRL + "IndividualPropertyAtom", SWRL + "propertyPredicate", *_ARGUMENTS),
    "DataPropertyAtom": (SWRL + "DatavaluedPropertyAtom", SWRL + "propertyPredicate", *_ARGUMENTS),
    "BuiltInAtom": (SWRL + "BuiltinAtom", SWRL + "builtin", SWRL + "arguments"),
    "SameIndividualAtom": (SWRL + "SameIndividualAtom", *_ARGUMENTS),
    "DifferentIndividualsAtom": (SWRL + "DifferentIndividualsAtom", *_ARGUMENTS),
}
"""An atom's type, then the predicate of each field."""

BUILT_IN_DATATYPES = frozenset(
    [RDFS + "Literal", OWL + "real", OWL + "rational"]
    + [RDF + name for name in ("PlainLiteral", "XMLLiteral", "langString", "HTML", "JSON")]
)
_FACETS = ("length", "minLength", "maxLength", "pattern", "totalDigits", "fractionDigits")
_BOUNDS = ("minInclusive", "minExclusive", "maxInclusive", "maxExclusive")
FACETS = frozenset([RDF + "langRange", *(XSD + name for name in _FACETS + _BOUNDS)])

SYNTAX = frozenset(
    {TYPE, FIRST, REST, IMPORTS, VERSION_IRI, CHAIN, HAS_KEY, MEMBERS, DISTINCT_MEMBERS, SOURCE, PROPERTY, TARGET}
    | {ON_PROPERTY, ON_PROPERTIES, ON_CLASS, ON_DATA_RANGE, ON_DATATYPE, WITH_RESTRICTIONS, BODY, HEAD}
    | {SOURCE_INDIVIDUAL, ASSERTION_PROPERTY, TARGET_INDIVIDUAL, TARGET_VALUE}
    | {*CONNECTIVES.values(), *RESTRICTED_BY, *PREDICATES.values(), *FACETS}
    | {predicate for iris in ATOMS.values() for predicate in iris[1:]}
)
"""The predicates that spell out a construct, and so cannot be properties of the user's."""
PART_TYPES = frozenset(
    {RESTRICTION, OWL + "SelfRestriction", OWL + "DataRange", RDF + "List", RDF + "Property", ONTOLOGY}
    | {AXIOM, ANNOTATION, NEGATIVE_ASSERTION, *GROUPS.values()}
    | {RULE, VARIABLE, ATOM_LIST, SWRL + "Builtin", *(iris[0] for iris in ATOMS.values())}
)
"""The types that mark a piece of syntax."""
DEPRECATED_TYPES = frozenset({OWL + "DeprecatedClass", OWL + "DeprecatedProperty"})
RESERVED_TYPES = frozenset({*PART_TYPES, *DECLARED_BY, *CHARACTERISTICS.values(), *DEPRECATED_TYPES})
"""The types that make no class assertion."""
