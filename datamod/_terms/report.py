"""What there is to say about terms: a little in warnings, and all of it to whoever asks."""

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass


@dataclass(frozen=True)
class TermNote:
    """A term that is unknown, obsolete, matched only loosely, or skipped as a heading."""

    kind: str
    """`unknown`, `obsolete`, `loose` or `heading`."""
    term: str
    place: str
    """Its file and line, if it came from one."""
    iri: str | None
    """What it selects, if anything."""
    message: str


reports: ContextVar[tuple[list[TermNote], ...]] = ContextVar("reports", default=())


@contextmanager
def term_report() -> Iterator[list[TermNote]]:
    """A list that gets a note for each term that calls inside the block find fault with, however many there are."""
    notes: list[TermNote] = []
    token = reports.set((*reports.get(), notes))
    try:
        yield notes
    finally:
        reports.reset(token)
