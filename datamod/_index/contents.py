"""The contents of an ontology, from an index."""

from collections.abc import Collection, Sequence
from typing import Any

from datamod._extraction.contents import Contents
from datamod._index.documents import StoredDocument
from datamod._index.pages import Pages, PageWriter
from datamod._index.stored import StoredDict, StoredList, node_of, nodes_of, write_dict, write_list
from datamod._index.workspace import StoredParts, write_parts
from datamod._notions.workspace import Workspace
from datamod._owl.grammar import ASSERTIONS
from datamod._owl.model import Node

LAYOUT = 2
"""The version of all that is derived from the documents and is no notion's own. Raise it with any change to how that is
stored or computed: axioms' numbers, entities, labels, and the names under which terms are found."""


def write_derived(writer: PageWriter, contents: Contents) -> dict[str, Any]:
    axioms, numbers = contents.axioms, contents.numbers
    places: list[list[tuple[int, int]]] = [[] for _ in axioms]
    for which, document in enumerate(contents.documents):
        for position, axiom in enumerate(document.logical):
            places[numbers[axiom.bare]].append((which, position))
    assertions = [number for number, axiom in enumerate(axioms) if axiom[0] in ASSERTIONS]
    return {
        "places": write_list(writer, places, 128),
        "order": write_list(writer, contents.order, 256),
        "assertions": write_list(writer, assertions, 4096),
        "digest": contents.digest,
        "used": write_list(writer, contents.used, 1024),
        "entities": write_dict(writer, contents.entities, 16),
        "labels": write_dict(writer, contents.labels, 32),
        "parts": write_parts(writer, contents.workspace),
    }


class StoredContents(Contents):
    def __init__(self, documents: list[StoredDocument], pages: Pages, record: dict[str, Any]) -> None:
        self._arguments = (documents, pages, record)
        self._stated = [document.stated for document in documents]
        self._places: StoredList[Any] = StoredList(pages, record["places"])
        axioms = StoredList(pages, record["places"], self._first_stated)
        super().__init__(documents, Workspace(axioms, StoredParts(pages, record["parts"])))
        self.order = StoredList(pages, record["order"])
        self.digest = record["digest"]
        self.used = StoredList(pages, record["used"], node_of)
        self.entities = StoredDict(pages, record["entities"], nodes_of)
        self.labels = StoredDict(pages, record["labels"])
        self.workspace.cached("assertions", lambda: StoredList(pages, record["assertions"]))

    def __reduce__(self) -> tuple[Any, ...]:
        return StoredContents, self._arguments

    def _first_stated(self, places: Sequence[Sequence[int]]) -> Node:
        axiom: Node = self._stated[places[0][0]][places[0][1]]
        return axiom.bare

    def stated(self, numbers: Collection[int]) -> list[Node]:
        places = sorted(place for number in numbers for place in self._places[number])
        return list(dict.fromkeys(self._stated[which][position] for which, position in places))

    def portable(self) -> Contents:
        return self
