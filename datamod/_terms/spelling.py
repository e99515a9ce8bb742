"""How terms are typed: what wraps them, what makes two spellings alike, and which spellings are close."""

import difflib
import re
import unicodedata
from collections import Counter
from collections.abc import Collection, Iterator
from heapq import nsmallest
from string import ascii_lowercase, digits

_INVISIBLE = dict.fromkeys(map(ord, "\ufeff\u200b\u200e\u200f\u2060\u00ad\x1a"))
_PAIRS = ('""', "''", "“”", "‘’", "„“", "«»", "``", "<>")
_TYPOGRAPHY = str.maketrans("‘’′‐‑–", "'''---")
_ENOUGH_ALIKE = 0.7
_SHORTLIST = 300
_PIECES = 8


def unwrapped(text: str) -> str:
    """Without the spaces, invisible characters, quotes and angle brackets around it."""
    text = (text if text.isascii() and text.isprintable() else text.translate(_INVISIBLE)).strip()
    for _ in range(3):  # as deep as a spreadsheet's quotes around the user's own around brackets
        if len(text) < 2 or text[0] + text[-1] not in _PAIRS:
            break
        text = text[1:-1].strip()
    return text


def folded(text: str) -> str:
    """One spelling for all that differ in case, in Unicode form, or in `_`, `:` and spaces between words."""
    if "%" in text:
        text = re.sub(r"(?:%[0-9A-Fa-f]{2})+", _unescaped, text)
    if not text.isascii():
        text = unicodedata.normalize("NFKC", text).translate(_TYPOGRAPHY)
    return " ".join(text.casefold().replace("_", " ").replace(":", " ").split())


def _unescaped(escapes: re.Match[str]) -> str:
    return bytes.fromhex(escapes[0].replace("%", "")).decode(errors="replace")


def nearest(word: str, known: Collection[str], count: int) -> list[str]:
    """The known words that are most like it, the best first.

    difflib needs seconds for the names of a large ontology, so it sees only those that share most pieces with the word.
    """
    word = word[:200]
    if candidates := dict.fromkeys(slips(word)):
        near = [other for other in candidates if other in known]
        if near or " " in word:
            return near[:count]
    if len(known) > _SHORTLIST:
        size = max(2, min(3, len(word) // 2), -(-len(word) // _PIECES))
        shared: Counter[str] = Counter()
        for piece in {word[:size], *(word[max(end - size, 0) : end] for end in range(len(word), 1, -size))}:
            shared.update([other for other in known if piece in other])
        # A slip spoils a piece or two, and costs as much as a few letters too many.
        known = nsmallest(_SHORTLIST, shared, lambda other: (abs(len(other) - len(word)) - size * shared[other], other))
    return difflib.get_close_matches(word, known, count, _ENOUGH_ALIKE)


def slips(word: str) -> Iterator[str]:
    """The identifiers one slip away, the likeliest first. By difflib's measure, any two identifiers are alike."""
    if not (numbered := re.fullmatch(r"([a-z][a-z0-9]*?) ?(\d{3,})", word[:200])):
        return
    prefix, number = numbered.groups()
    for space in (" ", ""):
        yield from (prefix + space + number.lstrip("0").zfill(width) for width in range(1, 11))
    word = f"{prefix} {number}"
    for cut in reversed(range(len(word) + 1)):
        before, after = word[:cut], word[cut:]
        yield before + after[1:]
        yield before + after[1:2] + after[:1] + after[2:]
        for letter in digits + ascii_lowercase:
            yield before + letter + after
            yield before + letter + after[1:]
