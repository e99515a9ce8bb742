"""How far each notion's modules are from the exact minimal ones, on ontologies beyond EL."""

from collections.abc import Iterator

import datamod
from corpus.terms import exact_terms
from evaluations.study import Options, Table, load

NAMES = ("pizza", "sio", "galen-small", "wine", "dolce")
NOTIONS = {
    "exact-classification": ("bot", "semantic-bot", "chi-b", "classification"),
    "exact-implication": ("top", "semantic-top", "star", "semantic-star", "model", "query", "fact", "implication"),
}
"""For each exact notion, the locality notions and the χ settings that keep at least as much."""


def tables(options: Options) -> Iterator[Table]:
    """The corpus's own list of terms for each ontology, or with `-n` so many random signatures."""
    ontologies = [load(f"{name}.owl") for name in NAMES]
    samples = [
        datamod.sample(ontology, "random", options.n, seed=options.seed) if options.n else [exact_terms(name)]
        for name, ontology in zip(NAMES, ontologies, strict=True)
    ]
    subject = f"{options.n} random signatures in all, seed {options.seed}" if options.n else "the corpus's terms"
    for exact, others in NOTIONS.items():
        sizes = {
            notion: [
                sum(len(ontology.extract(terms, notion)) for terms in sample)
                for ontology, sample in zip(ontologies, samples, strict=True)
            ]
            for notion in (*others, exact)
        }
        yield Table(
            f"Axioms for {subject}, and how many times as many as in the `{exact}` module:",
            ["Notion", *NAMES],
            [[f"`{notion}`", *map(_beside, own, sizes[exact])] for notion, own in sizes.items()],
        )


def _beside(size: int, least: int) -> str:
    return f"{size:,} ({size / least:,.1f} ×)" if least else f"{size:,}"
