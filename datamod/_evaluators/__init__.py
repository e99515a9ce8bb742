"""What can evaluate a program. clingo defines the language, and each of the others takes a stated fragment of it."""

from collections.abc import Collection
from importlib import import_module
from typing import Protocol

from datamod._base.errors import DatamodError, did_you_mean
from datamod._compilers.table import Facts
from datamod._rules.syntax import Program

ENGINES = ("clingo", "pydatalog")
"""The evaluators that a user can name."""


class Evaluator(Protocol):
    def solve(self, program: Program, facts: Facts, shown: Collection[str]) -> Facts:
        """The facts of the `shown` predicates (`name/arity`) in the program's one model."""


def checked_engine(name: str) -> str:
    if name.lower() not in ENGINES:
        raise DatamodError(f"unknown engine {name!r}.{did_you_mean(name, ENGINES)} Choose {' or '.join(ENGINES)}.")
    return name.lower()


def engine_named(name: str) -> Evaluator:
    """Importing clingo takes longer than answering from an index, so it waits until there is something to solve."""
    engine: Evaluator = import_module(f"datamod._evaluators.{name}_engine")
    return engine
