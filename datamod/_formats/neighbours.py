"""Finding an import among the files of a project, by the IRI that each gives itself."""

import gzip
import os
import re
import warnings
import zlib
from collections.abc import Iterable
from functools import cache

from datamod._base.errors import ReadError
from datamod._base.progress import stage
from datamod._formats.loading import Draft, draft
from datamod._formats.locate import Ambiguous, Locator, are_copies
from datamod._formats.missing import ImportSearch
from datamod._formats.project import segments_of
from datamod._formats.registry import by_extension

_HEAD = 1 << 20
_HEADER = re.compile(rb"Ontology\b|ontology:|versionIRI|data-version:|xml:base|@base|<!ENTITY")
_IMPORT = re.compile(rb"mports?\b(?:[ (:>]|rdf:resource=)++[\"<]?[^\s\"<>]++")
_AROUND = 300


def _bare(iri: str) -> str:
    return iri.rstrip("#/")


def is_same_name(first: str, second: str) -> bool:
    """Whether two IRIs differ at most in their scheme and their file extension."""
    return len({_stem(_bare(iri)).partition(":")[2] for iri in (first, second)}) == 1


def _stem(name: str) -> str:
    return os.path.splitext(name.removesuffix(".gz"))[0] if by_extension(name) else name


class Neighbours:
    def __init__(self, locator: Locator) -> None:
        self._locator = locator
        self._mentions = cache(_mentions)
        self._iris: dict[str, list[str]] = {}
        self._drafts: dict[str, tuple[Draft, list[warnings.WarningMessage]]] = {}

    def know(self, path: str, iris: list[str]) -> None:
        """Note the IRIs of a file that has been read."""
        self._iris[os.path.abspath(path)] = list(map(_bare, iris))

    def beside(self, search: ImportSearch, referrer: str | None) -> str | None:
        """The ontology's file, if it is beside the importer, in `imports`, or in the folders that its IRI ends with."""
        segments = segments_of(search.iri)
        tails = [segments[-length:-1] for length in range(2, 5)]
        below = [[], ["imports"], *(tail for tail in tails if all(re.fullmatch(r"\w[\w .-]*", part) for part in tail))]
        files: dict[str, None] = {}
        for folder in reversed(self._locator.folders(referrer)):
            for parts in below:
                place = os.path.abspath(os.path.join(folder, *parts))
                try:
                    files |= dict.fromkeys(os.path.join(place, name) for name in sorted(os.listdir(place)))
                except OSError:
                    continue
        return self.among(filter(os.path.isfile, files), search, referrer, is_near=True)

    def among(
        self, paths: Iterable[str], search: ImportSearch, referrer: str | None, is_near: bool = False
    ) -> str | None:
        """The one that holds the ontology. Near the importer, a file with its very name is presumed to be meant."""
        iri, name, own = _bare(search.iri), segments_of(search.iri)[-1], os.path.abspath(referrer or "")
        files = [path for path in paths if path != own]
        stem = _stem(name)
        namesakes = [path for path in files if stem in path and _stem(os.path.basename(path)) == stem]
        # A copy in Manchester syntax may lack axioms, so any other comes first.
        namesakes.sort(key=lambda path: by_extension(path) == "manchester")
        exact = [path for path in namesakes if os.path.basename(path) == name]
        for ranked in (exact, [path for path in namesakes if path not in exact]):
            for position, path in enumerate(ranked):
                if iri in self._identify(path, must_read=is_near and ranked is exact):
                    rivals = (other for other in ranked[position + 1 :] if not are_copies([path, other]))
                    search.rival = next((other for other in rivals if iri in self._identify(other)), None)
                    return path
        others = [
            path for path in files if path in self._iris or (by_extension(path) and self._mentions(path, iri, is_near))
        ]
        found = [path for path in others if iri in self._identify(path)]
        found = [path for path in found if by_extension(path) != "manchester"] or found
        if not are_copies(found):
            raise Ambiguous(f"several different files have that IRI ({', '.join(found)})")
        if found:
            return found[0]
        if is_near and exact and not self._iris[exact[0]]:
            search.is_by_name = True
            return exact[0]
        for path in (*exact, *namesakes):
            if not search.namesake and (self._iris[path] or path in self._drafts):
                search.namesake = (path, next(iter(self._iris[path]), None))
        return None

    def take(self, path: str) -> Draft | None:
        """The file's draft if the search has made it, which saves reading the file twice."""
        found, held = self._drafts.pop(path, (None, []))
        for warning in held:
            warnings.warn(warning.message, stacklevel=1)
        return found

    def _identify(self, path: str, must_read: bool = False) -> list[str]:
        """The file's ontology IRI and version IRI. The faults of a file that is not the import are nobody's concern."""
        if path not in self._iris or (must_read and not self._iris[path]):
            self._iris[path] = []
            try:
                with warnings.catch_warnings(record=True) as held, stage(f"reading {path}"):
                    warnings.simplefilter("always")
                    source = self._locator.open(path)
                    trial = draft(source, None, self._locator if must_read else Locator())
            except ReadError:
                if must_read:
                    raise
            else:
                if len(source.data) > _HEAD:  # at most one large draft is held
                    self._drafts.clear()
                self._drafts[path] = (trial, held)
                self.know(path, trial.document.iris)
        return self._iris[path]


def _mentions(path: str, iri: str, is_near: bool) -> bool:
    """Whether the file's start has the IRI's last word. It is cheap, and spares most files a parse."""
    try:
        with open(path, "rb") as stream:
            head = stream.read(_HEAD)
        if head.startswith(b"\x1f\x8b"):
            with gzip.open(path) as unpacked:
                head = unpacked.read(_HEAD)
    except (OSError, EOFError, zlib.error):
        return False
    is_large = len(head) == _HEAD
    head = head.replace(b"\0", b"")  # this makes the ASCII in UTF-16 findable
    words = re.findall(rb"[A-Za-z0-9_]+", _stem(iri).encode(errors="replace"))
    if not words or words[-1] not in head:
        return not words
    head = _IMPORT.sub(b"", head)
    if is_large and not is_near:  # a project may have mirrors of huge ontologies, which mention many others
        head = b" ".join(head[max(at.start() - _AROUND, 0) : at.end() + _AROUND] for at in _HEADER.finditer(head))
    return re.search(rb"\b%s\b" % words[-1], head) is not None
