"""The signatures of a comparison: given, read from a file, or sampled."""

import os
import re
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from datamod._base.errors import ReadError, TermError
from datamod._base.output import StrPath
from datamod._extraction.contents import Contents
from datamod._formats.source import decode, read_bytes
from datamod._notions.signature import Signature
from datamod._owl.model import Node
from datamod._terms.files import Listed
from datamod._terms.lookup import Terms, looking_up

GIVEN = "given"
"""The name of the sample that was not drawn."""

_TERM = re.compile(r"""\s*(?:"([^"]+)"(?!\S)|'(.+?)'(?!\S)|(\#.*)|(\S+))""")


class Case(NamedTuple):
    number: int
    sample: str
    signature: Signature


class Given(NamedTuple):
    """A signature as the user wrote it."""

    number: int
    place: str
    """What errors call it, unless its terms know their own places."""
    terms: Terms


def given(signatures: StrPath | Iterable[Terms]) -> list[Given]:
    if isinstance(signatures, str | os.PathLike):
        return _read(signatures)
    if isinstance(signatures, Node) or not isinstance(signatures, Iterable):
        raise TermError(f"{signatures!r} is no list of signatures. Give a list of lists of terms, or a file's path.")
    found = [Given(number, f"signature {number}", terms) for number, terms in enumerate(signatures)]
    if not found:
        raise TermError("the list of signatures is empty. Give at least one list of terms.")
    return found


def _read(path: StrPath) -> list[Given]:
    name, data = read_bytes(path)
    lines = enumerate(re.split(r"\r\n?|\n", decode(name, data)))
    found = [Given(at, "", terms) for at, line in lines if (terms := list(_terms(line, f"{name}:{at + 1}")))]
    if not found:
        raise ReadError(f"{name}: it holds no signature. Write one a line, with white space between the terms.")
    return found


def _terms(line: str, place: str) -> Iterator[str]:
    for double, single, comment, bare in _TERM.findall(line.rstrip()):
        if not comment:
            term = Listed(double or single or bare)
            term.place = place
            yield term


def resolved(contents: Contents, signatures: list[Given], sub: Terms, sup: Terms, *, force: bool) -> list[Case]:
    cases = []
    with looking_up(contents) as lookup:
        for number, place, terms in signatures:
            try:
                cases.append(Case(number, GIVEN, lookup.signature(terms, sub, sup, force=force)))
            except TermError as error:
                raise TermError(f"{place}: {error}" if place else str(error)) from None
    return cases
