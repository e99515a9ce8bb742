"""Rule programs and the engines that solve them."""

from collections.abc import Collection
from importlib import import_module
from typing import Protocol

from datamod._base.errors import DatamodError, did_you_mean
from datamod._compilers.table import Facts
from datamod._rules.syntax import Program

ENGINES = ("clingo", "pydatalog")


class Engine(Protocol):
    def solve(self, program: Program, facts: Facts, shown: Collection[str]) -> Facts:
        """The facts of the `shown` predicates (`name/arity`) in the program's one model."""


class _Clingo:
    """Importing clingo takes longer than answering from an index, so it waits until there is something to solve."""

    def load(self) -> Engine:
        engine: Engine = import_module("datamod._evaluators.clingo_engine")
        return engine

    def solve(self, program: Program, facts: Facts, shown: Collection[str]) -> Facts:
        return self.load().solve(program, facts, shown)


CLINGO = _Clingo()


def engine_named(name: str) -> Engine:
    if name.lower() not in ENGINES:
        raise DatamodError(f"unknown engine {name!r}.{did_you_mean(name, ENGINES)} Choose {' or '.join(ENGINES)}.")
    engine: Engine = CLINGO if name.lower() == "clingo" else import_module(f"datamod._evaluators.{name.lower()}_engine")
    return engine
