"""A notion's module by clingo alone, with none of datamod's reading, rewriting, tracing or evaluating of rules."""

import re
from itertools import count

import clingo
from clingo import ast

from datamod._compilers.consequences import SOURCED
from tests.peer import ROOT

ENCODINGS = ROOT / "encodings"


def _statements(text, *shared):
    """clingo reads the includes itself."""
    text = "".join(f'#include "{name}".\n' for name in shared) + text
    found = []
    ast.parse_string(text.replace('#include "shared/', f'#include "{ENCODINGS}/shared/'), found.append)
    return found


def _model(statements, facts, text=""):
    control = clingo.Control(["--warn=none"])
    with ast.ProgramBuilder(control) as builder:
        for statement in statements:
            builder.add(statement)
    rows = (f"{name}({','.join(map(str, row))})." for name, rows in facts.items() for row in rows)
    control.add("base", [], text + "".join(rows))
    control.ground([("base", [])])
    with control.solve(yield_=True) as models:
        (model,) = [one.symbols(atoms=True) for one in models]
    return model


def _modules(model):
    return {fact.arguments[0].number for fact in model if fact.match("module", 1)}


def whole(text, facts):
    return _modules(_model(_statements(text, "shared/axioms.lp"), facts))


def setting(text, facts):
    """Without the merging of equal constants, which is meant to change nothing."""
    shared = ("shared/setting.lp", "shared/materialise.lp", "shared/support.lp")
    return _modules(_model(_statements(text, *shared), facts | {"merged": []}))


def goals(text, facts):
    """The axioms in any proof of a goal, with the calculus asked about everything."""
    statements = _statements(text)
    headers = text + (ENCODINGS / "shared" / "el.lp").read_text() * ("shared/el.lp" in text)
    untraced = {name for line in re.findall("%! untraced: (.*)", headers) for name in line.split()}
    untraced |= {"open/1", "asked/1"}
    fresh, steps = count(), ["asked(all). open(A) :- class(A)." if "%! ask" in headers else ""]
    for rule in (one for one in statements if one.ast_type == ast.ASTType.Rule):
        body, premises = [], []
        for part in rule.body:
            body.append(str(part))
            if part.sign == ast.Sign.NoSign and part.atom.ast_type == ast.ASTType.SymbolicAtom:
                body[-1] = re.sub(r"(?<=[(,])_(?=[,)])", lambda _: f"Unnamed{next(fresh)}", body[-1])
                premises.append(body[-1])
        steps.append(f"proof({rule.head}, all({','.join(premises)})) :- {'; '.join([*body, '#true'])}.")
    model = _model(statements, facts, "\n".join(steps))
    makers = {}
    for fact in model:
        if fact.match("proof", 2):
            makers.setdefault(fact.arguments[0], []).extend(fact.arguments[1].arguments)
    needed = [fact for fact in model if fact.name == "goal"]
    seen, axioms = set(needed), set()
    for fact in needed:
        predicate = f"{fact.name}/{len(fact.arguments)}"
        if predicate in SOURCED and fact.arguments[0].type == clingo.SymbolType.Number:
            axioms.add(fact.arguments[0].number)
        new = set() if predicate in untraced else set(makers.get(fact, ())) - seen
        seen |= new
        needed += new
    return axioms
