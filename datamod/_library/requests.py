"""From the arguments of an extraction to its request."""

from dataclasses import replace

from datamod._base.errors import TermError, counted, warn
from datamod._base.progress import stage
from datamod._extraction.contents import Contents
from datamod._extraction.individuals import omission, scope_for
from datamod._extraction.request import Method, Request
from datamod._notions.signature import Signature
from datamod._owl.model import Node, entities
from datamod._terms.lookup import Terms, looking_up, signature_for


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
) -> Request:
    with stage("looking up the terms"):
        if _is_given(upper) or _is_given(branch):
            method.check_bounds(upper=_is_given(upper), branch=_is_given(branch))
            signature = _bounded(contents, [terms, sub, sup, upper, branch], force)
        else:
            signature = signature_for(contents, terms, sub, sup, force=force)
    among = scope_for(contents, individuals, signature.names)
    request = Request(contents, method, signature, among, omission(individuals))
    return _excluding(request, exclude, force) if _is_given(exclude) else request


def _is_given(terms: Terms) -> bool:
    return not isinstance(terms, list | tuple | set | frozenset) or bool(terms)


def _bounded(contents: Contents, groups: list[Terms], force: bool) -> Signature:
    with looking_up(contents) as lookup:
        (plain, sub, sup, upper, branch), has_others, tops = lookup.entities(groups, force)
    if not (plain or sub or branch or force):
        raise TermError("upper terms only end the way up from lower terms, and none of those is known. Name some.")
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
    request = replace(request, signature=signature, excluded=iris)
    if not gone:
        return request
    omitted = f"the {counted(len(gone), 'axiom')} with an excluded term"
    if request.among is None:
        return replace(request, among=frozenset(range(len(contents.axioms))) - gone, omitted=omitted)
    return replace(request, among=request.among - gone, omitted=f"{request.omitted} and {omitted}")
