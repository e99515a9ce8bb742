"""What a notion is given to work on."""

from dataclasses import dataclass, field

from datamod._notions.choice import Choice
from datamod._notions.languages import Scope
from datamod._notions.signature import Signature
from datamod._notions.workspace import Workspace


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
    undecided: set[int] = field(default_factory=set)
    """The axioms that a search for countermodels had to count as non-local."""
