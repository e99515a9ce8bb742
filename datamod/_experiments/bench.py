"""An ontology with the methods to compare on it, in whichever process does the work."""

import gc
import io
import pickle
import threading
from functools import cached_property, partial
from time import perf_counter
from typing import Any

from datamod._base.collector import collector_paused
from datamod._base.deadline import within_time
from datamod._base.errors import DatamodError, TimeLimitError
from datamod._base.progress import stage
from datamod._base.version import __version__
from datamod._evaluators import engine_named
from datamod._extraction.contents import Contents
from datamod._extraction.notes import Note
from datamod._extraction.request import Method, Request
from datamod._notions.signature import Signature

Extraction = tuple[frozenset[int], tuple[Note, ...], float, tuple[str, ...]]
"""The numbers of a module's axioms, its notes, the seconds that it took, and what evaluated its rules."""


class Bench:
    def __init__(
        self, contents: Contents, methods: dict[str, Method], time_limit: float | None, signatures: int
    ) -> None:
        engine_named("clingo")  # or the first extraction that needs it would count that time as its own
        self.contents = contents
        self.methods = methods
        self.time_limit = time_limit
        self._signatures = signatures
        self.single = signatures == 1
        """Whether there is only one signature. Then the modules are kept, and preparation would not repay itself."""
        self._preparation: dict[str, float] = {}
        self._prepared: set[str] = set()
        self._lock = threading.Lock()

    def prepare(self) -> dict[str, float]:
        """Do the one-off work, unless it is done, and give the seconds that it took for each notion."""
        with self._lock:
            for label, method in self.methods.items():
                if label not in self._preparation:
                    self._preparation[label] = self._prepare(label, method)
        return self._preparation

    def _prepare(self, label: str, method: Method) -> float:
        if self.single:
            return 0.0
        with stage(f"preparing {label}"), collector_paused():
            start = perf_counter()
            if self._is_safe_to_prepare(method):
                method.prepare(self.contents)
                self._prepared.add(label)
            return perf_counter() - start

    def _is_safe_to_prepare(self, method: Method) -> bool:
        """Preparing may never finish. Under a limit it is then tried first, in the time of all signatures together."""
        if self.time_limit is not None and not all(notion.is_quick_to_prepare for notion in method.notions):
            try:
                within_time(self.time_limit * self._signatures, partial(method.prepare, self.contents))
            except TimeLimitError:
                return False
        return True

    def extract(self, label: str, signature: Signature) -> Extraction:
        method = self.methods[label]
        if label not in self._prepared:  # or a second extraction would prepare it, and count that as its own time
            self.contents.workspace.asked.discard(method)
        request = Request(self.contents, method, signature)
        start = perf_counter()
        outcome = request.run()
        return outcome.chosen, outcome.promise.notes, perf_counter() - start, outcome.evaluated_by

    @cached_property
    def packed(self) -> bytes:
        """What another machine needs: the axioms or the index's bytes, and the notions' parsed rules, but no file."""
        stream = io.BytesIO()
        pickle.dump(__version__, stream)
        with collector_paused():
            pickle.dump((self.contents.portable(), self.methods, self.time_limit, self._signatures), stream)
        return stream.getvalue()

    def __reduce__(self) -> tuple[Any, ...]:
        return _ready, (self.packed,)


def unpack(packed: bytes) -> Bench:
    stream = io.BytesIO(packed)
    if (version := pickle.load(stream)) != __version__:
        raise DatamodError(f"a worker has datamod {__version__}, not {version}. Install the same version everywhere.")
    with collector_paused():
        return Bench(*pickle.load(stream))


def _ready(packed: bytes) -> Bench:
    """A spawned process prepares on arrival, before any time limit runs."""
    bench = unpack(packed)
    bench.prepare()
    gc.freeze()
    return bench
