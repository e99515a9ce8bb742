"""A look over a document before any of it is written, such as what must be declared."""

import re

from datamod._base.errors import WriteError, counted, warn
from datamod._formats.iri import is_absolute
from datamod._formats.rdf import vocabulary as v
from datamod._owl.document import Document
from datamod._owl.grammar import ENTITY_SORTS
from datamod._owl.model import TOPS_AND_BOTTOMS, Node, leaves_of
from datamod._owl.vocabulary import STANDARD_PREFIXES, is_built_in

_PROPERTIES = ("ObjectProperty", "DataProperty", "AnnotationProperty")
_BUILT_IN = {*TOPS_AND_BOTTOMS, *(Node(("AnnotationProperty", iri)) for iri in v.BUILT_IN_ANNOTATIONS)}
_is_prefix = re.compile(r"(?:(?![Xx][Mm][Ll])[A-Za-z](?:[A-Za-z0-9_.-]*[A-Za-z0-9_-])?)?").fullmatch
_has_odd_character = re.compile(r'[\x00-\x20<>"{}|^`\\\x7f-\x9f\ud800-\udfff\ufffe\uffff]').search
"""Whether a string has a character that no IRI may have, though the IRIs of real ontologies do."""


def unwritable(document: Document, problem: str, remedy: str = "Write the functional syntax (.ofn)") -> WriteError:
    return WriteError(f"{document.name}: {problem}. {remedy}.")


class Inventory:
    def __init__(self, document: Document) -> None:
        self.document = document
        self.axioms = list(dict.fromkeys([*document.metadata, *document.logical]))
        leaves = leaves_of([*self.axioms, *document.annotations])
        self.iris = {
            leaf[2] if leaf[0] == "Literal" else leaf[1] for leaf in leaves if leaf[0] != "AnonymousIndividual"
        }
        self.iris.update(filter(None, [document.iri, document.version_iri, *document.imports]))
        self.labels = {leaf[1] for leaf in leaves if leaf[0] == "AnonymousIndividual"}
        self.variables = sorted(leaf[1] for leaf in leaves if leaf[0] == "Variable")
        entities = {leaf for leaf in leaves if leaf[0] in ENTITY_SORTS}
        declared = {axiom.bare[1] for axiom in self.axioms if axiom.kind == "Declaration"}
        # Triples do not say what kind a name is, so a reader needs every declaration.
        self.axioms += [Node(("Declaration", entity)) for entity in sorted(filter(_is_ours, entities - declared))]
        self.prefixes = self._prefixes()
        self._warn_of_puns(entities)

    def _prefixes(self) -> dict[str, str]:
        prefixes = {
            prefix: namespace
            for prefix, namespace in self.document.prefixes.items()
            if _is_prefix(prefix) and is_absolute(namespace) and not _has_odd_character(namespace)
        }
        if self.variables:
            prefixes.setdefault("swrl", v.SWRL)
        reserved = (STANDARD_PREFIXES["xml"], "http://www.w3.org/2000/xmlns/")
        return {prefix: name for prefix, name in sorted((prefixes | STANDARD_PREFIXES).items()) if name not in reserved}

    def _warn_of_puns(self, entities: set[Node]) -> None:
        properties = {entity for entity in entities if entity[0] in _PROPERTIES}
        punned = sorted(
            {iri for kind, iri in properties for other in _PROPERTIES if other != kind and (other, iri) in properties}
        )
        if punned:
            warn(
                f"{self.document.name}: properties of different kinds share {counted(len(punned), 'name')}, such as "
                f"<{punned[0]}>. RDF cannot keep their axioms apart; the functional syntax (.ofn) can."
            )


def _is_ours(entity: Node) -> bool:
    return entity not in _BUILT_IN if entity[0] in _PROPERTIES else not is_built_in(entity[1])
