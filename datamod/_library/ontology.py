"""The two things that users hold, each of which gives the other: an ontology, and a module of one."""

import os
from collections.abc import Iterable, Iterator, Set as AbstractSet
from functools import cached_property, partial
from typing import TYPE_CHECKING, Any, Self, Unpack

from datamod import _formats
from datamod._base.collector import collector_paused
from datamod._base.errors import DatamodError, counted, warn
from datamod._base.output import StrPath
from datamod._base.progress import stage
from datamod._compilers.inclusions import EXTREMES
from datamod._extraction.contents import Contents
from datamod._extraction.importer import Joined, Outsiders
from datamod._extraction.individuals import mode_named, restored
from datamod._extraction.notes import QUIET
from datamod._extraction.request import Method, Outcome, Request
from datamod._extraction.time_limit import run_within
from datamod._library.module_document import module_document
from datamod._library.requests import request_for
from datamod._library.saving import Extras, Saving
from datamod._notions.loading import NotionSpec
from datamod._owl.document import Document
from datamod._owl.model import NOTHING, Node, entities
from datamod._terms.lookup import Terms, one_or_many

if TYPE_CHECKING:
    import rdflib

    from datamod._explanations.explanation import Explainer, Explanation
    from datamod._extraction.inference import Inference


def _to_graph(
    self: "Ontology | Module",
    *,
    output_iri: str | None = None,
    copy_ontology_annotations: bool = False,
    annotate_with_source: bool = False,
    **extras: Unpack[Extras],
) -> "rdflib.Graph":
    """What `save` writes, as an rdflib graph."""
    saving = Saving(output_iri, copy_ontology_annotations, annotate_with_source, **extras)
    return _formats.to_graph(self._document(saving))


class Ontology:
    """An ontology with its imports, made by `load`. Its length and its items are its distinct logical axioms."""

    def __init__(self, contents: Contents) -> None:
        self._contents = contents
        self._source = contents
        """What it was taken from, which `save` may be asked to cite."""
        self._seeds: frozenset[Node] = frozenset()
        self._outsiders: Outsiders | None = None
        """If it was loaded as an importer: what told the imports to skip."""

    @classmethod
    def _inferred(cls, request: Request, inference: "Inference") -> "Ontology":
        ontology = cls(Contents([module_document(request, *inference)]))
        ontology._source, ontology._seeds = request.source, request.signature.names
        return ontology

    @property
    def iri(self) -> str | None:
        return self._contents.documents[0].iri

    @cached_property
    def axioms(self) -> frozenset[Node]:
        """The logical axioms, without their annotations. Saving puts those back."""
        return frozenset(self)

    @cached_property
    def signature(self) -> frozenset[Node]:
        """The entities in its logical axioms, other than the top and bottom ones."""
        return frozenset(self._contents.used)

    def __len__(self) -> int:
        return len(self._contents.axioms)

    def __iter__(self) -> Iterator[Node]:
        return iter(self._contents.axioms)

    def __repr__(self) -> str:
        return f"<Ontology of {len(self):,} axioms, from {self._contents.name}>"

    def _repr_html_(self) -> str:
        from datamod._library.displays import ontology_html

        return ontology_html(self._contents)

    def parse(self, text: str) -> Node:
        """One axiom in functional syntax, Manchester syntax or DL notation, with this ontology's prefixes and labels.

        A name that the ontology lacks is written as `:Name`, `prefix:Name` or `<IRI>`.
        """
        from datamod._terms.axioms import axiom_from

        return axiom_from(self._contents, text)

    def with_axioms(self, axioms: Node | str | Iterable[Node | str], *, iri: str | None = None) -> "Ontology":
        """An ontology of just these axioms or their texts, with this one's labels, annotations and prefixes."""
        from datamod._library.selection import selection

        return Ontology(selection(self._contents, axioms, iri))

    def in_subset(self, name: str) -> frozenset[Node]:
        """The members of an OBO subset such as `goslim_generic`, to be used as terms."""
        from datamod._library.naming import members

        return members(self._contents, name)

    def describe(self, node: Node) -> str:
        """An axiom, expression or entity in DL notation, with this ontology's labels."""
        return self._contents.describe(node)

    def extract(
        self,
        terms: Terms = (),
        notion: NotionSpec = "star",
        *,
        within: NotionSpec | None = None,
        engine: str = "clingo",
        sub: Terms = (),
        super: Terms = (),
        force: bool = False,
        individuals: str = "include",
        time_limit: float | None = None,
        upper: Terms = (),
        branch: Terms = (),
        exclude: Terms = (),
        engine_only: bool = False,
        importer: "Ontology | None" = None,
        replacing: StrPath | Iterable[StrPath] = (),
        base_iris: str | Iterable[str] = (),
    ) -> "Module":
        """The module for some terms: IRIs, CURIEs, local names, labels, entities, or an ontology that uses them.

        `notion` and `within` are names, paths of `.lp` files or such files' text; `within="none"` runs the notion on
        the whole ontology. `sub` and `super` give `reach-both` its direction. With `force`, no term need be known.
        `individuals` other than `include` extracts without the assertions, and `minimal` and `definitions` then put
        some back, as in ROBOT. After `time_limit` seconds the extraction ends in a `TimeLimitError`.
        `upper` and `branch` are for `mireot`. The axioms that mention a term of `exclude`, or an IRI that matches a
        pattern there such as `GO:*`, are left out first. With `engine_only`, the `engine` evaluates every rule on
        every call, and nothing quicker stands in for it.

        With an `importer`, the module is made for that ontology: its terms are seeds, its axioms are taken as given,
        and the guarantee compares the two together with the importer and this ontology together. Its imports count as
        its own, but for this ontology and the old import that the module is `replacing`, given by its path or IRI.
        With `base_iris`, only the axioms about terms whose IRIs start with one of those are drawn on.
        """
        method, mode = Method.of(notion, within, engine, engine_only), mode_named(individuals)
        request = request_for(
            self._contents,
            method,
            terms,
            sub=sub,
            sup=super,
            upper=upper,
            branch=branch,
            exclude=exclude,
            individuals=mode,
            force=force,
            base_iris=base_iris,
            importer=None if importer is None else self._joined(importer, replacing),
        )
        with stage(f"extracting the {method.notion.name} module"), collector_paused():
            outcome = run_within(request, time_limit)
        for note in outcome.promise.notes:
            if note.kind not in QUIET:
                warn(note)
        if added := restored(request, outcome.chosen, mode):
            outcome = outcome._replace(chosen=outcome.chosen | added)
        return Module(request, outcome)

    def _joined(self, importer: "Ontology", replacing: StrPath | Iterable[StrPath | None]) -> Joined:
        if not isinstance(importer, Ontology):
            raise DatamodError(f"a {type(importer).__name__} is no importer. Give the result of datamod.load.")
        names = one_or_many(replacing)
        outsiders = importer._outsiders or Outsiders(self._contents, [os.fspath(name) for name in names if name])
        return Joined(self._contents, importer._contents, outsiders)

    def subset(
        self,
        terms: Terms = (),
        *,
        within: NotionSpec | None = None,
        engine: str = "clingo",
        force: bool = False,
        individuals: str = "include",
        time_limit: float | None = None,
        exclude: Terms = (),
        engine_only: bool = False,
        base_iris: str | Iterable[str] = (),
    ) -> "Ontology":
        """An ontology in just these terms, with each A ⊑ B and A ⊑ ∃R.B among them that the EL calculus derives.

        It also has the axioms that mention nothing else, but no superclass that follows from the rest. Some of its
        axioms are inferred, so it is no module. The keywords are those of `extract`.
        """
        from datamod._base.deadline import within_time
        from datamod._extraction.inference import subset, subset_method

        method, mode = subset_method(within, engine, engine_only), mode_named(individuals)
        request = request_for(
            self._contents, method, terms, exclude=exclude, individuals=mode, force=force, base_iris=base_iris
        )
        with stage("inferring the subset"):
            inference = subset(request) if time_limit is None else within_time(time_limit, partial(subset, request))
        if empty := [axiom.sub for axiom in inference.inferred if axiom.super == NOTHING]:
            warn(f"found {counted(len(empty), 'term')} to be unsatisfiable, such as {self.describe(empty[0])}.")
        return Ontology._inferred(request, inference)

    def save(
        self,
        path: StrPath,
        format: str | None = None,
        *,
        check: bool = False,
        output_iri: str | None = None,
        copy_ontology_annotations: bool = False,
        annotate_with_source: bool = False,
        **extras: Unpack[Extras],
    ) -> None:
        """Write the document, which still imports what it imported. The extension gives the format.

        With `check`, OBO is refused if a term has two names, two definitions or the like, as by `robot convert`. The
        other keywords are those of `Module.save`.
        """
        saving = Saving(output_iri, copy_ontology_annotations, annotate_with_source, **extras)
        _formats.write(self._document(saving), path, format, check=check)

    to_graph = _to_graph

    def _document(self, saving: Saving) -> Document:
        return _saved(self._contents.documents[0], saving, self._source, self._seeds)

    def close(self) -> None:
        """Close the files of the indexes that it reads. After that, only what it has read can be used."""
        for file in self._contents.files:
            file.close()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()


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
        return self._outcome.promise.guarantees

    @property
    def notes(self) -> tuple[str, ...]:
        """What to know about it, such as a guarantee that does not hold. Most were also issued as warnings."""
        return self._outcome.promise.notes

    @property
    def evaluated_by(self) -> tuple[str, ...]:
        """What evaluated its rules, such as `clingo` or `propagation`, in the order of first use."""
        return self._outcome.evaluated_by

    @property
    def seeds(self) -> frozenset[Node]:
        """The entities that it was extracted for."""
        return self._request.signature.names

    @cached_property
    def axioms(self) -> frozenset[Node]:
        """The logical axioms, without their annotations. Saving puts those back."""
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

        return Explainer(self._request, self._outcome)

    def collapse(self, intermediates: str = "minimal") -> "Ontology":
        """Without intermediate classes, as by ROBOT's `--intermediates minimal` or `none`.

        Inferred axioms span the gaps, so the result is no module and has no guarantee.
        """
        from datamod._extraction.inference import without_intermediates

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
        saving = Saving(output_iri, copy_ontology_annotations, annotate_with_source, **extras)
        _formats.write(self._document(saving), path, format)

    to_graph = _to_graph

    def _document(self, saving: Saving) -> Document:
        return _saved(module_document(self._request, self._chosen), saving, self._request.source, self.seeds)


def _saved(document: Document, saving: Saving, source: Contents, seeds: Iterable[Node]) -> Document:
    """The document, which was taken from the source for the seeds, with the user's changes."""
    if saving == Saving():
        return document
    from datamod._library.annotating import changed

    return changed(document, saving, source, seeds)
