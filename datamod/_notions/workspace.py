"""The caches that one ontology keeps for all notions."""

import hashlib
from collections.abc import Callable, Hashable, Iterable, Sequence
from threading import RLock
from typing import Any, NamedTuple, Protocol, TypeVar

from datamod._compilers.table import FACTS_VERSION, Table, irregular_datatypes
from datamod._owl.model import Node
from datamod._rules.syntax import Program

T = TypeVar("T")


class Part(NamedTuple):
    """The key of something in a workspace that an index can hold."""

    kind: str
    digest: str = ""
    """A hash of all that it depends on, beside the ontology."""

    @classmethod
    def of(cls, kind: str, program: Program, *more: str) -> "Part":
        """For what some rules derive from the compilers' facts, whatever their file is called and however it is set."""
        lines = [str(FACTS_VERSION), *more, *sorted(map(str, program.rules))]
        return cls(kind, hashlib.sha256("\n".join(lines).encode(errors="backslashreplace")).hexdigest())

    def __str__(self) -> str:
        return f"{self.kind} {self.digest}".rstrip()


class Store(Protocol):
    """Parts that were worked out earlier, as an index holds them."""

    def __contains__(self, part: Any) -> bool: ...

    def __getitem__(self, part: Any) -> Any: ...


class Workspace:
    """What has been compiled and grounded for one list of axioms. Nothing in it affects a result."""

    def __init__(self, axioms: Sequence[Node], store: Store | None = None) -> None:
        self.axioms = axioms
        self.asked: set[Hashable] = set()
        """The methods that have extracted from it before."""
        self._store: Store = store or {}
        self._cache: dict[Hashable, Any] = {}
        self._lock = RLock()

    def table(self) -> Table:
        """New numbers for the terms, so that no compilation depends on an earlier one."""
        return Table(self.axioms, self.irregular)

    def irregular(self) -> frozenset[Node]:
        return self.cached(Part("irregular"), lambda: irregular_datatypes(self.axioms))

    def holds(self, part: Part) -> bool:
        return part in self._cache or part in self._store

    def cached(self, key: Hashable, build: Callable[[], T]) -> T:
        if key not in self._cache:
            with self._lock:
                if key not in self._cache:
                    self._cache[key] = self._store[key] if key in self._store else build()
        value: T = self._cache[key]
        return value

    def parts(self) -> Iterable[tuple[Part, Any]]:
        return [(key, value) for key, value in self._cache.items() if type(key) is Part]
