"""A comparison as a table, CSV, JSON or a page."""

import csv
import io
from collections.abc import Iterator

from datamod._base.errors import counted
from datamod._experiments.comparison import Comparison
from datamod._experiments.runner import Row
from datamod._experiments.table import FigureTable
from datamod._reports.comparison_page import comparison_page
from datamod._reports.findings import differences, excesses, inclusions
from datamod._reports.graph_syntax import printable
from datamod._reports.json_text import json_document

CSV_HEADER = ",".join(Row._fields) + "\n"
_FORMULA_STARTS = ("=", "+", "-", "@", "\t", "\r")


def csv_line(row: Row) -> str:
    """An overrun has no size. A leading apostrophe keeps a spreadsheet from running a file's name as a formula."""
    notion = "'" * row.notion.lstrip(" ").startswith(_FORMULA_STARTS) + row.notion
    line = io.StringIO()
    csv.writer(line).writerow([row.signature, notion, row.signature_size, row.axioms, f"{row.seconds:.6f}"])
    return line.getvalue().removesuffix("\r\n") + "\n"


def _csv(comparison: Comparison) -> Iterator[str]:
    yield CSV_HEADER
    yield from map(csv_line, comparison.rows)


def _table(comparison: Comparison) -> Iterator[str]:
    yield f"{comparison}\n"
    notions, is_single = comparison.notions, len(comparison.signatures) == 1
    if lines := excesses(comparison):
        yield "\nDistance from minimal:\n" + "".join(f"  {line}\n" for line in lines)
    if lines := inclusions(comparison):
        yield f"\n{'Containment' if is_single else 'On every signature'}:\n" + "".join(f"  {line}\n" for line in lines)
    if is_single:
        for holders, axioms in differences(comparison):
            yield f"\n{counted(len(axioms), 'axiom')} only in {', '.join(holders)}:\n"
            yield from (f"  {printable(text)}\n" for text in sorted(map(comparison._contents.describe, axioms)))
    elif len(notions) > 1:
        cells = [[one, *(_share(comparison, one, other) for other in notions)] for one in notions]
        yield f"\nSignatures, of {len(comparison.signatures):,}, on which the row's module is inside the column's:\n"
        yield FigureTable(["", *notions], cells).text() + "\n"


def _share(comparison: Comparison, notion: str, other: str) -> str:
    inside, _, compared = comparison.containment(notion, other)
    return "-" if notion == other else f"{inside:,}" + f"/{compared:,}" * (compared < len(comparison.signatures))


def _json(comparison: Comparison) -> Iterator[str]:
    notions = comparison.notions
    members = {
        "provenance": comparison.provenance,
        "notes": iter(comparison.notes),
        "preparation": comparison.preparation,
        "summary": (line._asdict() for line in comparison.summary),
        "containment": (
            {"notion": one, "other": other, **comparison.containment(one, other)._asdict()}
            for one in notions
            for other in notions
            if one != other
        ),
        "signatures": (
            {
                "signature": case.number,
                "sample": case.sample,
                "terms": sorted({name[1] for name in case.signature.names}),
            }
            for case in comparison._cases
        ),
        "rows": (row._asdict() for row in comparison.rows),
    }
    if comparison.excess:
        members["excess"] = ({**line._asdict(), "ratio": line.ratio} for line in comparison.excess)
    if len(comparison.signatures) == 1:
        members["differences"] = (
            {"notions": holders, "axioms": list(map(str, axioms))} for holders, axioms in differences(comparison)
        )
    return json_document(members)


FORMATS = {"table": _table, "csv": _csv, "json": _json, "html": comparison_page}
