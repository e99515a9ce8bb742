"""The folders of the project that an ontology file belongs to, and the files in them."""

import os
import re
from collections.abc import Iterator
from itertools import takewhile
from operator import eq
from pathlib import Path
from urllib.parse import unquote

from datamod._formats.catalog import CATALOG_NAME

MAX_LEVELS = 6
"""How far above the main file its project's top folder may be."""
MAX_ENTRIES = 20_000
"""How many files and folders a search looks at."""

_REPOSITORIES = (".git", ".hg", ".svn")
_SIGNS = (".gitignore", ".github", "README.md", "README.rst", "README.txt", "README", "LICENSE", "LICENSE.md")
_FOREIGN = frozenset({"node_modules", "site-packages", "__pycache__"})


def segments_of(iri: str) -> list[str]:
    return [unquote(segment) for segment in re.split("[/:]", iri.rstrip("#/"))]


def enclosing(path: str, iri: str | None) -> list[str]:
    """The file's folder, and those above it up to the top of its project.

    The top is that of the repository. Without one it is the highest folder that has a catalog, that is the first to
    have a README or the like, or below which the folders follow the ontology's IRI.
    """
    own = Path(os.path.abspath(path)).parent
    home = Path(os.path.expanduser("~"))
    folders = [own, *(one for one in own.parents[:MAX_LEVELS] if one != one.parent and not home.is_relative_to(one))]

    def having(*names: str) -> list[int]:
        return [level for level, one in enumerate(folders) if any(os.path.exists(one / name) for name in names)]

    segments, names = segments_of(iri or "")[:2:-1], [one.name for one in folders]
    following = max(sum(takewhile(bool, map(eq, names, segments[skipped:]))) for skipped in (0, 1))
    tops = having(*_REPOSITORIES)[:1] or [following, *having(CATALOG_NAME), *having(*_SIGNS)[:1]]
    return list(map(str, folders[: max(tops) + 1]))


class Project:
    def __init__(self, folders: list[str]) -> None:
        """Each of the folders is inside the next."""
        self.folders = folders
        self.reached: str | None = None
        """The outermost folder that a search has come to."""
        self._rings: list[list[str]] = []
        self._entries = 0
        self.bound = MAX_ENTRIES

    @property
    def is_too_large(self) -> bool:
        return self._entries > self.bound

    def rings(self) -> Iterator[list[str]]:
        """For each folder, the files at any depth in it that are not in the folder before."""
        for level, folder in enumerate(self.folders):
            if level == len(self._rings):
                if self.is_too_large:
                    return
                self._rings.append(self._files(folder))
                self.reached = folder
            yield self._rings[level]

    def _files(self, top: str) -> list[str]:
        """The shallowest first. Hidden folders, and links to folders, are passed over."""
        files, pending = [], [top]
        for folder in pending:  # the list grows meanwhile
            try:
                with os.scandir(folder) as listing:
                    entries = sorted(listing, key=lambda entry: entry.name)
                self._entries += len(entries)
                for entry in entries:
                    if entry.name.startswith(".") or entry.name in _FOREIGN or entry.path in self.folders:
                        continue
                    if entry.is_dir(follow_symlinks=False):
                        pending.append(entry.path)
                    elif os.path.isfile(entry.path):
                        files.append(entry.path)
            except OSError:
                continue
            if self.is_too_large:
                break
        return files
