"""The axiom dependency hypergraph (Martín-Recuerda and Walther 2013, Definition 1), for all of OWL 2."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from itertools import product
from math import prod

from datamod._base.errors import DatamodError
from datamod._extraction.contents import Contents
from datamod._extraction.request import Method, Request
from datamod._hypergraph.derivations import derivations
from datamod._notions.languages import Scope
from datamod._notions.notion import Run
from datamod._notions.signature import Signature
from datamod._notions.whole import WholeNotion

MAX_EDGES = 1_000_000
_MAX_SIGNATURES = 2_000
"""For one axiom or expression, the most minimal signatures, and the most ways to cover one by groups of axioms."""

Names = frozenset[int]


def dependency_edges(contents: Contents, notion: WholeNotion, scope: Scope) -> Iterator[tuple[tuple[int, ...], int]]:
    """The tails and heads. An edge leads to an axiom from each minimal set of others whose names make it non-local."""
    run = notion.test().run(Request(contents, Method(notion, None, "clingo"), Signature.of(contents.used)).job(), scope)
    numbers, signatures = run.table.numbers, _locality_signatures(contents, run)
    having: dict[int, set[int]] = defaultdict(set)
    for axiom in range(len(contents.axioms)) if scope is None else scope:
        for name in contents.axioms[axiom].signature & numbers.keys():
            having[numbers[name]].add(axiom)
    # Count before building anything: axioms that have the same part of a signature are interchangeable in a tail.
    plans, total = [], 0
    for head, options in signatures.items():
        for names in options:
            groups = _groups(names, head, having)
            for cover in _covers(names, list(groups), contents, head):
                plans.append(([groups[part] for part in cover], head))
                total += prod(map(len, plans[-1][0]))
                if total > MAX_EDGES:
                    raise _too_large(contents, head)
    return ((tail, head) for groups_, head in plans for tail in product(*groups_))


def _too_large(contents: Contents, axiom: int) -> DatamodError:
    return DatamodError(
        f"{contents.name}: the axiom dependency hypergraph passes its limit of {MAX_EDGES:,} edges, or of "
        f"{_MAX_SIGNATURES:,} kinds of tail for one axiom, at {contents.describe(contents.axioms[axiom])}. It can be "
        "exponential. Give terms to see a module's part of it, or use decompose, which does not build it."
    )


def _locality_signatures(contents: Contents, run: Run) -> dict[int, list[Names]]:
    """For each axiom, the minimal signatures for which it is not local, read off the ground locality test."""
    found = derivations(run.program, run.facts, ["seed"], run.sourced)
    known: dict[str, list[Names]] = {fact: [frozenset([int(fact[len("seed(") : -1])])] for fact in found.inputs}
    rules: dict[str, list[tuple[str, ...]]] = defaultdict(list)
    for rule in found.rules:
        rules[rule.conclusion].append(rule.premises)

    def signatures(fact: str, axiom: int) -> list[Names]:
        if fact not in known:
            choices = [[signatures(premise, axiom) for premise in premises] for premises in rules[fact]]
            if sum(prod(map(len, choice)) for choice in choices) > _MAX_SIGNATURES:
                raise _too_large(contents, axiom)
            known[fact] = _minimal(frozenset().union(*parts) for choice in choices for parts in product(*choice))
        return known[fact]

    axioms = sorted(int(fact[len("module(") : -1]) for fact in rules if fact.startswith("module("))
    return {axiom: signatures(f"module({axiom})", axiom) for axiom in axioms}


def _minimal(sets: Iterable[Names]) -> list[Names]:
    kept: list[Names] = []
    for candidate in sorted(set(sets), key=lambda names: (len(names), sorted(names))):
        if not any(smaller <= candidate for smaller in kept):
            kept.append(candidate)
    return kept


def _groups(names: Names, head: int, having: dict[int, set[int]]) -> dict[Names, list[int]]:
    """The other axioms, by the part of the signature that they have."""
    groups = {Names(): set().union(*(having[name] for name in names)) - {head}}
    for name in sorted(names):
        split = [
            ((part | {name}, axioms & having[name]), (part, axioms - having[name])) for part, axioms in groups.items()
        ]
        groups = {part: axioms for pair in split for part, axioms in pair if axioms}
    return {part: sorted(axioms) for part, axioms in groups.items()}


def _covers(names: Names, parts: list[Names], contents: Contents, head: int) -> Iterator[tuple[Names, ...]]:
    """The sets of parts that cover the names, and from which no part can be left out."""
    pending: list[tuple[tuple[Names, ...], list[Names]]] = [((), parts)]
    for _ in range(_MAX_SIGNATURES * (len(names) + 1)):
        if not pending:
            return
        chosen, remaining = pending.pop()
        if any(part <= Names().union(*chosen[:i], *chosen[i + 1 :]) for i, part in enumerate(chosen)):
            continue
        if not (missing := names.difference(*chosen)):
            yield chosen
            continue
        options = [part for part in remaining if min(missing) in part]
        pending += [
            ((*chosen, part), [p for p in remaining if p not in options[: i + 1]]) for i, part in enumerate(options)
        ]
    raise _too_large(contents, head)
