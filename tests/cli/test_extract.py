import gzip
import io
import os
import sys

import pytest

import datamod
from datamod._base.resources import ONTOLOGIES
from tests.peer import ROOT

CLINIC = ROOT / "ontologies/clinic.ofn"
ZOO = ROOT / "tests/cli/data/zoo.ofn"


def logical(text):
    return datamod.load(io.StringIO(text)).axioms


def test_the_module_goes_to_standard_output_and_the_summary_to_standard_error(cli):
    code, out, err = cli("extract", CLINIC, "-t", "Endocarditis", "-t", "Hart", "-m", "BOT")
    ontology = datamod.load(CLINIC)
    module = ontology.extract("Endocarditis", "bot")
    assert (code, logical(out)) == (0, module.axioms)
    warning, summary, meaning = err.splitlines()
    assert warning.startswith("datamod: warning: 'Hart' is unknown")
    assert ":Heart" in warning
    assert summary.startswith(f"bot module for 1 term: {len(module)} of {len(ontology)} logical axioms")
    assert summary.endswith("Guarantee: model.")
    assert meaning.endswith("stated with these terms alone, and every superclass of these terms.")


@pytest.mark.parametrize(
    ("name", "flags", "start"),
    [
        ("m.owl", [], b"<?xml"),
        ("m.TTL", [], b"@prefix"),
        ("m.owl", ["--format", "ofn"], b"Prefix("),
        ("módulo.obo.gz", [], b"format-version"),
    ],
)
def test_the_format_follows_the_flag_or_the_extension(cli, tmp_path, name, flags, start):
    assert cli("extract", CLINIC, "-t", "Heart", "-m", "bot", "-o", tmp_path / name, *flags)[:2] == (0, "")
    data = (tmp_path / name).read_bytes()
    assert (gzip.decompress(data) if name.endswith(".gz") else data).startswith(start)
    assert datamod.load(tmp_path / name).axioms == datamod.load(CLINIC).extract("Heart", "bot").axioms


def test_terms_come_from_flags_files_and_ontologies(cli, tmp_path, monkeypatch):
    (tmp_path / "mine.ofn").write_text(
        "Ontology(Import(<urn:not:made:yet>) SubClassOf(<urn:Mine> <http://example.org/clinic#Lung>))"
    )
    monkeypatch.setattr(sys, "stdin", io.StringIO("id,label\n:Liver,liver\n"))
    words = ["-t", "c:Heart", "-T", "-", "--terms-from", tmp_path / "mine.ofn", "-m", "bot"]
    _, out, err = cli("--prefix", "c: http://example.org/clinic#", "extract", CLINIC, *words)
    assert logical(out) == datamod.load(CLINIC).extract(["Heart", "Liver", "Lung"], "bot").axioms
    assert "warning" not in err


@pytest.mark.parametrize(
    ("flags", "code"), [(["--force"], 0), (["--force", "true"], 0), (["-f", "TRUE"], 0), (["--force", "false"], 2)]
)
def test_a_switch_stands_alone_or_takes_a_value(cli, flags, code):
    assert cli("extract", *flags, CLINIC, "-t", "Nonesuch").code == code


def test_robots_defaults_and_logging_flags_are_accepted(cli):
    plain = cli("extract", CLINIC, "-t", "Heart")
    assert cli("extract", "-vvv", "-i", CLINIC, "--term", "Heart", "--intermediates", "all") == plain


@pytest.mark.parametrize("method", ["star", "model"])
def test_the_summary_points_to_individuals_when_assertions_fill_the_module(cli, method):
    assert "--individuals" in cli("extract", ZOO, "-t", "Lonely", "-m", "bot").err
    assert "--individuals" not in cli("extract", CLINIC, "-t", "Endocarditis", "-t", "Disease", "-m", method).err
    err = cli("extract", ZOO, "-t", "Lion", "-t", "Cat", "-m", method, "-n", "exclude").err
    assert "without its assertions" in err
    assert "--individuals" not in err


@pytest.mark.parametrize(
    ("words", "message"),
    [
        (["missing.owl", "-t", "Heart"], "missing.owl: no such file"),
        (["clinic.ofn", "-t", "Heart"], str(ONTOLOGIES / "clinic.ofn")),
        (["cut.ofn", "-t", "Heart"], "cut.ofn, line"),
        ([CLINIC, "-t", "Heart", "--input-format", "rdfxml"], "clinic.ofn"),
        ([CLINIC, "-t", "Hart"], "Did you mean :Heart"),
        ([CLINIC], "no terms"),
        (["-t", "Heart"], "no ontology"),
        ([CLINIC, "-t", "Heart", "Lung"], "its own flag"),
        ([CLINIC, "-i", ZOO, "-t", "Heart"], "one ontology"),
        (["-i", CLINIC, "-t", "Heart", "annotate", "--ontology-iri", "urn:x"], "chained"),
        (["-", "-T", "-"], "not both"),
        ([CLINIC, "-t", "Heart", "--metod", "bot"], "Did you mean --method"),
        ([CLINIC, "-t", "Heart", "--force=maybe"], "true or false"),
        ([CLINIC, "-t", "Heart", "-o", "other.owl"], "only once"),
        ([CLINIC, "-t", "Heart", "--prefix", "ex"], "no prefix"),
        ([CLINIC, "-t", "Heart", "--prefix", "e x: urn:x"], "no prefix"),
        ([CLINIC, "-t", "Heart", "--individuals", "some"], "definitions"),
        ([CLINIC, "-t", "Heart", "--time-limit", "nan"], "above 0"),
        ([CLINIC, "-t", "Heart", "--upper-term", "Organ"], "star takes no upper terms"),
        ([CLINIC, "-L", "lower.txt"], "lower.txt: no such file"),
        ([CLINIC, "-t", "Heart", "--intermediates", "few"], "minimal"),
        (["-I", "http://example.org/o.owl", "-t", "Heart"], "--input-iri"),
        # These are found before the ontology is read.
        (["cut.ofn", "-t", "Heart", "-m", "subset", "-b", "Organ"], "subset takes no branch terms"),
        (["cut.ofn", "-t", "Heart", "-m", "stra"], "Did you mean star"),
        (["cut.ofn", "-t", "Heart", "--engine", "prolog"], "unknown engine"),
        (["cut.ofn", "-t", "Heart", "--format", "docx"], "unknown format"),
        (["cut.ofn", "-t", "Heart", "-O", "no iri"], "absolute IRI"),
        (["cut.ofn", "-t", "Heart", "-O", "urn:\udcff"], "absolute IRI"),
        (["cut.ofn", "-T", "missing.txt"], "missing.txt: no such file"),
    ],
)
def test_bad_input_is_one_line_and_leaves_the_output_as_it_was(cli, tmp_path, monkeypatch, words, message):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "cut.ofn").write_bytes(CLINIC.read_bytes()[:1000])
    (tmp_path / "out.owl").write_text("precious")
    code, out, err = cli("extract", *words, "-o", "out.owl")
    assert (code, out, err.count("\n")) == (2, "", 1)
    assert err.startswith("datamod: error: ")
    assert message in err
    assert (tmp_path / "out.owl").read_text() == "precious"
    assert sorted(path.name for path in tmp_path.iterdir()) == ["cut.ofn", "out.owl"]


@pytest.mark.parametrize(("output", "message"), [("nowhere/m.owl", "folder does not exist"), ("m.docx", "extension")])
@pytest.mark.parametrize("command", [["extract", "-t", "Heart"], ["convert"]])
def test_a_hopeless_output_is_refused_before_reading(cli, tmp_path, command, output, message):
    code, _, err = cli(*command, tmp_path / "missing.owl", "-o", tmp_path / output)
    assert code == 2
    assert message in err


def test_a_read_only_folder_is_refused_before_reading(cli, tmp_path, monkeypatch):
    monkeypatch.setattr(os, "access", lambda *_: False)  # chmod would not stop root
    assert "read-only" in cli("convert", tmp_path / "missing.owl", "-o", tmp_path / "m.owl").err


def test_convert_goes_on_without_an_import_and_extract_does_not(cli, tmp_path):
    (tmp_path / "zoo.ofn").write_bytes(ZOO.read_bytes())
    assert cli("extract", tmp_path / "zoo.ofn", "-t", "Lion").code == 2
    code, _, err = cli("convert", "-i", tmp_path / "zoo.ofn", "-f", "ttl", "-o", tmp_path / "zoo.txt")
    assert (code, err.count("datamod: warning:")) == (0, 1)
    assert "owl:imports" in (tmp_path / "zoo.txt").read_text(encoding="utf-8")
    assert datamod.load(tmp_path / "zoo.txt", imports="exclude").axioms == datamod.load(ZOO, imports="exclude").axioms


def test_notions_lists_each_encoding(cli):
    code, out, _ = cli("notions")
    rows = {line.split()[0]: line.split()[1:4] for line in out.splitlines() if line}
    assert code == 0
    assert rows.keys() >= {path.stem for path in (ROOT / "encodings").glob("*.lp")}
    assert rows["fact"] == ["chi-f", "fact", "star"]
    assert str(ROOT / "encodings") in out


def test_help_and_usage(cli):
    assert cli("--version") == (0, f"datamod {datamod.__version__}\n", "")
    assert "check-setting" in cli("--help").out
    assert "example:\n  datamod extract" in cli("help", "extract").out
    assert cli().code == 2
    assert "Did you mean extract?" in cli("extarct").err
