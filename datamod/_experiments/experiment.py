"""Running a comparison."""

import math
import os
import sys
from collections.abc import Callable, Generator, Iterable
from concurrent.futures import Executor
from contextlib import AbstractContextManager, closing
from typing import TYPE_CHECKING, Any

from datamod._base.collector import frozen
from datamod._base.deadline import check_time_limit
from datamod._base.errors import DatamodError, NotionError, warn
from datamod._base.output import StrPath
from datamod._base.progress import stage
from datamod._experiments import sampling
from datamod._experiments.bench import Bench
from datamod._experiments.cases import Case, Given, given, resolved
from datamod._experiments.comparison import Comparison
from datamod._experiments.dispatch import Workers, spread
from datamod._experiments.executors import on_executor
from datamod._experiments.notes import extraction_notes, overrun_notes
from datamod._experiments.processes import processes
from datamod._experiments.provenance import Provenance
from datamod._experiments.runner import Reply, Result, Row, Runner
from datamod._extraction.request import Method
from datamod._library.ontology import Ontology
from datamod._notions.loading import NotionSpec, is_text
from datamod._notions.signature import Signature
from datamod._terms.lookup import Terms, one_or_many

if TYPE_CHECKING:
    from distributed import Client

_MOST_JOBS = 1024


def compare(
    ontology: Ontology,
    notions: NotionSpec | Iterable[NotionSpec],
    signatures: StrPath | Iterable[Terms] | None = None,
    *,
    sample: str | Iterable[str] = (),
    n: int | None = None,
    seed: int = 0,
    probability: float | None = None,
    within: NotionSpec | None = None,
    engine: str = "clingo",
    force: bool = False,
    time_limit: float | None = None,
    jobs: int = 1,
    executor: "Executor | Client | str | None" = None,
    on_row: Callable[[Row], object] | None = None,
    engine_only: bool = False,
) -> Comparison:
    """Extract every notion's module for every signature, and compare their sizes, times and containment.

    The signatures are lists of terms, the lines of a file, or drawn as by `sample` for each kind in `sample`.
    An extraction that overruns `time_limit` seconds is marked, and the rest go on. The work is spread over `jobs`
    processes, or over an `executor`: any from `concurrent.futures`, a Dask client, or a Dask scheduler's address.
    `on_row` is called with each row as it finishes. `engine_only` is as for `Ontology.extract`.
    """
    experiment = Experiment(
        notions,
        None if signatures is None else given(signatures),
        sample=sample,
        n=n,
        seed=seed,
        probability=probability,
        within=within,
        engine=engine,
        engine_only=engine_only,
        time_limit=time_limit,
        jobs=jobs,
        executor=executor,
    )
    return experiment.run(ontology, experiment.cases(ontology, force=force), on_row)


class Experiment:
    """The settings of `compare`. They are checked at once, without the ontology, which can take long to load."""

    def __init__(
        self,
        notions: NotionSpec | Iterable[NotionSpec],
        signatures: list[Given] | None,
        *,
        sample: str | Iterable[str],
        n: int | None,
        seed: int,
        probability: float | None,
        within: NotionSpec | None,
        engine: str,
        engine_only: bool,
        time_limit: float | None,
        jobs: int,
        executor: "Executor | Client | str | None",
    ) -> None:
        self.methods = _methods(one_or_many(notions), within, engine, engine_only)
        self._given, self._kinds = signatures, one_or_many(sample)
        if bool(signatures) == bool(self._kinds):
            raise DatamodError("give either signatures or a kind of sample to draw, such as genuine, but not both.")
        if signatures and n is not None:
            raise DatamodError("n is the size of a sample, and the signatures are given. Leave it out.")
        sampling.check_sampling(self._kinds, n, seed, probability)
        check_time_limit(time_limit)
        if not (isinstance(jobs, int) and 0 < jobs <= _MOST_JOBS):
            raise DatamodError(f"the number of jobs is {jobs!r}. Give a whole number from 1 to {_MOST_JOBS:,}.")
        if jobs > 1 and executor is not None:
            raise DatamodError("jobs are processes on this machine. Use them or a scheduler or executor, not both.")
        is_client = "distributed" in sys.modules and isinstance(executor, sys.modules["distributed"].Client)
        self._uses_dask = is_client or isinstance(executor, str)
        if not (self._uses_dask or executor is None or hasattr(executor, "submit")):
            raise DatamodError(f"{executor!r} is no executor. Give one, a Dask client or a Dask scheduler's address.")
        self._n, self._seed, self._probability = n, seed, probability
        self._time_limit = None if time_limit == math.inf else time_limit
        self._jobs = jobs
        self._executor: Any = executor

    def cases(self, ontology: Ontology, sub: Terms = (), sup: Terms = (), *, force: bool) -> list[Case]:
        if not isinstance(ontology, Ontology):
            raise DatamodError(f"a {type(ontology).__name__} is no ontology. Give the result of datamod.load.")
        if self._given:
            return resolved(ontology._contents, self._given, sub, sup, force=force)
        cases: list[Case] = []
        with stage("sampling signatures"):
            for kind in self._kinds:
                probability = self._probability if kind == "random" else None
                drawn = sampling.sample(ontology, kind, self._n, seed=self._seed, probability=probability)
                if len(drawn) < (self._n or 0):
                    warn(f"the sample of {kind} has {len(drawn):,} signatures, since the ontology has no more.")
                cases += [Case(number, kind, Signature.of(names)) for number, names in enumerate(drawn, len(cases))]
        return cases

    def run(self, ontology: Ontology, cases: list[Case], on_row: Callable[[Row], object] | None) -> Comparison:
        bench = Bench(ontology._contents, self.methods, self._time_limit, len(cases))
        results: list[Result] = []
        preparation: dict[str, float] = {}
        with (
            stage("comparing", len(cases), remedy="leave out the costliest notion") as progress,
            closing(self._replies(bench, cases, on_row)) as replies,
        ):
            for reply in replies:
                results += reply.results
                progress.done = len(results)
                for label, seconds in reply.preparation.items():  # of several workers, the slowest
                    preparation[label] = max(seconds, preparation.get(label, 0))
        results.sort(key=lambda result: result.number)
        notes = [*extraction_notes(results), *overrun_notes(results, self.methods, self._time_limit)]
        for note in notes:
            warn(note)
        provenance = Provenance(bench, cases, results, self._sampling(ontology))
        return Comparison(bench.contents, cases, results, preparation, notes, provenance, self.methods)

    def _sampling(self, ontology: Ontology) -> dict[str, Any]:
        is_random = "random" in self._kinds
        probability = (self._probability or sampling.default_probability(ontology)) if is_random else None
        return {"sample": self._kinds, "seed": self._seed if self._kinds else None, "probability": probability}

    def _replies(
        self, bench: Bench, cases: list[Case], on_row: Callable[[Row], object] | None
    ) -> Generator[Reply, None, None]:
        if self._executor is None and min(self._jobs, len(cases)) == 1:
            preparation = bench.prepare()
            with frozen(), closing(Runner(bench)) as runner:
                for case in cases:
                    yield Reply([runner.measure(case, on_row)], preparation)
            return
        with self._workers(bench, len(cases)) as workers, closing(spread(cases, workers)) as replies:
            for reply in replies:
                if on_row:
                    for row in (row for result in reply.results for row in result.rows):
                        on_row(row)
                yield reply

    def _workers(self, bench: Bench, most: int) -> AbstractContextManager[Workers]:
        if self._uses_dask:
            from datamod._experiments.cluster import on_cluster

            return on_cluster(bench, self._executor)
        return processes(bench, min(self._jobs, most)) if self._executor is None else on_executor(bench, self._executor)


def _methods(notions: list[NotionSpec], within: NotionSpec | None, engine: str, engine_only: bool) -> dict[str, Method]:
    """The methods by their labels: what the user typed or, for a program's text, its name."""
    methods: dict[str, Method] = {}
    for position, spec in enumerate(notions, 1):
        method = Method.of(spec, within, engine, engine_only)
        label = method.notion.encoding.metadata.get("name", f"setting {position}") if is_text(spec) else os.fspath(spec)
        if label in methods:
            raise NotionError(f"{label} is among the notions twice. Leave one out, or give it a `%! name:` of its own.")
        methods[label] = method
    if not methods:
        raise NotionError("there is no notion to compare. Name some, such as star and implication.")
    return methods
