"""The caches that one ontology keeps for all notions."""

from collections import Counter
from collections.abc import Callable, Hashable
from threading import RLock
from typing import Any, TypeVar

from datamod._compilers.inclusions import EXTREMES
from datamod._compilers.rules import Rules
from datamod._compilers.table import Table
from datamod._notions.languages import Axioms, Symbols
from datamod._owl.grammar import ENTITY_SORTS
from datamod._owl.model import Node, entities

T = TypeVar("T")

_HIDING = ("DLSafeRule", "DisjointObjectProperties", "DisjointDataProperties")


class Workspace:
    """What has been compiled and grounded for one list of axioms. Nothing in it affects a result."""

    def __init__(self, axioms: list[Node]) -> None:
        self.table = Table(axioms)
        self.axioms = Axioms(self.table)
        self.rules = Rules(self.table)
        self.calls: Counter[Hashable] = Counter()
        self._cache: dict[Hashable, Any] = {}
        self._lock = RLock()

    @property
    def symbols(self) -> Symbols:
        return self.cached("symbols", lambda: Symbols(self.table))

    def cached(self, key: Hashable, build: Callable[[], T]) -> T:
        if key not in self._cache:
            with self._lock:
                if key not in self._cache:
                    self._cache[key] = build()
        value: T = self._cache[key]
        return value

    @property
    def entities(self) -> list[Node]:
        """The entities of the axioms. Compiling has met nearly all, so only axioms that may hide some are read."""
        met = [node for node in self.axioms.whole.met if node[0] in ENTITY_SORTS and node not in EXTREMES]
        hiding = entities(axiom for axiom in self.table.axioms if axiom[0] in _HIDING)
        return list(dict.fromkeys([*met, *sorted(hiding - EXTREMES)]))
