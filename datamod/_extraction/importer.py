"""A source together with the ontology that is to import from it."""

import os
from collections import ChainMap
from collections.abc import Collection, Iterable, Iterator, Mapping
from functools import cache, cached_property
from typing import Any

from datamod._base.collector import collector_paused
from datamod._base.errors import DatamodError
from datamod._extraction.contents import Contents
from datamod._extraction.copies import copied, releases_of
from datamod._extraction.notes import Kind, Note
from datamod._formats.anonymous import keep_apart
from datamod._notions.encoding import Encoding, shipped
from datamod._notions.goals import GoalNotion
from datamod._notions.job import Job
from datamod._notions.languages import Scope
from datamod._notions.minimal import MinimalNotion
from datamod._notions.notion import Notion
from datamod._notions.workspace import Workspace
from datamod._owl.document import Document
from datamod._owl.model import NOTHING, THING, Node, found_among

_MOST_NAMED = 10
_REPLACED = "the module itself"


class Outsiders:
    """Tells the imports that are not the importer's own: a source, and the import that is being made or checked."""

    def __init__(self, source: Contents, replaced: Iterable[str], endings: tuple[str, ...] = ()) -> None:
        """The latter is known by paths, IRIs and the `endings` of IRIs."""
        self._endings = endings
        imported = {origin.path for origin in source.origins[1:] if origin}
        paths = [origin.path for origin in source.sources if origin.path not in imported]
        self._roles = dict.fromkeys(map(_key, [*paths, *source.roots, *releases_of(source.documents[0])]), "a source")
        self._roles |= dict.fromkeys(map(_key, replaced), _REPLACED)
        self.left_out: dict[str, str] = {}
        """What each import that has been told is."""

    def has(self, iri: str, *others: str | None) -> bool:
        """Whether an import is one, by its IRI or by the path or another IRI of its document."""
        roles = [self._roles.get(_key(name)) for name in (iri, *others) if name]
        if role := next(filter(None, roles), _REPLACED if iri.endswith(self._endings) else None):
            self.left_out[iri] = role
        return role is not None

    def guess(self, source: Contents, importer: Contents) -> None:
        """Where nothing names the import in question, take one for it that is called so and comes from the source."""
        for document in importer.documents[1:]:
            if document.iri and "import" in document.iri.rpartition("/")[2].lower():
                own = {axiom.bare for axiom in document.logical}
                if len(own.intersection(source.axioms)) > len(own) / 2:
                    self._roles[document.iri] = _REPLACED

    def without(self, importer: Contents) -> list[Document]:
        """The importer's documents, but for the outsiders and what only they import."""
        root, *imported = importer.documents
        if root.path and self._roles.get(_key(root.path)) == "a source":
            raise DatamodError(
                f"{root.name} is both the importer and a source. Name the ontology that imports from it."
            )
        paths = [origin and origin.path for origin in importer.origins[1:]]
        inside = [
            one for one, path in zip(imported, paths, strict=True) if not self.has(one.iri or one.name, path, *one.iris)
        ]
        wanted = {iri for document in importer.documents for iri in document.imports}
        kept = [root, *(document for document in inside if wanted.isdisjoint(document.iris))]  # a catalog led to these
        for document in kept:
            kept += [other for other in inside if other not in kept and set(other.iris) & set(document.imports)]
        return [document for document in importer.documents if document in kept]


def _key(name: str) -> str:
    return name if "://" in name or name.startswith("urn:") else os.path.realpath(name)


class Joined(Contents):
    """The source's axioms under their own numbers, and then those that only the importer has."""

    def __init__(self, source: Contents, importer: Contents, outsiders: Outsiders) -> None:
        self._arguments = source, importer, outsiders
        documents = list(map(copied, outsiders.without(importer)))
        for document in documents:
            keep_apart(document, "importer-")
        self.source, self.importer = source, Contents(documents)
        with collector_paused():
            shared = {axiom: number for number, axiom in found_among(source.axioms, set(self.importer.axioms))}
            axioms = [*source.axioms, *(axiom for axiom in self.importer.axioms if axiom not in shared)]
        super().__init__([*source.documents, *documents], Workspace(axioms))
        self.given = frozenset([*shared.values(), *range(len(source.axioms), len(axioms))])
        wanted = {iri for document in documents for iri in document.imports}
        unread = (iri for iri in importer.lacking if iri in wanted and not outsiders.has(iri))
        self.lacking = list(dict.fromkeys([*source.lacking, *unread]))
        self.iri = next((iri for iri, role in outsiders.left_out.items() if role == _REPLACED), None)
        """That by which the importer imports the module, if it does."""
        left_out = " and ".join(f"<{iri}>, which is {role}" for iri, role in outsiders.left_out.items())
        text = f"{self.importer.name} was read without its import of {left_out}."
        self.notes = [Note(Kind.IMPORTER, text)] * bool(left_out)

    def __reduce__(self) -> tuple[Any, ...]:
        return Joined, self._arguments

    @cached_property
    def labels(self) -> Mapping[str, str]:
        return ChainMap(self.importer.labels, self.source.labels)  # type: ignore[arg-type]


@cache
def _emptiness() -> MinimalNotion:
    full = GoalNotion(shipped("searches/unsatisfiable.lp"), "unsatisfiable")
    return MinimalNotion(Encoding(full.encoding.file), full.name, None, full)


def newly_empty(notion: Notion | None, job: Job, scope: Scope) -> set[Node]:
    """The seeds that are unsatisfiable, but not by the given axioms alone. If ⊤ is among them, it stands for all.

    A notion that has just listed the proofs of those in this scope need not do so again.
    """
    asking = _emptiness()
    rules = set(map(str, asking.full.encoding.program.rules))
    if isinstance(notion, MinimalNotion) and rules <= set(map(str, notion.full.encoding.program.rules)):
        asking = notion
    proofs = asking.proofs(job, scope)
    assert proofs.table is not None
    goals = [tuple(map(proofs.table.get, goal[1:])) for goal in proofs.goals]
    empty = {goal[0] for goal in goals if goal[1:] == (NOTHING,) and goal[0]} | job.emptied
    return {THING} if THING in empty else empty & {name for name in job.signature.names if name.kind == "Class"}


def emptiness_notes(contents: Joined, empty: Collection[Node], *, is_kept: bool) -> Iterator[Note]:
    importer, source = contents.importer.name, contents.source.name
    ending = " The module keeps the axioms behind that, so your reasoner will show it." * is_kept
    if THING in empty:
        yield Note(Kind.UNSATISFIABLE, f"{importer} becomes inconsistent with {source}.{ending}")
    elif empty:
        names = sorted(f"'{contents.describe(name)}'" for name in empty)
        listed = ", ".join(names[:_MOST_NAMED]) + f" and {len(names) - _MOST_NAMED:,} more" * (len(names) > _MOST_NAMED)
        subject = (
            f"1 class of {importer} becomes" if len(names) == 1 else f"{len(names):,} classes of {importer} become"
        )
        yield Note(Kind.UNSATISFIABLE, f"{subject} unsatisfiable with {source}: {listed}.{ending}")
