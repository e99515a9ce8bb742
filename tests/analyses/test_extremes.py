"""The deepest, widest and emptiest ontologies that the readers accept go through every stage."""

import pytest

import datamod
from datamod._owl.model import MAX_DEPTH
from tests.shorthand import extract, ontology

DEPTH = MAX_DEPTH - 4
WIDE = " ".join(f"C{number}" for number in range(400))
ONTOLOGIES = {
    "existentials": ["Eq(A " + "Some(r " * DEPTH + "B" + ")" * DEPTH + ")"],
    "universals": ["Eq(A " + "Only(r " * DEPTH + "B" + ")" * DEPTH + ")"],
    "exact cardinalities": ["Eq(A " + "Exactly(1 r " * DEPTH + "B" + ")" * DEPTH + ")"],
    "connectives": ["Eq(A " + "And(C Or(D Not(" * (DEPTH // 3) + "B" + ")))" * (DEPTH // 3) + ")"],
    "wide": [f"Eq(A And({WIDE}))", f"Sub(B Or({WIDE}))", f"Disjoint({WIDE})"],
    "large numbers": ["Sub(A Min(99999999999 r B))", "Sub(B Max(99999999999 r))"],
    "empty": [],
}


@pytest.mark.slow
@pytest.mark.parametrize("name", ONTOLOGIES)
def test_every_stage_copes(name):
    source = ontology(*ONTOLOGIES[name])
    for notion in ("star", "model", "semantic-star", "b-hyperpath", "reach-up", "star"):
        module = extract(source, "A B", notion)
        assert module <= source.axioms
        assert all(module.why(axiom).startswith(source.describe(axiom)) for axiom in module)
    assert len(datamod.normalise(source).sources) >= len(source)
    assert sum(len(atom.axioms) for atom in datamod.decompose(source).atoms) == len(source)
