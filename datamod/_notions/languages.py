"""The ways in which a whole notion can see an ontology: as its axioms, or as the symbol hypergraph."""

from abc import ABC, abstractmethod
from collections.abc import Iterable, Sequence
from functools import cached_property
from typing import ClassVar, Self

from datamod._compilers.structure import STATEMENTS, Structure
from datamod._compilers.symbols import SymbolFacts, symbol_edges
from datamod._compilers.table import Table
from datamod._notions.workspace import Workspace
from datamod._owl.model import Node

Scope = frozenset[int] | None
"""The units that an extraction may choose from; None for all."""


class Language(ABC):
    """Facts about units, among which an encoding chooses by deriving its `output` predicate."""

    output: ClassVar[str]
    sourced: ClassVar[set[str]]
    """The predicates whose first argument is a unit."""

    def __init__(self, workspace: Workspace) -> None:
        self._workspace = workspace
        self.units: Sequence[Node] = workspace.axioms

    @classmethod
    def of(cls, workspace: Workspace) -> Self:
        return workspace.cached(cls, lambda: cls(workspace))

    @abstractmethod
    def compile(self, units: Iterable[int]) -> Structure | SymbolFacts: ...

    @cached_property
    def whole(self) -> Structure | SymbolFacts:
        return self.compile(range(len(self.units)))

    def units_of(self, axioms: Scope) -> Scope:
        return axioms

    def axioms_of(self, units: frozenset[int]) -> frozenset[int]:
        return units


class Axioms(Language):
    output = "module"
    sourced = STATEMENTS

    def compile(self, units: Iterable[int]) -> Structure:
        return Structure(self._workspace.table(), units)


class Symbols(Language):
    output = "visited"
    sourced: ClassVar[set[str]] = {"hyperedge/3"}

    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace)
        self.edges = symbol_edges(workspace.table())
        self.units = [edge.normal for edge in self.edges]

    def compile(self, units: Iterable[int]) -> SymbolFacts:
        return SymbolFacts(Table(self.units), self.edges, units)

    def units_of(self, axioms: Scope) -> Scope:
        if axioms is None:
            return None
        return frozenset(unit for unit, edge in enumerate(self.edges) if not axioms.isdisjoint(edge.sources))

    def axioms_of(self, units: frozenset[int]) -> frozenset[int]:
        return frozenset(axiom for unit in units for axiom in self.edges[unit].sources)
