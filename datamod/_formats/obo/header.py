"""Reading the header of an OBO file (OBO 1.4 Syntax and Semantics §5.0)."""

import re
from urllib.parse import quote

from datamod._formats.assembly import DocumentParts
from datamod._formats.iri import resolve
from datamod._formats.obo import tags
from datamod._formats.obo.identifiers import Identifiers, as_iri, ontology_iri, version_iri
from datamod._formats.obo.lines import Lines
from datamod._formats.obo.mapping import ClauseMapping
from datamod._formats.obo.stand_ins import NAMES_NOTICE, Originals, is_blank_definition, noticed
from datamod._formats.source import Source
from datamod._owl.model import Node
from datamod._owl.vocabulary import OBO, OBO_IN_OWL, OBO_PREFIXES

_BARE_AXIOM_PREFIXES = {"": OBO, "oboInOwl": OBO_IN_OWL, "dc": "http://purl.org/dc/elements/1.1/"}


class OboHeader:
    def __init__(self, source: Source, lines: Lines) -> None:
        self._source = source
        self._lines = lines
        self._clauses = list(lines.clauses(lines.header))
        self.default_namespace = self._first("default-namespace")
        self.view_relation = self._first(tags.VIEW_RELATION)
        self.synonym_types = [c.values[0] for _, c in self._clauses if c.tag == "synonymtypedef" and not c.flaw]
        self.identifiers = Identifiers(self._first("ontology"))
        self._texts = [clause.values[0] for _, clause in self._clauses if clause.tag == "owl-axioms"]
        aliases = noticed(self._texts[0]) if self._texts else None
        self._has_stand_ins = aliases is not None
        self.identifiers.aliases = aliases or {}
        self.embedded: list[Node] = []
        """What `owl-axioms` holds, once the header is translated."""
        for offset, clause in self._clauses:
            if (word := clause.tag.partition(" ")[0]) == "id" or word in tags.LOGICAL:
                raise lines.error(offset, f"{word} stands in the header. Put a title such as [Term] above its stanza")
            if clause.tag == "idspace":
                if len(clause.values) < 2:
                    raise lines.error(offset, "malformed idspace. Write idspace: PREFIX IRI")
                self.identifiers.spaces[clause.values[0].removesuffix(":")] = as_iri(clause.values[1])

    def _first(self, tag: str) -> str | None:
        return next((clause.values[0] for _, clause in self._clauses if clause.tag == tag), None) or None

    def translate(self, mapping: ClauseMapping, contents: DocumentParts) -> None:
        document = contents.document
        document.prefixes = OBO_PREFIXES | self.identifiers.spaces
        ontology, version = self.identifiers.ontology, self._first("data-version")
        document.iri = ontology and ontology_iri(ontology)
        document.version_iri = ontology and version and version_iri(ontology, version)
        # Any further ones, and a version without an ontology, are kept as annotations.
        spent = {("ontology", ontology), ("data-version", ontology and version)}
        for _, clause in self._clauses:
            if clause.tag == "import" and clause.values[0]:
                document.imports.append(self._imported(clause.values[0]))
            elif clause.tag not in ("idspace", "owl-axioms") and (clause.tag, clause.values[0]) not in spent:
                nodes = mapping.header(clause)
                if not (self._has_stand_ins and is_blank_definition(clause)):
                    for node in nodes:
                        contents.add(node)
        self._owl_axioms(contents)

    def originals(self) -> Originals | None:
        """The axioms that lines may stand in for, if the file says that it has such lines."""
        return Originals(self.embedded, NAMES_NOTICE in self._texts[0]) if self._has_stand_ins else None

    def _imported(self, target: str) -> str:
        if re.match(r"[A-Za-z][\w+.-]+:", target):
            return as_iri(target)
        if re.fullmatch(r"[\w-]+", target):
            return ontology_iri(target)
        return resolve(self._source.base, quote(target))

    def _owl_axioms(self, contents: DocumentParts) -> None:
        """Each clause is a whole document, as the OWL API writes it, or a part of a list of axioms (§5.0.4)."""
        texts = self._texts
        if not texts:
            return
        from datamod._formats.functional.reader import parse

        is_whole = re.compile(r"(?:\s++|#[^\n]*+)*(?:Prefix|Ontology)\s*\(").match
        wholes = [text for text in texts if is_whole(text)]
        name = f"{self._source.name}, in owl-axioms"
        embedded = [parse(text, name) for text in wholes]
        for each in embedded:
            contents.document.prefixes = each.prefixes | contents.document.prefixes
        if parts := "\n".join(text for text in texts if not is_whole(text)):
            embedded.append(parse(f"Ontology({parts}\n)", name, prefixes=_BARE_AXIOM_PREFIXES))
        for each in embedded:
            contents.document.imports += each.imports
            self.embedded += [*each.annotations, *each.metadata, *each.logical]
        for node in self.embedded:
            contents.add(node)
