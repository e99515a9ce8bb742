"""Saturations in an index. A relation is stored once for each argument by which queries look its rows up."""

from collections.abc import Iterator
from functools import cache, partial
from itertools import chain
from operator import itemgetter
from typing import Any

from datamod._compilers.table import Row
from datamod._evaluators.relations import Places, Relation, Relations, filed
from datamod._index.pages import Pages, PageWriter
from datamod._index.stored import ByNode, write_by_node
from datamod._notions.saturation import Saturation

_ROWS_A_PAGE = 64


def write_saturation(writer: PageWriter, saturation: Any) -> dict[str, Any]:
    relations = {
        predicate: _write_relation(writer, relation, int(predicate.rpartition("/")[2]))
        for predicate, relation in sorted(saturation.model.items())
        if relation.rows
    }
    return {"names": write_by_node(writer, saturation.names), "relations": relations}


def _write_relation(writer: PageWriter, relation: Relation, arity: int) -> list[tuple[int, int, int]]:
    """For each copy: the argument that decides a row's page, the first page, and the number of pages."""
    if not arity:
        return []
    rows = relation.rows
    variety = [len(set(map(itemgetter(place), rows))) for place in range(arity)]
    leads = {max(places, key=variety.__getitem__) for places in relation.indexed if places}
    copies = []
    for lead in sorted(leads, key=lambda place: (-variety[place], place)) or [variety.index(max(variety))]:
        count = min(len(rows) // _ROWS_A_PAGE + 1, variety[lead])
        pages: list[list[Row]] = [[] for _ in range(count)]
        for row in rows:
            pages[value % count if type(value := row[lead]) is int else 0].append(row)
        copies.append((lead, len(writer.pages), count))
        for page in pages:
            writer.add(list(zip(*_in_order(page), strict=True)))
    return copies


def _in_order(rows: list[Row]) -> list[Row]:
    """So that one ontology always gives the same file."""
    try:
        return sorted(rows)
    except TypeError:  # a word among the numbers
        return sorted(rows, key=repr)


def read_saturation(pages: Pages, record: dict[str, Any]) -> Saturation:
    model: Relations = {
        predicate: _StoredRelation(pages, copies, int(predicate.rpartition("/")[2])) if copies else Relation([()])
        for predicate, copies in record["relations"].items()
    }
    return Saturation(ByNode(pages, record["names"]), model)


class _Copy:
    """The rows of a relation, in pages by one argument."""

    def __init__(self, pages: Pages, lead: int, first: int, count: int) -> None:
        self._pages = pages
        self.lead = lead
        self._first = first
        self.count = count

    def rows(self, page: int) -> list[Row]:
        return list(zip(*self._pages.page(self._first + page), strict=True))


class _Index:
    """As much of a `Relation.index` as joins use. One by all places also stands for the set of rows."""

    def __init__(self, copies: list[_Copy], places: Places) -> None:
        self._places = places
        self._copy = copy = next((copy for copy in copies if copy.lead in places), copies[0])
        self._count = copy.count if copy.lead in places else 1
        self._lead = places.index(copy.lead) if copy.lead in places and len(places) > 1 else None
        """The position in a key of the value that gives the page, or None if that is the whole key."""
        self._read: dict[int, dict[Any, list[Row]]] = {}

    def get(self, key: Any, default: Any = None) -> Any:
        value = key if self._lead is None else key[self._lead]
        page = value % self._count if type(value) is int else 0
        if page not in self._read:
            self._read[page] = filed({}, self._places, self._copy.rows(page) if self._count > 1 else list(self))
        return self._read[page].get(key, default)

    def __contains__(self, key: Any) -> bool:
        is_row = len(self._places) == 1 and type(key) is tuple
        return self.get(key[0] if is_row else key) is not None

    def __iter__(self) -> Iterator[Row]:
        return chain.from_iterable(map(self._copy.rows, range(self._copy.count)))


class _StoredRelation:
    def __init__(self, pages: Pages, copies: list[list[int]], arity: int) -> None:
        self.index = cache(partial(_Index, [_Copy(pages, *copy) for copy in copies]))
        self.rows = self.index(tuple(range(arity)))
