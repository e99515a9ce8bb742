"""Time limits. clingo's grounder cannot be interrupted, so limited work runs in a process that can be killed."""

from collections.abc import Callable
from typing import TypeVar

from datamod._base.child import Child
from datamod._base.errors import DatamodError

T = TypeVar("T")

_LEAST = 0.01


def check_time_limit(seconds: float | None) -> None:
    if seconds is not None and not (isinstance(seconds, int | float) and seconds > 0):
        raise DatamodError(f"the time limit is {seconds!r}. Give a number of seconds above 0.")


def within_time(seconds: float | None, function: Callable[[], T]) -> T:
    """The result of a picklable function, or a `TimeLimitError`. Without a limit it runs in this process."""
    return Allowance(seconds).run(function)


class Allowance:
    """One time limit for several calls. Only the calls count against it, and not the start of their processes."""

    def __init__(self, seconds: float | None) -> None:
        check_time_limit(seconds)
        self._left = seconds

    def run(self, function: Callable[[], T]) -> T:
        if self._left is None:
            return function()
        seconds, self._left = self._left, _LEAST
        with Child(function) as child:
            result = child.call(seconds=seconds)
        self._left = max(seconds - child.spent, _LEAST)
        return result
