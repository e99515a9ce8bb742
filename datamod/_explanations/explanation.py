"""Why an axiom is in a module: a shallowest derivation of its `module/1` fact, in words."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cache, cached_property

from datamod._base.errors import DatamodError, counted
from datamod._explanations.axiom_search import matching
from datamod._explanations.wording import Wording, split_fact
from datamod._extraction.contents import Contents
from datamod._extraction.request import Request
from datamod._hypergraph.derivations import Derivation
from datamod._notions.notion import Run
from datamod._owl.model import Node


class Explanation(str):
    """The text of a derivation, which knows the axioms that it uses."""

    axioms: frozenset[Node]

    def __repr__(self) -> str:
        return str(self)


class Explainer:
    def __init__(self, request: Request, chosen: frozenset[int]) -> None:
        self._request = request
        self._chosen = chosen
        self._contents = request.contents

    @cached_property
    def _proofs(self) -> list["_Proofs"]:
        request = self._request
        job, notion = request.job(), request.method.notion
        own = self._chosen if request.among is None else self._chosen & request.among
        # The module itself is much less to ground, and most notions derive all of it from itself.
        if notion.is_monotone:
            inside = [_Proofs(run, self._contents) for run in notion.runs(job, own)]
            if all(proofs.derives(f"module({number})") for proofs in inside for number in own):
                return inside
        return [_Proofs(run, self._contents) for run in notion.runs(job, request.scope(job))]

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
        axiom = self._contents.axioms[number]
        lines = [f"{self._contents.describe(axiom)} is in the {self._request.method.notion.name} module:"]
        used = {number}
        for proofs in self._proofs:
            steps = proofs.lines(f"module({number})", used)
            if steps and len(self._proofs) > 1:
                lines.append(f"  by {proofs.name}:")
            lines += [f"{'  ' * min(len(self._proofs), 2)}{step}" for step in steps]
        if len(lines) == 1:
            lines.append("  no rule derives it; it was added as an assertion about one of the module's individuals")
        explanation = Explanation("\n".join(lines))
        explanation.axioms = frozenset(self._contents.axioms[n] for n in used)
        return explanation


@dataclass
class _Inference:
    """How one worded fact follows from others, with the encoding's helper facts between them left out."""

    premises: list[str] = field(default_factory=list)
    units: set[int] = field(default_factory=set)
    from_seed: bool = False
    towards: str | None = None
    """For a fact found by tracing: the next one on the way to the relevant fact."""


class _Proofs:
    """The shallowest derivation of each fact of one run."""

    def __init__(self, run: Run, contents: Contents) -> None:
        self.name = run.name
        self._run = run
        self._contents = contents
        found = run.derivations()
        self._inputs = set(found.inputs)
        self._first: dict[str, Derivation] = {}
        for rule in found.rules:
            self._first.setdefault(rule.conclusion, rule)
        self._trivial: set[str] = set()
        """What a calculus derives from no axiom at all, such as A ⊑ A."""
        for fact, rule in self._first.items() if run.proofs else ():
            if not rule.units and self._trivial.issuperset(rule.premises):
                self._trivial.add(fact)
        self._wording = Wording(run, contents)

    def derives(self, fact: str) -> bool:
        return fact in self._first

    def _inference(self, fact: str) -> _Inference:
        inference = _Inference()
        queue, seen = [fact], {fact}
        for current in queue:
            rule = self._first[current]
            inference.units |= rule.units
            for premise in sorted(set(rule.premises) - seen - self._trivial):
                seen.add(premise)
                if premise in self._inputs:
                    inference.from_seed = True
                elif self._wording.is_traced(premise):
                    inference.towards = inference.towards or premise
                elif premise.partition("(")[0] in self._run.verbatim or self._wording.has_phrase(premise):
                    inference.premises.append(premise)
                else:
                    queue.append(premise)
        return inference

    def _steps(self, goal: str) -> Iterator[tuple[str, _Inference]]:
        """The facts of the derivation, each after its premises. Facts with the same wording are one."""
        say = self._wording.say
        shown: set[str] = set()

        def derive(facts: list[str]) -> Iterator[tuple[str, _Inference]]:
            pending: list[tuple[str, _Inference | None]] = [(fact, None) for fact in reversed(facts)]
            while pending:
                fact, inference = pending.pop()
                if say(fact) in shown:
                    continue
                if inference is None:
                    inference = self._inference(fact)
                    pending += [(fact, inference), *((premise, None) for premise in reversed(inference.premises))]
                else:
                    shown.add(say(fact))
                    yield fact, inference

        inference = self._inference(goal)
        if inference.towards is None:
            yield from derive([goal])
        # Tracing went from the relevant fact to the axiom. Read back, it is a proof that runs through the axiom.
        previous: list[str] = []
        while (fact := inference.towards) is not None:
            yield from derive(inference.premises)
            if inference.units or say(fact) not in shown:
                shown.add(say(fact))
                yield fact, _Inference([*previous, *inference.premises], inference.units)
            previous, inference = [fact], self._inference(fact)

    def lines(self, goal: str, used: set[int]) -> list[str]:
        """The numbered lines of the derivation. The axioms that they cite are added to `used`."""
        if goal not in self._first:
            return []
        contents = self._contents
        say = Wording(self._run, contents).say  # a new one, to number the constants in order of appearance
        describe = cache(lambda number: contents.describe(contents.axioms[number]))
        numbers: dict[str, int] = {}
        lines: list[str] = []
        unfounded, ending = ("always", "a goal") if self._run.proofs else ("whatever the seeds are", "a relevant fact")
        for fact, inference in self._steps(goal):
            cited = sorted({numbers[say(premise)] for premise in inference.premises})
            reasons = [f"from {', '.join(map(str, cited))}"] if cited else ["from the seeds"] * inference.from_seed
            axioms = self._run.language.axioms_of(frozenset(inference.units))
            used.update(axioms)
            stated = {int(split_fact(f)[1][0]) for f in (fact, *inference.premises) if f.startswith("module(")}
            if others := list(map(describe, sorted(axioms - stated))):
                reasons.append(f"by {' and '.join(others)}")
            numbers[say(fact)] = len(lines) + 1
            lines.append(f"{len(lines) + 1}. {say(fact)}, {' '.join(reasons) or unfounded}")
        if self._inference(goal).towards:
            lines[-1] += f", {ending}"
        return lines
