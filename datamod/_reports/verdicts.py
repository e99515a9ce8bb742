"""What `verify` and `check-setting` found, in words and DL notation."""

from collections.abc import Iterator

from datamod._analyses.declarations import DECLARATIONS
from datamod._analyses.refutation import Loss
from datamod._analyses.setting_check import DEPTH, SettingCheck
from datamod._analyses.trials import DESCRIPTION
from datamod._analyses.verification import Verdict
from datamod._base.errors import counted
from datamod._library.ontology import Ontology


def render_verdict(verdict: Verdict, ontology: Ontology) -> Iterator[str]:
    if verdict.loss:
        yield f"refuted: the module breaks the {verdict.guarantee} guarantee.\n"
        yield from _loss(verdict.loss, ontology, added=verdict.added)
    elif verdict.notion:
        reason = verdict.reason or f"the module contains the {verdict.notion} module"
        yield f"proved: {reason}, so it has the {verdict.guarantee} guarantee.\n"
    else:
        yield f"unknown: {verdict.reason}\n"


def render_check(check: SettingCheck) -> Iterator[str]:
    found = check.counterexample
    if found is None:
        claims = f"{' or '.join(check.guarantees)} guarantee" if check.guarantees else "%! lines"
        yield f"No counterexample to the {claims} of {check.notion} was found. This is no proof.\n"
        yield f"Searched: {check.tried:,} ontologies of {DESCRIPTION}, chased to depth {DEPTH} at most.\n"
        return
    describe = found.ontology.describe
    declaration = DECLARATIONS.get(found.guarantee)
    broken = f"its line `%! {found.guarantee}`" if declaration else f"the {found.guarantee} guarantee"
    yield f"Counterexample: {check.notion} breaks {broken}.\n"
    yield f"Signature: {', '.join(map(describe, sorted(found.terms)))}\n"
    yield "Ontology:\n"
    for axiom in found.ontology:
        yield f"  {describe(axiom)}   ({'in' if axiom in found.module else 'not in'} the module)\n"
    if declaration and found.loss.consequence:
        yield f"It differs in {describe(found.loss.consequence)} from {declaration.other}.\n"
    else:
        yield from _loss(found.loss, found.ontology, added=False)


def _loss(loss: Loss, ontology: Ontology, *, added: bool) -> Iterator[str]:
    data = ", ".join(map(ontology.describe, loss.data))
    if loss.consequence is None:
        has, lacks = ("ontology", "module") if added else ("module", "ontology")
        facts = f"the signature has just the facts {data}" if data else "the whole signature is empty"
        yield (
            f"Lost consequence: the {lacks} has no model with {counted(loss.domain or 0, 'element')} in which "
            f"{facts}. The {has} has one.\n"
        )
        return
    if data:
        yield f"Data: {data}\n"
    text = ontology.describe(loss.consequence)
    gloss = " (inconsistency)" if text == "⊤ ⊑ ⊥" else " (∃U.C asks whether anything is a C)" * ("∃U." in text)
    yield f"{'Added' if added else 'Lost'} consequence: {text}{gloss}\n"
