"""The one place that chooses what evaluates a program. docs/reference/architecture.md lists the evaluators."""

from collections.abc import Callable, Collection, Hashable

from datamod._compilers.table import Facts
from datamod._evaluators import Evaluator, engine_named, relations
from datamod._evaluators.bitsets import Bitsets
from datamod._notions.common_core import Core
from datamod._notions.languages import Scope
from datamod._notions.saturation import Split
from datamod._notions.signature import Signature
from datamod._notions.traits import Traits
from datamod._notions.workspace import Part, Workspace
from datamod._rules.syntax import Program

EQUATING = ("at_most", "one_of", "equate")
_MULTIPLYING = ("chain", "inverse", *EQUATING)
"""The rules under which a relation between constants can grow dense."""
_CONSTANTS = (("constant/1", 0), ("own/2", 1), ("own2/2", 1), ("merged/2", 0), ("merged/2", 1))
"""The arguments through which constants enter a setting's materialisation."""
DENSE_SIZES = range(64, 2**15)
"""With fewer constants clingo is done before the rules are compiled. With more, a bit for each is too much memory."""
_REPEATED_SIZES = range(2**11)
"""Once the rules are compiled, short bit sets beat clingo on sparse relations too."""
MANY_AXIOMS = 10_000
"""Fewer are compiled in less time than it takes to find out which of them can be reached."""


class Choice:
    """The evaluators of one extraction. By itself it stands for the engine that the user named."""

    def __init__(self, workspace: Workspace, engine: str, only: bool = False, method: Hashable = None) -> None:
        """Work for all signatures repays itself from the second one on, so a `method` that comes again is prepared."""
        self._workspace = workspace
        self._engine = engine
        self.is_free = engine == "clingo" and not only
        """Whether anything but the engine may be used, and results be kept for later calls."""
        self.prepares = self.is_free and method in workspace.asked
        self.ran: dict[str, None] = {}
        """The names of the evaluators, in the order of their first use."""
        if method is not None:
            workspace.asked.add(method)

    def for_many(self, workspace: Workspace) -> "Choice":
        """For many signatures on other axioms, as a part of this extraction."""
        choice = Choice(workspace, self._engine, not self.is_free)
        choice.prepares, choice.ran = self.is_free, self.ran
        return choice

    def note(self, evaluator: str, is_chosen: bool = True) -> bool:
        if is_chosen:
            self.ran[evaluator] = None
        return is_chosen

    def solve(self, program: Program, facts: Facts, shown: Collection[str]) -> Facts:
        self.note(self._engine)
        return engine_named(self._engine).solve(program, facts, shown)

    def _has(self, part: Part, signature: Signature) -> bool:
        return self.is_free and not signature.is_bounded and (self.prepares or self._workspace.holds(part))

    def propagates(self, traits: Traits, part: Part, signature: Signature, scope: Scope) -> bool:
        """Whether a whole notion's module is a visit of the program that was grounded for all signatures."""
        return self.note("propagation", self._has(part, signature) and traits.propagates(scoped=scope is not None))

    def core(self, signature: Signature, scope: Scope, find: Callable[[Workspace], Core | None]) -> Core | None:
        """The part that most modules share, if there is one and such visits are to start from it."""
        core = find(self._workspace) if self.prepares and scope is None and not signature.is_bounded else None
        self.note("propagation", core is not None)
        return core

    def saturates(self, split: Split, signature: Signature, scope: Scope) -> bool:
        """Whether goals are traced on the calculus that was saturated for all signatures."""
        return self.note("relations", scope is None and self._has(split.key, signature))

    def narrows(self, signature: Signature, scope: Scope) -> bool:
        """Whether to compile only the axioms that the seeds can reach, where the rules show which those are."""
        size = len(self._workspace.axioms if scope is None else scope)
        return self.is_free and not signature.is_bounded and size >= MANY_AXIOMS

    def for_steps(self, program: Program) -> Evaluator:
        """For listing the steps of proofs. Reading many out of clingo takes as long as finding them."""
        return relations if self.note("relations", self.is_free and program.is_datalog) else self

    def for_setting(self, facts: Facts) -> Evaluator:
        constants = sum(len(facts.get(name, ())) for name in ("existential", "individual", "own"))
        is_dense = constants in DENSE_SIZES and any(facts.get(name) for name in _MULTIPLYING)
        pays = is_dense or (self.prepares and constants in _REPEATED_SIZES)
        return bitsets(self) if self.note("bitsets", self.is_free and pays) else self


def bitsets(engine: Evaluator) -> Bitsets:
    return Bitsets(engine, _CONSTANTS)
