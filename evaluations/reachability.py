"""Nortjé, Britz and Meyer 2011, Tables 1 and 2: reachability modules and MinAs in the Gene Ontology."""

from collections.abc import Iterator, Sequence
from statistics import fmean, median

import datamod
from evaluations.study import Options, Table, classes, load, ontology_of, sampled_classes

SAMPLE = 200
MINA_SAMPLE = 50
MOST_MINAS = 100
"""A subsumption can have exponentially many. One that has more than this is counted, and left out of the means."""


def _row(label: str, values: Sequence[float], mean: float, middle: float, largest: float | None) -> list[object]:
    ours = [fmean(values), float(median(values)), float(max(values))] if values else [None] * 3
    theirs = [None if figure is None else f"{figure:g}" for figure in (mean, middle, largest)]
    return [label, *(figure for pair in zip(ours, theirs, strict=True) for figure in pair)]


def tables(options: Options) -> Iterator[Table]:
    ontology = load("go.obo")
    subs = sampled_classes(ontology, options.n or SAMPLE, options.seed)
    justified = subs[: options.n or MINA_SAMPLE]
    upward, between, counts, sizes = [], [], [], []
    entailed = past_limit = 0
    for sub in subs:
        module = ontology.extract([sub], "reach-up")
        upward.append(len(module))
        supers = classes(module.signature) - {sub}
        if not supers or sub not in module.signature:
            continue
        # As in the paper, the rest is done inside the bottom-up module.
        above = ontology_of(module)
        between.append(fmean(len(above.extract([], "reach-both", sub=[sub], super=[name])) for name in supers))
        if sub not in justified:
            continue
        # The paper's GO has no definitions. With them, one subsumption's MinAs can take very long.
        primitive = ontology_of(axiom for axiom in module if axiom.kind == "SubClassOf")
        if sub not in primitive.signature:
            continue
        # Every superclass is in this module, which spares asking about most other classes.
        candidates = classes(primitive.extract([sub], "el-classification").signature) - {sub}
        searches = [datamod.justify(primitive, sub, name, limit=MOST_MINAS) for name in candidates]
        found = [minas for search in searches if not search.limited and (minas := list(search))]
        entailed += len(found)
        past_limit += sum(search.limited for search in searches)
        if found:
            counts.append(fmean(map(len, found)))
            sizes.append(fmean(len(mina) for minas in found for mina in minas))
    yield Table(
        f"go.obo, {len(subs):,} classes A, seed {options.seed}. The MinAs are those of the first {len(justified):,} "
        f"classes' {entailed:,} subsumptions,\nleaving out {past_limit:,} with more than {MOST_MINAS} each:",
        ["For each A", "Mean", "Paper", "Median", "Paper", "Largest", "Paper"],
        [
            _row("axioms in `reach-up`", upward, 13.16, 10, 68),
            _row("axioms in `reach-both`, mean over B", between, 4.48, 3.86, 20.15),
            _row("MinAs of a subsumption, mean over B", counts, 2.72, 1.5, None),
            _row("axioms in a MinA, mean", sizes, 3.3, 3, None),
        ],
    )
