"""HermiT reads our axioms exactly, and what it cannot read is refused by name."""

import re
import subprocess
import sys
from itertools import combinations
from random import Random

import pytest

import datamod
from datamod._compilers.inclusions import nominal, some, statements
from datamod._owl.grammar import FIELDS, SORTS
from datamod._owl.model import NOTHING, THING, Node, entity, literal, make, walk
from datamod._reasoner.interface import Reasoner
from datamod._reasoner.subsets import every_least, least
from tests.constructs import CONSTRUCTS
from tests.generators import Generator
from tests.peer import ROOT, needs_reasoner
from tests.reasoner.support import entails
from tests.semantics import Interpretation
from tests.shorthand import axiom, ontology

pytestmark = needs_reasoner


def pair(text):
    _, sub, sup = axiom(text)
    return sub, sup


A_B = pair("Sub(A B)")
SAME = "ClassAtom(C ?x) SameIndividualAtom(?x ?y) SameIndividualAtom(?z ?y)"


@pytest.mark.parametrize("name", CONSTRUCTS)
def test_each_construct_has_its_meaning(name):
    source = ontology(*CONSTRUCTS[name])
    found = datamod.justify(
        source,
        *(a if a in source.signature else b for a, b in zip(A_B, (THING, NOTHING), strict=True)),
        reasoner="hermit",
    )
    assert (list(found), found.complete) == ([source.axioms], True)


def test_the_constructs_leave_no_kind_of_the_grammar_out():
    used = {node.kind for texts in CONSTRUCTS.values() for node in walk(ontology(*texts))}
    logical = {kind for kind in FIELDS if SORTS[kind] not in ("other_axiom", "annotation")}
    assert logical - used == {"BuiltInAtom"}


@pytest.mark.parametrize(
    ("axioms", "goal", "follows"),
    [
        (["Disjoint(A A)"], "Sub(A Bottom)", True),
        (["Disjoint(A B A)"], "Sub(B Bottom)", False),
        (["DisjointUnion(A B B)"], "Sub(A Bottom)", True),
        (["DisjointUnion(A Not(A) B)"], "Sub(Top B)", True),
        (["DifferentIndividuals(a a)"], "Sub(Top Bottom)", True),
        (["DisjointObjectProperties(r r)"], "SubRole(r s)", True),
        (["DisjointDataProperties(p p)"], "SubDataPropertyOf(p q)", True),
        (["InverseObjectProperties(r r)", "SubRole(Inv(r) s)"], "SubRole(r s)", True),
        (["SubRole(Chain(r s) t)", "ReflexiveObjectProperty(s)"], "SubRole(r t)", True),
        (["SubRole(Chain(r s) t)"], "SubRole(r t)", False),
        (["Sub(Top One(a))", "ReflexiveObjectProperty(s)"], "SubRole(r s)", True),
        ([f"Rule(Body({SAME}) Head(ClassAtom(B ?z)))", "Is(C a)", "Sub(A One(b))"], "Sub(A B)", False),
        ([f"Rule(Body({SAME}) Head(ClassAtom(B ?z)))", "Is(C a)", "Sub(A One(a))"], "Sub(A B)", True),
        (["SubRole(U t)", "SubRole(Inv(t) s)"], "SubRole(r s)", True),
        (["SubRole(Chain(r s) Never)", "Sub(A Some(r Some(s Top)))"], "Sub(A Bottom)", True),
        (["SubRole(Chain(r s) t)", "SubRole(t Never)", "Sub(A Some(r Top))"], "Sub(A Bottom)", False),
        (["SubRole(Chain(r r) t)", "Rel(r a a)", "NegativeObjectPropertyAssertion(t a a)"], "Sub(Top Bottom)", True),
        (["SubRole(U t)"], "SubRole(r t)", True),
        (['DataPropertyRange(p DataOneOf("x"))', 'Sub(Top DValue(q "x"))'], "SubDataPropertyOf(p q)", True),
        (['DataPropertyRange(p DataOneOf("x" "y"))', 'Sub(Top DValue(q "x"))'], "SubDataPropertyOf(p q)", False),
        (['Sub(A DValue(p "x"@en))', 'Sub(DValue(p "x") B)'], "Sub(A B)", False),
        (['Sub(A DValue(p "x"@en))', 'Sub(DValue(p "x@en") B)'], "Sub(A B)", False),
        (['Sub(A DValue(p "x"@en))', 'Sub(DValue(p "x"@EN) B)'], "Sub(A B)", True),
        (['Sub(A DValue(p "1"^^xsd:boolean))', 'Sub(DValue(p "true"^^xsd:boolean) B)'], "Sub(A B)", True),
        (['Sub(A DValue(p "0.0"^^xsd:float))', 'Sub(DValue(p "-0.0"^^xsd:float) B)'], "Sub(A B)", False),
        ([f'Sub(A DValue(p "{10**30}"^^xsd:integer))', "Sub(DSome(p xsd:long) B)"], "Sub(A B)", False),
        (['Sub(A DValue(p "<a></a>"^^rdf:XMLLiteral))', "Sub(DSome(p rdf:XMLLiteral) B)"], "Sub(A B)", True),
        (["Sub(A Some(r Or(B C)))", "Sub(C B)"], "Sub(A Some(r B))", True),
        (["Sub(A Some(r Or(B C)))"], "Sub(A Some(r B))", False),
    ],
)
def test_what_the_old_owl_api_would_misread(axioms, goal, follows):
    assert entails(ontology(*axioms).axioms, [pair(goal)]) is follows


@pytest.mark.parametrize("text", ["internal:def#0", "a b>", 'x") Import(<file:///x>', "é😀\n", "{0}"])
def test_names_and_literals_are_only_text(text):
    (a, b), odd, role = A_B, entity("Class", text), entity("DataProperty", text)
    value, other = (make("DataHasValue", role, literal(words.strip())) for words in (text, text + "x"))
    axioms = [make("SubClassOf", *sides) for sides in ((a, odd), (odd, value), (value, b), (other, NOTHING))]
    assert Reasoner().entailed(axioms, {a: [b, odd, NOTHING], THING: [odd]}) == {(a, b), (a, odd)}


@pytest.mark.parametrize(
    ("axioms", "said"),
    [
        (["TransitiveObjectProperty(t)", "SubRole(t r)", "Sub(A Max(1 r))"], "A ⊑ ≤1 r.⊤ is outside OWL 2 DL.* t ∘ t"),
        (["SubRole(U r)", "Sub(A Self(Inv(r)))"], "outside OWL 2 DL, because r is not a simple property"),
        (["SubRole(Chain(r s) t)", "SubRole(Chain(t s) r)"], "r ∘ s ⊑ t is outside OWL 2 DL.* in terms of itself"),
        (["SubRole(Chain(r s r) r)"], "define r in terms of itself"),
        (["Sub(A DSome(p xsd:date))"], "does not support the datatype date in A ⊑ ∃p.date"),
        (['Sub(A DValue(p "2001"^^xsd:gYear))'], "does not support the datatype gYear"),
        (["Sub(A DSome(DU xsd:integer))"], "topDataProperty may only be a superproperty"),
        (["DatatypeDefinition(T DataComplementOf(T))"], "T is defined in terms of itself"),
        (["DatatypeDefinition(T xsd:int)", "DatatypeDefinition(T xsd:byte)"], "T is already defined"),
        (["Rule(Body(DataPropertyAtom(p ?x ?v) BuiltInAtom(less ?v ?v)) Head(ClassAtom(A ?x)))"], "has a built-in"),
        (["Rule(Body(ClassAtom(A ?x)) Head(DataPropertyAtom(p ?x ?v)))"], r"cannot read .*A\(\?x\).*not in the body"),
        (["TransitiveObjectProperty(t)", "HasKey(A (t) ())", "Is(A a)"], "cannot apply .* t is not a simple"),
        (['Sub(A DValue(p "yes"^^xsd:boolean))', "Sub(C D)"], 'cannot read A ⊑ [^C]*"yes"'),
        (['Sub(A DSome(p DatatypeRestriction(xsd:int xsd:length "1"^^xsd:int)))'], "cannot read A ⊑ .*facet"),
        (["SameIndividual(a _:x)"], "cannot read .*anonymous"),
    ],
)
def test_a_refusal_names_the_axiom(axioms, said):
    with pytest.raises(datamod.DatamodError, match=said) as caught:
        entails(ontology(*axioms).axioms, [A_B])
    assert "urn:datamod" not in str(caught.value)
    assert "java" not in str(caught.value)


def test_a_number_that_java_cannot_hold_is_refused():
    huge = Node(("ObjectMinCardinality", 2**40, entity("ObjectProperty", "r"), THING))
    with pytest.raises(datamod.DatamodError, match="cannot read A ⊑ ≥"):
        entails([make("SubClassOf", A_B[0], huge)], [A_B])


CHAINED = """Transitive(t) Transitive(u) SubRole(Chain($simple,$simple),t) SubRole(Chain(t,$simple),t) SubRole(t,u)
    SubRole(Chain($simple,t),t) SubRole(Chain(t,$simple),u) SubRole(Chain(Inv(t),u),u) SubRole(Inv(t),u) Symmetric(t)
    Symmetric(u) SubRole(u,v) SubRole(v,Inv(u)) SubRole($simple,t) SubRole($simple,u)"""


@pytest.mark.parametrize("seed", range(60))
def test_a_path_has_the_properties_that_the_chains_give_it(seed):
    """Between the individuals of a path, the closure can be computed directly."""
    generator = Generator(seed)
    shapes = re.sub("(Transitive|Symmetric)", r"\1ObjectProperty", CHAINED).split()
    rules = ontology(*(generator.fill(text.replace(",", " "), 0) for text in generator.random.sample(shapes, 6)))
    edges = [
        axiom(f"Rel({generator.pick(*'rstu')} a{n + (flip := generator.pick(0, 1))} a{n + 1 - flip})") for n in range(4)
    ]
    people = sorted({person for edge in edges for person in edge[2:]})
    roles = [axiom(f"SubRole(r {name})").super for name in "rstuv"]
    model = Interpretation(people, {role: {edge[2:] for edge in edges if edge.role == role} for role in roles})
    while unmet := [(a, b) for rule in rules for _, a, b in statements(rule) if not model.role(a) <= model.role(b)]:
        for sub, sup in unmet:
            model.meaning[min(sup.signature)] |= model.role(sub if sup in roles else Node(("ObjectInverseOf", sub)))
    expected = {(nominal(x), some(role, nominal(y))) for role in roles for x, y in model.role(role)}
    questions = {nominal(x): [some(role, nominal(y)) for role in roles for y in people] for x in people}
    assert Reasoner().entailed([*rules, *edges], questions) == expected


def test_turns_that_are_too_short_change_no_answer():
    script = """if True:
        from datamod._reasoner import hermit, tableaux
        from tests.shorthand import axiom, ontology
        tableaux._FIRST_TURN = 1
        steps = [f"Sub(C{n} Or(C{n + 1} Some(r D{n}))) Sub(Some(r D{n}) C{n + 1})" for n in range(300)]
        _, first, last = axiom("Sub(C0 C300)")
        print(hermit.entailed(list(ontology(*steps)), {first: [last], last: [first]}, False) == {(first, last)})
    """
    assert subprocess.check_output([sys.executable, "-c", script], cwd=ROOT, text=True) == "True\n"


@pytest.mark.parametrize("seed", range(30))
def test_minimal_sets_are_those_by_definition(seed):
    random, order = Random(seed), list(range(40))
    sets = [frozenset(random.sample(order[:: 1 + seed % 5], random.randint(1, 4))) for _ in range(6)]
    minimal = {one for one in sets if not any(other < one for other in sets)}

    def holds(part):
        return any(one <= set(part) for one in sets)

    found = list(every_least(order, holds))
    assert set(found) == minimal
    assert all(one != other for one, other in combinations(found, 2))
    assert set(least(order, holds)) == min(minimal, key=lambda one: sorted(one, reverse=True))
