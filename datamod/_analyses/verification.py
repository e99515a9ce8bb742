"""Checking a module from anywhere against its ontology and signature."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from functools import partial

from datamod._analyses.goal_check import Finding, compare_goals
from datamod._analyses.reasoner_check import decided_part, first_loss
from datamod._analyses.refutation import Loss, find_loss, loss_lines
from datamod._base.deadline import Allowance
from datamod._base.display import report
from datamod._base.errors import DatamodError, TimeLimitError, counted, did_you_mean, warn
from datamod._base.progress import stage
from datamod._extraction.request import Method, Request
from datamod._library.ontology import Ontology
from datamod._notions.guarantees import FOR_EL, GUARANTEES
from datamod._notions.loading import bounding, calculus_for, notions_with
from datamod._notions.notion import Notion
from datamod._notions.signature import Signature
from datamod._owl.model import THING, Node, substitute, walk
from datamod._owl.notation import in_notation
from datamod._reasoner.interface import Reasoner, check_reasoner
from datamod._reasoner.refusals import refusals
from datamod._terms.lookup import Terms, signature_for

_DEPTH = 6


@dataclass(frozen=True)
class Verdict:
    status: str
    """`proved`, `refuted` or `unknown`."""
    guarantee: str
    notion: str | None = None
    """If proved: the notion whose module it contains, or whose goals it keeps."""
    loss: Loss | None = None
    """If refuted: what the module loses or, if `added`, what it entails and the ontology does not."""
    added: bool = False
    reason: str | None = None
    """If unknown: what was tried. If proved by goals: that."""

    def _repr_html_(self) -> str:
        texts = vars(self).get("_texts", {})
        return report(verdict_lines(self, lambda node: texts.get(node) or in_notation(node)))


def verdict_lines(verdict: Verdict, describe: Callable[[Node], str]) -> Iterator[str]:
    if verdict.loss:
        yield f"refuted: the module breaks the {verdict.guarantee} guarantee."
        yield from loss_lines(verdict.loss, describe, added=verdict.added)
    elif verdict.notion:
        reason = verdict.reason or f"the module contains the {verdict.notion} module"
        yield f"proved: {reason}, so it has the {verdict.guarantee} guarantee."
    else:
        yield f"unknown: {verdict.reason}"


def _refuted(ontology: Ontology, guarantee: str, loss: Loss, *, added: bool = False) -> Verdict:
    """It keeps the loss in the ontology's labels for display, as no field, so that it stays plain data."""
    verdict = Verdict("refuted", guarantee, loss=loss, added=added)
    vars(verdict)["_texts"] = {node: ontology.describe(node) for node in (*loss.data, loss.consequence) if node}
    return verdict


def checked_guarantee(guarantee: str) -> str:
    if guarantee.lower() not in GUARANTEES:
        hint = did_you_mean(guarantee, GUARANTEES)
        raise DatamodError(f"unknown guarantee {guarantee!r}.{hint} Choose one of {', '.join(GUARANTEES)}.")
    return guarantee.lower()


def verify(
    ontology: Ontology,
    module: Iterable[Node],
    terms: Terms,
    guarantee: str = "model",
    *,
    time_limit: float | None = 60,
    force: bool = False,
    reasoner: str | None = None,
) -> Verdict:
    """Whether some axioms (an `Ontology`, a `Module` or any iterable) are a module of the ontology for the terms.

    The time limit, in seconds, holds for the attempts to prove it, and again for those to refute it. With
    `reasoner="hermit"`, the guarantees `implication`, `classification` and `relations` are decided, and running out of
    time is an error.
    """
    guarantee = checked_guarantee(guarantee)
    check_reasoner(reasoner)
    asked = decided_part(guarantee) if reasoner else None
    if reasoner and not asked:
        warn(f"the reasoner has no part in checking the {guarantee} guarantee.")
    contents = ontology._contents
    signature = signature_for(contents, terms, force=force)
    part = _as_in(list(contents.axioms), module)
    foreign = part - ontology.axioms
    seconds = None if time_limit is None else max(time_limit, 0.01)
    # Only the axioms of a sound module can contribute to a consequence.
    bound = bounding(guarantee)
    relevant = [contents.axioms[number] for number in sorted(_module(ontology, bound, signature))]
    if not foreign and part.issuperset(relevant):
        return Verdict("proved", guarantee, notion=bound.name)
    late, finding, clock = [], Finding(), Allowance(seconds)
    try:
        if calculus := calculus_for(guarantee):
            with stage("comparing the EL consequences"):
                finding = clock.run(partial(compare_goals, calculus, relevant, part, signature, guarantee))
            if finding.lost:
                return _refuted(ontology, guarantee, Loss(finding.lost))
            if finding.proves and not foreign:
                reason = f"every goal of {calculus.name} follows from the module"
                return Verdict("proved", guarantee, notion=calculus.name, reason=reason)
        for notion in () if foreign or finding.doubted or asked == guarantee else _provers(guarantee, bound):
            with stage(f"comparing with the {notion.name} module"):
                chosen = clock.run(partial(_module, ontology, notion, signature))
            if all(contents.axioms[number] in part for number in chosen):
                return Verdict("proved", guarantee, notion=notion.name)
    except TimeLimitError:
        late.append("a proof")
    if asked:
        hermit = Reasoner(seconds)
        remedy = f"To check without the reasoner, leave it out. The guarantee el-{asked} is then decided."
        with refusals(contents.name, contents.describe, remedy):
            if lost := first_loss(hermit, relevant, part if foreign else part.intersection(relevant), signature, asked):
                return _refuted(ontology, guarantee, Loss(lost))
            if foreign and (added := first_loss(hermit, part, relevant, signature, asked)):
                return _refuted(ontology, guarantee, Loss(added), added=True)
        if asked == guarantee and calculus:
            reason = "HermiT finds the same subsumptions in the module as in the ontology"
            return Verdict("proved", guarantee, notion=calculus.name, reason=reason)
    clock = Allowance(seconds)
    names = signature.names | {THING} if signature.has_others else signature.names
    try:
        with stage("searching for a lost consequence"):
            search = partial(find_loss, signature=names, guarantee=guarantee.removeprefix("el-"), depth=_DEPTH)
            if guarantee not in FOR_EL and (loss := clock.run(partial(search, relevant, part))):
                return _refuted(ontology, guarantee, loss)
            if foreign and (loss := clock.run(partial(search, sorted(part), ontology.axioms))):
                return _refuted(ontology, guarantee, loss, added=True)
    except TimeLimitError:
        late.append("a lost consequence")
    why = _why_unproved(ontology, foreign, set(relevant) - part, finding)
    ending = f" The search for {' and for '.join(late)} ran out of time." if late else ""
    reason = f"{why}. A bounded search found no lost consequence, which is no proof that there is none.{ending}"
    return Verdict("unknown", guarantee, reason=reason)


def _provers(guarantee: str, bound: Notion) -> list[Notion]:
    """The notions whose modules have the guarantee, as has whatever contains one. Cheap and small ones come first."""
    provers = [notion for notion in notions_with(guarantee) if notion != bound and not notion.keeps_regardless]
    return sorted(provers, key=lambda notion: (notion.cost, len(notion.keeps)))


def _module(ontology: Ontology, notion: Notion, signature: Signature) -> frozenset[int]:
    """Or all axioms, if the notion's guarantee does not hold here."""
    outcome = Request(ontology._contents, Method(notion, notion.within, "clingo"), signature).run()
    return outcome.chosen if outcome.promise.guarantees == notion.guarantees else frozenset(range(len(ontology)))


def _as_in(ontology: list[Node], module: Iterable[Node]) -> frozenset[Node]:
    """The module's axioms as the ontology spells them. Writing a file may relabel blank nodes."""
    axioms = {axiom.bare for axiom in module}
    if not (strange := axioms.difference(ontology)):
        return frozenset(axioms)
    candidates: dict[Node, list[Node]] = {}
    for axiom in ontology:
        if axiom not in axioms:
            candidates.setdefault(_outline(axiom), []).append(axiom)
    labels: dict[Node, Node] = {}
    for axiom in sorted(strange):
        for candidate in candidates.get(_outline(axiom), ()):
            pairs = list(zip(_blanks(axiom), _blanks(candidate), strict=True))
            if all(
                labels.get(own, other) == other and (own in labels or other not in labels.values())
                for own, other in pairs
            ):
                labels.update(pairs)
                axioms = (axioms - {axiom}) | {candidate}
                break
    return frozenset(axioms)


def _blanks(axiom: Node) -> list[Node]:
    return [node for node in walk([axiom]) if node[0] == "AnonymousIndividual"]


def _outline(axiom: Node) -> Node:
    return substitute(axiom, lambda leaf: Node((leaf[0], "")) if leaf[0] == "AnonymousIndividual" else leaf)


def _why_unproved(ontology: Ontology, foreign: frozenset[Node], missing: set[Node], finding: Finding) -> str:
    if foreign:
        example = ontology.describe(min(foreign))
        return f"it has {counted(len(foreign), 'axiom')} that the ontology lacks, such as {example}"
    if finding.doubted:
        return f"{ontology.describe(finding.doubted)} no longer follows in EL, though its other axioms might entail it"
    why = f"it contains no module with that guarantee; for one thing it lacks {ontology.describe(min(missing))}"
    return f"{why}. It does keep the EL consequences ({finding.keeps})" if finding.keeps else why
