"""The works of the notions from proofs."""

from collections.abc import Iterator
from statistics import mean, median

from benchmarks.bench import DATAMOD, PEER, Bench, Row, amount, at_most, faster, in_turns, measure, milliseconds
from benchmarks.works import GENUINE


def proofs(bench: Bench) -> Iterator[Row]:
    source = bench.ontology("cl-eye.owl")
    runs = []
    for terms in bench.term_files("cl-eye"):
        flags = ["extract", "-i", source, "-T", terms, "-o", bench.folder / "module.owl"]
        runs.append(in_turns([*DATAMOD, *flags, "-m", "min-classification"], ["robot", *flags, "-m", "BOT"], runs=1))
    ours, theirs = (mean(run.seconds for run in side) for side in zip(*runs, strict=True))
    yield faster("`min-classification` on cl-eye, whole process, beside `robot extract -m BOT`", ours, theirs, "s", 2)

    question = ["--axiom", "'retinal ganglion cell' SubClassOf neuron", "--explanation", bench.folder / "why.md"]
    justifying, explaining = in_turns(
        [*DATAMOD, "justify", source, "CL:0000740", "CL:0000540", "--limit", 3],
        ["robot", "explain", "-i", source, *question, "--max", 3],
    )
    work = "`justify --limit 3` on cl-eye, beside `robot explain --max 3`"
    yield faster(work, justifying.seconds, explaining.seconds, "s", 2)

    star = mean(bench.peer_times("galen.nt", "star", GENUINE))
    elk = median(float(measure("bash", PEER, "time-elk", bench.ontology("galen.nt")).output) for _ in range(3))
    for notion, target in (("el-classification", 3), ("min-classification", 1)):
        report, run = bench.compare("galen.nt", notion, GENUINE)
        yield faster(f"`{notion}` per signature, GALEN genuine", milliseconds(report), star, "ms", target)
        yield at_most("Its preparation, beside ELK's classification", report["preparation"][notion], elk, "s", 4)
        yield Row("Its memory", amount(run.megabytes, "MB"), target="≤ 1,536", met=run.megabytes <= 1536)


def sizes(bench: Bench) -> Iterator[Row]:
    """Mean numbers of logical axioms over cl-eye's term lists, as the OWL API counts them in the files."""
    source, lists = bench.ontology("cl-eye.owl"), list(bench.term_files("cl-eye"))

    def size(command: list[object], notion: str) -> float:
        paths = [terms.with_suffix(".owl") for terms in lists]
        for terms, path in zip(lists, paths, strict=True):
            measure(*command, "extract", "-i", source, "-T", terms, "-m", notion, "-o", path)
        return mean(int(line.split()[-1]) for line in measure("bash", PEER, "count", *paths).output.splitlines())

    for method, notions in (("BOT", ["bot", "el-classification", "min-classification"]), ("STAR", ["min-implication"])):
        theirs = size(["bash", PEER, "robot"], method)
        for notion in notions:
            ours = size([*DATAMOD], notion)
            work = f"`{notion}` on cl-eye, beside `robot extract -m {method}`"
            yield Row(work, f"{ours:,.0f} axioms", f"{theirs:,.0f} axioms", amount(theirs / ours, "× smaller"))
