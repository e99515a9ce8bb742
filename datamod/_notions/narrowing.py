"""Asking a notion's rules which axioms they can come to use, shape by shape. The rest need not be compiled."""

from collections.abc import Iterable
from functools import reduce
from operator import or_

from datamod._compilers.consequences import NO_AXIOM, Consequences
from datamod._compilers.structure import Structure
from datamod._compilers.table import Table
from datamod._hypergraph.propagation import Visit
from datamod._notions.fast_path import propagator_for
from datamod._notions.shapes import Judge, Mask, Sample
from datamod._notions.traits import TOUCHED
from datamod._owl.model import Node, entities
from datamod._rewritings.lookups import Lookups, lookups
from datamod._rules.syntax import Literal, Program, Rule, is_variable

_LARGE = ("class/1", "sub/3", "disjunct/2", "sub_both/4", "conjunction/3", "exists/5", "successor/3", "exists_left/3")
"""The inputs of a calculus that grow with the number of classes."""


def _mask(nodes: Iterable[Node], bits: dict[Node, Mask]) -> Mask:
    return sum(bits.get(name, 0) for name in entities(nodes))


def whole_judge(bound: Program, samples: list[Sample]) -> Judge:
    """For a whole notion, by its `Traits.bound`. An axiom in the module touches all its classes."""
    compiled = Structure(Table([axiom for axiom, _ in samples]), range(len(samples)))
    touched = {TOUCHED: [(number,) for number in compiled.met.values()]}
    propagator = propagator_for(bound, compiled.facts, touched, "module", len(samples))
    owners = {name: (shape, bits) for shape, (_, bits) in enumerate(samples) for name in bits}
    inputs: dict[int | None, list[tuple[Mask, int]]] = {}
    for term, number in compiled.met.items():
        if (node := propagator.inputs.get(TOUCHED, {}).get(number)) is not None:
            shape, bits = next((owners[name] for name in entities([term]) if name in owners), (None, {}))
            inputs.setdefault(shape, []).append((_mask([term], bits), node))
    visit = Visit(propagator)
    visit.start(node for _, node in inputs.get(None, ()))  # a term without classes is always touched

    def judge(shape: int, mask: Mask) -> Mask | None:
        mark = visit.mark()
        visit.add(node for needed, node in inputs.get(shape, ()) if not needed & ~mask)
        is_in = shape in visit.seen
        visit.undo(mark)
        return -1 if is_in else None

    return judge


def calculus_lookups(program: Program, wanted: Iterable[str]) -> Lookups | None:
    """Unless the program can tell a part of the facts from the whole by how they are numbered or ordered."""
    program = program.feeding(shown := frozenset(wanted))
    is_fit = program.ignores_numbers and all(map(_is_symmetric, program.rules))
    return lookups(program, shown, _LARGE) if is_fit else None


def _is_symmetric(rule: Rule) -> bool:
    """Whether it treats both operands of a conjunction alike. Which comes first depends on the other axioms."""
    for part in rule.body:
        if isinstance(part, Literal) and part.predicate in ("sub_both/4", "conjunction/3"):
            one, other = part.terms[-3:-1]
            remainder = Literal(part.name, (*part.terms[:-3], part.terms[-1]))
            rest = Rule(rule.head, (remainder, *(premise for premise in rule.body if premise is not part)))
            swapped = rest.with_names({one: other, other: one})
            is_alike = (swapped.head, set(swapped.body)) == (rest.head, set(rest.body))
            if not (is_alike and (one == other or (is_variable(one) and is_variable(other)))):
                return False
    return True


def calculus_judge(found: Lookups, samples: list[Sample]) -> Judge:
    """For a calculus: an axiom is used once one of its rows is looked up, and touches the classes in that row."""
    clauses: list[set[tuple[Mask, Mask]]] = []
    for axiom, bits in samples:
        table = Table([axiom])
        declared = Consequences(table, (), entities([axiom])).facts
        clauses.append(set())
        for name, rows in Consequences(table, [0]).facts.items():
            for row in set(rows).difference(declared.get(name, ())):
                masks = [_mask([table[term]], bits) if term not in (0, NO_AXIOM) else 0 for term in row]
                for places in found.places.get(f"{name}/{len(row)}", ()):
                    clauses[-1].add((reduce(or_, (masks[at] for at in places), 0), reduce(or_, masks)))

    def judge(shape: int, mask: Mask) -> Mask | None:
        spread = [touched for needed, touched in clauses[shape] if not needed & ~mask]
        return reduce(or_, spread) if spread else None

    return judge
