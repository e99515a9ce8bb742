"""MIREOT, subsets, intermediates and the steps around an extraction, on inputs whose results can be told by eye."""

import io
import json
import random
import shutil

import pytest

import datamod
from datamod._formats import read
from datamod._owl.vocabulary import OWL, RDFS
from tests.peer import ROOT
from tests.shorthand import NAMESPACE, axiom, extract, functional, ontology

pytestmark = pytest.mark.filterwarnings("ignore::datamod.DatamodWarning")

ZOO = ROOT / "tests/cli/data/zoo.ofn"
CLINIC = ROOT / "ontologies/clinic.ofn"
TREE = (
    *("Sub(A B)", "Sub(B C)", "Sub(C D)", "Sub(D E)", "Sub(F C)", "Sub(G F)", "Sub(B Some(r H))", "Sub(H I)"),
    *("SubRole(r s)", "SubRole(s t)", "Eq(J And(A Some(r H)))", "Eq(G And(C Some(s I)))"),
)


def axioms(*texts):
    return set(map(axiom, texts))


def written(cli, *words):
    code, out, err = cli(*words)
    assert code == 0, err
    return read(io.StringIO(out), imports="exclude")[0], err


def said(document):
    return {str(one.bare).replace("http://example.org/Zoo#", "") for one in document.metadata}


@pytest.mark.parametrize("engine", ["clingo", "pydatalog"])
@pytest.mark.parametrize(
    ("lower", "bounds", "expected"),
    [
        ("A", {}, ["Sub(A B)", "Sub(B C)", "Sub(C D)", "Sub(D E)"]),
        ("A r", {"upper": ["C", "s"]}, ["Sub(A B)", "Sub(B C)", "SubRole(r s)"]),
        ("C", {"upper": "C"}, []),
        ("", {"branch": ["C", "s"]}, ["Sub(A B)", "Sub(B C)", "Sub(F C)", "Sub(G F)", "SubRole(r s)"]),
        ("J G", {"upper": ["B", "C"]}, ["Eq(J And(A Some(r H)))", "Sub(A B)", "Sub(G F)", "Sub(F C)"]),
    ],
)
def test_mireot_and_a_copy_of_it(tmp_path, engine, lower, bounds, expected):
    source, copy = ontology(*TREE), shutil.copy(ROOT / "encodings/mireot.lp", tmp_path / "mine.lp")
    copy.write_text(copy.read_text(encoding="utf-8").replace("name: mireot", "name: mine"), encoding="utf-8")
    for _ in range(2):  # a second call may take the fast path
        module, copied = (extract(source, lower, notion, engine=engine, **bounds) for notion in ("MIREOT", copy))
        assert module == copied == axioms(*expected)
    assert module.collapse("none").axioms == copied.collapse("none").axioms
    assert all("is in the mireot module" in module.why(one) for one in module)


def test_a_notion_may_still_have_a_predicate_named_like_a_bound():
    text = "seed_upper(B) :- seed(A), subclass(_, A, B).\nmodule(Ax) :- subclass(Ax, B, _), seed_upper(B)."
    assert extract(ontology(*TREE), "C", text) == axioms("Sub(D E)")
    with pytest.raises(datamod.NotionError, match="takes no upper terms"):
        extract(ontology(*TREE), "C", text, upper="D")


def test_compare_and_verify_take_mireot(cli, tmp_path):
    terms = ["-t", "Myocarditis", "-t", "HeartDisease"]
    rows = json.loads(cli("compare", CLINIC, *terms, "-m", "mireot,bot", "--format", "json").out)["rows"]
    assert 0 < rows[0]["axioms"] < rows[1]["axioms"]
    cli("extract", CLINIC, *terms, "-m", "mireot", "-o", tmp_path / "m.ofn")
    assert cli("verify", CLINIC, tmp_path / "m.ofn", *terms, "--guarantee", "implication").code == 1


@pytest.mark.parametrize("engine", ["clingo", "pydatalog"])
@pytest.mark.parametrize(
    ("terms", "notion", "options", "mode", "expected"),
    [
        ("A G", "mireot", {}, "minimal", ["Sub(A C)", "Sub(G C)", "Sub(C E)"]),
        ("J F C r", "mireot", {"upper": ["E", "t"]}, "none", ["Sub(J C)", "Sub(F C)", "Sub(C E)", "SubRole(r t)"]),
        ("", "mireot", {"branch": "D"}, "none", ["Sub(A D)", "Sub(G D)"]),
        ("A", "segment", {}, "minimal", ["Sub(A E)", "Sub(A Some(r H))", "Sub(H I)", "SubRole(r s)", "SubRole(s t)"]),
        ("A E", "segment", {}, "none", ["Sub(A B)", "Sub(B E)", "SubRole(r s)", "SubRole(s t)"]),
    ],
)
def test_intermediates(engine, terms, notion, options, mode, expected):
    result = extract(ontology(*TREE), terms, notion, engine=engine, **options).collapse(mode)
    assert type(result) is datamod.Ontology
    assert result.axioms == axioms(*expected)


@pytest.mark.parametrize("engine", ["clingo", "pydatalog"])
def test_a_subset_has_what_is_inferred_and_nothing_that_follows(engine):
    source = ontology(*TREE, "Sub(A D)", "Sub(K A)", "Sub(K Not(B))")
    with pytest.warns(datamod.DatamodWarning, match="1 term to be unsatisfiable"):
        result = source.subset(["A", "C", "D", "I", "K", "s", "t"], engine=engine)
    assert type(result) is datamod.Ontology
    assert {str(one).replace(NAMESPACE, "") for one in result} == {
        *("SubClassOf(<A> <C>)", "SubClassOf(<C> <D>)", "SubClassOf(<A> ObjectSomeValuesFrom(<s> <I>))"),
        *(
            "SubObjectPropertyOf(<s> <t>)",
            f"SubClassOf(<K> <{OWL}Nothing>)",
            "SubClassOf(<K> <A>)",
            "SubClassOf(<A> ObjectSomeValuesFrom(<t> <I>))",
        ),
    }


def test_a_subset_loses_nothing_in_a_transitive_cycle():
    cycle = ("Sub(A Some(r B))", "Sub(B Some(r A))", "Sub(A Some(r C))", "TransitiveObjectProperty(r)")
    result = ontology(*cycle).subset(["A", "B", "C", "r"], time_limit=100)
    assert not result.axioms.isdisjoint(axioms("Sub(A Some(r C))", "Sub(B Some(r C))"))


def consequences(source, classes, roles):
    """By `justify`, which shares no rule with the subset's but those of the calculus."""
    probes = {f"P{role}{filler}": f"Some({role} {filler})" for role in roles for filler in classes}
    extra = ontology(*(f"Eq({name} {meaning})" for name, meaning in probes.items()), *(f"Sub({c} Z)" for c in classes))
    both = datamod.merge(source, extra)
    return {
        (a, b) for a in classes for b in [*classes, *probes] if a != b and any(datamod.justify(both, a, b, limit=1))
    }


@pytest.mark.parametrize("seed", range(4))
def test_a_subset_has_the_same_consequences_in_its_terms(seed):
    draw = random.Random(seed)
    shapes = ["Sub({} {})", "Sub({} Some(r {}))", "Sub({} Some(s {}))", "Eq({} And({} Some(r {})))"]
    texts = [draw.choice(shapes).format(*draw.sample("ABCDEFG", 3)) for _ in range(9)]
    source = ontology(*texts, "SubRole(s r)", "TransitiveObjectProperty(r)")
    result = source.subset(["A", "B", "C", "r"])
    assert consequences(result, "ABC", "r") == consequences(source, "ABC", "r")


@pytest.mark.parametrize("flags", [["-m", "subset"], ["-m", "bot", "-N", "minimal"], ["-m", "MIREOT", "-N", "none"]])
def test_the_summary_calls_inferred_axioms_no_module(cli, flags):
    document, err = written(cli, "extract", CLINIC, "-t", "Penicillin", "-t", "Treatment", "-c", *flags)
    assert "an ontology and not a module" in err
    assert "Guarantee" not in err
    assert "SubClassOf(<#Penicillin> <#Treatment>)" in str(document.logical).replace("http://example.org/clinic", "")
    assert document.annotations == read(CLINIC)[0].annotations


def test_inputs_are_merged_and_their_anonymous_individuals_stay_apart(cli, tmp_path):
    for name, body in (("a", "SubClassOf(:A :B)"), ("b", "SubClassOf(:B :C)")):
        text = f"Prefix(:=<urn:x:>) Ontology(<urn:{name}> <urn:{name}:1> {body} ClassAssertion(:A _:x))"
        (tmp_path / f"{name}.ofn").write_text(text)
    inputs = ["-i", tmp_path / "a.ofn", "-i", tmp_path / "b.ofn"]
    document, _ = written(cli, "extract", *inputs, "-t", "A", "-m", "bot", "--add-source")
    assert (document.iri, len(document.logical)) == ("urn:a", 4)
    assert {one.value.iri for one in document.annotations} == {"urn:a:1", "urn:b:1"}
    assert set(written(cli, "convert", *inputs)[0].logical) == set(document.logical)


def test_merging_changes_no_input_and_reads_a_shared_import_once():
    zoo, life = datamod.load(ZOO), datamod.load(ZOO.with_name("life.ofn"))
    before = len(zoo.to_graph()), len(life.to_graph())
    merged = datamod.merge(zoo, life)
    assert merged.axioms == zoo.axioms
    assert "owl#imports" not in merged.to_graph().serialize(format="nt")
    assert (len(zoo.to_graph()), len(life.to_graph())) == before


@pytest.mark.parametrize("excluded", ["LIFE:*", "<http://purl.obolibrary.org/obo/L?FE_*>", "obo:LIFE_*2"])
def test_excluded_terms_go_first_and_limit_the_guarantee(cli, tmp_path, excluded):
    (tmp_path / "out.txt").write_text(f"{excluded}\n:Fish # no fish\n:status\n")
    flags = ["-t", "Lion", "-t", "Fish", "-m", "bot", "-n", "minimal", "--exclude-terms", tmp_path / "out.txt"]
    code, out, err = cli("extract", ZOO, *flags)
    assert code == 0
    assert "SubClassOf(Annotation(:note" in out
    assert [word for word in ("LIFE_", "Fish", ":status") if word in out] == []
    assert "left out 1 term" in err
    assert "Guarantee: model, for the ontology without its assertions and the " in err


def test_exclusion_in_the_library():
    source = ontology(*TREE, "Is(A a)")
    assert source.extract("G", "bot", exclude=["C", "a"]) == axioms("Sub(G F)")
    assert source.extract("G", "bot", exclude="C").guarantees == ("none",)
    assert source.subset(["A", "D"], exclude="B").axioms == set()
    with pytest.warns(datamod.DatamodWarning, match="matches no IRI"):
        assert source.extract("G", "bot", exclude="GO:*").guarantees == ("model",)


def test_annotation_properties_are_taken_off_the_axioms(cli):
    flags = ["extract", ZOO, "-t", "Lion", "-m", "bot"]
    whole, labelled = written(cli, *flags)[0], written(cli, *flags, "--annotation-property", "rdfs:label")[0]
    assert set(labelled.logical) == {one.bare for one in whole.logical} != set(whole.logical)
    assert {one.property.iri[-6:] for one in labelled.metadata if one.kind == "AnnotationAssertion"} == {"#label"}
    assert not any("note" in text for text in said(labelled))
    noted = written(cli, *flags, "--annotation-property", "note")[0]
    assert set(noted.logical) == set(whole.logical)
    assert "SubAnnotationPropertyOf(<note> <remark>)" in said(noted)


@pytest.mark.parametrize("notion", ["bot", "star"])
def test_a_seed_individual_brings_its_own_assertions(notion):
    source = ontology(*TREE, "Is(D a)", "Is(H b)", "ObjectPropertyAssertion(t a b)")
    module = extract(source, "a", notion, individuals="seeds")
    assert module - axioms("Sub(D E)") == axioms("Is(D a)", "ObjectPropertyAssertion(t a b)")
    assert (axiom("Sub(D E)") in module) == (notion == "bot")
    assert "without the assertions about other individuals" in module.notes[0]


def test_decompose_without_assertions(cli, tmp_path):
    (tmp_path / "with.ofn").write_text(functional(*TREE, "Is(A a)"))
    (tmp_path / "without.ofn").write_text(functional(*TREE))
    atoms = [
        json.loads(cli("decompose", tmp_path / name, "-m", "bot", "-n", mode, "--format", "json").out)["atoms"]
        for name, mode in (("with.ofn", "exclude"), ("without.ofn", "include"), ("with.ofn", "include"))
    ]
    assert atoms[0] == atoms[1] != atoms[2]


def test_subsets_prefixes_and_sources(cli, tmp_path):
    stanzas = (
        "[Term]\nid: X:1\nsubset: slim\nis_a: X:2\n\n[Term]\nid: X:2\nsubset: slim\n\n[Term]\nid: X:3\nis_a: X:1\n"
    )
    source, context, sources = tmp_path / "x.obo", tmp_path / "c.json", tmp_path / "s.tsv"
    source.write_text(f'ontology: x\nsubsetdef: slim "few"\n\n{stanzas}')
    context.write_text('{"@context": {"o": "http://purl.obolibrary.org/obo/", "my": {"@id": "o:X_"}, "@version": 1.1}}')
    sources.write_text("my:1\tRO\n")
    document, err = written(cli, "extract", source, "--subset", "slim", "-P", context, "-s", sources)
    assert "for 2 terms: 1 of 2" in err
    found = {iri[-3:]: value.iri[-7:] for iri, value in document.metadata.values(RDFS + "isDefinedBy")}
    assert (found["X_1"], found["X_2"]) == ("/ro.owl", "o/x.owl")
    assert json.loads(cli("compare", source, "--subset", "slim", "--format", "json").out)["rows"][0]["axioms"] == 1
    assert "Did you mean slim" in cli("extract", source, "--subset", "slimm").err


@pytest.mark.parametrize(
    "text", ["heart,RO", "Title: sources\n\nid;ontology\n:Heart;RO\n", "\ufeffsource\tterm\r\nRO\t:Heart\r\n"]
)
def test_tables_of_sources(cli, tmp_path, text):
    (tmp_path / "sources").write_text(text, encoding="utf-8")
    assert ":Heart <http://purl.obolibrary.org/obo/ro.owl>" in cli("convert", CLINIC, "-s", tmp_path / "sources").out


def test_a_format_that_loses_axioms_gets_no_guarantee(cli):
    flags = ["extract", CLINIC, "-m", "star", "--format", "json", "-t"]
    assert "Guarantee: model." in cli(*flags, "MitralValve", "-t", "HeartValve").err
    assert "Guarantee: none for the file, whose format cannot hold 1 of" in cli(*flags, "partOf").err


@pytest.mark.parametrize(
    ("flags", "text", "message"),
    [
        ("-P bad", "{", "bad:1: this is no JSON"),
        ("-P bad", '{"@context": "https://example.org/context"}', "no @context that is written out"),
        ("-P bad", '{"@context": {"a": 3}}', "'a' stands for no IRI"),
        ("-s bad", "id,source\n:Heart\n", "bad:2: expected a term and its source"),
        ("-s bad", "zz:top,RO\n", "bad:1: 'zz:top' is no IRI"),
        ("--exclude-terms bad", "Heart", "every term is also excluded"),
        ("--annotation zz:top text", "", "'zz:top' is no IRI"),
        ("--version-iri 1.0", "", "absolute IRI"),
        ("--subset slim", "", "It has no subsets"),
        ("-m subset --sub Organ", "", "takes no --sub"),
    ],
)
def test_bad_input(cli, tmp_path, monkeypatch, flags, text, message):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "bad").write_text(text)
    code, out, err = cli("extract", CLINIC, "-t", "Heart", *flags.split(), "-o", "out.owl")
    assert (code, out, (tmp_path / "out.owl").exists()) == (2, "", False)
    assert message in err
