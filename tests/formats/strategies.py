"""Generated documents and damaged files, and a comparison of documents up to the labels of anonymous individuals."""

import itertools
from collections import Counter

from hypothesis import HealthCheck, settings, strategies as st

from datamod._owl.document import Document, Metadata
from datamod._owl.grammar import ENTITY_SORTS, FIELDS, SORTS
from datamod._owl.model import LITERAL, NOTHING, THING, Node, annotated, entities, literal, make, substitute, walk
from datamod._owl.vocabulary import LABEL, OBO, RDFS, XSD, is_built_in


def seeded(examples):
    """Settings under which a property test does the same on every run."""
    return settings(
        max_examples=examples, derandomize=True, database=None, deadline=None, suppress_health_check=list(HealthCheck)
    )


EXAMPLE = "http://example.org/o#"
_SHAPES = (
    EXAMPLE + "{}",
    EXAMPLE + "{}2",
    OBO + "{}_0000001",
    "http://example.org/ü/日本/{}é",
    "http://example.org/q?a=1&b='2'#{}",
    "http://example.org/(x),%20y/1.{}",
    "urn:example:{}",
)
_AWKWARD_TEXTS = (
    *("", " ", " padded ", "two  spaces", "a\nb", "a\r\nb", "\r", "\t", "end\n", '"', '"""', "'", "\\", "\\n", 'a\\"'),
    *("<b>&amp;</b>", "]]>", "# no comment", "a ! b", "{a=b}", "[a, b]", "a@en", "_:a", "^^", ")", "é😀\u2028\x85\xa0"),
)
TEXTS = st.sampled_from(_AWKWARD_TEXTS) | st.text(
    st.characters(min_codepoint=0x20, exclude_categories=["Cs"], exclude_characters="\ufffe\uffff"), max_size=8
)
"""Strings that every format can hold. XML has no way to write most control characters."""

_TYPED = (("1", "integer"), ("+01", "integer"), ("1.50", "decimal"), ("1e3", "double"), ("true", "boolean"))
LITERALS = st.one_of(
    TEXTS.map(literal),
    st.builds(literal, TEXTS, language=st.sampled_from(["en", "de-ch"])),
    st.builds(literal, TEXTS, st.just(EXAMPLE + "Datatype")),
    st.sampled_from([literal(text, XSD + datatype) for text, datatype in _TYPED]),
)


def _names(kind):
    # Each kind has IRIs of its own, as OWL 2 DL demands of properties.
    return [Node((kind, shape.format(kind))) for shape in _SHAPES]


def _iris(*iris):
    return st.sampled_from([Node(("IRI", iri)) for iri in iris])


_ANONYMOUS = st.sampled_from([Node(("AnonymousIndividual", label)) for label in ("a", "b1", "0.odd label")])
_IRIS = _iris(*(name[1] for name in _names("Class")[:4] + _names("ObjectProperty")[:1]), "http://example.org/page/")
_VARIABLES = st.sampled_from([Node(("Variable", "urn:swrl:var#" + name)) for name in "xy"])
_NAMED = {sort: st.sampled_from(_names(kind)) for kind, sort in ENTITY_SORTS.items()}
_LEAVES = _NAMED | {
    "class": st.sampled_from([*_names("Class"), THING, NOTHING]),
    "range": st.sampled_from([*_names("Datatype")[:2], LITERAL, Node(("Datatype", XSD + "integer"))]),
    "individual": st.one_of(_NAMED["individual"], _NAMED["individual"].map(Node), _ANONYMOUS),
    "annotation_property": st.sampled_from(
        _names("AnnotationProperty")[:4] + [Node(("AnnotationProperty", iri)) for iri in (LABEL, RDFS + "comment")]
    ),
    "entity": st.one_of(*_NAMED.values()),
    "number": st.sampled_from([0, 1, 2, 1000]),
    "literal": LITERALS,
    "iri": _IRIS,
    "annotation_subject": st.one_of(_IRIS, _ANONYMOUS),
    "annotation_value": st.one_of(LITERALS, _IRIS, _ANONYMOUS),
    "individual_argument": _VARIABLES | _NAMED["individual"],
    "data_argument": _VARIABLES | LITERALS,
}
_FIRST_FIELDS = {
    "DisjointUnion": _NAMED["class"],
    "ObjectInverseOf": _NAMED["role"],
    "DatatypeDefinition": _NAMED["range"],
    "DatatypeRestriction": st.just(Node(("Datatype", XSD + "integer"))),
    "FacetRestriction": _iris(XSD + "minInclusive", XSD + "maxExclusive"),
    "BuiltInAtom": _iris("http://www.w3.org/2003/11/swrlb#equal"),
}
_KINDS = {sort: [kind for kind in FIELDS if SORTS[kind] == sort] for sort in set(SORTS.values())}
AXIOM_KINDS = _KINDS["logical_axiom"] + _KINDS["other_axiom"]
_MAY_BE_SINGLE = ("ObjectOneOf", "DataOneOf", "DatatypeRestriction", "BuiltInAtom", "HasKey", "DLSafeRule")


def _expression(draw, sort, depth):
    if sort == "role_or_chain" and draw(st.booleans()):
        sort = "role"
    if sort in _LEAVES and (depth <= 0 or not _KINDS.get(sort) or not draw(st.booleans())):
        return draw(_LEAVES[sort])
    return _construct(draw, draw(st.sampled_from(_KINDS[sort])), depth - 1)


def _construct(draw, kind, depth):
    fields = []
    for sort, shape in FIELDS[kind]:
        if not fields and kind in _FIRST_FIELDS:
            fields.append(draw(_FIRST_FIELDS[kind]))
        elif shape == "one":
            fields.append(_expression(draw, sort, depth))
        else:
            fewest = 0 if kind == "HasKey" and sort == "role" else 1 if kind in _MAY_BE_SINGLE else 2
            count = 2 if kind == "InverseObjectProperties" else draw(st.integers(fewest, 3))
            members = [_expression(draw, sort, depth) for _ in range(count)]
            if shape != "list" and len(set(members)) < fewest:
                members += [name for name in _names(_entity_kind(sort)) if name not in members][:1]
            fields.append(members if shape == "list" else set(members) if fewest < 2 else _distinct(members, count))
    return make(kind, *fields)


def _distinct(members, most):
    return list(dict.fromkeys(members))[:most]


def _entity_kind(sort):
    return next(kind for kind, its_sort in ENTITY_SORTS.items() if its_sort == sort)


def _annotations(draw, depth):
    count = draw(st.sampled_from([0, 0, 1, 2])) if depth else 0
    return [annotated(_construct(draw, "Annotation", 0), _annotations(draw, depth - 1)) for _ in range(count)]


@st.composite
def axioms(draw, kinds=AXIOM_KINDS):
    """An axiom of one of these kinds, perhaps with annotations that have annotations of their own."""
    return annotated(_construct(draw, draw(st.sampled_from(kinds)), 2), _annotations(draw, 2))


def document_of(nodes, **header):
    """A document with these axioms, and a declaration for each entity that is not built in."""
    nodes = list(dict.fromkeys(nodes))
    declared = {axiom.bare[1] for axiom in nodes if axiom.kind == "Declaration"}
    used = entities([*nodes, *header.get("annotations", ())])
    nodes += [make("Declaration", name) for name in sorted(used - declared) if not is_built_in(name[1])]
    logical = [axiom for axiom in nodes if SORTS[axiom.kind] == "logical_axiom"]
    return Document(logical, Metadata(axiom for axiom in nodes if SORTS[axiom.kind] != "logical_axiom"), **header)


def document_with(value):
    """A document whose one assertion has this annotation value."""
    comment = Node(("AnnotationProperty", RDFS + "comment"))
    return document_of([make("AnnotationAssertion", comment, Node(("IRI", EXAMPLE + "A")), value)])


@st.composite
def documents(draw, axiom=None, imports=False):
    """A small document over every construct. No two axioms differ in their annotations alone, which RDF would merge."""
    iri = draw(st.sampled_from([None, "http://example.org/o", OBO + "ex.owl"]))
    return document_of(
        draw(st.lists(axioms() if axiom is None else axiom, min_size=1, max_size=8, unique_by=lambda one: one.bare)),
        iri=iri,
        version_iri=iri and draw(st.sampled_from([None, "http://example.org/o/1.0", OBO + "ex/2020-01-01/ex.owl"])),
        imports=draw(st.lists(st.sampled_from([OBO + "ro.owl", "urn:other"]), unique=True)) if imports else [],
        annotations=_annotations(draw, 2),
        prefixes=draw(st.sampled_from([{}, {"": EXAMPLE, "obo": OBO}, {"ex": EXAMPLE, "u": "http://example.org/ü/"}])),
    )


@st.composite
def mutations(draw, data, words=()):
    """The bytes of an ASCII file after a few cuts, copies and insertions of punctuation or of these words."""
    insertions = [*(bytes([byte]) for byte in b"()<>[]{}\"'\\:=@^#!,&;/ \t\r\n\x000"), "é".encode(), *words]
    for _ in range(draw(st.integers(1, 4))):
        start = draw(st.integers(0, len(data)))
        end = min(len(data), start + draw(st.sampled_from([0, 1, 1, 5, 40, len(data)])))
        origin = draw(st.integers(0, len(data)))
        piece = draw(st.sampled_from([b"", data[origin : origin + 30]]) | st.sampled_from(insertions))
        data = data[:start] + piece + data[end:]
    return data.decode(errors="replace").encode()


def _relabelled(nodes, label):
    def replace(leaf):
        return Node((leaf[0], label(leaf[1]))) if leaf[0] == "AnonymousIndividual" else leaf

    return {substitute(node, replace) for node in nodes}


def _labels(nodes):
    return sorted({node[1] for node in walk(nodes) if node[0] == "AnonymousIndividual"})


def contents(document):
    """The axioms and the ontology's annotations, as one set."""
    return {*document.logical, *document.metadata, *document.annotations}


def assert_same_nodes(found, expected):
    """The two sets are equal under some one-to-one renaming of anonymous individuals."""
    ours, theirs = _labels(found), _labels(expected)
    if not ours and not theirs:
        assert set(found) == set(expected)
        return
    assert _relabelled(found, lambda _: "") == _relabelled(expected, lambda _: "")
    assert len(ours) == len(theirs)

    def role(label, nodes):
        mentions = [node for node in nodes if label in _labels([node])]
        return frozenset(_relabelled(mentions, lambda other: "this" if other == label else ""))

    roles = {label: role(label, expected) for label in theirs}
    our_roles = [role(label, found) for label in ours]
    assert Counter(our_roles) == Counter(roles.values())
    choices = [[label for label in theirs if roles[label] == wanted] for wanted in our_roles]
    renamings = (dict(zip(ours, choice, strict=True)) for choice in itertools.product(*choices))
    assert any(
        len(set(renaming.values())) == len(ours) and _relabelled(found, renaming.get) == set(expected)
        for renaming in renamings
    )


def assert_same(found, expected):
    """The documents have the same header, annotations and axioms, up to the labels of anonymous individuals."""
    assert (found.iri, found.version_iri) == (expected.iri, expected.version_iri)
    assert set(found.imports) == set(expected.imports)
    assert_same_nodes(contents(found), contents(expected))
