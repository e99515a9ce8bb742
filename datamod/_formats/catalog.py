"""OASIS XML catalogs, with which Protégé and ROBOT map the IRIs of imports to files (XML Catalogs 1.1, §7)."""

import os
from collections import defaultdict
from typing import NamedTuple

from datamod._base.errors import ReadError, warn
from datamod._formats.iri import resolve
from datamod._formats.source import open_source
from datamod._formats.xml_output import escape_attribute
from datamod._owl.vocabulary import XML

CATALOG_NAME = "catalog-v001.xml"

_ATTRIBUTES = {
    "uri": ("name", "uri"),
    "rewriteURI": ("uriStartString", "rewritePrefix"),
    "uriSuffix": ("uriSuffix", "uri"),
    "delegateURI": ("uriStartString", "catalog"),
    "system": ("systemId", "uri"),
    "rewriteSystem": ("systemIdStartString", "rewritePrefix"),
    "systemSuffix": ("systemIdSuffix", "uri"),
    "delegateSystem": ("systemIdStartString", "catalog"),
    "nextCatalog": ("catalog", "catalog"),
}
"""For each kind of entry, the attribute that is matched and the one that is its target."""
_FOR_URIS = ("uri", "rewriteURI", "uriSuffix", "delegateURI")
_FOR_SYSTEM_IDS = ("system", "rewriteSystem", "systemSuffix", "delegateSystem")
_DUPLICATE = "duplicate:"
"""Protégé's mark on the entries for an IRI that several files have."""


class _Entry(NamedTuple):
    key: str
    target: str


_Entries = defaultdict[str, list[_Entry]]


class Catalog:
    def __init__(self, path: str, is_named: bool = False) -> None:
        """A catalog that cannot be read is passed over (§8), unless the user has named it."""
        self.path = path
        self._first = _read(path) if is_named else _read_if_possible(path)
        self._files = {os.path.realpath(path): self._first}
        self._answers: dict[str, list[str]] = {}

    def lookup(self, iri: str) -> list[str]:
        """The absolute IRI that the catalog gives in place of this one, or else all that it marks as duplicates."""
        if iri not in self._answers:
            self._answers[iri] = (
                self._search(iri, _FOR_URIS)[:1]
                or self._search(iri, _FOR_SYSTEM_IDS)[:1]
                or self._search(_DUPLICATE + iri, _FOR_URIS)
            )
        return self._answers[iri]

    def _search(self, iri: str, kinds: tuple[str, ...]) -> list[str]:
        key, is_duplicate = _normalised(iri), iri.startswith(_DUPLICATE)
        pending: list[str] = []
        seen = {id(self._first)}
        entries: _Entries | None = self._first
        while entries is not None:
            exact, rewrites, suffixes, delegates = (entries[kind] for kind in kinds)
            if targets := list(dict.fromkeys(entry.target for entry in exact if entry.key == key)):
                if len(targets) > 1 and not is_duplicate:
                    first, second = (file_path(target) or target for target in targets[:2])
                    warn(f"{self.path}: <{iri}> is mapped to {first}, which counts, and to {second}. Remove one entry.")
                return targets
            if not is_duplicate:
                for entry in _longest_first(rewrites):
                    if key.startswith(entry.key):
                        return [entry.target + key[len(entry.key) :]]
                for entry in _longest_first(suffixes):
                    if key.endswith(entry.key):
                        return [entry.target]
            # A delegation replaces all the catalogs that were still to come.
            delegated = [entry.target for entry in _longest_first(delegates) if key.startswith(entry.key)]
            pending = delegated or [entry.target for entry in entries["nextCatalog"]] + pending
            entries = self._next(pending, seen)
        return []

    def _next(self, pending: list[str], seen: set[int]) -> _Entries | None:
        while pending:
            target = pending.pop(0)
            path = file_path(target)
            key = os.path.realpath(path) if path else target
            if key not in self._files:
                if path and os.path.isfile(path):
                    self._files[key] = _read_if_possible(path)
                else:
                    self._files[key] = defaultdict(list)
                    warn(f"{self.path}: went on without the catalog {path or target}, which is not a file here.")
            if id(self._files[key]) not in seen:
                seen.add(id(self._files[key]))
                return self._files[key]
        return None


def _longest_first(entries: list[_Entry]) -> list[_Entry]:
    return sorted(entries, key=lambda entry: -len(entry.key))


def _normalised(iri: str) -> str:
    """With the characters that no URI may have escaped (§6.3)."""
    from urllib.parse import quote

    return quote(iri, safe="%/:?#[]@!$&'()*+,;=", errors="surrogatepass")


def _read_if_possible(path: str) -> _Entries:
    try:
        return _read(path)
    except ReadError as error:
        warn(f"went on without a catalog that cannot be read: {error}")
        return defaultdict(list)


def _read(path: str) -> _Entries:
    from xml.parsers import expat

    from datamod._formats.xml_input import expand_entities, malformed

    source = open_source(os.path.abspath(path) if path == "-" else path)
    entries: _Entries = defaultdict(list)
    bases: list[str | None] = [source.base]  # None inside an element of another vocabulary, which is ignored
    ours = {""}

    def start(name: str, attributes: dict[str, str]) -> None:
        namespace, _, tag = name.rpartition(" ")
        if len(bases) == 1:
            if tag != "catalog":
                raise ReadError(f"{path}: not an XML catalog. Name a file like Protégé's {CATALOG_NAME}.")
            ours.add(namespace)
        if bases[-1] is None or namespace not in ours:
            bases.append(None)
            return
        base = resolve(bases[-1], attributes.get(f"{XML} base", ""))
        bases.append(base)
        if tag in _ATTRIBUTES:
            if lacking := [name for name in _ATTRIBUTES[tag] if name not in attributes]:
                warn(f"{path}, line {parser.CurrentLineNumber}: skipped a {tag} entry. Give it a {lacking[0]}.")
                return
            key, target = (attributes[name] for name in _ATTRIBUTES[tag])
            entries[tag].append(_Entry(_normalised(key), resolve(base, target.replace("\\", "/"))))

    parser = expat.ParserCreate(namespace_separator=" ")
    parser.StartElementHandler = start
    parser.EndElementHandler = lambda _: bases.pop()
    try:
        parser.Parse(expand_entities(source), True)
    except expat.ExpatError as error:
        raise malformed(source, error) from None
    return entries


def entry_for(iri: str, path: str, folder: str) -> str:
    """The line that maps the IRI to the file, for a catalog in the folder."""
    from urllib.parse import quote

    target = quote(shown(path, folder).replace(os.sep, "/"), errors="surrogateescape")
    return f'<uri name="{escape_attribute(iri)}" uri="{target}"/>'


def shown(path: str, folder: str) -> str:
    """The path as seen from the folder."""
    try:
        return os.path.relpath(path, folder or os.curdir)
    except ValueError:  # on another drive
        return path


def file_path(iri: str) -> str | None:
    """The path that a `file:` IRI names on this machine."""
    from urllib.parse import unquote

    if iri[:5].lower() != "file:":
        return None
    path = iri[5:]
    if path.startswith("//"):
        host, slash, rest = path[2:].partition("/")
        if host not in ("", "localhost"):
            return None
        path = slash + rest
    path = unquote(path, errors="surrogateescape")
    return path[1:] if os.name == "nt" and path[2:3] == ":" else path
