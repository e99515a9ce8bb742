"""Numbering, because engines join numbers faster than strings and users' text then never enters a program."""

from collections import Counter
from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import cache, partial
from typing import Any

from datamod._base.components import strong_components
from datamod._owl.model import Node, entities
from datamod._owl.vocabulary import is_built_in

Row = tuple[Any, ...]
"""Numbers and, from a user's rules, the text of other constants."""
Facts = dict[str, list[Row]]
"""The rows of each predicate, by its name."""

FACTS_VERSION = 2
"""Raise it whenever the same axioms come to give other facts or numbers, so that no index's old results are used."""


def by_name(rows: Mapping[str, Iterable[Row]]) -> Facts:
    """From the rows of each `name/arity`."""
    found: Facts = {}
    for predicate, some in rows.items():
        found.setdefault(predicate.split("/")[0], []).extend(some)
    return found


def order_conjuncts(facts: Facts) -> None:
    """A join starts from the first conjunct, so that should be the one that fewer conjunctions share."""
    shared, sourced = facts["conjunction"], facts["sub_both"]
    uses = Counter(part for *_, one, other, _ in (*shared, *sourced) for part in (one, other))
    facts["conjunction"] = [(b, a, c) if uses[b] < uses[a] else (a, b, c) for a, b, c in shared]
    facts["sub_both"] = [(ax, b, a, c) if uses[b] < uses[a] else (ax, a, b, c) for ax, a, b, c in sourced]


class Table:
    """The numbers of one compilation: the axioms first, then each entity, expression or fresh name as it is met."""

    def __init__(self, axioms: Sequence[Node], irregular: Callable[[], frozenset[Node]] | None = None) -> None:
        self.axioms = axioms
        self.irregular = irregular or cache(partial(irregular_datatypes, axioms))
        self.numbers: dict[Node, int] = {}
        self._terms: list[Node] = []
        self._first = len(axioms)

    def number(self, node: Node) -> int:
        found = self.numbers.get(node)
        if found is None:
            found = self.numbers[node] = self._first + len(self._terms)
            self._terms.append(node)
        return found

    def __len__(self) -> int:
        return self._first + len(self._terms)

    def __getitem__(self, number: int) -> Node:
        return self.axioms[number] if number < self._first else self._terms[number - self._first]

    def get(self, term: int | str) -> Node | None:
        """What a term of a program stands for, unless it is one of the program's own."""
        return self[term] if isinstance(term, int) and 0 <= term < len(self) else None


def irregular_datatypes(axioms: Iterable[Node]) -> frozenset[Node]:
    """The datatypes whose definitions OWL 2 DL forbids (repeated, cyclic or built in), and may be contradictory."""
    definitions = [axiom for axiom in axioms if axiom[0] == "DatatypeDefinition"]
    of: dict[Node, list[int]] = {}
    for index, axiom in enumerate(definitions):
        of.setdefault(axiom.datatype, []).append(index)
    uses = [[index for used in entities([axiom.range]) for index in of.get(used, ())] for axiom in definitions]
    groups = strong_components(uses, range(len(uses)))
    cyclic = {definitions[i].datatype for group in groups for i in group if len(group) > 1 or i in uses[i]}
    return frozenset(cyclic | {name for name, found in of.items() if len(found) > 1 or is_built_in(name.iri)})
