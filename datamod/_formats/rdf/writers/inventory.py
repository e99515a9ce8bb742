"""A look over a document before any of it is written: what must be declared, and what RDF cannot hold."""

import re
from collections.abc import Iterable

from datamod._base.errors import WriteError, counted, warn
from datamod._formats.iri import is_absolute
from datamod._formats.rdf import vocabulary as v
from datamod._owl.document import Document
from datamod._owl.grammar import ENTITY_SORTS, LEAVES
from datamod._owl.model import BOTTOM_DATA_ROLE, BOTTOM_ROLE, TOP_DATA_ROLE, TOP_ROLE, Node
from datamod._owl.vocabulary import LANG_STRING, STANDARD_PREFIXES, is_built_in

_PROPERTIES = ("ObjectProperty", "DataProperty", "AnnotationProperty")
_BUILT_IN_PROPERTIES = frozenset(
    [TOP_ROLE, BOTTOM_ROLE, TOP_DATA_ROLE, BOTTOM_DATA_ROLE]
    + [Node(("AnnotationProperty", iri)) for iri in v.BUILT_IN_ANNOTATIONS]
)
_is_language = re.compile(r"[a-zA-Z]+(?:-[a-zA-Z0-9]+)*").fullmatch
_is_prefix = re.compile(r"(?:(?![Xx][Mm][Ll])[A-Za-z](?:[A-Za-z0-9_.-]*[A-Za-z0-9_-])?)?").fullmatch
_has_surrogate = re.compile("[\ud800-\udfff]").search
has_odd_character = re.compile(r'[\x00-\x20<>"{}|^`\\\x7f-\x9f\ud800-\udfff\ufffe\uffff]').search
"""Whether a string has a character that no IRI may have, though the IRIs of real ontologies do."""


def unwritable(document: Document, problem: str, remedy: str = "Write the functional syntax (.ofn)") -> WriteError:
    return WriteError(f"{document.name}: {problem}. {remedy}.")


class Inventory:
    def __init__(self, document: Document) -> None:
        self.document = document
        self.axioms = list(dict.fromkeys([*document.metadata, *document.logical]))
        leaves = _leaves([*self.axioms, *document.annotations])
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
        self._check(leaves)
        self._warn_of_puns(entities)

    def _prefixes(self) -> dict[str, str]:
        prefixes = {
            prefix: namespace
            for prefix, namespace in self.document.prefixes.items()
            if _is_prefix(prefix) and is_absolute(namespace) and not has_odd_character(namespace)
        }
        if self.variables:
            prefixes.setdefault("swrl", v.SWRL)
        reserved = (STANDARD_PREFIXES["xml"], "http://www.w3.org/2000/xmlns/")
        return {prefix: name for prefix, name in sorted((prefixes | STANDARD_PREFIXES).items()) if name not in reserved}

    def _check(self, leaves: set[Node]) -> None:
        if odd := [iri for iri in self.iris if not is_absolute(iri) or _has_surrogate(iri)]:
            raise unwritable(self.document, f"RDF needs absolute IRIs, and {min(odd)!a} is none", "Write it in full")
        literals = [leaf for leaf in leaves if leaf[0] == "Literal"]
        if texts := [leaf[1] for leaf in literals if not leaf[1].isascii() and _has_surrogate(leaf[1])]:
            raise unwritable(self.document, f"{min(texts)[:60]!a} has half a surrogate pair", "Mend the literal")
        tags = {leaf[3] for leaf in literals if leaf[2] == LANG_STRING}
        if odd := [tag for tag in tags if not _is_language(tag)]:
            raise unwritable(self.document, f"{min(odd)!r} is not a language tag", "Use a tag such as en or en-GB")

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
    return entity not in _BUILT_IN_PROPERTIES if entity[0] in _PROPERTIES else not is_built_in(entity[1])


def _leaves(nodes: Iterable[Node]) -> set[Node]:
    """Like `model.walk`, without a generator for each node: a large ontology has millions."""
    leaves: set[Node] = set()
    pending = list(nodes)
    while pending:
        for part in pending.pop():
            if type(part) is Node and part[0] in LEAVES:
                leaves.add(part)
            elif isinstance(part, tuple):
                pending.append(part)  # type: ignore[arg-type]  # a set or a list is walked like a node
    return leaves
