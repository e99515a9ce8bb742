"""Assembling checked nodes from keywords and arguments, for the functional syntax and OWL/XML."""

import re
from typing import Any

from datamod._base.errors import ReadError, counted, did_you_mean, warn
from datamod._formats.misspellings import misspellings
from datamod._owl.document import Document, Metadata
from datamod._owl.grammar import ENTITY_SORTS, FIELDS, LOGICAL_AXIOMS, SORTS
from datamod._owl.model import LITERAL, MAX_DEPTH, THING, Node, annotated, make


class Misfit(Exception):
    """Something that the grammar does not allow. The reader that catches it knows the place."""

    def located(self, name: str, before: str) -> ReadError:
        """The error to show, given the text before the fault."""
        lines = re.split(r"\r\n?|\n", before)
        message = str(self) if str(self).endswith("?") else f"{self}."
        return ReadError(f"{name}, line {len(lines)}, column {len(lines[-1]) + 1}: {message}")


TOO_DEEP = f"expressions are nested more than {MAX_DEPTH} deep. Give the inner expressions names of their own"


def _kinds(sort: str, *more: str) -> frozenset[str]:
    return frozenset(kind for kind, its_sort in SORTS.items() if its_sort == sort).union(more)


AXIOMS = _kinds("other_axiom") | LOGICAL_AXIOMS

# For each sort: what messages call it, what a bare IRI stands for in its place, and the kinds of node that it takes.
_PLACES: dict[str, tuple[str, str | None, frozenset[str]]] = {
    "class": ("a class expression", "Class", _kinds("class")),
    "named_class": ("a class name", "Class", frozenset({"Class"})),
    "role": ("an object property", "ObjectProperty", _kinds("role")),
    "named_role": ("an object property name", "ObjectProperty", frozenset({"ObjectProperty"})),
    "role_or_chain": ("an object property or a chain", "ObjectProperty", _kinds("role", "ObjectPropertyChain")),
    "data_role": ("a data property", "DataProperty", _kinds("data_role")),
    "range": ("a data range", "Datatype", _kinds("range")),
    "datatype": ("a datatype name", "Datatype", frozenset({"Datatype"})),
    "facet": ("a facet with its value", None, _kinds("facet")),
    "individual": ("an individual", "NamedIndividual", _kinds("individual", "AnonymousIndividual")),
    "literal": ("a literal", None, frozenset({"Literal"})),
    "number": ("a number", None, frozenset()),
    "iri": ("an IRI", "IRI", frozenset({"IRI"})),
    "entity": ("an entity with its type, such as Class", None, frozenset(ENTITY_SORTS)),
    "annotation_property": ("an annotation property", "AnnotationProperty", _kinds("annotation_property")),
    "annotation_subject": ("an IRI or an anonymous individual", "IRI", frozenset({"IRI", "AnonymousIndividual"})),
    "annotation_value": (
        "an IRI, a literal or an anonymous individual",
        "IRI",
        frozenset({"IRI", "Literal", "AnonymousIndividual"}),
    ),
    "rule_atom": ("a rule atom", None, _kinds("rule_atom")),
    "individual_argument": (
        "an individual or a variable",
        "NamedIndividual",
        _kinds("individual", "AnonymousIndividual", "Variable"),
    ),
    "data_argument": ("a literal or a variable", None, frozenset({"Literal", "Variable"})),
}
_NAMED_FIRST = {
    "DisjointUnion": "named_class",
    "ObjectInverseOf": "named_role",
    "DatatypeRestriction": "datatype",
    "DatatypeDefinition": "datatype",
}
SIGNATURES = {
    kind: (_NAMED_FIRST.get(kind, fields[0].sort), *(field.sort for field in fields[1:]))
    for kind, fields in FIELDS.items()
}
"""The sort of each field, narrowed to a name where the specification allows no expression."""
GROUPED = frozenset({"HasKey", "DLSafeRule"})
"""The constructs whose collections are delimited, and may be empty."""
_OPEN_ENDED = frozenset(kind for kind, fields in FIELDS.items() if fields[-1].shape != "one") - GROUPED


def unknown(word: str, known: frozenset[str]) -> Misfit:
    return Misfit(f"{word[:60]} is not a construct of OWL 2.{did_you_mean(word[:60], known) or ' Check its spelling'}")


def _described(argument: Any) -> str:
    if type(argument) is Node:
        return str(argument.kind)
    return {str: f"the IRI <{argument}>", int: "a number"}.get(type(argument), "a group in brackets")


class Assembler:
    """Builds the nodes of one document, which share their entities.

    An argument is a node, a number, a list (a delimited collection) or a string (an IRI, typed by its place).
    """

    def __init__(self) -> None:
        self._named: dict[str, dict[str, Node]] = {kind: {} for kind in (*ENTITY_SORTS, "IRI", "Variable")}

    def named(self, kind: str, iri: str) -> Node:
        known = self._named[kind]
        node = known.get(iri)
        if node is None:
            node = known[iri] = Node((kind, iri))
        return node

    def logical_entities(self) -> list[Node]:
        """Those so far, each of which is in a declaration or a logical axiom."""
        return [node for kind in ENTITY_SORTS if kind != "AnnotationProperty" for node in self._named[kind].values()]

    def warn_of_misspellings(self, name: str) -> None:
        iris = (iri for kind in ENTITY_SORTS for iri in self._named[kind])
        if message := misspellings(name, iris):
            warn(message)

    def _fitted(self, argument: Any, sort: str, kind: str) -> Any:
        description, bare_kind, kinds = _PLACES[sort]
        if type(argument) is str:
            if bare_kind:
                return self.named(bare_kind, argument)
        elif argument[0] in kinds if type(argument) is Node else type(argument) is int and sort == "number":
            return argument
        raise Misfit(f"{kind} has {_described(argument)} where it needs {description}. Correct its arguments")

    def build(self, kind: str, arguments: list[Any]) -> Node:
        """The construct `kind`, one of `FIELDS`. Annotations come first among the arguments."""
        if arguments and type(arguments[0]) is Node and (kind in AXIOMS or kind == "Annotation"):
            count = 0
            for argument in arguments:
                if type(argument) is not Node or argument.kind != "Annotation":
                    break
                count += 1
            if count:
                return annotated(self.build(kind, arguments[count:]), arguments[:count])
        sorts = SIGNATURES[kind]
        fit = self._fitted
        if kind in _OPEN_ENDED:
            return self._open_ended(kind, arguments)
        if len(arguments) != len(sorts):
            if len(arguments) != 2 or sorts[0] != "number":
                wanted = ", then ".join(_PLACES[sort][0] for sort in sorts)
                raise Misfit(f"{kind} has {counted(len(arguments), 'argument')}. Give it {wanted}")
            arguments = [*arguments, THING if sorts[2] == "class" else LITERAL]
        if kind not in GROUPED:
            return Node([kind, *[fit(argument, sort, kind) for argument, sort in zip(arguments, sorts, strict=True)]])
        fields = []
        for argument, (sort, shape) in zip(arguments, FIELDS[kind], strict=True):
            if shape != "one" and type(argument) is not list:
                raise Misfit(f"{kind} has {_described(argument)} where it needs a group. Put brackets around it")
            fields.append(fit(argument, sort, kind) if shape == "one" else [fit(one, sort, kind) for one in argument])
        return make(kind, *fields)

    def _open_ended(self, kind: str, arguments: list[Any]) -> Node:
        # The specification wants two operands in most places, but tools write one, and its meaning is plain.
        *first, last = SIGNATURES[kind]
        if len(arguments) <= len(first):
            raise Misfit(f"{kind} has {counted(len(arguments), 'argument')}. Add {_PLACES[last][0]}")
        if kind == "InverseObjectProperties" and len(arguments) != 2:
            raise Misfit(f"{kind} has {counted(len(arguments), 'argument')}. Give it two object properties")
        fields = [self._fitted(argument, sort, kind) for argument, sort in zip(arguments, first, strict=False)]
        return make(kind, *fields, [self._fitted(argument, last, kind) for argument in arguments[len(first) :]])


class DocumentParts:
    """What stands directly in an ontology, sorted into the parts of a document."""

    def __init__(self, name: str, path: str | None) -> None:
        self.document = Document(name=name, path=path)
        self.metadata: list[Node] = []

    def add(self, item: Any) -> None:
        kind = item.kind if type(item) is Node else None
        if kind in LOGICAL_AXIOMS:
            self.document.logical.append(item)
        elif kind in AXIOMS:
            self.metadata.append(item)
        elif kind == "Annotation":
            self.document.annotations.append(item)
        else:
            raise Misfit(f"{_described(item)} stands where an axiom should. Check the nesting just before it")

    def finished(self) -> Document:
        self.document.metadata = Metadata(self.metadata)
        return self.document
