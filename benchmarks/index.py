"""One module from the Gene Ontology's release file and from its index. All rows cite the same runs of ROBOT."""

from collections.abc import Iterator
from pathlib import Path

from benchmarks.bench import DATAMOD, GENUINE, ROBOT, Bench, Row, at_most, faster, in_turns, measure
from benchmarks.generated import write_like_go


def go(bench: Bench) -> Iterator[Row]:
    source, stored = bench.ontology("go.owl"), bench.folder / "go.dmx"
    building = measure(*DATAMOD, "index", source, "-o", stored)

    def extracting(command: list[object], path: Path, notion: str) -> list[object]:
        return [*command, "extract", "-i", path, "-m", notion, "-t", "GO:0005739", "-o", bench.folder / "module.owl"]

    commands = [(ROBOT, source), (DATAMOD, source), (DATAMOD, stored)]
    runs = in_turns(
        *(extracting(*command, notion) for notion in ("BOT", "STAR") for command in commands),
        extracting(DATAMOD, stored, "min-classification"),
        extracting(DATAMOD, _larger_index(bench), "BOT"),
    )
    for notion, (robot, ours, indexed), speed, memory in (("bot", runs[:3], 10, 0.4), ("star", runs[3:6], 2, 1)):
        for work, run, targets in (("go.owl", ours, (speed, memory)), ("its index", indexed, (80, 0.05))):
            yield faster(f"One `{notion}` module from {work}", run.seconds, robot.seconds, "s", targets[0])
            yield at_most(
                f"One `{notion}` module from {work}, memory", run.megabytes, robot.megabytes, "MB", targets[1]
            )
    robot, _, small, *_, least, large = runs
    yield faster("One `min-classification` module from its index", least.seconds, robot.seconds, "s", 30)
    yield at_most("Building that index", building.seconds, robot.seconds, "s", 3)
    yield at_most("Its size, beside go.owl", stored.stat().st_size / 1e6, source.stat().st_size / 1e6, "MB", 1)
    # The summary reads "bot module for 1 term: 22 of 107,984 logical axioms".
    (kept, _, few), (kept_too, _, many) = (run.errors.partition("term: ")[2].split()[:3] for run in (small, large))
    if kept != kept_too:
        raise SystemExit(f"the module has {kept} axioms from GO's index, and {kept_too} from the larger one")
    work = f"The same `bot` module from an index of {many} axioms, beside {few}"
    yield at_most(work, large.seconds, small.seconds, "s", 1.5)
    flags = ["-m", "star,implication", "--signatures", bench.signatures("go.obo", GENUINE)]
    ours, theirs = in_turns(*([*DATAMOD, "compare", path, *flags] for path in (stored, bench.ontology("go.obo"))))
    work = "`compare -m star,implication`, 20 genuine signatures, index beside go.obo"
    yield faster(work, ours.seconds, theirs.seconds, "s", 8)


def _larger_index(bench: Bench) -> Path:
    """GO with nine times as many axioms again, so that the module is the very same."""
    padding, source, stored = (bench.folder / name for name in ("like-go-9.obo", "go-10.obo", "go-10.dmx"))
    write_like_go(padding, 9)
    stanzas = padding.read_text(encoding="utf-8").partition("\n[Typedef]")[0].partition("\n\n")[2]
    source.write_text(f"{bench.ontology('go.obo').read_text(encoding='utf-8')}\n{stanzas}", encoding="utf-8")
    measure(*DATAMOD, "index", source, "-m", "bot", "-o", stored)
    return stored
