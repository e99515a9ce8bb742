"""The default engine."""

import os
import tempfile
from collections.abc import Collection, Iterator, Sequence
from functools import lru_cache

import clingo

from datamod._base.errors import NotionError
from datamod._compilers.table import Facts, Row, by_name
from datamod._rewritings.optimising import optimised, with_tests, without_projections
from datamod._rules.syntax import Literal, Program

# From this many facts on, clingo's intermediate format repays its temporary file: it loads in half the time of text.
_MANY_FACTS = 5_000


def fact_texts(facts: Facts) -> Iterator[str]:
    for name, rows in facts.items():
        if rows:
            template = f"{name}({','.join(['%s'] * len(rows[0]))})" if rows[0] else name
            yield from map(template.__mod__, rows)


class _Nobody(clingo.Observer):
    """An observer without callbacks."""


def new_control(facts: Facts, options: Sequence[str] = (), *, solver: bool = True) -> clingo.Control:
    """A silent clingo that holds the facts."""
    control = clingo.Control(["--warn=none", *options], logger=lambda code, message: None)
    if not solver:
        control.register_observer(_Nobody(), replace=True)
    add_facts(control, facts)
    return control


def add_facts(control: clingo.Control, facts: Facts) -> None:
    if sum(map(len, facts.values())) < _MANY_FACTS:
        control.add("base", [], "".join([f"{text}." for text in fact_texts(facts)]))
        return
    texts = dict.fromkeys(fact_texts(facts))  # clingo would take a row that comes twice for no fact
    with tempfile.TemporaryDirectory(prefix="datamod-") as folder:
        path = os.path.join(folder, "facts.aspif")
        with open(path, "w", encoding="utf-8", newline="\n") as stream:
            stream.write("asp 1 0 0 incremental\n")
            stream.write("".join([f"4 {len(text.encode())} {text} 0\n" for text in texts]))
            stream.write("0\n")
        control.load_aspif([path])


def ground(control: clingo.Control, text: str) -> None:
    try:
        control.add("base", [], text)
        control.ground([("base", [])])
    except RuntimeError as error:
        raise NotionError(f"clingo could not ground the program: {error}. Check the notion's rules.") from None


def not_understood(output: str) -> NotionError:
    return NotionError(
        f"clingo {clingo.__version__} gave output that datamod does not understand: {output}. Please report this."
    )


def _rows(control: clingo.Control, pattern: Literal) -> list[Row]:
    """The arguments of one predicate's facts. Each call into clingo is dear, so it prints them all at once."""
    atoms = list(control.symbolic_atoms.by_signature(name := pattern.name, arity := len(pattern.terms)))
    if unsettled := next((atom for atom in atoms if not atom.is_fact), None):
        raise not_understood(f"{unsettled.symbol}, which is neither true nor false")
    if not (symbols := [atom.symbol for atom in atoms]) or not arity:
        return [()] * len(symbols)
    inside = str(clingo.Function("all", symbols))[len(f"all({name}(") : -2].replace(f"),{name}(", ",")
    if "(" in inside or '"' in inside:
        number = clingo.SymbolType.Number
        return [tuple(a.number if a.type == number else str(a) for a in symbol.arguments) for symbol in symbols]
    terms = iter([int(term) if term.lstrip("-").isdigit() else term for term in inside.split(",")])
    return list(zip(*[terms] * arity, strict=True))


@lru_cache(maxsize=1024)
def _text(program: Program) -> str:
    return f"{without_projections(with_tests(program))}#show."


def solve(program: Program, facts: Facts, shown: Collection[str]) -> Facts:
    program, facts = optimised(program, facts, shown)
    # A stratified program is solved once it is grounded, since whatever is left is a fact. So no solver need see it.
    control = new_control(facts, solver=False)
    ground(control, _text(program))
    return by_name({predicate: rows for predicate in shown if (rows := _rows(control, Literal.general(predicate)))})
