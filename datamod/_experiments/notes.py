"""What to tell the user about a comparison: each thing once, however many signatures it concerns."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence

from datamod._base.errors import counted
from datamod._experiments.runner import Result
from datamod._extraction.request import Method
from datamod._extraction.time_limit import cheaper

_COUNT = re.compile(r"([\d,]+) axioms? ")


def extraction_notes(results: Sequence[Result]) -> Iterator[str]:
    """Of the notes that differ only in the count that they start with, the one with the highest."""
    highest: dict[str | tuple[str, str], tuple[int, str]] = {}
    for result in results:
        for label, note in result.notes:
            if not (count := _COUNT.match(note)):
                highest[note] = (0, note)
                continue
            key = (label, note[count.end() :])
            ranked = (int(count[1].replace(",", "")), f"{label}: {'up to ' * (len(results) > 1)}{note}")
            highest[key] = max(highest.get(key, ranked), ranked)
    return (note for _, note in highest.values())


def overrun_notes(results: Sequence[Result], methods: dict[str, Method], time_limit: float | None) -> Iterator[str]:
    overruns = Counter(row.notion for result in results for row in result.rows if row.axioms is None)
    for label in filter(overruns.__contains__, methods):
        yield (
            f"{label} overran the time limit of {time_limit:g} s on {overruns[label]:,} of "
            f"{counted(len(results), 'signature')}, which its figures leave out. {cheaper(methods[label])}"
        )
