"""An `.lp` file with its `%!` lines and the files that it includes. Built-in and users' files take the same way."""

import re
from dataclasses import dataclass, field
from functools import cache
from pathlib import Path
from typing import NamedTuple

from datamod._base.errors import NotionError, ReadError, did_you_mean, warn
from datamod._base.resources import ENCODINGS
from datamod._formats.source import decode, read_bytes
from datamod._rules.parsing import parse
from datamod._rules.syntax import Program

_KEYS = ("name", "alias", "summary", "guarantee", "assumes", "within", "alternate", "reads", "views")
_SOFT_KEYS = ("also-guarantees", "self-contained", "helpers", "untraced", "minimise", "minimize")
"""A key that is near one of these may be a user's own, which must go on working, so it gets only a warning."""
_METADATA = re.compile(
    r"^[ \t]*%![ \t]*(?:(say|trace|ask|unless)[ \t]+)?([^:\n]+?)[ \t]*:[ \t]*(.*?)[ \t]*$", re.MULTILINE
)
_INERT = re.compile(r'%\*.*?\*%|%[^\n]*|"(?:[^"\\\n]|\\.)*"', re.DOTALL)
_INCLUDE = re.compile(r'#include\s*"([^"\n]*)"\s*\.')


@dataclass(frozen=True)
class Phrase:
    """How `explain` words the facts that match a pattern. A `traced` fact is one found by reading rules backwards."""

    pattern: str
    wording: str
    traced: bool


class Ask(NamedTuple):
    """An `%! ask` line: a rule that reads a fact like the pattern first makes the request true."""

    pattern: str
    request: str
    place: str


@dataclass
class Encoding:
    file: str
    program: Program = field(default_factory=lambda: Program(()))
    metadata: dict[str, str] = field(default_factory=dict)
    places: dict[str, str] = field(default_factory=dict)
    """Where each piece of metadata stands."""
    phrases: list[Phrase] = field(default_factory=list)
    demands: list[Ask] = field(default_factory=list)
    assumptions: dict[str, str] = field(default_factory=dict)
    """What the rules take for granted unless a predicate without arguments is derived, by that predicate's name."""
    helpers: set[str] = field(default_factory=set)
    """The predicates that explanations pass over."""
    untraced: set[str] = field(default_factory=set)
    texts: list[str] = field(default_factory=list)
    """The text of the file and of those that it includes."""

    def listed(self, key: str) -> list[str]:
        """The words of a `%!` line."""
        return self.metadata.get(key, "").replace(",", " ").split()

    @property
    def is_declared_self_contained(self) -> bool:
        return self.metadata.get("self-contained", "").lower() in ("yes", "true")

    def include(self, part: "Encoding") -> None:
        """Take over another file's rules and what it says of its predicates. The file's own phrases win."""
        self.program += part.program
        self.phrases += part.phrases
        self.demands += [demand for demand in part.demands if demand not in self.demands]
        self.assumptions = part.assumptions | self.assumptions
        self.helpers |= part.helpers
        self.untraced |= part.untraced
        self.texts += part.texts


def read_text(path: Path) -> str:
    try:
        return decode(*read_bytes(path))
    except ReadError as error:
        raise NotionError(str(error)) from None


def metadata_of(text: str) -> dict[str, str]:
    return {key.lower(): value for verb, key, value in _METADATA.findall(text) if not verb}


@cache
def shipped(name: str) -> Encoding:
    """A file in encodings/. Callers must not change the result."""
    return load((ENCODINGS / name).read_text(encoding="utf-8"), name, None, trusted=True)


def load(text: str, file: str, folder: Path | None, *, trusted: bool = False, outer: tuple[Path, ...] = ()) -> Encoding:
    """Parse a file's text. What it includes is looked for in `folder`, then among the shipped encodings."""
    text = text.replace("\r\n", "\n").replace("\r", "\n")
    encoding = Encoding(file, texts=[text])

    def place(position: int) -> str:
        return f"{file}:{text.count(chr(10), 0, position) + 1}"

    for found in _METADATA.finditer(text):
        verb, key, value = found.groups()
        _declare(encoding, verb, key, value, place(found.start(2)))

    code = _INERT.sub(lambda inert: _blank(inert[0]), text)
    if found_fault := re.search("\0", text) or re.search(r"#script|@|[^\x01-\x7f]", code):  # clingo stops at a NUL
        raise NotionError(f"{place(found_fault.start())}: {_refusal(found_fault[0])}")
    for directive in re.finditer("#include", code):
        if not (include := _INCLUDE.match(text, directive.start())):
            raise NotionError(f'{place(directive.start())}: write an include as #include "file.lp".')
        encoding.include(_included(include[1], folder, place(directive.start()), outer))
        text = text[: include.start()] + _blank(include[0]) + text[include.end() :]
    views = frozenset(encoding.listed("views"))
    encoding.program += Program(tuple(parse(text, file, trusted=trusted)), views)
    return encoding


def _declare(encoding: Encoding, verb: str | None, key: str, value: str, place: str) -> None:
    pattern, name = key.replace(" ", ""), key.lower()
    if verb == "ask":
        encoding.demands.append(Ask(pattern, value.replace(" ", ""), place))
    elif verb == "unless":
        encoding.assumptions[pattern] = value
    elif verb:
        encoding.phrases.append(Phrase(pattern, value, verb == "trace"))
    elif name in (*_KEYS, *_SOFT_KEYS):
        name = name.replace("minimize", "minimise")
        encoding.metadata[name], encoding.places[name] = value, place
        if name in ("helpers", "untraced"):
            getattr(encoding, name).update(encoding.listed(name))
    elif near := did_you_mean(name, _KEYS):  # other keys, such as an author, are the user's own affair
        raise NotionError(f"{place}: unknown key {key!r} in a %! line.{near}")
    elif near := did_you_mean(name, _SOFT_KEYS):
        warn(f"{place}: the key {key!r} in a %! line has no effect.{near}")


def _blank(text: str) -> str:
    return re.sub(r"[^\n]", " ", text)


def _refusal(fault: str) -> str:
    if fault in ("#script", "@"):
        return "#script and @-calls are refused, because a notion must not run code. State it in rules alone."
    return f"syntax error, unexpected character {fault!r}. Outside comments and strings, write plain ASCII."


def _included(name: str, folder: Path | None, place: str, outer: tuple[Path, ...]) -> Encoding:
    if folder is not None and (path := (folder / name).resolve()).is_file():
        if path in outer:
            return Encoding(name)
        return load(read_text(path), str(folder / name), path.parent, outer=(*outer, path))
    if (ENCODINGS / name).is_file() and (ENCODINGS / name).resolve().is_relative_to(ENCODINGS):
        return shipped(name)
    raise NotionError(
        f"{place}: cannot include {name!r}. Give a path from this file's folder, or a built-in file's name."
    )
