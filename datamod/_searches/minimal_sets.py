"""Every minimal set of axioms among some proofs."""

from collections.abc import Iterator

from datamod._compilers.table import Facts, Row
from datamod._engines.clingo_engine import ground, new_control
from datamod._hypergraph.proofs import Premise, Proofs
from datamod._searches import search_text


def minimal_sets(proofs: Proofs) -> Iterator[frozenset[int]]:
    """The sets from which all goals follow, each searched for when it is asked for."""
    numbers: dict[Premise, int] = {}

    def number(node: Premise) -> int:
        """Axioms keep their numbers, and facts get negative ones."""
        return node if isinstance(node, int) else numbers.setdefault(node, -1 - len(numbers))

    steps: list[Row] = []
    for conclusion, premises in zip(proofs.conclusions, proofs.premises, strict=True):
        parts: list[int | str] = list(map(number, premises))
        while len(parts) > 2:
            steps.append((pair := number(tuple(parts[:2])), *parts[:2]))
            parts[:2] = [pair]
        steps.append((number(conclusion), *parts, *["true"] * (2 - len(parts))))
    facts: Facts = {
        "step": steps,
        "axiom": [(axiom,) for axiom in sorted(proofs.axioms)],
        "goal": [(number(goal),) for goal in proofs.goals],
    }
    control = new_control(facts, ["--heuristic=Domain", "--enum-mode=domRec", "--models=0"])
    ground(control, search_text("minimal_sets"))
    with control.solve(yield_=True) as models:
        for model in models:
            yield frozenset(symbol.arguments[0].number for symbol in model.symbols(shown=True))
