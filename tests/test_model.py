import copy
import pickle

import pytest

from datamod._owl.grammar import PARTS
from datamod._owl.model import Node, annotated, entity, literal, make
from tests.shorthand import NAMESPACE, axiom, extract, ontology, positions

X, Y = "ClassAtom(A ?x)", "ObjectPropertyAtom(r ?x ?y)"


@pytest.mark.parametrize(
    ("one", "other"),
    [
        ("Sub(And(A B) Or(C D))", "Sub(And(B A B) Or(D C))"),
        ("Disjoint(A B C)", "Disjoint(C A B)"),
        ("Sub(A Min(2 r))", "Sub(A Min(2 r Top))"),
        ('DataPropertyAssertion(p a "x")', 'DataPropertyAssertion(p a "x"^^xsd:string)'),
        (f"Rule(Body({X} {Y}) Head({X}))", f"Rule(Body({Y} {X}) Head({X}))"),
    ],
)
def test_equality_is_structural(one, other):
    assert len({axiom(one), axiom(other), pickle.loads(pickle.dumps(axiom(one)))}) == 1


@pytest.mark.parametrize(
    ("one", "other"),
    [
        ("SubRole(Chain(r s) t)", "SubRole(Chain(s r) t)"),
        ("Disjoint(A B)", "Disjoint(A A B)"),
        (f"Rule(Body({X}) Head({Y}))", f"Rule(Body({Y}) Head({X}))"),
    ],
)
def test_order_and_repeats_count_where_they_have_a_meaning(one, other):
    assert axiom(one) != axiom(other)


def test_a_rule_is_written_in_its_own_order():
    text = str(axiom(f"Rule(Body({Y} {X}) Head())"))
    assert text.index("ObjectPropertyAtom") < text.index("ClassAtom")


def test_parts_have_names():
    stated = axiom("Sub(And(A B) Min(2 Inv(r) Some(s C)))")
    assert [operand.iri for operand in stated.sub.operands] == [NAMESPACE + "A", NAMESPACE + "B"]
    assert (stated.super.cardinality, stated.super.role.role.iri) == (2, NAMESPACE + "r")
    assert stated.super.filler == axiom("Sub(Some(s C) A)").sub
    fact = axiom('DataPropertyAssertion(p a "chat"@fr)')
    assert (fact.subject.iri, fact.object.text, fact.object.language) == (NAMESPACE + "a", "chat", "fr")


def test_every_field_of_every_construct_is_reached_by_its_own_name():
    for kind, names in PARTS.items():
        node = Node((kind, *range(len(names))))
        for wrapped in (node, Node(("Annotated", node, ()))):
            assert [getattr(wrapped, name) for name in names] == list(range(len(names))), kind
            assert set(dir(wrapped)) - set(dir(tuple)) >= set(names)


def test_match_sees_through_annotations():
    plain = axiom("Sub(A Some(r B))")
    comment = make("Annotation", entity("AnnotationProperty", NAMESPACE + "note"), literal("why"))
    for node in (plain, annotated(plain, [comment])):
        match node:
            case Node(kind="EquivalentClasses", operands=_) | Node(sub=Node("ObjectUnionOf")):
                found = None
            case Node(kind="SubClassOf", sub=sub, super=Node("ObjectSomeValuesFrom", filler=filler)):
                found = (sub.iri, filler.iri)
        assert found == (NAMESPACE + "A", NAMESPACE + "B")


@pytest.mark.parametrize("name", ["filler", "iri", "subclass"])
def test_a_missing_part_is_answered_with_those_that_the_kind_has(name):
    stated = axiom("Sub(A B)")
    with pytest.raises(AttributeError, match=f"^SubClassOf has no part '{name}'; it has sub, super$"):
        getattr(stated, name)
    assert name not in dir(stated)


def test_a_node_stays_a_tuple():
    stated = axiom("Sub(A B)")
    assert stated == ("SubClassOf", stated.sub, stated.super) == copy.deepcopy(stated)
    with pytest.raises(AttributeError):
        stated.sub = stated.super


def test_two_successors_by_the_top_role_fail_in_a_domain_of_one():
    source = ontology("Sub(Top One(a))", "Sub(A Min(2 U Top))", "Sub(A Min(2 Inv(U) Top))", "Sub(A Some(U Top))")
    assert positions(source, extract(source, "A", "b-hyperpath")) == {1, 2, 3}
    assert positions(source, extract(source, "A", "f-hyperpath")) == {1, 2, 3}
