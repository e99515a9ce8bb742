import pytest

from datamod._reasoner.interface import Reasoner, grouped

CASES = ["Sub(A Or(C D))", "Sub(C B)", "Sub(D B)"]
"""A ⊑ B follows, but not in EL."""

_HOLES = 14
PIGEONS = [
    f"Sub(A Or(B And({' '.join(f'P{pigeon}' for pigeon in range(_HOLES + 1))})))",
    *(f"Sub(P{p} Or({' '.join(f'P{p}H{hole}' for hole in range(_HOLES))}))" for p in range(_HOLES + 1)),
    *(f"Disjoint({' '.join(f'P{p}H{hole}' for p in range(_HOLES + 1))})" for hole in range(_HOLES)),
]
"""A ⊑ B follows by the pigeonhole principle, which takes a tableau years and next to no memory."""


def entails(axioms, goals):
    return Reasoner().entailed(axioms, grouped(goals), stop_early=True).issuperset(goals)


def never_asked(monkeypatch):
    monkeypatch.setattr(Reasoner, "entailed", lambda *_, **__: pytest.fail("the reasoner was asked"))
