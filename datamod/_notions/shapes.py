"""Finding the axioms that some seeds can reach, without compiling the others.

Axioms that differ only in their names have one shape. Whether a notion's rules can come to use an axiom depends on its
shape and on which of its classes have been touched, so that is asked once for each such pair.
"""

from array import array
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import cache
from itertools import product
from typing import Any

from datamod._base.collector import collector_paused
from datamod._compilers.inclusions import EXTREMES
from datamod._notions.languages import Scope
from datamod._notions.workspace import Workspace
from datamod._owl.grammar import LEAVES
from datamod._owl.model import NOTHING, THING, Node, entity

Mask = int
"""A bit for each name of a shape, in the order in which they come. Only those of classes are ever set."""
Judge = Callable[[int, Mask], Mask | None]
"""For a shape and its touched classes: those that its axiom touches in turn, or None if it cannot be used yet."""
Sample = tuple[Node, dict[Node, Mask]]
"""An axiom of some shape that shares no name with another sample, and the bit of each of its classes."""

_RENAMED = ("Class", "ObjectProperty", "DataProperty", "NamedIndividual", "AnonymousIndividual")
_A, _B = entity("Class", "a"), entity("Class", "b")
_PLAIN = [Node(("SubClassOf", *sides)) for sides in ((_A, _B), *product((_A, THING, NOTHING), repeat=2))]
"""The shapes of an inclusion between two named classes. Most of a large ontology has one of these."""


class Shapes:
    def __init__(self, workspace: Workspace) -> None:
        self._workspace = workspace
        self._axioms = workspace.axioms
        self._numbers: dict[Any, int] = {}
        self.samples: list[Sample] = []
        for axiom in _PLAIN:
            self._shape(axiom)
        self._others = {
            number: self._shape(axiom)
            for number, axiom in enumerate(self._axioms)
            if axiom[0] != "SubClassOf" or axiom[1][0] != "Class" or axiom[2][0] != "Class"
        }

    @classmethod
    def of(cls, workspace: Workspace) -> "Shapes":
        with collector_paused():
            return workspace.cached("shapes of axioms", lambda: cls(workspace))

    def _shape(self, axiom: Node) -> tuple[int, tuple[Node, ...]]:
        names: dict[Node, int] = {}
        outline = _outline(axiom, names)
        if (shape := self._numbers.get(outline)) is None:
            shape = self._numbers[outline] = len(self.samples)
            fresh = {name: Node((name[0], f"urn:datamod:{shape}:{at}")) for name, at in names.items()}
            bits = {fresh[name]: 1 << at for name, at in names.items() if name[0] == "Class"}
            self.samples.append((_renamed(axiom, fresh), bits))
        return shape, tuple(names)

    def _plain_by(self, side: int) -> tuple[dict[str, int], Sequence[int]]:
        """The plain inclusions by the class on one side, as the first of each class and then a next one for each."""
        first: dict[str, int] = {}
        after, others = array("i", [-1]) * len(self._axioms), self._others
        for number, axiom in enumerate(self._axioms):
            if number not in others and (head := first.setdefault(axiom[side][1], number)) != number:
                after[number], after[head] = after[head], number
        return first, after

    def _waits_on(self, side: int, judge: Judge) -> bool:
        """Whether a plain inclusion is of no use until its class on that side is touched."""
        return all(
            axiom[side] not in bits or judge(shape, sum(bits.values()) - bits[axiom[side]]) is None
            for shape, (axiom, bits) in enumerate(self.samples[: len(_PLAIN)])
        )

    def reached(self, judge: Judge, seeds: Iterable[Node], among: Scope) -> frozenset[int] | None:
        """The axioms that may be used, or None if the judge does not let most be passed over."""
        judge = cache(judge)
        # With no class left untouched but the one at a bit, an axiom that cannot be used need only watch that one.
        needs = [
            next((bit for bit in bits.values() if judge(shape, sum(bits.values()) - bit) is None), 0)
            for shape, (_, bits) in enumerate(self.samples)
        ]
        if (side := next((side for side in (1, 2) if self._waits_on(side, judge)), None)) is None:
            return None
        first, after = self._workspace.cached(("plain inclusions", side), lambda: self._plain_by(side))
        watching: dict[str, list[int]] = defaultdict(list)
        touched = {THING.iri, NOTHING.iri, *(seed.iri for seed in seeds)}
        pending: list[int] = []
        for number, (shape, names) in self._others.items():
            if needs[shape]:
                watching[names[needs[shape].bit_length() - 1][1]].append(number)
            else:
                pending.append(number)

        def woken(iri: str) -> Iterator[int]:
            yield from watching.pop(iri, ())
            number = first.get(iri, -1)
            while number >= 0:
                yield number
                number = after[number]

        pending += (number for iri in touched for number in woken(iri))
        reached, met = set[int](), set[int]()
        for number in pending:
            if among is not None and number not in among:
                continue
            shape, names = self._others.get(number) or self._shape(self._axioms[number])
            classes = [(1 << at, name[1]) for at, name in enumerate(names) if name[0] == "Class"]
            untouched = [(bit, iri) for bit, iri in classes if iri not in touched]
            for _, iri in () if number in met else untouched:
                watching[iri].append(number)
            met.add(number)
            if (spread := judge(shape, sum(bit for bit, iri in classes if iri in touched))) is not None:
                reached.add(number)
                for iri in (iri for bit, iri in untouched if spread & bit):
                    touched.add(iri)
                    pending += woken(iri)
        return frozenset(reached)

    def names_in(self, among: Scope) -> set[Node]:
        """The properties and individuals of some axioms."""
        inside = (names for number, (_, names) in self._others.items() if among is None or number in among)
        return {name for names in inside for name in names if name[0] != "Class"}

    def used(self, classes: set[Node]) -> set[Node]:
        """Those of the classes that some axiom has."""
        found = classes.intersection(name for _, names in self._others.values() for name in names) if classes else set()
        if iris := {name[1] for name in classes - found}:
            plain = (axiom for number, axiom in enumerate(self._axioms) if number not in self._others)
            found |= {side for axiom in plain if axiom[2][1] in iris or axiom[1][1] in iris for side in axiom[1:]}
        return found & classes


def _outline(node: Any, names: dict[Any, int]) -> Any:
    """With each name's kind and serial number in its place. This runs for most axioms that are not plain."""
    outline = []
    for part in node:
        if isinstance(part, tuple) and part:
            is_name = part[0] in _RENAMED and part not in EXTREMES
            part = (part[0], names.setdefault(part, len(names))) if is_name else _outline(part, names)
        outline.append(part)
    return tuple(outline)


def _renamed(node: Any, names: dict[Node, Node]) -> Any:
    """Unlike `substitute`, it keeps the order of operands, on which their nesting in pairs depends."""
    if type(node) is Node and node[0] in LEAVES:
        return names.get(node, node)
    return type(node)([_renamed(part, names) if isinstance(part, tuple) else part for part in node])
