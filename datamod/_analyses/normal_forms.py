"""An ontology in the SROIQ normal form."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cache
from itertools import chain
from types import MappingProxyType

from datamod._base.collector import collector_paused
from datamod._base.output import StrPath
from datamod._compilers import normal_form
from datamod._extraction.contents import Contents
from datamod._library.ontology import Ontology
from datamod._owl.document import Metadata
from datamod._owl.model import Node, annotated, entities, entity, literal, make

_SOURCE = entity("AnnotationProperty", "urn:datamod:source")


@dataclass(frozen=True, repr=False)
class NormalForm:
    """An ontology in normal form, with the original `sources` of each axiom. The tautologies gave none."""

    ontology: Ontology
    """The normalised axioms, with the declarations and annotations of the original and its imports."""
    sources: Mapping[Node, tuple[Node, ...]]
    """For each normalised axiom, the axioms that it comes from."""
    tautologies: tuple[Node, ...]
    """The original axioms that normalise to nothing."""

    def save(self, path: StrPath, format: str | None = None) -> None:
        """Write it. A rewritten axiom has each of its sources as a `urn:datamod:source` annotation."""
        self.ontology.save(path, format)

    def __repr__(self) -> str:
        return f"<NormalForm of {len(self.sources):,} axioms>"


def normalise(ontology: Ontology) -> NormalForm:
    """The normal form of Nortjé et al. 2012: a conservative extension whose axioms have few, flat shapes."""
    contents = ontology._contents
    with collector_paused():
        found = normal_form.normalise(contents.axioms)
        sources = {normal: tuple(contents.axioms[number] for number in numbers) for normal, numbers in found.items()}
        notes: dict[Node, list[Node]] = {}
        for axiom in chain.from_iterable(document.logical for document in contents.documents):
            if axiom.annotations:
                notes.setdefault(axiom.bare, []).extend(axiom.annotations)
        cite = cache(lambda origin: make("Annotation", _SOURCE, literal(str(origin))))
        logical = []
        for normal, origins in sources.items():
            back = map(cite, origins) if origins != (normal,) else ()
            logical.append(annotated(normal, chain(back, *(notes.get(origin, ()) for origin in origins))))
        fresh = sorted(name for name in entities(sources) if name[1].startswith(normal_form.FRESH))
        declarations = [make("Declaration", name) for name in [*fresh, _SOURCE]]
        metadata = Metadata(dict.fromkeys(chain(*(document.metadata for document in contents.documents), declarations)))
        document = replace(
            contents.documents[0], logical=logical, metadata=metadata, imports=[], version_iri=None, path=None
        )
    used = set(chain.from_iterable(found.values()))
    tautologies = tuple(axiom for number, axiom in enumerate(contents.axioms) if number not in used)
    return NormalForm(Ontology(Contents([document])), MappingProxyType(sources), tautologies)
