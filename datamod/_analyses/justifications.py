"""All minimal sets of axioms that entail a subsumption (MinAs: Nortjé et al. 2011, section 4)."""

from collections.abc import Iterator, Sequence
from functools import cache
from itertools import count

from datamod._base.errors import DatamodError, TermError
from datamod._compilers.inclusions import both, some, statements
from datamod._compilers.rules import Rules
from datamod._compilers.table import Table
from datamod._engines.clingo_engine import ground, new_control
from datamod._extraction.contents import Contents
from datamod._extraction.request import Method, Request
from datamod._library.ontology import Ontology
from datamod._notions.encoding import shipped
from datamod._notions.profiles import is_el
from datamod._notions.settings import Setting
from datamod._notions.signature import Signature
from datamod._owl.model import NOTHING, THING, Node
from datamod._searches import search_text
from datamod._searches.models import has_countermodel
from datamod._terms.lookup import resolve

_EXTREMES = {
    **dict.fromkeys(["⊥", "owl:nothing", "nothing", NOTHING[1].lower()], NOTHING),
    **dict.fromkeys(["⊤", "owl:thing", "thing", THING[1].lower()], THING),
}
_DOMAINS = range(1, 7)


class Justifications:
    """An iterable of frozensets of axioms. Each is searched for when it is first asked for."""

    def __init__(
        self, subsumption: Node, found: Iterator[frozenset[Node]], outside: frozenset[Node], limit: int | None
    ) -> None:
        self.subsumption = subsumption
        self.outside = outside
        """The axioms that may bear on the subsumption but lie outside EL, and were used only in part or not at all."""
        self._source = found
        self._limit = limit
        self._found: list[frozenset[Node]] = []

    def _reach(self, number: int) -> bool:
        while len(self._found) < number and (another := next(self._source, None)) is not None:
            self._found.append(another)
        return len(self._found) >= number

    def __iter__(self) -> Iterator[frozenset[Node]]:
        for position in count() if self._limit is None else range(self._limit):
            if not self._reach(position + 1):
                return
            yield self._found[position]

    @property
    def complete(self) -> bool:
        """Whether these are sure to be all: nothing relevant lies outside EL, and the limit cut nothing off."""
        return not self.outside and not self.limited

    @property
    def limited(self) -> bool:
        """Whether there are more than the limit."""
        return self._limit is not None and self._reach(self._limit + 1)

    def __repr__(self) -> str:
        return f"<Justifications of {self.subsumption}>"


def justify(
    ontology: Ontology, sub: str | Node, super: str | Node = "owl:Nothing", *, limit: int | None = None
) -> Justifications:
    """The justifications of `sub ⊑ super`, or of `sub` being empty, in EL with ⊥, role hierarchies and chains."""
    if limit is not None and limit < 0:
        raise DatamodError(f"the limit is {limit}. Give a number that is not negative, or none for all justifications.")
    contents = ontology._contents
    goal = Node(("SubClassOf", _class(contents, sub), _class(contents, super)))
    method = Method.of("star")
    request = Request(contents, method, Signature(frozenset([goal[1]]), frozenset([goal[2]])))
    chosen = request.run().chosen
    # The search narrows an EL module by itself. Otherwise the smaller module says what else is relevant.
    if not all(is_el(contents.axioms[number]) for number in chosen):
        chosen = _directed().extract(request.job(), chosen)
    axioms = [contents.axioms[number] for number in sorted(chosen)]
    outside = frozenset(axiom for axiom in axioms if not is_el(axiom))
    return Justifications(goal, _enumerate(axioms, goal, outside), outside, limit)


@cache
def _directed() -> Setting:
    return Setting(shipped("searches/subsumption.lp"), "subsumption")


def _class(contents: Contents, term: str | Node) -> Node:
    text = (term[1] if isinstance(term, Node) else term).strip().strip("<>").lower()
    if text in _EXTREMES and (
        ":" in text or text in "⊤⊥" or not any(contents.label(i).lower() == text for i in contents.entities)
    ):
        return _EXTREMES[text]
    classes = [name for name in resolve(contents, [term]) if name[0] == "Class"]
    if len(classes) != 1:
        raise TermError(
            f"{contents.name}: {term} is not a class. Give two classes; owl:Nothing asks about unsatisfiability."
        )
    return classes[0]


def _enumerate(axioms: Sequence[Node], goal: Node, outside: frozenset[Node]) -> Iterator[frozenset[Node]]:
    pieces = [(piece, number) for number, axiom in enumerate(axioms) for piece in _el_part(axiom)]
    table = Table([piece for piece, _ in pieces])
    facts = Rules(table).facts(range(len(pieces)))
    for name in ("sub", "sub_both", "exists", "subrole", "chain"):
        facts[name] = [(pieces[int(row[0])][1], *row[1:]) for row in facts[name]]
    facts["query"] = [(table.number(goal[1]), table.number(goal[2]))]
    control = new_control(facts, ["--heuristic=Domain", "--enum-mode=domRec", "--models=0"])
    ground(control, search_text("justify"))
    with control.solve(yield_=True) as models:
        for model in models:
            found = frozenset(axioms[symbol.arguments[0].number] for symbol in model.symbols(shown=True))
            # What was left out of an axiom might make another one superfluous, so then minimality needs proof.
            if found.isdisjoint(outside) or all(has_countermodel(sorted(found - {a}), goal, _DOMAINS) for a in found):
                yield found


def _el_part(axiom: Node) -> list[Node]:
    """EL axioms that follow from the axiom."""
    if is_el(axiom):
        return [axiom]
    inclusions = (statement for statement in statements(axiom) if statement[0] == "subclass")
    return [Node(("SubClassOf", sub, _weakened(sup))) for _, sub, sup in inclusions if is_el(sub)]


def _weakened(node: Node) -> Node:
    kind = node[0]
    if kind == "ObjectIntersectionOf":
        return both(*map(_weakened, node[1]))
    asks_for_one = kind in ("ObjectMinCardinality", "ObjectExactCardinality") and node[1] > 0
    if (kind == "ObjectSomeValuesFrom" or asks_for_one) and is_el(node[-2]):
        return some(node[-2], _weakened(node[-1]))
    return node if kind == "Class" else THING
