"""The subsets and synonym types of a document. Strict readers refuse a file that uses one without defining it."""

from collections.abc import Iterator, Sequence
from contextlib import suppress

from datamod._formats.obo import tags
from datamod._formats.obo.naming import Inexpressible
from datamod._formats.obo.phrasing import Phrasing
from datamod._formats.obo.stand_ins import by_language
from datamod._owl.model import Node
from datamod._owl.vocabulary import STRING

_BY_PARENT = {tags.PROPERTIES[tag]: tag for tag in tags.GROUPINGS.values()}
_DESCRIBING = {"subsetdef": tags.PROPERTIES["comment"], "synonymtypedef": tags.PROPERTIES["name"]}


def mentioned(axiom: Node) -> Iterator[tuple[str, str]]:
    """The defining tag and the IRI of each subset and synonym type that the axiom uses or defines."""
    bare = axiom.bare
    if bare[0] == "SubAnnotationPropertyOf" and bare[2][1] in _BY_PARENT:
        yield _BY_PARENT[bare[2][1]], bare[1][1]
    elif bare[0] == "AnnotationAssertion":
        for part in (bare, *(annotation.bare for annotation in axiom.annotations)):
            if part[1][1] in tags.GROUPINGS and part[-1][0] == "IRI":
                yield tags.GROUPINGS[part[1][1]], part[-1][1]


def definitions(
    phrasing: Phrasing, tag: str, iri: str, stated: Sequence[Node], about: Sequence[Node]
) -> Iterator[tuple[str, Node | None, list[Node] | None]]:
    """Each line that might define one, given its `SubAnnotationPropertyOf` axioms and the assertions about it.

    A line comes with the axiom that it must read back as, if any, and with those that it only stands in for, if any.
    """
    scopes = [one[3][1] for one in about if one[0] != "Annotated" and one[1][1] == tags.PROPERTIES["scope"]]
    scope = next((scope for scope in tags.SCOPES if tag != "subsetdef" and tags.PROPERTIES[scope] in scopes), None)
    described = [one for one in about if one.bare[1][1] == _DESCRIBING[tag] and one.bare[3][0] == "Literal"]
    for description in sorted(described, key=by_language) if stated else ():
        _, text, datatype, _ = description.bare[3]
        for axiom in stated if datatype == STRING and not description.annotations else ():
            with suppress(Inexpressible):
                yield phrasing.grouping(tag, iri, text, scope, axiom.annotations), axiom, None
        with suppress(Inexpressible):
            yield phrasing.grouping(tag, iri, text, scope, ()), None, [*stated, description]
    with suppress(Inexpressible):
        yield phrasing.grouping(tag, iri, "", None, ()), None, []
