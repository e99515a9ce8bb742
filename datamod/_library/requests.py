"""From the arguments of an extraction to its request."""

from collections.abc import Iterable, Set
from dataclasses import replace

from datamod._base.errors import TermError, counted, warn
from datamod._base.progress import stage
from datamod._extraction.bases import internal
from datamod._extraction.contents import Contents
from datamod._extraction.importer import Joined
from datamod._extraction.individuals import omission, scope_for
from datamod._extraction.notes import Note
from datamod._extraction.request import Method, Request
from datamod._notions.signature import Signature
from datamod._owl.model import Node, entities
from datamod._owl.vocabulary import OBO
from datamod._terms.in_use import idle_terms, obsolete_in_use
from datamod._terms.lookup import Terms, looking_up, one_or_many, signature_for


def request_for(
    contents: Contents,
    method: Method,
    terms: Terms,
    *,
    sub: Terms = (),
    sup: Terms = (),
    upper: Terms = (),
    branch: Terms = (),
    exclude: Terms = (),
    individuals: str,
    force: bool,
    base_iris: str | Iterable[str] = (),
    importer: Joined | None = None,
) -> Request:
    """`importer` has the contents as its source."""
    source = contents
    if importer:
        is_named = any(map(_is_given, (terms, sub, sup, upper, branch)))
        contents, force = importer if is_named else source, True
    with stage("looking up the terms"):
        if _is_given(upper) or _is_given(branch):
            method.check_bounds(upper=_is_given(upper), branch=_is_given(branch))
            signature = _bounded(contents, [terms, sub, sup, upper, branch], force)
        else:
            signature = signature_for(contents, terms, sub, sup, force=force)
    notes: tuple[Note, ...] = ()
    if importer:
        contents, names = importer, frozenset(importer.importer.used)
        signature = replace(signature, sub=signature.sub | names, super=signature.super | names)
        notes = (*importer.notes, *(() if is_named else idle_terms(importer)), *obsolete_in_use(importer))
    among = scope_for(contents, individuals, signature.names)
    request = Request(contents, method, signature, among, omission(individuals), notes=notes)
    if bases := _bases(source, base_iris):
        kept = internal(source.axioms, bases)
        if not kept:
            warn(f"no axiom of {source.name} is about a term whose IRI starts with {' or '.join(bases)}.")
        gone = frozenset(range(len(source.axioms))) - kept
        request = _omitting(replace(request, bases=bases), gone, "about terms outside the base IRIs")
    if _is_given(exclude):
        request = _excluding(request, exclude, force)
    return request if request.among is None else replace(request, among=request.among | request.given)


def _bases(contents: Contents, given: str | Iterable[str]) -> tuple[str, ...]:
    """As in ROBOT, the name of a prefix stands for its namespace, and `GO` for that of the OBO Foundry's GO."""
    names = [str(name).strip().removeprefix("<").removesuffix(">") for name in one_or_many(given)]
    return tuple(name if ":" in name else contents.documents[0].prefixes.get(name, f"{OBO}{name}_") for name in names)


def _is_given(terms: Terms) -> bool:
    return not isinstance(terms, list | tuple | set | frozenset) or bool(terms)


def _bounded(contents: Contents, groups: list[Terms], force: bool) -> Signature:
    with looking_up(contents) as lookup:
        (plain, sub, sup, upper, branch), has_others, tops = lookup.entities(groups, force)
    if not (plain or sub or branch or force):
        raise TermError("upper terms only limit the ancestors of lower terms, and none is known. Name some with -l.")
    return Signature(plain | sub, plain | sup, has_others, upper, branch, tops)


def _excluding(request: Request, terms: Terms, force: bool) -> Request:
    """The request for the ontology without the axioms that mention the terms."""
    from datamod._library.naming import matching

    contents, old = request.contents, request.signature
    with stage("excluding terms"):
        iris = matching(contents, terms)
        names = {name for iri in iris for name in contents.entities[iri]}
        gone = {number for number, axiom in enumerate(contents.axioms) if not names.isdisjoint(entities([axiom]))}
    if both := sorted(old.names & names):
        if len(both) == len(old.names) and not force:
            raise TermError("every term is also excluded. Exclude fewer, or pass --force to extract for none.")
        count = counted(len({name.iri for name in both}), "term")
        warn(f"left out {count} that the exclusions match, such as <{both[0].iri}>.")

    def rest(seeds: frozenset[Node]) -> frozenset[Node]:
        return seeds - names

    signature = Signature(rest(old.sub), rest(old.super), old.has_others, rest(old.upper), rest(old.branch), old.tops)
    return _omitting(replace(request, signature=signature, excluded=iris), gone, "with an excluded term")


def _omitting(request: Request, axioms: Set[int], which: str) -> Request:
    if not (gone := axioms - request.given):
        return request
    omitted = f"the {counted(len(gone), 'axiom')} {which}"
    if request.among is None:
        return replace(request, among=frozenset(range(len(request.contents.axioms))) - gone, omitted=omitted)
    return replace(request, among=request.among - gone, omitted=f"{request.omitted} and {omitted}")
