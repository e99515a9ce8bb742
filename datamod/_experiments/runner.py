"""Measuring signatures. Modules are compared here, where they are made, and only the figures travel."""

from collections.abc import Callable, Sequence
from time import perf_counter
from typing import Any, NamedTuple

from datamod._base.child import Child, ChildDiedError
from datamod._base.errors import DatamodError, TimeLimitError
from datamod._experiments.bench import Bench, Extraction
from datamod._experiments.cases import Case
from datamod._extraction.notes import Note

_BATCH_SECONDS = 0.25
"""A worker hands in what it has after this long, so that an interruption loses little and no worker ends up alone."""


class Row(NamedTuple):
    """One extraction. If it overran, `axioms` is None and `seconds` is the time limit."""

    signature: int
    notion: str
    signature_size: int
    axioms: int | None
    seconds: float


class Result(NamedTuple):
    """All notions on one signature."""

    number: int
    rows: tuple[Row, ...]
    inside: tuple[int, ...]
    """For each notion, a bit for every notion whose module contains its own."""
    notes: tuple[tuple[str, Note], ...]
    """Each with its notion."""
    modules: tuple[frozenset[int] | None, ...]
    """Empty, unless this is the only signature."""
    evaluated_by: tuple[tuple[str, ...], ...] = ()


class Reply(NamedTuple):
    """The results for the start of a batch."""

    results: list[Result]
    preparation: dict[str, float]


class Runner:
    """Under a time limit, extractions go to one child process, which is replaced only after an overrun."""

    def __init__(self, bench: Bench) -> None:
        self._bench = bench
        self._child = Child(bench.extract)

    def __reduce__(self) -> tuple[Any, ...]:
        return Runner, (self._bench,)

    def close(self) -> None:
        self._child.close()

    def measure_batch(self, cases: Sequence[Case]) -> Reply:
        preparation = self._bench.prepare()
        results = []
        start = perf_counter()
        for case in cases:
            results.append(self.measure(case))
            if perf_counter() - start > _BATCH_SECONDS:
                break
        return Reply(results, preparation)

    def measure(self, case: Case, on_row: Callable[[Row], object] | None = None) -> Result:
        rows, modules, evaluators = [], [], []
        notes: list[tuple[str, Note]] = []
        overrun = None, (), float(self._bench.time_limit or 0), ()
        for label in self._bench.methods:
            module, said, seconds, ran = self._extract(label, case) or overrun
            evaluators.append(ran)
            size = None if module is None else len(module)
            rows.append(Row(case.number, label, len(case.signature.names), size, seconds))
            modules.append(module)
            notes += ((label, note) for note in said)
            if on_row:
                on_row(rows[-1])
        inside = tuple(_containing(module, modules) for module in modules)
        kept = tuple(modules) if self._bench.single else ()
        return Result(case.number, tuple(rows), inside, tuple(notes), kept, tuple(evaluators))

    def _extract(self, label: str, case: Case) -> Extraction | None:
        if (limit := self._bench.time_limit) is None:
            return self._bench.extract(label, case.signature)
        try:
            extraction = self._child.call(label, case.signature, seconds=limit)
        except TimeLimitError:
            return None
        except ChildDiedError as error:
            raise DatamodError(f"{label} on signature {case.number}: {error}") from None
        return extraction if extraction[2] <= limit else None  # on a busy machine the answer can beat the timer


def _containing(module: frozenset[int] | None, modules: list[frozenset[int] | None]) -> int:
    if module is None:
        return 0
    return sum(
        1 << bit for bit, other in enumerate(modules) if other is module or (other is not None and module <= other)
    )
