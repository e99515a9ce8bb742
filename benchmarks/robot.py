"""ROBOT's `subset` method, beside ours."""

from collections.abc import Iterator

import datamod
from benchmarks.bench import DATAMOD, ROBOT, Bench, Row, faster, in_turns

RELATIONS = ["BFO:0000050", "RO:0002202"]


def subset(bench: Bench) -> Iterator[Row]:
    terms = sorted({term for path in bench.drawn_terms("cl-eye.owl") for term in path.read_text().split()})
    listed, ours, theirs = (bench.folder / name for name in ("subset.txt", "our-subset.owl", "their-subset.owl"))
    listed.write_text("".join(f"{term}\n" for term in [*terms, *RELATIONS]))
    flags = ["extract", "-i", bench.ontology("cl-eye.owl"), "-m", "subset", "-T", listed, "-o"]
    our_run, their_run = in_turns([*DATAMOD, *flags, ours], [*ROBOT, *flags, theirs])
    if different := datamod.load(ours).axioms ^ datamod.load(theirs).axioms:
        raise SystemExit(f"the subsets of cl-eye differ in {len(different)} axioms, such as {min(different)}")
    yield faster("`subset` of cl-eye", our_run.seconds, their_run.seconds, "s", 4)
