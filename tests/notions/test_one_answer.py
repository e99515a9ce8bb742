"""Whatever evaluates a user's program, the module is the one that plain clingo gives."""

import os
from collections import Counter

import pytest

import datamod
from datamod._evaluators import clingo_engine
from datamod._notions import choice, common_core
from tests import plain_clingo
from tests.generators import Generator, rich_el_axioms
from tests.programs import program
from tests.shorthand import extract, ontology

USUAL = 48
PROGRAMS = int(os.environ.get("DATAMOD_PROGRAMS", USUAL))
FIRST = int(os.environ.get("DATAMOD_FIRST_PROGRAM", "0"))
BATCHES = 2
REPEATED_ROW = "Sub(B And(A And(A C)))"


def as_if_large(monkeypatch):
    monkeypatch.setattr(clingo_engine, "_MANY_FACTS", 0)
    monkeypatch.setattr(choice, "DENSE_SIZES", range(2**15))
    monkeypatch.setattr(choice, "MANY_AXIOMS", 0)
    monkeypatch.setattr(common_core, "SMALLEST", 2)


def cases(number):
    """A few programs of one kind, each with an ontology, seeds, and its module by plain clingo. Many are empty."""
    for seed in range(100 * number + number % 4, 100 * number + 12, 4):
        kind, plain, text = program(seed)
        generator = Generator(seed)
        axioms = [*rich_el_axioms(seed, 3, 8), *generator.axioms(0, 3), generator.pick("Sub(A B)", REPEATED_ROW)]
        seeds = generator.pick("A", "A B", "A r", "B C r s", "A Unknown")
        request = extract(ontology(*axioms), seeds, plain, engine_only=True)._request
        job = request.job()
        (run,) = request.method.notion.runs(job, request.scope(job))
        yield text, axioms, seeds, getattr(plain_clingo, kind)(plain, run.facts)


def every_way(axioms, text, seeds, index):
    """Each way starts from an ontology of its own. The later call comes after others with other terms and notions."""
    yield "first", extract(ontology(*axioms), seeds, text)
    used = ontology(*axioms)
    for terms, notion in (("B s", "el-implication"), ("C", "implication"), ("C r", text)):
        extract(used, terms, notion)
    yield "later", extract(used, seeds, text)
    yield "clingo only", extract(used, seeds, text, engine_only=True)
    datamod.index(ontology(*axioms), index, text)
    with datamod.load(index) as stored:
        yield "index", extract(stored, seeds, text)
    try:
        yield "pydatalog", extract(used, seeds, text, engine="pydatalog")
    except datamod.NotionError as error:
        assert "pyDatalog cannot run " in str(error) and ("f(" in text or "#count" in text)


@pytest.mark.parametrize("batch", range(BATCHES))
def test_generated_programs(batch, tmp_path, monkeypatch):
    ran, filled = Counter(), 0
    numbers = range(FIRST + batch * PROGRAMS // BATCHES, FIRST + (batch + 1) * PROGRAMS // BATCHES)
    for seed in numbers:
        text, axioms, seeds, expected = next((case for case in cases(seed) if case[-1]), None) or next(cases(seed))
        filled += bool(expected)
        with monkeypatch.context() as patch:
            if seed // 4 % 2:
                as_if_large(patch)
            for way, module in every_way(axioms, text, seeds, tmp_path / "index.dmx"):
                assert module._chosen == expected, f"program {seed}, {way}, {seeds}:\n{text}\n{axioms}"
                ran.update(module.evaluated_by)
                if way in ("clingo only", "pydatalog"):
                    assert module.evaluated_by == (way.split()[0],)
    if PROGRAMS >= USUAL:  # fewer serve to repeat one failure, and cannot reach every evaluator
        assert filled > len(numbers) / 2
        assert set(ran) == {"clingo", "pydatalog", "bitsets", "relations", "propagation", "narrowing"}
