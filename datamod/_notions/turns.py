"""Taking turns until nothing goes: the loop of every alternation."""

from collections.abc import Callable, Collection, Iterator
from itertools import count
from typing import NamedTuple

Units = frozenset[int]


class Turn(NamedTuple):
    member: int
    given: Units
    kept: Units


def turns(
    members: int, keep: Callable[[int, Units], Units], units: Units, last: int, restless: Collection[int] = ()
) -> Iterator[Turn]:
    """Go on from the units that the member at position `last` has just kept, until each member keeps them all.

    A member keeps all of what it has just kept, so it need not run again to show that, unless it is `restless`.
    """
    content = int(last not in restless)
    for step in count(last + 1):
        if content == members or not units:
            return
        member = step % members
        kept = keep(member, units)
        yield Turn(member, units, kept)
        content = content + 1 if len(kept) == len(units) else int(member not in restless)
        units = kept


def settled(members: int, keep: Callable[[int, Units], Units], units: Units, last: int) -> Units:
    """The units that are left after all turns."""
    for turn in turns(members, keep, units, last):
        units = turn.kept
    return units
