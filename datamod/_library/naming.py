"""IRIs and sets of terms that users name in other ways than one by one: by pattern, by OBO subset, or in a table."""

import csv
import io
import json
import re
from collections.abc import Mapping
from typing import Any

from datamod._base.errors import ReadError, TermError, did_you_mean, warn
from datamod._base.output import StrPath
from datamod._extraction.contents import Contents
from datamod._formats.source import Readable, decode, read_bytes
from datamod._owl.model import Node
from datamod._owl.vocabulary import OBO, OBO_IN_OWL, STANDARD_PREFIXES, USUAL_PREFIXES, is_built_in, local_name
from datamod._terms.lexicon import Lexicon
from datamod._terms.lookup import Terms, one_or_many, resolve
from datamod._terms.spelling import unwrapped

_DC = {"dc": USUAL_PREFIXES["dcterms"], "dce": USUAL_PREFIXES["dc"], "dc11": USUAL_PREFIXES["dc"]}
_AS_IN_ROBOT = STANDARD_PREFIXES | USUAL_PREFIXES | _DC | {"prov": "http://www.w3.org/ns/prov#"}
_FULL = re.compile(r'(?:[A-Za-z][A-Za-z0-9+.-]*://|urn:|mailto:|tag:|file:)[^\s<>"\ud800-\udfff]+')
_OBO_ID = re.compile(r"[A-Za-z]\w*:[A-Z]?[\d*?]+")


def _expanded(contents: Contents, text: str) -> str | None:
    """A full IRI or a CURIE as an IRI, whether or not the ontology has it."""
    prefix, colon, local = text.partition(":")
    for prefixes in (*(document.prefixes for document in contents.documents), _AS_IN_ROBOT):
        if colon and prefix in prefixes and not local.startswith("//"):
            text = prefixes[prefix] + local
            return text if re.fullmatch(r'[^\s<>"\ud800-\udfff]+', text) else None
    if _FULL.fullmatch(text):
        return text
    return f"{OBO}{prefix}_{local}" if _OBO_ID.fullmatch(text) else None


def iri_for(contents: Contents, term: str | Node) -> str:
    """The IRI of something that need not be in the ontology, such as an annotation property."""
    if isinstance(term, Node):
        return term.iri
    if iri := _expanded(contents, unwrapped(str(term))):
        return iri
    found = Lexicon(contents).find(str(term))
    if len(found) != 1:
        problem = "is ambiguous" if found else "is no IRI, CURIE with a known prefix, or label"
        raise TermError(f"{str(term)!r} {problem} in {contents.name}. Give the IRI, or its prefix with --prefix.")
    return found[0]


def matching(contents: Contents, terms: Terms) -> frozenset[str]:
    """The IRIs of some terms, of which those with a `*` are patterns for IRIs or CURIEs."""
    iris: set[str] = set()
    plain: list[Any] = []
    for term in one_or_many(terms):
        text = unwrapped(str(term)) if isinstance(term, str) else ""
        if "*" not in text or " " in text:
            plain.append(term)
            continue
        glob = re.escape(_expanded(contents, text) or text)
        pattern = re.compile(re.sub(r"(?:\\\*)+", ".*", glob).replace(r"\?", "."))
        if not (found := set(filter(pattern.fullmatch, contents.entities))):
            warn(f"the pattern {text!r} matches no IRI in {contents.name}.")
        iris |= {iri for iri in found if not is_built_in(iri)}
    return frozenset(iris.union(name.iri for name in resolve(contents, plain, force=True)))


def members(contents: Contents, subset: str) -> frozenset[Node]:
    """The entities that are tagged with a subset, which is named by its IRI, a CURIE or its short name."""
    tagged: dict[str, list[str]] = {}
    for document in contents.documents:
        for subject, value in document.metadata.values(OBO_IN_OWL + "inSubset"):
            tagged.setdefault(value[1], []).append(subject)
    text = unwrapped(str(subset))
    wanted = {text, _expanded(contents, text)}
    meant = [name for name in tagged if name in wanted or local_name(name) == text]
    if not meant:
        names = sorted(set(map(local_name, tagged)))
        hint = did_you_mean(text, names) or (f" It has {', '.join(names[:20])}." if names else " It has no subsets.")
        raise TermError(f"nothing in {contents.name} is in the subset {text!r}.{hint}")
    return frozenset(name for one in meant for iri in tagged[one] for name in contents.entities.get(iri, ()))


def source_map(contents: Contents, sources: Mapping[str, str] | StrPath) -> dict[str, str]:
    """The IRI of each term's source, which is given as an IRI or as a prefix such as `RO`."""
    rows = [("", *pair) for pair in sources.items()] if isinstance(sources, Mapping) else _table(contents, sources)
    found = {}
    for place, term, source in rows:
        try:
            found[iri_for(contents, term)] = _source(contents, source)
        except TermError as error:
            raise TermError(f"{place}{error}") from None
    return found


def _source(contents: Contents, source: str) -> str:
    if not re.fullmatch(r"[A-Za-z][\w.-]*", source):
        return iri_for(contents, source)
    namespace = _expanded(contents, f"{source}:") or OBO + source
    return (namespace[:-1] if namespace[-1] in "_#/" else namespace).lower() + ".owl"


def _table(contents: Contents, path: StrPath) -> list[tuple[str, str, str]]:
    """The place, term and source in each row of a CSV or TSV file, below any titles and headings."""
    name, data = read_bytes(path)
    text = decode(name, data)
    delimiter = max("\t,;", key=lambda mark: sum(mark in line for line in text.splitlines()))
    reader = csv.reader(io.StringIO(text, newline=""), delimiter=delimiter)
    try:
        rows = [(f"{name}:{reader.line_num}: ", [cell.strip() for cell in row if cell.strip()]) for row in reader]
    except csv.Error as error:
        raise ReadError(f"{name}:{reader.line_num}: {error}. Write a term and its source on each line.") from None
    rows = [(place, cells) for place, cells in rows if cells and not cells[0].startswith("#")]
    lexicon, term = Lexicon(contents), 0
    while rows:
        cells = rows[0][1]
        is_heading = len(cells) > 1 and any(cell.lower() == "source" for cell in cells[:2])
        if not is_heading and (any(re.search(r":\S", cell) for cell in cells) or lexicon.exactly(cells[0])):
            break
        term = int(is_heading and cells[0].lower() == "source")
        del rows[0]
    if not rows:
        warn(f"{name} has no row with a term and its source.")
    for place, cells in rows:
        if len(cells) < 2:
            raise ReadError(f"{place}expected a term and its source, as in BFO:0000001,RO.")
    return [(place, cells[term], cells[1 - term]) for place, cells in rows]


def read_prefixes(source: Readable) -> dict[str, str]:
    """The prefixes in the `@context` of a JSON-LD file, for `load`."""
    name, data = read_bytes(source)
    remedy = 'Write the prefixes as {"@context": {"ex": "http://example.org/"}}.'
    try:
        value = json.loads(decode(name, data))
    except json.JSONDecodeError as error:
        raise ReadError(f"{name}:{error.lineno}: this is no JSON: {error.msg}. {remedy}") from None
    except (RecursionError, ValueError):
        raise ReadError(f"{name}: this JSON is too deep, or has too long a number. {remedy}") from None
    context = value.get("@context") if isinstance(value, dict) else None
    parts = context if isinstance(context, list) else [context]
    if not all(isinstance(part, dict) for part in parts):
        raise ReadError(f"{name}: it has no @context that is written out. {remedy}")
    prefixes: dict[str, str] = {}
    for key, meaning in (pair for part in parts for pair in dict(part or {}).items()):
        namespace = meaning.get("@id") if isinstance(meaning, dict) else meaning
        if namespace is None or not re.fullmatch(r"[\w.-]+", key) or str(namespace).startswith("@"):
            continue  # keywords, and the definitions of full IRIs
        if not isinstance(namespace, str) or not re.fullmatch(r'[A-Za-z][\w+.-]*:[^\s<>"]*', namespace):
            raise ReadError(f"{name}: the prefix {key!r} stands for no IRI. {remedy}")
        prefixes[key] = namespace
    # One prefix may be defined by another, as in "GO": "obo:GO_".
    for key, namespace in prefixes.items():
        head, _, rest = namespace.partition(":")
        if head in prefixes and head != key and not rest.startswith("//"):
            prefixes[key] = prefixes[head] + rest
    return prefixes
