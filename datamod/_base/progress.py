"""What the process is working on, for the command line to show on a terminal, and to name if memory runs out."""

import threading
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field

from datamod._base.errors import TimeLimitError, lacks_memory


@dataclass(eq=False)
class Stage:
    title: str
    total: int | None = None
    done: int = 0
    remedy: str | None = None
    """What would need less memory, as in "use fewer jobs". Empty if nothing would, and None if an outer stage knows."""
    thread: int = field(default_factory=threading.get_ident)


stages: list[Stage] = []
"""The stages under way, outermost first."""


@contextmanager
def stage(title: str, total: int | None = None, *, remedy: str | None = None) -> Iterator[Stage]:
    """Mark a long piece of work. With a `total`, raise the stage's `done` as the work advances.

    A stage without a title only gives its remedy to those inside it.
    """
    current = Stage(title, total, remedy=remedy)
    stages.append(current)
    try:
        yield current
    except Exception as error:
        if lacks_memory(error):
            vars(error).setdefault("stages", []).append(current)
            if title and isinstance(error, MemoryError):
                error.add_note(f"while {title}")
        raise
    finally:
        stages.remove(current)


def overrun(seconds: float | None, under_way: Iterable[Stage]) -> TimeLimitError:
    titles = ": ".join(dict.fromkeys(each.title for each in under_way if each.title))
    return TimeLimitError(f"stopped at the time limit of {seconds:g} s{f' while {titles}' * bool(titles)}.")


def left_by(error: BaseException) -> list[Stage]:
    """The stages that a lack of memory has ended, innermost first."""
    return [*vars(error.__context__ or error).get("stages", ()), *vars(error).get("stages", ())]


def shortage(ended: list[Stage]) -> tuple[str, str]:
    """Where memory ran out, as in " while reading go.owl", and a sentence with the remedy."""
    known = [*ended, *(each for each in stages[::-1] if each.thread == threading.get_ident())]
    titles = list(dict.fromkeys(each.title for each in known if each.title))
    place = f" while {titles[-1]}" if titles else ""
    if titles and titles[0].split()[-1] != titles[-1].split()[-1]:  # or both are about one file
        place += f" ({titles[0]})"
    remedy = next((each.remedy for each in known if each.remedy is not None), "")
    return place, f"Give it more memory{f', or {remedy}' if remedy else ''}."
