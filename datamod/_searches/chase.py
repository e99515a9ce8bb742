"""Proving consequences with a chase of bounded depth."""

from collections.abc import Collection, Iterator, Sequence

from datamod._compilers.inclusions import both, nominal
from datamod._compilers.normal_form import normalise
from datamod._compilers.structure import Structure
from datamod._compilers.table import Facts, Table
from datamod._evaluators.clingo_engine import ground, new_control
from datamod._owl.model import Node, entities, entity
from datamod._searches import CONFLICTS, search_text
from datamod._searches.values import value_facts

_SOMEONE = entity("NamedIndividual", "urn:datamod:someone")
_MOST_TERMS = 20_000
_MOST_TERMS_WITH_EQUALITY = 40
"""Congruence grounds to the cube of this."""


def chases(axioms: Sequence[Node], goals: Sequence[Node], deepest: int) -> Iterator["Chase"]:
    """Ever deeper chases, until one has ended or the next, growing as the last did, would be too large."""
    terms = 1 + sum(name[0] == "NamedIndividual" for name in entities([*axioms, *goals]))
    for depth in range(1, deepest + 1):
        yield (chase := Chase(axioms, goals, depth))
        limit = _MOST_TERMS_WITH_EQUALITY if chase.has_equality else _MOST_TERMS
        if chase.terms <= terms or chase.terms**2 > limit * terms:
            return
        terms = chase.terms


class Chase:
    """One grounding that says, for any subset of the axioms, which class assertions it is proved to entail."""

    def __init__(self, axioms: Sequence[Node], goals: Sequence[Node], depth: int) -> None:
        markers = [entity("Class", f"urn:datamod:goal:{number}") for number in range(len(goals))]
        tests = [Node(("SubClassOf", both(nominal(g[2]), g[1]), m)) for g, m in zip(goals, markers, strict=True)]
        normal = normalise([*axioms, *tests])
        structure = Structure(Table(list(normal)), range(len(normal)))
        structure.term(_SOMEONE)  # the domain is never empty
        self._goals = {structure.term(marker): goal for marker, goal in zip(markers, goals, strict=True)}
        asked = [(number, structure.term(goal[2])) for number, goal in self._goals.items()]
        origins = [(number, source) for number, sources in enumerate(normal.values()) for source in sources]
        facts: Facts = {**structure.facts, "origin": list(origins), "goal": list(asked), "depth": [(depth,)]}
        facts |= value_facts(structure, [node for node in structure.met if node[0] == "Literal"])
        self._control = new_control(facts, [CONFLICTS, "--enum-mode=cautious", "--models=0"])
        ground(self._control, search_text("chase"))
        self._on = {a.symbol.arguments[0].number: a.literal for a in self._control.symbolic_atoms.by_signature("on", 1)}
        self._optional = len(axioms)
        atoms = self._control.symbolic_atoms
        self.terms = sum(1 for _ in atoms.by_signature("level", 2))
        self.has_equality = any(True for _ in atoms.by_signature("same", 2))

    def consequences(self, chosen: Collection[int]) -> set[Node] | None:
        """The goals that the axioms at these positions are proved to entail; None if they are proved inconsistent."""
        assumptions = [on if axiom in chosen or axiom >= self._optional else -on for axiom, on in self._on.items()]
        with self._control.solve(assumptions, yield_=True) as models:
            shown = []
            for model in models:
                shown = list(model.symbols(shown=True))
            result = models.get()
        if result.unsatisfiable:
            return None
        return {self._goals[symbol.number] for symbol in shown} if result.exhausted else set()
