"""Inputs, measured processes and rows of results."""

import json
import os
import subprocess
import sys
import tempfile
from collections.abc import Iterable, Sequence
from pathlib import Path
from statistics import mean, median
from typing import Any, NamedTuple

import corpus
from corpus.terms import drawn_classes

ROOT = Path(__file__).resolve().parent.parent
OBO = "http://purl.obolibrary.org/obo/"
PART_OF = f"{OBO}BFO_0000050"
PEER = corpus.PEER
ROBOT = ["bash", PEER, "robot"]
GENUINE, RANDOM = slice(0, 20), slice(20, 40)
STEPS = [sys.executable, "-m", "benchmarks.steps"]
DATAMOD = [sys.executable, "-m", "datamod"]


class Measure(NamedTuple):
    seconds: float
    megabytes: float
    output: str
    errors: str


class Row(NamedTuple):
    work: str
    ours: str
    beside: str = ""
    ratio: str = ""
    target: str = ""
    met: bool | None = None

    @property
    def cells(self) -> list[str]:
        return [*self[:5], "" if self.met is None else "yes" if self.met else "**no**"]


def rounded(value: float) -> float:
    """As it is printed. Ratios are taken of these, so that a reader gets the same from the table."""
    return round(value) if value >= 100 else float(f"{value:.3g}")


def amount(value: float, unit: str) -> str:
    return f"{rounded(value):,g} {unit}" if value < 1000 else f"{value:,.0f} {unit}"


def faster(work: str, ours: float, theirs: float, unit: str, target: float) -> Row:
    ratio = rounded(theirs) / rounded(ours)
    return Row(
        work, amount(ours, unit), amount(theirs, unit), amount(ratio, "× faster"), f"≥ {target:g}", ratio >= target
    )


def at_most(work: str, ours: float, theirs: float, unit: str, target: float) -> Row:
    ratio = rounded(ours) / rounded(theirs)
    return Row(
        work, amount(ours, unit), amount(theirs, unit), amount(ratio, "× as much"), f"≤ {target:g}", ratio <= target
    )


def fits(work: str, megabytes: float, most: int) -> Row:
    return Row(work, amount(megabytes, "MB"), target=f"≤ {most:,}", met=megabytes <= most)


def measure(*command: object, expect: int = 0) -> Measure:
    """Wall time and peak resident memory of a whole process."""
    # An installed package has its bytecode cached, so a checkout may cache its own too.
    environment = {name: value for name, value in os.environ.items() if name != "PYTHONDONTWRITEBYTECODE"}
    with tempfile.TemporaryDirectory() as scratch:
        figures = Path(scratch, "figures")
        launched = [sys.executable, "-IS", Path(__file__).with_name("launch.py"), figures, *command]
        done = subprocess.run(
            list(map(str, launched)), capture_output=True, encoding="utf-8", env=environment, cwd=ROOT, check=False
        )
        if done.returncode != expect:
            raise SystemExit(f"{' '.join(map(str, command))} ended with {done.returncode}:\n{done.stderr[-2000:]}")
        seconds, megabytes = map(float, figures.read_text().split())
    return Measure(seconds, megabytes, done.stdout, done.stderr)


def middle(runs: Sequence[Measure]) -> Measure:
    """The median time and memory."""
    return runs[0]._replace(seconds=median(r.seconds for r in runs), megabytes=median(r.megabytes for r in runs))


def in_turns(*commands: Sequence[object], runs: int = 3) -> list[Measure]:
    """The medians of some commands, run in turns so that the machine's drift hits all alike."""
    rounds = [[measure(*command) for command in commands] for _ in range(runs)]
    return [middle(measures) for measures in zip(*rounds, strict=True)]


class Bench:
    def __init__(self, folder: Path) -> None:
        self.folder = folder.resolve()
        self.folder.mkdir(parents=True, exist_ok=True)
        self._peer_times: dict[tuple[str, str], list[float]] = {}

    def ontology(self, name: str) -> Path:
        path = self.folder / name
        if path.exists():
            return path
        if name in ("go.owl", "go.ofn", "go.ttl", "go.owx"):
            measure("bash", PEER, "robot", "convert", "-i", self.ontology("go.obo"), "-o", path)
        elif name == "galen-part.ofn":
            measure(sys.executable, "-m", "benchmarks.steps", "primitive", self.ontology("galen.nt"), path)
        else:
            corpus.unpack(name, self.folder)
        return path

    def signatures(self, name: str, part: slice = slice(None)) -> Path:
        """The corpus's signatures for an ontology: 20 genuine ones, then 20 random ones."""
        lines = corpus.expected(f"{name.split('.')[0]}.signatures").read_text().splitlines()
        path = self.folder / "signatures"
        path.write_text("".join(f"{line}\n" for line in lines[part]))
        return path

    def terms(self, name: str, iris: Iterable[str]) -> Path:
        path = self.folder / f"{name}.txt"
        path.write_text("".join(f"{iri}\n" for iri in iris))
        return path

    def drawn_terms(self, name: str, count: int = 5) -> list[Path]:
        lists = enumerate(drawn_classes(name, range(count)))
        return [self.terms(f"{name}-{seed}", [*classes, PART_OF]) for seed, classes in lists]

    def peer_times(self, name: str, notion: str) -> list[float]:
        """The OWL API's milliseconds for each signature. They are measured once, for all the rows that cite them."""
        if (name, notion) not in self._peer_times:
            output = measure("bash", PEER, "modules", self.ontology(name), notion, self.signatures(name)).output
            self._peer_times[name, notion] = [float(line.split()[1]) for line in output.splitlines()]
        return self._peer_times[name, notion]

    def compare(
        self, name: str, notion: str, part: slice = slice(None), *flags: object
    ) -> tuple[dict[str, Any], Measure]:
        signatures = ["--signatures", self.signatures(name, part), "--format", "json", *flags]
        run = measure(*DATAMOD, "compare", self.ontology(name), "-m", notion, *signatures)
        return json.loads(run.output), run


def milliseconds(report: dict[str, Any], part: slice = slice(None)) -> float:
    return 1000 * float(mean(row["seconds"] for row in report["rows"][part]))
