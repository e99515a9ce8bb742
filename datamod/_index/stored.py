"""Lists and dictionaries that lie in pages, and the nodes in them. A page is read when it is first needed."""

import json
import zlib
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from functools import cached_property
from itertools import chain
from operator import itemgetter
from typing import Any, TypeVar

from datamod._base.collector import collector_paused
from datamod._index.pages import Pages, PageWriter, text_of, utf8
from datamod._owl.grammar import LEAVES, RuleAtoms
from datamod._owl.model import Node

T = TypeVar("T")

Extent = list[int]
"""Where a collection lies: its first page, its length, and how many items a page has, exactly or on average."""


def node_of(item: list[Any]) -> Node:
    """A node from its JSON, which is an array that starts with a string. Any other array is a plain tuple."""
    kind = item[0]
    if kind in LEAVES:
        return Node(item)
    if kind == "DLSafeRule":
        return Node((kind, *[RuleAtoms(map(node_of, atoms)) for atoms in item[1:]]))
    return Node([_field(part) if type(part) is list else part for part in item])


def _field(item: list[Any]) -> tuple[Any, ...]:
    if item and type(item[0]) is str:
        return node_of(item)
    return tuple([_field(part) if type(part) is list else part for part in item])


def nodes_of(items: list[Any]) -> tuple[Node, ...]:
    return tuple(map(node_of, items))


def as_it_is(value: Any) -> Any:
    return value


def _page_count(length: int, size: int) -> int:
    return -(-length // size)


def page_of(key: str, extent: Extent) -> int:
    """The page of a dictionary that has the key, if any has."""
    first, length, size = extent
    return first + zlib.crc32(utf8(key)) % _page_count(length, size)


def write_list(writer: PageWriter, items: Sequence[object], size: int) -> Extent:
    first = len(writer.pages)
    for start in range(0, len(items), size):
        writer.add(items[start : start + size])
    return [first, len(items), size]


def write_dict(writer: PageWriter, items: Mapping[str, object], size: int) -> Extent:
    """A key's hash gives its page. Each value comes after its rank, so that the order is kept."""
    first, count = len(writer.pages), _page_count(len(items), size)
    pages: list[dict[str, object]] = [{} for _ in range(count)]
    for rank, (key, value) in enumerate(items.items()):
        pages[zlib.crc32(utf8(key)) % count][key] = (rank, value)
    for page in pages:
        writer.add(page)
    return [first, len(items), size]


class StoredList(Sequence[T]):
    def __init__(self, pages: Pages, extent: Extent, decode: Callable[[Any], T] = as_it_is) -> None:
        self._pages = pages
        self._first, self._length, self._size = extent
        self._decode = decode
        self._raw: dict[int, list[Any]] = {}
        self._items: dict[int, T] = {}

    def __reduce__(self) -> tuple[Any, ...]:
        return StoredList, (self._pages, [self._first, self._length, self._size], self._decode)

    def __len__(self) -> int:
        return self._length

    def __getitem__(self, position: Any) -> Any:
        if type(position) is not int or not 0 <= position < self._length or "_whole" in self.__dict__:
            return self._whole[position]
        if position not in self._items:
            page, place = divmod(position, self._size)
            if page not in self._raw:
                self._raw[page] = self._pages.page(self._first + page)
            self._items[position] = self._decode(self._raw[page][place])
        return self._items[position]

    def __iter__(self) -> Iterator[T]:
        return iter(self._whole)

    @cached_property
    def _whole(self) -> list[T]:
        numbers = range(self._first, self._first + _page_count(self._length, self._size))
        with collector_paused():
            return list(map(self._decode, chain.from_iterable(map(self._pages.page, numbers))))


class StoredDict(Mapping[str, T]):
    def __init__(self, pages: Pages, extent: Extent, decode: Callable[[Any], T] = as_it_is) -> None:
        self._pages = pages
        self._first, self._length, size = extent
        self._count = _page_count(self._length, size)
        self._decode = decode
        self._raw: dict[int, dict[str, Any]] = {}

    def __len__(self) -> int:
        return self._length

    def _page(self, page: int) -> dict[str, Any]:
        if page not in self._raw:
            self._raw[page] = self._pages.page(self._first + page)
        return self._raw[page]

    def _entry(self, key: object) -> Any:
        if not (self._count and isinstance(key, str)):
            return None
        return self._page(zlib.crc32(utf8(key)) % self._count).get(key)

    def __contains__(self, key: object) -> bool:
        return self._entry(key) is not None

    def __getitem__(self, key: str) -> T:
        if (entry := self._entry(key)) is None:
            raise KeyError(key)
        return self._decode(entry[1])

    def __iter__(self) -> Iterator[str]:
        return iter(self._keys)

    @cached_property
    def _keys(self) -> list[str]:
        with collector_paused():
            ranked = [(entry[0], key) for page in range(self._count) for key, entry in self._page(page).items()]
            return list(map(itemgetter(1), sorted(ranked)))

    def in_any_order(self) -> Iterable[T]:
        """All values, with no page kept."""
        pages = map(self._pages.page, range(self._first, self._first + self._count))
        return (self._decode(value) for page in pages for _, value in page.values())


def write_by_node(writer: PageWriter, items: Mapping[Node, object]) -> Extent:
    return write_dict(writer, {text_of(node): value for node, value in items.items()}, 32)


class ByNode(Mapping[Node, Any]):
    """A dictionary whose keys are stored as their JSON."""

    def __init__(self, pages: Pages, extent: Extent) -> None:
        self.by_text: StoredDict[Any] = StoredDict(pages, extent)

    def __len__(self) -> int:
        return len(self.by_text)

    def __getitem__(self, node: Node) -> Any:
        return self.by_text[text_of(node)]

    def __iter__(self) -> Iterator[Node]:
        return (node_of(json.loads(text)) for text in self.by_text)
