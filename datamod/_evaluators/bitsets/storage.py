"""Relations that keep their wide arguments as sets. A set is an integer, with one bit for each element."""

from abc import ABC, abstractmethod
from collections import defaultdict, deque
from collections.abc import Collection, Iterable, Iterator, Sequence
from functools import reduce
from itertools import chain, compress, count
from operator import itemgetter, or_
from typing import Any

from datamod._compilers.table import Facts, Row
from datamod._evaluators.bitsets.layout import Layout

Key = Row
"""The arguments of a fact that are not wide."""
ALL = -1
"""The set of every element."""

_MANY_KEYS = 100
"""Fewer are quicker to try one by one than to index by their elements."""
_DIGITS = bytes.maketrans(b"01", b"\0\1")


def positions(members: int) -> Iterable[int]:
    """The bits that are set. A dense set is read as digits, and a sparse one has its bits picked off."""
    if members.bit_count() * 12 > members.bit_length() > 32:
        return compress(count(), bin(members)[:1:-1].encode().translate(_DIGITS))
    found = []
    while members:
        found.append(highest := members.bit_length() - 1)
        members ^= 1 << highest
    return found


class Elements(dict[Any, int]):
    """The set of each element alone. Asking with `[]` gives a new element the next bit."""

    def __init__(self) -> None:
        super().__init__()
        self.listed: list[Any] = []

    def __missing__(self, element: Any) -> int:
        bit = self[element] = 1 << len(self.listed)
        self.listed.append(element)
        return bit

    def within(self, members: int) -> Iterator[Any]:
        return map(self.listed.__getitem__, positions(members))


class Matrix:
    """Pairs of elements, as the set of targets of each source. A *block* is all pairs from one set to another."""

    __slots__ = ("_columns", "rows", "sources", "targets")

    def __init__(self) -> None:
        self.rows: dict[int, int] = {}
        self.sources = self.targets = 0
        self._columns: dict[int, int] | None = None

    def add(self, blocks: dict[int, int]) -> dict[int, int]:
        """Add blocks, given as the sources for each set of targets. Returns in that form the pairs that are new."""
        rows = self.rows
        before: dict[int, int] = {}
        for targets, sources in blocks.items():
            self.sources |= sources
            self.targets |= targets
            for source in positions(sources):
                row = rows.get(source, 0)
                if (grown := row | targets) != row:
                    rows[source] = grown
                    before.setdefault(source, row)
        new: dict[int, int] = defaultdict(int)
        for source, row in before.items():
            new[rows[source] ^ row] |= 1 << source
        if self._columns is not None:
            _spread(new.items(), self._columns)
        return new

    def image(self, sources: int) -> int:
        sources &= self.sources
        if sources == self.sources:
            return self.targets
        return reduce(or_, map(self.rows.__getitem__, positions(sources)), 0)

    def preimage(self, targets: int) -> int:
        targets &= self.targets
        if targets == self.targets:
            return self.sources
        if self._columns is None:
            self._columns = defaultdict(int)
            _spread(self.blocks(ALL, ALL), self._columns)
        return reduce(or_, map(self._columns.__getitem__, positions(targets)), 0)

    def blocks(self, sources: int, targets: int) -> Iterable[tuple[int, int]]:
        """The pairs between the two sets: each set of targets with its sources."""
        sources &= self.sources
        targets &= self.targets
        if targets.bit_count() * 4 < sources.bit_count():
            sources &= self.preimage(targets)
        rows = self.rows
        found: dict[int, int] = defaultdict(int)
        for source in positions(sources):
            if row := rows[source] & targets:
                found[row] |= 1 << source
        return found.items()

    def diagonal(self, among: int) -> int:
        return sum(self.rows[source] & 1 << source for source in positions(among & self.sources & self.targets))


def _spread(blocks: Iterable[tuple[int, int]], columns: dict[int, int]) -> None:
    for targets, sources in blocks:
        for target in positions(targets):
            columns[target] |= sources


class Cells(ABC):
    """The facts of one predicate. Rules add to `offered`, which counts for joins only after `commit`."""

    offered: Any

    def __init__(self, predicate: str, wide: tuple[int, ...], database: "Database") -> None:
        self.cells: dict[Key, Any] = {}
        """For each key that has facts, their wide arguments."""
        self._predicate, self._wide, self._elements = predicate, wide, database.elements
        self._filled, self._log = database.filled, database.log
        self._indexes: dict[tuple[int, ...], dict[Any, list[Key]]] = {}
        self.offered = self._nothing()

    def index(self, places: tuple[int, ...]) -> dict[Any, list[Key]]:
        """The keys by their values at some places, as `itemgetter` gives those."""
        if places not in self._indexes:
            self._indexes[places] = defaultdict(list)
            self._enter(self.cells, places)
        return self._indexes[places]

    def _enter(self, keys: Iterable[Key], places: tuple[int, ...]) -> None:
        index, part = self._indexes[places], itemgetter(*places)
        for key in keys:
            index[part(key)].append(key)

    def commit(self) -> Sequence[Any]:
        """Take in what was offered, and return what is new in it."""
        offered, self.offered = self.offered, self._nothing()
        keys = [key for key in offered if key not in self.cells] if self._indexes else ()
        for places in self._indexes:
            self._enter(keys, places)
        if offered:
            self._filled.add(self._predicate)
        self._log.append((self._predicate, newest := self._absorb(offered)))
        return newest

    def connections(self) -> list[Row]:
        """Of a binary predicate, facts that connect the same elements as all of them do."""
        return self.rows()

    @abstractmethod
    def offer(self, rows: Iterable[Row]) -> None: ...

    @abstractmethod
    def rows(self) -> list[Row]: ...

    @abstractmethod
    def _nothing(self) -> Any: ...

    @abstractmethod
    def _absorb(self, offered: Any) -> Sequence[Any]: ...


class Tuples(Cells):
    """No argument is wide. What is new is a list of keys."""

    def _nothing(self) -> dict[Key, None]:
        return {}

    def offer(self, rows: Iterable[Row]) -> None:
        self.offered.update(dict.fromkeys(rows))

    def _absorb(self, offered: dict[Key, None]) -> list[Key]:
        new = [key for key in offered if key not in self.cells]
        self.cells.update(offered)
        return new

    def rows(self) -> list[Row]:
        return list(self.cells)


class _Wide(Cells):
    """At least one argument is wide."""

    _holders: dict[int, list[Key]] | None = None
    """For each element, the keys that have it as their first wide argument. Kept from the first time that it helps."""

    def narrowed(self, keys: Collection[Key], members: int) -> Collection[Key]:
        """Those keys or, if they are fewer, all the keys that have one of the members as their first wide argument."""
        if len(keys) < _MANY_KEYS or members.bit_count() * 16 > len(keys):
            return keys
        if self._holders is None:
            self._holders = defaultdict(list)
            for key, cell in self.cells.items():
                self._hold(key, cell.sources if isinstance(cell, Matrix) else cell)
        found = list(map(self._holders.__getitem__, positions(members)))
        return dict.fromkeys(chain.from_iterable(found)) if sum(map(len, found)) < 2 * len(keys) else keys

    def _hold(self, key: Key, members: int) -> None:
        if self._holders is not None:
            for position in positions(members):
                self._holders[position].append(key)


class Sets(_Wide):
    """One argument is wide, and a cell is a set. What is new is a list of keys, each with a set."""

    def _nothing(self) -> dict[Key, int]:
        return defaultdict(int)

    def offer(self, rows: Iterable[Row]) -> None:
        (at,) = self._wide
        for row in rows:
            self.offered[row[:at] + row[at + 1 :]] |= self._elements[row[at]]

    def _absorb(self, offered: dict[Key, int]) -> list[tuple[Key, int]]:
        cells, new = self.cells, []
        for key, members in offered.items():
            known = cells.get(key, 0)
            if (grown := known | members) != known:
                cells[key] = grown
                new.append((key, grown ^ known))
        for key, members in new if self._holders is not None else ():
            self._hold(key, members)
        return new

    def rows(self) -> list[Row]:
        (at,) = self._wide
        within = self._elements.within
        return [(*key[:at], one, *key[at:]) for key, members in self.cells.items() for one in within(members)]


class Matrices(_Wide):
    """Two arguments are wide, and a cell is a `Matrix`. What is new is a list of keys, each with a block."""

    def _nothing(self) -> dict[Key, dict[int, int]]:
        return defaultdict(lambda: defaultdict(int))

    def offer(self, rows: Iterable[Row]) -> None:
        first, second = self._wide
        for row in rows:
            key = row[:first] + row[first + 1 : second] + row[second + 1 :]
            self.offered[key][self._elements[row[second]]] |= self._elements[row[first]]

    def _absorb(self, offered: dict[Key, dict[int, int]]) -> list[tuple[Key, int, int]]:
        new = []
        for key, blocks in offered.items():
            if key not in self.cells:
                self.cells[key] = Matrix()
            matrix = self.cells[key]
            known = matrix.sources
            new += [(key, sources, targets) for targets, sources in matrix.add(blocks).items()]
            self._hold(key, matrix.sources ^ known)
        return new

    def rows(self) -> list[Row]:
        first, second = self._wide
        listed, within = self._elements.listed, self._elements.within
        return [
            (*key[:first], listed[source], *key[first : second - 1], target, *key[second - 1 :])
            for key, matrix in self.cells.items()
            for source, targets in matrix.rows.items()
            for target in within(targets)
        ]

    def connections(self) -> list[Row]:
        pairs: list[Row] = []
        for matrix in self.cells.values():
            for block in matrix.blocks(ALL, ALL):
                targets, sources = (list(self._elements.within(members)) for members in block)
                pairs += [(sources[0], target) for target in targets] + [(source, targets[0]) for source in sources]
        return pairs


class Database(dict[str, Cells]):
    """The relation of each predicate, empty until it is given facts."""

    def __init__(self, layout: Layout, facts: Facts, *, is_logged: bool = False) -> None:
        super().__init__()
        self._layout = layout
        self.log: deque[tuple[str, Sequence[Any]]] = deque(maxlen=None if is_logged else 0)
        """What each commit brought."""
        self.elements = Elements()
        self.filled: set[str] = set()
        """The predicates that have facts."""
        for name, rows in facts.items():
            if rows:
                self[f"{name}/{len(rows[0])}"].offer(rows)

    def __missing__(self, predicate: str) -> Cells:
        wide = self._layout.get(predicate, ())
        relation = self[predicate] = (Tuples, Sets, Matrices)[len(wide)](predicate, wide, self)
        return relation
