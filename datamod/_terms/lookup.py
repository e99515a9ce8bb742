"""From the terms that users type to entities."""

import os
import re
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from typing import Any, Protocol

from datamod._base.errors import TermError, warn
from datamod._base.progress import stage
from datamod._compilers.inclusions import EXTREMES
from datamod._extraction.contents import Contents
from datamod._notions.signature import Signature
from datamod._owl.grammar import ENTITY_SORTS
from datamod._owl.model import THING, TOP_ROLE, Node
from datamod._owl.vocabulary import is_built_in
from datamod._terms.files import Listed
from datamod._terms.findings import Findings, quoted
from datamod._terms.lexicon import Lexicon
from datamod._terms.obsolete import Obsolescence
from datamod._terms.spelling import unwrapped


class Loaded(Protocol):
    """An `Ontology`. As a term, it stands for those that it shares with the ontology that is asked."""

    _contents: Contents


Terms = str | Node | Loaded | Iterable[str | Node | Loaded]

_CHOICES = 10
_QUALIFIED = re.compile(r"[\w.+-]*:\S+|[A-Za-z][\w.+-]*://.*")
"""A full IRI or a CURIE, which is meant to the letter."""


def resolve(contents: Contents, terms: Terms, *, force: bool = False) -> frozenset[Node]:
    """The entities that the terms stand for. Without `force`, at least one term must be known."""
    with looking_up(contents) as lookup:
        return lookup.entities([terms], force, can_force=False)[0][0]


def signature_for(
    contents: Contents, terms: Terms, sub: Terms = (), sup: Terms = (), *, force: bool = False
) -> Signature:
    with looking_up(contents) as lookup:
        return lookup.signature(terms, sub, sup, force=force)


def indexes_of(contents: Contents) -> tuple[Lexicon, Obsolescence]:
    lexicon = contents.workspace.cached("lexicon", lambda: Lexicon(contents))
    return lexicon, contents.workspace.cached("obsolescence", lambda: Obsolescence(contents, lexicon))


@contextmanager
def looking_up(contents: Contents) -> Iterator["Lookup"]:
    """For any number of signatures. The warnings about their terms come together, at the end."""
    with stage("looking up the terms", remedy=""):
        lexicon, obsolescence = indexes_of(contents)
        findings = Findings(contents, lexicon, obsolescence)
        yield Lookup(contents, lexicon, findings)
        findings.report()


class Lookup:
    def __init__(self, contents: Contents, lexicon: Lexicon, findings: Findings) -> None:
        self._contents = contents
        self._lexicon = lexicon
        self._findings = findings

    def signature(self, terms: Terms, sub: Terms, sup: Terms, *, force: bool) -> Signature:
        (plain, lower, upper), has_others, tops = self.entities([terms, sub, sup], force)
        if lower or upper:
            return Signature(plain | lower, plain | upper, has_others, tops=tops)
        return Signature(plain, plain, has_others, tops=tops)

    def entities(
        self, groups: Sequence[Terms], force: bool, *, can_force: bool = True
    ) -> tuple[list[frozenset[Node]], bool, frozenset[Node]]:
        """The entities of each group; whether some term is unknown or is a top or bottom entity; and the top ones."""
        entities = self._contents.entities
        named: dict[str, Any] = {}
        unknown: dict[Any, None] = {}
        results = []
        members = list(map(one_or_many, groups))
        self._lexicon.expect([text for group in members for term in group for text in _texts(term)])
        for group in members:
            found: set[Node] = set()
            for term in group:
                if type(term) is Node and term[0] in ENTITY_SORTS:
                    if term in entities.get(term[1], ()) or term in EXTREMES:
                        found.add(term)
                    else:
                        unknown[term] = None
                    continue
                iris = (term,) if type(term) is str and term in entities else self._iris(term)
                for iri in iris:
                    named[iri] = term
                    found.update(entities.get(iri, ()))
                if not iris and not (isinstance(term, Listed) and term.is_heading):
                    unknown[term] = None
            results.append(found)
        if not (force or named or any(results)):
            self._findings.refuse(list(unknown), can_force)
        self._findings.unknown |= unknown
        self._findings.named |= named
        is_lacking = any(not (isinstance(term, Listed) and term.may_be_title) for term in unknown)
        has_others = is_lacking or any(map(is_built_in, named)) or any(found & EXTREMES for found in results)
        tops = frozenset(t for t in (THING, TOP_ROLE) if t.iri in named or any(t in found for found in results))
        return [frozenset(found - EXTREMES) for found in results], has_others, tops

    def _iris(self, term: object) -> Sequence[str]:
        if isinstance(term, Listed):
            return self._listed(term)
        if isinstance(term, str):
            return self._only(term, self._find(term))
        if isinstance(term, Node) and term[0] == "IRI":
            return [term[1]] if term[1] in self._contents.entities else []
        if isinstance(other := getattr(term, "_contents", None), Contents):
            return [
                iri
                for iri, names in other.entities.items()
                if iri in self._contents.entities
                and not is_built_in(iri)
                and any(name[0] != "AnnotationProperty" for name in names)
            ]
        remedy = "Give IRIs, CURIEs, local names, labels or entities"
        if isinstance(term, os.PathLike):
            remedy = "For the terms in a file, pass datamod.read_terms(path)"
        elif isinstance(term, Node):
            remedy = "For the entities of an axiom, an expression or a module, pass its .signature"
        raise TermError(f"{repr(term)[:200]} is no term. {remedy}.")

    def _listed(self, term: Listed) -> Sequence[str]:
        for line in term.skipped:
            if meant := self._lexicon.exactly(str(line)):
                self._findings.headings[line] = meant[0]
        if term.line in self._contents.entities:  # an IRI may have a comma in it
            return [term.line]
        if term.is_variable and not self._lexicon.exactly(str(term)):
            if meant := self._lexicon.find(str(term)):
                self._findings.headings[term] = meant[0]
            return ()
        iris = self._find(term)
        if term.is_heading and iris:
            warn(f"{quoted(term)} is taken as a term. If it is a heading, put # before it.")
        if iris or not term.cells:
            return self._only(term, iris)
        # A name and a label may each be ambiguous, and still agree on one entity.
        readings = [set(found) for cell in term.cells if (found := self._find(term.part(cell)))]
        if readings and not set.intersection(*readings):
            raise TermError(
                f"{quoted(term)} names several entities. Put one term on a line, or head the terms' column with 'id'."
            )
        return self._only(term, sorted(set.intersection(*readings)) if readings else ())

    def _find(self, term: str) -> Sequence[str]:
        text = str(term)  # rdflib's URIRef does not equal its text
        iris = self._lexicon.find(text)
        is_literal = _QUALIFIED.fullmatch(unwrapped(text)) or (isinstance(term, Listed) and term.is_stray)
        if len(iris) == 1 and is_literal and not self._lexicon.exactly(text):
            self._findings.loose.setdefault(term, iris[0])
        return iris

    def _only(self, term: str, iris: Sequence[str]) -> Sequence[str]:
        if len(iris) > 1:
            choices = " or ".join(f"<{iri}>" for iri in iris[:_CHOICES])
            more = f" or {len(iris) - _CHOICES:,} more" if len(iris) > _CHOICES else ""
            raise TermError(
                f"{quoted(term)} is ambiguous in {self._contents.name}: it may be {choices}{more}. Give the IRI."
            )
        return iris


def _texts(term: object) -> list[str]:
    """What may be looked up for a term."""
    if isinstance(term, Listed):
        return [str(term), *term.cells, *map(str, term.skipped)]
    return [str(term)] if isinstance(term, str) else []


def one_or_many(terms: Any) -> list[Any]:
    is_one = isinstance(terms, str | bytes | Node) or hasattr(terms, "_contents") or not isinstance(terms, Iterable)
    return [terms] if is_one else list(terms)
