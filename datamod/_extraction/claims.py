"""What may be claimed of a module: only what all that had a part in making it allow together."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field

from datamod._extraction.notes import Kind, Note
from datamod._notions.guarantees import implied, strongest
from datamod._notions.job import Job
from datamod._notions.languages import Scope
from datamod._notions.loading import bounding
from datamod._notions.notion import Notion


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
                claim.notes.append(Note(Kind.NESTING, text))
        return claim

    @property
    def guarantees(self) -> tuple[str, ...]:
        """In the notion's own words, as long as those are true."""
        own = implied(self.notion.guarantees)
        return self.notion.guarantees if own <= self.held else strongest(own & self.held) or ("none",)

    @property
    def _left(self) -> str:
        guarantees = self.guarantees
        return "No guarantee is left." if guarantees == ("none",) else f"Only {_listed(guarantees)} is guaranteed."

    def _warn(self, text: str) -> None:
        self.notes.append(Note(Kind.NO_GUARANTEE, f"{text}: its modules may lose entailments."))

    def _limit(self, allowed: frozenset[str]) -> str:
        """Keep only these guarantees, and name those that were printed until now and no longer are."""
        before = self.guarantees
        self.held &= allowed
        return _listed(guarantee for guarantee in before if guarantee not in self.guarantees)

    def heed_profile(self, notion: Notion, job: Job, scope: Scope) -> None:
        """Cut it down if one of the notions was given axioms that it does not reckon with."""
        if self.held <= notion.keeps_regardless or not (outside := notion.outside(job, scope)):
            return
        if not notion.keeps_regardless:
            if self._limit(frozenset()):
                before = f"the guarantee of {notion.name} does not hold: the ontology has "
                after = " outside EL. Use star or implication to be sure of keeping subsumptions."
                self.notes.append(Note(Kind.PROFILE, before, len(outside), after))
            return
        relevant = mattering(outside, strongest(self.held - notion.keeps_regardless), job, scope)
        if relevant and (lost := self._limit(notion.keeps_regardless)):
            before = f"{_listed(self.guarantees)} is guaranteed, not {lost}: EL has no full reading of "
            self.notes.append(Note(Kind.CALCULUS, before, len(relevant), " that can matter to these terms."))

    def heed_omission(self, what: str) -> None:
        """Nothing is guaranteed of an ontology from which the user had axioms left out."""
        if lost := self._limit(frozenset()):
            self.notes.append(Note(Kind.LEFT_OUT, f"{lost} is guaranteed only for the ontology without {what}."))


def mattering(axioms: frozenset[int], guarantees: Iterable[str], job: Job, scope: Scope) -> frozenset[int]:
    """Those of the axioms on which one of the guarantees may depend."""
    bounds = {bounding(guarantee) for guarantee in guarantees}
    return axioms & frozenset().union(*(bound.extract(job, scope) for bound in bounds))


def _listed(guarantees: Iterable[str]) -> str:
    return " and ".join(guarantees)
