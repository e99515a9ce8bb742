"""From OBO's identifiers to IRIs (OBO 1.4 Syntax and Semantics §5.0.2 and §5.9)."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field

from datamod._owl.vocabulary import OBO, OWL, RDF, RDFS, XSD

URL_SCHEMES = ("http", "https", "ftp", "urn")
BUILT_IN_SPACES = {"owl": OWL, "rdf": RDF, "rdfs": RDFS, "xsd": XSD}

# The OWL API encodes a local id as a form value. It turns each character beyond ASCII into '?', which we keep instead.
_UNSAFE = re.compile(r"[^A-Za-z0-9_.*\x80-\U0010ffff-]")
_ILLEGAL = re.compile(r"[\x00-\x20<>]")


def _percent(match: re.Match[str]) -> str:
    return f"%{ord(match[0]):02X}"


def as_iri(text: str) -> str:
    """The text without the characters that would end an IRI in other syntaxes."""
    return _ILLEGAL.sub(_percent, text)


def ontology_iri(ontology: str) -> str:
    return as_iri(ontology if ":" in ontology else f"{OBO}{ontology}.owl")


def version_iri(ontology: str, version: str) -> str:
    is_iri = version.partition(":")[0] in URL_SCHEMES
    return as_iri(version if is_iri else f"{OBO}{ontology}/{version}/{ontology}.owl")


@dataclass
class Identifiers:
    """What the identifiers of one document mean."""

    ontology: str | None = None
    spaces: dict[str, str] = field(default_factory=dict)
    """The namespaces that `idspace` gives to prefixes."""
    aliases: dict[str, str] = field(default_factory=dict)
    """The IRIs of the subsets and synonym types that go by a short name although they are in another namespace."""
    _shorthands: dict[str, str] = field(default_factory=dict)
    _relations: dict[str, str] = field(default_factory=dict)

    @property
    def unprefixed(self) -> str:
        """The namespace of ids without a prefix."""
        return as_iri(f"{OBO}{self.ontology or 'TEMP'}#")

    def add_typedef(self, name: str, xrefs: Sequence[str]) -> None:
        """Let a typedef's xrefs say what its id stands for (§5.9.3), with the OWL API's order of preference."""
        others = [xref for xref in xrefs if xref and xref != name]
        if others and ":" not in name:
            self._shorthands[name] = next((x for x in reversed(others) if x.startswith(("RO", "BFO"))), others[0])
        if from_ro := next((xref for xref in xrefs if xref.startswith("RO:")), None):
            self._relations[name] = from_ro

    def is_shorthand(self, name: str) -> bool:
        return name in self._shorthands

    def iri(self, name: str, unprefixed: str | None = None) -> str:
        name = self._shorthands.get(name, name)
        prefix, colon, local = name.partition(":")
        if not colon:
            namespace, local = unprefixed or self.unprefixed, name
        elif prefix in URL_SCHEMES:
            return as_iri(name)
        elif known := BUILT_IN_SPACES.get(prefix) or self.spaces.get(prefix):
            namespace = known
        else:
            namespace = f"{OBO}{prefix if prefix.isalnum() else as_iri(prefix)}{'_#' if '_' in local else '_'}"
        return namespace + (local if local.isalnum() else _UNSAFE.sub(_percent, local))

    def relation(self, name: str) -> str:
        """The IRI of an id that stands in the place of a property."""
        return self.iri(self._relations.get(name, name))

    def grouping(self, name: str) -> str:
        """The IRI of a subset or a synonym type."""
        return self.aliases.get(name) or self.relation(name)
