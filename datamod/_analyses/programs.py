"""The program behind a module, as text that plain clingo runs."""

from collections.abc import Iterator

from datamod._evaluators.clingo_engine import fact_texts
from datamod._explanations.wording import Wording
from datamod._hypergraph.derivations import FROM
from datamod._library.ontology import Module
from datamod._notions.notion import Run
from datamod._rewritings.optimising import optimised


def program(module: Module, *, ground: bool = False) -> str:
    """A self-contained program whose `module/1` facts are the module's axioms. Comments say what the numbers stand for.

    With `ground`, it is the ground form: the rule instances that fire, each with the axioms that it comes from.
    """
    request = module._request
    job, contents = request.job(), request.contents
    scope = request.scope(job)
    run = request.method.notion.standalone(job, scope)
    lines = [f"% The {module.notion} module of {_one_line(contents.name)}, as module/1. Run: clingo --warn=none FILE"]
    if within := request.method.within:
        lines.append(f"% The facts are those of the {within.name} module, inside which the notion runs.")
    lines += ["% It may also derive axioms of the importer, which are no part of the module."] * bool(job.given)
    body = list(_ground(run) if ground else _rules(run))
    wording = Wording(run, contents)
    numbers = sorted({term for rows in run.facts.values() for row in rows for term in row if isinstance(term, int)})
    lines += ["", "% Axioms", *(f"% {n}: {contents.describe(contents.axioms[n])}" for n in _axioms(module, scope))]
    terms = (n for n in numbers if n < len(run.table) and (n >= len(run.table.axioms) or "source" in run.facts))
    lines += ["", "% Terms", *(f"% {number}: {wording.term('', str(number))}" for number in terms)]
    return "\n".join([*lines, *body, "", "#show module/1.", ""])


def _axioms(module: Module, scope: frozenset[int] | None) -> list[int] | range:
    return range(len(module._request.contents.axioms)) if scope is None else sorted(scope)


def _one_line(text: str) -> str:
    return " ".join(text.split())


def _rules(run: Run) -> Iterator[str]:
    rules, facts = optimised(run.program, run.facts, ["module/1"])
    yield from ("", "% Facts")
    yield from (f"{text}." for text in fact_texts(facts))
    yield from ("", "% Rules, without those that cannot fire here")
    yield from map(str, rules.rules)


def _ground(run: Run) -> Iterator[str]:
    found = run.derivations()
    yield from ("", "% Inputs")
    yield from (f"{fact}." for fact in sorted(found.inputs))
    yield from (f"{FROM}({unit})." for unit in sorted({unit for rule in found.rules for unit in rule.units}))
    yield from ("", "% Ground rules")
    for premises, conclusion, units in found.rules:
        body = ", ".join([*premises, *(f"{FROM}({unit})" for unit in sorted(units))])
        yield f"{conclusion} :- {body}." if body else f"{conclusion}."
