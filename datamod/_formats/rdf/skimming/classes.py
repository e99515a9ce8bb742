"""Building axioms straight from the classes that a pattern has matched, with no triples between."""

from collections.abc import Callable

from datamod._formats.rdf.mapping.names import Names
from datamod._formats.rdf.mapping.uses import DATA, OBJECT
from datamod._formats.skimming.text import Memo, definition
from datamod._owl.model import Node

_TURTLE_FILLER = frozenset(b"; , [ ] a rdf:type owl:Class owl:Restriction rdfs:subClassOf owl:equivalentClass".split())


class SkimmedClasses:
    def __init__(self, iri: Callable[[bytes], str]) -> None:
        self.declared: list[Node] = []
        self.logical: list[Node] = []
        self.iri = iri
        self._classes: Memo[bytes, Node] = Memo(lambda name: Node(("Class", iri(name))))
        self._roles: Memo[bytes, Node] = Memo(lambda name: Node(("ObjectProperty", iri(name))))

    def add_xml(self, iri: bytes, axioms: bytes) -> str:
        """Take in one class, and return its IRI."""
        classes, add = self._classes, self.logical.append
        name = classes[iri]
        self.declared.append(name)
        # The shape is known, so the attributes' values carry it all, and the markup before each says what it is.
        parts = iter(axioms.split(b'"'))
        operands: list[Node] | None = None
        for markup in parts:
            if operands is not None and b"</owl:intersectionOf>" in markup:
                add(definition(name, operands))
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

    def add_turtle(self, spelling: bytes, axioms: bytes) -> str:
        """Take in one class, and return its IRI."""
        classes, add = self._classes, self.logical.append
        name = classes[spelling]
        self.declared.append(name)
        words = iter([word for word in axioms.split() if word not in _TURTLE_FILLER])
        operands: list[Node] | None = None
        for word in words:
            if word == b"owl:intersectionOf":
                next(words)
                operands = []
                continue
            if word == b")":
                add(definition(name, operands or ()))
                operands = None
                continue
            if word == b"owl:onProperty":
                role, _, filler = next(words), next(words), next(words)
                expression = Node(("ObjectSomeValuesFrom", self._roles[role], classes[filler]))
            else:
                expression = classes[word]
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
