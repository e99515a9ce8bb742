"""`--for` on a project that is laid out as the Ontology Development Kit does it."""

import re

import pytest

import datamod
from datamod._cli import main
from tests.importing.test_importer import EDIT, NEEDED, SOURCE
from tests.peer import ROOT
from tests.shorthand import functional

BASE = "http://example.org/obo/mine"
IMPORT = f"{BASE}/imports/merged_import.owl"
CATALOG = {IMPORT: "imports/merged_import.owl", f"{BASE}/components/cells.owl": "components/cells.owl"}
SOURCES = ["-i", "mirror/anatomy.owl", "-i", "mirror/relations.owl"]
EXTRACT = ["extract", *SOURCES, "--for", "mine-edit.owl", "-m", "min-classification"]
VERIFY = ["verify", *SOURCES, "imports/merged_import.owl", "--for", "mine-edit.owl"]


def write(path, iri, axioms, imports=()):
    path.parent.mkdir(exist_ok=True)
    header = f"Ontology(<{iri}>" + "".join(f" Import(<{imported}>)" for imported in imports)
    path.write_text(functional(*axioms).replace("Ontology(", header))


def write_catalog(folder, entries):
    lines = "".join(f'<uri name="{iri}" uri="{path}"/>' for iri, path in entries.items())
    (folder / "catalog-v001.xml").write_text(
        f'<catalog xmlns="urn:oasis:names:tc:entity:xmlns:xml:catalog">{lines}</catalog>'
    )


@pytest.fixture
def project(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    write(tmp_path / "mine-edit.owl", f"{BASE}.owl", EDIT[:1], CATALOG)
    write(tmp_path / "components" / "cells.owl", f"{BASE}/components/cells.owl", EDIT[1:])
    write(tmp_path / "mirror" / "anatomy.owl", "http://example.org/anatomy", [SOURCE[0], *SOURCE[2:]])
    write(tmp_path / "mirror" / "relations.owl", "http://example.org/relations", SOURCE[1:2])
    (tmp_path / "imports").mkdir()
    write_catalog(tmp_path, CATALOG)
    return tmp_path


def imported(path="imports/merged_import.owl"):
    return datamod.load(path).axioms


@pytest.mark.parametrize("has_entry", [True, False])
@pytest.mark.parametrize("is_there", [True, False])
def test_the_old_import_does_not_count(project, has_entry, is_there, capsys):
    write_catalog(project, {iri: path for iri, path in CATALOG.items() if has_entry or iri != IMPORT})
    if is_there:
        write(project / "imports" / "merged_import.owl", IMPORT, [*SOURCE, "Sub(Eye Gone)"])
    assert main([*EXTRACT, "-o", "imports/merged_import.owl"]) == 0
    said = capsys.readouterr().err
    assert imported() == NEEDED and f"<{IMPORT}>, which is the module itself" in said and "warning" not in said
    assert datamod.load("imports/merged_import.owl").iri == IMPORT
    first = (project / "imports" / "merged_import.owl").read_bytes()
    assert main([*EXTRACT, "-o", "imports/merged_import.owl"]) == 0
    assert (project / "imports" / "merged_import.owl").read_bytes() == first
    assert main(VERIFY) == 0


@pytest.mark.parametrize("flags", [["-O", IMPORT], ["--replacing", IMPORT], ["--replacing", CATALOG[IMPORT]]])
def test_it_can_be_named_if_the_module_is_written_elsewhere(project, flags):
    write(project / "imports" / "merged_import.owl", IMPORT, SOURCE)
    assert main([*EXTRACT, *flags, "-o", "new.tmp.owl"]) == 0
    assert imported("new.tmp.owl") == NEEDED


def test_a_missing_component_is_an_error(project, capsys):
    (project / "components" / "cells.owl").unlink()
    assert main([*EXTRACT, "-o", "imports/merged_import.owl"]) == 2
    said = capsys.readouterr().err
    assert "components/cells.owl" in said and "merged_import" not in said
    assert main([*EXTRACT, "-o", "imports/merged_import.owl", "--imports", "optional"]) == 0
    assert "without its unread import." in capsys.readouterr().err


def test_a_source_that_is_imported_whole_does_not_count(project, capsys):
    write(project / "mine-edit.owl", f"{BASE}.owl", EDIT, ["http://example.org/relations"])
    assert main([*EXTRACT, "-o", "out.owl"]) == 0
    assert (
        imported("out.owl") == NEEDED and "<http://example.org/relations>, which is a source" in capsys.readouterr().err
    )


def test_the_library_leaves_the_same_out_of_a_loaded_importer(project):
    write(project / "imports" / "merged_import.owl", IMPORT, SOURCE[:1], ["http://example.org/relations"])
    write_catalog(project, CATALOG | {"http://example.org/relations": "mirror/relations.owl"})
    source = datamod.merge(datamod.load("mirror/anatomy.owl"), datamod.load("mirror/relations.owl"))
    edit = datamod.load("mine-edit.owl")
    assert len(source.extract(notion="min-classification", importer=edit)) == 2
    for old in (IMPORT, project / "imports" / "merged_import.owl"):
        assert source.extract(notion="min-classification", importer=edit, replacing=old).axioms == NEEDED
    old = datamod.load("imports/merged_import.owl", imports="exclude")
    assert datamod.verify(source, old, importer=edit).missing_count == 2


def test_an_edit_that_needs_more_fails_the_check(project, capsys):
    assert main([*EXTRACT, "-o", "imports/merged_import.owl"]) == 0
    label = 'AnnotationAssertion(rdfs:label Lobe "ear lobe")'
    write(
        project / "mine-edit.owl", f"{BASE}.owl", [EDIT[0], "Sub(Lobe Ear)", "Sub(Tip Some(in Lobe))", label], CATALOG
    )
    write(project / "mirror" / "relations.owl", "http://example.org/relations", [])
    capsys.readouterr()
    assert main(VERIFY) == 1
    assert capsys.readouterr().out.splitlines() == [
        "refuted: the import is out of date. Extract it again.",
        "The importer loses 2 subsumptions, of which this is the most specific:",
        "  Ear ⊑ Organ",
        "The import has 1 axiom that the source does not have:",
        "  Transitive(in)",
    ]


def test_explain(project, capsys):
    assert main(["explain", *EXTRACT[1:], "--replacing", IMPORT, "--axiom", "Retina"]) == 0
    assert "Without it, the importer would lose Rod ⊑ EyeCell." in capsys.readouterr().out


def test_an_old_import_that_nothing_names_is_told_by_its_axioms(project, capsys):
    write(project / "imports" / "merged_import.owl", IMPORT, [*SOURCE[:3], "Sub(Eye Gone)"])
    assert main(["explain", *EXTRACT[1:], "--axiom", "Retina"]) == 0
    written, said = capsys.readouterr()
    assert "would lose Rod ⊑ EyeCell" in written and f"<{IMPORT}>, which is the module itself" in said
    write(project / "imports" / "merged_import.owl", IMPORT, [SOURCE[0], "Sub(Lens Gone)", "Sub(Eye Gone)"])
    assert main(EXTRACT) == 0
    assert "Retina" not in capsys.readouterr().out.partition("\n\nSub")[2]


@pytest.mark.parametrize(
    ("words", "message"),
    [
        (["extract", "mirror/anatomy.owl", "--for", "mirror/anatomy.owl"], "both the importer and a source"),
        (["extract", "mirror/anatomy.owl", "--for", "none.owl"], "none.owl"),
        (["extract", "mirror/anatomy.owl", "--for", "mine-edit.owl", "-m", "subset"], "Use min-relations"),
        (["extract", "mirror/anatomy.owl", "-t", "Eye", "--replacing", IMPORT], "Name that ontology with --for"),
    ],
)
def test_bad_usage(project, words, message, capsys):
    assert main(words) == 2
    assert message in capsys.readouterr().err


def test_the_workflow_in_the_guide_runs_a_command_that_the_guide_runs():
    guide = (ROOT / "docs" / "importing.md").read_text(encoding="utf-8")
    assert f"\n$ {re.findall(r'- run: (.*)', guide)[-1]}\nproved" in guide
