"""The lines that might express an axiom, best first. The writer keeps one only if it reads back as that axiom.

Only lines that the OWL API reads in the same way are proposed, although our reader takes more.
"""

import re
from collections.abc import Iterator, Sequence
from contextlib import suppress
from datetime import datetime
from itertools import chain

from datamod._formats.obo import tags
from datamod._formats.obo.naming import Inexpressible, Naming
from datamod._formats.obo.stand_ins import simplified
from datamod._formats.obo.syntax import escaped
from datamod._formats.validity import is_iri
from datamod._owl.model import Node
from datamod._owl.vocabulary import LABEL, RDFS, STRING, XSD

_COMMON_TAGS = (
    *("name", "namespace", "alt_id", "def", "comment", "xref", "created_by", "creation_date"),
    *(*tags.REFERENCES, *tags.TERM_BOOLEANS, *tags.SCOPES),
)
_HEADER_TAGS = (
    *("format-version", "date", "saved-by", "auto-generated-by", "default-namespace", "namespace-id-rule"),
    *(*tags.MACROS, tags.VIEW_RELATION),
)
_TERM = tags.by_property(*_COMMON_TAGS)
_TYPEDEF = tags.by_property(*_COMMON_TAGS, *tags.BOOLEANS, *tags.QUOTED, "disjoint_over")
_HEADER = tags.by_property(*_HEADER_TAGS) | {RDFS + "comment": "remark"}
_TEXTS = ("name", "def", "comment", "remark", "xref", "namespace", *tags.SCOPES)
_ONE_WORD = ("namespace", "default-namespace", "alt_id", "disjoint_over")
_URL = re.compile(r"[A-Za-z][A-Za-z0-9+.-]*://")
_DATE = re.compile(r"(\d\d):(\d\d):(\d{4}) (\d\d:\d\d)", re.ASCII)
_CREATION_DATE = re.compile(r"\d{4}-\d\d-\d\d(T\d\d:\d\d:\d\d(\.\d+)?(Z|[+-]\d\d:\d\d)?)?", re.ASCII)
_MACRO_IDS = dict(zip(tags.MACROS, (0, 0, 0, 1, 2, 2), strict=True))
"""How many ids follow the prefix."""
# The OWL API refuses a file whose property_value has a datatype outside OWL 2's datatype map.
_DATATYPES = {
    XSD + name: f"xsd:{name}"
    for name in (
        *("string", "normalizedString", "token", "language", "Name", "NCName", "NMTOKEN", "anyURI", "boolean"),
        *("decimal", "integer", "long", "int", "short", "byte", "double", "float", "dateTime", "dateTimeStamp"),
        *("nonNegativeInteger", "nonPositiveInteger", "positiveInteger", "negativeInteger", "hexBinary"),
        *("unsignedLong", "unsignedInt", "unsignedShort", "unsignedByte", "base64Binary"),
    )
}
_CLASS_TAGS = {kind: tag for tag, kind in tags.CLASS_AXIOMS.items() if tag != "relationship"}
_PROPERTY_TAGS = {kind: tag for tag, kind in (tags.PROPERTY_AXIOMS | tags.CHARACTERISTICS).items()}
_BOUNDS = {
    "ObjectExactCardinality": "cardinality",
    "ObjectMinCardinality": "minCardinality",
    "ObjectMaxCardinality": "maxCardinality",
}
_GCI_SHAPE = ["Class", "ObjectSomeValuesFrom"]
_XREF = tags.PROPERTIES["xref"]

_Qualifiers = list[tuple[str, str]]


def _quoted(text: str) -> str:
    if text.endswith("\\"):
        raise Inexpressible  # fastobo takes the closing quote for an escaped one
    return f'"{escaped(text, chr(34))}"'


def _identifier(text: str, specials: str) -> str:
    """To fastobo, whatever begins like a URL must be a valid one without escapes, unless its colon is escaped."""
    spelled = escaped(text, specials)
    if "://" in text and _URL.match(text) and (spelled != text or not is_iri(text)):
        return spelled.replace(":", "\\:")
    return spelled


def word(text: str) -> str:
    return _identifier(text, '"!{} ')


def xref_text(text: str) -> str:
    return _identifier(text, '"!{}], ')


def plain(value: Node) -> str:
    """The text of a string without a language, which is all that most tags can hold."""
    if value[0] != "Literal" or value[2] != STRING:
        raise Inexpressible
    text: str = value[1]
    return text


def _split(annotations: Sequence[Node], property_iri: str) -> tuple[list[Node], list[Node]]:
    """Those of one property, and the others."""
    chosen = [annotation for annotation in annotations if annotation.bare[1][1] == property_iri]
    return chosen, [annotation for annotation in annotations if annotation.bare[1][1] != property_iri]


def _gci(expression: Node) -> tuple[Node, Node | None]:
    """The class, and the existential restriction that it is intersected with, if any."""
    if expression[0] == "ObjectIntersectionOf" and [one[0] for one in expression[1]] == _GCI_SHAPE:
        return expression[1][0], expression[1][1]
    return expression, None


def owners(axiom: Node) -> list[Node]:
    """The entities in whose stanzas a logical axiom might stand."""
    bare = axiom.bare
    if bare[0] == "SubObjectPropertyOf" and bare[1][0] == "ObjectPropertyChain":
        found = [bare[2]]
    elif bare[0] in _CLASS_TAGS or bare[0] in _PROPERTY_TAGS:
        found = [bare[1]] if type(bare[1]) is Node else bare[1] if len(bare[1]) == 2 else []
    else:
        return []
    return [owner for owner, _ in map(_gci, found) if owner[0] in ("Class", "ObjectProperty")]


class Phrasing:
    def __init__(self, naming: Naming, labels: dict[str, str], in_header: bool = False) -> None:
        self._naming = naming
        self._labels = labels
        self._in_header = in_header

    def _name(self, entity: Node) -> str:
        if type(entity[1]) is not str or entity[0] in ("Literal", "AnonymousIndividual"):
            raise Inexpressible
        if entity in self._naming.shadowed:
            raise Inexpressible
        return self._naming.id(entity[1], self._in_header)

    def _line(
        self,
        tag: str,
        value: str,
        annotations: Sequence[Node],
        qualifiers: Sequence[tuple[str, str]] = (),
        about: Sequence[Node] = (),
    ) -> str:
        """A line, with the labels of the entities that it is `about` as its comment."""
        line = f"{tag}: {value}"
        if annotations or qualifiers:
            if any(annotation.annotations for annotation in annotations):
                raise Inexpressible
            named = [(self._naming.qualifier(one[1][1], self._in_header), plain(one[2])) for one in annotations]
            pairs = (f"{_identifier(name, '={}!,')}={_quoted(text)}" for name, text in (*qualifiers, *named))
            line += f" {{{', '.join(pairs)}}}"
        if comment := " ".join([self._labels[one[1]] for one in about if one[1] in self._labels]):
            line += f" ! {comment}"
        return line

    def _link(
        self, tag: str, entities: Sequence[Node], annotations: Sequence[Node], qualifiers: _Qualifiers | None = None
    ) -> str:
        value = " ".join([word(self._name(entity)) for entity in entities])
        return self._line(tag, value, annotations, qualifiers or (), entities[-1:])

    def logical(self, owner: Node, axiom: Node) -> Iterator[list[str]]:
        """Each way to say the axiom in the owner's stanza: one line, or all the lines of a definition."""
        bare, annotations = axiom.bare, axiom.annotations
        if bare[0] in _CLASS_TAGS:
            sides = [bare[1:]] if bare[0] == "SubClassOf" else [bare[1], bare[1][::-1]]
            for own, other in sides:
                if _gci(own)[0] == owner:
                    with suppress(Inexpressible):
                        yield self._class_axiom(bare[0], _gci(own)[1], other, annotations)
        else:
            with suppress(Inexpressible):
                yield [self._property_axiom(owner, bare, annotations)]

    def _class_axiom(self, kind: str, context: Node | None, other: Node, annotations: Sequence[Node]) -> list[str]:
        gci = [("gci_relation", self._name(context[1])), ("gci_filler", self._name(context[2]))] if context else []
        if other[0] == "Class":
            return [self._link(_CLASS_TAGS[kind], [other], annotations, gci)]
        if kind == "SubClassOf":
            entities, qualifiers = _restriction(other)
            return [self._link("relationship", entities, annotations, gci + qualifiers)]
        for tag, connective in tags.DEFINITIONS.items():
            if kind == "EquivalentClasses" and other[0] == connective and len(other[1]) > 1:
                operands = [([one], []) if one[0] == "Class" else _restriction(one) for one in other[1]]
                if tag == "intersection_of" or all(one[0] == "Class" for one in other[1]):
                    return [self._link(tag, entities, annotations, qualifiers) for entities, qualifiers in operands]
        raise Inexpressible

    def _property_axiom(self, owner: Node, bare: Node, annotations: Sequence[Node]) -> str:
        tag = _PROPERTY_TAGS[bare[0]]
        if tag in tags.CHARACTERISTICS:
            return self._line(tag, "true", annotations)
        if type(bare[1]) is tuple:
            return self._link(tag, [bare[1][bare[1][0] == owner]], annotations)
        if bare[1][0] != "ObjectPropertyChain":
            return self._link(tag, [bare[2]], annotations)
        links = bare[1][1]
        if len(links) != 2:
            raise Inexpressible
        reversible, others = _split(annotations, tags.REVERSIBLE_CHAIN)
        if reversible:
            return self._link("equivalent_to_chain", links, others)
        if links[0] == owner:
            return self._link("transitive_over", links[1:], annotations)
        return self._link("holds_over_chain", links, annotations)

    def annotation(self, owner: Node | None, node: Node) -> Iterator[tuple[Node, list[str]]]:
        """Each line for an annotation assertion about the owner or, without one, for an annotation of the ontology.

        It comes with what it says: the node, or one that stands in for it. Tools look for names, definitions and
        synonyms under their own tags, so there a stand-in is better than an exact `property_value`.
        """
        known = _HEADER if owner is None else _TERM if owner[0] == "Class" else _TYPEDEF
        tag = known.get(node.bare[1][1])
        if tag:
            for form in chain([node], simplified(node, as_text=tag in _TEXTS)):
                with suppress(Inexpressible):
                    yield form, [self._tagged(tag, form.bare[-1], form.annotations)]
        # A name in a second language is not worth a second stand-in.
        for form in chain([node], () if tag else simplified(node)):
            with suppress(Inexpressible):
                pair = f"{word(self._name(form.bare[1]))} {self._typed(form.bare[-1])}"
                yield form, [self._line("property_value", pair, form.annotations)]

    def _typed(self, value: Node) -> str:
        if value[0] != "Literal":
            return word(self._name(value))
        if value[2] not in _DATATYPES:
            raise Inexpressible
        return f"{_quoted(value[1])} {_DATATYPES[value[2]]}"

    def _tagged(self, tag: str, value: Node, annotations: Sequence[Node]) -> str:
        if tag == "subset":
            return self._line(tag, word(self._naming.grouping(value)), annotations)
        if tag in tags.REFERENCES:
            return self._line(tag, word(self._name(value)), annotations)
        if tag in tags.BOOLEANS:
            if value[1] not in ("true", "false"):
                raise Inexpressible
            return self._line(tag, value[1], annotations)
        text = plain(value)
        if tag in tags.QUOTED or tag in tags.SCOPES:
            return self._citing(tag, text, annotations)
        if not _is_well_formed(tag, text) or (tag == "date" and annotations):
            raise Inexpressible
        if tag != "xref":
            return self._line(tag, word(text) if tag in _ONE_WORD else escaped(text, "!{}"), annotations)
        labels, others = _split(annotations, LABEL)
        return self._line(tag, _described(text, labels[:1]), [*labels[1:], *others])

    def _citing(self, tag: str, text: str, annotations: Sequence[Node]) -> str:
        """A definition or a synonym, with its list of xrefs."""
        words = [_quoted(text)]
        xrefs, others = _split(annotations, _XREF)
        if tag in tags.SCOPES:
            types, others = _split(others, tags.PROPERTIES["has_synonym_type"])
            words += [tag, *(word(self._naming.grouping(one.bare[2])) for one in types[:1])]
            tag, others = "synonym", [*types[1:], *others]
        cited = sorted([_described(plain(xref.bare[2]), xref.annotations) for xref in xrefs], key=str.lower)
        words.append(f"[{', '.join(cited)}]")
        return self._line(tag, " ".join(words), others)

    def grouping(self, tag: str, iri: str, description: str, scope: str | None, annotations: Sequence[Node]) -> str:
        """A `subsetdef` or a `synonymtypedef`."""
        words = [word(self._naming.grouping(Node(("IRI", iri)))), _quoted(description), *filter(None, [scope])]
        return self._line(tag, " ".join(words), annotations)


def _is_well_formed(tag: str, text: str) -> bool:
    """Whether the grammar of OBO 1.4 allows the text as the tag's value."""
    if tag == "date":
        date = _DATE.fullmatch(text)
        return date is not None and _is_time(date.expand(r"\3-\2-\1T\4"))
    if tag == "creation_date":
        return _CREATION_DATE.fullmatch(text) is not None and _is_time(text)
    if tag in _MACRO_IDS:
        return re.fullmatch(rf"[\w.-]+( [\w.-]+(:[\w.-]+)?){{{_MACRO_IDS[tag]}}}", text) is not None
    return bool(text) and not (tag in _ONE_WORD and " " in text)


def _is_time(text: str) -> bool:
    try:
        datetime.fromisoformat(text)
    except ValueError:
        return False
    return True


def _described(xref: str, labels: Sequence[Node]) -> str:
    return " ".join([xref_text(xref), *(_quoted(plain(label.bare[2])) for label in labels[:1])])


def _restriction(expression: Node) -> tuple[list[Node], _Qualifiers]:
    """The relation and the target of a `relationship` that may stand for the expression, and its qualifiers."""
    kind = expression[0]
    if kind == "ObjectIntersectionOf" and len(expression[1]) == 2:
        if any(one[0] == kind for one in expression[1]):
            raise Inexpressible
        (entities, first), (_, second) = map(_restriction, expression[1])
        return entities, first + (second or [("all_some", "true")])
    if kind in ("ObjectSomeValuesFrom", "ObjectHasValue"):
        return list(expression[1:]), []
    if kind == "ObjectAllValuesFrom":
        if expression[2][0] == "ObjectComplementOf":
            return [expression[1], expression[2][1]], [("cardinality", "0")]
        return list(expression[1:]), [("all_only", "true")]
    if kind in _BOUNDS:
        return list(expression[2:]), [(_BOUNDS[kind], str(expression[1]))]
    raise Inexpressible
