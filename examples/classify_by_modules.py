"""Classifies an ontology by modules, in parallel (Cuenca Grau, Horrocks, Kazakov and Sattler 2007, Proposition 38).

An ontology entails A ⊑ B exactly when the ⊥-module of {A} does. So each class can be classified in its own module, by a
process that never sees the rest, and the results merged.

    python examples/classify_by_modules.py ontologies/reachability.ofn --jobs 2

The reasoner here is `datamod.justify`, which is complete for EL. Put another in `superclasses` for more.
"""

import argparse
import io
import sys
from concurrent.futures import ProcessPoolExecutor
from multiprocessing import get_context
from typing import NamedTuple

import datamod

OWL = "http://www.w3.org/2002/07/owl#"
NOTHING = f"{OWL}Nothing"


class Superclasses(NamedTuple):
    iris: frozenset[str]
    """For an unsatisfiable class, owl:Nothing alone."""
    complete: bool
    """False if axioms outside EL may entail more."""


def classes(ontology: datamod.Ontology) -> list[datamod.Node]:
    return sorted(name for name in ontology.signature if name.kind == "Class" and not name.iri.startswith(OWL))


def superclasses(ontology: datamod.Ontology, sub: datamod.Node) -> Superclasses:
    emptiness = datamod.justify(ontology, sub, "owl:Nothing", limit=1)
    if list(emptiness):
        return Superclasses(frozenset([NOTHING]), True)
    found, complete = set(), not emptiness.outside
    for other in classes(ontology):
        if other != sub:
            justifications = datamod.justify(ontology, sub, other, limit=1)
            if list(justifications):
                found.add(other.iri)
            elif complete and justifications.outside:
                complete = False
    return Superclasses(frozenset(found), complete)


def classify_in_module(sub: datamod.Node, axioms: frozenset[datamod.Node]) -> Superclasses:
    """What a worker does, with nothing but the class and its module."""
    lines = [f"Declaration(Class(<{sub.iri}>))", *map(str, axioms)]
    return superclasses(datamod.load(io.StringIO("Ontology(\n" + "\n".join(lines) + "\n)")), sub)


def classify(ontology: datamod.Ontology, jobs: int | None = None) -> dict[str, Superclasses]:
    names = classes(ontology)
    modules = [frozenset(ontology.extract([name], "bot")) for name in names]
    with ProcessPoolExecutor(jobs, get_context("spawn")) as workers:
        results = workers.map(classify_in_module, names, modules)
        return {name.iri: result for name, result in zip(names, results, strict=True)}


def main() -> None:
    parser = argparse.ArgumentParser(description="Prints the subsumptions between the logical axioms' classes.")
    parser.add_argument("ontology")
    parser.add_argument("--jobs", type=int, help="the number of processes (default: one for each core)")
    args = parser.parse_args()
    if args.jobs is not None and args.jobs < 1:
        parser.error("--jobs must be at least 1")
    try:
        hierarchy = classify(datamod.load(args.ontology), args.jobs)
    except datamod.DatamodError as error:
        parser.error(str(error))
    for sub, result in hierarchy.items():
        for iri in sorted(result.iris):
            print(sub, iri)
        if not result.complete:
            print(f"{sub} may have more superclasses, by axioms outside EL", file=sys.stderr)


if __name__ == "__main__":
    main()
