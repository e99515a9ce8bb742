"""Answering questions with HermiT. This runs in the reasoner's own process.

Every question becomes one between two class names. HermiT's usual interface would then classify the whole ontology, so
its tableau is asked directly: one model of a class rules out all superclasses but those of its instance, and those that
the instance got without a choice are certain (Glimm et al. 2012, A novel approach to ontology classification).
"""

import re
from collections.abc import Collection, Iterator, Mapping, Sequence, Set
from contextlib import closing
from functools import cache

from datamod._base.errors import counted
from datamod._base.progress import stage
from datamod._compilers.inclusions import BOTTOMS, TOPS, some
from datamod._owl.model import NOTHING, Node, entity, make
from datamod._reasoner.chains import without_chains
from datamod._reasoner.java import java_class, translation
from datamod._reasoner.refusals import RefusalError
from datamod._reasoner.restrictions import check_restrictions
from datamod._reasoner.subsets import least
from datamod._reasoner.tableaux import Tableaux

Subsumption = tuple[Node, Node]
"""Two classes, or two properties of one kind. With owl:Nothing on the right, a property is empty too."""
Questions = Mapping[Node, Collection[Node]]
"""For each class or property, what it may lie below."""

_MARK = entity("Class", " mark")


def title(axioms: Collection[Node]) -> str:
    return f"asking HermiT about {counted(len(axioms), 'axiom')}"


def entailed(axioms: Sequence[Node], questions: Questions, stop_early: bool) -> set[Subsumption]:
    check_restrictions(axioms)
    found: set[Subsumption] = set()
    with stage(title(axioms), len(questions), remedy="use a notion that needs no reasoner") as progress:
        if translation().is_full:
            translation.cache_clear()
        try:
            for sub, above in _answers(axioms, questions, stop_early):
                found |= {(sub, sup) for sup in above}
                progress.done += 1
                if stop_early and not above.issuperset(questions[sub]):
                    break
        except java_class("java.lang.OutOfMemoryError"):
            raise MemoryError from None
        except _failures() as error:
            raise _refusal(axioms, error) from None
    return found


def _answers(axioms: Sequence[Node], questions: Questions, stop_early: bool) -> Iterator[tuple[Node, set[Node]]]:
    """Classes and properties are asked about apart, so that the definitions for the ones do not slow the others."""
    for kind in dict.fromkeys(sub.kind for sub in questions):
        reduction = _Reduction()
        tests = {sub: reduction.tests(sub, frozenset(sups)) for sub, sups in questions.items() if sub.kind == kind}
        with closing(Tableaux(without_chains([*axioms, *reduction.definitions]))) as tableaux:
            for sub, own in tests.items():
                above = {sup for sup in (sub, *TOPS) if sup in questions[sub]}
                for class_, names in own:
                    found = _superclasses(tableaux, class_, names.keys(), stop_early)
                    above.update(*map(names.__getitem__, found))
                yield sub, above


def _superclasses(tableaux: Tableaux, class_: Node, candidates: Set[Node], stop_early: bool) -> Set[Node]:
    possible, certain = candidates, set[Node]()
    if len(candidates) > 1:
        if (instance := tableaux.instance(class_, NOTHING, candidates)) is None:
            return candidates
        possible, certain = instance
    while possible != certain and not (stop_early and possible != candidates):
        doubted = min(possible - certain)
        instance = tableaux.instance(class_, doubted, possible - certain - {doubted})
        if instance is None:
            certain.add(doubted)
        else:
            possible = certain | instance[0]
    return certain


class _Reduction:
    """Questions as ones between class names, which its definitions introduce."""

    def __init__(self) -> None:
        self.definitions: dict[Node, None] = {}
        self._names = cache(self._names_for)  # thousands of classes may have the same candidates

    def tests(self, sub: Node, sups: frozenset[Node]) -> list[tuple[Node, dict[Node, list[Node]]]]:
        """Class names, each with those that it lies below just if `sub` lies below what they stand for."""
        if sub.kind != "DataProperty":
            return [(self._named(sub, is_sub=True), self._names(sups))]
        tests = []
        for sup in sorted(sups.difference(TOPS, [sub])):
            # P ⊑ Q just if a fresh property below P that is disjoint from Q must be empty.
            rest = entity("DataProperty", f" {sub} {sup}")
            self.definitions[make("SubDataPropertyOf", rest, sub)] = None
            if sup not in BOTTOMS:
                self.definitions[make("DisjointDataProperties", [rest, sup])] = None
            tests.append((self._named(some(rest), is_sub=True), {NOTHING: [sup]}))
        return tests

    def _names_for(self, sups: frozenset[Node]) -> dict[Node, list[Node]]:
        names: dict[Node, list[Node]] = {}
        for sup in sorted(sups.difference(TOPS)):
            names.setdefault(NOTHING if sup in BOTTOMS else self._named(sup, is_sub=False), []).append(sup)
        return names

    def _named(self, side: Node, *, is_sub: bool) -> Node:
        if side.kind == "Class":
            return side
        class_ = some(side, _MARK) if side.kind == "ObjectProperty" else side  # R ⊑ S just if ∃R.M ⊑ ∃S.M for a fresh M
        name = entity("Class", f" {is_sub} {class_}")
        self.definitions[make("SubClassOf", name, class_) if is_sub else make("SubClassOf", class_, name)] = None
        return name


def _refusal(axioms: Sequence[Node], error: Exception) -> RefusalError:
    """HermiT's errors name no axiom, so this looks for the fewest that it cannot read."""
    definitions = [axiom for axiom in axioms if axiom.kind == "DatatypeDefinition"]

    def fault(part: Sequence[Node]) -> str:
        try:
            Tableaux([*part, *definitions]).close()
        except _failures() as refusal:
            return _reason(refusal)
        return ""

    if not fault(axioms):
        return RefusalError("HermiT failed on {}: {}", counted(len(axioms), "axiom"), _reason(error))
    culprits = least(sorted(axioms), lambda part: bool(fault(part))) or definitions
    return RefusalError(f"HermiT cannot read {' with '.join(['{}'] * len(culprits))}: {{}}", *culprits, fault(culprits))


def _failures() -> tuple[type[Exception], ...]:
    """Python's own are for a number or a character that Java cannot hold."""
    return java_class("java.lang.Throwable"), OverflowError, UnicodeError


def _reason(error: Exception) -> str:
    """Java's message, without the parts that are spelled with numbers for names."""
    text = re.sub(r"^[\w.]+: (Error: )?", "", " ".join(str(error).split()))
    return re.sub(r" \S*urn:datamod:.*urn:datamod:\S*| \S*urn:datamod:\S*", "", text).rstrip(".! ")
