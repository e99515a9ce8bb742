"""Semantic locality: supplying encodings/shared/semantic.lp with the results of tautology tests."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import replace
from functools import lru_cache

from datamod._base.progress import stage
from datamod._compilers.table import Facts
from datamod._notions.job import Job
from datamod._notions.languages import Scope
from datamod._notions.notion import Run
from datamod._notions.whole import WholeNotion
from datamod._owl.model import (
    BOTTOM_DATA_ROLE,
    BOTTOM_ROLE,
    NOTHING,
    THING,
    TOP_DATA_ROLE,
    TOP_ROLE,
    Node,
    entities,
    substitute,
)
from datamod._searches.tautologies import Answer, decide, shape

READINGS = {
    "countermodels with empty names": {
        "Class": NOTHING,
        "ObjectProperty": BOTTOM_ROLE,
        "DataProperty": BOTTOM_DATA_ROLE,
    },
    "countermodels with universal names": {"Class": THING, "ObjectProperty": TOP_ROLE, "DataProperty": TOP_DATA_ROLE},
}


class SemanticNotion(WholeNotion):
    def has_fast_path(self, *, scoped: bool) -> bool:
        return False  # its facts depend on the signature

    def run(self, job: Job, units: Scope) -> Run:
        run = super().run(job, units)
        return replace(run, sourced={*run.sourced, "countermodel/2"})

    def facts(self, job: Job, units: Scope) -> Facts:
        table = job.workspace.table
        found = self._countermodels(job, range(len(table.axioms)) if units is None else sorted(units))
        facts: Facts = {"countermodel": [], "set": []}
        with table.lock:
            empty = table.number(Node(("Set", ())))
            for axiom, names in found.items():
                rest = empty
                for name in names:
                    extended = table.number(Node(("Set", (name,), rest)))
                    facts["set"].append((extended, table.number(name), rest))
                    rest = extended
                facts["countermodel"].append((axiom, rest))
        return super().facts(job, units) | facts | {"set": list(dict.fromkeys(facts["set"])), "empty": [(empty,)]}

    def _countermodels(self, job: Job, axioms: Iterable[int]) -> dict[int, list[Node]]:
        """Test each axiom, and again whenever one of its names joins the signature. Gives the names that were kept."""
        table, reading = job.workspace.table, self.encoding.metadata["reads"]
        shapes: dict[int, tuple[Node, list[Node]]] = job.workspace.cached("shapes", dict)
        signature = set(job.signature.names)
        waiting: dict[Node, list[int]] = defaultdict(list)
        found: dict[int, list[Node]] = {}
        queue = list(axioms)
        with stage("searching for countermodels"):
            for number in queue:
                if number in found:
                    continue
                axiom = table.axioms[number]
                if axiom[0] == "DatatypeDefinition":  # there is nothing to replace: it is as for syntactic locality
                    names = [] if axiom[1] in table.irregular else [axiom[1]]
                    answer = Answer.COUNTERMODEL if signature.issuperset(names) else Answer.TAUTOLOGY
                else:
                    outline, names = shapes.get(number) or shapes.setdefault(number, shape(axiom))
                    answer = _test(outline, tuple([name in signature for name in names]), reading)
                if answer is Answer.TAUTOLOGY:
                    for name in names:
                        waiting[name].append(number)
                    continue
                found[number] = [name for name in names if name in signature and "Individual" not in name[0]]
                (job.undecided.add if answer is Answer.UNDECIDED else job.undecided.discard)(number)
                for name in sorted(entities([axiom]) - signature) if self.grows else ():
                    signature.add(name)
                    queue += dict.fromkeys(waiting.pop(name, ()))
        return found


@lru_cache(maxsize=100_000)
def _test(outline: Node, kept: tuple[bool, ...], reading: str) -> Answer:
    """The answer for an axiom's shape, of whose numbered names some are kept and the others replaced."""
    replacement = READINGS[reading]

    def replaced(leaf: Node) -> Node:
        return replacement[leaf[0]] if leaf[0] in replacement and leaf[1].isdigit() and not kept[int(leaf[1])] else leaf

    return decide(substitute(outline, replaced))
