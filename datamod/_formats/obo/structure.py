"""OBO's structure rules, which `robot convert --check` enforces on the frames that an ontology would make."""

from collections import defaultdict
from collections.abc import Iterator

from datamod._base.errors import WriteError, counted
from datamod._formats.obo import tags
from datamod._owl.document import Document
from datamod._owl.model import THING, TRUE, Node

_SHOWN = 5
_HEADER = "the header"
_IN_HEADER = tags.by_property("format-version", "date", "default-namespace", "saved-by", "auto-generated-by")
_CHARACTERISTICS = {kind: tag for tag, kind in tags.CHARACTERISTICS.items() if tag != "is_asymmetric"}
_IN_TERM = tags.by_property(
    *("name", "def", "comment", "created_by", "creation_date", "is_obsolete", "is_anonymous"),
    *("is_anti_symmetric", "is_cyclic", *_CHARACTERISTICS.values()),
)
_IN_TYPEDEF = _IN_TERM | tags.by_property(*tags.SWITCHES)
_ENDS = {"ObjectPropertyDomain": "domain", "ObjectPropertyRange": "range"}
_METADATA_TAG = next(iter(tags.by_property("is_metadata_tag")))


def check_structure(document: Document) -> None:
    """Refuse a document that has more than one value for a tag that a frame may have once, or a lone conjunct."""
    values: defaultdict[tuple[str, str], set[tuple[str, tuple[Node, ...]]]] = defaultdict(set)
    for frame, tag, text, node in _clauses(document):
        if text:
            values[frame, tag].add((text, node.annotations))
    faults = [f"{frame} has {len(found)} {tag} tags" for (frame, tag), found in values.items() if len(found) > 1]
    faults += [f"<{iri}> has a single intersection_of tag" for iri in _lone_conjuncts(document.logical)]
    if faults:
        more = f"; and {len(faults) - _SHOWN:,} more" if len(faults) > _SHOWN else ""
        raise WriteError(
            f"{document.name}: {counted(len(faults), 'violation')} of OBO's structure rules: "
            f"{'; '.join(sorted(faults)[:_SHOWN])}{more}. Correct the source, or turn the check off "
            "(--check false), which keeps the surplus as property_value lines and in owl-axioms."
        )


def _clauses(document: Document) -> Iterator[tuple[str, str, str, Node]]:
    """The frame, the tag, the value and the source of each clause whose tag a frame may have only once."""
    for node in document.annotations:
        if tag := _IN_HEADER.get(node.bare[1][1]):
            yield _HEADER, tag, node.bare[2][1], node
    metadata_tags = {iri for iri, value in document.metadata.values(_METADATA_TAG) if value == TRUE}
    single = {
        iri: _IN_TERM if kind == "Class" else _IN_TYPEDEF
        for kind, iri in sorted(document.metadata.declared())
        if kind in ("Class", "ObjectProperty") or (kind == "AnnotationProperty" and iri in metadata_tags)
    }
    for node in document.metadata.about(single):
        bare = node.bare
        if bare[0] == "AnnotationAssertion" and (tag := single[bare[2][1]].get(bare[1][1])):
            yield f"<{bare[2][1]}>", tag, bare[3][1], node
    for node in document.logical:
        bare = node.bare
        if bare[0] in _CHARACTERISTICS and bare[1][0] == "ObjectProperty":
            yield f"<{bare[1][1]}>", _CHARACTERISTICS[bare[0]], "true", node
        elif bare[0] in _ENDS and (bare[1][0], bare[2][0]) == ("ObjectProperty", "Class") and bare[2] != THING:
            yield f"<{bare[1][1]}>", _ENDS[bare[0]], bare[2][1], node


def _lone_conjuncts(axioms: list[Node]) -> list[str]:
    """The classes whose definitions make one `intersection_of` line between them."""
    conjuncts: defaultdict[str, set[Node]] = defaultdict(set)
    for axiom in axioms:
        if axiom.kind == "EquivalentClasses" and len(axiom.bare[1]) == 2:
            name, definition = axiom.bare[1]
            if (name[0], definition[0]) == ("Class", "ObjectIntersectionOf") and all(map(_is_line, definition[1])):
                conjuncts[name[1]].update(definition[1])
    return [iri for iri, found in conjuncts.items() if len(found) == 1]


def _is_line(conjunct: Node) -> bool:
    return conjunct[0] == "Class" or (type(conjunct[-1]) is Node and len(conjunct) > 2 and conjunct[-1][0] == "Class")
