"""What may be claimed of a module: only what all that had a part in making it allow together."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from datamod._extraction.notes import Kind, Note
from datamod._notions.guarantees import implied, in_words, strongest
from datamod._notions.job import Job
from datamod._notions.languages import Scope
from datamod._notions.loading import bounding, calculus_for, catalogue
from datamod._notions.notion import Notion
from datamod._owl.model import entities_in_order


@dataclass
class Claim:
    """The guarantees of a notion's module, as they are cut down, with a note for each cut."""

    notion: Notion
    held: frozenset[str]
    notes: list[Note] = field(default_factory=list)

    @classmethod
    def of(cls, notions: Sequence[Notion]) -> "Claim":
        """For a notion and those that it runs inside, whatever the ontology."""
        notion, *outer = notions
        claim = cls(notion, implied(notion.claims))
        if "unproven" in notion.guarantees:
            claim._warn(f"{notion.name} has no proven guarantee")
        elif "none" in notion.encoding.listed("guarantee"):
            claim._warn(f"{notion.name} is a baseline without a guarantee")
        parts = [*(("is made of", part) for part in notion.members), *(("runs inside", part) for part in outer)]
        for relation, part in parts:
            if lost := claim._limit(part.keeps):
                text = f"{notion.name} {relation} {part.name}, which does not guarantee {lost}. {claim._left}"
                claim.notes.append(Note(Kind.NESTING, text + " To keep more, pass --within none." * (part in outer)))
        return claim

    @property
    def guarantees(self) -> tuple[str, ...]:
        """In the notion's own words, as long as those are true."""
        own = implied(self.notion.guarantees)
        return self.notion.guarantees if own <= self.held else strongest(own & self.held) or ("none",)

    @property
    def _left(self) -> str:
        return f"That leaves {in_words(self.held)}." if self.held else "No guarantee is left."

    def _warn(self, text: str) -> None:
        self.notes.append(Note(Kind.NO_GUARANTEE, f"{text}: its modules may lose entailments."))

    def _limit(self, allowed: frozenset[str]) -> str:
        """Keep only these guarantees, and name those that were printed until now and no longer are."""
        before = self.guarantees
        self.held &= allowed
        return _listed(guarantee for guarantee in before if guarantee not in self.guarantees)

    def heed_profile(self, notion: Notion, job: Job, scope: Scope) -> None:
        """Cut it down if one of the notions was given axioms that it does not reckon with."""
        is_nested = scope is not job.among
        if not self.held or (self.held <= notion.keeps_regardless and not is_nested):
            return
        if not (outside := notion.outside(job, scope)):
            return
        if not notion.keeps_regardless:
            if self._limit(frozenset()):
                before = f"the guarantee of {notion.name} does not hold: the ontology has "
                after = " outside EL. Use star or implication to be sure of keeping subsumptions."
                self.notes.append(Note(Kind.PROFILE, before, len(outside), after))
            return
        doubted = strongest(self.held - notion.keeps_regardless or self.held)
        if not (relevant := mattering(outside, doubted, job, scope)):
            return
        lost = self._limit(notion.keeps_regardless)
        # An outer module may entail by other means what the calculus can derive only from the axioms left out of it.
        if is_nested and self._limit(frozenset(one for one in self.held if _is_derived_alike(one, job, scope))):
            text = f"the module that {notion.name} runs inside lacks axioms that its proofs need. {self._left}"
            self.notes.append(Note(Kind.NESTING, f"{text} Leave out --within."))
        elif lost:
            after = f" beyond EL. To keep that too, use {_keeping(doubted)}."
            self.notes.append(Note(Kind.CALCULUS, "the module may lose what follows from ", len(relevant), after))

    def settled(self, omitted: str, unread: Sequence[str], importer: str | None) -> "Promise":
        """At last, for an ontology that lacks the `omitted` axioms and the `unread` imports."""
        words = _listed(self.guarantees)
        subject = f"{words} is guaranteed" if omitted else "the guarantee holds"
        ending, notes = omission(subject, omitted, unread) if self.held else ("", ())
        who = f"together with {importer}, it" if importer else "it"
        meaning = [f"{'within that limit, ' * bool(ending)}{who} keeps {in_words(self.held)}."] if self.held else []
        meaning += [note for note in self.notes if note.kind is Kind.CALCULUS]
        if not importer and "el-classification" in self.held and "model" not in self.held:
            meaning.append("for an import, name your ontology with --for, since its axioms may need more.")
        # The imports are no part of the ontology that was loaded, but the omitted axioms are.
        guarantees = ("none",) if omitted and self.held else self.guarantees
        sentences = " ".join(text[0].upper() + text[1:] for text in meaning)
        return Promise(guarantees, words + ending, (*self.notes, *notes), sentences)


def omission(subject: str, omitted: str, unread: Sequence[str]) -> tuple[str, tuple[Note, ...]]:
    """What to add to a guarantee's name, and the note, if the ontology lacks some axioms or imports."""
    imports = f"its unread import{'s' * (len(unread) > 1)}" if unread else ""
    if not (without := _listed(filter(None, [omitted, imports]))):
        return "", ()
    text = f"{subject} only for the ontology without {without}{f', such as <{unread[0]}>' if unread else ''}."
    return f", for the ontology without {without}", (Note(Kind.LEFT_OUT if omitted else Kind.UNREAD, text),)


class Promise(NamedTuple):
    """What is said of a module. The summary, the library and the reports only show it."""

    guarantees: tuple[str, ...]
    words: str
    """The guarantees for the axioms that the module was extracted from, and which those are."""
    notes: tuple[Note, ...]
    meaning: str = ""
    """The guarantees in plain sentences, with the way to a stronger one."""

    def for_file(self, lacking: int) -> "Promise":
        """For a file whose format has no place for so many of the axioms."""
        words = f"none for the file, whose format cannot hold {lacking:,} of these axioms"
        return Promise(("none",), words, ()) if lacking else self


def _keeping(guarantees: tuple[str, ...]) -> str:
    """The options for a module that has the guarantees beyond EL too: an exact one if there is one, and a cheap one."""
    exact = [name for name, data in catalogue().items() if "reasoner" in data and (data["guarantee"],) == guarantees]
    cheap = max(map(bounding, guarantees), key=lambda notion: len(notion.keeps))
    return " or the larger ".join(f"-m {name}" for name in (*exact, cheap.name))


def _is_derived_alike(guarantee: str, job: Job, scope: Scope) -> bool:
    """Whether the EL consequences that a guarantee speaks of are all derived inside the scope."""
    calculus, axioms = calculus_for(guarantee), job.workspace.axioms
    assert calculus is not None and scope is not None
    whole, names = frozenset(range(len(axioms))) if job.among is None else job.among, entities_in_order(axioms)
    return calculus.goals(job, whole, names) <= calculus.goals(job, scope, names)


def mattering(axioms: frozenset[int], guarantees: Iterable[str], job: Job, scope: Scope) -> frozenset[int]:
    """Those of the axioms on which one of the guarantees may depend."""
    bounds = {bounding(guarantee) for guarantee in guarantees}
    return axioms & frozenset().union(*(bound.extract(job, scope) for bound in bounds))


def _listed(guarantees: Iterable[str]) -> str:
    return " and ".join(guarantees)
