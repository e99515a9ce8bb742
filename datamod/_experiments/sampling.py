"""Sampled signatures, as in Del Vescovo et al. 2013 and Armas Romero et al. 2015.

A sample depends on the axioms, not on their order in a file. It uses only `Random.random`, whose sequence Python
promises to keep, and the four operations that IEEE 754 rounds alike everywhere.
"""

from bisect import bisect_right
from collections.abc import Iterator
from itertools import islice
from random import Random
from typing import TypeVar

from datamod._base.errors import DatamodError, did_you_mean
from datamod._compilers.inclusions import BOTTOMS, TOPS
from datamod._extraction.contents import Contents
from datamod._library.ontology import Ontology
from datamod._owl.model import Node

T = TypeVar("T")

KINDS = ("genuine", "random", "classes")
_PAPER_COUNT = 400
_PAPER_PROBABILITY = 0.001
_FEWEST_EXPECTED = 4
_MOST = 1_000_000
_SYMBOLS = ("Class", "ObjectProperty", "DataProperty")


def sample(
    ontology: Ontology, kind: str, n: int | None = None, *, seed: int = 0, probability: float | None = None
) -> list[frozenset[Node]]:
    """`n` signatures, none of them empty. The same axioms and seed give the same ones on every machine.

    A `genuine` signature is that of one axiom. A `random` one has each class and property with the `probability`.
    `classes` gives each class by itself. Without `n` there are 400 signatures, or all the classes.
    """
    check_sampling([kind], n, seed, probability)
    random = Random(f"{kind} {seed}")
    if kind == "classes":
        classes = sorted(name for name in ontology.signature if name[0] == "Class")
        found = [frozenset([name]) for name in islice(_shuffled(classes, random), n)]
    elif kind == "genuine":
        found = list(islice(_genuine(ontology._contents, random), n or _PAPER_COUNT))
    else:
        chance = probability or default_probability(ontology)
        found = list(islice(_random(_symbols(ontology), chance, random), n or _PAPER_COUNT))
    if not found:
        raise DatamodError(
            f"{ontology._contents.name}: its logical axioms have no terms for a sample of the kind {kind}. "
            "Check that this is the right file, and that its imports are read."
        )
    return found


def check_sampling(kinds: list[str], n: int | None, seed: int, probability: float | None) -> None:
    for kind in kinds:
        if kind not in KINDS:
            near = did_you_mean(str(kind), KINDS)
            raise DatamodError(f"unknown kind of sample {kind!r}.{near} The kinds are {', '.join(KINDS)}.")
        if kinds.count(kind) > 1:
            raise DatamodError(f"the sample {kind} is named twice. Name it once, and raise n for more signatures.")
    if n is not None and not (isinstance(n, int) and 0 < n <= _MOST):
        raise DatamodError(f"the number of signatures is {n!r}. Give a whole number from 1 to {_MOST:,}.")
    if not isinstance(seed, int):
        raise DatamodError(f"the seed is {seed!r}. Give a whole number.")
    if probability is not None and not (isinstance(probability, int | float) and 0 < probability <= 1):
        raise DatamodError(f"the probability is {probability!r}. Give a number above 0 and at most 1, such as 0.001.")
    if probability is not None and "random" not in kinds:
        raise DatamodError("a probability only applies to random signatures. Sample those, or leave it out.")


def default_probability(ontology: Ontology) -> float:
    """The papers' 1/1000, raised where that would give a small ontology hardly more than one term a signature."""
    symbols = sum(name[0] in _SYMBOLS for name in ontology.signature)
    return max(_PAPER_PROBABILITY, _FEWEST_EXPECTED / max(symbols, 2 * _FEWEST_EXPECTED))


def _symbols(ontology: Ontology) -> list[Node]:
    return sorted(name for name in ontology.signature if name[0] in _SYMBOLS)


def _shuffled(items: list[T], random: Random) -> Iterator[T]:
    """Fisher and Yates's shuffle, a step at a time, so that a smaller sample is the start of a larger one."""
    for position in range(len(items)):
        chosen = position + int(random.random() * (len(items) - position))
        items[position], items[chosen] = items[chosen], items[position]
        yield items[position]


def _genuine(contents: Contents, random: Random) -> Iterator[frozenset[Node]]:
    """Every axiom has its turn before any has a second."""
    numbers, has_terms = list(contents.order), True
    while has_terms:
        has_terms = False
        for number in _shuffled(numbers, random):
            if names := contents.axioms[number].signature.difference(TOPS, BOTTOMS):
                has_terms = True
                yield names


def _random(symbols: list[Node], probability: float, random: Random) -> Iterator[frozenset[Node]]:
    """Draws the gaps between chosen symbols, so that the cost is that of the signature and not of the ontology."""
    gap_at_most: list[float] = []
    total, term = 0.0, probability
    for _ in symbols:
        total, term = total + term, term * (1 - probability)
        gap_at_most.append(total)
    while symbols:
        # Scaling the first draw conditions on the signature not being empty.
        position = min(bisect_right(gap_at_most, random.random() * total), len(symbols) - 1)
        chosen = []
        while position < len(symbols):
            chosen.append(symbols[position])
            position += 1 + bisect_right(gap_at_most, random.random())
        yield frozenset(chosen)
