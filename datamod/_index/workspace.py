"""A workspace that finds in an index what another would have to compute."""

from collections.abc import Callable, Hashable, Iterator, Sequence
from itertools import chain, islice
from typing import Any, NamedTuple, TypeVar

from datamod._compilers.table import Table
from datamod._index.ground import StoredFastPath, write_ground
from datamod._index.pages import Pages, PageWriter
from datamod._index.saturations import read_saturation, write_saturation
from datamod._index.stored import ByNode, StoredDict, StoredList, node_of, write_by_node, write_dict, write_list
from datamod._notions.workspace import Part, Workspace
from datamod._owl.model import Node

T = TypeVar("T")


class _Codec(NamedTuple):
    write: Callable[[PageWriter, Any], Any]
    """Gives the record from which `read` makes the value again."""
    read: Callable[[Pages, Any], Any]


def _write_core(writer: PageWriter, core: Any) -> int:
    return writer.add(core and [sorted(core[0]), list(map(sorted, core[1]))])


def _read_core(pages: Pages, page: int) -> Any:
    core = pages.page(page)
    return core and (frozenset(core[0]), list(map(frozenset, core[1])))


_SET = _Codec(lambda writer, items: writer.add(sorted(items)), lambda pages, page: frozenset(pages.page(page)))
_NAMES = _Codec(lambda writer, items: write_dict(writer, items, 32), lambda pages, at: StoredDict(pages, at, tuple))
_CODECS = {
    "ground": _Codec(write_ground, StoredFastPath),
    "core": _Codec(_write_core, _read_core),
    "saturation": _Codec(write_saturation, read_saturation),
    "outside": _SET,
    "names": _NAMES,
    "folded names": _NAMES,
    "synonyms": _NAMES,
    "deprecated": _SET,
    "heirs": _Codec(lambda writer, items: write_dict(writer, items, 32), StoredDict),
}
"""By the kind of a `Part`."""


def write_workspace(writer: PageWriter, workspace: Workspace, structural: int) -> dict[str, Any]:
    """`structural` is how many numbers were given out for the structure of the axioms, which was compiled first."""
    table = workspace.table
    return {
        "terms": write_list(writer, list(table.nodes)[len(table.axioms) :], 64),
        "numbers": write_by_node(writer, table.numbers),
        "structural": structural,
        "irregular": sorted(table.irregular),
        "parts": {str(part): _CODECS[part.kind].write(writer, value) for part, value in workspace.parts()},
    }


class _Nodes(Sequence[Node]):
    """The axioms, as many stored terms as are in force, and then those that have been numbered since."""

    def __init__(self, axioms: Sequence[Node], terms: Sequence[Node], stored: int) -> None:
        self._axioms = axioms
        self._terms = terms
        self.stored = stored
        self.added: list[Node] = []
        self.append = self.added.append

    def __len__(self) -> int:
        return self.stored + len(self.added)

    def __getitem__(self, number: Any) -> Any:
        if number >= self.stored:
            return self.added[number - self.stored]
        return self._axioms[number] if number < len(self._axioms) else self._terms[number - len(self._axioms)]

    def __iter__(self) -> Iterator[Node]:
        return chain(islice(chain(self._axioms, self._terms), self.stored), self.added)


class _StoredTable(Table):
    """It gives each node the number that it would get if the ontology had been read from its source."""

    def __init__(self, pages: Pages, record: dict[str, Any], axioms: Sequence[Node]) -> None:
        super().__init__(())
        self.axioms = axioms
        self.irregular = frozenset(map(node_of, record["irregular"]))
        self._stored = ByNode(pages, record["numbers"])
        self._nodes = _Nodes(axioms, StoredList(pages, record["terms"], node_of), record["structural"])
        self.nodes = self._nodes  # type: ignore[assignment]

    def number(self, node: Node) -> int:
        if node not in self.numbers and (found := self._stored.get(node)) is not None and found < self._nodes.stored:
            self.numbers[node] = found
        return super().number(node)

    def adopt(self) -> bool:
        """Take on the numbers that compiling for a calculus gave out, unless they have gone to other nodes."""
        everything = len(self.axioms) + len(self._stored)
        with self.lock:
            if not self._nodes.added:
                self._nodes.stored = everything
        return self._nodes.stored == everything


class StoredWorkspace(Workspace):
    table: _StoredTable

    def __init__(self, pages: Pages, record: dict[str, Any], axioms: Sequence[Node]) -> None:
        super().__init__(axioms, _StoredTable(pages, record, axioms))
        self._pages = pages
        self._records: dict[str, Any] = record["parts"]

    def is_stored(self, part: Part) -> bool:
        return str(part) in self._records

    def has_stored_numbers(self) -> bool:
        return self.table.adopt()

    def cached(self, key: Hashable, build: Callable[[], T]) -> T:
        if key not in self._cache and type(key) is Part and self.is_stored(key):
            codec, record = _CODECS[key.kind], self._records[str(key)]
            value: T = super().cached(key, lambda: codec.read(self._pages, record))
            return value
        return super().cached(key, build)
