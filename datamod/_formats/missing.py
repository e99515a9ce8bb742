"""What the search for each import came to, and one message on all those that are missing."""

import os
from dataclasses import dataclass, field

from datamod._base.errors import counted
from datamod._formats.catalog import CATALOG_NAME, entry_for, shown
from datamod._formats.locate import DeadEnds, Locator, is_web
from datamod._formats.project import Project


@dataclass
class ImportSearch:
    iri: str
    importer: str
    """What messages call it."""
    dead_ends: DeadEnds = field(default_factory=dict)
    namesake: tuple[str, str | None] | None = None
    """A file that is named like the import, and the other IRI that it has, if any."""
    rival: str | None = None
    """A different file that has the IRI too."""
    is_by_name: bool = False
    """Whether a file without an IRI was taken."""
    failure: str = ""

    def stale(self, folder: str) -> str:
        """A clause on the first catalog entry that leads nowhere."""
        target, catalog = next(iter(self.dead_ends.items()))
        return f"{shown(catalog, folder)} maps it to {_near(target, folder)}, which is not a file here"


def _near(path: str, folder: str) -> str:
    return path if is_web(path) else min(path, shown(path, folder), key=len)


def _some(names: list[str]) -> str:
    return " and ".join(names) if len(names) < 3 else f"{names[0]} and {len(names) - 1:,} others"


def _line(searches: list[ImportSearch], folder: str, catalog_folder: str) -> str:
    """The IRI, who imports it, and what stood in the way."""
    iri = searches[0].iri
    importers = list(dict.fromkeys(_near(search.importer, folder) for search in searches))
    reasons = [search.stale(folder) for search in searches if search.dead_ends][:1]
    reasons += [search.failure for search in searches if search.failure][:1]
    for path, other in [search.namesake for search in searches if search.namesake][:1]:
        holds = f"holds <{other}>" if other else "no ontology IRI"
        entry = entry_for(iri, path, catalog_folder)
        reasons.append(f"{shown(path, folder)} has its name, but {holds}. To take it, add {entry}")
    return f"<{iri}>, imported by {_some(importers)}{': ' * bool(reasons)}{'; '.join(reasons)}"


def message(name: str, searches: list[ImportSearch], locator: Locator, project: Project, is_error: bool) -> str:
    by_iri: dict[str, list[ImportSearch]] = {}
    for search in searches:
        by_iri.setdefault(search.iri, []).append(search)
    folder = os.path.dirname(locator.home or "")
    catalog = locator.given or os.path.join(folder, CATALOG_NAME)
    lines = [_line(by_iri[iri], folder, os.path.dirname(catalog)) for iri in sorted(by_iri)]
    them = "it" if len(lines) == 1 else "them"
    found = f"the import {lines[0]}." if len(lines) == 1 else "\n  ".join([f"{counted(len(lines), 'import')}:", *lines])
    places = [_some([_near(each.path, folder) for each in locator.catalogs])] if locator.catalogs else []
    remedies = [f"map {them} in {_near(catalog, folder) if locator.home or locator.given else 'a file for --catalog'}"]
    if project.reached:
        bound = f" (only the first {project.bound:,} files)" if project.is_too_large else ""
        places.append(f"the files under {project.reached}{bound}")
        if not project.is_too_large and not all(search.failure for search in searches):
            remedies.insert(0, f"put {them} there")
    if not locator.download and any(is_web(iri) for search in searches for iri in (search.iri, *search.dead_ends)):
        remedies.insert(0, f"fetch {them} with --download")
    tried = f"Looked in {' and '.join(places)}. " if places else ""
    last = f"--imports optional goes on without {them}, and may lose entailments."
    if not is_error:
        last = f"Going on without {them}, so entailments may be lost, and names may be given the wrong type."
    return f"{name}: cannot find {found}\n{tried}You can {', or '.join(remedies)}.\n{last}"
