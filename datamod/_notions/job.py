"""What a notion is given to work on."""

from dataclasses import dataclass, field

from datamod._evaluators import Engine
from datamod._notions.languages import Scope
from datamod._notions.signature import Signature
from datamod._notions.workspace import Workspace


@dataclass
class Job:
    """One extraction."""

    workspace: Workspace
    signature: Signature
    engine: Engine
    fast: bool = False
    """Whether to ground notions once and propagate, which repays itself from the second signature on."""
    among: Scope = None
    """The axioms to extract from, if not all."""
    undecided: set[int] = field(default_factory=set)
    """The axioms that a search for countermodels had to count as non-local."""
