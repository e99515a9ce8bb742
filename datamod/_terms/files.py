"""Lists of terms as people keep them: one a line as ROBOT has it, or as a column exported from a spreadsheet."""

import re
from collections import Counter
from collections.abc import Iterator
from itertools import chain, takewhile
from typing import NamedTuple

from datamod._base.errors import ReadError
from datamod._formats.source import Readable, decode, read_bytes
from datamod._owl.vocabulary import local_name
from datamod._terms.headings import (
    ANY_HEADING,
    ID_HEADING,
    NAME_HEADING,
    OTHER_HEADING,
    is_decoration,
    is_heading,
    is_stock_name,
    is_variable,
)
from datamod._terms.spelling import unwrapped

_DELIMITERS = "\t,;|"
_IRI_OR_NUMBERED = r"<[^\s<>]+>|[A-Za-z][\w+.-]*://\S+|[A-Za-z][\w.-]*[:_][A-Za-z]?\d+"
_COMMENT = r"(?:#(?!\d)|!(?!\S))"
"""After white space. A label may well have `#1` in it."""
_ONTOLOGY = r"\s*(<\?xml|<rdf:RDF|<Ontology|Prefix\s*\(|Ontology\s*\(|@prefix|format-version:)"
_TITLE_ROWS = 10


class Listed(str):
    """A term from a file, with what only the ontology can settle about it."""

    place = ""
    line = ""
    cells: tuple[str, ...] = ()
    """The parts of the row, which are tried if the whole is unknown."""
    is_heading = False
    """Whether it looks like the heading of a list of names, and so need not be known."""
    is_variable = False
    """Whether it is, among identifiers, a usual name for a query's variable. Then only an exact match counts."""
    may_be_title = False
    """Whether it is text above a list of identifiers."""
    is_stray = False
    """Whether it is the only word among full IRIs, as the heading of a query's result would be."""
    skipped: tuple["Listed", ...] = ()
    """On a file's first term, the lines that were left out as headings or titles, and yet might be names."""

    def part(self, cell: str) -> "Listed":
        part = Listed(cell)
        part.place = self.place
        return part


class _Row(NamedTuple):
    number: int
    line: str
    """Without its comment."""
    cells: list[str]

    @property
    def filled(self) -> list[str]:
        return [cell for cell in self.cells if cell]


def read_terms(source: Readable) -> list[str]:
    """The terms in a text, CSV or TSV file, given as a path or a file object, for `Ontology.extract`."""
    if not hasattr(source, "read") and str(source).lower().endswith((".xlsx", ".xls", ".ods", ".numbers")):
        raise ReadError(f"{source}: this is a spreadsheet. Export the terms as CSV or TSV.")
    name, data = read_bytes(source)
    try:
        text = decode(name, data)
    except ReadError:
        # Spreadsheets export in a code page that the file does not name. Which one is moot if the terms are ASCII.
        terms = [] if b"\0" in data else _terms(name, data.decode("latin-1"))
        if terms and all(term.isascii() for term in terms):
            return terms
        raise
    return _terms(name, text)


def _terms(name: str, text: str) -> list[str]:
    if "\0" in text:
        raise ReadError(f"{name}: this is not a text file. Save the terms as text, CSV or TSV.")
    if re.match(_ONTOLOGY, text):
        raise ReadError(f"{name}: this is an ontology, not a list of terms. To use its terms, pass --terms-from.")
    text = re.sub(r"\r\n?|[\u2028\u2029]", "\n", text) + "\n"
    delimiters = [delimiter for delimiter in _DELIMITERS if delimiter in text]
    if stated := re.match(r'"?sep=(.)"?\n', text):  # Excel's way to name the delimiter
        delimiters, text = [stated[1]], text[stated.end() - 1 :]
    readings = [_Table(name, list(_rows(text, delimiter))) for delimiter in delimiters or "\t"]
    return max(readings, key=_Table.plausibility).terms()


def _rows(text: str, delimiter: str) -> Iterator[_Row]:
    """The csv module will not do: it knows no comments, and one stray quote makes it swallow the rest of the file."""
    mark = re.escape(delimiter)
    blank = rf"[^\S\n{mark}]*+"
    end = rf"(?:(?<![^\S\n])[^\S\n]++{_COMMENT}[^\n]*+)?\n|{mark}"
    quoted = rf'{blank}=?"(?P<quoted>(?:[^"]|"")*+)"{blank}'
    cell = re.compile(rf"(?:{quoted}|(?P<plain>[^\n{mark}]*?))(?P<end>{end})").match
    comment = re.compile(r'[^\S\n]*+(?:#|!(?!\S)|"# )[^\n]*+\n').match
    position, number = 0, 1
    while position < len(text):
        start, cells = position, []
        if skipped := comment(text, position):
            position = skipped.end()
        else:
            while found := cell(text, position):
                position = found.end()
                cells.append(found["plain"] if found["quoted"] is None else found["quoted"].replace('""', '"'))
                if found["end"] != delimiter:
                    cells = [unwrapped(each) for each in cells]
                    line = text[start : found.start("end")].strip()
                    if any(cells) and not is_decoration(line):
                        yield _Row(number, line, cells)
                    break
        number += text.count("\n", start, position)


def _is_identifier(cell: str) -> bool:
    return bool(re.fullmatch(rf"{_IRI_OR_NUMBERED}|(?:[A-Za-z][\w.-]*)?:[^\s,;|]+", cell))


class _Table:
    """The file as split at one delimiter."""

    def __init__(self, name: str, rows: list[_Row]) -> None:
        self._name = name
        identifiers = {
            row.number: [
                column for column, cell in enumerate(row.cells) if _is_identifier(cell) and not is_heading(cell)
            ]
            for row in rows
        }
        self._identified = {number for number, columns in identifiers.items() if columns}
        headings = self._headings(rows, identifiers)
        self._heading = max(headings, key=lambda row: sum(map(is_heading, row.cells)), default=None)
        title = self._title(rows, headings[0]) if headings else []
        left_out = {row.number for row in (*title, *headings)}
        self._rows = [row for row in rows if row.number not in left_out]
        # A heading in its usual place needs no second thought.
        self._skipped = [row for row in (*title, *headings) if row is not rows[0] or row in title]
        counts = Counter(column for row in self._rows for column in identifiers[row.number])
        self._identifiers = counts.total()
        self._columns = [column for column, count in sorted(counts.items()) if 2 * count >= len(self._rows)]
        """Those that are mostly identifiers."""
        numbers = (row.number for row in self._rows[:_TITLE_ROWS] if row.number in self._identified)
        self._identified_from = next(numbers, 0)

    def _headings(self, rows: list[_Row], identifiers: dict[int, list[int]]) -> list[_Row]:
        """Sorting moves a heading anywhere, joining files repeats it, and a ROBOT template has two."""
        worded = [row for row in rows if any(is_heading(cell, ANY_HEADING) or is_variable(cell) for cell in row.cells)]
        doubtful = {row.number for row in worded if not identifiers[row.number] or any(map(is_heading, row.cells))}
        voters = [columns for number, columns in identifiers.items() if number not in doubtful]
        counts = Counter(chain.from_iterable(voters or filter(None, identifiers.values())))
        main = min((column for column, count in counts.items() if 2 * count > len(voters)), default=None)
        opening = {row.number for row in takewhile(lambda row: row.number not in self._identified, rows[:_TITLE_ROWS])}
        found = [row for row in worded if self._heads(row, main, row.number in opening)]
        if not found and self._identified and len(opening) < _TITLE_ROWS:
            # Under a long title, the identifiers may be too few for a column of their own.
            below = rows[len(opening) : len(opening) + _TITLE_ROWS]
            if opening and all(row.number in self._identified for row in below):
                found = [row for row in rows[len(opening) - 1 : len(opening)] if any(map(is_heading, row.cells))]
        return found

    def _heads(self, row: _Row, main: int | None, is_opening: bool) -> bool:
        """Whether a row with a heading's word is no term. A class may be called Name.

        `main` is the first column that is mostly identifiers.
        """
        filled = row.filled
        if all(map(is_variable, filled)):
            return True
        above = "".join(row.cells[main : main + 1]) if main is not None else ""
        if row.number in self._identified:  # ROBOT heads a column with its annotation property
            return is_heading(above, ID_HEADING)
        if is_heading(above) or (main is not None and is_opening and any(map(is_heading, filled))):
            return True
        if len(filled) > 1 and above and all(is_heading(cell, ANY_HEADING) for cell in filled):
            return True
        if len(filled) == 1 or not any(map(is_heading, filled)):
            return False
        usual = sum(is_heading(cell) or is_heading(cell, OTHER_HEADING) for cell in filled)
        has_id = any(is_heading(cell, ID_HEADING) for cell in filled)
        return usual == len(filled) or (is_opening and (usual > 1 or has_id))

    def _title(self, rows: list[_Row], heading: _Row) -> list[_Row]:
        """The rows above the heading, unless they are terms that sorting has put there."""
        above = rows[: rows.index(heading)]
        if len(above) >= _TITLE_ROWS or any(row.number in self._identified for row in above):
            return []
        width, lines = len(heading.filled), [row.line for row in rows]
        if width > 1:
            return above if self._identified else list(takewhile(lambda row: len(row.filled) < width, above))
        return [] if lines in (sorted(lines), sorted(lines, key=str.casefold)) else above

    def plausibility(self) -> tuple[int, int, int]:
        headings = sum(map(is_heading, self._heading.cells)) if self._heading else 0
        split = [row for row in self._rows if len(row.cells) > 1]
        return headings, self._identifiers, len(split)

    def terms(self) -> list[str]:
        terms = list(self._terms())
        words = [term for term in terms if "://" not in term]
        if len(set(words)) == 1 and len(words) < len(terms) and words[0].isidentifier():
            for word in words:
                word.is_stray = True
        if terms:
            terms[0].skipped = tuple(self._listed(row, row.filled[0]) for row in self._skipped if len(row.filled) == 1)
        return [*terms]

    def _terms(self) -> Iterator[Listed]:
        if len(self._rows) == 1 and not self._heading and all(map(_is_identifier, filter(None, self._rows[0].cells))):
            yield from (self._listed(self._rows[0], cell) for cell in self._rows[0].cells if cell)
            return
        column = self._column()
        for row in self._rows:
            filled = row.filled
            cell = row.cells[column] if column is not None and column < len(row.cells) else ""
            if len(filled) == 1:
                yield from self._alone(row, filled[0])
            elif cell and (self._heading or _is_identifier(cell)):
                if not self._heading and len(self._columns) == 1 and sum(map(_is_identifier, filled)) > 1:
                    self._check_rest(row, cell)
                yield self._listed(row, cell)
            elif not self._heading and " " in filled[0] and re.fullmatch(_IRI_OR_NUMBERED, filled[0].split()[0]):
                yield from self._alone(row, " ".join(filled))  # the delimiter is part of a label
            else:
                yield self._listed(row, row.line, *filled)

    def _column(self) -> int | None:
        columns = [column for column in self._columns if column not in self._headed(OTHER_HEADING)]
        ids, names = self._headed(ID_HEADING), self._headed(NAME_HEADING)
        # A column headed 'ID' may hold mere row numbers.
        filled = [c for c in ids if any(re.search(r"[^\d.]", "".join(row.cells[c : c + 1])) for row in self._rows)]
        if best := [c for c in ids if c in columns] or filled or [c for c in names if c in columns or not columns]:
            return best[0]
        for row in self._rows if len(columns) > 1 else ():
            if len({_gist(row.cells[column]) for column in columns if column < len(row.cells)} - {""}) > 1:
                raise self._several(row)
        return columns[0] if columns else None

    def _headed(self, pattern: str) -> list[int]:
        cells = self._heading.cells if self._heading else []
        return [column for column, cell in enumerate(cells) if is_heading(cell, pattern)]

    def _check_rest(self, row: _Row, term: str) -> None:
        if any(re.fullmatch(_IRI_OR_NUMBERED, cell) and _gist(cell) != _gist(term) for cell in row.cells):
            raise self._several(row)

    def _several(self, row: _Row) -> ReadError:
        return ReadError(
            f"{self._name}, line {row.number}: several columns hold identifiers. "
            "Put one term on a line, or head the terms' column with 'id'."
        )

    def _alone(self, row: _Row, text: str) -> Iterator[Listed]:
        """A line may also be identifiers with spaces between them, or an identifier and then its label."""
        words = [unwrapped(word) for word in text.split()]
        if len(words) > 1 and re.fullmatch(_IRI_OR_NUMBERED, words[0]):
            yield from (self._listed(row, word) for word in (words if all(map(_is_identifier, words)) else words[:1]))
            return
        term = self._listed(row, text, *(words[:1] if len(words) > 1 and _is_identifier(words[0]) else ()))
        term.is_variable = bool(self._columns) and is_stock_name(text)
        term.is_heading = term.is_variable or (not self._heading and is_heading(text))
        yield term

    def _listed(self, row: _Row, text: str, *cells: str) -> Listed:
        term = Listed(text)
        term.place, term.line, term.cells = f"{self._name}, line {row.number}", unwrapped(row.line), cells
        is_below = self._heading is not None and row.number > self._heading.number
        term.may_be_title = not is_below and row.number < self._identified_from
        return term


def _gist(identifier: str) -> str:
    """What a CURIE has in common with its IRI."""
    return re.split("[:_]", local_name(identifier))[-1]
