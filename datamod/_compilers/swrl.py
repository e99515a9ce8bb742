"""A SWRL rule as inclusions that fire wherever the rule does, on the same facts.

The body is rolled up along a spanning tree, which is exact for a body shaped like a tree. An atom that would close a
cycle only asks for some successor, data values are left open, and variables range over unnamed individuals too.
Beside the statements of `inclusions` it gives `("same", R)` and `("different", R)`, which say that the pairs in R are
equal or are not, and the role `("Identity", C)`, which relates each instance of C to itself.
"""

from collections import defaultdict
from collections.abc import Iterator
from itertools import pairwise

from datamod._compilers.inclusions import Statement, both, inverse, nominal, some
from datamod._owl.model import NOTHING, TOP_ROLE, Node

_ANYTHING = Node(("Variable", ""))


def statements(rule: Node) -> Iterator[Statement]:
    body = _Body(rule.body)
    for atom in rule.head:
        match atom.kind:
            case "ClassAtom":
                yield "subclass", body.around(atom.argument), atom.class_
            case "ObjectPropertyAtom":
                yield "subrole", body.between(atom.subject, atom.object), atom.role
            case "DataPropertyAtom":
                yield "subclass", body.around(atom.subject), some(atom.role)
            case "SameIndividualAtom":
                yield "same", body.between(atom.first, atom.second)
            case "DifferentIndividualsAtom":
                yield "different", body.between(atom.first, atom.second)
    if not rule.head or any(atom.kind in ("DataRangeAtom", "BuiltInAtom") for atom in rule.head):
        yield "subclass", body.around(next(iter(body.classes), _ANYTHING)), NOTHING
    for atom in rule.body:
        if atom.kind == "DifferentIndividualsAtom":  # a negative premise is one more disjunct of the head
            yield "same", body.between(atom.first, atom.second)


class _Body:
    def __init__(self, atoms: tuple[Node, ...]) -> None:
        self.classes: dict[Node, list[Node]] = defaultdict(list)
        self._neighbours: dict[Node, dict[Node, Node]] = defaultdict(dict)
        for atom in atoms:
            match atom.kind:
                case "ClassAtom":
                    self._place(atom.argument).append(atom.class_)
                case "DataPropertyAtom":
                    self._place(atom.subject).append(some(atom.role))
                case "ObjectPropertyAtom":
                    self._connect(atom.role, atom.subject, atom.object)
                case "SameIndividualAtom":
                    self._connect(Node(("Identity", both())), atom.first, atom.second)

    def _place(self, argument: Node) -> list[Node]:
        if argument not in self.classes and argument.kind != "Variable":
            self.classes[argument].append(nominal(argument))
        return self.classes[argument]

    def _connect(self, role: Node, source: Node, target: Node) -> None:
        self._place(source)
        self._place(target)
        if target not in self._routes(source):
            self._neighbours[source][target] = role
            self._neighbours[target][source] = role if role.kind == "Identity" else inverse(role)
        else:
            self.classes[source].append(Node(("ObjectHasSelf", role)) if source == target else some(role))

    def _routes(self, start: Node) -> dict[Node, list[Node]]:
        """The arguments connected with `start`, each with the arguments on the way to it."""
        routes = {start: [start]}
        queue = [start]
        for argument in queue:
            for neighbour in self._neighbours[argument]:
                if neighbour not in routes:
                    routes[neighbour] = [*routes[argument], neighbour]
                    queue.append(neighbour)
        return routes

    def _tree(self, argument: Node, parent: Node | None = None) -> Node:
        branches = [
            some(role, self._tree(to, argument)) for to, role in self._neighbours[argument].items() if to != parent
        ]
        return both(*self._place(argument), *branches)

    def around(self, argument: Node) -> Node:
        """The class of what the argument can stand for when the body holds."""
        parts = [self._tree(argument)]
        seen = set(self._routes(argument))
        for other in list(self.classes):
            if other not in seen:
                seen.update(self._routes(other))
                parts.append(some(TOP_ROLE, self._tree(other)))
        return both(*parts)

    def between(self, source: Node, target: Node) -> Node:
        """The role of the pairs that the two arguments can stand for when the body holds."""
        route = self._routes(source).get(target, [source, target])
        steps = [Node(("Identity", self.around(source)))]
        for previous, argument in pairwise(route):
            steps += [self._neighbours[previous].get(argument, TOP_ROLE), Node(("Identity", self._tree(argument)))]
        return Node(("ObjectPropertyChain", tuple(steps))) if len(steps) > 1 else steps[0]
