"""Which terms an ontology has retired, and what it offers in their place."""

from collections.abc import Collection, Iterable, Iterator, Mapping
from functools import cached_property

from datamod._extraction.contents import Contents
from datamod._notions.workspace import Part
from datamod._owl.model import Node
from datamod._owl.vocabulary import OBO, OBO_IN_OWL, OWL, local_name
from datamod._terms.lexicon import Lexicon
from datamod._terms.spelling import folded, unwrapped

_DEPRECATED = OWL + "deprecated"
_ALTERNATIVE_ID = OBO_IN_OWL + "hasAlternativeId"
_ADVICE = {
    OBO + "IAO_0100001": "It is replaced by",
    "http://purl.org/dc/terms/isReplacedBy": "It is replaced by",
    OBO_IN_OWL + "consider": "Consider",
}
_FEW = 500
"""Up to this many terms in all, reading each one's annotations is quicker than one search of the whole file."""


class Obsolescence:
    def __init__(self, contents: Contents, lexicon: Lexicon) -> None:
        self._contents = contents
        self._lexicon = lexicon
        self._asked = 0

    def among(self, iris: Collection[str]) -> list[str]:
        """Those that are deprecated."""
        self._asked += len(iris)
        deprecated: Collection[str]
        if self._asked > _FEW:
            deprecated = self._all
        else:
            deprecated = {iri for iri, name, value in self._stated(iris) if name == _DEPRECATED and _is_true(value)}
        return [iri for iri in iris if iri in deprecated] if deprecated else []

    def prepare(self) -> None:
        """Search the whole ontology now."""
        _ = self._all, self._heirs

    @cached_property
    def _all(self) -> frozenset[str]:
        return self._contents.workspace.cached(
            Part("deprecated"), lambda: frozenset(iri for iri, value in self._values(_DEPRECATED) if _is_true(value))
        )

    def advice(self, iri: str) -> str:
        """A sentence with the replacements of a deprecated entity."""
        stated = list(self._stated([iri]))
        for property_iri, words in _ADVICE.items():
            if values := sorted({self._shown(value[1]) for _, name, value in stated if name == property_iri}):
                return f"{words} {' or '.join(values)}."
        if heir := self.heir(iri):
            return f"It is replaced by {self._lexicon.shown(heir)}."
        return "The ontology names no replacement."

    def heir(self, term: str) -> str | None:
        """The entity that has the term as an alternative id."""
        text = unwrapped(term)
        return self._heirs.get(folded(text)) or self._heirs.get(folded(local_name(text)))

    @cached_property
    def _heirs(self) -> Mapping[str, str]:
        return self._contents.workspace.cached(
            Part("heirs"), lambda: {folded(value[1]): iri for iri, value in sorted(self._values(_ALTERNATIVE_ID))}
        )

    def _shown(self, reference: str) -> str:
        """Older files give the replacement as a CURIE in a string. It may be another ontology's term."""
        known = (iri for iri in self._lexicon.expansions(reference) if iri in self._contents.entities)
        iri = next(known, reference)
        return self._lexicon.shown(iri) if "://" in iri else iri

    def _values(self, property_iri: str) -> Iterable[tuple[str, Node]]:
        return (pair for document in self._contents.documents for pair in document.metadata.values(property_iri))

    def _stated(self, iris: Collection[str]) -> Iterator[tuple[str, str, Node]]:
        for document in self._contents.documents:
            for axiom in document.metadata.about(iris):
                if (bare := axiom.bare)[0] == "AnnotationAssertion":
                    yield bare[2][1], bare[1][1], bare[3]


def _is_true(value: Node) -> bool:
    return value[0] == "Literal" and value[1].strip().lower() in ("true", "1")
