"""Finite models and countermodels."""

from collections.abc import Collection, Iterable, Iterator, Sequence

from clingo import Symbol, SymbolType

from datamod._compilers.structure import Structure
from datamod._compilers.table import Facts, Table
from datamod._evaluators.clingo_engine import ground, new_control
from datamod._owl.model import TOP_DATA_ROLE, Node, entities, entity, literal, make
from datamod._owl.vocabulary import XSD
from datamod._searches import CONFLICTS, search_text
from datamod._searches.values import is_decidable, is_known, value_facts

DOMAINS = range(1, 7)
_SPARE_VALUES = [literal("some text"), literal("0", XSD + "integer")]
_MOST_VALUES = 8
"""Beside the spare ones. A model that uses only some of the values is a model all the same."""


def is_exact(axiom: Node, fixed: Collection[Node]) -> bool:
    """Whether the search finds every model of the axiom, given the facts about the fixed names."""
    return axiom[0] not in ("HasKey", "DLSafeRule", "DatatypeDefinition") and all(
        name in fixed for name in entities([axiom]) if name[0] == "DataProperty"
    )


def _data_facts(structure: Structure) -> Facts:
    """The values that data properties may have, and the properties that must do without."""
    if not structure.facts["data_role"]:
        return {}
    opaque = []
    for node in structure.met:
        match node:
            case ("DataHasValue", role, value) if not is_known(value):
                opaque.append((structure.met[role],))
            case (_, *_, ("DataProperty", _) as role, range_) if node[0] != "DataHasValue" and not is_decidable(range_):
                opaque.append((structure.met[role],))
    # The last axioms are those that a search is about.
    values = [node for node in structure.met if node[0] == "Literal" and is_known(node)][-_MOST_VALUES:]
    return value_facts(structure, [*values, *_SPARE_VALUES]) | {"opaque": opaque}


class Interpretations:
    """The interpretations of some axioms' names over the elements 1 to `size`. Axioms are named by their positions."""

    def __init__(self, axioms: Sequence[Node], size: int, kept: Collection[Node] = ()) -> None:
        table = Table(axioms)
        structure = Structure(table, range(len(axioms)))
        self._kept = {structure.term(name): name for name in sorted(kept)}
        data = _data_facts(structure)
        # The top data property cannot be empty, so the search has no model of an axiom with it.
        unsupported = [(n,) for n, axiom in enumerate(axioms) if TOP_DATA_ROLE in entities([axiom])]
        facts = structure.facts | {
            **data,
            "element": [(element,) for element in range(1, size + 1)],
            "kept": [(number,) for number in self._kept],
            "irregular": [*structure.facts["irregular"], *unsupported],
        }
        self._control = new_control(facts, [CONFLICTS, "--project"])
        ground(self._control, search_text("models"))
        self._violated = {
            a.symbol.arguments[0].number: a.literal for a in self._control.symbolic_atoms.by_signature("violated", 1)
        }
        self._facts = dict(self._literals(table))

    def _literals(self, nodes: Table) -> Iterator[tuple[Node, int]]:
        """Each assertion about a kept name that may hold, with its literal."""

        def member(symbol: Symbol) -> Node:
            if symbol.type == SymbolType.Number:
                return entity("NamedIndividual", f"urn:datamod:element:e{symbol.number}")
            return nodes[symbol.arguments[0].number]

        for predicate, arity in (("in", 2), ("related", 3), ("denotes", 2)) if self._kept else ():
            for atom in self._control.symbolic_atoms.by_signature(predicate, arity):
                first, *rest = atom.symbol.arguments
                if name := self._kept.get(first.number):
                    members = [name, *map(member, rest)]
                    is_individual = predicate == "denotes"
                    fact = make("SameIndividual", members) if is_individual else make(f"{name[0]}Assertion", *members)
                    yield fact, atom.literal

    def _holding(self, axioms: Iterable[int]) -> list[int]:
        return [-self._violated[axiom] for axiom in axioms if axiom in self._violated]

    def exist(
        self, holding: Iterable[int], failing: int | None = None, facts: Collection[Node] | None = None
    ) -> bool | None:
        """Whether one satisfies some axioms, violates another, and has just these facts about the kept names.

        None if the search gave up.
        """
        assumptions = self._holding(holding)
        if failing is not None:
            if failing not in self._violated:
                return False
            assumptions.append(self._violated[failing])
        if facts is not None:
            assumptions += [atom if fact in facts else -atom for fact, atom in self._facts.items()]
        return self._control.solve(assumptions).satisfiable

    def models(self, holding: Iterable[int], limit: int) -> list[frozenset[Node]]:
        """What models of the axioms say about the kept names, each different, up to a number."""
        configuration = self._control.configuration.solve
        configuration.models = limit  # type: ignore[union-attr]
        with self._control.solve(self._holding(holding), yield_=True) as found:
            models = [frozenset(f for f, atom in self._facts.items() if model.is_true(atom)) for model in found]
        configuration.models = 1  # type: ignore[union-attr]
        return models


def has_countermodel(holding: Sequence[Node], failing: Node | None, sizes: Iterable[int] = DOMAINS) -> bool:
    """Whether a model of the axioms was found that violates another. That proves that they do not entail it."""
    axioms = [*holding, failing] if failing else holding
    goal = len(holding) if failing else None
    return any(Interpretations(axioms, size).exist(range(len(holding)), goal) for size in sizes)
