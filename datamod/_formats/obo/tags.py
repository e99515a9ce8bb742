"""The tags of OBO, and the OWL vocabulary that they stand for (OBO 1.4 Syntax and Semantics §5.4 to §5.8)."""

from datamod._owl.vocabulary import LABEL, OBO, OBO_IN_OWL, OWL, RDFS

SCOPES = ("EXACT", "NARROW", "BROAD", "RELATED")

_XREF_MACROS = ("equivalent", "is_a", "has-subclass", "relationship", "genus-differentia", "reverse-genus-differentia")
MACROS = tuple(f"treat-xrefs-as-{macro}" for macro in _XREF_MACROS)
VIEW_RELATION = "logical-definition-view-relation"

# For each tag, its annotation property and the label that ROBOT gives the property.
_LABELLED = {
    "def": (OBO + "IAO_0000115", "definition"),
    "expand_expression_to": (OBO + "IAO_0000424", "expand expression to"),
    "expand_assertion_to": (OBO + "IAO_0000425", "expand assertion to"),
    "is_anti_symmetric": (OBO + "IAO_0000427", "antisymmetric property"),
    "replaced_by": (OBO + "IAO_0100001", "term replaced by"),
    "created_by": (OBO_IN_OWL + "created_by", "created by"),
    "creation_date": (OBO_IN_OWL + "creation_date", "creation date"),
    "format-version": (OBO_IN_OWL + "hasOBOFormatVersion", "has_obo_format_version"),
    "namespace": (OBO_IN_OWL + "hasOBONamespace", "has_obo_namespace"),
    "xref": (OBO_IN_OWL + "hasDbXref", "database_cross_reference"),
    "alt_id": (OBO_IN_OWL + "hasAlternativeId", "has_alternative_id"),
    "subset": (OBO_IN_OWL + "inSubset", "in_subset"),
    "scope": (OBO_IN_OWL + "hasScope", "has_scope"),
    "has_synonym_type": (OBO_IN_OWL + "hasSynonymType", "has_synonym_type"),
    "subsetdef": (OBO_IN_OWL + "SubsetProperty", "subset_property"),
    "synonymtypedef": (OBO_IN_OWL + "SynonymTypeProperty", "synonym_type_property"),
    "namespace-id-rule": (OBO_IN_OWL + "NamespaceIdRule", "namespace-id-rule"),
    **{scope: (f"{OBO_IN_OWL}has{scope.title()}Synonym", f"has_{scope.lower()}_synonym") for scope in SCOPES},
    **{tag: (OBO_IN_OWL + tag, tag) for tag in ("id", "shorthand", "consider", VIEW_RELATION, *MACROS)},
}
PROPERTIES = {"name": LABEL, "comment": RDFS + "comment", "is_obsolete": OWL + "deprecated"} | {
    tag: iri for tag, (iri, _) in _LABELLED.items()
}
"""Any other tag stands for the name in oboInOwl that is spelled like it."""
LABELS = dict(_LABELLED.values())

OBSOLESCENCE_REASON = OBO + "IAO_0000231"
TERMS_MERGED = OBO + "IAO_0000227"
REVERSIBLE_CHAIN = OBO + "IAO_isReversiblePropertyChain"

CLASS_AXIOMS = {
    "is_a": "SubClassOf",
    "relationship": "SubClassOf",
    "equivalent_to": "EquivalentClasses",
    "disjoint_from": "DisjointClasses",
}
DEFINITIONS = {"intersection_of": "ObjectIntersectionOf", "union_of": "ObjectUnionOf"}
PROPERTY_AXIOMS = {
    "domain": "ObjectPropertyDomain",
    "range": "ObjectPropertyRange",
    "is_a": "SubObjectPropertyOf",
    "equivalent_to": "EquivalentObjectProperties",
    "disjoint_from": "DisjointObjectProperties",
    "inverse_of": "InverseObjectProperties",
}
CHARACTERISTICS = {
    "is_reflexive": "ReflexiveObjectProperty",
    "is_symmetric": "SymmetricObjectProperty",
    "is_asymmetric": "AsymmetricObjectProperty",
    "is_transitive": "TransitiveObjectProperty",
    "is_functional": "FunctionalObjectProperty",
    "is_inverse_functional": "InverseFunctionalObjectProperty",
}
CHAINS = ("holds_over_chain", "equivalent_to_chain")
LOGICAL = frozenset(
    {*CLASS_AXIOMS, *DEFINITIONS, *PROPERTY_AXIOMS, *CHARACTERISTICS, *CHAINS, "transitive_over", "instance_of"}
)

SWITCHES = ("is_metadata_tag", "is_class_level")
"""The tags of a typedef that change what other stanzas mean."""
TERM_BOOLEANS = ("is_anonymous", "builtin", "is_obsolete")
BOOLEANS = frozenset({*TERM_BOOLEANS, "is_anti_symmetric", "is_cyclic", *SWITCHES, *CHARACTERISTICS})
QUOTED = ("def", "expand_expression_to", "expand_assertion_to")
REFERENCES = ("subset", "replaced_by", "consider")
"""The tags whose value is an IRI rather than a string."""

OLD_SPELLINGS = {
    "xref_analog": "xref",
    "xref_unknown": "xref",
    "is_metadata": "is_metadata_tag",
    "inverse_of_on_instance_level": "inverse_of",
    "instance_level_is_transitive": "is_transitive",
}
OLD_SYNONYMS = {f"{scope.lower()}_synonym": scope for scope in SCOPES}

KNOWN = frozenset(
    {*PROPERTIES, *LOGICAL, *BOOLEANS, "synonym", "property_value", "disjoint_over", "xref_unk", "use_term"}
)
"""The tags that stanzas may have, in some version of the format."""

GROUPINGS = {PROPERTIES["subset"]: "subsetdef", PROPERTIES["has_synonym_type"]: "synonymtypedef"}
"""The properties whose values the header must define, and the tags that define them."""


def by_property(*names: str) -> dict[str, str]:
    """The tags, by the IRIs of their annotation properties."""
    return {PROPERTIES.get(tag, OBO_IN_OWL + tag): tag for tag in names}
