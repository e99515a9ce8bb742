"""The corpus written as functional syntax, OWL/XML and OBO, judged by the peer."""

import pytest

from datamod import _formats
from datamod._owl.model import walk
from tests.peer import CORPUS, needs_corpus, needs_peer, peer, unpacked

pytestmark = [needs_corpus, needs_peer, pytest.mark.filterwarnings("ignore::datamod._base.errors.DatamodWarning")]
EXTENSIONS = ("ofn", "owx", "obo")


def converted(path, folder, extensions=EXTENSIONS):
    """Pairs of the file and a conversion of it, as `peer same` takes them."""
    (document,) = _formats.read(path, imports="exclude")
    # The OWL API replaces a connective that has one operand by the operand, but only when it reads OWL/XML.
    connectives = ("ObjectIntersectionOf", "ObjectUnionOf")
    has_lone_operand = any(node[0] in connectives and len(node[1]) == 1 for node in walk(document.logical))
    document.imports = []  # the peer's OBO reader would try to download them
    for extension in extensions:
        if not (has_lone_operand and extension == "owx"):
            _formats.write(document, folder / f"{path.name}.{extension}")
            yield from (path, folder / f"{path.name}.{extension}")


@pytest.mark.slow
def test_no_logical_axiom_is_lost_or_added(tmp_path):
    names = ("cl.obo", "dolce.owl", "pizza.owl", "primer.ofn", "uberon-fragment.owl", "wine.owl")
    paths = [*(unpacked(name, tmp_path) for name in names), *sorted((CORPUS / "w3c").iterdir())]
    pairs = [file for path in paths for file in converted(path, tmp_path)]
    pairs += converted(unpacked("galen-small.owl", tmp_path), tmp_path, ["obo"])
    report = peer("same", *pairs, check=False).splitlines()
    assert sum(" lost, " in line for line in report) == len(pairs) // 2
    # The OWL API prints "a" and "a"^^xsd:string differently, though they are one literal.
    lost, added = ([line[4:].replace("^^xsd:string", "") for line in report if line[2] == sign] for sign in "-+")
    assert lost == added
    assert {line.partition(":")[0] for line in report if line[0] != " " and ", 0 lost, 0 added" not in line} == {
        "string-integer-clash.ofn"
    }


@pytest.mark.slow
@pytest.mark.parametrize("extension", EXTENSIONS)
def test_annotations_survive(tmp_path, extension):
    left, right = converted(unpacked("uberon-fragment.owl", tmp_path), tmp_path, [extension])
    report = peer("robot", "diff", "--left", left, "--right", right)
    if extension == "obo":
        # ROBOT adds the declarations that stanzas imply when it writes a file, not when it reads one.
        lost = [line for line in report.splitlines() if line.startswith("- ")]
        assert "axioms in left ontology but not in right" in report
        assert [line for line in lost if not line.startswith("- Declaration(")] == []
    else:
        assert "Ontologies are identical" in report
