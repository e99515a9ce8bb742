"""Module settings ⟨θ, A₀, A_r⟩, run with the shared materialisation and support tracing."""

from collections.abc import Iterable
from functools import cache
from typing import TYPE_CHECKING

from datamod._base.components import strong_components
from datamod._base.errors import NotionError
from datamod._compilers.inclusions import EXTREMES
from datamod._compilers.rules import SOURCED, Rules
from datamod._compilers.table import Facts, Row, Table
from datamod._evaluators.bitsets import Bitsets
from datamod._notions.checking import SETTING_INPUTS, SETTING_OUTPUTS
from datamod._notions.choice import EQUATING, Choice, bitsets
from datamod._notions.encoding import Encoding, shipped
from datamod._notions.job import Job, Merged
from datamod._notions.languages import Axioms, Scope
from datamod._notions.notion import Cost, Notion, Run
from datamod._notions.signature import OTHERS, SEEDS, Signature
from datamod._notions.workspace import Workspace
from datamod._rules.syntax import Literal, Program, Rule, is_simple, is_variable

if TYPE_CHECKING:
    from datamod._hypergraph.derivations import Reasons

_SHARED = ("shared/setting.lp", "shared/materialise.lp", "shared/support.lp")
_RESULTS = ("module/1", "error/2")


@cache
def _machinery() -> Program:
    return sum((shipped(name).program for name in _SHARED), Program(()))


class Setting(Notion):
    cost = Cost.SEARCH

    def __init__(self, encoding: Encoding, name: str, within: Notion | None = None) -> None:
        super().__init__(encoding, name, within)
        machinery, own = _machinery(), encoding.program
        # The setting's helper predicates are its own, whatever the shared files call theirs.
        taken = {predicate.split("/")[0] for predicate in machinery.defined | machinery.used}
        public = {predicate.split("/")[0] for predicate in SETTING_INPUTS | SETTING_OUTPUTS}
        helpers = {name: f"_setting_{name}" for name in {rule.head.name for rule in own.rules} & taken - public}
        rules = [rule.with_names(helpers) for rule in own.rules]
        self.program = Program((*rules, *_constants(rules))) + machinery

    def prepare(self, workspace: Workspace, *, scoped: bool) -> None:
        for shown in (_RESULTS, ["equal/2"]):
            bitsets(Choice(workspace, "clingo")).prepare(self.program, shown)

    def facts(self, job: Job, scope: Scope, rules: Rules, merged: Merged | None = None) -> Facts:
        """The equal constants are searched for, unless an extraction from the same scope has `merged` them."""
        signature = job.signature
        if signature.has_others:
            signature = Signature(signature.sub | OTHERS, signature.super)
        seeds = sorted(signature.names - EXTREMES)
        facts = rules.facts(range(len(job.workspace.axioms)) if scope is None else sorted(scope), seeds)
        facts |= signature.facts({seed: rules.table.numbers[seed] for seed in seeds}.get)
        if any(facts.get(name) for name in EQUATING):
            known = [tuple(rules.table.numbers.get(one, one) for one in pair) for pair in merged or ()]
            facts["merged"] = self._merged(job, facts) if merged is None else known
            facts["congruence"] = [()]
        return facts

    def _merged(self, job: Job, facts: Facts) -> list[Row]:
        """Constants that the program proves equal, each with one that stands for it, found without congruence rules."""
        pairs: list[Row] = []
        merged: list[Row] = []
        engine = job.choice.for_setting(facts)
        while True:
            if isinstance(engine, Bitsets):
                equal = engine.connections(self.program, facts | {"merged": merged}, "equal/2")
            else:
                equal = engine.solve(self.program, facts | {"merged": merged}, ["equal/2"]).get("equal", [])
            if not (new := [pair for pair in equal if pair[0] != pair[1]]):
                return merged
            pairs += new
            merged = _representatives(pairs)

    def extract(self, job: Job, scope: Scope) -> frozenset[int]:
        workspace = job.workspace
        rules = Rules(workspace.table())
        if self.encoding.program.ignores_numbers:  # then it may share the axioms that earlier calls have normalised
            rules = workspace.cached("rules", lambda: rules)
        facts = self.facts(job, scope, rules)
        job.merged = [tuple(rules.table.get(one) or one for one in pair) for pair in facts.get("merged", ())]
        model = job.choice.for_setting(facts).solve(self.program, facts, _RESULTS)
        if errors := model.get("error"):
            self._report(rules.table, *min(errors, key=str))
        return frozenset(int(axiom) for (axiom,) in model.get("module", ()))

    def _report(self, table: Table, kind: int | str, term: int | str) -> None:
        places = [rule.place for rule in self.encoding.program.defining(["theta/2"]).rules]
        where = " and ".join(dict.fromkeys(places)) or self.encoding.file
        node = table.get(term)
        is_existential = node is not None and node.kind == "Constant" and isinstance(node.serial, tuple)
        what = f"an existential of {table[node.serial[0]]}" if node and is_existential else str(node or term)
        if kind == "missing":
            raise NotionError(
                f"{where}: theta gives no constant to {what}. It must map every existential, "
                "as in: theta(V, V) :- existential(V)."
            )
        raise NotionError(f"{where}: theta maps {what} twice. Give it exactly one constant.")

    def runs(self, job: Job, scope: Scope, merged: Merged | None = None) -> list[Run]:
        phrases = [phrase for encoding in (*map(shipped, _SHARED), self.encoding) for phrase in encoding.phrases]
        rules = Rules(job.workspace.table())
        facts = self.facts(job, scope, rules, merged)
        return [Run(self.name, self.program, facts, rules.table, SOURCED, phrases, Axioms.of(job.workspace))]

    def searched(self, job: Job, scope: Scope) -> "tuple[Run, Reasons] | None":
        from datamod._hypergraph.derivations import Searched

        (run,) = self.runs(job, scope, job.merged)
        if not isinstance(evaluator := Choice(job.workspace, "clingo").for_setting(run.facts), Bitsets):
            return None
        return run, Searched(evaluator.history(self.program, run.facts, _RESULTS), run.facts, SEEDS, SOURCED)


def _constants(rules: Iterable[Rule]) -> list[Rule]:
    """Declare the constants that only `relevant` rules name: they too are instances of ⊤."""
    named = {term for rule in rules if rule.head.name == "relevant" for term in rule.head.terms[1:]}
    return [Rule(Literal("constant", (term,))) for term in sorted(named) if is_simple(term) and not is_variable(term)]


def _representatives(pairs: list[Row]) -> list[Row]:
    constants = list(dict.fromkeys(constant for pair in pairs for constant in pair))
    index = {constant: position for position, constant in enumerate(constants)}
    neighbours: list[list[int]] = [[] for _ in constants]
    for one, other in pairs:
        neighbours[index[one]].append(index[other])
        neighbours[index[other]].append(index[one])
    merged: list[Row] = []
    for component in strong_components(neighbours, range(len(constants))):
        first, *rest = sorted((constants[position] for position in component), key=lambda c: (isinstance(c, int), c))
        merged += [(constant, first) for constant in rest]
    return merged
