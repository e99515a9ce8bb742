"""Losses about data properties, equalities, relations and small domains. Each is proved, or else not reported."""

import pytest

from datamod._analyses.refutation import find_loss
from datamod._searches.models import has_countermodel
from tests.shorthand import axiom, ontology

ONE, TWO, PADDED = '"1"^^xsd:integer', '"2"^^xsd:integer', '"01"^^xsd:integer'
FUNCTIONAL = "FunctionalDataProperty(p)"


def loss(kept, dropped, terms, guarantee):
    source = ontology(*kept, *dropped)
    seeds = {name for name in source.signature if name.iri.rpartition("#")[2] in terms.split()}
    return find_loss(list(source), list(ontology(*kept)), seeds, guarantee, 2)


@pytest.mark.parametrize(
    ("kept", "dropped", "terms", "lost"),
    [
        (["SubDataPropertyOf(p k)"], ["SubDataPropertyOf(k q)"], "p q", "SubDataPropertyOf(p q)"),
        ([], ["DataPropertyDomain(p Bottom)"], "p", "Sub(DSome(p rdfs:Literal) Bottom)"),
        (["Sub(A DSome(p xsd:integer))"], ["DataPropertyDomain(p B)"], "A B", "Sub(A B)"),
        ([f"Sub(A DValue(p {ONE}))"], ["DataPropertyRange(p xsd:string)"], "A", "Sub(A Bottom)"),
        ([f"Sub(A DValue(p {ONE}))", f"Sub(A DValue(p {TWO}))"], [FUNCTIONAL], "A", "Sub(A Bottom)"),
        (["Sub(A DMin(2 p))"], [FUNCTIONAL], "A", "Sub(A Bottom)"),
        # These lose nothing.
        ([f"Sub(A DValue(p {ONE}))", f"Sub(A DValue(p {PADDED}))"], [FUNCTIONAL], "A", None),
        ([f"Sub(Top DValue(p {ONE}))"], [FUNCTIONAL], "p", None),
        ([], [f"Sub(DValue(p {ONE}) DValue(q {ONE}))"], "p q", None),
        ([], ["DataPropertyRange(p xsd:integer)"], "p", None),
        (["Sub(A DSome(p xsd:int))", "Sub(DSome(p xsd:integer) B)"], ["Sub(A B)"], "A B", None),
        ([f"Sub(A DValue(p {PADDED}))", f"Sub(DValue(p {ONE}) B)"], ["Sub(A B)"], "A B", None),
        (["Sub(A DMin(3 p xsd:boolean))"], ["Sub(A Bottom)"], "A", None),
    ],
)
def test_subsumptions_through_data(kept, dropped, terms, lost):
    found = loss(kept, dropped, terms, "implication")
    assert (found and found.consequence) == (lost and axiom(lost))


def test_two_values_in_the_data_show_that_a_property_is_functional():
    found = loss([], [FUNCTIONAL], "p", "fact")
    assert found.consequence == axiom("Sub(Top Bottom)")
    assert [fact.kind for fact in found.data] == ["DataPropertyAssertion"] * 2


def test_a_model_gives_values_only_where_their_ranges_are_understood():
    assert has_countermodel([axiom("Is(DSome(p xsd:integer) a)")], axiom("Is(DSome(p xsd:string) a)"), [1])
    assert not has_countermodel([axiom("Is(DSome(p xsd:integer) a)")], axiom("Is(DSome(p xsd:decimal) a)"), [1, 2])


def test_relations_are_kept_beside_subsumptions():
    case = ["Sub(A Some(r C))"], ["Sub(C B)"], "A B r"
    assert loss(*case, "implication") is None
    assert loss(*case, "relations").consequence == axiom("Sub(A Some(r B))")
    assert loss([], ["Sub(A B)"], "A B", "relations").consequence == axiom("Sub(A B)")
    assert loss([], ["Sub(A Some(r B))"], "A r", "relations") is None


def test_individuals_among_the_terms_keep_their_equalities():
    assert loss([], ["SameIndividual(a b)"], "a b", "model").consequence == axiom("SameIndividual(a b)")
    assert loss([], ["SameIndividual(a b)"], "a", "model") is None
    assert loss([], ["DifferentIndividuals(a b)"], "a b", "model").domain == 1


def test_a_small_domain_counts_only_where_the_module_allows_no_other():
    dropped = ["Sub(Max(1 r) Or(A Some(s Not(One(a)))))"]
    assert loss([], dropped, "A", "model") is None
    assert loss(["Sub(Top One(a))"], dropped, "A", "model") is not None
