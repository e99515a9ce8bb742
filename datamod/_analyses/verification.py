"""Checking a module from anywhere against its ontology and signature."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, replace
from functools import partial

from datamod._analyses.goal_check import Finding, compare_goals
from datamod._analyses.reasoner_check import decided_part, first_loss
from datamod._analyses.refutation import Loss, find_loss, loss_lines
from datamod._base.deadline import Allowance
from datamod._base.display import report
from datamod._base.errors import TimeLimitError, counted, one_of, warn
from datamod._base.progress import stage
from datamod._extraction.claims import omission
from datamod._extraction.contents import Contents
from datamod._extraction.notes import QUIET
from datamod._extraction.request import Method, Request
from datamod._library.ontology import Ontology
from datamod._library.requests import request_for
from datamod._notions.guarantees import FOR_EL, GUARANTEES, in_words
from datamod._notions.loading import bounding, calculus_for, notions_with
from datamod._notions.notion import Notion
from datamod._notions.signature import Signature
from datamod._notions.workspace import Workspace
from datamod._owl.document import Document
from datamod._owl.model import THING, Node, walk, without_labels
from datamod._owl.notation import in_notation
from datamod._reasoner.interface import Reasoner, check_reasoner
from datamod._reasoner.refusals import refusals
from datamod._terms.lookup import Terms

_DEPTH = 6


class _Usual(str):
    """The guarantee that is checked if none is named. For an importer it stands for `FOR_IMPORTERS`."""


USUAL = _Usual("model")
FOR_IMPORTERS = "el-classification"


@dataclass(frozen=True)
class Verdict:
    """What `verify` found."""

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
    missing: tuple[Node, ...] = ()
    """For an importer: the most specific of the subsumptions that it loses."""
    missing_count: int = 0
    """How many it loses in all."""
    stale: tuple[Node, ...] = ()
    """For an importer: the module's axioms that the ontology does not have."""
    notes: tuple[str, ...] = ()
    """What else to know, as for a `Module`."""

    def _describe(self, node: Node) -> str:
        return vars(self).get("_texts", {}).get(node) or in_notation(node)

    def _repr_html_(self) -> str:
        return report(verdict_lines(self, self._describe))


def verdict_lines(verdict: Verdict, describe: Callable[[Node], str]) -> Iterator[str]:
    if verdict.missing or verdict.stale:
        yield "refuted: the import is out of date. Extract it again."
        if verdict.missing:
            listed = "this is" if len(verdict.missing) == 1 else f"these {len(verdict.missing):,} are"
            specific = f", of which {listed} the most specific" * (len(verdict.missing) < verdict.missing_count)
            yield f"The importer loses {counted(verdict.missing_count, 'subsumption')}{specific}:"
            yield from sorted(f"  {describe(axiom)}" for axiom in verdict.missing)
        if verdict.stale:
            yield f"The import has {counted(len(verdict.stale), 'axiom')} that the source does not have:"
            yield from sorted(f"  {describe(axiom)}" for axiom in verdict.stale)
    elif verdict.loss:
        yield f"refuted: the module breaks the {verdict.guarantee} guarantee."
        yield from loss_lines(verdict.loss, describe, added=verdict.added)
    elif verdict.notion:
        reason = verdict.reason or f"the module contains the {verdict.notion} module"
        yield f"proved: {reason}, so it has the {verdict.guarantee} guarantee."
    else:
        yield f"unknown: {verdict.reason}"


def _refuted(guarantee: str, loss: Loss, *, added: bool = False) -> Verdict:
    return Verdict("refuted", guarantee, loss=loss, added=added)


def checked_guarantee(guarantee: str) -> str:
    return one_of(guarantee, GUARANTEES, "guarantee")


def verify(
    ontology: Ontology,
    module: Iterable[Node],
    terms: Terms = (),
    guarantee: str = USUAL,
    *,
    time_limit: float | None = 60,
    force: bool = False,
    reasoner: str | None = None,
    importer: Ontology | None = None,
    base_iris: str | Iterable[str] = (),
) -> Verdict:
    """Whether some axioms (an `Ontology`, a `Module` or any iterable) are a module of the ontology for the terms.

    The time limit, in seconds, holds for the attempts to prove it, and again for those to refute it. With
    `reasoner="hermit"`, the guarantees `implication`, `classification` and `relations` are decided, and running out of
    time is an error.

    With an `importer`, the importer and the module together are compared with the importer and the ontology together,
    by default for `el-classification`. Its import of the module is left out. `base_iris` is as for `extract`.
    """
    guarantee = checked_guarantee(FOR_IMPORTERS if guarantee is USUAL and importer is not None else guarantee)
    check_reasoner(reasoner)
    if reasoner and not decided_part(guarantee):
        warn(f"the reasoner has no part in checking the {guarantee} guarantee.")
    files = module._contents if isinstance(module, Ontology) else None
    itself = [*files.roots, files.origins[0] and files.origins[0].path] if files else []
    request = request_for(
        ontology._contents,
        Method.of("bot"),
        terms,
        individuals="include",
        force=force,
        base_iris=base_iris,
        importer=None if importer is None else ontology._joined(importer, itself),
    )
    job = request.job()
    notes = (*request.notes, *request.emptiness(job, None, is_kept=False))
    notes += omission(f"{guarantee} is checked", request.left_out, request.contents.lacking)[1]
    for note in notes:
        if note.kind not in QUIET:
            warn(note)
    contents = request.contents
    if request.among is not None or request.given:  # from here on it is one ontology, with no importer in it
        axioms = [
            contents.axioms[n]
            for n in (range(len(contents.axioms)) if request.among is None else sorted(request.among))
        ]
        contents = Contents([Document(name=contents.name)], Workspace(axioms))
    part = _as_in(list(contents.axioms), module) | {request.contents.axioms[number] for number in request.given}
    verdict = _decided(
        contents,
        request.contents.describe,
        part,
        request.signature,
        guarantee,
        time_limit,
        reasoner,
        importer is not None,
    )
    verdict = replace(verdict, notes=notes)
    # The labels are kept for display as no field, so that it stays plain data. A retired term has them in the module.
    shown = [*verdict.missing, *([*verdict.loss.data, verdict.loss.consequence] if verdict.loss else [])]
    vars(verdict)["_texts"] = {node: request.contents.describe(node) for node in shown if node} | {
        node: (files or request.contents).describe(node) for node in verdict.stale
    }
    return verdict


def _decided(
    contents: Contents,
    describe: Callable[[Node], str],
    part: frozenset[Node],
    signature: Signature,
    guarantee: str,
    time_limit: float | None,
    reasoner: str | None,
    is_import: bool,
) -> Verdict:
    asked = decided_part(guarantee) if reasoner else None
    foreign = part.difference(contents.axioms)
    stale = tuple(sorted(foreign)) if is_import else ()
    seconds = None if time_limit is None else max(time_limit, 0.01)
    # Only the axioms of a sound module can contribute to a consequence.
    bound = bounding(guarantee)
    relevant = [contents.axioms[number] for number in sorted(_module(contents, bound, signature))]
    if not foreign and part.issuperset(relevant):
        return Verdict("proved", guarantee, notion=bound.name)
    late, finding, clock = [], Finding(), Allowance(seconds)
    try:
        if calculus := calculus_for(guarantee):
            with stage("comparing the EL consequences"):
                finding = clock.run(
                    partial(compare_goals, calculus, relevant, part, signature, guarantee, lists=is_import)
                )
            if finding.lost:
                verdict = _refuted(guarantee, Loss(finding.lost))
                return replace(verdict, missing=finding.missing, missing_count=finding.missing_count, stale=stale)
            if finding.proves and not foreign:
                reason = f"the module keeps {in_words([guarantee])}"
                return Verdict("proved", guarantee, notion=calculus.name, reason=reason)
        for notion in () if foreign or finding.doubted or asked == guarantee else _provers(guarantee, bound):
            with stage(f"comparing with the {notion.name} module"):
                chosen = clock.run(partial(_module, contents, notion, signature))
            if all(contents.axioms[number] in part for number in chosen):
                return Verdict("proved", guarantee, notion=notion.name)
    except TimeLimitError:
        late.append("a proof")
    if stale:
        return Verdict("refuted", guarantee, stale=stale)
    if asked:
        hermit = Reasoner(seconds)
        remedy = f"To check without the reasoner, leave it out. The guarantee el-{asked} is then decided."
        with refusals(contents.name, describe, remedy):
            if lost := first_loss(hermit, relevant, part if foreign else part.intersection(relevant), signature, asked):
                return _refuted(guarantee, Loss(lost))
            if foreign and (added := first_loss(hermit, part, relevant, signature, asked)):
                return _refuted(guarantee, Loss(added), added=True)
        if asked == guarantee and calculus:
            reason = "HermiT finds the same subsumptions in the module as in the ontology"
            return Verdict("proved", guarantee, notion=calculus.name, reason=reason)
    clock = Allowance(seconds)
    names = signature.names | {THING} if signature.has_others else signature.names
    try:
        with stage("searching for a lost consequence"):
            search = partial(find_loss, signature=names, guarantee=guarantee.removeprefix("el-"), depth=_DEPTH)
            if guarantee not in FOR_EL and (loss := clock.run(partial(search, relevant, part))):
                return _refuted(guarantee, loss)
            if foreign and (loss := clock.run(partial(search, sorted(part), frozenset(contents.axioms)))):
                return _refuted(guarantee, loss, added=True)
    except TimeLimitError:
        late.append("a lost consequence")
    why = _why_unproved(describe, foreign, set(relevant) - part, finding)
    ending = f" The search for {' and for '.join(late)} ran out of time." if late else ""
    ending += " To decide it, add --reasoner hermit." * (decided_part(guarantee) == guarantee)
    reason = f"{why}. A bounded search found no lost consequence, which is no proof that there is none.{ending}"
    return Verdict("unknown", guarantee, reason=reason)


def _provers(guarantee: str, bound: Notion) -> list[Notion]:
    """The notions whose modules have the guarantee, as has whatever contains one. Cheap and small ones come first."""
    provers = [notion for notion in notions_with(guarantee) if notion != bound and not notion.keeps_regardless]
    return sorted(provers, key=lambda notion: (notion.cost, len(notion.keeps)))


def _module(contents: Contents, notion: Notion, signature: Signature) -> frozenset[int]:
    """Or all axioms, if the notion's guarantee does not hold here."""
    outcome = Request(contents, Method(notion, notion.within, "clingo"), signature).run()
    return outcome.chosen if outcome.promise.guarantees == notion.guarantees else frozenset(range(len(contents.axioms)))


def _as_in(ontology: list[Node], module: Iterable[Node]) -> frozenset[Node]:
    """The module's axioms as the ontology spells them. Writing a file may relabel blank nodes."""
    axioms = {axiom.bare for axiom in module}
    if not (strange := axioms.difference(ontology)):
        return frozenset(axioms)
    candidates: dict[Node, list[Node]] = {}
    for axiom in ontology:
        if axiom not in axioms:
            candidates.setdefault(without_labels(axiom), []).append(axiom)
    labels: dict[Node, Node] = {}
    for axiom in sorted(strange):
        for candidate in candidates.get(without_labels(axiom), ()):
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


def _why_unproved(
    describe: Callable[[Node], str], foreign: frozenset[Node], missing: set[Node], finding: Finding
) -> str:
    if foreign:
        example = describe(min(foreign))
        return f"the module has {counted(len(foreign), 'axiom')} that the ontology lacks, such as {example}"
    if finding.doubted:
        return f"{describe(finding.doubted)} no longer follows in EL, though the module's other axioms might entail it"
    why = f"the module lacks axioms that may matter, such as {describe(min(missing))}"
    return f"{why}. It does keep the EL consequences ({finding.keeps})" if finding.keeps else why
