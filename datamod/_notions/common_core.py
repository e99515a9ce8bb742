"""Paying once for the large cycle that most modules of some ontologies share.

In GALEN two signatures in three pull in the same 14,000 axioms. The core is such a set of units: for each notion of an
alternation, a visit inside the core from any node of one cycle covers all of it. Visits are kept saturated on the core,
so a signature that reaches the cycles only costs what lies beyond it.
"""

from collections.abc import Iterable, Sequence
from threading import Lock

from datamod._base.components import strong_components
from datamod._hypergraph.propagation import Propagator, Visit
from datamod._notions.fast_path import FastPath
from datamod._notions.languages import Scope
from datamod._notions.signature import Signature
from datamod._notions.turns import settled
from datamod._notions.workspace import Part, Workspace

SMALLEST = 300
"""A cycle or a core that is smaller is not worth keeping."""

Found = tuple[frozenset[int], list[frozenset[int]]]
"""A core's units, and its cycle in each ground program."""


def fixpoint(
    paths: Sequence[FastPath], starts: Sequence[list[int]], units: frozenset[int], last: int
) -> frozenset[int]:
    """Go on alternating from the units that the path at position `last` has just kept."""

    def keep(turn: int, given: Scope) -> frozenset[int]:
        visit = paths[turn].visit(given)
        visit.start(starts[turn])
        return visit.units

    return settled(len(paths), keep, units, last)


class Core:
    def __init__(self, paths: Sequence[FastPath], units: frozenset[int], cycles: list[frozenset[int]]) -> None:
        self.units = units
        self.cycles = cycles
        self._paths = paths
        self._lock = Lock()
        self._open = paths[0].visit(None)
        self._open.start(cycles[0])
        self._fringe = self._open.units - units
        """What the first notion adds to the core before the others have had their turn."""
        self._confined: list[tuple[Visit, set[int], frozenset[int], set[int]]] = []
        for path, nodes in zip(paths, cycles, strict=True) if len(paths) > 1 else ():
            blocked = set(path.propagator.units - units)
            visit = Visit(path.propagator, blocked=blocked)
            visit.start(nodes)
            self._confined.append((visit, blocked, frozenset(visit.ready), path.allowed(units)))

    def module(self, signature: Signature) -> frozenset[int]:
        starts = [path.start(signature) for path in self._paths]
        first = self._paths[0].visit(None)
        if self.cycles[0] and not first.start(starts[0], stop=self.cycles[0]):
            return fixpoint(self._paths, starts, first.units, 0)
        has_core, units = self.beyond(starts)
        return self.units | units if has_core else units

    def beyond(self, starts: Sequence[list[int]]) -> tuple[bool, frozenset[int]]:
        """For inputs that reach the first cycle: whether their module has the core, and its other units."""
        with self._lock:
            mark = self._open.mark()
            try:
                self._open.add(starts[0])
                extra = self._fringe | self._open.units_since(mark)
            finally:
                self._open.undo(mark)
            # Alternate as if the inputs reached every cycle. That gives an upper bound, which is exact if they do.
            extra = settled(len(self._paths), lambda turn, given: self._kept(turn, starts[turn], given), extra, 0)
            for turn, (_, _, _, allowed) in enumerate(self._confined if self.cycles[0] else ()):
                added = self._paths[turn].allowed(extra) - allowed
                allowed |= added
                try:
                    visit = Visit(self._paths[turn].propagator, allowed)
                    reaches = visit.start(starts[turn], stop=self.cycles[turn])
                finally:
                    allowed -= added
                if not reaches:
                    return False, fixpoint(self._paths, starts, visit.units, turn)
        return True, extra

    def _kept(self, turn: int, start: list[int], extra: frozenset[int]) -> frozenset[int]:
        visit, blocked, ready, _ = self._confined[turn]
        mark = visit.mark()
        blocked -= extra
        try:
            visit.add([*start, *(ready & extra)])
            return visit.units_since(mark)
        finally:
            visit.undo(mark)
            blocked |= extra


def core_of(workspace: Workspace, paths: Sequence[FastPath], parts: Iterable[Part]) -> Core | None:
    """The core of some fast paths, which the workspace holds as these parts."""
    part = Part("core", " ".join(part.digest for part in parts))

    def build() -> Core | None:
        found = workspace.cached(part, lambda: _find([path.whole() for path in paths]))
        return Core(paths, *found) if found else None

    return workspace.cached((part, "saturated"), build)


def _find(paths: Sequence[FastPath]) -> Found | None:
    cycles: list[frozenset[int]] = [frozenset()] * len(paths)

    def keep(turn: int, units: Scope) -> frozenset[int]:
        path = paths[turn]
        cycles[turn] = _largest_cycle(path.propagator, None if units is None else path.allowed(units))
        if len(cycles[turn]) < SMALLEST:
            return frozenset()
        visit = path.visit(units)
        visit.start(cycles[turn])
        return visit.units

    units = settled(len(paths), keep, keep(0, None), 0)
    return (units, cycles) if units else _constant_core(paths)


def _constant_core(paths: Sequence[FastPath]) -> Found | None:
    """The module of the empty signature, if it is large: assertions often make it so. Reaching it takes no cycle."""
    first = paths[0].visit(None)
    first.start(())
    units = fixpoint(paths, [[]] * len(paths), first.units, 0)
    return (units, [frozenset()] * len(paths)) if len(units) >= SMALLEST else None


def _largest_cycle(propagator: Propagator, allowed: set[int] | None) -> frozenset[int]:
    """The largest strongly connected component of the edges with one tail node."""
    successors: Sequence[Iterable[int]] = propagator.successors
    if allowed is not None:
        successors = [allowed.intersection(nodes) if node in allowed else () for node, nodes in enumerate(successors)]
    roots = propagator.units if allowed is None else propagator.units & allowed
    return frozenset(max(strong_components(successors, roots), key=len, default=()))
