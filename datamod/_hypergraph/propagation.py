"""Answering many signatures from one ground program, each in time proportional to its module.

Nothing here knows what the rules mean. The program is positive and ground, so its model for given inputs is what a
B-visit reaches from them. The visit goes level by level, which lets Python's sets do the inner loops.
"""

from collections import Counter
from collections.abc import Iterable, Sequence, Set as AbstractSet
from dataclasses import dataclass
from functools import cached_property
from itertools import chain
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from datamod._evaluators.grounding import GroundProgram

WIDE = 16
"""From this many successors on, they are also kept as a set, which intersects in the smaller operand's time."""

_NONE: frozenset[int] = frozenset()
_TRUE = -1
_FEW = 6
BYPASSED = -1


@dataclass
class Propagator:
    """A ground program with edges of at most two tail nodes. Node `u` is the output fact of unit `u`."""

    count: int
    """The number of units."""
    always: frozenset[int]
    inputs: dict[str, dict[int, int]]
    """For each input predicate, the node of each argument."""
    subjects: Sequence[int | None]
    """The term that each node is a fact about, if there is one."""
    successors: Sequence[tuple[int, ...]]
    watched: dict[int, list[tuple[int, int]]]
    wide: dict[int, frozenset[int]]

    @cached_property
    def units(self) -> frozenset[int]:
        return frozenset(range(self.count))


def propagator_of(ground: "GroundProgram", output: str, units: int, enabled: str) -> Propagator:
    """`enabled` is the input that keeps the grounder from taking outputs as facts. It is always true."""
    assert not ground.guarded, "only a monotone program can be propagated"
    node, subjects, inputs = _numbered(ground, output, units, enabled)
    edges: list[list[int]] = [[] for _ in subjects]
    always = []
    pairs = []
    for head, body in zip(ground.heads, ground.bodies, strict=True):
        target = node[head]
        if len(body) == 1:
            source = node[body[0]]
        else:
            source, *others = [node[part] for part in body if node[part] != _TRUE] or [_TRUE]
            for other in others[:-1]:
                pairs.append((source, other, len(edges)))
                source = len(edges)
                edges.append([])
                subjects.append(subjects[target])
            if others:
                pairs.append((source, others[-1], target))
                continue
        if source == _TRUE:
            always.append(target)
        elif source != target:
            edges[source].append(target)
    successors = list(map(tuple, edges))
    for bypassed in _bypass(successors, units, {*always, *chain.from_iterable(pairs)}):
        subjects[bypassed] = BYPASSED
    wide = {number: frozenset(nodes) for number, nodes in enumerate(successors) if len(nodes) >= WIDE}
    return Propagator(units, frozenset(always), inputs, subjects, successors, _watch(pairs), wide)


def _numbered(
    ground: "GroundProgram", output: str, units: int, enabled: str
) -> tuple[dict[int, int], list[int | None], dict[str, dict[int, int]]]:
    """The node of each of the grounder's numbers. A fact with just one premise shares that premise's node."""
    node: dict[int, int] = {}
    subjects: list[int | None] = list(range(units))
    inputs: dict[str, dict[int, int]] = {}
    rules, opened = Counter(ground.heads), set(ground.inputs)
    alias = {h: b[0] for h, b in zip(ground.heads, ground.bodies, strict=True) if len(b) == 1 and rules[h] == 1}
    postponed = []
    for number, name in ground.names.items():
        predicate, _, argument = name.partition("(")
        term = int(argument) if (argument := argument[:-1]).isdigit() else None
        if name == enabled:
            node[number] = _TRUE
        elif predicate == output and term is not None and term < units:
            node[number] = term
        elif number in alias and ground.names.get(alias[number], "").endswith(f"({term})"):
            postponed.append((number, term))
        else:
            node[number] = len(subjects)
            subjects.append(term)
            if term is not None and number in opened:
                inputs.setdefault(predicate, {})[term] = node[number]
    unnamed = set(chain(ground.heads, chain.from_iterable(ground.bodies))) - ground.names.keys()
    for number, term in [*postponed, *((number, None) for number in sorted(unnamed))]:
        if alias.get(number) in node and term is not None:
            node[number] = node[alias[number]]
        else:
            node[number] = len(subjects)
            subjects.append(term)
    return node, subjects, inputs


def _bypass(successors: list[tuple[int, ...]], first: int, kept: set[int]) -> Iterable[int]:
    """Lead edges past the nodes that only hand on to a few others, and return those."""
    few = [node for node in range(first, len(successors)) if len(successors[node]) <= _FEW and node not in kept]
    shortcut: dict[int, tuple[int, ...]] = {}

    def onward(nodes: tuple[int, ...]) -> tuple[int, ...]:
        return tuple({target: None for node in nodes for target in shortcut.get(node, (node,))})

    # The grounder numbers a fact before those that follow from it, so backwards most shortcuts are final at once.
    used: set[int] = set()
    for node in reversed(few):
        if node not in used and len(targets := onward(successors[node])) <= _FEW and node not in targets:
            shortcut[node] = targets
            used.update(targets)
    for node, targets in enumerate(successors):
        if node in shortcut:
            successors[node] = shortcut[node]
        elif not shortcut.keys().isdisjoint(targets):
            successors[node] = onward(targets)
    return shortcut


def _watch(pairs: list[tuple[int, int, int]]) -> dict[int, list[tuple[int, int]]]:
    """Each edge under its rarer tail node, so that a common role does not wake thousands of edges."""
    uses = Counter(node for pair in pairs for node in pair[:2])
    watched: dict[int, list[tuple[int, int]]] = {}
    for one, other, head in pairs:
        rare, common = (one, other) if uses[one] <= uses[other] else (other, one)
        watched.setdefault(rare, []).append((common, head))
    return watched


class Visit:
    """A B-visit that can be extended and taken back, for callers that ask about many similar signatures.

    It enters only `allowed` nodes, if those are given, and notes in `ready` the `blocked` nodes that it would enter.
    """

    def __init__(
        self, propagator: Propagator, allowed: AbstractSet[int] | None = None, blocked: AbstractSet[int] = _NONE
    ) -> None:
        self.seen: set[int] = set()
        self.ready: set[int] = set()
        self.stopped_at: AbstractSet[int] = _NONE
        self.blocked = blocked
        self._propagator = propagator
        self._allowed = allowed
        self._levels: list[AbstractSet[int]] = []
        self._waits: list[int] = []
        self._waiting: dict[int, list[int]] = {}
        """The heads of half-satisfied edges, by the tail node that is still missing."""

    def start(self, inputs: Iterable[int], stop: AbstractSet[int] = _NONE) -> bool:
        """Like `add`, with the nodes that need no input."""
        always = self._propagator.always
        return self.add(chain(inputs, always if self._allowed is None else always & self._allowed), stop)

    def add(self, nodes: Iterable[int], stop: AbstractSet[int] = _NONE) -> bool:
        """Reach the nodes and all that follows. On coming to a node in `stop`, give up and return True."""
        seen, allowed, waiting, watched = self.seen, self._allowed, self._waiting, self._propagator.watched
        successors = self._propagator.successors.__getitem__
        wide = self._propagator.wide if allowed is not None else {}
        reached = set(nodes)
        if allowed is not None:  # an input may have been bypassed, and then is in no scope
            reached.update(*[successors(node) for node in reached if self._propagator.subjects[node] == BYPASSED])
        while True:
            if allowed is not None:
                reached &= allowed
            if not (level := reached - seen):
                return False
            if self.blocked and (held := level & self.blocked):
                self.ready |= held
                level -= held
            if stop and not level.isdisjoint(stop):
                self.stopped_at = level & stop
                return True
            seen |= level
            self._levels.append(level)
            if allowed is not None and (hubs := wide.keys() & level):
                reached = set(chain.from_iterable(map(successors, level - hubs)))
                reached.update(*[wide[hub] & allowed for hub in hubs])
            else:
                reached = set(chain.from_iterable(map(successors, level)))
            if waiting:
                for node in waiting.keys() & level:
                    reached.update(waiting[node])
            for node in watched.keys() & level:  # not before the successors, with which an index reads these
                for other, head in watched[node]:
                    if other in seen:
                        reached.add(head)
                    else:
                        waiting.setdefault(other, []).append(head)
                        self._waits.append(other)

    @property
    def units(self) -> frozenset[int]:
        count = self._propagator.count
        return frozenset([node for node in self.seen if node < count])

    def mark(self) -> tuple[int, int]:
        return len(self._levels), len(self._waits)

    def units_since(self, mark: tuple[int, int]) -> frozenset[int]:
        return self._propagator.units.intersection(chain.from_iterable(self._levels[mark[0] :]))

    def undo(self, mark: tuple[int, int]) -> None:
        self.seen.difference_update(chain.from_iterable(self._levels[mark[0] :]))
        for node in self._waits[mark[1] :]:
            self._waiting[node].pop()
        del self._levels[mark[0] :], self._waits[mark[1] :]
