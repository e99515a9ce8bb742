"""What a notion is given to work on."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any

from datamod._notions.choice import Choice
from datamod._notions.languages import Scope
from datamod._notions.signature import Signature
from datamod._notions.workspace import Workspace
from datamod._owl.model import Node

Merged = Sequence[tuple[Any, ...]]


@dataclass
class Job:
    """One extraction."""

    workspace: Workspace
    signature: Signature
    choice: Choice
    among: Scope = None
    """The axioms to extract from, if not all."""
    given: frozenset[int] = frozenset()
    """The axioms of an importer, which are there whatever the module has."""
    merged: Merged = ()
    """The constants that the last setting found equal, as nodes where they have a number."""
    proofs: dict[Any, Any] = field(default_factory=dict)
    """Those that a minimal notion has listed, by the notion and the scope."""
    undecided: set[int] = field(default_factory=set)
    """The axioms that a search for countermodels had to count as non-local."""
    emptied: set[Node] = field(default_factory=set)
    """The terms that the reasoner found unsatisfiable, but not by the given axioms alone."""
