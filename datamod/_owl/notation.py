"""Description logic notation, for people."""

import re
from collections.abc import Callable, Iterable

from datamod._owl.grammar import ENTITY_SORTS
from datamod._owl.model import BOTTOM_DATA_ROLE, BOTTOM_ROLE, LITERAL, NOTHING, THING, TOP_DATA_ROLE, TOP_ROLE, Node
from datamod._owl.vocabulary import LANG_STRING, STRING, XSD, local_name

SYMBOLS = {THING: "⊤", NOTHING: "⊥", TOP_ROLE: "U", BOTTOM_ROLE: "⊥ᵣ", TOP_DATA_ROLE: "Uᴅ", BOTTOM_DATA_ROLE: "⊥ᴅ"}
_FACETS = {"minInclusive": "≥", "minExclusive": ">", "maxInclusive": "≤", "maxExclusive": "<"}
_BARE_LITERALS = (XSD + "integer", XSD + "decimal", XSD + "boolean")

# Keyed by the construct's name without `Object` and `Data`.
_INFIX = {
    "IntersectionOf": " ⊓ ",
    "UnionOf": " ⊔ ",
    "RoleUnion": " ⊔ ",
    "PropertyChain": " ∘ ",
    "EquivalentClasses": " ≡ ",
    "EquivalentProperties": " ≡ ",
    "SameIndividual": " ≈ ",
}
# `{0}` is a field as it stands, and `{t[0]}` the field in brackets where it needs them.
_TEMPLATES = {
    "InverseOf": "{t[0]}⁻",
    "ComplementOf": "¬{t[0]}",
    "OneOf": "{{{0}}}",
    "typeRestriction": "{0}[{1}]",
    "SomeValuesFrom": "∃{t[0]}.{t[1]}",
    "AllValuesFrom": "∀{t[0]}.{t[1]}",
    "HasValue": "∃{t[0]}.{{{1}}}",
    "HasSelf": "∃{t[0]}.Self",
    "MinCardinality": "≥{0} {t[1]}.{t[2]}",
    "MaxCardinality": "≤{0} {t[1]}.{t[2]}",
    "ExactCardinality": "={0} {t[1]}.{t[2]}",
    "Identity": "id({0})",
    "Set": "{{{0}}}",
    "SubClassOf": "{0} ⊑ {1}",
    "SubPropertyOf": "{0} ⊑ {1}",
    "DisjointClasses": "Disjoint({0})",
    "DisjointProperties": "Disjoint({0})",
    "DisjointUnion": "{0} ≡ DisjointUnion({1})",
    "InverseProperties": "Inverse({0})",
    "PropertyDomain": "∃{t[0]}.⊤ ⊑ {1}",
    "PropertyRange": "⊤ ⊑ ∀{t[0]}.{t[1]}",
    "typeDefinition": "{0} ≡ {1}",
    "HasKey": "Key({0}; {1}; {2})",
    "DifferentIndividuals": "Different({0})",
    "ClassAssertion": "{b[0]}({1})",
    "ClassAtom": "{b[0]}({1})",
    "RangeAtom": "{b[0]}({1})",
    "BuiltInAtom": "{0}({1})",
    "PropertyAssertion": "{0}({1}, {2})",
    "PropertyAtom": "{0}({1}, {2})",
    "NegativePropertyAssertion": "¬{0}({1}, {2})",
    "SameIndividualAtom": "{0} ≈ {1}",
    "DifferentIndividualsAtom": "{0} ≉ {1}",
}


def in_notation(node: Node, name: Callable[[str], str] = local_name) -> str:
    """The node on one line, with each entity as `name` calls its IRI."""
    node = node.bare
    kind, *fields = node
    if kind in ENTITY_SORTS or kind == "IRI":
        return SYMBOLS.get(node) or ("Literal" if node == LITERAL else _quoted(name(node.iri)))
    if kind == "Literal":
        return _literal(node)
    if kind in ("Variable", "AnonymousIndividual"):
        return "?" + local_name(node.iri) if kind == "Variable" else f"_:{node.node_id}"
    if kind == "Fresh":  # a compiler's name for an expression
        return node.meaning if isinstance(node.meaning, str) else in_notation(node.meaning, name)
    if kind == "FacetRestriction":
        facet = local_name(node.facet.iri)
        return f"{_FACETS.get(facet, facet)} {_literal(node.value)}"
    if kind == "DLSafeRule":
        return f"{_joined(' ∧ ', node.body, name) or '⊤'} → {_joined(' ∧ ', node.head, name) or '⊥'}"
    key = re.sub("Object|Data", "", kind)
    if key in _INFIX:
        is_axiom = not key.endswith(("Of", "Union", "Chain"))
        words = [in_notation(p, name) if is_axiom else _tight(p, in_notation(p, name)) for p in node.operands]
        return _INFIX[key].join(words * 2 if is_axiom and len(words) == 1 else words) or "⊥⊤"[key == "IntersectionOf"]
    texts = [
        str(f) if isinstance(f, int) else in_notation(f, name) if isinstance(f, Node) else _joined(", ", f, name)
        for f in fields
    ]
    template = (
        _TEMPLATES.get(key) or f"{key.removesuffix('Property')}({', '.join(f'{{{i}}}' for i in range(len(texts)))})"
    )
    tight = [_tight(field, text) for field, text in zip(fields, texts, strict=True)]
    return template.format(*texts, t=tight, b=[applicable(fields[0], texts[0])] if "{b" in template else ())


def meaning(node: Node) -> Node:
    """What a compiler's fresh name stands for."""
    return meaning(node.meaning) if node.kind == "Fresh" and isinstance(node.meaning, Node) else node


def applicable(node: Node, text: str) -> str:
    """The text of a class or role, bracketed so that an argument list can follow."""
    return text if meaning(node).kind in (*ENTITY_SORTS, "IRI", "ObjectInverseOf", "ObjectOneOf") else f"({text})"


def _tight(field: object, text: str) -> str:
    is_infix = isinstance(field, Node) and re.sub("Object|Data", "", meaning(field).kind) in _INFIX
    return f"({text})" if is_infix else text


def _joined(separator: str, nodes: Iterable[Node], name: Callable[[str], str]) -> str:
    return separator.join(in_notation(node, name) for node in nodes)


def _quoted(name: str) -> str:
    return name if re.fullmatch(r"[\w:+-]+", name) else f"'{_one_line(name)}'"


def _one_line(text: str) -> str:
    return re.sub(r"[\x00-\x1f\x7f-\x9f\u2028\u2029]+", " ", text)


def _literal(node: Node) -> str:
    text, datatype, language = node.text, node.datatype_iri, node.language
    if datatype in _BARE_LITERALS:
        return _one_line(text)
    suffix = "" if datatype == STRING else f"@{language}" if datatype == LANG_STRING else f"^^{local_name(datatype)}"
    return f'"{_one_line(text)}"{suffix}'
