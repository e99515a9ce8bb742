"""Real ontologies and the W3C's test cases, judged by the OWL API."""

import re

import pytest

from datamod._formats import read, write
from tests.formats.rdf_support import EXTENSIONS, quietly
from tests.peer import CORPUS, needs_corpus, needs_peer, peer, table, unpacked

pytestmark = needs_corpus

# RDF has no SameIndividual of five operands; see docs/reference/formats.md.
SPLIT_INTO_PAIRS = "FS2RDF-no-builtin-prefixes-ar.ofn"


def count(document):
    return len({axiom.bare for axiom in document.logical})


def assert_peer_finds_no_change(pairs):
    """The OWL API prints a string's datatype or not, depending on the syntax that it came from."""

    def normal(axiom):
        return axiom.replace("^^xsd:string", "")

    output = peer("same", *(path for pair in pairs for path in pair), check=False)
    reports = re.findall(r"((?:  [-+] .*\n)*)\S+: \d+ axioms, (\d+) lost, (\d+) added\n", output)
    assert len(reports) == len(pairs)
    for pair, (shown, lost, added) in zip(pairs, reports, strict=True):
        lines = shown.splitlines()
        if len(lines) < int(lost) + int(added):  # it shows only the first few
            before, after = (peer("axioms", path).splitlines() for path in pair)
        else:
            before, after = ([line[4:] for line in lines if line[2] == sign] for sign in "-+")
        assert set(map(normal, before)) == set(map(normal, after)), pair


def test_w3c_counts():
    expected = {row["file"]: int(row["logical_axioms"]) for row in table("w3c-counts.tsv") if ".rdf" in row["file"]}
    assert len(expected) > 100
    assert {name: count(quietly(read, CORPUS / "w3c" / name)[0]) for name in expected} == expected


@pytest.mark.slow
@pytest.mark.filterwarnings("error", "ignore:(?s).*dolce.*Datatype is not defined")
@pytest.mark.parametrize(
    "name", ["pizza.owl", "wine.owl", "dolce.owl", "galen-small.owl", "uberon-fragment.owl", "galen.nt"]
)
def test_counts(name):
    expected = {row["file"]: int(row["logical_axioms"]) for row in table("counts.tsv")}
    assert count(read(CORPUS / f"{name}.gz", imports="exclude")[0]) == expected[name]


@pytest.mark.slow
@needs_peer
def test_round_trips(tmp_path):
    small = ("primer.ofn", "pizza.owl", "wine.owl", "dolce.owl", "uberon-fragment.owl")
    sources = [path for path in sorted((CORPUS / "w3c").iterdir()) if path.name != SPLIT_INTO_PAIRS]
    jobs = dict.fromkeys([*sources, *(unpacked(name, tmp_path) for name in small)], EXTENSIONS)
    jobs |= {unpacked(name, tmp_path): ["owl"] for name in ("galen-small.owl", "galen.nt")}
    pairs = []
    for source, extensions in jobs.items():
        document = quietly(read, source, imports="exclude")[0]
        for extension in extensions:
            pairs.append((source, tmp_path / f"{source.name}.{extension}"))
            write(document, pairs[-1][1])
    assert_peer_finds_no_change(pairs)


@pytest.mark.slow
@needs_peer
def test_annotations_survive(tmp_path):
    source = unpacked("uberon-fragment.owl", tmp_path)
    write(read(source)[0], tmp_path / "out.owl")
    assert "identical" in peer("robot", "diff", "--left", source, "--right", tmp_path / "out.owl")
