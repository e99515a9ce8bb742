"""What a user should know about a module."""

from enum import Enum, auto
from typing import Any

from datamod._base.errors import counted


class Kind(Enum):
    NO_GUARANTEE = auto()
    NESTING = auto()
    """A notion that it runs inside, or is made of, guarantees less."""
    PROFILE = auto()
    """Axioms outside what the notion assumes leave no guarantee."""
    CALCULUS = auto()
    """Such axioms leave a weaker one."""
    LEFT_OUT = auto()
    """The user had axioms left out."""
    UNREAD = auto()
    """Imports were not read. Loading has said so, unless the user asked for it, so it is no warning."""
    IMPORTER = auto()
    """Some imports of an importer do not count as its own. It is no warning either."""
    UNSATISFIABLE = auto()
    OBSOLETE = auto()
    UNDECIDED = auto()
    ASSUMPTION = auto()


QUIET = (Kind.UNREAD, Kind.IMPORTER)
"""The notes that are not issued as warnings."""


class Note(str):
    """A sentence that knows what it is about. Where it counts axioms, that may differ from signature to signature."""

    kind: Kind
    axioms: int | None
    _parts: tuple[str, str]

    def __new__(cls, kind: Kind, before: str, axioms: int | None = None, after: str = "") -> "Note":
        note = super().__new__(cls, before if axioms is None else before + counted(axioms, "axiom") + after)
        note.kind, note.axioms, note._parts = kind, axioms, (before, after)
        return note

    def __reduce__(self) -> tuple[Any, ...]:
        return Note, (self.kind, self._parts[0], self.axioms, self._parts[1])

    @property
    def as_bound(self) -> "Note":
        """The note for many signatures, of which this one has the highest count."""
        before, after = self._parts
        return self if self.axioms is None else Note(self.kind, before + "up to ", self.axioms, after)
