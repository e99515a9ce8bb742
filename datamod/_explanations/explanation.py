"""Why an axiom is in a module: a derivation of its `module/1` fact, in words."""

from collections.abc import Iterator
from functools import cached_property
from typing import NamedTuple

from datamod._base.display import card, items, line, marked, markup, quiet
from datamod._base.errors import DatamodError, counted, listing
from datamod._explanations.axiom_search import matching
from datamod._explanations.steps import Prover, Step
from datamod._explanations.wording import Wording
from datamod._extraction.request import Outcome, Request
from datamod._hypergraph.proofs import Fact, fact_text
from datamod._notions.loading import minimal_with
from datamod._notions.minimal import MinimalNotion
from datamod._notions.notion import Justifier, Run
from datamod._owl.model import Node

UNDERIVED = "no rule derives it; it was added as an assertion about one of the module's individuals"

_MOST_STEPS = 60
_MOST_AXIOMS = 5


class Account(NamedTuple):
    """All that an explanation says, as plain data."""

    axiom: str
    notion: str
    source: str
    proofs: list[tuple[str, list[Step]]]
    """One without a name, or one for each member of an alternation."""
    purpose: str = ""
    """What an importer needs it for."""

    def lines(self) -> Iterator[str]:
        yield f"{self.axiom} is in the {self.notion} module:"
        yield from [f"  {self.purpose}"] * bool(self.purpose)
        for name, steps in self.proofs:
            if name:
                yield f"  by {name}:"
            yield from (f"{'    ' if name else '  '}{number}. {step}" for number, step in enumerate(steps, 1))
        if not self.proofs:
            yield f"  {UNDERIVED}"

    def html(self) -> str:
        def row(step: Step) -> str:
            if step.is_stated:
                return markup(marked(step.fact), quiet(str(step).removeprefix(step.fact)))
            axioms = [p for axiom in step.axioms[:_MOST_AXIOMS] for p in (quiet(" and "), marked(axiom))][1:]
            rest = " and more" * (len(step.axioms) > _MOST_AXIOMS) + f", {step.ending}" * bool(step.ending)
            return markup(
                marked(step.fact) if step.states else step.fact, quiet(", ", step.reason), *axioms, quiet(rest)
            )

        body = (
            markup(line(quiet(f"by {name}:")) if name else "", items(map(row, steps), len(steps), _MOST_STEPS, "ol"))
            for name, steps in self.proofs
        )
        return card(
            self.axiom,
            f"is in the {self.notion} module",
            line(self.purpose) * bool(self.purpose),
            *body,
            "" if self.proofs else UNDERIVED,
        )


class Explanation(str):
    """The text of a derivation, which knows the axioms that it uses."""

    axioms: frozenset[Node]
    _account: Account

    def __repr__(self) -> str:
        return str(self)

    def _repr_html_(self) -> str:
        return self._account.html()


class Explainer:
    def __init__(self, request: Request, outcome: Outcome) -> None:
        self._request = request
        self._outcome = outcome
        self._chosen = outcome.chosen
        self._contents = request.contents

    @cached_property
    def _justifier(self) -> Justifier | None:
        request = self._request
        own = self._chosen if request.among is None else self._chosen & request.among
        return request.method.notion.justifier(request.job(), own)

    @cached_property
    def _provers(self) -> list[Prover]:
        request = self._request
        job, notion, scope = request.job(), request.method.notion, self._outcome.scope
        job.merged = self._outcome.merged
        if searched := notion.searched(job, scope):
            return [Prover(searched[0], self._contents, searched[1])]
        own = self._chosen if request.among is None else self._chosen & request.among
        # The module itself is much less to ground, and most notions derive all of it from itself.
        if notion.is_monotone:
            inside = [Prover(run, self._contents, run.derivations()) for run in notion.runs_inside(job, own)]
            if all(prover.derives(f"module({number})") for prover in inside for number in own):
                return inside
        return [Prover(run, self._contents, run.derivations()) for run in notion.runs(job, scope)]

    @cached_property
    def _subsumptions(self) -> Run:
        """The proofs of the importer's most specific subsumptions from the module."""
        if type(self._request.method.notion) is MinimalNotion:
            return self._provers[0].run
        return minimal_with("el-classification").runs_inside(self._request.job(), self._chosen)[0]

    def _purpose(self, number: int) -> str:
        run = self._subsumptions
        assert run.proofs is not None
        say, theirs = Wording(run, self._contents).say, self._request.source.entities

        def rank(goal: Fact) -> tuple[int, str]:
            """Those among the importer's own terms come first."""
            return sum((node := run.table.get(term)) is None or node[1] in theirs for term in goal[1:]), say(
                fact_text(goal)
            )

        goals = [text for _, text in sorted(map(rank, run.proofs().resting_on(number)))]
        if not goals:
            return "No EL subsumption of the importer would be lost without it alone."
        return f"Without it, the importer would lose {listing(goals, '; ', 3)}."

    def find(self, axiom: Node | str) -> list[int]:
        """The axioms of the module that are meant."""
        contents = self._contents
        found = matching(contents, axiom, sorted(self._chosen))
        if found:
            return found
        if elsewhere := matching(contents, axiom, range(len(contents.axioms))):
            raise DatamodError(
                f"{contents.describe(contents.axioms[elsewhere[0]])} is not in the {self._request.method.notion.name} "
                "module, so nothing derives it. Name an axiom of the module."
            )
        raise DatamodError(
            f"{contents.name} has no axiom like {str(axiom)!r}. Give one in functional syntax or DL notation, or "
            "some of the names in it."
        )

    def why(self, axiom: Node | str) -> Explanation:
        number, *others = self.find(axiom)
        if others:
            examples = "; ".join(self._contents.describe(self._contents.axioms[n]) for n in [number, *others][:4])
            raise DatamodError(
                f"{axiom!r} fits {counted(len(others) + 1, 'axiom')}, such as {examples}. Give more of it."
            )
        return self.explain(number)

    def explain(self, number: int) -> Explanation:
        contents, used, has_importer = self._contents, {number}, bool(self._request.given)
        if self._justifier and (found := self._justifier(number)):
            used |= found[1]
            texts = sorted(contents.describe(contents.axioms[n]) for n in used)
            steps = [Step(text, (), (text,), False, "", "", "") for text in texts]
            cited = tuple(range(1, len(steps) + 1))
            proofs = [
                ("", [*steps, Step(contents.describe(found[0]), cited, (), False, "", "", "a goal that needs it")])
            ]
            purpose = f"Without it, the importer would lose {contents.describe(found[0])}." * has_importer
        else:
            provers, purpose = self._provers, self._purpose(number) if has_importer else ""
            proofs = [(prover.name * (len(provers) > 1), prover.steps([number], used)) for prover in provers]
        notion, derived = self._request.method.notion.name, [proof for proof in proofs if proof[1]]
        account = Account(contents.describe(contents.axioms[number]), notion, contents.name, derived, purpose)
        explanation = Explanation("\n".join(account.lines()))
        explanation.axioms = frozenset(contents.axioms[n] for n in used)
        explanation._account = account
        return explanation
