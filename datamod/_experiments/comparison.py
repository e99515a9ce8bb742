"""The result of comparing notions."""

from collections import Counter
from collections.abc import Iterable
from functools import cached_property
from itertools import product
from typing import Any, NamedTuple

from datamod._base.errors import DatamodError, NotionError, counted, did_you_mean
from datamod._experiments.cases import Case
from datamod._experiments.provenance import Provenance
from datamod._experiments.runner import Result, Row
from datamod._experiments.summary import Summary, size_table, summarise
from datamod._experiments.table import FigureTable
from datamod._extraction.claims import Claim
from datamod._extraction.contents import Contents
from datamod._extraction.notes import Kind
from datamod._extraction.request import Method
from datamod._notions.minimal import MinimalNotion
from datamod._owl.model import Node


class Containment(NamedTuple):
    """On how many signatures one notion's module lies inside another's."""

    inside: int
    equal: int
    """Of those inside, how many are the same module."""
    compared: int
    """The signatures on which both finished."""


class Excess(NamedTuple):
    """How far a notion is from a minimal one, on the signatures of one sample on which both finished."""

    sample: str
    notion: str
    minimal: str
    axioms: int
    """In all its modules together."""
    minimal_axioms: int
    keeps_as_much: bool
    """Whether it claims all that the minimal notion does. If not, it may well be the smaller."""

    @property
    def ratio(self) -> float | None:
        """None if the minimal modules are all empty."""
        return self.axioms / self.minimal_axioms if self.minimal_axioms else None


class Comparison:
    """The sizes, times and containment of several notions' modules, made by `compare`."""

    def __init__(
        self,
        contents: Contents,
        cases: list[Case],
        results: list[Result],
        preparation: dict[str, float],
        notes: Iterable[str],
        provenance: Provenance,
        methods: dict[str, Method],
    ) -> None:
        self._methods = methods
        self._contents = contents
        self._cases = cases
        self._results = results
        self._provenance = provenance
        self.notions: tuple[str, ...] = tuple(row.notion for row in results[0].rows)
        """As they were typed. A notion that was given as text goes by its name."""
        self.rows: tuple[Row, ...] = tuple(row for result in results for row in result.rows)
        """A named tuple for each signature and notion: signature, notion, signature_size, axioms, seconds."""
        self.preparation: dict[str, float] = {notion: preparation[notion] for notion in self.notions}
        """The seconds of one-off work for each notion, which no row includes."""
        self.notes: tuple[str, ...] = tuple(notes)
        """What to know about the result. Each was also issued as a warning."""

    @cached_property
    def signatures(self) -> dict[int, frozenset[Node]]:
        """The signatures, by the numbers that the rows have."""
        return {case.number: case.signature.names for case in self._cases}

    @cached_property
    def provenance(self) -> dict[str, Any]:
        """The versions, the seed and the hashes of the inputs."""
        return self._provenance.record()

    @cached_property
    def _samples(self) -> dict[str, list[Result]]:
        samples: dict[str, list[Result]] = {}
        for case, result in zip(self._cases, self._results, strict=True):
            samples.setdefault(case.sample, []).append(result)
        return samples

    @cached_property
    def summary(self) -> tuple[Summary, ...]:
        """A named tuple a sample and notion: sample, notion, finished, overran, mean, median, maximum, seconds."""
        return tuple(
            summarise(sample, [result.rows[position] for result in results])
            for sample, results in self._samples.items()
            for position in range(len(self.notions))
        )

    @cached_property
    def excess(self) -> tuple[Excess, ...]:
        """If minimal notions were compared, a named tuple for each sample, each of those and each other notion.

        Its fields are sample, notion, minimal, axioms, minimal_axioms, keeps_as_much and ratio.
        """
        notions = {label: method.notion for label, method in self._methods.items()}
        held = {label: Claim.of(list(method.notions)).held for label, method in self._methods.items()}
        exact = [held[label] for label, notion in notions.items() if notion.instead]
        # Beside an exact notion, one that is minimal only for EL is no yardstick, and keeps less if it said so.
        minimal = [
            label
            for label, notion in notions.items()
            if isinstance(notion, MinimalNotion) and (notion.instead or held[label] not in exact)
        ]
        weakened = {label for result in self._results for label, note in result.notes if note.kind is Kind.CALCULUS}
        found = []
        for (sample, results), least, notion in product(self._samples.items(), minimal, self.notions):
            sizes = [[result.rows[self._position(label)].axioms for label in (notion, least)] for result in results]
            both = [(mine, theirs) for mine, theirs in sizes if mine is not None and theirs is not None]
            if notion != least and both:
                totals = sum(mine for mine, _ in both), sum(theirs for _, theirs in both)
                keeps_less = notion in weakened and bool(notions[least].instead)
                found.append(Excess(sample, notion, least, *totals, held[least] <= held[notion] and not keeps_less))
        return tuple(found)

    def containment(self, notion: str, other: str) -> Containment:
        """Of the signatures `compared`, on how many the notion's module is `inside` the other's, and `equal`."""
        return self._containments[self._position(notion)][self._position(other)]

    @cached_property
    def _containments(self) -> list[list[Containment]]:
        patterns = Counter(result.inside for result in self._results)

        def count(one: int, other: int) -> Containment:
            both = [(bits, times) for bits, times in patterns.items() if bits[one] and bits[other]]
            inside = [(bits, times) for bits, times in both if bits[one] >> other & 1]
            equal = sum(times for bits, times in inside if bits[other] >> one & 1)
            return Containment(sum(times for _, times in inside), equal, sum(times for _, times in both))

        positions = range(len(self.notions))
        return [[count(one, other) for other in positions] for one in positions]

    def difference(self, notion: str, other: str) -> frozenset[Node]:
        """In a comparison on one signature, the axioms in the notion's module that are not in the other's."""
        modules = self._results[0].modules
        if not modules:
            raise DatamodError("a comparison on several signatures keeps no modules. Compare on the one of interest.")
        mine, theirs = modules[self._position(notion)], modules[self._position(other)]
        if mine is None or theirs is None:
            raise DatamodError(
                f"{notion if mine is None else other} overran, so it has no module. Raise the time limit."
            )
        return frozenset(self._contents.axioms[number] for number in mine - theirs)

    def _position(self, notion: str) -> int:
        if (label := str(notion)) not in self.notions:
            near = did_you_mean(label, self.notions)
            raise NotionError(f"{label!r} was not compared.{near} Name one of {', '.join(self.notions)}.")
        return self.notions.index(label)

    def to_pandas(self) -> Any:
        """The rows as a `pandas.DataFrame`, with one more column for the sample. An overrun's size is missing."""
        try:
            import pandas
        except ImportError:
            raise DatamodError("this needs pandas. Install datamod's extra `pandas`, or: pip install pandas") from None
        frame = pandas.DataFrame(list(self.rows), columns=Row._fields).astype({"axioms": "Int64"})
        return frame.assign(sample=[case.sample for case in self._cases for _ in self.notions])

    @property
    def _subject(self) -> str:
        notions, signatures = counted(len(self.notions), "notion"), counted(len(self._cases), "signature")
        return f"{notions} on {signatures}, from {self._contents.name}"

    @property
    def _table(self) -> FigureTable:
        sizes = {name: [result.rows[0].signature_size for result in results] for name, results in self._samples.items()}
        return size_table(self.summary, sizes)

    def __repr__(self) -> str:
        return f"<Comparison of {self._subject}>"

    def __str__(self) -> str:
        return self._table.text()

    def _repr_html_(self) -> str:
        return self._table.html()
