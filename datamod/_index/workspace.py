"""The parts of a workspace in an index."""

from collections.abc import Callable
from typing import Any, NamedTuple

from datamod._index.ground import StoredPath, write_ground
from datamod._index.pages import Pages, PageWriter
from datamod._index.saturations import read_saturation, write_saturation
from datamod._index.stored import StoredDict, nodes_of, write_dict
from datamod._notions.workspace import Part, Workspace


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
    "ground": _Codec(write_ground, StoredPath),
    "core": _Codec(_write_core, _read_core),
    "saturation": _Codec(write_saturation, read_saturation),
    "outside": _SET,
    "irregular": _Codec(lambda _, names: sorted(names), lambda _, names: frozenset(nodes_of(names))),
    "names": _NAMES,
    "folded names": _NAMES,
    "synonyms": _NAMES,
    "deprecated": _SET,
    "heirs": _Codec(lambda writer, items: write_dict(writer, items, 32), StoredDict),
}
"""By the kind of a `Part`."""


def write_parts(writer: PageWriter, workspace: Workspace) -> dict[str, Any]:
    workspace.irregular()
    return {str(part): _CODECS[part.kind].write(writer, value) for part, value in workspace.parts()}


class StoredParts:
    def __init__(self, pages: Pages, records: dict[str, Any]) -> None:
        self._pages = pages
        self._records = records

    def __contains__(self, part: object) -> bool:
        return type(part) is Part and str(part) in self._records

    def __getitem__(self, part: Part) -> Any:
        return _CODECS[part.kind].read(self._pages, self._records[str(part)])
