"""The seeds of an extraction, and their facts."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass

from datamod._compilers.table import Facts
from datamod._owl.model import Node, entity

SEEDS = ("seed", "seed_class", "seed_role", "seed_datatype", "seed_sub", "seed_super")
SEED_PREDICATES = frozenset(f"{name}/1" for name in SEEDS)
BOUNDS = frozenset(["seed_upper/1", "seed_branch/1"])
"""Given to whole notions only. A program that is grounded for all signatures takes them to be empty."""
OTHERS = frozenset(entity(kind, "urn:datamod:other") for kind in ("Class", "ObjectProperty"))
"""Seeds that stand for the terms that the ontology lacks."""
_SEED_KINDS = {
    "Class": "seed_class",
    "ObjectProperty": "seed_role",
    "DataProperty": "seed_role",
    "Datatype": "seed_datatype",
}


@dataclass(frozen=True)
class Signature:
    """The seeds. A directed notion starts from `sub` and aims at `super`; given no direction, both are all seeds."""

    sub: frozenset[Node]
    super: frozenset[Node]
    has_others: bool = False
    """Whether the user also named ⊤, or a term that the ontology lacks. What holds of everything holds of those."""
    upper: frozenset[Node] = frozenset()
    """Where a way up the hierarchy ends."""
    branch: frozenset[Node] = frozenset()
    """Where a way down starts."""
    tops: frozenset[Node] = frozenset()
    """Which of ⊤ and the top object property the user named. They are not among the names."""

    @classmethod
    def of(cls, names: Iterable[Node]) -> "Signature":
        seeds = frozenset(names)
        return cls(seeds, seeds)

    @property
    def names(self) -> frozenset[Node]:
        names = self.sub if self.sub is self.super else self.sub | self.super
        return names | self.upper | self.branch if self.is_bounded else names

    @property
    def is_bounded(self) -> bool:
        return bool(self.upper or self.branch)

    def facts(self, number: Callable[[Node], int | None]) -> Facts:
        """The seed facts, for the seeds that have a number."""
        facts: Facts = {name: [] for name in SEEDS}
        for name in self.names:
            if (found := number(name)) is not None:
                row = (found,)
                facts["seed"].append(row)
                if name[0] in _SEED_KINDS:
                    facts[_SEED_KINDS[name[0]]].append(row)
                if name in self.sub:
                    facts["seed_sub"].append(row)
                if name in self.super:
                    facts["seed_super"].append(row)
        for predicate, bounds in (("seed_upper", self.upper), ("seed_branch", self.branch)):
            if bounds:
                facts[predicate] = [(found,) for found in map(number, bounds) if found is not None]
        for rows in facts.values():
            rows.sort()
        return facts
