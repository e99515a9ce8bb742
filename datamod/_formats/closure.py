"""Following imports: by a catalog, to a file beside the importer, through the project's folders, or to the web."""

import os
from collections import deque
from collections.abc import Callable

from datamod._base.errors import ReadError, listing, warn
from datamod._base.progress import stage
from datamod._formats.catalog import file_path
from datamod._formats.iri import is_absolute
from datamod._formats.loading import Draft, draft
from datamod._formats.locate import Locator, NotFound, are_copies, is_web
from datamod._formats.missing import ImportSearch, message
from datamod._formats.neighbours import Neighbours, is_same_name
from datamod._formats.project import Project, enclosing
from datamod._owl.document import Outcome

Skip = Callable[[str, str | None], bool]
"""Whether to leave an import out. It gets the IRI with None, and then with each path that is listed or found for it."""


class Closure:
    def __init__(self, root: Draft, locator: Locator, skip: Skip | None) -> None:
        self.drafts: list[Draft] = []
        self.imported: list[list[int]] = []
        """For each draft, the positions of those that it imports."""
        self._locator = locator
        self._skip = skip or (lambda *_: False)
        self._neighbours = Neighbours(locator)
        self._project = Project(enclosing(locator.home, root.document.iri) if locator.home else [])
        self._places: dict[str, int] = {}
        """Positions in `drafts`, by real path or URL."""
        self._asked: dict[str, int] = {}
        """The same, by the IRIs of the imports that led there."""
        self._claimed: dict[str, int] = {}
        """The same, by the IRIs that the documents give themselves."""
        self._failed: dict[str, str] = {}
        """Why each download failed, so that it is tried once."""
        self._doubts: dict[str, dict[str, None]] = {}
        """Sentences, by the advice that they share."""
        self._new: deque[tuple[int, ImportSearch]] = deque()
        self._add(root, root.document.path and os.path.realpath(root.document.path))
        self._asked |= self._claimed

    def _add(self, new: Draft, place: str | None) -> None:
        position, document = len(self.drafts), new.document
        self.drafts.append(new)
        self.imported.append([])
        self._new += ((position, ImportSearch(iri, document.name)) for iri in document.imports)
        if place:
            self._places[place] = position
        if document.path:
            self._neighbours.know(document.path, document.iris)
        if shared := next((iri for iri in document.iris if iri in self._claimed), None):
            twin = self.drafts[self._claimed[shared]].document
            if not (twin.path and document.path and are_copies([twin.path, document.path])):
                self._doubt(
                    f"{twin.name} and {document.name} both have the IRI <{shared}>, and both are read.",
                    "If they are versions of one ontology, import only one.",
                )
        for iri in document.iris:
            self._claimed.setdefault(iri, position)

    def _doubt(self, sentence: str, advice: str) -> None:
        self._doubts.setdefault(advice, {})[sentence] = None

    def follow(self, is_optional: bool) -> None:
        """Read all that can be found, and then report once. The slow ways of looking wait for the quick ones."""
        waiting: deque[tuple[int, ImportSearch]] = deque()
        failed: list[tuple[int, ImportSearch]] = []
        while self._new or waiting:
            step, later = (self._look_near, waiting) if self._new else (self._look_far, failed)
            position, search = (self._new or waiting).popleft()
            try:
                if not step(position, search):
                    later.append((position, search))
            except NotFound as failure:
                search.failure = str(failure)
                failed.append((position, search))
        missing = [(position, search) for position, search in failed if not self._link_known(position, search)]
        for position, search in missing:
            self.drafts[position].document.outcomes[search.iri] = "unread"
        for advice, sentences in self._doubts.items():
            warn(listing(list(sentences), "\n") + (" " if len(sentences) == 1 else "\n") + advice)
        if missing:
            name, searches = self.drafts[0].document.name, [search for _, search in missing]
            text = message(name, searches, self._locator, self._project, not is_optional)
            if not is_optional:
                raise ReadError(text)
            warn(text)

    def _look_near(self, position: int, search: ImportSearch) -> bool:
        importer, iri, locator = self.drafts[position].document, search.iri, self._locator
        if self._skips(position, iri, None):
            return True
        if self._take(
            position, search, locator.listed(iri, locator.folders(importer.path), search.dead_ends), "listed"
        ):
            return True
        if self._skips(position, iri, *search.dead_ends) or self._take(
            position, search, locator.named(iri, importer.path)
        ):
            return True
        # A document that seems to import itself may have been copied from the one that it means.
        if iri in self._asked and iri not in importer.iris:
            return self._link_known(position, search)
        return self._take(position, search, self._neighbours.beside(search, importer.path))

    def _look_far(self, position: int, search: ImportSearch) -> bool:
        iri, locator = search.iri, self._locator
        if self._link_known(position, search):
            return True
        if self._take(position, search, locator.listed(iri, self._project.folders, search.dead_ends), "listed"):
            return True
        if self._skips(position, iri, *search.dead_ends):
            return True
        for files in self._project.rings():
            if self._take(position, search, self._neighbours.among(files, search, self.drafts[position].document.path)):
                return True
        return locator.download and is_web(iri) and self._take(position, search, iri)

    def _skips(self, position: int, iri: str, *locations: str | None) -> bool:
        if is_skipped := any(self._skip(iri, location) for location in locations):
            self.drafts[position].document.outcomes[iri] = "skipped"
        return is_skipped

    def _take(self, position: int, search: ImportSearch, location: str | None, outcome: Outcome = "found") -> bool:
        """Read the import from there, if there is a location."""
        iri = search.iri
        if location is None or self._skips(position, iri, location):
            return location is not None
        place = location if is_web(location) else os.path.realpath(location)
        if place in self._failed:
            raise NotFound(self._failed[place])
        if place not in self._places:
            try:
                with stage(f"reading {location}"):
                    new = self._neighbours.take(location) or draft(self._locator.open(location), None, self._locator)
            except NotFound as failure:
                self._failed[place] = str(failure)
                raise
            self._add(new, place)
        target = self._places[place]
        found = self.drafts[target].document
        is_name = outcome == "listed" and is_absolute(iri) and not file_path(iri)
        if is_name and found.iri and not any(is_same_name(iri, own) for own in found.iris):
            sentence = f"a catalog maps the import <{iri}> to {found.name}, which holds <{found.iri}>."
            self._doubt(sentence, "Check the catalog.")
        if is_absolute(iri):
            self._asked.setdefault(iri, target)
        self._link(position, search, target, outcome)
        return True

    def _link_known(self, position: int, search: ImportSearch) -> bool:
        """Another import may have led to it, by another IRI or through another catalog."""
        target = self._asked.get(search.iri, self._claimed.get(search.iri))
        if target is not None:
            self._link(position, search, target, "found")
        return target is not None

    def _link(self, position: int, search: ImportSearch, target: int, outcome: Outcome) -> None:
        self.imported[position].append(target)
        self.drafts[position].document.outcomes[search.iri] = outcome
        taken = f"{self.drafts[target].document.name} is taken for the import <{search.iri}>"
        if search.dead_ends:
            stale = search.stale(os.path.dirname(self._locator.home or ""))
            self._doubt(f"{taken}, since {stale}.", "Correct the catalog, or remove what is out of date.")
        if search.failure:
            self._doubt(f"{taken}, since {search.failure}.", "To take another file, list it in a catalog.")
        if search.rival:
            self._doubt(
                f"{taken}, though {search.rival} has that IRI too.", "To take another file, list it in a catalog."
            )
        if search.is_by_name:
            self._doubt(f"{taken} because of its name.", "Give each file its ontology IRI, or list it in a catalog.")
