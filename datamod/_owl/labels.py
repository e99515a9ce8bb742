"""What a term's label is, wherever one is looked up, shown or written."""

from collections.abc import Iterable, Iterator

from datamod._base.collector import collector_paused
from datamod._owl.document import Document, Sieve
from datamod._owl.model import Node
from datamod._owl.vocabulary import LABEL, SKOS, local_name

PREFERRED_LABEL = SKOS + "prefLabel"
LABELS = (LABEL, PREFERRED_LABEL)
"""The properties that give labels, in the order of preference."""

Rank = tuple[bool, int, int, str]


def language_rank(language: str) -> int:
    """No language comes first, then English, then a variety of English, and last (3) any other."""
    return ("", "en").index(language) if language in ("", "en") else 2 if language.startswith("en-") else 3


def _rank(property_iri: str, value: Node) -> Rank | None:
    """The least is the best. None if it is no label."""
    if property_iri not in LABELS or value[0] != "Literal" or not value[1].strip():
        return None
    language = language_rank(value[3])
    return language == 3, LABELS.index(property_iri), language, value[1]


def best_label(statements: Iterable[Node]) -> Node | None:
    """Of the axioms or annotations about one term, the one that gives its label."""
    said = (one for one in statements if one.kind in ("Annotation", "AnnotationAssertion"))
    return min(((rank, one) for one in said if (rank := _rank(one.property.iri, one.value))), default=(0, None))[1]


def stated(
    documents: Iterable[Document], properties: Iterable[str], sieve: Sieve = None
) -> Iterator[tuple[str, str, Node]]:
    """The property, the subject and the literal of each assertion with one of the properties."""
    for property_iri in properties:
        for document in documents:
            pairs = document.metadata.values(property_iri, sieve)
            yield from ((property_iri, subject, value) for subject, value in pairs if value[0] == "Literal")


def labels_in(documents: list[Document]) -> dict[str, str]:
    """The label to show for each IRI. One in another language than English only replaces a name that is a number."""
    best: dict[str, Rank] = {}
    with collector_paused():
        for property_iri, subject, value in stated(documents, LABELS):
            if rank := _rank(property_iri, value):
                best[subject] = min(best.get(subject, rank), rank)
    return {iri: rank[-1] for iri, rank in best.items() if not rank[0] or any(map(str.isdigit, local_name(iri)))}
