"""The terms that deserve a word, gathered over one or many signatures so that each is mentioned once."""

from collections.abc import Iterator, Sequence
from typing import Any, NoReturn

from datamod._base.errors import TermError, warn
from datamod._extraction.contents import Contents
from datamod._owl.model import Node
from datamod._terms.files import Listed
from datamod._terms.lexicon import Lexicon
from datamod._terms.obsolete import Obsolescence
from datamod._terms.report import TermNote, reports

_DETAILED = 10
"""Up to so many terms of one kind get a warning each. More get a count, after a few examples."""
_EXAMPLES = 3
_ALL = "To list them all, pass --term-report FILE, or use datamod.term_report()."

_Finding = tuple[Any, str | None]
"""A term, and the IRI that it is found to stand for."""


class Findings:
    def __init__(self, contents: Contents, lexicon: Lexicon, obsolescence: Obsolescence) -> None:
        self._contents = contents
        self._lexicon = lexicon
        self._obsolescence = obsolescence
        self.unknown: dict[Any, None] = {}
        self.loose: dict[str, str] = {}
        """The IRI for each term that only resembles it."""
        self.headings: dict[str, str] = {}
        """The IRI for each skipped line that might have meant it."""
        self.named: dict[str, Any] = {}
        """The term for each IRI that was not given as an entity."""

    def report(self) -> None:
        name = self._contents.name
        obsolete = [(self.named[iri], iri) for iri in self._obsolescence.among(self.named)] if self.named else []
        self._warn("heading", list(self.headings.items()), f"lines are skipped as headings, but are names in {name}")
        self._warn("unknown", list(self.unknown.items()), f"terms are unknown in {name}")
        self._warn("loose", list(self.loose.items()), f"terms match a name in {name} only loosely")
        self._warn("obsolete", obsolete, f"terms are obsolete in {name}")

    def refuse(self, terms: list[Any], can_force: bool) -> NoReturn:
        """End with the error that none of these terms is known."""
        if not terms:
            raise TermError("no terms are given. Name some with -t or -T, or pass --force to extract for none.")
        self._record("unknown", [(term, None) for term in terms])
        sentences = [self._message("unknown", term, None) for term in terms[:_EXAMPLES]]
        if len(terms) > 1:
            sentences.insert(0, f"none of the {len(terms):,} terms is known.")
        if len(terms) > _EXAMPLES:
            sentences.append(_ALL)
        if can_force:
            sentences.append("To go on with no known term, pass --force.")
        raise TermError(" ".join(sentences))

    def _warn(self, kind: str, found: Sequence[_Finding], summary: str) -> None:
        self._record(kind, found)
        is_many = len(found) > _DETAILED
        for term, iri in found[:_EXAMPLES] if is_many else found:
            warn(self._message(kind, term, iri))
        if is_many:
            warn(f"in all, {len(found):,} {summary}. {_ALL}")

    def _record(self, kind: str, found: Sequence[_Finding]) -> None:
        if reports.get():
            notes = list(self._notes(kind, found))
            for report in reports.get():
                report += notes

    def _notes(self, kind: str, found: Sequence[_Finding]) -> Iterator[TermNote]:
        for number, (term, iri) in enumerate(found):
            # An ontology that stands for its terms is named by the one in question, if there is one.
            text = str(term) if isinstance(term, str) else term[1] if isinstance(term, Node) else iri or _name(term)
            message = self._message(kind, term, iri, suggests=number < _DETAILED)
            yield TermNote(kind, text, getattr(term, "place", ""), None if kind == "heading" else iri, message)

    def _message(self, kind: str, term: Any, iri: str | None, suggests: bool = True) -> str:
        if iri is None:
            return self._unknown(term, suggests)
        shown = self._lexicon.shown(iri)
        if kind == "heading":
            return f"{quoted(term)} is skipped as a heading or title. If it means {shown}, write that identifier."
        if kind == "loose":
            return f"{quoted(term)} is not in {self._contents.name} as written. It is taken for {shown}."
        place = f"{term.place}: " if isinstance(term, Listed) else ""
        return f"{place}{shown} is obsolete. {self._obsolescence.advice(iri)}"

    def _unknown(self, term: Any, suggests: bool) -> str:
        """Finding near matches takes a while, so not every term gets them."""
        name, shown = self._contents.name, self._lexicon.shown
        if isinstance(term, Node):
            kinds = " and ".join(other[0] for other in self._contents.entities.get(term[1], ()))
            return f"{name} has no {term[0]} {term}." + (f" It has that IRI as {kinds}." if kinds else "")
        if not isinstance(term, str):
            return f"{_name(term)} shares no term with {name}."
        if heir := self._obsolescence.heir(str(term)):
            return f"{quoted(term)} is obsolete in {name}. It is an alternative id of {shown(heir)}; use that."
        near = " or ".join(map(shown, self._lexicon.near(str(term)))) if suggests else ""
        aside = " It is only a synonym." if near and self._lexicon.having_synonym(str(term)) else ""
        return f"{quoted(term)} is unknown in {name}.{aside}" + (f" Did you mean {near}?" if near else "")


def _name(ontology: Any) -> str:
    return str(ontology._contents.name)


def quoted(term: str) -> str:
    text = repr(str(term) if len(term) <= 200 else term[:200] + "...")
    return f"{term.place}: {text}" if isinstance(term, Listed) else text
