"""Ground programs in an index."""

from collections.abc import Callable
from functools import cached_property
from typing import Any

from datamod._base.collector import collector_paused
from datamod._hypergraph.propagation import WIDE, Propagator
from datamod._index.pages import Pages, PageWriter
from datamod._index.stored import ByNode, StoredList, write_by_node, write_list
from datamod._notions.fast_path import Cones, FastPath, GroundedPath
from datamod._owl.model import Node


def write_ground(writer: PageWriter, path: GroundedPath) -> dict[str, Any]:
    propagator = path.propagator
    nodes = [
        (subject, successors, propagator.watched.get(node, ()))
        for node, (subject, successors) in enumerate(zip(propagator.subjects, propagator.successors, strict=True))
    ]
    seeds = {
        name: (term, inputs)
        for name, term in path.terms.items()
        if (inputs := {predicate: of[term] for predicate, of in propagator.inputs.items() if term in of})
    }
    cones, general = path.cones
    return {
        "units": propagator.count,
        "predicates": list(propagator.inputs),
        "nodes": write_list(writer, nodes, 32),
        "seeds": write_by_node(writer, seeds),
        "cones": write_list(writer, cones, 64),
        "constant": writer.add([sorted(propagator.always), general]),
    }


class _OnDemand(dict[int, Any]):
    """Stands in for a list. What has been read is then found at the speed of a dictionary."""

    def __init__(self, read: Callable[[int], None]) -> None:
        super().__init__()
        self._read = read

    def __missing__(self, node: int) -> Any:
        self._read(node)
        return self[node]


class StoredPath(FastPath):
    """A node's entries in `watched` and `wide` are there once its successors have been asked for."""

    def __init__(self, pages: Pages, record: dict[str, Any]) -> None:
        always, general = pages.page(record["constant"])
        self._subjects, self._successors = _OnDemand(self._read), _OnDemand(self._read)
        lists: list[Any] = [self._subjects, self._successors]
        inputs: dict[str, dict[int, int]] = {predicate: {} for predicate in record["predicates"]}
        super().__init__(Propagator(record["units"], frozenset(always), inputs, lists[0], lists[1], {}, {}))
        self._nodes: StoredList[Any] = StoredList(pages, record["nodes"])
        self._cones: Cones = StoredList(pages, record["cones"]), general
        self._seeds = ByNode(pages, record["seeds"])
        self._numbers: dict[Node, int | None] = {}

    @property
    def cones(self) -> Cones:
        return self._cones

    def _read(self, node: int) -> None:
        subject, successors, watched = self._nodes[node]
        if watched:
            self.propagator.watched[node] = watched
        if len(successors) >= WIDE:
            self.propagator.wide[node] = frozenset(successors)
        self._subjects[node], self._successors[node] = subject, successors

    def number(self, name: Node) -> int | None:
        if name not in self._numbers:
            self._numbers[name] = self._noted(*self._seeds.get(name, (None, {})))
        return self._numbers[name]

    def _noted(self, term: Any, inputs: dict[str, int]) -> int | None:
        for predicate, node in inputs.items():
            self.propagator.inputs[predicate][term] = node
        number: int | None = term
        return number

    def whole(self) -> FastPath:
        return self._whole

    @cached_property
    def _whole(self) -> FastPath:
        with collector_paused():
            nodes, propagator = list(self._nodes), self.propagator
            propagator.watched.update((node, entry[2]) for node, entry in enumerate(nodes) if entry[2])
            propagator.wide.update((n, frozenset(entry[1])) for n, entry in enumerate(nodes) if len(entry[1]) >= WIDE)
            propagator.subjects, propagator.successors = [entry[0] for entry in nodes], [entry[1] for entry in nodes]
            for seed in self._seeds.by_text.in_any_order():
                self._noted(*seed)
            self._cones = list(self._cones[0]), self._cones[1]
        return self
