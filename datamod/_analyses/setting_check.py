"""Searching for a small ontology on which a notion breaks a guarantee."""

import os
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import lru_cache
from itertools import islice
from pathlib import Path

from datamod._analyses.declarations import DECLARATIONS, declared
from datamod._analyses.goal_check import compare_goals
from datamod._analyses.refutation import Loss, find_loss, loss_lines
from datamod._analyses.trial_kinds import NAMESPACE, Specimen, plainly_named, renamed
from datamod._analyses.trials import DESCRIPTION, trials
from datamod._analyses.verification import checked_guarantee
from datamod._base.display import report
from datamod._base.errors import DatamodError, NotionError, WriteError
from datamod._base.output import StrPath, write_text
from datamod._base.progress import stage
from datamod._compilers.inclusions import EXTREMES
from datamod._extraction.contents import Contents
from datamod._extraction.notes import Kind
from datamod._extraction.request import Method, Request
from datamod._library.ontology import Module, Ontology
from datamod._notions.guarantees import FOR_EL, GUARANTEES, implied, strongest
from datamod._notions.loading import NotionSpec, calculus_for
from datamod._notions.signature import Signature
from datamod._owl.document import Document, Metadata
from datamod._owl.model import Node, entities, make
from datamod._owl.vocabulary import is_built_in

_DEPTH = 2


@dataclass(frozen=True)
class Counterexample:
    """An ontology whose module, for the terms, has a loss. No axiom or term can be left out."""

    guarantee: str
    """Or the key of a false `%!` line. Then the loss's consequence is an axiom on which two modules differ."""
    ontology: Ontology
    module: Module
    loss: Loss
    terms: frozenset[Node] = frozenset()
    """`module.seeds`, and ⊤ or the top property if the loss needs it as a term."""

    def save(self, folder: StrPath) -> None:
        """Write ontology.ofn, module.ofn, terms.txt and loss.ofn, which has the loss's data and consequence."""
        try:
            os.makedirs(folder, exist_ok=True)
        except OSError as error:
            raise WriteError(
                f"{folder}: cannot make the folder: {error.strerror}. Name one that you can write to."
            ) from None
        self.ontology.save(Path(folder, "ontology.ofn"))
        self.module.save(Path(folder, "module.ofn"))
        write_text(Path(folder, "terms.txt"), (f"{term.iri}\n" for term in sorted(self.terms | self.module.seeds)))
        lines = ["# Data" if self.loss.consequence else f"# A model of the module with {self.loss.domain} elements"]
        lines += map(str, self.loss.data)
        lines += ["# Consequence", str(self.loss.consequence)] if self.loss.consequence else []
        write_text(Path(folder, "loss.ofn"), (f"{line}\n" for line in ["Ontology(", *lines, ")"]))


@dataclass(frozen=True)
class SettingCheck:
    """True if no counterexample was found, which is no proof that there is none."""

    notion: str
    guarantees: tuple[str, ...]
    tried: int
    """How many ontologies were searched."""
    counterexample: Counterexample | None

    def __bool__(self) -> bool:
        return self.counterexample is None

    def _repr_html_(self) -> str:
        return report(check_lines(self))


def check_lines(check: SettingCheck) -> Iterator[str]:
    found = check.counterexample
    if found is None:
        claims = f"{' or '.join(check.guarantees)} guarantee" if check.guarantees else "%! lines"
        yield f"No counterexample to the {claims} of {check.notion} was found. This is no proof."
        yield f"Searched: {check.tried:,} ontologies of {DESCRIPTION}, with ∃ followed up to {_DEPTH} steps."
        return
    describe = found.ontology.describe
    declaration = DECLARATIONS.get(found.guarantee)
    broken = f"its line `%! {found.guarantee}`" if declaration else f"the {found.guarantee} guarantee"
    yield f"Counterexample: {check.notion} breaks {broken}."
    yield f"Signature: {', '.join(map(describe, sorted(found.terms)))}"
    yield "Ontology:"
    for axiom in found.ontology:
        yield f"  {describe(axiom)}   ({'in' if axiom in found.module else 'not in'} the module)"
    if declaration and found.loss.consequence:
        yield f"It differs in {describe(found.loss.consequence)} from {declaration.other}."
    else:
        yield from loss_lines(found.loss, describe)


def check_setting(
    notion: NotionSpec,
    guarantee: str | None = None,
    *,
    seed: int = 0,
    tries: int = 200,
    within: NotionSpec | None = None,
) -> SettingCheck:
    """Try a notion on small ontologies, against a guarantee or else all that its `%!` lines claim."""
    method = Method.of(notion, within)
    claimed = tuple(claim for claim in dict.fromkeys(method.notion.claims) if claim in GUARANTEES)
    guarantees = (checked_guarantee(guarantee),) if guarantee else claimed
    checks = guarantees if guarantee else (*claimed, *declared(method.notion))
    if not guarantees and method.notion.encoding.metadata.keys().isdisjoint(checks):
        raise NotionError(
            f"{method.notion.encoding.file} claims no guarantee that can be checked. Pass --guarantee, or add a line "
            f"`%! guarantee: G`, with one of {', '.join(GUARANTEES)}."
        )
    if tries < 1:
        raise DatamodError(f"{tries} tries would search nothing. Give a positive number.")
    kinds = [name.removeprefix("el-") for name in guarantees]
    with stage("trying small ontologies", tries) as progress:
        for trial in islice(trials(seed, kinds), tries):
            progress.done += 1
            if found := _first(method, trial.cases(), checks):
                return SettingCheck(method.notion.name, guarantees, progress.done, _shrunk(method, found))
    return SettingCheck(method.notion.name, guarantees, tries, None)


def module_of(method: Method, case: Specimen) -> Module:
    """The module as `extract` gives it, to which ⊤ is a term but no seed."""
    names = sorted(entities(case.axioms) | case.terms)
    declarations = [make("Declaration", name) for name in names if not is_built_in(name.iri)]
    document = Document(
        list(case.axioms), Metadata(declarations), prefixes={"": NAMESPACE}, name="a generated ontology"
    )
    request = Request(Contents([document]), method, _signature(case))
    return Module(request, request.run())


def _signature(case: Specimen) -> Signature:
    seeds = case.terms - EXTREMES
    return Signature(seeds, seeds, has_others=seeds != case.terms)


@lru_cache(maxsize=4096)
def _loss(case: Specimen, part: frozenset[Node], guarantee: str) -> Loss | None:
    """Notions that differ a little leave the same parts of the fixed trials."""
    if guarantee in FOR_EL and (calculus := calculus_for(guarantee)):
        lost = compare_goals(calculus, case.axioms, part, _signature(case), guarantee).lost
        return Loss(lost) if lost else None
    return find_loss(case.axioms, part, case.terms, guarantee, _DEPTH)


def _first(method: Method, cases: Iterable[Specimen], guarantees: tuple[str, ...]) -> Counterexample | None:
    for case in cases:
        module = module_of(method, case)
        for guarantee in guarantees:
            if loss := _breach(case, module, guarantee):
                return Counterexample(guarantee, Ontology(module._request.contents), module, loss, case.terms)
    return None


def _breach(case: Specimen, module: Module, guarantee: str) -> Loss | None:
    if guarantee in DECLARATIONS:
        differing = DECLARATIONS[guarantee].check(module._request, module._chosen)
        return Loss(module._request.contents.axioms[min(differing)]) if differing else None
    if len(module) == len(case.axioms):
        return None
    # Where the ontology lies outside the notion's profile, it is held only to what it then says of its own claims.
    cuts = {note.kind for note in module._outcome.promise.notes}
    if guarantee in module._request.method.notion.keeps and not cuts.isdisjoint((Kind.PROFILE, Kind.CALCULUS)):
        left = implied([guarantee]) & FOR_EL if Kind.PROFILE not in cuts else frozenset()
        return next(filter(None, (_loss(case, module.axioms, weaker) for weaker in strongest(left))), None)
    return _loss(case, module.axioms, guarantee)


def _shrunk(method: Method, found: Counterexample) -> Counterexample:
    while better := _first(method, _smaller(Specimen(tuple(found.ontology), found.terms)), (found.guarantee,)):
        found = better
    # The loss may hang on the order of the names, and then they stay.
    return _first(method, [plainly_named(Specimen(tuple(found.ontology), found.terms))], (found.guarantee,)) or found


def _smaller(case: Specimen) -> Iterator[Specimen]:
    """Without an axiom, without a term, or with a name outside the signature replaced by what it is included in."""
    rests = {axiom: tuple(other for other in case.axioms if other != axiom) for axiom in case.axioms}
    yield from (Specimen(rest, case.terms) for rest in rests.values())
    yield from (Specimen(case.axioms, case.terms - {term}) for term in sorted(case.terms) if len(case.terms) > 1)
    for axiom, rest in rests.items():
        match axiom:
            case ("SubClassOf", ("Class", _) as name, sup) | (
                "SubObjectPropertyOf" | "SubDataPropertyOf",
                ("ObjectProperty" | "DataProperty", _) as name,
                sup,
            ) if name not in case.terms | EXTREMES and len(rest) == 1:
                yield Specimen(renamed(rest, {name: sup}), case.terms)
