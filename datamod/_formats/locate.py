"""Following an IRI to the document that it names: through a catalog, to a file or, if allowed, to the web."""

import filecmp
import os
from collections.abc import Iterable
from itertools import chain

from datamod._base.errors import ReadError
from datamod._base.output import StrPath
from datamod._formats.catalog import CATALOG_NAME, Catalog, file_path
from datamod._formats.iri import is_absolute
from datamod._formats.source import Source, open_source

DeadEnds = dict[str, str]
"""The targets of catalog entries that are no files here, each with its catalog."""


class NotFound(ReadError):
    """The message is a clause that says where the search ended."""


class Ambiguous(NotFound):
    """Several different files may be meant."""


def are_copies(paths: list[str]) -> bool:
    return all(filecmp.cmp(paths[0], path, shallow=False) for path in paths[1:])


def is_web(iri: str) -> bool:
    return iri.lower().startswith(("http://", "https://"))


class Locator:
    def __init__(self, catalog: StrPath | None = None, download: bool = False) -> None:
        self.download = download
        self.home: str | None = None
        """The root document's path. Its folder serves every document of the closure."""
        self.given = None if catalog is None else os.fspath(catalog)
        self._given = [] if self.given is None else [Catalog(self.given, is_named=True)]
        self._catalogs: dict[str, Catalog | None] = {}

    @property
    def catalogs(self) -> list[Catalog]:
        """Those that have been opened."""
        return [*self._given, *filter(None, self._catalogs.values())]

    def folders(self, referrer: str | None) -> list[str]:
        return list(dict.fromkeys(os.path.dirname(path) for path in (self.home, referrer) if path))

    def listed(self, iri: str, folders: Iterable[str], dead_ends: DeadEnds) -> str | None:
        """The path or URL that the given catalog, or else that in one of the folders, has for an IRI."""
        for catalog in filter(None, chain(self._given, map(self._catalog_in, folders))):
            targets = catalog.lookup(iri)
            files = [path for path in map(file_path, targets) if path and os.path.isfile(path)]
            if not are_copies(files):
                raise Ambiguous(
                    f"{catalog.path} has only duplicate: entries for it, whose files differ ({', '.join(files)})"
                )
            if files or (targets and self.download and is_web(targets[0])):
                return (files or targets)[0]
            if targets:
                dead_ends.setdefault(file_path(targets[0]) or targets[0], catalog.path)
        return None

    def named(self, iri: str, referrer: str | None) -> str | None:
        """The file that an IRI in the file `referrer` is the address of."""
        if not referrer:  # a downloaded document has no path, and must not pull in the user's files
            return None
        path = file_path(iri if is_absolute(iri) else "file:" + iri)
        places = [os.path.join(os.path.dirname(os.path.abspath(referrer)), path), path] if path else []
        return next(filter(os.path.isfile, places if is_absolute(iri) else places[:1]), None)

    def open(self, location: str) -> Source:
        """The content of an absolute path or of a URL."""
        if not is_web(location):
            return open_source(location)
        from datamod._formats.download import download

        try:
            return download(location)
        except ReadError as error:
            raise NotFound(str(error).rstrip(".")) from None

    def _catalog_in(self, folder: str) -> Catalog | None:
        path = os.path.join(folder, CATALOG_NAME)
        if (key := os.path.abspath(path)) not in self._catalogs:
            self._catalogs[key] = Catalog(path) if os.path.isfile(path) else None
        return self._catalogs[key]
