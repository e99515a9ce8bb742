"""The namespaces and the names that OWL 2 fixes."""

OWL = "http://www.w3.org/2002/07/owl#"
RDF = "http://www.w3.org/1999/02/22-rdf-syntax-ns#"
RDFS = "http://www.w3.org/2000/01/rdf-schema#"
XSD = "http://www.w3.org/2001/XMLSchema#"
XML = "http://www.w3.org/XML/1998/namespace"
OBO = "http://purl.obolibrary.org/obo/"
OBO_IN_OWL = "http://www.geneontology.org/formats/oboInOwl#"
SKOS = "http://www.w3.org/2004/02/skos/core#"

STANDARD_PREFIXES = {"owl": OWL, "rdf": RDF, "rdfs": RDFS, "xsd": XSD, "xml": XML}
OBO_PREFIXES = {"obo": OBO, "oboInOwl": OBO_IN_OWL}
"""Those that every OBO document has."""
USUAL_PREFIXES = OBO_PREFIXES | {
    "oio": OBO_IN_OWL,
    "dc": "http://purl.org/dc/elements/1.1/",
    "dcterms": "http://purl.org/dc/terms/",
    "foaf": "http://xmlns.com/foaf/0.1/",
    "skos": SKOS,
}

LABEL = RDFS + "label"
STRING = XSD + "string"
LANG_STRING = RDF + "langString"
BUILT_IN_ANNOTATIONS = frozenset(
    [RDFS + name for name in ("label", "comment", "seeAlso", "isDefinedBy")]
    + [
        OWL + name
        for name in ("deprecated", "versionInfo", "priorVersion", "backwardCompatibleWith", "incompatibleWith")
    ]
)

_NAMES = {
    ("rdf", RDF): """type first rest nil List Property Statement subject predicate object value Bag Seq Alt XMLLiteral
        PlainLiteral langString dirLangString HTML JSON langRange CompoundLiteral language direction reifies li""",
    ("rdfs", RDFS): """Resource Class Literal Datatype Container ContainerMembershipProperty member subClassOf
        subPropertyOf domain range label comment seeAlso isDefinedBy""",
    ("owl", OWL): """AllDifferent AllDisjointClasses AllDisjointProperties Annotation AnnotationProperty
        AsymmetricProperty Axiom Class DataRange DatatypeProperty DeprecatedClass DeprecatedProperty FunctionalProperty
        InverseFunctionalProperty IrreflexiveProperty NamedIndividual NegativePropertyAssertion Nothing ObjectProperty
        Ontology OntologyProperty ReflexiveProperty Restriction SymmetricProperty Thing TransitiveProperty allValuesFrom
        annotatedProperty annotatedSource annotatedTarget assertionProperty backwardCompatibleWith bottomDataProperty
        bottomObjectProperty cardinality complementOf datatypeComplementOf deprecated differentFrom disjointUnionOf
        disjointWith distinctMembers equivalentClass equivalentProperty hasKey hasSelf hasValue imports incompatibleWith
        intersectionOf inverseOf maxCardinality maxQualifiedCardinality members minCardinality minQualifiedCardinality
        onClass onDataRange onDatatype onProperties onProperty oneOf priorVersion propertyChainAxiom
        propertyDisjointWith qualifiedCardinality rational real sameAs someValuesFrom sourceIndividual targetIndividual
        targetValue topDataProperty topObjectProperty unionOf versionIRI versionInfo withRestrictions""",
    ("xsd", XSD): """anyType anySimpleType anyAtomicType string normalizedString token language Name NCName NMTOKEN
        NMTOKENS ID IDREF IDREFS ENTITY ENTITIES QName NOTATION anyURI boolean base64Binary hexBinary float double
        decimal integer long int short byte nonNegativeInteger positiveInteger nonPositiveInteger negativeInteger
        unsignedLong unsignedInt unsignedShort unsignedByte dateTime dateTimeStamp date time gYear gYearMonth gMonth
        gMonthDay gDay duration dayTimeDuration yearMonthDuration length minLength maxLength pattern totalDigits
        fractionDigits minInclusive minExclusive maxInclusive maxExclusive enumeration whiteSpace explicitTimezone""",
    ("swrl", "http://www.w3.org/2003/11/swrl#"): """Imp Variable Atom AtomList Builtin BuiltinAtom ClassAtom
        DataRangeAtom DatavaluedPropertyAtom DifferentIndividualsAtom IndividualPropertyAtom SameIndividualAtom body
        head argument1 argument2 arguments builtin classPredicate dataRange propertyPredicate""",
}
STANDARD_NAMES = {
    namespace + name: f"{prefix}:{name}" for (prefix, namespace), names in _NAMES.items() for name in names.split()
}
"""Each IRI that RDF, RDFS, OWL 2, XML Schema and SWRL define, with its usual abbreviation."""
_BUILT_IN = (OWL, RDF, RDFS, XSD)


def is_built_in(iri: str) -> bool:
    return iri.startswith(_BUILT_IN)


def local_name(iri: str) -> str:
    """What follows the last `#`, `/` or, failing those, `:`."""
    cut = max(iri.rfind("#"), iri.rfind("/"))
    return iri[(cut if cut >= 0 else iri.rfind(":")) + 1 :] or iri
