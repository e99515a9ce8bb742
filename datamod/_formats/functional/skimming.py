"""Regular expressions for the axioms that can be skimmed, as the OWL API writes them. What they match has no faults."""

import re

from datamod._formats.misspellings import misspellings
from datamod._formats.skimming.text import offsets, one_of
from datamod._formats.tokens import GAP, LANGUAGE_TAG, STRING
from datamod._owl.vocabulary import BUILT_IN_ANNOTATIONS

_LOCAL = r"[A-Za-z0-9_.\#/-]*"
_FULL_IRI = r'<[^>\r\n "\\]*+>'
_LONGEST_RUN = 200
"""Finding a value looks back to the start of its run."""
_DECLARATION = "Declaration(AnnotationProperty("


class FunctionalPatterns:
    def __init__(self, text: str, prefixes: dict[str, str]) -> None:
        prefixes = {prefix: iri for prefix, iri in prefixes.items() if re.fullmatch(r"(?:[A-Za-z][\w.-]*)?", prefix)}
        # A '#' at the end of a prefixed name may start a comment.
        name = rf"(?:{_FULL_IRI}|{one_of(prefixes)}:{_LOCAL}+(?<!\#))"
        self.properties = _annotation_properties(text, prefixes, name)
        note = one_of(word for words in self.properties.values() for word in words)
        value = rf"(?>{STRING}(?:@{LANGUAGE_TAG}|\^\^{name}|)|{name})"
        opening = rf"AnnotationAssertion\((?>(?:Annotation\({note} {value}\) )*)"
        some = rf"ObjectSomeValuesFrom\({name} {name}\)"
        self.axiom = re.compile(
            "(?:"
            rf"{opening}{note} (?P<subject>{name}) {value}\)"
            rf"(?>(?:\s*+{opening}{note} (?P=subject) {value}\)){{0,{_LONGEST_RUN}}})()"
            rf"|SubClassOf\((?P<sub>{name}) "
            rf"(?:(?P<super>{name})|ObjectSomeValuesFrom\((?P<role>{name}) (?P<filler>{name})\))\)"
            rf"|Declaration\(Class\((?P<declared>{name})\)\)"
            rf"|EquivalentClasses\((?P<defined>{name}) "
            rf"ObjectIntersectionOf\((?P<operands>(?>(?:(?:{name}|{some})(?: |(?=\))))+))\)\))"
            rf"{GAP}|",
            re.DOTALL,
        )
        self.operand = re.compile(rf"ObjectSomeValuesFrom\(({name}) ({name})\)|({name})")
        self.stated = re.compile(
            rf'(?:(?<=\()|(?<=\) ))(?P<property>{note}) {name} (?:"(?P<text>[^"\\]*+)"|{value})(?=\))', re.DOTALL
        )


def is_quoted(start: str) -> bool:
    return (re.sub(r"\\.", "", start) if "\\" in start else start).count('"') % 2 == 1


def _annotation_properties(text: str, prefixes: dict[str, str], name: str) -> dict[str, list[str]]:
    """The spellings of those that seem to be declared. The assertions of any other go to the general reader."""
    iris = set(BUILT_IN_ANNOTATIONS)
    for offset in offsets(text, _DECLARATION):
        if declared := re.compile(name).match(text, offset + len(_DECLARATION)):
            prefix, _, local = declared[0].partition(":")
            iris.add(declared[0][1:-1] if prefix.startswith("<") else prefixes[prefix] + local)
    return {
        iri: [f"<{iri}>"] * bool(re.fullmatch(_FULL_IRI, f"<{iri}>"))
        + [
            f"{prefix}:{iri[len(namespace) :]}"
            for prefix, namespace in prefixes.items()
            if iri.startswith(namespace) and re.fullmatch(rf"{_LOCAL}(?<!\#)", iri[len(namespace) :])
        ]
        for iri in iris
        if not misspellings("", [iri])
    }
