"""Observing the ground program: clingo's rules before the inputs are taken as true and simplified away."""

import os
import re
import tempfile
from collections.abc import Collection
from dataclasses import dataclass, field
from itertools import chain
from typing import NamedTuple

import clingo

from datamod._compilers.table import Facts
from datamod._evaluators.clingo_engine import add_facts, ground, not_understood
from datamod._rewritings.optimising import optimised, predicates_of
from datamod._rules.syntax import Literal, Program

_STRANGE = re.compile(r"\n(?!(?:1 0 1 \d+ [01] [-\d ]+|4 \d+ .* (?:0|1 \d+)|5 \d+ [0-3])$)(.*)", re.MULTILINE)
"""A line that is no rule with one head, no name of a fact and no input."""


class Guarded(NamedTuple):
    """A ground rule with negation or an aggregate. It fires when the weights of its true literals reach the bound."""

    head: int
    weights: list[tuple[int, int]]
    bound: int


@dataclass
class GroundProgram:
    """Facts are numbered from 1. Those that hold whatever the inputs are occur in no body."""

    heads: list[int] = field(default_factory=list)
    bodies: list[tuple[int, ...]] = field(default_factory=list)
    guarded: list[Guarded] = field(default_factory=list)
    inputs: list[int] = field(default_factory=list)
    names: dict[int, str] = field(default_factory=dict)
    certain: list[str] = field(default_factory=list)
    """The facts of the shown predicates that depend on no input."""


def ground_program(program: Program, facts: Facts, inputs: Facts, shown: Collection[str]) -> GroundProgram:
    """Ground what the shown predicates depend on, leaving the truth of the `inputs` open."""
    program, needed = optimised(program, facts | inputs, shown)
    open_facts = {name: rows for name, rows in needed.items() if name in inputs}
    visible = program.depending_on(predicates_of(open_facts)).union(shown)
    # One #external rule over a table of candidates loads far quicker than one statement a fact.
    patterns = (Literal.general(f"{name}/{len(rows[0])}") for name, rows in open_facts.items())
    declarations = [f"#external {pattern} : _maybe_{pattern}." for pattern in patterns]
    given = {(f"_maybe_{name}" if name in inputs else name): rows for name, rows in needed.items()}
    with tempfile.TemporaryDirectory(prefix="datamod-") as folder:
        path = os.path.join(folder, "ground.aspif")
        control = clingo.Control(["--warn=none"], logger=lambda code, message: None)
        control.register_backend(clingo.control.BackendType.Aspif, path, replace=True)
        add_facts(control, given)
        ground(control, "\n".join([str(program), *declarations, "#show.", *(f"#show {p}." for p in visible)]))
        control.solve()
        del control  # closes the file
        with open(path, encoding="utf-8") as stream:
            return _parse(stream.read(), shown)


def _parse(text: str, shown: Collection[str]) -> GroundProgram:
    """Read the statements of clingo's intermediate format, aspif, that stratified programs produce."""
    if not text.startswith("asp 1 0 0") or not text.endswith("\n0\n"):
        raise not_understood(f"a ground program from {text[:20]!r} to {text[-20:]!r}")
    if strange := _STRANGE.search(text, endpos=len(text) - len("\n0\n")):
        raise not_understood(f"the line {strange[1][:80]!r}")
    result = GroundProgram()
    rules = re.findall(r"\n1 0 1 (\d+) 0 [1-9]\d* ([\d ]+)(?=\n)", text)
    result.heads = [int(head) for head, _ in rules]
    result.bodies = [tuple(map(int, body.split())) if " " in body else (int(body),) for _, body in rules]
    del rules
    result.names = {int(number): name for name, number in re.findall(r"\n4 \d+ (.*) 1 (\d+)(?=\n)", text)}
    result.inputs = list(map(int, re.findall(r"\n5 (\d+)", text)))
    for name in (predicate.split("/")[0] for predicate in shown):
        result.certain += re.findall(rf"\n4 \d+ ({name}\(.*\)) 0(?=\n)", text)
    if "-" in text:
        for head, size, body in re.findall(r"\n1 0 1 (\d+) 0 (\d+) ([\d ]*-.*)", text):
            result.guarded.append(Guarded(int(head), [(int(word), 1) for word in body.split()], int(size)))
    for head, bound, body in re.findall(r"\n1 0 1 (\d+) 1 (-?\d+) \d+(.*)", text):
        numbers = list(map(int, body.split()))
        result.guarded.append(Guarded(int(head), list(zip(numbers[::2], numbers[1::2], strict=True)), int(bound)))
    # A fact can be found after gringo has already written a rule that uses it.
    used = {*chain.from_iterable(result.bodies), *(abs(number) for r in result.guarded for number, _ in r.weights)}
    late = used.intersection(map(int, re.findall(r"\n1 0 1 (\d+) 0 0(?=\n)", text)))
    result.heads += late
    result.bodies += [()] * len(late)
    return result
