"""Nortjé, Britz and Meyer 2011, Tables 1 and 2: reachability modules and MinAs in the Gene Ontology."""

from collections.abc import Iterator, Sequence
from statistics import fmean, median

import datamod
from evaluations.study import Options, Table, classes, load, ontology_of, sampled_classes

SAMPLE = 100


def _row(label: str, values: Sequence[float], mean: float, middle: float, largest: float | None) -> list[object]:
    ours = [fmean(values), float(median(values)), float(max(values))] if values else [None] * 3
    theirs = [None if figure is None else f"{figure:g}" for figure in (mean, middle, largest)]
    return [label, *(figure for pair in zip(ours, theirs, strict=True) for figure in pair)]


def tables(options: Options) -> Iterator[Table]:
    ontology = load("go.obo")
    subs = sampled_classes(ontology, options.n or SAMPLE, options.seed)
    upward, between, counts, sizes = [], [], [], []
    pairs = entailed = 0
    for sub in subs:
        module = ontology.extract([sub], "reach-up")
        upward.append(len(module))
        supers = classes(module.signature) - {sub}
        if not supers or sub not in module.signature:
            continue
        # As in the paper, the rest is done inside the bottom-up module.
        above = ontology_of(module)
        between.append(fmean(len(above.extract([], "reach-both", sub=[sub], super=[name])) for name in supers))
        # Every superclass is in this module, which spares asking about most other classes.
        candidates = classes(above.extract([sub], "el-classification").signature) - {sub}
        found = [minas for name in candidates if (minas := list(datamod.justify(above, sub, name)))]
        pairs, entailed = pairs + len(supers), entailed + len(found)
        if found:
            counts.append(fmean(map(len, found)))
            sizes.append(fmean(len(mina) for minas in found for mina in minas))
    yield Table(
        f"go.obo, {len(subs):,} classes A, seed {options.seed}. Of the {pairs:,} pairs with a class B of A's module, "
        f"{entailed:,} are subsumptions:",
        ["For each A", "Mean", "Paper", "Median", "Paper", "Largest", "Paper"],
        [
            _row("axioms in `reach-up`", upward, 13.16, 10, 68),
            _row("axioms in `reach-both`, mean over B", between, 4.48, 3.86, 20.15),
            _row("MinAs of a subsumption, mean over B", counts, 2.72, 1.5, None),
            _row("axioms in a MinA, mean", sizes, 3.3, 3, None),
        ],
    )
