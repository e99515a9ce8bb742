"""Inputs, measured processes and rows of results."""

import json
import os
import subprocess
import sys
import tempfile
from collections.abc import Iterator, Sequence
from pathlib import Path
from statistics import mean, median
from typing import Any, NamedTuple

import corpus

ROOT = Path(__file__).resolve().parent.parent
PEER = corpus.PEER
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

    def __str__(self) -> str:
        verdict = "" if self.met is None else "yes" if self.met else "**no**"
        return f"| {' | '.join([*self[:5], verdict])} |"


def amount(value: float, unit: str) -> str:
    return f"{value:,.0f} {unit}" if value >= 100 else f"{value:.3g} {unit}"


def faster(work: str, ours: float, theirs: float, unit: str, target: float) -> Row:
    ratio = theirs / ours
    return Row(
        work, amount(ours, unit), amount(theirs, unit), amount(ratio, "× faster"), f"≥ {target:g}", ratio >= target
    )


def at_most(work: str, ours: float, theirs: float, unit: str, target: float) -> Row:
    ratio = ours / theirs
    return Row(
        work, amount(ours, unit), amount(theirs, unit), amount(ratio, "× as much"), f"≤ {target:g}", ratio <= target
    )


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


def in_turns(ours: Sequence[object], peers: Sequence[object], runs: int = 3) -> tuple[Measure, Measure]:
    """The medians of a command of ours and one of the peer's, run in turns so that the machine's drift hits both."""
    pairs = [(measure(*ours), measure("bash", PEER, *peers)) for _ in range(runs)]
    return middle([pair[0] for pair in pairs]), middle([pair[1] for pair in pairs])


class Bench:
    def __init__(self, folder: Path) -> None:
        self.folder = folder.resolve()
        self.folder.mkdir(parents=True, exist_ok=True)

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

    def term_files(self, name: str) -> Iterator[Path]:
        """The corpus's lists of terms for an ontology, each in a file."""
        for number, line in enumerate(corpus.expected(f"{name}.terms").read_text().splitlines()):
            path = self.folder / f"{name}-{number}.txt"
            path.write_text("".join(f"{term}\n" for term in line.split()))
            yield path

    def peer_times(self, name: str, notion: str, part: slice = slice(None)) -> list[float]:
        output = measure("bash", PEER, "modules", self.ontology(name), notion, self.signatures(name, part)).output
        return [float(line.split()[1]) for line in output.splitlines()]

    def compare(
        self, name: str, notion: str, part: slice = slice(None), *flags: object
    ) -> tuple[dict[str, Any], Measure]:
        signatures = ["--signatures", self.signatures(name, part), "--format", "json", *flags]
        run = measure(*DATAMOD, "compare", self.ontology(name), "-m", notion, *signatures)
        return json.loads(run.output), run


def milliseconds(report: dict[str, Any], part: slice = slice(None)) -> float:
    return 1000 * float(mean(row["seconds"] for row in report["rows"][part]))
