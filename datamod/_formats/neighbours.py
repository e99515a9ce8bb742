"""Finding an import among the files near its importer, by the IRI that each gives itself."""

import gzip
import os
import re
import warnings
import zlib
from urllib.parse import unquote

from datamod._base.errors import ReadError, warn
from datamod._base.progress import stage
from datamod._formats.loading import Draft, draft
from datamod._formats.locate import Locator, NotFound, are_copies
from datamod._formats.registry import by_extension

_HEAD = 1 << 20


def _plain(iri: str) -> str:
    return iri.rstrip("#/")


def is_same_name(first: str, second: str) -> bool:
    """Whether two IRIs differ at most in their scheme and their file extension."""
    return len({_stem(_plain(iri)).partition(":")[2] for iri in (first, second)}) == 1


def _stem(name: str) -> str:
    return os.path.splitext(name.removesuffix(".gz"))[0] if by_extension(name) else name


class Neighbours:
    def __init__(self, locator: Locator) -> None:
        self._locator = locator
        self._iris: dict[str, list[str]] = {}
        self._latest: tuple[str, Draft, list[warnings.WarningMessage]] | None = None

    def find(self, iri: str, referrer: str | None) -> str:
        """The absolute path of the file that holds the ontology."""
        segments = [unquote(segment) for segment in re.split("[/:]", _plain(iri))]
        name = segments[-1]
        files = self._files(segments, referrer)
        namesakes = [path for path in files if _stem(os.path.basename(path)) == _stem(name)]
        # A copy in Manchester syntax may lack axioms, so any other comes first.
        namesakes.sort(key=lambda path: by_extension(path) == "manchester")
        for is_exact in (True, False):
            ranked = [path for path in namesakes if (os.path.basename(path) == name) == is_exact]
            for position, path in enumerate(ranked):
                if _plain(iri) in self._identify(path, must_read=is_exact):
                    self._warn_of_rivals(iri, path, ranked[position + 1 :])
                    return path
        others = [path for path in files if by_extension(path) and _mentions(path, iri)]
        found = [path for path in others if _plain(iri) in self._identify(path, must_read=False)]
        found = [path for path in found if by_extension(path) != "manchester"] or found
        if not are_copies(found):
            raise NotFound(f"several different files have that IRI ({', '.join(found)})")
        if found:
            return found[0]
        for path in namesakes:
            if os.path.basename(path) == name:
                if self._iris[path]:
                    raise NotFound(f"{path} has its name, but holds <{self._iris[path][0]}>")
                warn(f"{path} has no ontology IRI, and is taken for the import <{iri}> because of its name.")
                return path
        raise NotFound("no catalog lists it and no neighbouring file has that IRI")

    def _warn_of_rivals(self, iri: str, taken: str, others: list[str]) -> None:
        latest = self._latest
        for path in others:
            if not are_copies([taken, path]) and _plain(iri) in self._identify(path, must_read=False):
                warn(f"{taken} is taken for the import <{iri}>, though {path} has that IRI too. A catalog can choose.")
                break
        self._latest = latest

    def take(self, path: str) -> Draft | None:
        """The file's draft if the search has just made it, which saves reading the file twice."""
        latest, self._latest = self._latest, None
        if latest is None or latest[0] != path:
            return None
        for held in latest[2]:
            warnings.warn(held.message, stacklevel=1)
        return latest[1]

    def _files(self, segments: list[str], referrer: str | None) -> list[str]:
        """Those beside the importer, in `imports`, and in the folders that the IRI's path ends with."""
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
        files.pop(os.path.abspath(referrer or ""), None)
        return list(filter(os.path.isfile, files))

    def _identify(self, path: str, must_read: bool) -> list[str]:
        """The file's ontology IRI and version IRI. The faults of a file that is not the import are nobody's concern."""
        if path not in self._iris or (must_read and not self._iris[path]):
            self._iris[path] = []
            try:
                with warnings.catch_warnings(record=True) as held, stage(f"reading {path}"):
                    warnings.simplefilter("always")
                    trial = draft(self._locator.open(path), None, self._locator if must_read else Locator())
            except ReadError:
                if must_read:
                    raise
            else:
                self._latest = (path, trial, held)
                self._iris[path] = [_plain(iri) for iri in (trial.document.iri, trial.document.version_iri) if iri]
        return self._iris[path]


def _mentions(path: str, iri: str) -> bool:
    """Whether the file's start has the IRI's last word. It is cheap, and spares most files a parse."""
    try:
        with open(path, "rb") as stream:
            head = stream.read(_HEAD)
        if head.startswith(b"\x1f\x8b"):
            with gzip.open(path) as unpacked:
                head = unpacked.read(_HEAD)
    except (OSError, EOFError, zlib.error):
        return False
    words = re.findall(rb"[A-Za-z0-9_]+", _stem(iri).encode())
    # Dropping the zero bytes makes the ASCII in UTF-16 findable.
    return not words or re.search(rb"\b%s\b" % words[-1], head.replace(b"\0", b"")) is not None
