"""Minimal sets with a property that their supersets have too, such as entailing a subsumption."""

from collections import deque
from collections.abc import Callable, Iterator, Sequence
from typing import TypeVar

T = TypeVar("T")


def least(order: Sequence[T], holds: Callable[[Sequence[T]], bool]) -> list[T]:
    """The minimal part that ends earliest in the order (Junker 2004, QuickXplain). The whole must have the property."""

    def needed(given: list[T], part: Sequence[T], has_grown: bool) -> list[T]:
        if has_grown and holds(given):
            return []
        if len(part) <= 1:
            return list(part)
        early, late = part[: len(part) // 2], part[len(part) // 2 :]
        of_late = needed([*given, *early], late, True)
        return needed(given + of_late, early, bool(of_late)) + of_late

    end = 16
    while end < len(order) and not holds(order[:end]):  # small questions are far cheaper than large ones
        end *= 2
    return needed([], order[:end], True)


def every_least(order: Sequence[T], holds: Callable[[Sequence[T]], bool]) -> Iterator[frozenset[T]]:
    """All minimal parts, each searched for when it is asked for.

    Any other lacks a member of a known one. So this branches on which is the first that it lacks (Reiter 1987).
    """
    found: list[frozenset[T]] = []
    branches: deque[tuple[frozenset[T], frozenset[T]]] = deque([(frozenset(), frozenset())])
    while branches:
        lacked, kept = branches.popleft()
        known = min(filter(lacked.isdisjoint, found), key=lambda part: len(part - kept), default=None)
        if known is None:
            if not holds(rest := [member for member in order if member not in lacked]):
                continue
            found.append(known := frozenset(least(rest, holds)))
            yield known
        choices = [member for member in order if member in known and member not in kept]
        branches += [(lacked | {member}, kept.union(choices[:at])) for at, member in enumerate(choices)]
