"""Skimming OWL/XML.

A processing instruction takes the place of each stretch of skimmed axioms. The parser of the remainder
thereby sees whether the stretch stood directly in the ontology, and not in a comment or inside another axiom.
"""

from functools import partial

from datamod._formats.misspellings import misspellings
from datamod._formats.owlxml.patterns import OwlXmlPatterns
from datamod._formats.owlxml.reader import OwlXmlReader
from datamod._formats.skimming.axioms import SkimmedAxioms
from datamod._formats.skimming.metadata import SkimmedMetadata
from datamod._formats.skimming.runs import SkimmedRuns
from datamod._formats.skimming.text import Unskimmable
from datamod._formats.skimming.xml import MARK, root_of, taken_out
from datamod._formats.source import Source
from datamod._owl.document import AnyMetadata, Document
from datamod._owl.vocabulary import STANDARD_PREFIXES

_IN_FULL = tuple(start + scheme for start in ("<IRI>", 'IRI="') for scheme in ("http:", "https:"))
_AROUND = (b"<AnnotationAssertion><AnnotationProperty ", b"</AnnotationAssertion>")


def skim(source: Source, data: bytes) -> Document:
    root = root_of(data, b"Ontology")
    patterns = OwlXmlPatterns(data)
    remainder, pending = taken_out(data, list(patterns.axiom.finditer(data, root.end())))
    reader = OwlXmlReader(source)
    prefixes = reader.contents.document.prefixes
    in_force: dict[str, str] = {}
    properties: dict[str, list[bytes]] = {}

    def iri(name: bytes) -> str:
        text = name.decode()
        if text.startswith(_IN_FULL):
            return text[5:-6] if text[0] == "<" else text[5:-1]
        word = text[text.index(">") + 1 : text.rindex("<")] if text[0] == "<" else text[text.index('"') + 1 : -1]
        return reader.in_ontology(word, is_abbreviated=text.startswith(("a", "<A")))

    skimmed = SkimmedAxioms(iri, reader.contents.document.logical, reader.assembler.named)

    def on_instruction(target: str, _: str) -> None:
        if target != MARK:
            return
        if not reader.is_between_axioms:
            raise Unskimmable
        if not properties:
            in_force.update(prefixes)
            for word in patterns.properties:
                properties.setdefault(iri(word), []).append(word)
        if prefixes != in_force:
            raise Unskimmable
        skimmed.take_axioms(pending.pop(), patterns.operand)

    reader.expat.ProcessingInstructionHandler = on_instruction
    document = reader.parse(remainder)
    if pending or not patterns.prefixes <= {*in_force, *STANDARD_PREFIXES} or misspellings("", properties):
        raise Unskimmable
    parse = partial(_parse, root[1], source.base, in_force)
    runs = SkimmedRuns(data, skimmed.spans, properties, patterns.stated, _AROUND, parse)
    document.metadata = SkimmedMetadata(document.metadata, skimmed.declared, runs)
    document.metadata.vouch_for(document.logical, reader.assembler.logical_entities())
    reader.assembler.warn_of_misspellings(source.name)
    return document


def _parse(root: bytes, base: str, prefixes: dict[str, str], axioms: bytes) -> AnyMetadata:
    data = root + axioms + b"</Ontology>"
    reader = OwlXmlReader(Source("", data, url=base))
    reader.contents.document.prefixes = prefixes
    return reader.parse(data).metadata
