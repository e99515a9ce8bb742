"""Writing OBO Graphs JSON in ROBOT's layout. What does not read back as it was is counted in one warning."""

import json
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from typing import Any

from datamod._base.errors import WriteError, counted, warn
from datamod._formats.assembly import TOO_DEEP, Misfit
from datamod._formats.conformance import ontology_iris
from datamod._formats.iri import is_absolute
from datamod._formats.obographs.meaning import (
    COMMENT,
    DEFINITION,
    DEPRECATED,
    NODE_TYPES,
    SUBSET,
    SYNONYM_TYPE,
    SYNONYMS,
    XREF,
    edge_axiom,
    is_full,
    value_of,
)
from datamod._owl.document import Document
from datamod._owl.labels import best_label
from datamod._owl.model import MAX_DEPTH, TRUE, Node, annotated, entities, literal
from datamod._owl.vocabulary import LABEL, OBO_IN_OWL, is_built_in

Json = dict[str, Any]

_ARRAYS = (
    *("nodes", "edges", "equivalentNodesSets"),
    *("logicalDefinitionAxioms", "domainRangeAxioms", "propertyChainAxioms"),
)
_META_KEYS = ("definition", "comments", "subsets", "synonyms", "xrefs", "basicPropertyValues", "version", "deprecated")
_RANKS = {kind: rank for rank, kind in enumerate(NODE_TYPES)}
_dumps = json.JSONEncoder(ensure_ascii=False).encode


def render(document: Document) -> Iterable[str]:
    writer = _GraphsWriter(document)
    graph = writer.graph()
    if losses := writer.losses():
        warn(f"OBO Graphs JSON cannot hold all of OWL. {losses} To keep everything, write .owl, .ofn or .obo.")
    return _lines(writer.context, graph)


def _lines(context: Json, graph: Json) -> Iterator[str]:
    """A line for each node, edge and axiom."""
    yield "{\n"
    if context:
        yield f'  "@context": {_dumps(dict(sorted(context.items())))},\n'
    yield '  "graphs": [{'
    for position, (key, value) in enumerate(graph.items()):
        yield f'{"," if position else ""}\n    "{key}": '
        if key in _ARRAYS:
            yield from (f"{',' if index else '['}\n      {_dumps(one)}" for index, one in enumerate(value))
            yield "\n    ]"
        else:
            yield _dumps(value)
    yield "\n  }]\n}\n"


def _present(members: Json) -> Json:
    return {key: value for key, value in members.items() if value not in (None, [], {})}


def _in_order(nodes: Iterable[Node]) -> list[Node]:
    return sorted(set(nodes), key=lambda node: (node.bare, node.annotations))


class _GraphsWriter:
    def __init__(self, document: Document) -> None:
        self.context: Json = {}
        """The schemes that would be taken for prefixes, each standing for itself."""
        self._document = document
        self._arrays: dict[str, list[Json]] = {key: [] for key in _ARRAYS}
        self._properties: dict[str, dict[str, list[Any]]] = defaultdict(lambda: defaultdict(list))
        self._kinds: dict[str, str] = {}
        self._logical: Counter[str] = Counter()
        self._others: Counter[str] = Counter({"import": len(set(document.imports))})
        self._retyped = 0

    def losses(self) -> str:
        lost = [counted(count, noun) for noun, count in sorted(self._others.items()) if count]
        if self._logical:
            kinds = sorted(self._logical.items(), key=lambda pair: (-pair[1], pair[0]))
            shown = ", ".join(f"{count:,} {kind}" for kind, count in kinds)
            lost.insert(0, f"{counted(self._logical.total(), 'logical axiom')} ({shown})")
        sentences = [f"Left out: {', '.join(lost)}."] if lost else []
        if self._logical or self._document.imports:
            sentences.append("The file may lose entailments.")
        if self._retyped:
            sentences.append(f"Written without language or type: {counted(self._retyped, 'annotation value')}.")
        return " ".join(sentences)

    def graph(self) -> Json:
        document = self._document
        iri, version, *_ = *ontology_iris(document), None, None
        declarations: set[Node] = set()
        about: dict[str, list[Node]] = defaultdict(list)
        for axiom in set(document.metadata):
            bare = axiom.bare
            if bare[0] == "Declaration":
                declarations.add(bare.entity)
                self._others["annotation"] += len(axiom.annotations)
            elif bare[0] != "AnnotationAssertion":
                self._others["annotation property axiom"] += 1
            elif bare.subject.kind != "IRI":
                self._others["annotation"] += 1
            elif bare.property.iri == OBO_IN_OWL + "id":  # the node's id says as much, and ROBOT skips it
                self._others["oboInOwl:id annotation"] += 1
            else:
                annotation = Node(("Annotation", bare.property, bare.value))
                about[bare.subject.iri].append(annotated(annotation, axiom.annotations))
        used = {one for one in entities(axiom.bare for axiom in document.logical) if not is_built_in(one[1])}
        for kind, name in sorted((one for one in declarations | used if one[0] in _RANKS), key=lambda x: _RANKS[x[0]]):
            self._kinds.setdefault(name, kind)
        self._others["declaration"] = sum(self._kinds.get(name) != kind for kind, name in declarations)
        self._arrays["nodes"] = [self._node(name, about.get(name, [])) for name in sorted({*self._kinds, *about})]
        for axiom in _in_order(document.logical):
            if not self._add(axiom):
                self._logical[axiom.kind] += 1
        self._arrays["domainRangeAxioms"] = [
            {"predicateId": self._id(name), **dict(sorted(ends.items()))}
            for name, ends in sorted(self._properties.items())
        ]
        return _present({"id": iri, "meta": self._meta(document.annotations, 0, {"version": version}), **self._arrays})

    def _id(self, iri: str) -> str:
        if not is_full(iri):
            scheme = iri.partition(":")[0]
            if not is_absolute(iri):
                raise WriteError(f"cannot write the relative IRI <{iri}> in OBO Graphs JSON. Write .ofn instead.")
            self.context[scheme] = scheme + ":"
        return iri

    def _add(self, axiom: Node) -> bool:
        """Write a logical axiom, if the format has a place for it."""
        match axiom.bare:
            case ("SubClassOf", ("Class", sub), ("Class", obj)):
                return self._edge(axiom, sub, "is_a", obj)
            case ("SubClassOf", ("Class", sub), ("ObjectSomeValuesFrom", ("ObjectProperty", pred), ("Class", obj))):
                return self._edge(axiom, sub, self._id(pred), obj)
            case ("SubObjectPropertyOf", ("ObjectProperty", sub), ("ObjectProperty", obj)):
                return self._edge(axiom, sub, "subPropertyOf", obj)
            case ("InverseObjectProperties", (("ObjectProperty", sub), ("ObjectProperty", obj))):
                return self._edge(axiom, sub, "inverseOf", obj)
            case ("ClassAssertion", ("Class", obj), ("NamedIndividual", sub)):
                return self._edge(axiom, sub, "type", obj)
            case ("ObjectPropertyAssertion", ("ObjectProperty", pred), ("NamedIndividual", a), ("NamedIndividual", b)):
                return self._edge(axiom, a, self._id(pred), b)
            case ("SubClassOf", ("Class", sub), ("ObjectAllValuesFrom", ("ObjectProperty", pred), ("Class", obj))):
                edge = {"sub": self._id(sub), "pred": self._id(pred), "obj": self._id(obj)}
                self._properties[pred]["allValuesFromEdges"].append(self._with_meta(edge, axiom))
                return True
            case ("ObjectPropertyDomain" | "ObjectPropertyRange" as kind, ("ObjectProperty", pred), ("Class", end)):
                return self._end(axiom, pred, "domainClassIds" if kind.endswith("Domain") else "rangeClassIds", end)
            case ("SubObjectPropertyOf", ("ObjectPropertyChain", links), ("ObjectProperty", pred)):
                if all(link[0] == "ObjectProperty" for link in links):
                    members = {"predicateId": self._id(pred), "chainPredicateIds": [self._id(one[1]) for one in links]}
                    return self._append("propertyChainAxioms", members, axiom)
            case ("EquivalentClasses", (("Class", defined), ("ObjectIntersectionOf", parts))):
                return self._definition(axiom, defined, parts)
            case ("EquivalentClasses", classes) if all(one[0] == "Class" for one in classes):
                names = [self._id(one[1]) for one in classes]
                return self._append("equivalentNodesSets", {"representativeNodeId": names[0], "nodeIds": names}, axiom)
        return False

    def _with_meta(self, members: Json, axiom: Node) -> Json:
        return _present(members | {"meta": self._meta(axiom.annotations, 1)}) if axiom.annotations else members

    def _append(self, key: str, members: Json, axiom: Node) -> bool:
        self._arrays[key].append(self._with_meta(members, axiom))
        return True

    def _edge(self, axiom: Node, sub: str, pred: str, obj: str) -> bool:
        """A node has one type, so an edge at an IRI of several kinds may say something else, and is then left out."""
        edge = {"sub": self._id(sub), "pred": pred, "obj": self._id(obj)}
        try:
            return edge_axiom(sub, pred, obj, self._kinds) == axiom.bare and self._append("edges", edge, axiom)
        except Misfit:
            return False

    def _end(self, axiom: Node, pred: str, key: str, end: str) -> bool:
        if self._kinds.get(pred) in ("DataProperty", "AnnotationProperty"):
            return False
        ends = self._properties[pred][key]
        if ends[-1:] != [end]:
            ends.append(self._id(end))
        self._others["annotation"] += len(axiom.annotations)
        return True

    def _definition(self, axiom: Node, defined: str, parts: Iterable[Node]) -> bool:
        genera, restrictions = [], []
        for part in parts:
            match part:
                case ("Class", genus):
                    genera.append(self._id(genus))
                case ("ObjectSomeValuesFrom", ("ObjectProperty", role), ("Class", filler)):
                    restrictions.append({"propertyId": self._id(role), "fillerId": self._id(filler)})
                case _:
                    return False
        members = {"definedClassId": self._id(defined), "genusIds": genera, "restrictions": restrictions}
        return self._append("logicalDefinitionAxioms", _present(members), axiom)

    def _node(self, iri: str, annotations: list[Node]) -> Json:
        """A node has room for one label and one definition. Further ones join the basic property values."""
        label, definition = _preferred(annotations, LABEL), _preferred(annotations, DEFINITION)
        best = best_label(annotations)
        is_borrowed = best is not None and best.property.iri != LABEL
        text = best.value.text if best and is_borrowed else label and self._bare_text(label)
        meta: Json = defaultdict(list)
        rest = []
        for annotation in _in_order(annotations):
            _, (_, pred), value = annotation.bare
            if annotation == definition:
                meta["definition"] = self._value(annotation, 0, {})
            elif pred in SYNONYMS and value[0] == "Literal":
                meta["synonyms"].append(self._value(annotation, 0, {"pred": SYNONYMS[pred]}))
            elif pred == COMMENT and value[0] == "Literal":
                meta["comments"].append(self._bare_text(annotation))
            elif annotation != label or is_borrowed:
                rest.append(annotation)
        node_type, property_type = NODE_TYPES.get(self._kinds.get(iri, ""), (None, None))
        node = {"id": self._id(iri), "lbl": text, "type": node_type}
        return _present(node | {"propertyType": property_type, "meta": self._meta(rest, 0, meta)})

    def _meta(self, annotations: Iterable[Node], depth: int, more: Json | None = None) -> Json:
        if depth > MAX_DEPTH:
            raise WriteError(f"cannot write an axiom: {TOO_DEEP}.")
        meta: Json = defaultdict(list, more or {})
        for annotation in _in_order(annotations):
            _, (_, pred), value = annotation.bare
            if value[0] == "AnonymousIndividual":
                self._others["annotation"] += 1
            elif pred == SUBSET:
                meta["subsets"].append(self._tag(annotation))
            elif pred == DEPRECATED and value == TRUE:
                meta["deprecated"] = True
                self._others["annotation"] += len(annotation.annotations)
            elif pred == XREF and value[0] == "Literal":
                meta["xrefs"].append(self._value(annotation, depth, {}))
            else:
                meta["basicPropertyValues"].append(self._value(annotation, depth, {"pred": self._id(pred)}))
        return _present({key: meta[key] for key in _META_KEYS if key in meta})

    def _value(self, annotation: Node, depth: int, members: Json) -> Json:
        members["val"] = self._text(annotation)
        if not annotation.annotations:
            return members
        xrefs, rest = [], []
        for inner in reversed(annotation.annotations):  # of several synonym types, ROBOT shows the last
            _, (_, pred), value = inner.bare
            if value[0] == "AnonymousIndividual":
                rest.append(inner)
            elif pred == XREF:
                xrefs.append(self._bare_text(inner))
            elif pred == SYNONYM_TYPE and members.get("pred") in SYNONYMS.values() and "synonymType" not in members:
                members["synonymType"] = self._tag(inner)
            else:
                rest.append(inner)
        return _present(members | {"xrefs": xrefs[::-1], "meta": self._meta(rest, depth + 1) if rest else None})

    def _text(self, annotation: Node) -> str:
        _, (_, pred), value = annotation.bare
        self._retyped += value_of(pred, value[1]) != value
        text: str = value[1]
        return text

    def _bare_text(self, annotation: Node) -> str:
        """The value, for a place that has no room for annotations."""
        self._others["annotation"] += len(annotation.annotations)
        return self._text(annotation)

    def _tag(self, annotation: Node) -> str:
        self._others["annotation"] += len(annotation.annotations)
        value = annotation.value
        if value[0] == "IRI":
            return self._id(value[1])
        self._retyped += value != literal(value[1])
        return f'"{value[1]}"'


def _preferred(annotations: list[Node], property_iri: str) -> Node | None:
    """The last of the property's texts, as in ROBOT, but an English or untagged one before any other."""
    texts = [one for one in annotations if one.bare.property.iri == property_iri and one.value.kind == "Literal"]
    return max(
        texts, key=lambda one: (one.value.language[:3] in ("", "en", "en-"), one.bare, one.annotations), default=None
    )
