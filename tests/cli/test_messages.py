"""A message names the true cause, and what it suggests works."""

import errno
import re
from importlib import import_module
from xml.parsers.expat import ExpatError

import pytest

from datamod._cli import main, parser
from datamod._cli.parser import SUMMARIES
from tests.peer import ROOT

CLINIC = str(ROOT / "ontologies/clinic.ofn")
EXTRACT = ["extract", CLINIC, "-t", "Heart"]
LOADING = "datamod._extraction.contents.Contents.__init__"
EXTRACTING = "datamod._extraction.request.Request.run"


def fail(monkeypatch, target, error):
    def failing(*_, **__):
        raise error

    import_module("datamod._cli.commands.extract")  # or it would keep the failing function for later tests
    monkeypatch.setattr(target, failing)


@pytest.mark.parametrize(
    ("target", "flags", "expected"),
    [
        (LOADING, [], r"while loading .*clinic.ofn\. Give it more memory, or use a smaller file: .* does not fit\."),
        ("datamod._terms.names._indexed", [], r"while looking up the terms \(indexing labels\)\. .* CURIEs .*"),
        ("datamod._terms.obsolete.Obsolescence.among", ["-m", "fact"], r"while looking up .*\. Give it more memory\."),
        (EXTRACTING, ["-m", "fact"], r"while extracting the fact module\. .* such as star\."),
        (EXTRACTING, ["-m", "bot"], r"while extracting the bot module\. Give it more memory\."),
        (EXTRACTING, ["--engine", "pydatalog"], r"while extracting .* --engine clingo\."),
        ("datamod._formats.render", ["-m", "fact"], r"while writing the result\. Give it more memory\."),
    ],
)
def test_running_out_of_memory_names_the_stage_and_its_remedy(monkeypatch, capsys, target, flags, expected):
    fail(monkeypatch, target, MemoryError())
    assert main([*EXTRACT, *flags]) == 2
    assert re.fullmatch(f"datamod: error: ran out of memory {expected}\n", capsys.readouterr().err)


@pytest.mark.parametrize(
    "error",
    [
        OSError(errno.ENOMEM, "Cannot allocate memory"),
        RuntimeError("can't start new thread"),
        ImportError("x.so: failed to map segment from shared object"),
        ExpatError("out of memory: line 1, column 0"),
    ],
    ids=repr,
)
def test_other_words_for_it_are_known(monkeypatch, capsys, error):
    fail(monkeypatch, LOADING, error)
    assert main(EXTRACT) == 2
    assert "ran out of memory while loading" in capsys.readouterr().err


def test_another_fault_is_not_taken_for_it(monkeypatch):
    fail(monkeypatch, LOADING, RuntimeError("a bug"))
    with pytest.raises(RuntimeError, match="a bug"):
        main(EXTRACT)


@pytest.mark.parametrize("command", SUMMARIES)
def test_only_flags_in_the_help_are_suggested(capsys, command):
    main([command, "--help"])
    offered = set(re.findall(r"--?[\w-]+", capsys.readouterr().out))
    made = parser._Parser(command, "", "")
    import_module(f"datamod._cli.commands.{command.replace('-', '_')}").configure(made)
    for flag in made._option_string_actions:
        if flag.startswith("--"):
            with pytest.raises(SystemExit):
                made.parse_words(["x", flag + "q"])
            suggestion = capsys.readouterr().err.partition("Did you mean")[2].partition("?")[0]
            assert set(re.findall(r"-[\w-]+", suggestion)) <= offered


@pytest.mark.parametrize(
    "words", [["merge", "-i", CLINIC, "extract"], ["-i", CLINIC, "reason"], ["extract", "-i", CLINIC, "report"]]
)
def test_a_command_that_only_robot_has_is_left_to_robot(capsys, words):
    assert main(words) == 2
    assert "with ROBOT" in capsys.readouterr().err
