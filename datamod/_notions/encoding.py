"""An `.lp` file with its `%!` lines and the files that it includes. Built-in and users' files take the same way."""

import re
from dataclasses import dataclass, field, replace
from functools import cache, partial
from itertools import chain
from pathlib import Path
from typing import NamedTuple

from datamod._base.errors import NotionError, ReadError, did_you_mean, warn
from datamod._base.resources import ENCODINGS
from datamod._formats.source import decode, read_bytes
from datamod._rules.parsing import inert_spans, parse
from datamod._rules.syntax import Program, renamed

_KEYS = ("name", "alias", "summary", "guarantee", "assumes", "within", "alternate", "reads", "views")
_SOFT_KEYS = ("also-guarantees", "self-contained", "helpers", "untraced", "minimise", "minimize", "reasoner")
"""A key that is near one of these may be a user's own, which must go on working, so it gets only a warning."""
_METADATA = re.compile(
    r"^[ \t]*%![ \t]*(?:(say|trace|ask|unless)[ \t]+)?([^:\n]+?)[ \t]*:[ \t]*(.*?)[ \t]*$", re.MULTILINE
)
_INNER = re.compile(
    r"_+(?:join|step|needed_|constant|present|in\d|out\d|maybe_|enabled|setting_|touched|overflow|given|implied)|_*from_axiom$"
)
"""The predicates that rewritings bring in. A user's predicate of such a name gets one more underscore."""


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
    code: dict[str, str] = field(default_factory=dict)
    """The same without their `#include` lines, by the files' names."""

    def listed(self, key: str) -> list[str]:
        """The words of a `%!` line."""
        return self.metadata.get(key, "").replace(",", " ").split()

    @property
    def is_declared_self_contained(self) -> bool:
        return self.metadata.get("self-contained", "").lower() in ("yes", "true")

    def rename(self, names: dict[str, str]) -> None:
        """Replace predicates' names, in the rules and in the lines that speak of them."""
        new = partial(renamed, names=names)
        rules = tuple(rule.with_names(names) for rule in self.program.rules)
        self.program = Program(rules, frozenset(map(new, self.program.views)))
        self.phrases = [replace(phrase, pattern=new(phrase.pattern)) for phrase in self.phrases]
        self.demands = [Ask(new(pattern), new(request), place) for pattern, request, place in self.demands]
        self.helpers, self.untraced = set(map(new, self.helpers)), set(map(new, self.untraced))
        self.metadata["untraced"] = new(self.metadata.get("untraced", ""))

    def include(self, part: "Encoding") -> None:
        """Take over another file's rules and what it says of its predicates. The file's own phrases win."""
        self.program += part.program
        self.phrases += part.phrases
        self.demands += [demand for demand in part.demands if demand not in self.demands]
        self.assumptions = part.assumptions | self.assumptions
        self.helpers |= part.helpers
        self.untraced |= part.untraced
        self.texts += part.texts
        self.code |= part.code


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
    return _read((ENCODINGS / name).read_text(encoding="utf-8"), name, None, set(), trusted=True)


def load(text: str, file: str, folder: Path | None) -> Encoding:
    """A user's file and what it includes, from `folder` or else from the shipped encodings, as one program."""
    encoding = _read(text, file, folder, {Path(file).resolve()})
    if any("#const" in code for code in encoding.code.values()):
        from datamod._rules import syntax_tree

        constants = syntax_tree.constants_of(encoding.code)
        parts = (syntax_tree.parse(code, name, constants, trusted=True) for name, code in encoding.code.items())
        encoding.program = encoding.program.with_rules(chain.from_iterable(parts))
    names = {predicate.split("/")[0] for predicate in encoding.program.defined | encoding.program.used}
    if clashes := {name: f"_{name}" for name in names if _INNER.match(name)}:
        encoding.rename(clashes)
    return encoding


def _read(text: str, file: str, folder: Path | None, seen: set[Path], *, trusted: bool = False) -> Encoding:
    text = code = live = text.replace("\r\n", "\n").replace("\r", "\n")
    encoding = Encoding(file, texts=[text])

    def place(position: int) -> str:
        return f"{file}:{text.count(chr(10), 0, position) + 1}"

    for start, end in inert_spans(text):
        code = _blanked(code, start, end)
        live = _blanked(live, start, end) if text.startswith("%*", start) else live
    for found in _METADATA.finditer(live):
        verb, key, value = found.groups()
        _declare(encoding, verb, key, value, place(found.start(2)))
    if found_fault := re.search("\0", text) or re.search(r"#script|@|[^\x01-\x7f]", code):  # clingo stops at a NUL
        raise NotionError(f"{place(found_fault.start())}: {_refusal(found_fault[0])}")
    for directive in re.finditer(r"#include\s*\.?", code):
        start, end = directive.span()
        names = [text[a + 1 : b - 1] for a, b in inert_spans(text) if start < a < end and text[a] == '"']
        if len(names) != 1 or code[end - 1] != ".":
            raise NotionError(f'{place(start)}: write an include as #include "file.lp".')
        encoding.include(_included(names[0], folder, place(start), seen))
        text = _blanked(text, start, end)
    encoding.code[file] = text
    encoding.program += Program(tuple(parse(text, file, trusted=trusted)), frozenset(encoding.listed("views")))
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


def _blanked(text: str, start: int, end: int) -> str:
    return text[:start] + re.sub(r"[^\n]", " ", text[start:end]) + text[end:]


def _refusal(fault: str) -> str:
    if fault in ("#script", "@"):
        return "#script and @-calls are refused, because a notion must not run code. State it in rules alone."
    return f"syntax error, unexpected character {fault!r}. Outside comments and strings, write plain ASCII."


def _included(name: str, folder: Path | None, place: str, seen: set[Path]) -> Encoding:
    if folder is not None and (path := (folder / name).resolve()).is_file():
        if path in seen:
            return Encoding(name)
        seen.add(path)
        return _read(read_text(path), str(folder / name), path.parent, seen)
    if (ENCODINGS / name).is_file() and (ENCODINGS / name).resolve().is_relative_to(ENCODINGS):
        return shipped(name)
    raise NotionError(
        f"{place}: cannot include {name!r}. Give a path from this file's folder, or a built-in file's name."
    )
