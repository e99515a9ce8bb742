"""Taking the skimmed parts out of XML, so that only the remainder is parsed."""

import re
from bisect import bisect_right
from collections.abc import Iterator
from xml.parsers import expat

from datamod._formats.skimming.text import Unskimmable, offsets

MARK = "datamod-skimmed"
"""The target of the processing instruction that takes the place of a skimmed part."""

GAP = r"[ \n\r\t]*+"
_ROOT = re.compile(rb"""(?>\s+|<!--.*?-->|<\?.*?\?>)*(<([\w:]+)(?:\s+[\w:.-]+\s*=\s*"[^"<]*")*\s*>)""", re.DOTALL)
_COMMON_BYTES = bytes({9, 10, 13, *range(32, 256)} - set(b"]\xef"))
_PREDEFINED = (b"&lt;", b"&gt;", b"&amp;", b"&quot;", b"&apos;")


def sequence(*parts: str) -> str:
    """A pattern for the parts, each with any white space after it."""
    return GAP.join([*parts, ""])


def root_of(data: bytes, name: bytes) -> re.Match[bytes]:
    """All up to the end of the root's start tag, which is the first group."""
    root = _ROOT.match(data)
    if not root or root[2] != name:
        raise Unskimmable
    return root


Stretch = list[re.Match[bytes]]
"""Matches that follow each other directly."""


def taken_out(data: bytes, matches: list[re.Match[bytes]]) -> tuple[bytes, list[Stretch]]:
    """The remainder, with a mark in the place of each stretch, and the stretches with the first one last."""
    _check(data, matches)
    stretches: list[Stretch] = []
    kept, end = [], 0
    for match in matches:
        if match.start() != end:
            kept.append(data[end : match.start()])
            stretches.append([])
        stretches[-1].append(match)
        end = match.end()
    remainder = f"<?{MARK}?>".encode().join([*kept, data[end:]])
    if not stretches or remainder.count(MARK.encode()) != len(stretches):
        raise Unskimmable
    return remainder, stretches[::-1]


def _check(data: bytes, matches: list[re.Match[bytes]]) -> None:
    """For speed the patterns take any text, so expat judges the few matches in which it may be malformed."""
    suspects = {bisect_right(matches, offset, key=re.Match.start) - 1 for offset in _suspect_offsets(data)} - {-1}
    try:
        expat.ParserCreate().Parse(
            b"".join([b"<matches>", *(matches[index][0] for index in suspects), b"</matches>"]), True
        )
    except expat.ExpatError:
        raise Unskimmable from None


def _suspect_offsets(data: bytes) -> Iterator[int]:
    rare = data.translate(None, _COMMON_BYTES)
    if rare.translate(None, b"]\xef"):
        raise Unskimmable
    yield from (offset for offset in offsets(data, b"&") if not data.startswith(_PREDEFINED, offset))
    if b"]]" in rare:
        yield from (offset for offset in offsets(data, b"]") if data.startswith(b"]]>", offset))
    if b"\xef" in rare:
        yield from offsets(data, b"\xef\xbf")
