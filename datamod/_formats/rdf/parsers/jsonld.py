"""JSON-LD to triples. Remote contexts are put in place here, so that the parser never goes looking for one."""

import json
import os
from typing import Any

from pyoxigraph import RdfFormat

from datamod._base.errors import ReadError, counted, warn
from datamod._formats.iri import is_absolute, resolve
from datamod._formats.locate import DeadEnds, Locator, NotFound, is_web
from datamod._formats.rdf.graph import Graph
from datamod._formats.rdf.parsers.turtle import parse_as
from datamod._formats.source import Source
from datamod._owl.model import MAX_DEPTH

MAX_NESTING = 4 * MAX_DEPTH
"""A level of an expression takes up to four levels of JSON."""
MAX_REMOTE_CONTEXTS = 1000
_MAX_CONTEXT_DEPTH = 32


def parse_jsonld(source: Source, locator: Locator) -> Graph:
    tree = load_json(source)
    if isinstance(tree, dict) and "graphs" in tree and "@context" not in tree:
        raise ReadError(
            f"{source.name}: this is OBO Graphs JSON, not JSON-LD. Read it as obographs, or name no format."
        )
    contexts = _Contexts(source, locator)
    objects = contexts.inline(tree)
    keys = set().union(*objects)
    if any(map(_needs_definition, keys)) and not any(key.startswith("@") for key in keys):
        raise ReadError(f"{source.name}: this is JSON, but no ontology: it has no @context or @id. Check the path.")
    ignored = set() if contexts.has_vocabulary else set(filter(_needs_definition, keys - contexts.terms))
    for members in objects if ignored else ():
        for key in ignored.intersection(members):
            del members[key]
    try:
        data = json.dumps(tree).encode() if contexts.fetched or ignored else source.data
    except RecursionError:
        raise _too_deep(source) from None
    graph = parse_as(source, data, RdfFormat.JSON_LD)
    graph.prefixes = contexts.prefixes
    # A key may also be defined only in a context that does not reach it. The lenient parser keeps it as it is.
    predicates = {predicate for pairs in graph.subjects.values() for predicate, _ in pairs}
    if strays := {predicate for predicate in predicates if not is_absolute(predicate)}:
        ignored |= strays
        for pairs in graph.subjects.values():
            pairs[:] = [pair for pair in pairs if pair[0] not in strays]
    if ignored and any(graph.subjects.values()):
        warn(
            f"{source.name}: left out the values of {counted(len(ignored), 'key')} that no @context defines: "
            f"{', '.join(sorted(ignored)[:10])}."
        )
    return graph


def _needs_definition(key: str) -> bool:
    return ":" not in key and not key.startswith("@")


def _too_deep(source: Source) -> ReadError:
    return ReadError(f"{source.name}: the JSON nests deeper than the limit of {MAX_NESTING}. Flatten it.")


def load_json(source: Source) -> Any:
    def unique(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
        members = dict(pairs)
        if len(members) < len(pairs):
            repeated = next(key for key, _ in pairs if members.pop(key, pairs) is pairs)
            raise ReadError(f"{source.name}: an object has the key {repeated!r} twice. Put both values in one array.")
        return members

    try:
        return json.loads(source.data, object_pairs_hook=unique)
    except json.JSONDecodeError as error:
        remedy = "Mend it there" if error.doc[error.pos :].strip() and "Unterminated" not in error.msg else None
        raise ReadError(
            f"{source.name}, line {error.lineno}, column {error.colno}: bad JSON: {error.msg}. "
            f"{remedy or 'The file may be truncated'}."
        ) from None
    except RecursionError:
        raise _too_deep(source) from None
    except ValueError:
        raise ReadError(f"{source.name}: a number has thousands of digits. Write it as a string.") from None


class _Contexts:
    def __init__(self, source: Source, locator: Locator) -> None:
        self.terms: set[str] = set()
        self.prefixes: dict[str, str] = {}
        self.has_vocabulary = False
        self.fetched = 0
        self._source = source
        self._locator = locator
        self._opened: dict[str, Source] = {}
        self._maps: set[str] = set()
        """The keys whose values are maps, so that the keys directly inside need no definition."""
        self._literals: set[str] = {"@value"}
        """The keys whose values are data, however deep."""

    def inline(self, tree: Any) -> list[dict[str, Any]]:
        """Replace each reference to a context by the context, and return the objects whose keys are properties."""
        objects = []
        pending = [(tree, 1, False, False)]
        while pending:
            value, depth, is_map, is_data = pending.pop()
            if depth > MAX_NESTING:
                raise _too_deep(self._source)
            if isinstance(value, list):
                pending += [(member, depth + 1, False, is_data) for member in value if isinstance(member, list | dict)]
            elif isinstance(value, dict):
                if "@context" in value:
                    value["@context"] = self._resolved(value["@context"], self._source, 0)
                if not (is_map or is_data):
                    objects.append(value)
                pending += [
                    (member, depth + 1, key in self._maps, is_data or key in self._literals)
                    for key, member in value.items()
                    if key != "@context" and isinstance(member, list | dict)
                ]
        return objects

    def _resolved(self, context: Any, holder: Source, depth: int) -> list[Any]:
        if depth > _MAX_CONTEXT_DEPTH or self.fetched > MAX_REMOTE_CONTEXTS:
            raise ReadError(
                f"{self._source.name}: its contexts include each other in a circle or past the limit. "
                "Put one context in the file."
            )
        parts: list[Any] = []
        for part in context if isinstance(context, list) else [context]:
            if isinstance(part, str):
                parts += self._resolved(*self._fetch(part, holder), depth + 1)
                continue
            if isinstance(part, dict):
                if isinstance(part.get("@import"), str):
                    parts += self._resolved(part.pop("@import"), holder, depth + 1)
                self._note(part, holder, depth)
            parts.append(part)
        return parts

    def _note(self, context: dict[str, Any], holder: Source, depth: int) -> None:
        self.terms.update(context)
        self.has_vocabulary |= bool(context.get("@vocab"))
        for term, definition in context.items():
            if definition == "@value":
                self._literals.add(term)
            elif isinstance(definition, str):
                if _needs_definition(term) and definition.endswith(tuple(":/?#[]@")):
                    self.prefixes.setdefault(term, definition)
            elif isinstance(definition, dict):
                if definition.get("@type") == "@json":
                    self._literals.add(term)
                elif definition.get("@container") not in (None, "@list", "@set", ["@list"], ["@set"]):
                    self._maps.add(term)
                if "@context" in definition:
                    definition["@context"] = self._resolved(definition["@context"], holder, depth + 1)

    def _fetch(self, reference: str, holder: Source) -> tuple[Any, Source]:
        self.fetched += 1
        iri = resolve(holder.base, reference)
        if iri not in self._opened:
            try:
                locator, path = self._locator, holder.path and os.path.abspath(holder.path)
                ends: DeadEnds = {}
                location = locator.listed(iri, locator.folders(path), ends) or locator.named(iri, path)
                if location is None and not (locator.download and is_web(iri)):
                    raise NotFound(f"{next(iter(ends), 'it')} is not a file here, and nothing is downloaded unasked")
                self._opened[iri] = self._locator.open(location or iri)
            except NotFound as failure:
                raise ReadError(
                    f"{holder.name}: cannot find the JSON-LD context <{iri}>: {failure}. "
                    "Put the context in the file, map it to a file with --catalog, or fetch it with --download."
                ) from None
        tree = load_json(self._opened[iri])
        if not isinstance(tree, dict) or "@context" not in tree:
            raise ReadError(f"{holder.name}: <{iri}> is not a JSON-LD context: it has no @context. Check the IRI.")
        return tree["@context"], self._opened[iri]
