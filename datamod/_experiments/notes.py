"""What to tell the user about a comparison: each thing once, however many signatures it concerns."""

from collections import Counter
from collections.abc import Iterator, Sequence

from datamod._base.errors import counted
from datamod._experiments.runner import Result
from datamod._extraction.notes import Kind, Note
from datamod._extraction.request import Method
from datamod._extraction.time_limit import cheaper


def extraction_notes(results: Sequence[Result]) -> Iterator[str]:
    """Of one notion's notes of one kind that count axioms, only that with the highest count. Notions may share it."""
    found: dict[tuple[str, Kind | str], list[Note]] = {}
    for result in results:
        for label, note in result.notes:
            found.setdefault((label, note if note.axioms is None else note.kind), []).append(note)
    sharing: dict[tuple[str, str], list[str]] = {}
    for (label, _), notes in found.items():
        note = max(notes, key=lambda note: note.axioms or 0)
        if note.kind in (Kind.CALCULUS, Kind.UNDECIDED):  # these do not name their notion
            share = f" on {len(notes):,} of {counted(len(results), 'signature')}" * (len(notes) < len(results))
            sharing.setdefault((share, note.as_bound if len(results) > 1 else note), []).append(label)
        else:
            sharing["", note if len(set(notes)) == 1 else note.as_bound] = []
    return (f"{', '.join(labels)}{share}: {text}" if labels else text for (share, text), labels in sharing.items())


def overrun_notes(results: Sequence[Result], methods: dict[str, Method], time_limit: float | None) -> Iterator[str]:
    overruns = Counter(row.notion for result in results for row in result.rows if row.axioms is None)
    for label in filter(overruns.__contains__, methods):
        yield (
            f"{label} overran the time limit of {time_limit:g} s on {overruns[label]:,} of "
            f"{counted(len(results), 'signature')}, which its figures leave out. {cheaper(methods[label])}"
        )
