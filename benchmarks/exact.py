"""Exact modules, beside what it takes ROBOT and HermiT just to list the subsumptions that they must keep."""

import re
from collections.abc import Iterator
from statistics import median

from benchmarks.bench import DATAMOD, PEER, Bench, Row, amount, at_most, measure
from corpus.terms import exact_terms

TARGETS = {"pizza": 4, "sio": 4, "galen-small": 4, "wine": None, "dolce": None}
LIMIT = 120
"""The seconds after which either side is stopped."""
_LIMITED = f'timeout {LIMIT} "$@"; code=$?; exit $((code == 124 ? 0 : code))'


def exact(bench: Bench) -> Iterator[Row]:
    for name, target in TARGETS.items():
        source, terms = bench.ontology(f"{name}.owl"), bench.terms(name, exact_terms(name))
        module = bench.folder / "module.owl"
        flags = ["extract", "-i", source, "-T", terms, "-o", module]
        rounds = []
        for _ in range(3 if target else 1):
            ours = measure("bash", "-c", _LIMITED, "-", *DATAMOD, *flags, "-m", "exact-classification")
            extracting = measure("bash", PEER, "robot", *flags, "-m", "BOT")
            reasoning = measure("bash", "-c", _LIMITED, "-", "bash", PEER, "subsumptions", module, terms, "any")
            rounds.append((ours.seconds, extracting.seconds + reasoning.seconds))
        our_time, their_time = map(median, zip(*rounds, strict=True))
        size = re.search(r"([\d,]+) of [\d,]+ logical axioms", ours.errors)
        work = f"`exact-classification` on {name}{f' ({size[1]} axioms)' if size else ''}, beside `BOT` and HermiT"
        row = at_most(work, our_time, their_time, "s", target or 0)
        if ours.seconds >= LIMIT:
            row = row._replace(ours=f"over {amount(LIMIT, 's')}", ratio="", met=False)
        if reasoning.seconds >= LIMIT:
            row = row._replace(beside=f"over {amount(LIMIT, 's')}", ratio="")
        yield row if target else row._replace(target="", met=None)
