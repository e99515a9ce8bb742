"""Lists of terms for the benchmarks and evaluations."""

from random import Random

import datamod
from corpus.files import MissingError, path
from corpus.results import expected


def drawn_classes(name: str, seeds: range) -> list[list[str]]:
    """For each seed, 20 classes of an ontology such as `pizza.owl`."""
    classes = sorted(term.iri for term in datamod.load(path(f"{name}.gz")).signature if term.kind == "Class")
    return [Random(seed).sample(classes, 20) for seed in seeds]


def exact_terms(name: str) -> list[str]:
    """The corpus's list if it has one, in which several terms have a superclass that ELK misses. Else a drawn one."""
    try:
        return expected(f"{name}.exact.terms").read_text().split()
    except MissingError:
        return drawn_classes(f"{name}.owl", range(1))[0]
