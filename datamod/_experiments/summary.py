"""The figures of the papers' tables."""

from collections.abc import Sequence
from statistics import fmean, median
from typing import NamedTuple

from datamod._experiments.runner import Row
from datamod._experiments.table import FigureTable

_NOTHING = "-"


class Summary(NamedTuple):
    """One notion on one sample. The figures leave out overruns, and are None if nothing finished."""

    sample: str
    notion: str
    finished: int
    overran: int
    mean: float | None
    median: float | None
    maximum: int | None
    seconds: float | None
    """The mean time of an extraction."""


def summarise(sample: str, rows: list[Row]) -> Summary:
    sizes = [row.axioms for row in rows if row.axioms is not None]
    if not sizes:
        return Summary(sample, rows[0].notion, 0, len(rows), None, None, None, None)
    seconds = fmean(row.seconds for row in rows if row.axioms is not None)
    overran = len(rows) - len(sizes)
    return Summary(sample, rows[0].notion, len(sizes), overran, fmean(sizes), float(median(sizes)), max(sizes), seconds)


def size_table(summary: Sequence[Summary], signature_sizes: dict[str, list[int]]) -> FigureTable:
    """A row for each notion and one for |Σ|, with the samples side by side."""
    samples = list(signature_sizes.values())
    if len(samples) == 1 and len(samples[0]) == 1:
        rows = [
            [s.notion, *(("overran", _NOTHING) if s.overran else (f"{s.maximum:,}", _ms(s.seconds)))] for s in summary
        ]
        return FigureTable(["notion", "axioms", "ms"], [*rows, ["|Σ|", f"{samples[0][0]:,}", ""]])
    has_overruns = any(line.overran for line in summary)
    columns = ["mean", "median", "max", "ms", *["overran"] * has_overruns]
    cells: dict[str, list[str]] = {}
    for line in summary:
        figures = [*_sizes(line.mean, line.median, line.maximum), _ms(line.seconds), f"{line.overran:,}"]
        cells.setdefault(line.notion, [line.notion]).extend(figures[: len(columns)])
    last = ["|Σ|"]
    for sizes in samples:
        last += [*_sizes(fmean(sizes), median(sizes), max(sizes)), "", ""][: len(columns)]
    groups = [f"{name} ({len(sizes):,})" for name, sizes in signature_sizes.items()]
    return FigureTable(["notion", *columns * len(samples)], [*cells.values(), last], groups)


def _sizes(mean: float | None, middle: float | None, maximum: int | None) -> list[str]:
    return [_NOTHING] * 3 if mean is None else [f"{mean:,.1f}", f"{middle:,.1f}", f"{maximum:,}"]


def _ms(seconds: float | None) -> str:
    return _NOTHING if seconds is None else f"{seconds * 1000:,.2f}"
