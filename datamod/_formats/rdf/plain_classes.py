"""Building axioms straight from the class elements that `patterns.cuttable` has matched, with no triples between."""

from datamod._formats.rdf.names import Names
from datamod._formats.rdf.uses import DATA, OBJECT
from datamod._owl.model import Node


class _Entities(dict[bytes, Node]):
    def __init__(self, kind: str) -> None:
        self._kind = kind

    def __missing__(self, iri: bytes) -> Node:
        entity = self[iri] = Node((self._kind, iri.decode()))
        return entity


class PlainClasses:
    def __init__(self) -> None:
        self.declared: list[Node] = []
        self.logical: list[Node] = []
        self._classes = _Entities("Class")
        self._roles = _Entities("ObjectProperty")

    def add(self, iri: bytes, axioms: bytes) -> str:
        """Take in one class, and return its IRI."""
        classes, add = self._classes, self.logical.append
        name = classes[iri]
        self.declared.append(name)
        # The shape is known, so the attributes' values carry it all, and the markup before each says what it is.
        parts = iter(axioms.split(b'"'))
        operands: list[Node] | None = None
        for markup in parts:
            if operands is not None and b"</owl:intersectionOf>" in markup:
                add(Node(("EquivalentClasses", (name, Node(("ObjectIntersectionOf", tuple(sorted(set(operands)))))))))
                operands = None
            value = next(parts, None)
            if value is None:
                break
            if markup.endswith(b"parseType="):
                operands = []
                continue
            if markup.endswith(b"onProperty rdf:resource="):
                next(parts)
                expression = Node(("ObjectSomeValuesFrom", self._roles[value], classes[next(parts)]))
            else:
                expression = classes[value]
            if operands is None:
                add(Node(("SubClassOf", name, expression)))
            else:
                operands.append(expression)
        return str(name[1])

    def agree_with(self, names: Names) -> bool:
        """Whether the names are of the kinds that they were taken for."""
        return all(names.declared_kinds(iri) == OBJECT for _, iri in self._roles.values()) and not any(
            kind == DATA if (kind := names.filler_kind(iri)) else names.is_used_as_data(iri)
            for _, iri in self._classes.values()
        )

    def iris(self) -> list[str]:
        return [iri for entities in (self._classes, self._roles) for _, iri in entities.values()]
