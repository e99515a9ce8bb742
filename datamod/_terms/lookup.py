"""From the terms that users type to entities, with a word on each that is unknown or obsolete."""

import os
from collections.abc import Iterable, Sequence
from typing import Any, Protocol

from datamod._base.errors import TermError, counted, warn
from datamod._compilers.inclusions import EXTREMES
from datamod._extraction.contents import Contents
from datamod._notions.signature import Signature
from datamod._owl.grammar import ENTITY_SORTS
from datamod._owl.model import Node
from datamod._owl.vocabulary import is_built_in
from datamod._terms.files import Listed
from datamod._terms.lexicon import Lexicon
from datamod._terms.obsolete import Obsolescence


class Loaded(Protocol):
    """An `Ontology`. As a term, it stands for those that it shares with the ontology that is asked."""

    _contents: Contents


Terms = str | Node | Loaded | Iterable[str | Node | Loaded]

_DETAILED = 10
"""So many unknown terms, and so many obsolete ones, get a warning each. Finding near matches takes a while."""
_NAMED = 100


def resolve(contents: Contents, terms: Terms, *, force: bool = False) -> frozenset[Node]:
    """The entities that the terms stand for. Without `force`, at least one term must be known."""
    return _resolver(contents).resolve([terms], force)[0][0]


def signature_for(
    contents: Contents, terms: Terms, sub: Terms = (), sup: Terms = (), *, force: bool = False
) -> Signature:
    (plain, lower, upper), has_others = _resolver(contents).resolve([terms, sub, sup], force)
    if lower or upper:
        return Signature(plain | lower, plain | upper, has_others)
    return Signature(plain, plain, has_others)


def _resolver(contents: Contents) -> "_Resolver":
    return contents.workspace.cached("terms", lambda: _Resolver(contents))


class _Resolver:
    def __init__(self, contents: Contents) -> None:
        self._contents = contents
        self._lexicon = Lexicon(contents)
        self._obsolescence = Obsolescence(contents, self._lexicon)

    def resolve(self, groups: Sequence[Terms], force: bool) -> tuple[list[frozenset[Node]], bool]:
        """The entities of each group, and whether some term is unknown or is a top or bottom entity."""
        entities = self._contents.entities
        named: dict[str, Any] = {}
        """The term for each IRI that was not given as an entity."""
        unknown: dict[Any, None] = {}
        results = []
        for group in groups:
            found: set[Node] = set()
            for term in _members(group):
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
        self._report_unknown(list(unknown), is_fatal=not (force or named or any(results)))
        self._report_obsolete(named)
        is_lacking = any(not (isinstance(term, Listed) and term.may_be_title) for term in unknown)
        has_others = is_lacking or any(map(is_built_in, named)) or any(found & EXTREMES for found in results)
        return [frozenset(found - EXTREMES) for found in results], has_others

    def _iris(self, term: object) -> Sequence[str]:
        if isinstance(term, Listed):
            return self._listed(term)
        if isinstance(term, str):
            return self._only(term, self._lexicon.find(str(term)))  # rdflib's URIRef does not equal its text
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
        if term.line in self._contents.entities:  # an IRI may have a comma in it
            return [term.line]
        iris = self._lexicon.find(str(term))
        if term.is_heading and iris:
            warn(f"{_quoted(term)} is taken as a term. If it is a heading, put # before it.")
        if iris or not term.cells:
            return self._only(term, iris)
        # A name and a label may each be ambiguous, and still agree on one entity.
        readings = [set(found) for cell in term.cells if (found := self._lexicon.find(cell))]
        if readings and not set.intersection(*readings):
            raise TermError(
                f"{_quoted(term)} names several entities. Put one term on a line, or head the terms' column with 'id'."
            )
        return self._only(term, sorted(set.intersection(*readings)) if readings else ())

    def _only(self, term: str, iris: Sequence[str]) -> Sequence[str]:
        if len(iris) > 1:
            choices = " or ".join(f"<{iri}>" for iri in iris[:_DETAILED])
            more = f" or {len(iris) - _DETAILED:,} more" if len(iris) > _DETAILED else ""
            raise TermError(
                f"{_quoted(term)} is ambiguous in {self._contents.name}: it may be {choices}{more}. Give the IRI."
            )
        return iris

    def _report_unknown(self, terms: list[Any], is_fatal: bool) -> None:
        name = self._contents.name
        if is_fatal and not terms:
            raise TermError("no terms are given. Name some with -t or -T, or pass --force to extract for none.")
        if is_fatal:
            count = f"none of the {len(terms):,} terms is known. " if len(terms) > 1 else ""
            details = " ".join(map(self._unknown, terms[:3]))
            raise TermError(f"{count}{details} To go on with no known term, pass --force.")
        for term in terms[:_DETAILED]:
            warn(self._unknown(term))
        if rest := terms[_DETAILED:]:
            warn(f"{name} lacks {counted(len(rest), 'more term')}: {_some([self._briefly(term) for term in rest])}.")

    def _unknown(self, term: Any) -> str:
        name, shown = self._contents.name, self._lexicon.shown
        if isinstance(term, Node):
            kinds = " and ".join(other[0] for other in self._contents.entities.get(term[1], ()))
            return f"{name} has no {term[0]} {term}." + (f" It has that IRI as {kinds}." if kinds else "")
        if not isinstance(term, str):
            return f"{term._contents.name} shares no term with {name}."
        if heir := self._obsolescence.heir(str(term)):
            return f"{_quoted(term)} is obsolete in {name}. It is an alternative id of {shown(heir)}; use that."
        near = " or ".join(map(shown, self._lexicon.near(str(term))))
        return f"{_quoted(term)} is unknown in {name}." + (f" Did you mean {near}?" if near else "")

    def _briefly(self, term: Any) -> str:
        if not isinstance(term, str):
            return str(term)
        heir = self._obsolescence.heir(str(term))
        return repr(str(term)) + (f" (now {self._lexicon.identifier(heir)})" if heir else "")

    def _report_obsolete(self, named: dict[str, Any]) -> None:
        obsolete = self._obsolescence.among(named) if named else []
        for iri in obsolete[:_NAMED]:
            place = f"{term.place}: " if isinstance(term := named[iri], Listed) else ""
            warn(f"{place}{self._lexicon.shown(iri)} is obsolete. {self._obsolescence.advice(iri)}")
        if rest := obsolete[_NAMED:]:
            warn(f"also obsolete: {_some([self._lexicon.identifier(iri) for iri in rest])}.")


def _members(terms: Any) -> Iterable[Any]:
    is_one = isinstance(terms, str | bytes | Node) or hasattr(terms, "_contents") or not isinstance(terms, Iterable)
    return [terms] if is_one else terms


def _quoted(term: str) -> str:
    text = repr(str(term) if len(term) <= 200 else term[:200] + "...")
    return f"{term.place}: {text}" if isinstance(term, Listed) else text


def _some(names: list[str]) -> str:
    return ", ".join(names[:_NAMED]) + (f" and {len(names) - _NAMED:,} others" if len(names) > _NAMED else "")
