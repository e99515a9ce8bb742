"""What is known about data ranges without reasoning over them."""

from datamod._owl.model import LITERAL, Node
from datamod._owl.vocabulary import OWL, RDF, RDFS, XSD

MANY = 2**31 - 1
"""clingo's largest number. It stands for an infinite value space, and cardinalities are cut off below it."""

# The datatype map of OWL 2 (Structural Specification, section 4).
_INFINITE = {
    *(XSD + name for name in ["decimal", "integer", "nonNegativeInteger", "nonPositiveInteger", "positiveInteger"]),
    *(XSD + name for name in ["negativeInteger", "string", "normalizedString", "token", "language", "Name", "NCName"]),
    *(XSD + name for name in ["NMTOKEN", "hexBinary", "base64Binary", "anyURI", "dateTime", "dateTimeStamp"]),
    *(OWL + "real", OWL + "rational", RDF + "PlainLiteral", RDF + "XMLLiteral", RDFS + "Literal"),
}
_FINITE = {
    *(XSD + name for name in ["boolean", "double", "float", "long", "int", "short", "byte"]),
    *(XSD + name for name in ["unsignedLong", "unsignedInt", "unsignedShort", "unsignedByte"]),
}


def sure_values(data_range: Node) -> int:
    """A number of values that the range is sure to have. Anything but a built-in datatype may be empty."""
    name = data_range.iri if data_range.kind == "Datatype" else None
    return MANY if name in _INFINITE else 1 if name in _FINITE else 0


def misses_values(data_range: Node) -> bool:
    """Whether some value is sure to lie outside the range."""
    kind = data_range.kind
    if kind == "DataComplementOf":
        return sure_values(data_range.operand) > 0
    if kind == "DataIntersectionOf":
        return any(map(misses_values, data_range.operands))
    if kind == "DatatypeRestriction":
        return misses_values(data_range.datatype)
    # No built-in datatype but rdfs:Literal has both numbers and strings.
    return kind == "DataOneOf" or (sure_values(data_range) > 0 and data_range != LITERAL)
