"""The works of the index, each measured right after or before its peer."""

from collections.abc import Iterator

from benchmarks.bench import DATAMOD, PEER, Bench, Measure, Row, at_most, faster, measure, middle
from benchmarks.generated import write_like_go
from benchmarks.works import GENUINE

TERM = "GO:0005739"


def _medians(*command: object, runs: int) -> Measure:
    return middle([measure(*command) for _ in range(runs)])


def index(bench: Bench) -> Iterator[Row]:
    source, stored = bench.ontology("go.owl"), bench.folder / "go.dmx"
    module = ["-t", TERM, "-o", bench.folder / "module.owl"]
    building = measure(*DATAMOD, "index", source, "-o", stored)
    robot = {}
    for notion in ("BOT", "STAR"):
        theirs = robot[notion] = _medians("bash", PEER, "robot", "extract", "-i", source, "-m", notion, *module, runs=3)
        ours = _medians(*DATAMOD, "extract", stored, "-m", notion, *module, runs=9)
        work = f"One `{notion.lower()}` module from GO's index"
        yield faster(f"{work}, whole process", ours.seconds, theirs.seconds, "s", 80)
        yield at_most(f"{work}, memory", ours.megabytes, theirs.megabytes, "MB", 0.05)
    ours = _medians(*DATAMOD, "extract", stored, "-m", "min-classification", *module, runs=9)
    yield faster("One `min-classification` module from it", ours.seconds, robot["BOT"].seconds, "s", 30)
    yield at_most("Building that index", building.seconds, robot["BOT"].seconds, "s", 3)
    yield at_most("Its size, beside go.owl", stored.stat().st_size / 1e6, source.stat().st_size / 1e6, "MB", 1)
    yield from _comparing(bench)
    yield from _growing(bench)


def _comparing(bench: Bench) -> Iterator[Row]:
    flags = ["-m", "star,implication", "--signatures", bench.signatures("go.obo", GENUINE)]
    paths = (bench.folder / "go.dmx", bench.ontology("go.obo"))
    ours, theirs = (_medians(*DATAMOD, "compare", path, *flags, runs=3).seconds for path in paths)
    yield faster("`compare -m star,implication`, 20 genuine signatures, index beside go.obo", ours, theirs, "s", 8)


def _growing(bench: Bench) -> Iterator[Row]:
    """GO itself, and GO with nine times as many axioms again, so that the module is the very same."""
    padding, source, stored = (bench.folder / name for name in ("like-go-9.obo", "go-10.obo", "go-10.dmx"))
    write_like_go(padding, 9)
    stanzas = padding.read_text(encoding="utf-8").partition("\n[Typedef]")[0].partition("\n\n")[2]
    source.write_text(f"{bench.ontology('go.obo').read_text(encoding='utf-8')}\n{stanzas}", encoding="utf-8")
    measure(*DATAMOD, "index", source, "-m", "bot", "-o", stored)
    flags = ["-m", "bot", "-t", TERM, "-o", bench.folder / "module.owl"]
    small, large = (_medians(*DATAMOD, "extract", path, *flags, runs=9) for path in (bench.folder / "go.dmx", stored))
    # The summary reads "bot module for 1 term: 22 of 107,984 logical axioms".
    (kept, _, few), (kept_too, _, many) = (run.errors.partition("term: ")[2].split()[:3] for run in (small, large))
    if kept != kept_too:
        raise SystemExit(f"the module has {kept} axioms from GO's index, and {kept_too} from the larger one")
    work = f"The same `bot` module from an index of {many} axioms, beside {few}"
    yield at_most(work, large.seconds, small.seconds, "s", 1.5)
