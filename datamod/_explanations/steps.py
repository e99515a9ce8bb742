"""The derivations of a run as steps between worded facts, without the encoding's helper facts."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from functools import cache
from typing import NamedTuple

from datamod._explanations.wording import Wording, split_fact
from datamod._extraction.contents import Contents
from datamod._hypergraph.derivations import Derivations, Reasons
from datamod._notions.notion import Run


class Step(NamedTuple):
    """A fact and how it follows, in words. Steps are numbered from 1."""

    fact: str
    premises: tuple[int, ...]
    axioms: tuple[str, ...]
    from_seeds: bool
    states: str
    """The axiom, if the fact says that one is in the module."""
    unfounded: str
    """What to say if it has no reason."""
    ending: str
    """What the fact is, if a proof ends in it."""

    @property
    def reason(self) -> str:
        """What follows the fact, up to the axioms."""
        cited = ", ".join(map(str, self.premises)) or "the seeds" * self.from_seeds
        return " ".join([f"from {cited}"] * bool(cited) + ["by "] * bool(self.axioms)) or self.unfounded

    @property
    def is_stated(self) -> bool:
        """Whether the fact only repeats an axiom."""
        return not self.premises and self.axioms == (self.fact,)

    def __str__(self) -> str:
        reason = " (stated)" if self.is_stated else f", {self.reason}{' and '.join(self.axioms)}"
        return self.fact + reason + f", {self.ending}" * bool(self.ending)


@dataclass
class _Inference:
    """How one worded fact follows from others, with the encoding's helper facts between them left out."""

    premises: list[str] = field(default_factory=list)
    units: set[int] = field(default_factory=set)
    from_seed: bool = False
    towards: str | None = None
    """For a fact found by tracing: the next one on the way to the relevant fact."""
    is_last: bool = False


class Prover:
    """One derivation of each fact of one run."""

    def __init__(self, run: Run, contents: Contents, found: Reasons) -> None:
        self.name = run.name
        self.run = run
        self._contents = contents
        self._inputs = set(found.inputs)
        self._reason = found.reason
        self._given, rules = (found.given, found.rules) if isinstance(found, Derivations) else (frozenset(), [])
        self._wording = Wording(run, contents)
        sides = {fact: self._wording.say(fact).partition(" ⊑ ") for fact in self._given}
        self._trivial = {fact for fact, (sub, _, sup) in sides.items() if sup in (sub, "⊤")}
        """What a calculus derives from no axiom at all, such as A ⊑ A."""
        for rule in rules if run.proofs else ():
            if rule is found.reason(rule.conclusion) and not rule.units and self._trivial.issuperset(rule.premises):
                self._trivial.add(rule.conclusion)
        self._inference = cache(self._infer)

    def derives(self, fact: str) -> bool:
        return self._reason(fact) is not None

    def _infer(self, fact: str) -> _Inference:
        inference = _Inference()
        queue, seen = [fact], {fact}
        for current in queue:
            rule = self._reason(current)
            assert rule is not None
            inference.units |= rule.units
            for premise in sorted(set(rule.premises) - seen - self._trivial):
                seen.add(premise)
                if premise in self._inputs:
                    inference.from_seed = True
                elif self._wording.is_traced(premise):
                    inference.towards = inference.towards or premise
                elif premise.partition("(")[0] in self.run.verbatim or self._wording.has_phrase(premise):
                    inference.premises.append(premise)
                else:
                    queue.append(premise)
        return inference

    def _walk(self, goals: list[str]) -> Iterator[tuple[str, _Inference]]:
        """The facts of the derivations, each after its premises. Facts with the same wording are one."""
        say = self._wording.say
        shown: set[str] = set()
        walked: set[str] = set()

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

        for goal in goals:
            inference = self._inference(goal)
            if inference.towards is None:
                yield from derive([goal])
            # Tracing went from the relevant fact to the axiom. Read back, it is a proof that runs through the axiom.
            previous: list[str] = []
            while (fact := inference.towards) is not None:
                yield from derive(inference.premises)
                following = self._inference(fact)
                if inference.units or say(fact) not in shown or len(goals) > 1:
                    shown.add(say(fact))
                    premises = [*previous, *inference.premises]
                    yield fact, _Inference(premises, inference.units, is_last=following.towards is None)
                if fact in walked:
                    break
                walked.add(fact)
                previous, inference = [fact], following

    def steps(self, numbers: Iterable[int], used: set[int], wording: Wording | None = None) -> list[Step]:
        """The derivations of these axioms, which share their common steps. The axioms cited are added to `used`."""
        goals = [goal for number in numbers if self.derives(goal := f"module({number})")]
        contents = self._contents
        say = (wording or Wording(self.run, contents)).say  # a new one numbers the constants in order of appearance
        describe = cache(lambda number: contents.describe(contents.axioms[number]))
        positions: dict[str, int] = {}
        steps: list[Step] = []
        unfounded, ending = ("always", "a goal") if self.run.proofs else ("whatever the seeds are", "a relevant fact")
        for fact, inference in self._walk(goals):
            cited = tuple(sorted({positions[say(premise)] for premise in inference.premises}))
            axioms = self.run.language.axioms_of(frozenset(inference.units))
            used.update(axioms)
            stated = {f: int(split_fact(f)[1][0]) for f in (fact, *inference.premises) if f.startswith("module(")}
            others = tuple(map(describe, sorted(axioms.difference(stated.values()))))
            states = describe(stated[fact]) if fact in stated else ""
            positions[say(fact)] = len(steps) + 1
            source = "given by the importer" if fact in self._given else unfounded
            steps.append(
                Step(say(fact), cited, others, inference.from_seed, states, source, ending * inference.is_last)
            )
        if len(goals) == 1 and self._inference(goals[0]).towards:
            steps[-1] = steps[-1]._replace(ending=ending)
        return steps
