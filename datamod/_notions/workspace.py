"""The caches that one ontology keeps for all notions."""

import hashlib
from collections import Counter
from collections.abc import Callable, Hashable, Iterable, Sequence
from threading import RLock
from typing import Any, NamedTuple, TypeVar

from datamod._compilers.inclusions import EXTREMES
from datamod._compilers.rules import Rules
from datamod._compilers.table import FACTS_VERSION, Table
from datamod._notions.languages import Axioms, Symbols
from datamod._owl.grammar import ENTITY_SORTS
from datamod._owl.model import Node, entities
from datamod._rules.syntax import Program

T = TypeVar("T")

_HIDING = ("DLSafeRule", "DisjointObjectProperties", "DisjointDataProperties")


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


class Workspace:
    """What has been compiled and grounded for one list of axioms. Nothing in it affects a result."""

    def __init__(self, axioms: Sequence[Node], table: Table | None = None) -> None:
        self.table = table or Table(axioms)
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

    def parts(self) -> Iterable[tuple[Part, Any]]:
        return [(key, value) for key, value in self._cache.items() if type(key) is Part]

    def is_stored(self, part: Part) -> bool:
        """Whether an index holds it, so that it repays itself at the first signature."""
        return False

    def has_stored_numbers(self) -> bool:
        """Whether the numbers in an index's saturations are those of the table, as they would be from the source."""
        return False

    @property
    def entities(self) -> list[Node]:
        """The entities of the axioms. Compiling has met nearly all, so only axioms that may hide some are read."""
        met = [node for node in self.axioms.whole.met if node[0] in ENTITY_SORTS and node not in EXTREMES]
        hiding = entities(axiom for axiom in self.table.axioms if axiom[0] in _HIDING)
        return list(dict.fromkeys([*met, *sorted(hiding - EXTREMES)]))
