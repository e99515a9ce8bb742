"""A loaded ontology."""

from collections.abc import Iterator
from functools import cached_property
from typing import TYPE_CHECKING

from datamod import _formats
from datamod._base.errors import warn
from datamod._base.output import StrPath
from datamod._base.progress import stage
from datamod._extraction.contents import Contents
from datamod._extraction.individuals import mode_named, restored, scope_for
from datamod._extraction.request import Method, Request
from datamod._extraction.time_limit import run_within
from datamod._library.module import Module
from datamod._notions.loading import NotionSpec
from datamod._owl.model import Node
from datamod._terms.lookup import Terms, signature_for

if TYPE_CHECKING:
    import rdflib


class Ontology:
    """An ontology with its imports, made by `load`. Its length and its items are its distinct logical axioms."""

    def __init__(self, contents: Contents) -> None:
        self._contents = contents

    @property
    def iri(self) -> str | None:
        return self._contents.documents[0].iri

    @cached_property
    def axioms(self) -> frozenset[Node]:
        """The logical axioms, without their annotations."""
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
    ) -> Module:
        """The module for some terms: IRIs, CURIEs, local names, labels, entities, or an ontology that uses them.

        `notion` and `within` are names, paths of `.lp` files or such files' text; `within="none"` runs the notion on
        the whole ontology. `sub` and `super` give `reach-both` its direction. With `force`, no term need be known.
        `individuals` other than `include` extracts without the assertions, and `minimal` and `definitions` then put
        some back, as in ROBOT. After `time_limit` seconds the extraction ends in a `TimeLimitError`.
        """
        method, mode = Method.of(notion, within, engine), mode_named(individuals)
        with stage("looking up the terms"):
            signature = signature_for(self._contents, terms, sub, super, force=force)
        request = Request(self._contents, method, signature, scope_for(self._contents, mode))
        with stage(f"extracting the {method.notion.name} module"):
            outcome = run_within(request, time_limit)
        for note in outcome.notes:
            warn(note)
        if added := restored(request, outcome.chosen, mode):
            outcome = outcome._replace(chosen=outcome.chosen | added)
        return Module(request, outcome)

    def save(self, path: StrPath, format: str | None = None, *, check: bool = False) -> None:
        """Write the document, which still imports what it imported. The extension gives the format.

        With `check`, OBO is refused if a term has two names, two definitions or the like, as by `robot convert`.
        """
        _formats.write(self._contents.documents[0], path, format, check=check)

    def to_graph(self) -> "rdflib.Graph":
        """What `save` writes, as an rdflib graph."""
        return _formats.to_graph(self._contents.documents[0])
