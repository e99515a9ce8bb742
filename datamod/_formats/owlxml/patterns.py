"""Regular expressions for the axioms that can be skimmed, as the OWL API writes them.

Whatever they match is well-formed XML, provided that its characters and references are legal.
"""

import re

from datamod._formats.skimming.text import one_of
from datamod._formats.skimming.xml import GAP, sequence
from datamod._owl.vocabulary import BUILT_IN_ANNOTATIONS, STANDARD_NAMES, STANDARD_PREFIXES

_WORD = r"[!#-%'-;=?-\xff]++"
"""Without the references and white space that an XML parser would change."""
_NAME = rf'(?:IRI|abbreviatedIRI)="{_WORD}"'
_LANGUAGE, _DATATYPE = ' xml:lang="[^"<]*+"', ' datatypeIRI="[^"<]*+"'
_LITERAL = f"<Literal(?:>|{_LANGUAGE}(?:{_DATATYPE}|)>|{_DATATYPE}(?:{_LANGUAGE}|)>)[^<]*+</Literal>"


def _compiled(pattern: str) -> re.Pattern[bytes]:
    return re.compile(pattern.encode())


def _class(name: str = _NAME) -> str:
    return f"<Class {name}/>"


def _some(role: str = _NAME, filler: str = _NAME) -> str:
    return GAP.join(["<ObjectSomeValuesFrom>", f"<ObjectProperty {role}/>", _class(filler), "</ObjectSomeValuesFrom>"])


def _group(label: str) -> str:
    return f"(?P<{label}>{_NAME})"


class OwlXmlPatterns:
    """`properties` and `prefixes` are guesses, which the reader checks. A name is matched with its attribute or tag."""

    def __init__(self, data: bytes) -> None:
        prefix, declared = (
            _compiled(r'<Prefix name="([\w.-]*)"'),
            _compiled(sequence("<Declaration>", f"<AnnotationProperty ({_NAME})/>")),
        )
        head = data[: max(data.find(b"<Declaration>"), 0)]
        self.prefixes = {*STANDARD_PREFIXES, *(name.decode() for name in prefix.findall(head))}
        last = data.rfind(b"</Declaration>", 0, data.find(b"<AnnotationAssertion>", len(head)))
        self.properties = {f'IRI="{iri}"'.encode() for iri in BUILT_IN_ANNOTATIONS}
        self.properties |= {f'abbreviatedIRI="{STANDARD_NAMES[iri]}"'.encode() for iri in BUILT_IN_ANNOTATIONS}
        self.properties.update(declared.findall(data, len(head), last))
        note = one_of(word.decode() for word in self.properties)
        iri = f"<IRI>{_WORD}</IRI>|<AbbreviatedIRI>{one_of(self.prefixes)}:{_WORD}</AbbreviatedIRI>"
        value = f"(?:{_LITERAL}|{iri})"
        annotation = sequence("<Annotation>", f"<AnnotationProperty {note}/>", value, "</Annotation>")
        # Each axiom lacks its first `<`, which stands before the alternation so that the search can skip to it.
        opening = f"AnnotationAssertion>{GAP}(?>(?:{annotation})*)"

        def assertion(subject: str) -> str:
            return opening + sequence(f"<AnnotationProperty {note}/>", subject, value, "</AnnotationAssertion>")

        shapes = [
            f"{assertion(f'(?P<subject>{iri})')}(?>(?:<{assertion('(?P=subject)')})*)()",
            sequence(
                "SubClassOf>",
                _class(_group("sub")),
                f"(?:{_class(_group('super'))}|{_some(_group('role'), _group('filler'))})",
                "</SubClassOf>",
            ),
            sequence("Declaration>", _class(_group("declared")), "</Declaration>"),
            sequence(
                "EquivalentClasses>",
                _class(_group("defined")),
                "<ObjectIntersectionOf>",
                f"(?P<operands>(?>(?:(?:{_class()}|{_some()}){GAP})+))</ObjectIntersectionOf>",
                "</EquivalentClasses>",
            ),
        ]
        self.axiom = _compiled(f"<(?:{'|'.join(shapes)})")
        self.operand = _compiled(f"{_some(f'({_NAME})', f'({_NAME})')}|{_class(f'({_NAME})')}")
        stated = sequence(
            f"(?P<property>{note})/>", f"(?:{iri})", f"(?:<Literal>(?P<text>[^<&\r]*+)</Literal>|{value})"
        )
        self.stated = _compiled(f"(?<=<AnnotationProperty ){stated}(?=</AnnotationAssertion>)")
