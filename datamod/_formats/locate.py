"""Following an IRI to the document that it names: through a catalog, to a file or, if allowed, to the web."""

import filecmp
import os

from datamod._base.errors import ReadError
from datamod._base.output import StrPath
from datamod._formats.catalog import CATALOG_NAME, Catalog, file_path
from datamod._formats.iri import is_absolute
from datamod._formats.source import Source, open_source


class NotFound(ReadError):
    """The message is a clause that says where the search ended."""


class Mislisted(NotFound):
    """A catalog has an entry for the IRI, but that leads to no one file."""


def are_copies(paths: list[str]) -> bool:
    return all(filecmp.cmp(paths[0], path, shallow=False) for path in paths[1:])


def is_web(iri: str) -> bool:
    return iri.lower().startswith(("http://", "https://"))


class Locator:
    def __init__(self, catalog: StrPath | None = None, download: bool = False) -> None:
        self.download = download
        self.home: str | None = None
        """The root document's path. Its folder serves every document of the closure."""
        self._given = [] if catalog is None else [Catalog(os.fspath(catalog))]
        self._catalogs: dict[str, Catalog | None] = {}

    def folders(self, referrer: str | None) -> list[str]:
        return list(dict.fromkeys(os.path.dirname(path) for path in (self.home, referrer) if path))

    def listed(self, iri: str, referrer: str | None) -> str | None:
        """The path or URL that a catalog gives for an IRI in the file `referrer`, or the file that the IRI names."""
        for catalog in filter(None, [*self._given, *map(self._catalog_in, self.folders(referrer))]):
            if targets := catalog.lookup(iri):
                return self._chosen(catalog, targets)
        if not referrer:  # a downloaded document has no path, and must not pull in the user's files
            return None
        path = file_path(iri if is_absolute(iri) else "file:" + iri)
        places = [os.path.join(os.path.dirname(os.path.abspath(referrer)), path), path] if path else []
        return next(filter(os.path.isfile, places if is_absolute(iri) else places[:1]), None)

    def _chosen(self, catalog: Catalog, targets: list[str]) -> str:
        files = [path for path in map(file_path, targets) if path and os.path.isfile(path)]
        if not are_copies(files):
            raise Mislisted(
                f"{catalog.path} has only duplicate: entries for it, whose files differ ({', '.join(files)})"
            )
        if files:
            return files[0]
        if self.download and is_web(targets[0]):
            return targets[0]
        raise Mislisted(f"{catalog.path} maps it to {file_path(targets[0]) or targets[0]}, which is not a file here")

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
        if folder not in self._catalogs:
            path = os.path.join(folder, CATALOG_NAME)
            self._catalogs[folder] = Catalog(path) if os.path.isfile(path) else None
        return self._catalogs[folder]
