"""The works of the notions from proofs."""

from collections.abc import Iterator
from statistics import mean, median

from benchmarks.bench import (
    DATAMOD,
    GENUINE,
    PEER,
    ROBOT,
    Bench,
    Row,
    at_most,
    faster,
    fits,
    in_turns,
    measure,
    milliseconds,
)


def proofs(bench: Bench) -> Iterator[Row]:
    source = bench.ontology("cl-eye.owl")
    runs = []
    for terms in bench.drawn_terms("cl-eye.owl"):
        flags = ["extract", "-i", source, "-T", terms, "-o", bench.folder / "module.owl"]
        runs.append(in_turns([*DATAMOD, *flags, "-m", "min-classification"], [*ROBOT, *flags, "-m", "BOT"], runs=1))
    ours, theirs = (mean(run.seconds for run in side) for side in zip(*runs, strict=True))
    yield faster("`min-classification` for 21 terms of cl-eye, beside `robot extract -m BOT`", ours, theirs, "s", 2)

    question = ["--axiom", "'retinal ganglion cell' SubClassOf neuron", "--explanation", bench.folder / "why.md"]
    justifying, explaining = in_turns(
        [*DATAMOD, "justify", source, "CL:0000740", "CL:0000540", "--limit", 3],
        [*ROBOT, "explain", "-i", source, *question, "--max", 3],
    )
    work = "`justify --limit 3` on cl-eye, beside `robot explain --max 3`"
    yield faster(work, justifying.seconds, explaining.seconds, "s", 2)

    star = mean(bench.peer_times("galen.nt", "star")[GENUINE])
    elk = median(float(measure("bash", PEER, "time-elk", bench.ontology("galen.nt")).output) for _ in range(3))
    for notion, target in (("el-classification", 3), ("min-classification", 1)):
        report, run = bench.compare("galen.nt", notion, GENUINE)
        yield faster(f"`{notion}` per signature, GALEN genuine", milliseconds(report), star, "ms", target)
        yield at_most("Its preparation, beside ELK's classification", report["preparation"][notion], elk, "s", 4)
        yield fits("Its memory", run.megabytes, 1536)
