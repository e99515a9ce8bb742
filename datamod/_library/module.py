"""The result of an extraction."""

from collections.abc import Iterable, Iterator
from collections.abc import Set as AbstractSet
from functools import cached_property
from typing import TYPE_CHECKING, Any, Unpack

from datamod import _formats
from datamod._base.output import StrPath
from datamod._compilers.inclusions import EXTREMES
from datamod._extraction.request import Outcome, Request
from datamod._library.module_document import module_document
from datamod._library.saving import Extras, Saving
from datamod._owl.document import Document
from datamod._owl.model import Node, entities

if TYPE_CHECKING:
    import rdflib

    from datamod._explanations.explanation import Explainer, Explanation
    from datamod._library.ontology import Ontology


class Module(AbstractSet[Node]):
    """A set of an ontology's logical axioms, made by `Ontology.extract`.

    Modules compare like sets. `-`, `&`, `|` and `^` give a plain frozenset of axioms, since the result is no module.
    """

    def __init__(self, request: Request, outcome: Outcome) -> None:
        self._request = request
        self._outcome = outcome
        self._chosen = outcome.chosen

    @property
    def notion(self) -> str:
        """The name of the notion that gave it."""
        return self._request.method.notion.name

    @property
    def guarantees(self) -> tuple[str, ...]:
        """What it is sure to keep, such as `model`. Where that is less than its notion's usual, `notes` says why."""
        return self._outcome.guarantees

    @property
    def notes(self) -> tuple[str, ...]:
        """What to know about it, such as a guarantee that does not hold. Each was also issued as a warning."""
        return self._outcome.notes

    @property
    def seeds(self) -> frozenset[Node]:
        """The entities that it was extracted for."""
        return self._request.signature.names

    @cached_property
    def axioms(self) -> frozenset[Node]:
        """The logical axioms, without their annotations. Saving the module puts those back."""
        return frozenset(self)

    @cached_property
    def signature(self) -> frozenset[Node]:
        """The entities in its axioms, other than the top and bottom ones."""
        return frozenset(entities(self) - EXTREMES)

    def __len__(self) -> int:
        return len(self._chosen)

    def __iter__(self) -> Iterator[Node]:
        return map(self._request.contents.axioms.__getitem__, sorted(self._chosen))

    def __contains__(self, axiom: object) -> bool:
        return isinstance(axiom, Node) and axiom.bare in self.axioms

    def __hash__(self) -> int:
        return hash(self.axioms)

    @classmethod
    def _from_iterable(cls, axioms: Iterable[Any]) -> frozenset[Any]:
        return frozenset(axioms)

    def __repr__(self) -> str:
        return f"<Module of {len(self):,} axioms: {self.notion}, from {self._request.contents.name}>"

    def _repr_html_(self) -> str:
        from datamod._library.displays import module_html

        return module_html(self._request, self._outcome)

    def why(self, axiom: Node | str) -> "Explanation":
        """Why an axiom is in the module. It can be text in functional syntax or DL notation, or a part of that."""
        return self._explainer.why(axiom)

    @cached_property
    def _explainer(self) -> "Explainer":
        from datamod._explanations.explanation import Explainer

        return Explainer(self._request, self._chosen)

    def collapse(self, intermediates: str = "minimal") -> "Ontology":
        """Without intermediate classes, as by ROBOT's `--intermediates minimal` or `none`.

        Inferred axioms span the gaps, so the result is no module and has no guarantee.
        """
        from datamod._extraction.inference import without_intermediates
        from datamod._library.ontology import Ontology

        return Ontology._inferred(self._request, without_intermediates(self._request, self._chosen, intermediates))

    def save(
        self,
        path: StrPath,
        format: str | None = None,
        *,
        output_iri: str | None = None,
        copy_ontology_annotations: bool = False,
        annotate_with_source: bool = False,
        **extras: Unpack[Extras],
    ) -> None:
        """Write the module with the declarations and annotations of its entities. The extension gives the format.

        It has the source's IRI unless `output_iri` is given. `annotate_with_source` gives each entity an
        rdfs:isDefinedBy if it has none. The extras are `version_iri`, `annotations`, `link_annotations`, `add_source`,
        `annotation_properties` and `sources`.
        """
        document = self._document(output_iri, copy_ontology_annotations, annotate_with_source, **extras)
        _formats.write(document, path, format)

    def to_graph(
        self,
        *,
        output_iri: str | None = None,
        copy_ontology_annotations: bool = False,
        annotate_with_source: bool = False,
        **extras: Unpack[Extras],
    ) -> "rdflib.Graph":
        """What `save` writes, as an rdflib graph."""
        return _formats.to_graph(self._document(output_iri, copy_ontology_annotations, annotate_with_source, **extras))

    def _document(
        self,
        output_iri: str | None,
        copy_ontology_annotations: bool,
        annotate_with_source: bool,
        **extras: Unpack[Extras],
    ) -> Document:
        saving = Saving(output_iri, copy_ontology_annotations, annotate_with_source, **extras)
        return saving.applied(module_document(self._request, self._chosen), self._request.contents, self.seeds)
