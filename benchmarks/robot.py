"""ROBOT's `subset` method, beside ours."""

from collections.abc import Iterator
from statistics import median

import corpus
import datamod
from benchmarks.bench import DATAMOD, PEER, Bench, Row, faster, measure

RELATIONS = ["BFO:0000050", "RO:0002202"]


def subset(bench: Bench) -> Iterator[Row]:
    terms = sorted(set(corpus.expected("cl-eye.terms").read_text().split()))
    listed, ours, theirs = (bench.folder / name for name in ("subset.txt", "our-subset.owl", "their-subset.owl"))
    listed.write_text("".join(f"{term}\n" for term in [*terms, *RELATIONS]))
    flags = ["extract", "-i", bench.ontology("cl-eye.owl"), "-m", "subset", "-T", listed, "-o"]
    runs = [(measure(*DATAMOD, *flags, ours), measure("bash", PEER, "robot", *flags, theirs)) for _ in range(3)]
    if different := datamod.load(ours).axioms ^ datamod.load(theirs).axioms:
        raise SystemExit(f"the subsets of cl-eye differ in {len(different)} axioms, such as {min(different)}")
    our_time, their_time = (median(run.seconds for run in side) for side in zip(*runs, strict=True))
    yield faster("`subset` of cl-eye, whole process", our_time, their_time, "s", 4)
