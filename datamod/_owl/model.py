"""OWL 2 objects as tuples, so that hashing, equality and ordering are structural and run at C speed.

A node is `(kind, *fields)` with the fields of `grammar.FIELDS`. A number is an int, and a set, bag or list is a plain
tuple, sorted unless it is a list. An unqualified cardinality has `THING` or `LITERAL` as its filler. The rest are:

    (entity kind, iri)   ("IRI", iri)   ("Variable", iri)   ("AnonymousIndividual", label without "_:")
    ("Literal", text, datatype iri, language or "")
    ("Annotated", axiom or annotation, sorted annotations)

Each field is also an attribute, named by `grammar.PARTS`. That costs a call, so a loop over all the axioms of an
ontology matches the tuple itself: `case ("SubClassOf", sub, sup)`.
"""

from collections.abc import Callable, Iterable, Iterator
from typing import Any

from datamod._owl.functional import spell
from datamod._owl.grammar import ALL_PARTS, COLLECTIONS, ENTITY_SORTS, FIELDS, LEAVES, PARTS, RuleAtoms
from datamod._owl.vocabulary import LANG_STRING, OWL, RDF, RDFS, STRING, XSD

MAX_DEPTH = 200
"""The deepest nesting of expressions that a reader accepts. Later stages recurse, a few frames a level."""


class Node(tuple[Any, ...]):
    """An axiom, expression, entity or literal. Immutable and hashable; `str` gives its functional syntax.

    Its parts are attributes, which depend on its kind: `case Node(kind="SubClassOf", sub=sub, super=sup)`.
    """

    __slots__ = ()
    __match_args__ = ("kind",)

    iri: str

    @property
    def kind(self) -> str:
        """The construct's name in the functional syntax, such as `SubClassOf` or `Class`."""
        kind: str = self[0]
        if kind == "Annotated":
            kind = self[1][0]
        return kind

    @property
    def bare(self) -> "Node":
        """The axiom without its annotations."""
        bare: Node = self[1] if self[0] == "Annotated" else self
        return bare

    @property
    def annotations(self) -> tuple["Node", ...]:
        annotations: tuple[Node, ...] = self[2] if self[0] == "Annotated" else ()
        return annotations

    @property
    def signature(self) -> frozenset["Node"]:
        """The entities in it, annotations aside."""
        return frozenset(entities([self.bare]))

    def __getattr__(self, name: str) -> Any:
        """What the properties made by `_part` leave: the parts of an annotated node, and the error."""
        bare = self.bare
        names = ALL_PARTS.get(bare[0], ())
        if name not in names:
            raise AttributeError(f"{bare[0]} has no part {name!r}; it has {', '.join(names)}", name=name, obj=self)
        return bare[names.index(name) + 1]

    def __dir__(self) -> list[str]:
        own = ALL_PARTS.get(self.kind, ())
        return [name for name in super().__dir__() if name in own or name not in _PART_NAMES]

    def __str__(self) -> str:
        return spell(self)

    __repr__ = __str__


def _part(name: str) -> property:
    positions = {kind: names.index(name) + 1 for kind, names in ALL_PARTS.items() if name in names}

    def read(node: Node) -> Any:
        try:
            return node[positions[node[0]]]
        except KeyError:
            raise AttributeError(name) from None

    return property(read, doc=f"A part of {', '.join(kind for kind in positions if kind in PARTS)}.")


_PART_NAMES = frozenset(name for names in PARTS.values() for name in names)
for _name in _PART_NAMES:
    setattr(Node, _name, _part(_name))


def make(kind: str, *fields: Any) -> Node:
    """Build a construct of the grammar, putting its sets and bags in their one order."""
    parts: list[Any] = [kind]
    for (sort, shape), value in zip(FIELDS[kind], fields, strict=True):
        if shape == "one":
            parts.append(value)
        elif shape == "list":
            parts.append(RuleAtoms(value) if sort == "rule_atom" else tuple(value))
        else:
            parts.append(tuple(sorted(set(value) if shape == "set" else value)))
    return Node(parts)


def entity(kind: str, iri: str) -> Node:
    return Node((kind, iri))


def literal(text: str, datatype: str = STRING, language: str = "") -> Node:
    """A literal, in one spelling for plain strings and one for tagged strings."""
    if datatype == RDF + "PlainLiteral" and not language:
        datatype = STRING
        if "@" in text:
            text, _, language = text.rpartition("@")
    return Node(("Literal", text, LANG_STRING if language else datatype, language.lower()))


def annotated(node: Node, annotations: Iterable[Node]) -> Node:
    """The axiom or annotation with these annotations beside those it has."""
    merged = tuple(sorted({*node.annotations, *annotations}))
    return Node(("Annotated", node.bare, merged)) if merged else node


def parts(node: Node) -> Iterator[Node]:
    """The nodes directly inside a node."""
    if node[0] not in LEAVES:
        for field in node[1:]:
            if type(field) is Node:
                yield field
            elif type(field) in COLLECTIONS:
                yield from field


def walk(nodes: Iterable[Node]) -> Iterator[Node]:
    """The nodes and all that is inside them, annotations included."""
    stack = list(nodes)
    while stack:
        node = stack.pop()
        yield node
        if node[0] not in LEAVES:
            stack.extend(parts(node))


def entities(nodes: Iterable[Node]) -> set[Node]:
    """The entities in the nodes. A literal's datatype does not count."""
    found = set()
    pending: list[Any] = list(nodes)
    while pending:  # not by `walk`, since every compiler calls this for each axiom
        item = pending.pop()
        if type(item) is not Node:
            pending += item if type(item) in COLLECTIONS else ()
        elif item[0] in ENTITY_SORTS:
            found.add(item)
        elif item[0] not in LEAVES:
            pending += item[1:]
    return found


def leaves_of(nodes: Iterable[Node]) -> set[Node]:
    """The names and literals in the nodes, annotations included."""
    found = set()
    pending: list[Any] = list(nodes)
    while pending:  # not by `walk`, which has a generator for each of millions of nodes
        for part in pending.pop():
            if type(part) is Node and part[0] in LEAVES:
                found.add(part)
            elif isinstance(part, tuple):
                pending.append(part)
    return found


def entities_in_order(axioms: Iterable[Node]) -> Iterable[Node]:
    """The entities of many axioms, in an order that depends on theirs alone."""
    found: dict[Node, None] = {}
    for axiom in axioms:
        match axiom:
            case ("SubClassOf", ("Class", _) as sub, ("Class", _) as sup):  # most of a large ontology
                found[sub] = found[sup] = None
            case _:
                found.update(dict.fromkeys(sorted(entities([axiom]))))
    return found


def found_among(axioms: Iterable[Node], wanted: set[Node]) -> Iterator[tuple[int, Node]]:
    """Those that are wanted but for their annotations, by position. Hashing only the first part rules most out."""
    firsts = wanted | {axiom[1] for axiom in wanted}
    return ((at, axiom) for at, axiom in enumerate(axioms) if axiom[1] in firsts and axiom.bare in wanted)


def substitute(node: Node, replace: Callable[[Node], Node]) -> Node:
    """The node with each leaf replaced."""
    if node[0] in LEAVES:
        return replace(node)
    if node[0] == "Annotated":
        return annotated(substitute(node[1], replace), [substitute(part, replace) for part in node[2]])
    fields = []
    for field in node[1:]:
        if type(field) is Node:
            field = substitute(field, replace)
        elif type(field) in COLLECTIONS:
            field = [substitute(part, replace) for part in field]
        fields.append(field)
    return make(node[0], *fields)


def without_labels(node: Node) -> Node:
    """With the labels of its anonymous individuals blank, since writing a file may change those."""
    if not any(part[0] == "AnonymousIndividual" for part in walk([node])):
        return node
    return substitute(node, lambda leaf: Node((leaf[0], "")) if leaf[0] == "AnonymousIndividual" else leaf)


THING = entity("Class", OWL + "Thing")
NOTHING = entity("Class", OWL + "Nothing")
TOP_ROLE = entity("ObjectProperty", OWL + "topObjectProperty")
BOTTOM_ROLE = entity("ObjectProperty", OWL + "bottomObjectProperty")
TOP_DATA_ROLE = entity("DataProperty", OWL + "topDataProperty")
BOTTOM_DATA_ROLE = entity("DataProperty", OWL + "bottomDataProperty")
LITERAL = entity("Datatype", RDFS + "Literal")
TOPS_AND_BOTTOMS = (THING, NOTHING, TOP_ROLE, BOTTOM_ROLE, TOP_DATA_ROLE, BOTTOM_DATA_ROLE, LITERAL)
TRUE = literal("true", XSD + "boolean")
