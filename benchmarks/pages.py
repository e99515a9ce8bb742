"""Writing the tables of the manual and the README, each between two comments that carry its name."""

import re
from collections.abc import Iterable, Sequence
from pathlib import Path

from benchmarks.bench import ROOT

PAGE, README = ROOT / "docs" / "reference" / "benchmarks.md", ROOT / "README.md"
HEADER = ["Work", "datamod", "Beside", "Ratio", "Target", "Met"]

LEADING = {
    "An import for cl-edit from cl-eye, beside ROBOT's `extract` and `reason`": False,
    "An import for cl-edit from GO and RO, beside ROBOT's `extract` and `reason`": True,
    "`min-classification` for 21 terms of cl-eye, beside `robot extract -m BOT`": False,
    "One `bot` module from go.owl": True,
    "One `bot` module from go.owl, memory": True,
    "One `bot` module from its index": True,
    "Building that index": False,
    "`bot` for 200 of a million classes, beside loading": False,
    "`bot` for 200 of 2.7 million classes, memory": False,
    "`bot` per signature, GO genuine": True,
    "`implication` per signature, GO genuine": False,
    "`decompose -m bot`, GO": True,
}
"""The rows that a user chooses by, and whether the README repeats each. They stand first, and not in their sections."""

Cells = Sequence[str]


def line(cells: Cells) -> str:
    return f"| {' | '.join(cells)} |"


def _between(name: str) -> re.Pattern[str]:
    return re.compile(rf"(?<=<!-- {name} -->\n).*?(?=<!-- /{name} -->)", re.DOTALL)


def _replace(path: Path, name: str, header: Cells, rows: Iterable[Cells]) -> None:
    table = "".join(f"{line(cells)}\n" for cells in (header, ["---"] * len(header), *rows))
    text, count = _between(name).subn(lambda _: f"\n{table}\n", path.read_text(encoding="utf-8"))
    if count != 1:
        raise SystemExit(f"{path} must have one place for the table {name}, and has {count}")
    path.write_text(text, encoding="utf-8")


def write_sizes(header: Cells, *rows: Cells) -> None:
    for path in (PAGE, README):
        _replace(path, "sizes", header, rows)


def write_work(name: str, rows: Sequence[Cells]) -> None:
    old = "".join(_between("leading").findall(PAGE.read_text(encoding="utf-8")))
    known = {cells[0]: cells for cells in (*(text[2:-2].split(" | ") for text in old.splitlines()), *rows)}
    leading = [known[work] for work in LEADING if work in known]
    _replace(PAGE, name, HEADER, (cells for cells in rows if cells[0] not in LEADING))
    _replace(PAGE, "leading", HEADER, leading)
    _replace(README, "figures", ["Work", "datamod", "ROBOT or the OWL API"], (c[:3] for c in leading if LEADING[c[0]]))
