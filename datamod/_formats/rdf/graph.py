"""The RDF graph that every parser fills and the mapping reads."""

import re
from collections import defaultdict

from datamod._formats.rdf.vocabulary import FIRST, NIL, REST
from datamod._owl.model import Node
from datamod._owl.vocabulary import STANDARD_PREFIXES

Term = str | int | Node
"""An IRI, a blank node or a literal."""
Pair = tuple[str, Term]
Triple = tuple[Term, str, Term]

FREE_PARTS = 1_000_000
PARTS_PER_TRIPLE = 10

is_portable_label = re.compile(r"[A-Za-z_][A-Za-z0-9_-]*").fullmatch
"""Whether every syntax can spell this label of a blank node."""


class Graph:
    """Triples by subject, in the order of the source. Blank nodes are numbered in that order too."""

    def __init__(self) -> None:
        self.subjects: defaultdict[Term, list[Pair]] = defaultdict(list)
        self.prefixes: dict[str, str] = {}
        self.labelled: dict[str, int] = {}
        self.slips: dict[str, int] = {}
        """The faults of syntax that the parser overlooked, each with the line where it first was."""
        self._blanks = 0

    def blank(self, label: str | None = None) -> int:
        """The blank node with this label, or a fresh one."""
        if label in self.labelled:
            return self.labelled[label]
        self._blanks += 1
        if label is not None:
            self.labelled[label] = self._blanks
        return self._blanks

    def collection(self, members: list[Term]) -> Term:
        """Add an RDF list, and return its head."""
        head: Term = NIL
        for member in reversed(members):
            cell = self.blank()
            self.subjects[cell] = [(FIRST, member), (REST, head)]
            head = cell
        return head

    def most_parts(self) -> int:
        """How many parts the expressions may have when they are written out. Only sharing gets near it."""
        return FREE_PARTS + PARTS_PER_TRIPLE * sum(map(len, self.subjects.values()))

    def values(self, subject: Term, predicate: str) -> list[Term]:
        """The distinct values. Nothing may depend on their order."""
        found = [value for known, value in self.subjects.get(subject, ()) if known == predicate]
        return list(dict.fromkeys(found)) if len(found) > 1 else found

    def value(self, subject: Term, predicate: str) -> Term | None:
        """The value, if there is just one."""
        found = None
        for known, value in self.subjects.get(subject, ()):
            if known == predicate:
                if found is not None and found != value:
                    return None
                found = value
        return found


def spelled(term: Term) -> str:
    """As messages show it."""
    if not isinstance(term, str):
        return "[]" if isinstance(term, int) else str(term)[:100]
    for prefix, namespace in STANDARD_PREFIXES.items():
        if term.startswith(namespace):
            return f"{prefix}:{term.removeprefix(namespace)}"
    return f"<{term}>"
