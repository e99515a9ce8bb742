"""Every minimal set of axioms among some proofs."""

from collections import defaultdict
from collections.abc import Iterator
from heapq import heappop, heappush
from itertools import chain, count

from datamod._compilers.table import Facts, Row
from datamod._evaluators.clingo_engine import ground, new_control
from datamod._hypergraph.proofs import Premise, Proofs
from datamod._searches import search_text

CONFLICTS = 2_000
"""clingo finds the first sets at once however many there are, but may take very long to show that none is left."""


def minimal_sets(proofs: Proofs) -> Iterator[frozenset[int]]:
    """The sets from which the one goal follows, each searched for when it is asked for."""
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
    options = ["--heuristic=Domain", "--enum-mode=domRec", "--models=0", f"--solve-limit={CONFLICTS}"]
    control = new_control(facts, options)
    ground(control, search_text("minimal_sets"))
    found = []
    with control.solve(yield_=True) as models:
        for model in models:
            found.append(frozenset(symbol.arguments[0].number for symbol in model.symbols(shown=True)))
            yield found[-1]
        if models.get().exhausted:
            return
    yield from _remaining(steps, sorted(proofs.axioms), number(*proofs.goals), found)


def _remaining(steps: list[Row], axioms: list[int], goal: int, found: list[frozenset[int]]) -> Iterator[frozenset[int]]:
    """The others, by giving every fact its minimal sets, smallest first. A set is an integer with a bit an axiom."""
    bits = {axiom: 1 << place for place, axiom in enumerate(axioms)}
    uses: dict[int | str, list[tuple[int, int | str]]] = defaultdict(list)
    for conclusion, one, other in steps:
        uses[one].append((conclusion, other))
        uses[other].append((conclusion, one))
    sets: dict[int | str, list[int]] = defaultdict(list, {goal: [sum(map(bits.__getitem__, known)) for known in found]})

    def is_new(fact: int | str, mask: int) -> bool:
        """A set that already gives the goal is of no use to any other fact."""
        return all(known & ~mask for known in chain(sets[fact], sets[goal]))

    order = count()
    queue: list[tuple[int, int, int | str, int]] = [(0, next(order), "true", 0)]
    queue += [(1, next(order), axiom, bit) for axiom, bit in bits.items()]
    while queue:
        _, _, fact, mask = heappop(queue)
        if not is_new(fact, mask):
            continue
        sets[fact].append(mask)
        if fact == goal:
            yield frozenset(axiom for axiom, bit in bits.items() if bit & mask)
        for conclusion, other in uses[fact]:
            for union in {mask | more for more in sets[other]}:
                if is_new(conclusion, union):
                    heappush(queue, (union.bit_count(), next(order), conclusion, union))
