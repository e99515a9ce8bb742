"""The axioms that are skimmed from the functional syntax and OWL/XML. They are nearly all of an OBO ontology.

Class declarations, subclass axioms and definitions are built from one match each. Annotation assertions are matched in
runs with one subject, and stay text until someone asks for them.
"""

import re
from bisect import bisect_right
from collections.abc import Callable, Collection, Iterable, Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import islice
from typing import Any, AnyStr, Generic

from datamod._base.collector import collector_paused
from datamod._formats.assembly import Assembler, DocumentParts
from datamod._formats.skimming.text import Memo, definition, offsets
from datamod._owl.document import Metadata, subject_of
from datamod._owl.model import Node
from datamod._owl.vocabulary import STRING

_BATCH = 4000

Run = tuple[str, int, int]
"""Annotation assertions: their subject, and where they start and end."""


class SkimmedAxioms(Generic[AnyStr]):
    """Takes the matches of a pattern whose last group says what was matched.

    The groups are `run` with `subject`; `declared`; `sub` with `super`, or with `role` and `filler`; and `defined` with
    `operands`. The pattern for an operand has three: a role and a filler, or a class.
    """

    def __init__(
        self, contents: DocumentParts, assembler: Assembler, iri: Callable[[AnyStr], str], operand: re.Pattern[AnyStr]
    ) -> None:
        self.items: list[Any] = contents.metadata
        """The metadata in the order of the file, with a `Run` for what is not built."""
        self._logical = contents.document.logical
        self._iri: Callable[[AnyStr], str] = iri
        self._operand: re.Pattern[AnyStr] = operand
        self._classes: Memo[AnyStr, Node] = Memo(lambda name: assembler.named("Class", iri(name)))
        self._roles: Memo[AnyStr, Node] = Memo(lambda name: assembler.named("ObjectProperty", iri(name)))

    def take(self, match: re.Match[AnyStr]) -> None:
        classes, last = self._classes, match.lastgroup
        if last == "super":
            self._logical.append(Node(("SubClassOf", classes[match["sub"]], classes[match["super"]])))
        elif last == "run":
            self.items.append((self._iri(match["subject"]), match.start(), match.end("run")))
        elif last == "declared":
            self.items.append(Node(("Declaration", classes[match["declared"]])))
        elif last == "filler":
            some = Node(("ObjectSomeValuesFrom", self._roles[match["role"]], classes[match["filler"]]))
            self._logical.append(Node(("SubClassOf", classes[match["sub"]], some)))
        else:
            operands = [
                classes[name] if name else Node(("ObjectSomeValuesFrom", self._roles[role], classes[filler]))
                for role, filler, name in self._operand.findall(match["operands"])
            ]
            self._logical.append(definition(classes[match["defined"]], operands))


@dataclass
class RunText(Generic[AnyStr]):
    """The text that runs lie in, and how to read them."""

    text: AnyStr
    properties: dict[str, list[AnyStr]]
    """The annotation properties that runs may have, with the spellings of each."""
    stated: re.Pattern[AnyStr]
    """An assertion from its property to its value, with the group `text` if that is a string without escapes."""
    around: tuple[AnyStr, AnyStr]
    """What makes an assertion of that."""
    is_quoted: Callable[[AnyStr], bool] | None
    """Whether this start of a run ends inside a string, if strings can look like assertions."""
    separator: AnyStr
    """Any declaration."""
    parse: Callable[[AnyStr], Iterable[Node]]
    """The general reader, for some axioms."""

    def read(self, runs: list[Run]) -> Iterator[list[Node]]:
        """The assertions of each run."""
        found: list[Node] = []
        pieces = [piece for _, start, end in runs for piece in (self.text[start:end], self.separator)]
        for axiom in self.parse(self.text[:0].join(pieces)):
            if axiom[0] == "Declaration":
                yield found
                found = []
            else:
                found.append(axiom)

    def values(self, runs: list[Run], property_iri: str) -> Iterator[tuple[str, Node]]:
        text, starts = self.text, [start for _, start, _ in runs]
        others = []
        for offset in sorted({at for word in self.properties.get(property_iri, ()) for at in offsets(text, word)}):
            subject, start, end = runs[bisect_right(starts, offset) - 1] if runs else ("", 0, 0)
            match = self.stated.match(text, offset, end) if start <= offset else None
            if not match or match["property"] not in self.properties[property_iri]:
                continue
            if self.is_quoted and self.is_quoted(text[start:offset]):
                continue
            if (string := match["text"]) is None:
                others.append(match[0].join(self.around))
            else:
                yield subject, Node(("Literal", string if isinstance(string, str) else string.decode(), STRING, ""))
        if others:
            yield from Metadata(self.parse(text[:0].join(others))).values(property_iri)


class SkimmedMetadata(Metadata):
    def __init__(self, items: list[Any], text: RunText[Any]) -> None:
        super().__init__(item for item in items if type(item) is Node)
        self._items = items
        self._text = text

    def _built(self, items: Iterable[Any]) -> Iterator[Node]:
        remaining = iter(items)
        while batch := list(islice(remaining, _BATCH)):
            runs = self._text.read([item for item in batch if type(item) is not Node])
            for item in batch:
                yield from [item] if type(item) is Node else next(runs)

    def __iter__(self) -> Iterator[Node]:
        return self._built(self._items)

    @cached_property
    def _items_by_subject(self) -> dict[str, list[Any]]:
        index: dict[str, list[Any]] = {}
        for item in self._items:
            index.setdefault(subject_of(item) if type(item) is Node else item[0], []).append(item)
        return index

    def about(self, subjects: Collection[str]) -> Iterator[Node]:
        return self._built(item for subject in subjects for item in self._items_by_subject.get(subject, ()))

    def values(self, property_iri: str) -> Iterable[tuple[str, Node]]:
        runs = [item for item in self._items if type(item) is not Node]
        with collector_paused():
            return [*super().values(property_iri), *self._text.values(runs, property_iri)]
