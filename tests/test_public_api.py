"""The public interface is what the manual names. Programs depend on it, so `public_api.txt` may only grow."""

import inspect
import re
import subprocess
import sys
from pathlib import Path

import pytest

import datamod
from tests.peer import ROOT


def parameters(function):
    bare = [p.replace(annotation=p.empty) for p in inspect.signature(function).parameters.values()]
    return str(inspect.Signature(bare))


def surface():
    for name in sorted(datamod.__all__):
        value = getattr(datamod, name)
        yield name + (parameters(value) if inspect.isfunction(value) else "")
        if inspect.isclass(value):
            for member in sorted({*vars(value), *getattr(value, "__annotations__", ())}):
                found = vars(value).get(member)
                if not member.startswith("_"):
                    yield f"{name}.{member}" + (parameters(found) if inspect.isfunction(found) else "")


PINNED = Path(__file__).with_name("public_api.txt").read_text().splitlines()


def takes_every_call_of(now, before):
    """Whether a signature only adds defaults, and parameters with defaults, to an earlier one, and moves none."""
    new, old = (
        inspect.signature(eval(f"lambda {line.partition('(')[2][:-1]}: 0")).parameters for line in (now, before)
    )
    positional = [name for name, parameter in old.items() if parameter.kind is not parameter.KEYWORD_ONLY]
    return (
        list(new)[: len(positional)] == positional
        and all(name in new and p in (new[name], new[name].replace(default=p.empty)) for name, p in old.items())
        and all(p.default is not p.empty or p.kind is p.VAR_KEYWORD for name, p in new.items() if name not in old)
    )


def test_it_is_pinned():
    assert [line for line in surface() if line not in PINNED] == []


def test_whatever_was_pinned_still_works():
    """A function that gains a parameter gets one more line, and keeps its earlier ones."""
    current = {line.partition("(")[0]: line for line in surface()}
    for line in PINNED:
        now = current[line.partition("(")[0]]
        assert now == line or takes_every_call_of(now, line), line
    assert not takes_every_call_of("f(b=1, a=2)", "f(a=2)") and not takes_every_call_of("f(a)", "f(a=2)")


def test_the_manual_names_exactly_these():
    page = (ROOT / "docs/reference/library.md").read_text(encoding="utf-8")
    (table,) = re.findall(r"^\| To \| Names \|\n((?:\|.*\n)+)", page, re.MULTILINE)
    assert sorted(re.findall(r"`(\w+)`", table)) == sorted(datamod.__all__)


def test_every_name_says_what_it_is():
    """The manual leaves that to `help`. A dataclass without a docstring gets its signature as one."""
    texts = {name: getattr(datamod, name).__doc__ for name in datamod.__all__}
    assert [name for name, text in texts.items() if not text or text.startswith(f"{name}(")] == []


def test_every_other_module_is_private():
    package = Path(datamod.__file__).parent
    assert [path.name for path in package.iterdir() if not path.name.startswith("_")] == ["py.typed"]


def test_the_encodings_do_not_shadow_the_standard_library():
    assert not list((ROOT / "encodings").rglob("*.py"))


@pytest.mark.slow
def test_every_command_has_an_example_in_its_help():
    page = (ROOT / "docs/reference/cli.md").read_text(encoding="utf-8")
    commands = re.findall(r"(?:^## |\[`)([a-z-]+)", page, re.MULTILINE)
    files = [path.stem.replace("_", "-") for path in (ROOT / "datamod" / "_cli" / "commands").glob("[a-z]*.py")]
    assert set(files) <= set(commands)
    for command in files:
        text = subprocess.check_output([sys.executable, "-m", "datamod", command, "--help"], encoding="utf-8")
        assert re.search(rf"(?i)examples?:\s+datamod {command}\b", text), command
