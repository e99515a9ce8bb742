"""What all readers that skim have in common."""

import re
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator
from typing import AnyStr, Generic, TypeVar

LARGE = 500_000
"""Below this many bytes, loading and compiling the patterns costs more than they save."""

_Value = TypeVar("_Value")


class Unskimmable(Exception):
    """The file must go to the general reader."""


class Memo(dict[AnyStr, _Value], Generic[AnyStr, _Value]):
    """What each spelling stands for, worked out when it is first met."""

    def __init__(self, meaning: Callable[[AnyStr], _Value]) -> None:
        super().__init__()
        self._meaning: Callable[[AnyStr], _Value] = meaning

    def __missing__(self, spelling: AnyStr) -> _Value:
        value = self[spelling] = self._meaning(spelling)
        return value


def one_of(words: Iterable[str]) -> str:
    """An alternation with common starts factored out, since `re` tries alternatives one by one."""
    return _factored(sorted(set(words)), 4)


def _factored(words: list[str], depth: int) -> str:
    if len(words) < 2 or not depth:
        return f"(?:{'|'.join(map(re.escape, reversed(words))) if words else '(?!)'})"
    shared = next((i for i, (a, b) in enumerate(zip(words[0], words[-1], strict=False)) if a != b), len(words[0]))
    groups = defaultdict(list)
    for word in reversed(words):
        groups[word[shared : shared + 1]].append(word[shared + 1 :])
    branches = (re.escape(first) + _factored(ends[::-1], depth - 1) for first, ends in groups.items())
    return f"{re.escape(words[0][:shared])}(?:{'|'.join(branches)})"


def offsets(text: AnyStr, word: AnyStr) -> Iterator[int]:
    """Where the word occurs. `find` is several times faster than a pattern."""
    offset = -1
    while (offset := text.find(word, offset + 1)) >= 0:
        yield offset
