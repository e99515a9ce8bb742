"""Each work that has a target, measured right after or before its peer."""

from collections.abc import Iterator
from statistics import mean

import datamod
from benchmarks.bench import (
    DATAMOD,
    GENUINE,
    PEER,
    RANDOM,
    ROBOT,
    STEPS,
    Bench,
    Row,
    amount,
    at_most,
    faster,
    fits,
    in_turns,
    measure,
    milliseconds,
)
from benchmarks.generated import write_like_go

SETTINGS = ["chi-b", "model", "query", "fact", "implication", "classification"]


def syntaxes(bench: Bench) -> Iterator[Row]:
    pizza = "http://www.co-ode.org/ontologies/pizza/pizza.owl#Margherita"
    for name, target in {"go.obo": 4, "go.ofn": 7, "go.owx": 7, "go.ttl": 4, "pizza.owl": 4}.items():
        term = pizza if name == "pizza.owl" else "GO:0005739"
        flags = ["extract", "-i", bench.ontology(name), "-m", "BOT", "-t", term, "-o", bench.folder / "module.owl"]
        ours, theirs = in_turns([*DATAMOD, *flags], [*ROBOT, *flags])
        yield faster(f"One `bot` module from {name}", ours.seconds, theirs.seconds, "s", target)
        if name == "go.obo":
            yield at_most(f"One `bot` module from {name}, memory", ours.megabytes, theirs.megabytes, "MB", 0.4)


def locality(bench: Bench) -> Iterator[Row]:
    for notion, targets in (("bot", (300, 30, 5)), ("star", (150, 15, 3))):
        for name, parts in (
            ("go.obo", [("GO genuine", GENUINE, targets[0]), ("GO random", RANDOM, targets[1])]),
            ("galen.nt", [("GALEN", slice(None), targets[2])]),
        ):
            theirs = bench.peer_times(name, notion)
            report, _ = bench.compare(name, notion)
            for label, part, target in parts:
                yield faster(
                    f"`{notion}` per signature, {label}", milliseconds(report, part), mean(theirs[part]), "ms", target
                )
            yield Row(f"`{notion}` on {name}, one-off preparation", amount(report["preparation"][notion], "s"))


def settings(bench: Bench) -> Iterator[Row]:
    theirs = bench.peer_times("go.obo", "star")
    for notion in SETTINGS:
        report, _ = bench.compare("go.obo", notion)
        work = f"`{notion}` per signature"
        yield faster(f"{work}, GO genuine", milliseconds(report, GENUINE), mean(theirs[GENUINE]), "ms", 10)
        yield at_most(f"{work}, GO random", milliseconds(report, RANDOM), mean(theirs[RANDOM]), "ms", 3)
    theirs = bench.peer_times("galen.nt", "star")[GENUINE]
    for notion in ("implication", "classification"):
        report, run = bench.compare("galen.nt", notion, GENUINE)
        yield at_most(f"`{notion}` per signature, GALEN genuine", milliseconds(report), mean(theirs), "ms", 40)
        yield fits(f"`{notion}` on GALEN, memory", run.megabytes, 2048)


def dense_settings(bench: Bench) -> Iterator[Row]:
    """On an ontology with chains, inverses and covering axioms. Each row is for the term list that fares worst."""
    source, output = bench.ontology("cl-eye.owl"), bench.folder / "module.owl"
    commands = [["extract", "-i", source, "-T", terms, "-o", output] for terms in bench.drawn_terms("cl-eye.owl")]
    theirs = [measure(*ROBOT, *flags, "-m", "STAR").seconds for flags in commands]
    peak = 0.0
    for notion in SETTINGS:
        runs = [measure(*DATAMOD, *flags, "-m", notion) for flags in commands]
        peak = max(peak, *(run.megabytes for run in runs))
        run, seconds = max(zip(runs, theirs, strict=True), key=lambda pair: pair[0].seconds / pair[1])
        yield at_most(f"`{notion}` on cl-eye, whole process", run.seconds, seconds, "s", 25)
    yield fits("The most memory of any of those", peak, 2048)


def explaining(bench: Bench) -> Iterator[Row]:
    """One axiom from the middle of each setting's module on cl-eye."""
    source, (terms,) = bench.ontology("cl-eye.owl"), bench.drawn_terms("cl-eye.owl", 1)
    for notion in SETTINGS:
        flags, module = ["-i", source, "-T", terms, "-m", notion], bench.folder / "module.ofn"
        extracting = measure(*DATAMOD, "extract", *flags, "-o", module)
        axioms = sorted(datamod.load(module))
        ours = measure(*DATAMOD, "explain", *flags, "--axiom", axioms[len(axioms) // 2])
        yield at_most(f"`explain -m {notion}`, beside `extract`", ours.seconds, extracting.seconds, "s", 2)


def jobs(bench: Bench) -> Iterator[Row]:
    command = [*DATAMOD, "compare", bench.ontology("go.obo"), "-m", "fact,implication", "--sample", "random", "-n", 400]
    two, one = (measure(*command, "--jobs", count).seconds for count in (2, 1))
    yield faster(
        "`compare -m fact,implication --jobs 2`, 400 random GO signatures, beside `--jobs 1`", two, one, "s", 1.7
    )


def growth(bench: Bench) -> Iterator[Row]:
    paths = [bench.folder / f"like-go-{scale}.obo" for scale in (1, 10)]
    for path, scale in zip(paths, (1, 10), strict=True):
        if not path.exists():
            write_like_go(path, scale)
    for step, work in (("load", "Loading"), ("extract", "One `star` module"), ("decompose", "`decompose -m bot`")):
        small, large = (measure(*STEPS, step, path) for path in paths)
        (few, before), (many, after) = (map(float, run.output.split()[:2]) for run in (small, large))
        yield at_most(f"{work}, {many:,.0f} axioms beside {few:,.0f}", after, before, "s", 13)
        yield at_most("The same, memory", large.megabytes, small.megabytes, "MB", 11)


def limits(bench: Bench) -> Iterator[Row]:
    for notion in ("query", "fact"):
        report, run = bench.compare("galen.nt", notion, slice(0, 5), "--time-limit", 60)
        finished = [row["seconds"] for row in report["rows"] if row["axioms"] is not None]
        result = f"{len(finished)} of 5 within 60 s, the slowest in {amount(max(finished, default=0), 's')}"
        yield Row(f"`{notion}` on 5 genuine GALEN signatures", f"{result}; {amount(run.megabytes, 'MB')}")
    terms = bench.signatures("galen.nt", slice(1, 2)).read_text().split()
    flags = [word for term in terms for word in ("-t", term)]
    run = measure(*DATAMOD, "extract", bench.ontology("galen.nt"), *flags, "-m", "query", "--time-limit", 2, expect=2)
    named = "cheaper notion" in run.errors
    yield Row(
        "`query` on GALEN with `--time-limit 2`, loading included",
        amount(run.seconds, "s"),
        target="names a cheaper notion",
        met=named,
    )


def atoms(bench: Bench) -> Iterator[Row]:
    theirs = 0.0
    for name, label, target in (("go.obo", "GO", 50), ("galen-part.ofn", "GALEN's `A ⊑ C` part", 100)):
        their_count, seconds = measure("bash", PEER, "time-atoms", bench.ontology(name)).output.split()[-2:]
        _, ours, count = measure(*STEPS, "decompose", bench.ontology(name)).output.split()
        if count != their_count:
            raise SystemExit(f"{label}: {count} atoms, but the OWL API has {their_count}")
        yield faster(f"`decompose -m bot`, {label}", float(ours), theirs := float(seconds), "s", target)
    ours = measure(*STEPS, "decompose", bench.ontology("galen.nt")).output.split()[1]
    yield faster("`decompose -m bot`, all of GALEN, beside the OWL API on that part", float(ours), theirs, "s", 1)
