"""The files that an ontology was read from, as they were then."""

import os
import stat
from contextlib import suppress
from typing import NamedTuple

from datamod._owl.document import Document


class Origin(NamedTuple):
    path: str
    size: int
    modified: int
    """In nanoseconds."""
    sha256: str | None = None

    def hashed(self) -> "Origin":
        """With its hash, unless the file has been written to since."""
        if self.sha256 is None and _stamp(self.path) == (self.size, self.modified):
            return self._replace(sha256=_hash(self.path))
        return self

    def has_changed(self) -> bool:
        """Whether the file is there with other content. It is read only if its size and time leave that open."""
        stamp = _stamp(self.path)
        if stamp is None or stamp == (self.size, self.modified):
            return False
        return stamp[0] != self.size or _hash(self.path) not in (None, self.sha256)


def origin_of(document: Document) -> Origin | None:
    """None for a stream. A document from an index knows its own."""
    if document.path and (stamp := _stamp(document.path)):
        return Origin(os.path.abspath(document.path), *stamp)
    return getattr(document, "origin", None)


def _stamp(path: str) -> tuple[int, int] | None:
    with suppress(OSError, ValueError):
        if stat.S_ISREG((status := os.stat(path)).st_mode):
            return status.st_size, status.st_mtime_ns
    return None


def _hash(path: str) -> str | None:
    import hashlib

    with suppress(OSError), open(path, "rb") as stream:
        return hashlib.file_digest(stream, "sha256").hexdigest()
    return None
