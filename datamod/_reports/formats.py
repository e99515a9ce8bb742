"""Choosing among the formats of a report."""

import os
from collections.abc import Callable, Iterable, Iterator, Mapping
from typing import TypeVar

from datamod._base.errors import WriteError, one_of
from datamod._base.output import StrPath

T = TypeVar("T")

_EXTENSIONS = {"txt": ("text", "table"), "gv": ("dot",), "htm": ("html",)}


def rendered(result: T, format: str, renderers: Mapping[str, Callable[[T], Iterable[str]]]) -> Iterator[str]:
    name = one_of(format, renderers, "format", WriteError)
    # A file's name can hold lone surrogates, which UTF-8 cannot.
    return (chunk.encode(errors="backslashreplace").decode() for chunk in renderers[name](result))


def format_of(path: StrPath, formats: Iterable[str]) -> str:
    extension = os.path.splitext(os.fspath(path).lower().removesuffix(".gz"))[1][1:]
    for name in _EXTENSIONS.get(extension, (extension,)):
        if name in formats:
            return name
    raise WriteError(
        f"{os.fspath(path)}: its extension names no format for this result. Give one of {', '.join(formats)}."
    )
