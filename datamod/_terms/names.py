"""Indexes from names to IRIs, which hold only the names that are asked for until it pays to hold all."""

from collections.abc import Callable, ItemsView, Iterable, Iterator, Mapping

from datamod._base.collector import collector_paused
from datamod._base.progress import stage
from datamod._owl.document import Sieve
from datamod._terms.spelling import folded

_MOST_PASSES = 2
_TAIL = 4

Pairs = Iterable[tuple[str, str]]
"""Names, each with an IRI."""
Wanted = frozenset[str] | None
"""Some names in their `folded` spelling, or None for all."""


def sieve(wanted: Wanted) -> Sieve:
    """A quick test that every wanted name passes, and so does an IRI that ends in one."""
    tails = {name[-_TAIL:] for name in wanted or ()}

    def may_be_wanted(text: str) -> bool:
        tail = text[-_TAIL:]
        return tail.lower() in tails or not (tail.isalnum() and tail.isascii()) or "%" in text

    return None if wanted is None else may_be_wanted


class NameIndex(Mapping[str, tuple[str, ...]]):
    """The index of millions of names takes as much memory as their ontology, and one module needs a few hundred."""

    def __init__(self, pairs: Callable[[Wanted], Pairs], expected: Callable[[], frozenset[str]]) -> None:
        """`pairs` gives at least the wanted names, and `expected` those that the current terms may call for."""
        self._pairs = pairs
        self._expected = expected
        self._passes = 0
        self._built: tuple[Wanted, dict[str, tuple[str, ...]]] = (frozenset(), {})

    def having(self, wanted: Wanted) -> dict[str, tuple[str, ...]]:
        """An index with at least these names."""
        covered, index = self._built
        if covered is None or (wanted is not None and wanted <= covered):
            return index
        if wanted is not None:
            expected = self._expected() if self._passes < _MOST_PASSES else frozenset()
            wanted = expected if wanted <= expected else None
        self._passes += 1
        with stage("indexing labels", remedy="give only the IRIs or CURIEs of terms that it has"), collector_paused():
            pairs = self._pairs(wanted)
            index = _indexed(pairs if wanted is None else (pair for pair in pairs if folded(pair[0]) in wanted))
        self._built = (wanted, index)
        return index

    def __getitem__(self, name: str) -> tuple[str, ...]:
        covered, index = self._built
        return (index if covered is None else self.having(frozenset([folded(name)])))[name]

    def __iter__(self) -> Iterator[str]:
        return iter(self.having(None))

    def __len__(self) -> int:
        return len(self.having(None))

    def items(self) -> ItemsView[str, tuple[str, ...]]:
        return self.having(None).items()


def _indexed(pairs: Pairs) -> dict[str, tuple[str, ...]]:
    index: dict[str, tuple[str, ...]] = {}
    shared: dict[str, set[str]] = {}
    for name, iri in pairs:
        if index.setdefault(name, (iri,))[0] != iri:
            shared.setdefault(name, {*index[name]}).add(iri)
    index.update((name, tuple(sorted(iris))) for name, iris in shared.items())
    index.pop("", None)
    return index
