"""An OBO file as lines and stanzas, and reporting faults by their place in it."""

import re
from array import array
from collections.abc import Iterator
from functools import cache, partial
from typing import NamedTuple

from datamod._base.errors import ReadError, counted, warn
from datamod._formats.obo import tags
from datamod._formats.obo.syntax import Clause, Malformed, parse
from datamod._formats.source import Source

NAME = rb"[A-Za-z0-9_:.-]++"
"""An id that needs no parsing."""

_MOST_WARNINGS = 10
_STANZA = re.compile(rb"\n[ \t]*+\[[ \t]*+(\w++)[ \t]*+\][ \t]*+(?:![^\n]*+)?(?=\n(id:)?)")
# OBO 1.2 lets a backslash continue a line. In real files it is as often the last character of a value.
# The OWL API joins no lines, so one that could stand alone is never joined. An escaped backslash is passed over.
_ALONE = rb"[ \t]*+(?:[\w-]++[ \t]*+:(?!//)|\[[ \t]*+\w++[ \t]*+\]|[!\n]|\Z)"
_CONTINUED = re.compile(rb"\\\\|(?:\\\n(?!%b)(?:[^\\\n]++|\\[^\n]|\\(?=\n%b))*)+" % (_ALONE, _ALONE))
_ID = re.compile(b"\nid:")
_FIRST_WORD = re.compile(r"\s*(\[?[\w-]*)")


class Stanza(NamedTuple):
    kind: bytes
    start: int
    """The offset of the line break after its title."""
    end: int


def _joined(lines: re.Match[bytes]) -> bytes:
    """One line, and blank ones after it so that later lines keep their numbers."""
    return lines[0].replace(b"\\\n", b"") + b"\n" * lines[0].count(b"\n")


class Lines:
    """`data` has a line feed after every line, and before every title."""

    def __init__(self, source: Source) -> None:
        data = source.data
        if b"\r" in data:
            data = data.replace(b"\r\n", b"\n").replace(b"\r", b"\n")
        self._is_cut = not data.endswith(b"\n")
        lead = b"\n" if re.match(rb"[ \t\\\n]*\[", data) else b""
        data = lead + data + b"\n" * self._is_cut  # as a rule this copies nothing
        self.data = data = _CONTINUED.sub(_joined, data) if b"\\\n" in data else data
        self._name = source.name
        self._notes: dict[str, set[int]] = {}
        # The stanzas are stored in columns, since there may be millions.
        self.kinds: list[bytes] = []
        self._starts, self._ends = array("q"), array("q")
        titled, ids = cache(bytes.title), 0
        for title in _STANZA.finditer(data):
            self.kinds.append(titled(title[1]))
            self._starts.append(title.end())
            self._ends.append(title.start() + 1)
            ids += title.lastindex == 2
        self._ends.append(len(data))
        self.header = Stanza(b"", len(lead) - 1, self._ends.pop(0))
        if data.count(b"\nid:") > ids:
            self._split_at_ids()

    def __iter__(self) -> Iterator[Stanza]:
        return map(partial(tuple.__new__, Stanza), zip(self.kinds, self._starts, self._ends, strict=True))

    def other_than_terms(self) -> list[Stanza]:
        return [Stanza(kind, self._starts[at], self._ends[at]) for at, kind in enumerate(self.kinds) if kind != b"Term"]

    def _split_at_ids(self) -> None:
        """Released files have been known to lack a title."""
        stanzas = iter(self)
        self.kinds, self._starts, self._ends = [], array("q"), array("q")
        for kind, start, end in stanzas:
            further = [match.start() for match in _ID.finditer(self.data, start, end)][1:]
            for offset in further:
                self.note(
                    offset + 1, "a second id was taken to start a new stanza. Put a title such as [Term] above it"
                )
            self.kinds += [kind] * (len(further) + 1)
            self._starts.extend([start, *further])
            self._ends.extend([*(offset + 1 for offset in further), end])

    def clauses(self, stanza: Stanza) -> Iterator[tuple[int, Clause]]:
        """Each clause of the header or a stanza, with its offset."""
        offset = stanza.start + 1
        for line in self.data[offset : stanza.end].split(b"\n"):
            if clause := self.clause(line, offset, stanza is self.header):
                yield offset, clause
            offset += len(line) + 1

    def clause(self, line: bytes, offset: int, in_header: bool = False) -> Clause | None:
        """The clause on the line at this offset, unless there is none."""
        text = line.decode()
        try:
            clause = parse(text, in_header)
        except Malformed as fault:
            raise self.error(offset, str(fault)) from None
        if clause and not clause.tag:
            word = _FIRST_WORD.findall(text)[0]
            # Going on would lose an axiom, or give the next lines to the wrong stanza.
            if in_header or word in tags.LOGICAL or word == "id" or word.startswith("["):
                raise self.error(offset, "expected 'tag: value' or a title such as [Term]. Mend or remove the line")
            clause.flaw = "a line without a tag was skipped. Write a line break inside a value as \\n"
        if clause and clause.flaw:
            if self._is_last(offset):
                raise self.error(offset, "")
            self.note(offset, clause.flaw)
        return clause if clause and clause.tag else None

    def _is_last(self, offset: int) -> bool:
        """Whether the offset is on a last line that has no line break."""
        return self._is_cut and self.data.find(b"\n", offset) == len(self.data) - 1

    def _place(self, offset: int) -> str:
        number = self.data.count(b"\n", 0, offset) - self.header.start
        return f"{self._name}, line {number}"

    def error(self, offset: int, problem: str) -> ReadError:
        if self._is_last(offset):
            problem = f"{problem or 'the line is unfinished'}. The file ends here; if it is truncated, fetch it again"
        return ReadError(f"{self._place(offset)}: {problem}.")

    def note(self, offset: int, problem: str) -> None:
        self._notes.setdefault(problem, set()).add(offset)

    def warn(self) -> None:
        """One warning for each kind of problem noted, however often it occurs."""
        found = sorted((min(offsets), len(offsets), problem) for problem, offsets in self._notes.items())
        for offset, count, problem in found[:_MOST_WARNINGS]:
            others = f" and {counted(count - 1, 'other line')}" if count > 1 else ""
            warn(f"{self._place(offset)}{others}: {problem}.")
        if rest := found[_MOST_WARNINGS:]:
            lines = counted(sum(count for _, count, _ in rest), "more line")
            warn(f"{self._place(rest[0][0])} and on: {lines} with other flaws. Mend those above to see them.")
