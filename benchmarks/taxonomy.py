"""One module from a very large ontology, beside loading it and doing nothing."""

from collections.abc import Iterator
from pathlib import Path
from random import Random

from benchmarks.bench import DATAMOD, OBO, STEPS, Bench, Row, amount, at_most, fits, in_turns, measure
from benchmarks.generated import taxonomy

NCBI_CLASSES = 2_700_000


def _inputs(bench: Bench, classes: int) -> tuple[Path, Path]:
    """The taxonomy, and 200 of its terms."""
    if not (path := bench.folder / f"taxonomy-{classes}.obo").exists():
        taxonomy(path, classes)
    return path, bench.terms("taxa", (f"{OBO}NCBITaxon_{n}" for n in Random(0).sample(range(1, classes + 1), 200)))


def large(bench: Bench) -> Iterator[Row]:
    (source, terms), importer = _inputs(bench, 1_000_000), bench.folder / "importer.ofn"
    uses = (
        f"SubClassOf(<urn:{n}> ObjectSomeValuesFrom(<urn:in> <{t}>))" for n, t in enumerate(terms.read_text().split())
    )
    importer.write_text(f"Ontology({' '.join(uses)})")
    notions = ("bot", "star", "implication", "el-classification", "min-classification")
    works = {f"`{notion}`": ["-m", notion, "-T", terms] for notion in notions}
    works |= {f"`{notion} --for`": ["-m", notion, "--for", importer] for notion in ("bot", "min-classification")}
    extract = [*DATAMOD, "extract", "-o", bench.folder / "module.owl"]
    commands = [[*STEPS, "load", source], *([*extract, source, *flags] for flags in works.values())]
    loading, *runs = in_turns(*commands, runs=5)  # the target's margin is close to the spread of single runs
    for work, run in zip(works, runs, strict=True):
        yield at_most(f"{work} for 200 of a million classes, beside loading", run.seconds, loading.seconds, "s", 1.35)
    yield at_most("The most memory of any of those", max(run.megabytes for run in runs), loading.megabytes, "MB", 1.35)
    source, terms = _inputs(bench, NCBI_CLASSES)
    run = measure(*extract, source, "-m", "bot", "-T", terms)
    yield Row("`bot` for 200 of 2.7 million classes", amount(run.seconds, "s"))
    yield fits("`bot` for 200 of 2.7 million classes, memory", run.megabytes, 3600)


def large_index(bench: Bench) -> Iterator[Row]:
    (source, terms), stored = _inputs(bench, NCBI_CLASSES), bench.folder / "taxonomy.dmx"
    run = measure(*DATAMOD, "index", source, "-m", "bot", "-o", stored)
    yield Row(
        "Indexing the 2.7 million classes for `bot`", f"{amount(run.seconds, 's')}, {amount(run.megabytes, 'MB')}"
    )
    yield Row("The size of that index", amount(stored.stat().st_size / 1e6, "MB"))
    run = measure(*DATAMOD, "extract", stored, "-m", "bot", "-T", terms, "-o", bench.folder / "module.owl")
    yield Row("`bot` for 200 classes from it", f"{amount(run.seconds, 's')}, {amount(run.megabytes, 'MB')}")
