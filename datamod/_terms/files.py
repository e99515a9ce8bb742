"""Lists of terms as people keep them: one a line as ROBOT has it, or as a column exported from a spreadsheet."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from datamod._base.errors import ReadError
from datamod._formats.source import Readable, decode, read_bytes
from datamod._owl.vocabulary import local_name
from datamod._terms.spelling import folded, unwrapped

_DELIMITERS = "\t,;|"
_IRI_OR_NUMBERED = r"<[^\s<>]+>|[A-Za-z][\w+.-]*://\S+|[A-Za-z][\w.-]*[:_][A-Za-z]?\d+"
_COMMENT = r"(?:#(?!\d)|!(?!\S))"
"""After white space. A label may well have `#1` in it."""
_ID_HEADING = r"((term|class|entity|ontology|concept|obo|go|seed|source) ?)?(id|iri|uri|curie|identifier|accession)s?"
_NAME_HEADING = (
    r"(term|seed|class|entity|concept)(s|es)?|entities|signature|((term|class|preferred|rdfs) ?)?(label|name)s?"
)
_OTHER_HEADING = (
    r"(note|comment|definition|description|synonym|parent|superclass|xref|source|type|count|number|no\.?)s?"
)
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
    may_be_title = False
    """Whether it is text above a list of identifiers."""


class _Row(NamedTuple):
    number: int
    line: str
    """Without its comment."""
    cells: list[str]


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
    return list(max(readings, key=_Table.plausibility).terms())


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
                    if any(cells):
                        yield _Row(number, text[start : found.start("end")].strip(), cells)
                    break
        number += text.count("\n", start, position)


def _is_identifier(cell: str) -> bool:
    return bool(re.fullmatch(rf"{_IRI_OR_NUMBERED}|(?:[A-Za-z][\w.-]*)?:[^\s,;|]+", cell))


def _is_heading(cell: str, pattern: str = f"{_ID_HEADING}|{_NAME_HEADING}") -> bool:
    return len(cell) < 30 and bool(re.fullmatch(pattern, folded(cell.lstrip("?")).replace("-", " ")))


class _Table:
    """The file as split at one delimiter."""

    def __init__(self, name: str, rows: list[_Row]) -> None:
        self._name = name
        self._heading: _Row | None = None
        self._rows = rows
        for position, row in enumerate(rows[:_TITLE_ROWS]):
            if any(map(_is_heading, row.cells)) and self._heads(row, rows[position + 1 :]):
                self._heading, self._rows = row, rows[position + 1 :]
                break
            if any(map(_is_identifier, row.cells)):
                break
        counts: dict[int, int] = {}
        for row in self._rows:
            for column, cell in enumerate(row.cells):
                counts[column] = counts.get(column, 0) + _is_identifier(cell)
        self._identifiers = sum(counts.values())
        self._columns = [column for column, count in counts.items() if 2 * count >= len(self._rows)]
        """Those that are mostly identifiers."""
        numbers = (row.number for row in self._rows[:_TITLE_ROWS] if any(map(_is_identifier, row.cells)))
        self._identified_from = next(numbers, 0)

    @staticmethod
    def _heads(row: _Row, below: list[_Row]) -> bool:
        """Whether a row with a heading's word is sure to be no term. A class may be called Name."""
        if any(_is_identifier(cell) and not _is_heading(cell) for cell in row.cells):
            return False
        is_wide = sum(map(bool, row.cells)) > 1
        usual = sum(_is_heading(cell) or _is_heading(cell, _OTHER_HEADING) for cell in row.cells)
        if is_wide and (usual > 1 or any(_is_heading(cell, _ID_HEADING) for cell in row.cells)):
            return True
        return all(any(map(_is_identifier, other.cells)) for other in below[:_TITLE_ROWS])

    def plausibility(self) -> tuple[int, int, int]:
        headings = sum(map(_is_heading, self._heading.cells)) if self._heading else 0
        split = [row for row in self._rows if len(row.cells) > 1]
        return headings, self._identifiers, len(split)

    def terms(self) -> Iterator[str]:
        if len(self._rows) == 1 and not self._heading and all(map(_is_identifier, filter(None, self._rows[0].cells))):
            yield from (self._listed(self._rows[0], cell) for cell in self._rows[0].cells if cell)
            return
        column = self._column()
        for row in self._rows:
            filled = [cell for cell in row.cells if cell]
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
        columns = [column for column in self._columns if column not in self._headed(_OTHER_HEADING)]
        ids, names = self._headed(_ID_HEADING), self._headed(_NAME_HEADING)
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
        return [column for column, cell in enumerate(cells) if _is_heading(cell, pattern)]

    def _check_rest(self, row: _Row, term: str) -> None:
        if any(re.fullmatch(_IRI_OR_NUMBERED, cell) and _gist(cell) != _gist(term) for cell in row.cells):
            raise self._several(row)

    def _several(self, row: _Row) -> ReadError:
        return ReadError(
            f"{self._name}, line {row.number}: several columns hold identifiers. "
            "Put one term on a line, or head the terms' column with 'id'."
        )

    def _alone(self, row: _Row, text: str) -> Iterator[str]:
        """A line may also be identifiers with spaces between them, or an identifier and then its label."""
        words = [unwrapped(word) for word in text.split()]
        if len(words) > 1 and re.fullmatch(_IRI_OR_NUMBERED, words[0]):
            yield from (self._listed(row, word) for word in (words if all(map(_is_identifier, words)) else words[:1]))
            return
        term = self._listed(row, text, *(words[:1] if len(words) > 1 and _is_identifier(words[0]) else ()))
        term.is_heading = row is self._rows[0] and not self._heading and _is_heading(text)
        yield term

    def _listed(self, row: _Row, text: str, *cells: str) -> Listed:
        term = Listed(text)
        term.place, term.line, term.cells = f"{self._name}, line {row.number}", unwrapped(row.line), cells
        term.may_be_title = not self._heading and row.number < self._identified_from
        return term


def _gist(identifier: str) -> str:
    """What a CURIE has in common with its IRI."""
    return re.split("[:_]", local_name(identifier))[-1]
