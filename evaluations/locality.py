"""Cuenca Grau, Horrocks, Kazakov and Sattler 2007, Table 4: the classes in the module of each single class."""

from collections.abc import Iterator
from statistics import fmean

import datamod
from evaluations.study import Options, Table, classes, load, sampled_classes

SAMPLES = {"galen-small.owl": None, "dolce.owl": None, "galen.nt": 500, "go.obo": 2_000}

# The atomic concepts, and the maximum and the average of the algorithms A3 and A1.
PAPER: dict[str, tuple[int, dict[str, tuple[int, float]]]] = {
    "galen-small.owl": (2_749, {"bot": (297, 47.7), "prompt-factor": (2_748, 2_748)}),
    "dolce.owl": (499, {"bot": (186, 123.4), "prompt-factor": (498, 497.9)}),
    "galen.nt": (24_089, {"bot": (7_379, 865.5), "prompt-factor": (24_089, 24_089)}),
    "go.obo": (22_357, {"bot": (92, 13), "prompt-factor": (226, 22)}),
}


def _local_sizes(ontology: datamod.Ontology, seeds: list[datamod.Node]) -> list[int]:
    return [len(classes(ontology.extract([seed], "bot").signature)) for seed in seeds]


def _connected_sizes(ontology: datamod.Ontology, seeds: list[datamod.Node]) -> list[int]:
    """A PROMPT-FACTOR module is a connected component, so all of its classes have that same module."""
    sizes: dict[datamod.Node, int] = {}
    for seed in seeds:
        if seed not in sizes:
            component = classes(ontology.extract([seed], "prompt-factor").signature)
            sizes |= dict.fromkeys([seed, *component], len(component))
    return [sizes[seed] for seed in seeds]


def tables(options: Options) -> Iterator[Table]:
    rows = []
    for name, (concepts, paper) in PAPER.items():
        ontology = load(name)
        seeds = sampled_classes(ontology, options.n or SAMPLES[name], options.seed)
        count = len(classes(ontology.signature))
        for notion, measure in (("bot", _local_sizes), ("prompt-factor", _connected_sizes)):
            sizes, (largest, mean) = measure(ontology, seeds), paper[notion]
            rows.append([f"{name}, `{notion}`", count, concepts, len(seeds), max(sizes), largest, fmean(sizes), mean])
    yield Table(
        f"Classes in the module of one class, seed {options.seed}:",
        ["Ontology and notion", "Classes", "Paper", "Sampled", "Largest", "Paper", "Mean", "Paper"],
        rows,
    )
