"""What a loaded ontology holds, shared by the ontology and the modules taken from it."""

import hashlib
import sys
from collections.abc import Collection, Iterable, Mapping, Sequence
from functools import cached_property
from itertools import chain
from typing import Any, Protocol

from datamod._base.collector import collector_paused
from datamod._compilers.inclusions import EXTREMES
from datamod._evaluators import engine_named
from datamod._extraction.origins import Origin, origin_of
from datamod._notions.workspace import Workspace
from datamod._owl.document import Document
from datamod._owl.entities import Entities
from datamod._owl.grammar import ENTITY_SORTS
from datamod._owl.labels import labels_in
from datamod._owl.model import MAX_DEPTH, Node, entities_in_order, found_among
from datamod._owl.notation import in_notation
from datamod._owl.vocabulary import OBO, local_name


def allow_nesting() -> None:
    """Compiling takes several frames for each level of an expression, more than Python allows by default."""
    sys.setrecursionlimit(max(sys.getrecursionlimit(), 20 * MAX_DEPTH))


def digest_of(lines: Iterable[str]) -> str:
    digest = hashlib.sha256()
    for line in lines:
        digest.update(f"{line}\n".encode(errors="backslashreplace"))
    return digest.hexdigest()


class OpenFile(Protocol):
    def close(self) -> None: ...

    def let_go_of(self, path: str) -> None: ...


class Contents:
    lacking: Sequence[str] = ()
    """The imports that were not read."""
    merged: Sequence[Origin] = ()
    """The files of the ontologies that were merged into this one."""
    files: Sequence[OpenFile] = ()
    """The indexes that it goes on reading."""

    def __init__(self, documents: Sequence[Document], workspace: Workspace | None = None) -> None:
        """A workspace is given where the distinct axioms of the documents are known already."""
        allow_nesting()
        self.documents = list(documents)
        """The document itself, then its imports closure."""
        self.origins = list(map(origin_of, documents))
        self.roots = self.documents[0].iris
        """Its IRIs, and those of the ontologies that were merged into it."""
        self.workspace = workspace or _workspace_of(documents)
        self.axioms = self.workspace.axioms
        """The distinct logical axioms, without annotations. An axiom's number is its position here."""

    def __reduce__(self) -> tuple[Any, ...]:
        return Contents, (self.documents,)

    def portable(self) -> "Contents":
        """As little as another machine needs to extract modules."""
        return Contents([Document(list(self.axioms), name=self.name)])

    def inherit(self, parts: Sequence["Contents"]) -> "Contents":
        """Note where the ontologies came from that this is a merger of."""
        read = {iri for part in parts for document in part.documents for iri in (document.iri, document.version_iri)}
        self.lacking = list(dict.fromkeys(iri for part in parts for iri in part.lacking if iri not in read))
        self.roots = [iri for part in parts for iri in part.roots]
        self.files = [file for part in parts for file in part.files]
        self.merged = [origin for part in parts for origin in part.sources]
        return self

    @property
    def sources(self) -> list[Origin]:
        """Each file that has a part in it."""
        return list({origin.path: origin for origin in (*self.origins, *self.merged) if origin}.values())

    @property
    def name(self) -> str:
        return self.documents[0].name

    @cached_property
    def numbers(self) -> dict[Node, int]:
        return {axiom: number for number, axiom in enumerate(self.axioms)}

    @cached_property
    def order(self) -> Sequence[int]:
        """The numbers of the axioms in an order that does not depend on the file's."""
        return sorted(range(len(self.axioms)), key=self.axioms.__getitem__)

    @cached_property
    def digest(self) -> str:
        """A hash of the logical axioms, in whatever order and format they came."""
        return digest_of(sorted(map(str, self.axioms)))

    def stated(self, numbers: Collection[int]) -> list[Node]:
        """Each of these axioms once for every set of annotations that it has in the imports closure."""
        wanted = {self.axioms[number] for number in numbers}
        stated = chain.from_iterable(document.logical for document in self.documents)
        return list(dict.fromkeys(axiom for _, axiom in found_among(stated, wanted)))

    @cached_property
    def used(self) -> Sequence[Node]:
        """The entities of the logical axioms, other than the top and bottom ones."""
        with collector_paused():
            return [name for name in entities_in_order(self.axioms) if name not in EXTREMES]

    @cached_property
    def entities(self) -> Mapping[str, tuple[Node, ...]]:
        """The entities that are used or declared, by IRI. A punned IRI has several."""
        with collector_paused():
            return Entities(self.documents, EXTREMES)

    @cached_property
    def labels(self) -> Mapping[str, str]:
        return labels_in(self.documents)

    def label(self, iri: str) -> str:
        name = local_name(iri)
        return self.labels.get(iri) or (name.replace("_", ":", 1) if iri == OBO + name else name)

    def describe(self, node: Node) -> str:
        """In DL notation with labels. An entity by itself needs no quotes."""
        text = in_notation(node, self.label)
        return text[1:-1] if node[0] in ENTITY_SORTS and text.startswith("'") else text


def _workspace_of(documents: Iterable[Document]) -> Workspace:
    engine_named("clingo")  # it is sure to be needed, and its import should not count against a time limit
    with collector_paused():
        stated = chain.from_iterable(document.logical for document in documents)
        return Workspace(list(dict.fromkeys([a[1] if a[0] == "Annotated" else a for a in stated])))
