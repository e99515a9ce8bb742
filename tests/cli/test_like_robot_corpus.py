"""Each method and each step of a pipeline against ROBOT on real ontologies, with one start of Java for each."""

from collections import defaultdict

import pytest

import datamod
from datamod._formats import read
from datamod._owl.model import THING, entities
from datamod._owl.vocabulary import LABEL, OBO, RDFS, is_built_in
from tests.peer import EXPECTED, ROOT, needs_corpus, needs_peer, peer, unpacked

pytestmark = [needs_peer, needs_corpus, pytest.mark.slow]

ONTOLOGIES = {  # an upper term, a lower one, a branch, a pattern to exclude, a subset
    "uberon-fragment.owl": (
        "UBERON:0000465",
        "UBERON:0002369",
        "UBERON:0000062",
        "UBERON_00051*",
        "uberon/core#uberon_slim",
    ),
    "cl-eye.owl": ("UBERON:0000061", "UBERON:0001769", "CL:0000210", "GO_*", "uberon/core#efo_slim"),
    "fly.obo": ("FBbt:00007001", "FBbt:00004508", "FBbt:00004211", "FBbt_00007*", "fbbt#larval_OF"),
}
UBERON_TERMS = [f"{OBO}UBERON_000{number}" for number in ("0465", "1017", "2369", "0062", "0949", "1016")]
HEADER = (
    *("--ontology-iri", "http://example.org/import.owl", "--version-iri", "http://example.org/1/import.owl"),
    *("--annotation", "rdfs:comment", "an import", "--link-annotation", "rdfs:seeAlso", "http://example.org/"),
)
EXTRA = f"Ontology(<urn:x:extra> SubClassOf(<urn:x:Mine> <{OBO}%s>) Declaration(Class(<urn:x:Mine>)))"


class Runs:
    """What ROBOT writes for each case, and the flags that ask datamod for the same."""

    def __init__(self, name, folder):
        upper, lower, branch, pattern, self.subset = ONTOLOGIES[name]
        self.folder, self.source = folder, unpacked(name, folder)
        stem = name.partition(".")[0]
        listed = UBERON_TERMS if "uberon" in stem else (EXPECTED / f"{stem}.terms").read_text().splitlines()[0].split()
        terms, prefixes, sources, extra = (folder / file for file in ("t.txt", "p.json", "s.csv", "extra.ofn"))
        terms.write_text("\n".join([*listed, lower, "BFO:0000050", "RO:0002202"]))
        prefixes.write_text(f'{{"@context": {{"here": "{OBO}{lower.partition(":")[0]}_"}}}}')
        sources.write_text(f"term,source\n{lower},RO\n{upper},http://example.org/upper.owl\n")
        extra.write_text(EXTRA % lower.replace(":", "_"))
        self.flags = {
            "branch": ["-m", "MIREOT", "-b", branch],
            "branch-none": ["-m", "MIREOT", "-b", branch, "-N", "none"],
            "bot": ["-m", "BOT", "-n", "exclude", "-T", terms],
            "mireot": ["-m", "MIREOT", "-L", terms],
            "bounded": ["-m", "MIREOT", "-u", upper, "-l", lower],
            "mireot-minimal": ["-m", "MIREOT", "-L", terms, "-N", "minimal"],
            "mireot-none": ["-m", "MIREOT", "-u", upper, "-l", lower, "-N", "none"],
            "subset": ["-m", "subset", "-T", terms],
            "bot-minimal": ["-m", "BOT", "-n", "exclude", "-t", lower, "-N", "minimal"],
            "bot-none": ["-m", "BOT", "-n", "exclude", "-t", lower, "-N", "none"],
            "sources": ["-m", "BOT", "-n", "exclude", "-t", lower, "-a", "true", "-s", sources],
        }
        empty = ["remove", "--preserve-structure", "false", "annotate", "--ontology-iri", "urn:x:source"]
        # All but the branches lie inside the ⊥-module of the terms, which ROBOT reads again more quickly.
        again = [*empty, "merge", "-i", self.path("bot")]
        chain = ["--add-prefixes", prefixes, "merge", "-i", self.source]
        chain += ["filter", "--select", f"oboInOwl:inSubset=<{OBO}{self.subset}>"]
        chain += ["--preserve-structure", "false", "-o", self.path("members"), *empty, "merge", "-i", self.source]
        for case, flags in self.flags.items():
            before = {"branch": [], "branch-none": [], "bot": [*empty, "merge", "-i", self.source]}.get(case, again)
            chain += [*before, "extract", *flags, "-o", self.path(case)]
        seeds = ["-m", "BOT", "-n", "exclude", "-t", "urn:x:Mine", "-t", f"here:{lower.partition(':')[2]}"]
        chain += [*again, "-i", extra, "remove", "--select", f"<{OBO}{pattern}>", "--preserve-structure", "false"]
        chain += ["extract", *seeds, "annotate", "--remove-annotations", *HEADER, "-o", self.path("pipeline")]
        chain += ["remove", "-t", "rdfs:label", "--select", "complement", "--select", "annotation-properties"]
        peer("robot", *chain, "-o", self.path("labels"))
        self.flags["pipeline"] = ["-i", extra, "-P", prefixes, *seeds, "--exclude-term", OBO + pattern, *HEADER]
        self.flags["labels"] = [*self.flags["pipeline"], "--annotation-property", "rdfs:label"]

    def path(self, case):
        return self.folder / f"{case}.ofn"

    def pair(self, cli, case):
        ours = self.path(f"our-{case}")
        outcome = cli("extract", "-i", self.source, *self.flags[case], "-o", ours)
        assert outcome.code == 0, outcome.err
        return read(ours)[0], read(self.path(case))[0]


@pytest.fixture(scope="module", params=ONTOLOGIES)
def runs(request, tmp_path_factory):
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("JAVA_TOOL_OPTIONS", "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC")  # quicker for so short a run
        return Runs(request.param, tmp_path_factory.mktemp("robot"))


def bare(document):
    """ROBOT puts each root under owl:Thing."""
    axioms = {axiom.bare for axiom in document.logical}
    return {axiom for axiom in axioms if not (axiom.kind == "SubClassOf" and axiom.super == THING)}


def hierarchy(axioms):
    """Each pair of a name and one that is above it by stated steps, or by the genus of a definition."""
    parents = defaultdict(set)
    for axiom in axioms:
        pairs = [(axiom.sub, axiom.super)] if axiom.kind.startswith("Sub") else []
        if axiom.kind == "EquivalentClasses":
            pairs = [(one, other) for one in axiom.operands for other in axiom.operands]
        for sub, sup in pairs:
            parts = sup.operands if sup.kind == "ObjectIntersectionOf" else [sup]
            parents[sub] |= {part for part in parts if hasattr(part, "iri") and not is_built_in(part.iri)}
    found = set()
    for name in [name for name in parents if hasattr(name, "iri")]:
        pending = list(parents[name])
        while pending:
            if (name, above := pending.pop()) not in found and above != name:
                found.add((name, above))
                pending += parents[above]
    return found


def said(document, iri=None):
    assertions = {axiom.bare for axiom in document.metadata if axiom.kind == "AnnotationAssertion"}
    classes = {name.iri for name in entities(bare(document)) if name.kind == "Class" and not is_built_in(name.iri)}
    return {one for one in assertions if one.subject[1] in classes and iri in (None, one.property.iri)}


@pytest.mark.parametrize("case", ["branch", "branch-none", "mireot-none", "subset", "bot-minimal", "pipeline"])
def test_the_same_axioms_and_annotations(runs, cli, case):
    ours, theirs = runs.pair(cli, case)
    assert bare(ours) == bare(theirs) != set()
    assert said(ours) >= said(theirs) if case in ("branch-none", "bot-minimal") else said(ours) == said(theirs)
    if case == "pipeline":
        assert (ours.iri, ours.version_iri) == (theirs.iri, theirs.version_iri)
        assert set(ours.annotations) == set(theirs.annotations)


@pytest.mark.parametrize("case", ["mireot", "bounded"])
def test_mireot_has_the_same_hierarchy(runs, cli, case):
    ours, theirs = runs.pair(cli, case)
    assert hierarchy(bare(ours)) == hierarchy(bare(theirs)) != set()
    assert all("ObjectIntersectionOf" in str(axiom) for axiom in bare(ours) - bare(theirs))
    assert said(ours) >= said(theirs)


def test_a_minimal_hierarchy_is_robots_on_no_more_classes(runs, cli):
    ours, theirs = map(bare, runs.pair(cli, "mireot-minimal"))
    names = entities(ours)
    assert names <= entities(theirs)
    assert hierarchy(ours) == {pair for pair in hierarchy(theirs) if names.issuperset(pair)} != set()


def test_without_intermediates_a_module_also_keeps_its_hierarchy(runs, cli):
    ours, theirs = map(bare, runs.pair(cli, "bot-none"))
    assert ours >= theirs != set()
    assert {(axiom.sub, axiom.super) for axiom in ours - theirs} <= hierarchy(bare(read(runs.path("bot"))[0]))


def test_sources(runs, cli):
    ours, theirs = (said(document, RDFS + "isDefinedBy") for document in runs.pair(cli, "sources"))
    assert ours == theirs
    assert OBO + "ro.owl" in {axiom.value[1] for axiom in ours}


def test_annotation_properties_cost_no_logical_axiom(runs, cli):
    ours, theirs = runs.pair(cli, "labels")
    assert bare(ours) == bare(read(runs.path("pipeline"))[0]) >= bare(theirs)
    assert said(ours) == said(ours, LABEL) >= said(theirs) != set()


def test_the_members_of_a_subset(runs):
    theirs = {name for name in read(runs.path("members"))[0].metadata.declared() if name.kind == "Class"}
    ours = datamod.load(runs.source).in_subset(runs.subset.partition("#")[2])
    assert {name for name in ours if name.kind == "Class"} == theirs != set()


@pytest.mark.parametrize(
    ("flags", "classes"),
    [
        ("--method STAR --term-file {folder}/terms.txt", None),
        ("--method MIREOT --upper-term obo:UBERON_0000465 -l obo:UBERON_0001017 -l obo:UBERON_0002369", None),
        ("--method MIREOT -u UBERON:0000465 -l UBERON:0002369 --intermediates minimal", "0465 0061 0062 2369"),
        ("--method MIREOT -u UBERON:0000465 -l UBERON:0002369 --intermediates none", "0465 2369"),
        ("--method subset --term UBERON:0000465 --term UBERON:0002369 --term BFO:0000050", "0465 2369"),
        ("--method BOT --catalog {catalog} --term UBERON:0000916 --imports exclude", None),
        ("--method BOT --catalog {catalog} --term UBERON:0000916 --imports include", None),
        ("--method BOT --term UBERON:0000916 --copy-ontology-annotations true", None),
        ("--method BOT --term UBERON:0000916 --annotate-with-source true", None),
        ("--method BOT --term UBERON:0000916 --annotate-with-source true --sources {folder}/map.tsv", None),
    ],
)
def test_the_calls_in_robots_manual(cli, tmp_path, flags, classes):
    """All on one file. Where the manual draws the result, its classes are given."""
    (tmp_path / "terms.txt").write_text("\n".join(UBERON_TERMS))
    (tmp_path / "map.tsv").write_text("term\tsource\nUBERON:0000916\tRO\n")
    words = [word.format(folder=tmp_path, catalog=ROOT / "tests/cli/data/catalog-v001.xml") for word in flags.split()]
    output = tmp_path / "result.owl"
    assert cli("extract", "--input", unpacked("uberon-fragment.owl", tmp_path), *words, "--output", output).code == 0
    found = {name.iri[-4:] for name in datamod.load(output).signature if name.kind == "Class"}
    assert found == set(classes.split()) if classes else len(found) > 3
