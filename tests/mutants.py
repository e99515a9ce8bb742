"""Notions with one mechanical mistake each, and a quick way to run one on many ontologies."""

from collections import defaultdict
from itertools import combinations, permutations

from datamod._evaluators import clingo_engine
from datamod._extraction.contents import Contents
from datamod._extraction.request import Method, Request
from datamod._notions.loading import notion_for
from datamod._owl.document import Document, Metadata
from datamod._rewritings.optimising import unfolded
from datamod._rules.syntax import Compare, Literal, Rule, is_variable, variables

_ALIKE = [
    {"seed_class", "seed_role", "class", "role", "data_role", "existential", "individual"},
    {"own", "own2"},
    {"start", "relevant", "holds"},
    {"can_hold", "can_fail"},
    {"top", "bottom"},
    {"conjunction", "disjunction"},
    {"some", "only"},
    {"at_least", "at_most"},
]
_OPERATORS = ["=", "!=", "<", ">", "<=", ">="]


def _changed(part, names):
    """The literal or comparison with one thing wrong. `names` are the rule's variables."""
    if isinstance(part, Compare):
        yield from (part._replace(operator=operator) for operator in _OPERATORS)
        if part.right.isdigit():
            yield part._replace(right=str(int(part.right) + 1))
    if not isinstance(part, Literal):
        return
    yield from (part._replace(name=name) for alike in _ALIKE if part.name in alike for name in sorted(alike))
    for i, j in combinations(range(len(part.terms)), 2):
        terms = list(part.terms)
        terms[i], terms[j] = terms[j], terms[i]
        yield part._replace(terms=tuple(terms))
    for i, term in enumerate(part.terms):
        constant = "star" if is_variable(term) else str(int(term) + 1) if term.isdigit() else "moon"
        for other in [*names, constant]:
            yield part._replace(terms=(*part.terms[:i], other, *part.terms[i + 1 :]))


def _additions(names):
    for negated in (False, True):
        yield from (Literal(kind, (name,), negated) for name in names for kind in ("data_role", "individual"))
        yield from (Literal(kind, ("_",), negated) for kind in ("seed_class", "seed_role"))
    yield from (Compare(name, operator, "star") for name in names for operator in ("=", "!="))
    yield from (Compare(one, "<", other) for one, other in permutations(names, 2))


def _variants(rule, adding):
    head, body, names = rule.head, rule.body, variables(str(rule))
    yield from (Rule(other, body) for other in _changed(head, names))
    for i, part in enumerate(body):
        negation = [part._replace(negated=not part.negated)] if isinstance(part, Literal) else []
        yield Rule(head, body[:i] + body[i + 1 :])
        yield from (Rule(head, (*body[:i], other, *body[i + 1 :])) for other in [*negation, *_changed(part, names)])
    if adding:
        yield from (Rule(head, (*body, extra)) for extra in _additions(names))


def mutants(name, adding=True):
    """The text of each mutant of a built-in notion, by what was changed. Some are no valid programs."""
    encoding = notion_for(name).encoding
    header = [f"%! {key}: {encoding.metadata[key]}" for key in ("guarantee", "within") if key in encoding.metadata]
    rules = list(map(str, encoding.program.rules))
    found = {}
    for i, rule in enumerate(encoding.program.rules):
        for other in ["", *map(str, _variants(rule, adding))]:
            if other != rules[i]:
                found[rules[i], other] = "\n".join([*header, *rules[:i], other, *rules[i + 1 :]])
    return found


class Batch:
    """The facts of many extractions with a notion, each tagged with its case, so that one grounding does them all."""

    def __init__(self, name, cases):
        self.facts, self.axioms = defaultdict(list), []
        method = Method.of(name)
        for number, (axioms, signature) in enumerate(cases):
            request = Request(Contents([Document(list(axioms), Metadata([]))]), method, signature)
            job = request.job()
            (run,) = method.notion.runs(job, request.scope(job))
            self.axioms.append(request.contents.axioms)
            for predicate, rows in (run.facts | {"merged": [], "case": [()]}).items():
                self.facts[predicate] += [(number, *row) for row in rows]

    def modules(self, spec):
        """The axioms of each case's module, as pairs. None if θ is no function in some case."""

        def tagged(part):
            return part._replace(terms=("Case", *part.terms)) if isinstance(part, Literal) else part

        program = unfolded(notion_for(spec).program)
        case = Literal("case", ("Case",))
        rules = [Rule(tagged(r.head), (*map(tagged, r.body), *[case] * (not r.positive))) for r in program.rules]
        model = clingo_engine.solve(program.with_rules(rules), self.facts, ["module/2", "error/3"])
        return None if model.get("error") else set(model.get("module", ()))
