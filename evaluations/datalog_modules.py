"""Armas Romero, Kaminski, Cuenca Grau and Horrocks 2015, Table 1: the mean size of each notion's modules."""

from collections.abc import Iterator
from statistics import fmean

import datamod
from evaluations.study import Options, Table, load

KINDS = ("genuine", "random")
SAMPLES = {"fly.obo": (100, 25), "go.obo": (100, 10)}
RULES = {"fly.obo": 19_830, "go.obo": 145_083}

# For each kind of signature, in rules of the normalised ontology.
PAPER: dict[str, dict[str, tuple[float, float]]] = {
    "fly.obo": {
        "bot": (242, 847),
        "chi-b": (242, 847),
        "classification": (112, 446),
        "star": (219, 796),
        "model": (215, 789),
        "query": (109, 480),
        "fact": (76, 476),
        "implication": (8, 7),
    },
    "go.obo": {
        "bot": (1_461, 12_801),
        "chi-b": (1_461, 12_801),
        "classification": (309, 3_990),
        "star": (1_437, 12_747),
        "model": (1_431, 12_724),
        "query": (267, 4_146),
        "fact": (162, 4_142),
        "implication": (103, 2_429),
    },
}
TERMS = {"fly.obo": (2.7, 7.8), "go.obo": (2.4, 56.6)}
FROM_PROOFS = [f"{how}-{goal}" for goal in ("classification", "relations", "implication") for how in ("el", "min")]


def tables(options: Options) -> Iterator[Table]:
    for name, paper in PAPER.items():
        ontology = load(name)
        notions = [*paper, *(FROM_PROOFS if name == "fly.obo" else ())]
        samples = [
            datamod.sample(ontology, kind, options.n or n, seed=options.seed)
            for kind, n in zip(KINDS, SAMPLES[name], strict=True)
        ]
        rows = []
        for notion in notions:
            means = [fmean(len(ontology.extract(terms, notion)) for terms in sample) for sample in samples]
            theirs = paper.get(notion, (None, None))
            rows.append([f"`{notion}`", means[0], theirs[0], means[1], theirs[1]])
        genuine, random = (fmean(map(len, sample)) for sample in samples)
        rows.append(["terms in a signature", genuine, TERMS[name][0], random, TERMS[name][1]])
        yield Table(
            f"Mean sizes on {name}, of {len(ontology):,} axioms (paper: {RULES[name]:,} rules). "
            f"{len(samples[0])} genuine and {len(samples[1])} random signatures, seed {options.seed}:",
            ["Notion", "Genuine", "Paper", "Random", "Paper"],
            rows,
        )
