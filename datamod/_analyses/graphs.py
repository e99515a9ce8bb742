"""The three hypergraph views of an ontology."""

from collections.abc import Callable, Hashable, Iterator, Mapping
from functools import partial
from typing import Any

from datamod._analyses.dependencies import dependency_edges
from datamod._base.collector import collector_paused
from datamod._base.errors import one_of
from datamod._base.progress import stage
from datamod._explanations.steps import Prover, Step
from datamod._explanations.wording import Wording, split_fact
from datamod._extraction.contents import Contents
from datamod._extraction.request import Method, Request
from datamod._hypergraph.derivations import Derivations
from datamod._hypergraph.hypergraph import Hyperedge, Hypergraph
from datamod._library.ontology import Ontology
from datamod._notions.languages import Symbols
from datamod._notions.loading import NotionSpec, notion_for
from datamod._notions.notion import Run
from datamod._notions.signature import Signature
from datamod._notions.whole import WholeNotion
from datamod._owl.model import Node
from datamod._terms.lookup import Terms, signature_for

VIEWS = ("ground", "symbols", "axioms")


def graph(
    ontology: Ontology,
    terms: Terms | None = None,
    notion: NotionSpec = "star",
    *,
    view: str = "ground",
    within: NotionSpec | None = None,
    sub: Terms = (),
    super: Terms = (),
    force: bool = False,
) -> Hypergraph:
    """A hypergraph of the module for some terms or, without terms, of the whole ontology.

    `ground` is the notion's ground program, with facts as nodes. `symbols` is the symbol hypergraph of the normal form,
    with entities as nodes. `axioms` is the axiom dependency hypergraph, for the notion if it is a syntactic
    locality such as `top` or runs inside one, and otherwise for ⊥-locality.
    """
    view = one_of(view, VIEWS, "view")
    contents = ontology._contents
    is_whole = terms is None and not sub and not super
    signature = (
        Signature.of(contents.used) if is_whole else signature_for(contents, terms or (), sub, super, force=force)
    )
    request = Request(contents, Method.of(notion, within), signature)
    with stage("building the hypergraph"), collector_paused():
        if view == "ground":
            return _ground(request)
        chosen = None if is_whole else request.run()[0]
        return (_symbols if view == "symbols" else _axioms)(request, chosen)


class _Labels(Mapping[Any, str]):
    """Labels that are worded when asked for, since most uses of a large graph need few."""

    def __init__(self, contents: Contents, facts: Callable[[str], str] = str) -> None:
        self._contents = contents
        self._facts = facts

    def __getitem__(self, node: Hashable) -> str:
        return self._contents.describe(node) if isinstance(node, Node) else self._facts(str(node))

    def __iter__(self) -> Iterator[Any]:
        return iter(())

    def __len__(self) -> int:
        return 0


def _ground(request: Request) -> Hypergraph:
    contents, job = request.contents, request.job()
    runs = request.method.notion.runs(job, request.scope(job))
    # The members of an alternation use the same predicates for different things, so their facts carry their names.
    prefixes = [f"{run.name}:" if len(runs) > 1 else "" for run in runs]
    edges, seeds, module = [], [], []
    traced: list[tuple[Run, Derivations]] = []
    for run, prefix in zip(runs, prefixes, strict=True):
        found = run.derivations()
        traced += [(run, found)] * any(phrase.traced for phrase in run.phrases)
        seeds += [prefix + fact for fact in found.inputs]
        for premises, conclusion, units in found.rules:
            axioms = frozenset(contents.axioms[number] for number in run.language.axioms_of(units))
            edges.append(Hyperedge(frozenset(prefix + p for p in premises), frozenset([prefix + conclusion]), axioms))
            if conclusion.startswith("module("):
                module.append(prefix + conclusion)
    wordings = {prefix: Wording(run, contents) for run, prefix in zip(runs, prefixes, strict=True)}

    def label(node: Hashable, words: Callable[[Wording, str], str] = Wording.plain) -> str:
        fact = str(node)
        prefix = next((prefix for prefix in prefixes if fact.startswith(prefix)), None)
        return fact if prefix is None else (prefix and prefix + " ") + words(wordings[prefix], fact[len(prefix) :])

    def outline() -> list[Step]:
        ((run, found),) = traced
        conclusions = dict.fromkeys(rule.conclusion for rule in found.rules)
        numbers = [int(split_fact(fact)[1][0]) for fact in conclusions if fact.startswith("module(")]
        return Prover(run, contents, found).steps(numbers, set(), wordings[""])

    if any(name == "existential" for run in runs for name in run.facts):
        for edge in edges:  # number the constants now, so that labels do not depend on the order of asking
            label(str(*edge.head))
    ground = Hypergraph(edges, seeds, labels=_Labels(contents, label), seeds=seeds, module=module)
    ground._said = partial(label, words=Wording.alone)
    ground._outline = outline if traced and len(runs) == 1 else None
    return ground


def _symbols(request: Request, chosen: frozenset[int] | None) -> Hypergraph:
    contents = request.contents

    def nodes(symbols: tuple[Node, ...]) -> frozenset[Hashable]:
        return frozenset(symbol[1] if symbol[0] == "Fresh" else symbol for symbol in symbols)

    edges = [
        Hyperedge(nodes(edge.tail), nodes(edge.head), frozenset(contents.axioms[number] for number in edge.sources))
        for edge in Symbols.of(contents.workspace).edges
        if chosen is None or not chosen.isdisjoint(edge.sources)
    ]
    seeds = () if chosen is None else request.signature.names
    module = {name for number in chosen or () for name in contents.axioms[number].signature}
    return Hypergraph(edges, seeds, labels=_Labels(contents), seeds=seeds, module=module)


def _axioms(request: Request, chosen: frozenset[int] | None) -> Hypergraph:
    contents = request.contents
    axioms = contents.axioms
    tests = (notion for notion in (*request.method.notions, notion_for("bot")) if isinstance(notion, WholeNotion))
    notion = next(test for test in tests if test.is_locality and test.traits.propagates(scoped=True))
    edges = [
        Hyperedge(frozenset(axioms[n] for n in tail), frozenset([axioms[head]]), frozenset([axioms[head]]))
        for tail, head in dependency_edges(contents, notion, chosen)
    ]
    module = [axioms[number] for number in chosen or ()]
    seeds = [axiom for axiom in module if not request.signature.names.isdisjoint(axiom.signature)]
    return Hypergraph(edges, axioms if chosen is None else module, labels=_Labels(contents), seeds=seeds, module=module)
