"""The syntax of one line (OBO 1.4 Syntax and Semantics §2 and §3), with the liberties that released files take."""

import re
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import NamedTuple

from datamod._formats.obo import tags


class Malformed(Exception):
    """A line whose meaning cannot be told. The reader that catches it knows the place."""


class Xref(NamedTuple):
    id: str
    description: str | None = None


@dataclass(slots=True)
class Clause:
    tag: str
    values: list[str] = field(default_factory=list)
    xrefs: list[Xref] = field(default_factory=list)
    qualifiers: list[tuple[str, str]] = field(default_factory=list)
    flaw: str | None = None
    """What is wrong with it, if it could be read all the same."""


def _up_to(stops: str) -> str:
    # Groups repeat atomically rather than possessively, which Python gets wrong before 3.11.5.
    return rf"(?>(?:[^\\{stops}]++|\\.?)*)"


def _pattern(text: str) -> re.Pattern[str]:
    return re.compile(text, re.ASCII | re.DOTALL)


_BLANKS = " \t\n\r\f\v"
_STRING = r'"((?>(?:[^"\\]++|\\.)*))"'
_WORD = r'(?>(?:[^\\\s!{"]++|\\.)+)'
_PAIR = rf"[\s,]*+({_up_to('={}')})=\s*+(?:{_STRING}|({_up_to(',{}')}))"
_BLOCK = rf"\{{(?>(?>{_PAIR})*)[\s,]*+\}}"

_QUALIFIER = _pattern(_PAIR)
_QUALIFIERS = _pattern(rf"\s*+{_BLOCK}")
_END = _pattern(r"\s*+(?:!|\Z)")
_TAG = _pattern(r"\s*+([^\s:!\"]++)\s*+:\s*+")
_ODD_TAG = _pattern(r"\s*+(\w[^:]*+):\s*+")
_TEXT = _pattern(_up_to("!{"))
_STRAY_QUOTE = _pattern(_up_to('"!{') + '"')
_UNCOMMENTED = _pattern(_up_to("!"))
_QUOTED = _pattern(_STRING)
_TOKEN = _pattern(rf"\s*+(?:{_STRING}|({_WORD}))")
_SYNONYM_WORD = _pattern(rf"\s*+(?!\[)({_WORD})")
_XREF = _pattern(rf"""({_up_to('"!{')})(?:{_STRING})?""")
_LIST_START = _pattern(r"\s*+\[")
# A comma separates only before a space, since URLs and chemical names have commas in them.
_LIST_ITEM = _pattern(rf'((?>(?:[^\\",\]!{{]++|\\.|,(?! ))*))(?:{_STRING})?')
_LIST_NEXT = _pattern(r"\s*+([,\]])")
_ESCAPE = _pattern(r"\\(.?)")
_ESCAPED = {"n": "\n", "t": "\t", "r": "\r", "W": " ", "": "\\"}


def _unescaped(text: str) -> str:
    return _ESCAPE.sub(lambda match: _ESCAPED.get(match[1], match[1]), text) if "\\" in text else text


def escaped(text: str, specials: str) -> str:
    """The text as it must be written in a place where these characters have a meaning."""
    for special in "\\" + specials:
        text = text.replace(special, "\\" + special)
    return text.replace("\n", "\\n").replace("\t", "\\t").replace("\r", "\\r")


def _end_of(pattern: re.Pattern[str], text: str, start: int = 0) -> int:
    match = pattern.match(text, start)
    return match.end() if match else start


def _take_qualifiers(text: str, start: int, qualifiers: list[tuple[str, str]]) -> int:
    while block := _QUALIFIERS.match(text, start):
        start = text.index("{", start) + 1
        while pair := _QUALIFIER.match(text, start, block.end()):
            value = pair[3].strip() if pair[2] is None else pair[2]
            qualifiers.append((_unescaped(pair[1].strip()), _unescaped(value)))
            start = pair.end()
        start = block.end()
    return start


def _finish(clause: Clause, text: str, start: int) -> bool:
    """Take the trailing qualifiers, provided that only a comment follows them."""
    if start == len(text):
        return True
    qualifiers: list[tuple[str, str]] = []
    if not _END.match(text, _take_qualifiers(text, start, qualifiers)):
        return False
    clause.qualifiers += qualifiers
    return True


def _text(clause: Clause, text: str) -> None:
    end = _end_of(_TEXT, text)
    if not _finish(clause, text, end):
        clause.flaw = "a '{' that opens no qualifiers was kept as text. Write it as \\{"
        comment = _end_of(_UNCOMMENTED, text)
        end = text.rfind("{", 0, comment)
        if not _finish(clause, text, end):
            end = comment
    clause.values = [_unescaped(text[:end]).rstrip(_BLANKS)]


def _as_text(clause: Clause, text: str, wanted: str) -> None:
    clause.xrefs, clause.qualifiers = [], []
    _text(clause, text)
    clause.flaw = f"a malformed {clause.tag} was kept as text. Write {wanted}"


def _boolean(clause: Clause, text: str) -> None:
    _text(clause, text)
    if clause.values[0].lower() in ("true", "false"):
        clause.values[0] = clause.values[0].lower()
    elif clause.tag in tags.LOGICAL or clause.tag in tags.SWITCHES:
        raise Malformed(f"{clause.tag} is neither true nor false. Write one of the two")
    else:
        _as_text(clause, text, "true or false")


def _tokens(clause: Clause, text: str) -> list[bool] | None:
    """Take words and strings as the values. Return which of them were quoted, or None if more is on the line."""
    quoted, start = [], 0
    while token := _TOKEN.match(text, start):
        quoted.append(token[2] is None)
        clause.values.append(_unescaped(token[2] or token[1]))
        start = token.end()
    return quoted if _finish(clause, text, start) else None


def _identifiers(clause: Clause, text: str) -> None:
    if '"' in text and _STRAY_QUOTE.match(text) and _finish(clause, text, end := _end_of(_TEXT, text)):
        clause.values = [_unescaped(name) for name in text[:end].split()]
        clause.flaw = "a quotation mark was kept as a part of an id. Remove it"
        return
    quoted = _tokens(clause, text)
    clause.values = [name.strip("\xa0") for name in clause.values]  # pasting leaves no-break spaces around ids
    if len(clause.values) > 1 and clause.values[-2].endswith(":") and clause.values[-1].isdigit():
        clause.values[-2:] = ["".join(clause.values[-2:])]
        clause.flaw = "a space after the colon of an id was ignored. Remove it"
    if not quoted or any(quoted):
        raise Malformed(f'malformed {clause.tag}. Write ids, then any {{name="value"}} qualifiers, then any ! comment')


def _xref(clause: Clause, text: str) -> None:
    match = _XREF.match(text)
    if match and _finish(clause, text, match.end()):
        clause.values = [_unescaped(match[1]).strip(_BLANKS)]
        if match[2] is not None:
            clause.values.append(_unescaped(match[2]))
    else:
        _as_text(clause, text, 'xref: ID "description"')


def _take_xrefs(clause: Clause, text: str, start: int) -> bool:
    """Take the rest of the line: a list of xrefs, if there is one, and qualifiers."""
    opening = _LIST_START.match(text, start)
    if not opening:
        return _finish(clause, text, start)
    start = opening.end()
    while item := _LIST_ITEM.match(text, start):
        if name := _unescaped(item[1]).strip(_BLANKS):
            clause.xrefs.append(Xref(name, item[2] and _unescaped(item[2])))
        elif item[2] is not None:
            break
        separator = _LIST_NEXT.match(text, _take_qualifiers(text, item.end(), clause.qualifiers))
        if not separator:
            break
        start = separator.end()
        if separator[1] == "]":
            return _finish(clause, text, start)
    return False


def _after_string(clause: Clause, text: str, start: int) -> bool:
    while clause.tag == "synonym" and len(clause.values) < 3 and (word := _SYNONYM_WORD.match(text, start)):
        clause.values.append(_unescaped(word[1]))
        start = word.end()
    return _take_xrefs(clause, text, start)


def _quoted(clause: Clause, text: str) -> None:
    """A string, a synonym's scope and type, and xrefs."""
    if string := _QUOTED.match(text):
        clause.values = [_unescaped(string[1])]
        if _after_string(clause, text, string.end()):
            return
        # Quotes inside the string, or brackets inside the list, were left unescaped: go by the outermost.
        opening, closing = text.rfind("[", 0, text.find("]", text.rfind('"')) + 1), text.rfind("]")
        quote = text.rfind('"', 1, max(opening, 0))
        words = text[quote + 1 : opening].split()
        clause.xrefs, clause.qualifiers = [], []
        if quote > 0 and len(words) <= (2 if clause.tag == "synonym" else 0) and _finish(clause, text, closing + 1):
            clause.values = [_unescaped(text[1:quote]), *words]
            names = (_unescaped(name).strip(_BLANKS) for name in text[opening + 1 : closing].split(", "))
            clause.xrefs = [Xref(name) for name in names if name]
            clause.flaw = f"unescaped punctuation in a {clause.tag} was kept as text. Put a backslash before it"
            return
    _as_text(clause, text, f'{clause.tag}: "text" {"SCOPE " * (clause.tag == "synonym")}[xrefs]')


def _property_value(clause: Clause, text: str) -> None:
    """The values are a property and an id, or a property, a literal's text and its datatype."""
    quoted = _tokens(clause, text)
    if quoted is not None and len(quoted) == 2:
        if quoted[1] and not re.fullmatch(r"[A-Za-z][\w.-]*:\S+", clause.values[1]):
            clause.values.append("xsd:string")
    elif quoted is None or len(quoted) != 3 or not (quoted[1] or ":" in clause.values[2]):
        _as_text(clause, text, 'property_value: PROPERTY ID, or property_value: PROPERTY "text" DATATYPE')


def _declaration(clause: Clause, text: str) -> None:
    quoted = _tokens(clause, text)
    # Old editors allowed spaces in the names of subsets.
    if quoted and clause.tag == "subsetdef" and quoted.count(True) == 1 and quoted[-1] and len(quoted) > 2:
        clause.values[:-1] = [" ".join(clause.values[:-1])]
    elif quoted is None or not 1 <= len(quoted) <= (2 if clause.tag == "subsetdef" else 3):
        _as_text(clause, text, f'{clause.tag}: ID "description"')


def _verbatim(clause: Clause, text: str) -> None:
    # Not every writer escapes the braces and exclamation marks in the functional syntax's strings.
    clause.values = [_unescaped(text)]


_Shape = Callable[[Clause, str], None]
_STANZA_SHAPES: dict[str, _Shape] = {
    **dict.fromkeys((*tags.LOGICAL, "id"), _identifiers),
    **dict.fromkeys(tags.BOOLEANS, _boolean),
    **dict.fromkeys((*tags.QUOTED, "synonym"), _quoted),
    "xref": _xref,
    "property_value": _property_value,
}
_HEADER_SHAPES: dict[str, _Shape] = {
    "subsetdef": _declaration,
    "synonymtypedef": _declaration,
    "idspace": _declaration,
    "property_value": _property_value,
    "owl-axioms": _verbatim,
}


def parse(line: str, in_header: bool = False) -> Clause | None:
    """The clause on a line, or None if it is blank or a comment. Text without a tag has the tag ''."""
    start = _TAG.match(line)
    if not start:
        if in_header and (odd := _ODD_TAG.match(line)):
            clause = Clause(odd[1].strip())
            _text(clause, line[odd.end() :])
            clause.flaw = "a tag with a space or punctuation in it was kept as an annotation. Check its spelling"
            return clause
        return None if _END.match(line) else Clause("", [line])
    tag, text = start[1], line[start.end() :]
    if in_header:
        clause = Clause(tag)
        _HEADER_SHAPES.get(tag, _text)(clause, text)
        return clause
    clause = Clause("synonym" if tag in tags.OLD_SYNONYMS else tags.OLD_SPELLINGS.get(tag, tag))
    _STANZA_SHAPES.get(clause.tag, _text)(clause, text)
    if clause.tag == "synonym" and (len(clause.values) == 1 or tag in tags.OLD_SYNONYMS):
        clause.values.insert(1, tags.OLD_SYNONYMS.get(tag, "RELATED"))
    return clause
