"""The words that spreadsheets, ROBOT's exports and templates, and SPARQL's results put at the head of a column."""

import re
from functools import cache

from datamod._terms.spelling import folded

ID_HEADING = r"((term|class|entity|ontology|concept|obo|go|seed|source) ?)?(id|iri|uri|curie|identifier|accession)s?"
NAME_HEADING = (
    r"(term|seed|class|entity|concept)(s|es)?|entities|signature|((term|class|preferred|rdfs) ?)?(label|name)s?"
)
OTHER_HEADING = r"(note|comment|definition|description|synonym|parent|superclass|xref|source|type|count|number|no\.?)s?"
_VARIABLE = r"[a-z]\d?|cls|sub|sup|super|subclass|subject|predicate|object|prop|property|individual|item|node|resource"
_MADE_UP = r"(column|field|unnamed) ?(\d+|[a-z])"
ANY_HEADING = f"{ID_HEADING}|{NAME_HEADING}|{OTHER_HEADING}|{_VARIABLE}|{_MADE_UP}"
_NUMBER = re.compile(r"\d{3}")
_compiled = cache(re.compile)


def is_heading(cell: str, pattern: str = f"{ID_HEADING}|{NAME_HEADING}") -> bool:
    if len(cell) >= 30 or _NUMBER.search(cell):  # which spares most cells the folding
        return False
    return _compiled(pattern).fullmatch(folded(cell.lstrip("?$")).replace("-", " ")) is not None


def is_variable(cell: str) -> bool:
    """As SPARQL's TSV results head a column."""
    return cell.startswith("?") and bool(re.fullmatch(r"\?\w+", cell))


def is_stock_name(cell: str) -> bool:
    """What a query's author often calls a variable, or a spreadsheet a column that has no name."""
    return bool(re.fullmatch(f"{_VARIABLE}|{OTHER_HEADING}", cell)) or is_heading(cell, _MADE_UP)


def is_decoration(line: str) -> bool:
    """A rule of a table that is drawn in text, or Excel's note of the delimiter."""
    return bool(re.fullmatch(r'(?=.*[-=]{3})[-=+|:\s]++|"?sep=."?', line))
