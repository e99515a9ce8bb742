"""What `verify` and `check-setting` found, in words and DL notation."""

from collections.abc import Callable, Iterator
from typing import TYPE_CHECKING

from datamod._analyses.declarations import DECLARATIONS
from datamod._analyses.refutation import Loss
from datamod._analyses.trials import DESCRIPTION
from datamod._base.errors import counted
from datamod._owl.model import Node

if TYPE_CHECKING:
    from datamod._analyses.setting_check import SettingCheck
    from datamod._analyses.verification import Verdict

Describe = Callable[[Node], str]


def verdict_lines(verdict: "Verdict", describe: Describe) -> Iterator[str]:
    if verdict.loss:
        yield f"refuted: the module breaks the {verdict.guarantee} guarantee."
        yield from _loss(verdict.loss, describe, added=verdict.added)
    elif verdict.notion:
        reason = verdict.reason or f"the module contains the {verdict.notion} module"
        yield f"proved: {reason}, so it has the {verdict.guarantee} guarantee."
    else:
        yield f"unknown: {verdict.reason}"


def check_lines(check: "SettingCheck", depth: int) -> Iterator[str]:
    found = check.counterexample
    if found is None:
        claims = f"{' or '.join(check.guarantees)} guarantee" if check.guarantees else "%! lines"
        yield f"No counterexample to the {claims} of {check.notion} was found. This is no proof."
        yield f"Searched: {check.tried:,} ontologies of {DESCRIPTION}, chased to depth {depth} at most."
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
        yield from _loss(found.loss, describe, added=False)


def _loss(loss: Loss, describe: Describe, *, added: bool) -> Iterator[str]:
    data = ", ".join(map(describe, loss.data))
    if loss.consequence is None:
        has, lacks = ("ontology", "module") if added else ("module", "ontology")
        facts = f"the signature has just the facts {data}" if data else "the whole signature is empty"
        yield (
            f"Lost consequence: the {lacks} has no model with {counted(loss.domain or 0, 'element')} in which "
            f"{facts}. The {has} has one."
        )
        return
    if data:
        yield f"Data: {data}"
    text = describe(loss.consequence)
    gloss = " (inconsistency)" if text == "⊤ ⊑ ⊥" else " (∃U.C asks whether anything is a C)" * ("∃U." in text)
    yield f"{'Added' if added else 'Lost'} consequence: {text}{gloss}"
