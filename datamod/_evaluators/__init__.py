"""What can evaluate a program. clingo defines the language, and each of the others takes a stated fragment of it."""

from collections.abc import Collection
from importlib import import_module
from typing import Protocol

from datamod._compilers.table import Facts
from datamod._rules.syntax import Program

ENGINES = ("clingo", "pydatalog")
"""The evaluators that a user can name."""


class Evaluator(Protocol):
    def solve(self, program: Program, facts: Facts, shown: Collection[str]) -> Facts:
        """The facts of the `shown` predicates (`name/arity`) in the program's one model."""


def engine_named(name: str) -> Evaluator:
    """Importing clingo takes longer than answering from an index, so it waits until there is something to solve."""
    engine: Evaluator = import_module(f"datamod._evaluators.{name}_engine")
    return engine
