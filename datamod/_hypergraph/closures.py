"""The closure of every unit of a ground program, at the cost of how closures differ.

The edges with one tail node are collapsed into strongly connected components. Each component hangs below the successor
that seems to reach most, and one visit walks the resulting tree, growing on the way down and shrinking on the way up.
Hyperedges are only ever followed, so their combinations are never listed.
"""

from collections.abc import Iterator, Set as AbstractSet
from itertools import chain
from typing import NamedTuple

from datamod._base.components import strong_components
from datamod._hypergraph.propagation import Propagator, Visit

LARGE_STEP = 1_000
"""A node that brings in so many units at once is likely to be reached, at that same cost, from many others."""
_MOST_NESTED_HUBS = 3


class Enter(NamedTuple):
    units: list[int]
    """Units whose closure the visit now is."""
    added: frozenset[int]
    """The units that it has gained since the enclosing `Enter`."""
    reached: AbstractSet[int]
    """All its nodes. The set changes as the walk goes on."""


class _Leave(NamedTuple):
    item: int
    mark: tuple[int, int]
    is_large: bool


def closures(propagator: Propagator, hub: frozenset[int]) -> Iterator[Enter | None]:
    """Nested events: an `Enter`, those below it, then None. Units that no input can derive are left out.

    `hub` is a cycle with a large closure, or empty. Whatever turns out to reach it is moved below it. Hyperedges can
    close large cycles too, which no component shows, so each node that takes a large step becomes such a hub.
    """
    everything = Visit(propagator)
    everything.start(chain.from_iterable(nodes.values() for nodes in propagator.inputs.values()))
    derivable = everything.units
    del everything
    entries, units, children, roots = _tree(propagator, derivable)
    visit = Visit(propagator)

    def below(item: int) -> Iterator[int]:
        """The nodes of a subtree. The closure of each contains that of its top."""
        items = [item]
        for found in items:
            items += children.get(found, ())
        return map(entries.__getitem__, items)

    def walk(tops: list[int], hubs: list[frozenset[int]], depth: int) -> Iterator[Enter | None]:
        hub_of = {node: number for number, nodes in enumerate(hubs) for node in nodes}
        """For each node that is known to reach a hub, which."""
        stop = set(hub_of)
        postponed: dict[int, list[int]] = {}

        def note(item: int, hub: int) -> None:
            reaching = dict.fromkeys(below(item), hub)
            hub_of.update(reaching)
            stop.update(reaching)

        pending: list[int | _Leave] = list(reversed(tops))
        large = 0
        while pending:
            item = pending.pop()
            if isinstance(item, _Leave):
                visit.undo(item.mark)
                yield None
                large -= item.is_large
                if item.is_large and not large and depth < _MOST_NESTED_HUBS:
                    hubs.append(frozenset([entries[item.item]]))
                    note(item.item, len(hubs) - 1)
                continue
            mark = visit.mark()
            if visit.add((entries[item],), frozenset() if large else stop):
                hub = hub_of[min(visit.stopped_at)]
                visit.undo(mark)
                postponed.setdefault(hub, []).append(item)
                note(item, hub)
                continue
            added = visit.units_since(mark)
            yield Enter(units.get(item, []), added, visit.seen)
            pending.append(_Leave(item, mark, is_large := len(added) >= LARGE_STEP))
            large += is_large
            pending += reversed(children.get(item, ()))
        for hub, items in postponed.items():
            mark = visit.mark()
            visit.add(hubs[hub])
            yield Enter([], visit.units_since(mark), visit.seen)
            yield from walk(items, [], depth + 1)
            visit.undo(mark)
            yield None

    visit.start(())
    yield Enter([], visit.units, visit.seen)
    yield from walk(roots, [hub] if hub else [], 0)
    yield None


def _tree(
    propagator: Propagator, derivable: frozenset[int]
) -> tuple[list[int], dict[int, list[int]], dict[int, list[int]], list[int]]:
    """One node of each component, its units, its children, and the components without a parent."""
    successors = propagator.successors
    component_of = [-1] * len(successors)
    entries: list[int] = []
    weights: list[int] = []
    parents: list[int] = []
    units: dict[int, list[int]] = {}
    for number, members in enumerate(strong_components(successors, sorted(derivable))):
        outside = {component_of[node] for member in members for node in successors[member]} - {-1}
        parent = max(outside, key=weights.__getitem__, default=-1)
        for member in members:
            component_of[member] = number
        if own := derivable.intersection(members):
            units[number] = sorted(own)
        entries.append(members[0])
        parents.append(parent)
        weights.append(len(members) + (weights[parent] if outside else 0))
    children: dict[int, list[int]] = {}
    for number in reversed(range(len(entries))):  # children come after their parents; keep only what leads to a unit
        if number in units or number in children:
            children.setdefault(parents[number], []).append(number)
    return entries, units, children, children.pop(-1, [])
