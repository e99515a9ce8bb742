"""Atomic decomposition (Martín-Recuerda and Walther 2013, section 2.2), from the module of each axiom's signature.

No module is stored whole. Each is a smaller one plus some axioms, and two axioms are in one atom when one is in the
other's module and the modules have the same size.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cache

from datamod._base.collector import collector_paused
from datamod._base.errors import NotionError
from datamod._base.progress import Stage, stage
from datamod._extraction.contents import Contents
from datamod._extraction.individuals import FOR_ALL_SIGNATURES, mode_named, without_assertions
from datamod._extraction.request import Method, Request
from datamod._hypergraph.closures import Enter, closures
from datamod._hypergraph.propagation import Visit
from datamod._library.ontology import Ontology
from datamod._notions.alternation import Alternation
from datamod._notions.common_core import Core, fixpoint
from datamod._notions.fast_path import FastPath
from datamod._notions.loading import NotionSpec, notion_for
from datamod._notions.notion import Notion
from datamod._notions.signature import Signature
from datamod._notions.whole import WholeNotion
from datamod._notions.workspace import Workspace
from datamod._owl.model import Node


@dataclass(frozen=True)
class Atom:
    """Axioms that are in the same modules."""

    id: int
    """Its position among the atoms. An atom comes after all that it depends on."""
    axioms: tuple[Node, ...]
    depends_on: tuple[int, ...]
    """The atoms that every module with this one also holds, without those that follow by transitivity."""


@dataclass(frozen=True, repr=False)
class Decomposition:
    """An ontology's atoms, each after all that it depends on. The tautologies are in no module."""

    ontology: Ontology
    notion: str
    atoms: tuple[Atom, ...]
    tautologies: tuple[Node, ...]
    """The axioms that are in no module."""

    def __repr__(self) -> str:
        return f"<Decomposition into {len(self.atoms):,} {self.notion} atoms>"


@dataclass(eq=False, slots=True)
class _Layer:
    """A module, as a smaller module and what it adds to that."""

    below: "_Layer | None"
    added: Sequence[int]
    size: int
    maximal: tuple[int, ...] = ()
    """Its atoms on which none of its other atoms depends."""

    def plus(self, added: frozenset[int]) -> "_Layer":
        return _Layer(self, tuple(added), self.size + len(added)) if added else self


def decomposable(notion: NotionSpec) -> Notion:
    loaded = notion_for(notion)
    if not all(part.is_self_contained for part in loaded.nested):
        raise NotionError(
            f"decompose cannot use {loaded.name}: it needs modules that also serve for all the names in them. Use "
            "bot, top or star. If a notion of yours gives such modules, add the line `%! self-contained: yes`."
        )
    return loaded


def decompose(ontology: Ontology, notion: NotionSpec = "star", *, individuals: str = "include") -> Decomposition:
    """The atoms of a self-contained notion such as `bot`, with their direct dependencies, and the tautologies.

    With `individuals="exclude"`, they are those of the ontology without its assertions.
    """
    loaded = decomposable(notion)
    if mode_named(individuals, FOR_ALL_SIGNATURES) == "exclude":
        ontology = Ontology(without_assertions(ontology._contents))
    contents = ontology._contents
    with collector_paused(), stage("decomposing", len(contents.axioms)) as progress:
        modules = dict(_modules(loaded, contents, progress))
        atoms = [
            Atom(number, tuple(map(contents.axioms.__getitem__, members)), dependencies)
            for number, (members, dependencies) in enumerate(_atoms(modules))
        ]
    tautologies = tuple(axiom for number, axiom in enumerate(contents.axioms) if number not in modules)
    return Decomposition(ontology, loaded.name, tuple(atoms), tautologies)


def _modules(notion: Notion, contents: Contents, progress: Stage) -> Iterator[tuple[int, _Layer]]:
    """Each axiom that is in the module of its own signature, with that module."""
    workspace = contents.workspace
    if notion.within is None and all(map(_is_a_closure, notion.members or [notion])):
        if isinstance(notion, WholeNotion):
            return _plain_modules(notion.fast_path(workspace), notion.core(workspace), progress)
        if isinstance(notion, Alternation) and len(notion.members) > 1:
            return _alternating_modules(notion, workspace, progress)
    return _extracted_modules(notion, contents, progress)


def _is_a_closure(notion: Notion) -> bool:
    return isinstance(notion, WholeNotion) and notion.traits.grows_signature and notion.traits.propagates(scoped=True)


def _extracted_modules(notion: Notion, contents: Contents, progress: Stage) -> Iterator[tuple[int, _Layer]]:
    """By the definition, with one extraction for each signature."""
    method, nothing = Method(notion, notion.within, "clingo"), _Layer(None, (), 0)
    layer_of = cache(nothing.plus)
    module_of = cache(lambda names: Request(contents, method, Signature.of(names)).run().chosen)
    modules = {}
    for number, axiom in enumerate(contents.axioms):
        if number in (module := module_of(axiom.signature)):
            modules[number] = module
        progress.done += 1
    for module in set(modules.values()):
        if not all(number in modules and modules[number] <= module for number in module):
            raise NotionError(
                f"{notion.encoding.file}: its modules are not self-contained here, so they have no atoms. "
                "Use bot, top or star."
            )
    return ((number, layer_of(module)) for number, module in modules.items())


def _plain_modules(path: FastPath, core: Core | None, progress: Stage) -> Iterator[tuple[int, _Layer]]:
    """An axiom brings its whole signature, so the module of that signature is the closure of the axiom's node."""
    layers = [_Layer(None, (), 0)]
    for event in closures(path.propagator, core.cycles[0] if core else frozenset()):
        if isinstance(event, Enter):
            layers.append(layers[-1].plus(event.added))
            progress.done += len(event.units)
            yield from ((axiom, layers[-1]) for axiom in event.units)
        else:
            layers.pop()


def _alternating_modules(notion: Alternation, workspace: Workspace, progress: Stage) -> Iterator[tuple[int, _Layer]]:
    """The first notion's modules come from the walk, and the second goes on from each without copying it."""
    paths = [member.fast_path(workspace) for member in notion.members]
    core, first_core = notion.core(workspace), notion.members[0].core(workspace)
    nothing = _Layer(None, (), 0)
    shared = nothing.plus(core.units) if core else nothing
    allowed: set[int] = set()
    opened: list[set[int]] = []
    for event in closures(paths[0].propagator, first_core.cycles[0] if first_core else frozenset()):
        if not isinstance(event, Enter):
            allowed -= opened.pop()
            continue
        opened.append(paths[1].allowed(event.added) - allowed)
        allowed |= opened[-1]
        in_core = core is not None and (not core.cycles[0] or next(iter(core.cycles[0])) in event.reached)
        known: dict[frozenset[object], _Layer] = {}
        for axiom in event.units:
            names = workspace.axioms[axiom].signature
            if names not in known:
                starts = [path.start(Signature.of(names)) for path in paths]
                if core and in_core:
                    has_core, units = core.beyond(starts)
                else:
                    visit = Visit(paths[1].propagator, allowed)
                    visit.start(starts[1])
                    has_core, units = False, fixpoint(paths, starts, visit.units, 1)
                known[names] = (shared if has_core else nothing).plus(units)
            layer = known[names]
            progress.done += 1
            if axiom in layer.added or (layer.size and shared in (layer, layer.below) and core and axiom in core.units):
                yield axiom, layer


def _atoms(modules: dict[int, _Layer]) -> Iterator[tuple[list[int], tuple[int, ...]]]:
    """The axioms and direct dependencies of each atom, smallest modules first."""
    layers: dict[_Layer, None] = {}
    for axiom in sorted(modules):
        layer: _Layer | None = modules[axiom]
        while layer is not None and layer not in layers:
            layers[layer] = None
            layer = layer.below
    atom_of: dict[int, int] = {}
    direct: list[tuple[int, ...]] = []
    for layer in sorted(layers, key=lambda layer: layer.size):
        own = sorted(axiom for axiom in layer.added if modules[axiom].size == layer.size)
        if own and own[0] in atom_of:
            layer.maximal = (atom_of[own[0]],)
            continue
        # The module below is closed under dependency, so a path from one added atom to another never passes through it.
        added = {atom_of[axiom] for axiom in layer.added if axiom in atom_of}
        candidates = added.union(layer.below.maximal if layer.below else ())
        layer.maximal = tuple(sorted(candidates.difference(*map(direct.__getitem__, added))))
        if own:
            yield own, layer.maximal
            atom_of.update(dict.fromkeys(own, len(direct)))
            direct.append(layer.maximal)
            layer.maximal = (len(direct) - 1,)
