"""Parsed text in which names have no kinds yet."""

from collections.abc import Iterable, Sequence
from functools import cache
from itertools import chain, repeat
from typing import Any

from datamod._formats.assembly import SIGNATURES, Misfit
from datamod._owl.model import Node

OBJECT, DATA = 0, 1
"""The two sides of OWL: classes, object properties and individuals; datatypes, data properties and literals."""

Forms = tuple[str, ...]
"""The construct that a tree stands for, or the two that it may stand for, by side."""

NAME: Forms = ("name",)
"""A leaf whose value is the key of a name: in a document, its IRI."""
FIXED: Forms = ("fixed",)
"""A leaf whose value is a finished node or a number."""
NAME_OR_LITERAL: Forms = ("name or literal",)
"""A word such as `1` that is also an individual's name. Its parts are the two readings, by side."""
KEY: Forms = ("ObjectKey", "DataKey")
"""One property of a key."""
ATOMS: Forms = ("Atoms",)
"""The body or the head of a rule."""

_SIGNATURES = SIGNATURES | {
    "HasKey": ("class", "key"),
    "ObjectKey": ("role",),
    "DataKey": ("data_role",),
    "DLSafeRule": ("atoms",),
    "Atoms": ("rule_atom",),
}

ENTITY_KINDS = {
    "class": "Class",
    "named_class": "Class",
    "role": "ObjectProperty",
    "named_role": "ObjectProperty",
    "role_or_chain": "ObjectProperty",
    "data_role": "DataProperty",
    "range": "Datatype",
    "datatype": "Datatype",
    "individual": "NamedIndividual",
    "individual_argument": "NamedIndividual",
    "annotation_property": "AnnotationProperty",
    "iri": "IRI",
}
"""What a name stands for in a place of each sort."""


class Fault(Misfit):
    """A misfit at a known offset of the text."""

    def __init__(self, at: int, message: str) -> None:
        super().__init__(message)
        self.at = at


class SideChoice:
    """The side that a construct and its operands share, once it is known."""

    __slots__ = ("side",)

    def __init__(self, side: int | None = None) -> None:
        self.side = side


class Tree:
    __slots__ = ("annotations", "at", "choice", "forms", "parts", "value")
    choice: SideChoice

    def __init__(
        self, forms: Forms, at: int, parts: Sequence["Tree"] = (), value: Any = None, annotations: Sequence[Node] = ()
    ) -> None:
        self.forms = forms
        self.at = at
        self.parts = parts
        """In the order of the functional syntax."""
        self.value = value
        self.annotations = annotations


@cache
def either(pattern: str) -> Forms:
    """The constructs whose names have `Object` and `Data` in place of the star."""
    return pattern.replace("*", "Object"), pattern.replace("*", "Data")


def places(kind: str) -> Iterable[str]:
    """The sort of each part of a construct. The last repeats without end."""
    sorts = _SIGNATURES[kind]
    return chain(sorts, repeat(sorts[-1]))
