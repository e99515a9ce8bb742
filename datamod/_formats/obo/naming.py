"""Choosing the identifiers under which a document's IRIs are written."""

import re
from collections.abc import Iterable, Iterator

from datamod._formats.obo import tags
from datamod._formats.obo.identifiers import BUILT_IN_SPACES, URL_SCHEMES, Identifiers
from datamod._formats.validity import is_iri
from datamod._owl.model import Node
from datamod._owl.vocabulary import OBO, OBO_IN_OWL, OWL, RDFS

_LOCAL = "[A-Za-z0-9_.-]+"
_CANONICAL = re.compile(rf"{re.escape(OBO)}([A-Za-z][A-Za-z0-9_.-]*?)_(?:#({_LOCAL})|([A-Za-z0-9.-]+))")
_is_local = re.compile(_LOCAL).fullmatch
# The OWL API expands only the built-in names that it knows.
_BUILT_IN = {OWL + name: f"owl:{name}" for name in ("Thing", "Nothing", "versionInfo", "deprecated")} | {
    RDFS + name: f"rdfs:{name}" for name in ("label", "comment", "seeAlso", "isDefinedBy")
}
_TAGS = {iri: tag for tag, iri in tags.PROPERTIES.items()}


class Inexpressible(Exception):
    """OBO has no way to say it."""


class Naming:
    """Typedefs must be named first, because their xrefs change what other ids mean."""

    def __init__(self, ontology: str | None, prefixes: dict[str, str]) -> None:
        spaces = {
            prefix: namespace
            for prefix, namespace in sorted(prefixes.items())
            if _is_local(prefix)
            and prefix not in (*URL_SCHEMES, *BUILT_IN_SPACES)
            and re.fullmatch(r"[^\s!]+", namespace)
            and "://" in namespace
            and is_iri(namespace)
            and not namespace.startswith((OBO, OBO_IN_OWL))
        }
        self.identifiers = Identifiers(ontology, spaces)
        self.used_spaces: set[str] = set()
        self.shadowed: set[Node] = set()
        """The object properties that are classes too. To pronto, one id cannot be both, so the class has it."""
        self._ids: dict[str, str | None] = {}
        self._groupings: dict[str, str] = {}

    def _candidates(self, iri: str, in_header: bool = False) -> Iterator[str]:
        if iri in _BUILT_IN:
            yield _BUILT_IN[iri]
        if match := _CANONICAL.fullmatch(iri):
            yield f"{match[1]}:{match[2] or match[3]}"
        if _is_local(local := iri.removeprefix(self.identifiers.unprefixed)):
            yield local
        # The OWL API may read a clause of the header before it has read the idspaces.
        for prefix, namespace in () if in_header else self.identifiers.spaces.items():
            if iri.startswith(namespace) and _is_local(local := iri[len(namespace) :]):
                yield f"{prefix}:{local}"
        yield iri

    def _choose(self, iri: str, names: Iterable[str]) -> str | None:
        """The first of the names that stands for the IRI wherever it is written."""
        for name in names:
            prefix, colon, _ = name.partition(":")
            is_portable = (name.isascii() or prefix in URL_SCHEMES) and name.isprintable() and " " not in name
            is_portable &= prefix not in BUILT_IN_SPACES or name in _BUILT_IN.values()
            if name and is_portable and self.identifiers.iri(name) == self.identifiers.relation(name) == iri:
                if colon and prefix in self.identifiers.spaces:
                    self.used_spaces.add(prefix)
                return name
        return None

    def name_typedef(self, iri: str, shorthands: Iterable[str], xrefs: Iterable[str]) -> str | None:
        """Name it by one of its shorthands, if one of the xrefs stands for its IRI. Return that xref."""
        anchor = self._choose(iri, (xref for xref in xrefs if ":" in xref))
        for name in filter(_is_local, shorthands):
            if anchor and iri not in self._ids and not self.identifiers.is_shorthand(name):
                self.identifiers.add_typedef(name, [anchor])
                self._ids[iri] = name
                return anchor
        return None

    def allows_xrefs(self, iri: str, xrefs: list[str]) -> bool:
        """Whether a typedef's id keeps its meaning with these xrefs in the stanza."""
        name = self.id(iri)
        trial = Identifiers(self.identifiers.ontology, self.identifiers.spaces)
        trial.add_typedef(name, xrefs)
        is_as_planned = trial.is_shorthand(name) == self.identifiers.is_shorthand(name)
        return is_as_planned and trial.iri(name) == trial.relation(name) == iri

    def prefer(self, iri: str, stated: Iterable[str]) -> None:
        """Use an id that the document states for the IRI, so that reading the stanza adds no second one."""
        if iri not in self._ids and (name := self._choose(iri, stated)):
            self._ids[iri] = name

    def find(self, iri: str) -> str | None:
        if iri not in self._ids:
            self._ids[iri] = self._choose(iri, self._candidates(iri))
        return self._ids[iri]

    def id(self, iri: str, in_header: bool = False) -> str:
        name = self._choose(iri, self._candidates(iri, True)) if in_header else self.find(iri)
        if name is None:
            raise Inexpressible
        return name

    def name_groupings(self, iris: Iterable[str]) -> None:
        """Name the subsets and synonym types, alike in header and stanzas. As in ROBOT, an IRI is cut to its end."""
        names = {iri: self._choose(iri, self._candidates(iri, in_header=True)) for iri in sorted(iris)}
        taken = set(names.values())
        for iri, name in names.items():
            short = re.split("[#/]", iri)[-1]
            if (
                name in (None, iri)
                and _is_local(short)
                and not (short in taken or self.identifiers.is_shorthand(short))
            ):
                taken.add(short)
                self.identifiers.aliases[short] = iri
                self._groupings[iri] = short
            elif name:
                self._groupings[iri] = name

    def grouping(self, value: Node) -> str:
        if value[0] not in ("IRI", "AnnotationProperty") or value[1] not in self._groupings:
            raise Inexpressible
        return self._groupings[value[1]]

    def qualifier(self, iri: str, in_header: bool = False) -> str:
        """The name of the qualifier that stands for an annotation property."""
        if iri in _TAGS:
            return _TAGS[iri]
        if _is_local(local := iri.removeprefix(OBO_IN_OWL)):
            return local
        name = self.id(iri, in_header)
        is_read_as_tag = ":" not in name and not self.identifiers.is_shorthand(name)
        return iri if is_read_as_tag else name
