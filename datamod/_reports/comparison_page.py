"""The picture of a comparison: its table, the distributions of sizes, and containment."""

import json
from collections.abc import Iterator, Sequence
from html import escape
from math import log10
from statistics import quantiles
from typing import Any

from datamod._base.errors import counted
from datamod._experiments.comparison import Comparison
from datamod._experiments.runner import Result
from datamod._reports.findings import differences, excesses, inclusions, preparation
from datamod._reports.page import ACCENT, Section, bar_chart, category_axis, chart, heading, listing, page, paragraph

_LISTED = 100
_MOST_POINTS = 500
_SHADES = [[0, "#ffffff"], [0.9999, "#a9cdf2"], [1, ACCENT]]


def comparison_page(comparison: Comparison) -> Iterator[str]:
    sections = [paragraph(f"Note: {note}", "note") for note in comparison.notes]
    sections.append(Section(f'<div class="wide">{comparison._repr_html_()}</div>'))
    units = "Sizes count logical axioms, ms is the time of one extraction, and |Σ| counts a signature's terms."
    sections.append(paragraph(f"{units} {preparation(comparison)}"))
    if lines := excesses(comparison):
        sections += [heading("Distance from minimal"), listing(lines, len(lines))]
    sections += _one_signature(comparison) if len(comparison.signatures) == 1 else _many_signatures(comparison)
    record = escape(json.dumps(comparison.provenance, indent=2, ensure_ascii=False))
    sections.append(Section(f"<details><summary>Versions, seed and hashes</summary><pre>{record}</pre></details>"))
    return page("Comparison of modules", comparison._subject, sections)


def _one_signature(comparison: Comparison) -> Iterator[Section]:
    describe = comparison._contents.describe
    (signature,) = comparison.signatures.values()
    yield heading("Signature")
    yield listing(sorted(map(describe, signature))[:_LISTED], len(signature))
    yield heading("Sizes")
    yield bar_chart({row.notion: row.axioms for row in comparison.rows}, "axioms")
    if lines := inclusions(comparison):
        yield heading("Containment")
        yield listing(lines, len(lines))
    for holders, axioms in differences(comparison):
        yield heading(f"{counted(len(axioms), 'axiom')} only in {', '.join(holders)}")
        yield listing(sorted(map(describe, axioms[:_LISTED])), len(axioms))


def _many_signatures(comparison: Comparison) -> Iterator[Section]:
    for sample, results in comparison._samples.items():
        yield heading(f"Sizes: {sample} ({counted(len(results), 'signature')})")
        dots = "A dot is one module." if len(results) <= _MOST_POINTS else "There are too many modules to draw each."
        yield paragraph(f"A box spans the quartiles, and its whiskers reach the smallest and the largest size. {dots}")
        yield _distributions(comparison.notions, results)
    if len(comparison.notions) > 1:
        yield heading("Containment")
        if lines := inclusions(comparison):
            yield paragraph("On every signature:")
            yield listing(lines, len(lines))
        yield paragraph("The share of the signatures on which the row's module is inside the column's:")
        yield _containment(comparison)


def _distributions(notions: Sequence[str], results: list[Result]) -> Section:
    """A wide range is drawn as log(1 + size), since a logarithmic axis would lose the empty modules."""
    largest = max(row.axioms or 0 for result in results for row in result.rows)
    is_wide = largest > 100

    def place(size: float) -> float:
        return round(log10(1 + size), 4) if is_wide else size

    traces: list[dict[str, Any]] = []
    for position in range(len(notions)):
        rows = [result.rows[position] for result in results]
        sizes = {row.signature: row.axioms for row in rows if row.axioms is not None}
        if not sizes:
            continue
        values = list(sizes.values())
        marks = [min(values), *(quantiles(values, method="inclusive") if len(values) > 1 else values * 3), max(values)]
        names = ("lowerfence", "q1", "median", "q3", "upperfence")
        box = {name: [place(mark)] for name, mark in zip(names, marks, strict=True)}
        style = {"line": {"color": ACCENT, "width": 1.5}, "fillcolor": "rgba(169,205,242,.45)", "width": 0.66}
        traces.append({"type": "box", "orientation": "h", "y": [position], "hoverinfo": "skip", **box, **style})
        if len(results) <= _MOST_POINTS:
            dots = {
                "x": list(map(place, values)),
                # Multiples of the golden ratio spread the dots evenly, and alike on every run.
                "y": [round(position + (number * 0.618034 % 1 - 0.5) / 2, 3) for number in sizes],
                "text": [f"signature {number}: {counted(size, 'axiom')}" for number, size in sizes.items()],
                "marker": {"size": 4, "color": "rgba(30,50,80,.4)"},
            }
            traces.append({"type": "scatter", "mode": "markers", "hoverinfo": "text", **dots})
    axis: dict[str, Any] = {"title": {"text": "axioms" + " (logarithmic)" * is_wide}, "zeroline": False}
    if is_wide:
        ticks = [0, *(step * 10**power for power in range(len(str(largest)) + 1) for step in (1, 3))]
        axis |= {"tickvals": list(map(place, ticks)), "ticktext": [f"{tick:,}" for tick in ticks]}
    rows_axis = {**category_axis(notions), "range": [len(notions) - 0.5, -0.5]}
    return chart(traces, {"height": 80 + 42 * len(notions), "xaxis": axis, "yaxis": rows_axis})


def _containment(comparison: Comparison) -> Section:
    notions = comparison.notions
    shares: list[list[float | None]] = [[None] * len(notions) for _ in notions]
    hints = [[""] * len(notions) for _ in notions]
    cells = []
    for y, notion in enumerate(notions):
        for x, other in enumerate(notions):
            inside, equal, compared = comparison.containment(notion, other)
            if x != y and compared:
                shares[y][x] = inside / compared
                hints[y][x] = f"inside on {inside:,} of {compared:,}, equal on {equal:,}"
                # Rounded inwards, so that 100% means always and 0% never.
                percent = max(100 * inside // compared, bool(inside))
                font = {"color": "white" if inside == compared else "#1d2733"}
                cells.append({"x": x, "y": y, "text": f"{percent:d}%", "showarrow": False, "font": font})
    shading = {"colorscale": _SHADES, "zmin": 0, "zmax": 1, "showscale": False, "xgap": 2, "ygap": 2}
    grid = {"type": "heatmap", "z": shares, "text": hints, "hoverinfo": "text", "hoverongaps": False, **shading}
    layout = {
        "height": 90 + 38 * len(notions),
        "width": 240 + 100 * len(notions),
        "plot_bgcolor": "#eef1f5",
        "xaxis": {**category_axis(notions), "side": "top"},
        "yaxis": {**category_axis(notions), "autorange": "reversed"},
        "annotations": cells,
    }
    return chart([grid], layout)
