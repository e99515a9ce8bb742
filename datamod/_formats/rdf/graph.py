"""The RDF graph that every parser fills and the mapping reads."""

import re
from collections import defaultdict

from datamod._formats.rdf.vocabulary import FIRST, NIL, REST
from datamod._owl.model import Node

Term = str | int | Node
"""An IRI, a blank node or a literal."""
Pair = tuple[str, Term]
Triple = tuple[Term, str, Term]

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

    def value(self, subject: Term, predicate: str) -> Term | None:
        for known, value in self.subjects.get(subject, ()):
            if known == predicate:
                return value
        return None
