"""A built-in notion's files, copied under another name, are served in every way as the original is."""

import re
import shutil

import pytest

import datamod
from datamod._cli import main
from datamod._evaluators import grounding
from datamod._hypergraph import derivations
from datamod._notions import loading
from tests.peer import CASES, ROOT
from tests.shorthand import functional

NAMES = [info.name for info in datamod.notions()]
SOURCE = functional(
    *("Sub(A Some(r B))", "Sub(B C)", "Eq(D Some(s C))", "SubRole(r s)", "Sub(D E)", "Sub(E Min(2 t))", "Sub(F A)"),
    *(f"Is(F a{number})" for number in range(6)),
)


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    """All of encodings/, in which each notion is renamed and refers to the copies of the others."""
    folder = tmp_path_factory.mktemp("copies")
    shutil.copytree(ROOT / "encodings" / "shared", folder / "shared")
    for name in NAMES:
        text = (ROOT / "encodings" / f"{name}.lp").read_text(encoding="utf-8")
        text = re.sub(r"(?m)^%! name: ", "%! name: zz-", text)
        text = re.sub(
            r"(?m)^(%! (?:within|alternate|minimise):)(.*)",
            lambda line: line[1] + re.sub(r"[\w-]+", r"zz-\g<0>.lp", line[2]),
            text,
        )
        (folder / f"zz-{name}.lp").write_text(text, encoding="utf-8")
    (folder / "source.ofn").write_text(SOURCE, encoding="utf-8")
    return folder


# This sentence, and a notion's share in it, are printed only from 0.01 s on.
PREPARATION = r" One-off preparation, which is in no extraction's time, took \d+\.\d+ s( \(\S+ \d+\.\d+ s\))?\."


def served(notion, source, capfd, monkeypatch):
    """The exit code and output of each command, and how often a whole ground program was read."""
    terms = ["-t", "A", "-t", "D", "-m", notion]
    commands = [
        ["extract", source, *terms],
        ["extract", source, "-t", "C", "-m", notion],
        ["extract", CASES / "guarantees" / "one-element.ofn", "-t", "A", "-m", notion],
        ["extract", source, *terms[:4], "-m", "classification", "--within", notion],
        ["explain", source, *terms],
        ["program", source, *terms],
        ["graph", source, *terms],
        ["graph", source, *terms, "--view", "axioms"],
        ["safe", source, "-t", "E", "-m", notion],
        ["decompose", source, "-m", notion],
        ["compare", source, "-m", notion, "--sample", "genuine", "-n", "3", "--format", "csv"],
        ["check-setting", notion, "--guarantee", "classification", "-n", "3"],
    ]
    results = []
    for command in commands:
        groundings = []
        with monkeypatch.context() as patch:
            ground = grounding.ground_program
            for owner in (grounding, derivations):
                patch.setattr(owner, "ground_program", lambda *a, g=ground, n=groundings: n.append(1) or g(*a))
            patch.setattr("gc.freeze", lambda: None)
            code = main(list(map(str, command)))
        text = re.sub(rf"zz-|\.lp\b|\d+\.\d+|{PREPARATION}", "", "".join(capfd.readouterr()))
        results.append((command[0], code, text, len(groundings)))
    return results


QUICK = ("top", "min-classification")


@pytest.mark.parametrize("name", [n if n in QUICK else pytest.param(n, marks=pytest.mark.slow) for n in NAMES])
def test_a_copy_is_served_like_the_original(name, folder, capfd, monkeypatch):
    monkeypatch.chdir(folder)
    original = served(name, "source.ofn", capfd, monkeypatch)
    for copy, expected in zip(served(f"zz-{name}.lp", "source.ofn", capfd, monkeypatch), original, strict=True):
        assert copy == expected
    assert [code for command, code, _, _ in original if command in ("extract", "explain", "compare")] == [0] * 6


def test_a_file_added_to_the_encodings_is_explained_rightly(tmp_path, monkeypatch):
    """Its reason for an axiom lies outside its module."""
    text = (
        "%! name: cousins\n%! guarantee: none\n%! summary: what has a seed's parent\n"
        "parent(B) :- seed(A), subclass(_, A, B).\nmodule(Ax) :- subclass(Ax, C, B), parent(B), not seed(C).\n"
    )
    shutil.copytree(ROOT / "encodings", tmp_path / "encodings")
    (tmp_path / "encodings" / "cousins.lp").write_text(text, encoding="utf-8")
    for module in ("loading", "encoding"):
        monkeypatch.setattr(f"datamod._notions.{module}.ENCODINGS", tmp_path / "encodings")
    monkeypatch.setattr(loading, "catalogue", loading.catalogue.__wrapped__)
    (tmp_path / "source.ofn").write_text(functional("Sub(A B)", "Sub(C B)"))
    with pytest.warns(datamod.DatamodWarning, match="baseline"):
        module = datamod.load(tmp_path / "source.ofn").extract("A", "cousins")
    assert "1. parent(B), from the seeds" in module.why("C ⊑ B")
