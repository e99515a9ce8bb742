"""The names under which an ontology's entities can be asked for. Each index is built when a term first needs it."""

from collections.abc import Callable, Collection, Iterable, Iterator, Mapping
from functools import cached_property

from datamod._extraction.contents import Contents
from datamod._notions.workspace import Part
from datamod._owl.labels import LABELS, best_label, stated
from datamod._owl.model import Node
from datamod._owl.vocabulary import LABEL, OBO, OBO_IN_OWL, OBO_PREFIXES, OWL, RDFS, SKOS, STANDARD_PREFIXES, local_name
from datamod._terms.names import NameIndex, Pairs, Wanted, sieve
from datamod._terms.spelling import folded, nearest, slips, unwrapped

_BUILT_IN = {
    *(OWL + side + name for side in ("top", "bottom") for name in ("ObjectProperty", "DataProperty")),
    *(OWL + name for name in ("Thing", "Nothing", "deprecated", "versionInfo")),
    *(RDFS + name for name in ("label", "comment", "seeAlso", "isDefinedBy", "Literal")),
}
"""Lists that were made from an ontology often have these. They are known to every ontology."""
_SHORTHAND = OBO_IN_OWL + "shorthand"
_SYNONYMS = (
    *(f"{OBO_IN_OWL}has{scope}Synonym" for scope in ("Exact", "Narrow", "Broad", "Related")),
    *(SKOS + "altLabel", SKOS + "hiddenLabel", OBO + "IAO_0000118"),
    *(f"https://www.omg.org/spec/Commons/AnnotationVocabulary/{name}" for name in ("synonym", "abbreviation")),
)
_MOST_COMPARED = 500_000
"""In an ontology with more entities, an unknown IRI or CURIE gets suggestions only if it is numbered."""
_SUGGESTED = 10

_Index = Mapping[str, tuple[str, ...]]


class Lexicon:
    def __init__(self, contents: Contents) -> None:
        self._contents = contents

    def find(self, term: str) -> tuple[str, ...]:
        """The IRIs that a term may stand for: those of the most exact reading that gives any."""
        return self.exactly(term) or self._loosely(unwrapped(term))

    def exactly(self, term: str) -> tuple[str, ...]:
        text = unwrapped(term)
        if known := self._known(self.expansions(text, loosely=False)):
            return known
        return () if "://" in text else self._named(self._names, str, term) or self._named(self._names, str, text)

    def _loosely(self, text: str) -> tuple[str, ...]:
        if known := self._known(self.expansions(text)):
            return known
        if "/" in text or ":" in text:
            for iri in self.expansions(text):
                alike = self._folded_names.get(folded(local_name(iri)), ())
                if same := tuple(other for other in alike if folded(other) == folded(iri)):
                    return same
        return self._named(self._names, str, text) or self._named(self._folded_names, folded, text)

    def _named(self, index: _Index, spelled: Callable[[str], str], text: str) -> tuple[str, ...]:
        """Where several entities have the name, those that have it only as a skos:prefLabel give way."""
        iris = index.get(name := spelled(text), ())
        if len(iris) < 2:
            return iris
        said = (axiom.bare for axiom in self._about(iris) if axiom.kind == "AnnotationAssertion")
        names = [(one[2][1], one[3][1]) for one in said if one[1][1] in (LABEL, _SHORTHAND)]
        first = {iri for iri, own in (*names, *((iri, local_name(iri)) for iri in iris)) if spelled(own) == name}
        return tuple(sorted(first)) or iris

    def _about(self, iris: Collection[str]) -> Iterator[Node]:
        return (axiom for document in self._contents.documents for axiom in document.metadata.about(iris))

    def _known(self, iris: Iterable[str]) -> tuple[str, ...]:
        return next(((iri,) for iri in iris if iri in self._contents.entities or iri in _BUILT_IN), ())

    def expansions(self, text: str, *, loosely: bool = True) -> Iterator[str]:
        """The text as an IRI, as a CURIE with the ontology's prefixes, and as an OBO identifier.

        `loosely` also takes a prefix of the ontology's in another case.
        """
        yield text
        prefix, colon, local = text.partition(":")
        if colon:
            if prefix in self._prefixes:
                yield self._prefixes[prefix] + local
            yield f"{OBO}{prefix}_{local}"
            if loosely:
                yield from (iri + local for name, iri in self._prefixes.items() if name.lower() == prefix.lower())
            yield f"{OBO}{prefix.upper()}_{local}"
        elif "_" in text:
            yield OBO + text
            yield OBO + text.upper()

    @cached_property
    def _prefixes(self) -> dict[str, str]:
        prefixes = STANDARD_PREFIXES | OBO_PREFIXES
        for document in reversed(self._contents.documents):
            prefixes |= document.prefixes
        return prefixes

    def expect(self, terms: list[str]) -> None:
        """Say which terms come next, so that the indexes need hold no other names."""
        self._expected[:] = terms

    @cached_property
    def _expected(self) -> list[str]:
        return self._contents.workspace.cached("expected terms", list)

    def _expected_names(self) -> frozenset[str]:
        """All that finding the expected terms asks the indexes for, and suggesting others for the first few."""
        terms = [term for term in self._expected if not self._known(self.expansions(unwrapped(term), loosely=False))]
        texts = list(map(unwrapped, terms))
        names = {*terms, *texts, *(local_name(iri) for text in texts for iri in self.expansions(text))}
        qualified = [word for word, is_qualified in map(_compared, texts) if is_qualified or ":" in word]
        return frozenset(
            [*map(folded, names), *(folded(slip) for word in qualified[:_SUGGESTED] for slip in slips(folded(word)))]
        )

    def prepare(self) -> None:
        """Build every index now."""
        _ = len(self._names), len(self._folded_names), len(self._synonyms)

    def _index(self, kind: str, pairs: Callable[[Wanted], Pairs]) -> _Index:
        return self._contents.workspace.cached(Part(kind), lambda: NameIndex(pairs, self._expected_names))

    @cached_property
    def _names(self) -> _Index:
        """By local name, by label in any language, and by the shorthand of an OBO relation."""

        def pairs(wanted: Wanted) -> Pairs:
            yield from ((local_name(iri), iri) for iri in filter(sieve(wanted), self._contents.entities))
            yield from self._stated(LABELS, wanted)
            for name, iri in self._stated([_SHORTHAND], wanted):
                if ("ObjectProperty", iri) in self._contents.entities[iri]:
                    yield name, iri

        return self._index("names", pairs)

    @cached_property
    def _folded_names(self) -> _Index:
        def pairs(wanted: Wanted) -> Pairs:
            names = self._names.having(wanted) if isinstance(self._names, NameIndex) else self._names
            return ((folded(name), iri) for name, iris in names.items() for iri in iris)

        return self._index("folded names", pairs)

    @cached_property
    def _synonyms(self) -> _Index:
        return self._index(
            "synonyms", lambda wanted: ((folded(name), iri) for name, iri in self._stated(_SYNONYMS, wanted))
        )

    def _stated(self, properties: Iterable[str], wanted: Wanted) -> Pairs:
        entities, found = self._contents.entities, stated(self._contents.documents, properties, sieve(wanted))
        return ((value[1], iri) for _, iri, value in found if iri in entities)

    def having_synonym(self, term: str) -> list[str]:
        """The IRIs of up to three entities that have the term as a synonym."""
        text = unwrapped(term)
        return [] if "://" in text else list(self._synonyms.get(folded(text), ())[:3])

    def near(self, term: str) -> list[str]:
        """The IRIs of up to three entities with the term as a synonym, or else with a name like it."""
        if meant := self.having_synonym(term):
            return meant
        text, is_qualified = _compared(unwrapped(term))
        word, known = folded(text), self._folded_names
        if is_qualified and len(self._contents.entities) > _MOST_COMPARED:
            names = [name for name in (word, *slips(word)) if name in known]
        else:
            names = [word] if word in known else nearest(word, known, 3)
        return list(dict.fromkeys(iri for name in names for iri in self._folded_names[name]))[:3]

    def identifier(self, iri: str) -> str:
        """The shortest way to type the IRI that is sure to mean it."""
        name = local_name(iri)
        short = [name.replace("_", ":", 1)] if iri == OBO + name else []
        short += sorted(f"{prefix}:{name}" for prefix, space in self._prefixes.items() if space + name == iri)
        entities = self._contents.entities
        for curie in short:
            if next((each for each in self.expansions(curie) if each in entities or each == iri), None) == iri:
                return curie
        return f"<{iri}>"

    def shown(self, iri: str) -> str:
        """The identifier, with a label if that says more."""
        label = best.value.text if (best := best_label(self._about([iri]))) else ""
        says_more = folded(label).replace(" ", "") not in ("", folded(local_name(iri)).replace(" ", ""))
        return self.identifier(iri) + (f" ({' '.join(label.split())})" if says_more else "")


def _compared(text: str) -> tuple[str, bool]:
    """The part of a term that is compared with names, and whether it is only the end of an IRI or a CURIE."""
    last = local_name(text)
    is_qualified = "://" in text or (":" in text and " " not in text and not last.isdigit())
    return last if is_qualified else text, is_qualified
