"""Testing what a notion's `%!` lines declare beside its guarantees."""

from collections.abc import Callable
from dataclasses import replace
from typing import NamedTuple

from datamod._extraction.request import Request
from datamod._notions.notion import Notion
from datamod._notions.signature import Signature
from datamod._owl.model import entities


class Declaration(NamedTuple):
    is_made: Callable[[Notion], bool]
    check: Callable[[Request, frozenset[int]], frozenset[int]]
    """From a request and its module, the axioms on which that differs from one that must be the same."""
    other: str
    """That other module, in words."""


def _for_own_signature(request: Request, chosen: frozenset[int]) -> frozenset[int]:
    names = request.signature.names | entities(map(request.contents.axioms.__getitem__, chosen))
    return chosen ^ replace(request, signature=Signature(names, names, request.signature.has_others)).run().chosen


def _once_saturated(request: Request, chosen: frozenset[int]) -> frozenset[int]:
    request.method.prepare(request.contents)
    return chosen ^ request.run().chosen


DECLARATIONS = {
    "self-contained": Declaration(
        lambda notion: notion.encoding.is_declared_self_contained,
        _for_own_signature,
        "the module for the signature and the module's own names",
    ),
    "untraced": Declaration(
        lambda notion: any(part.encoding.untraced or part.encoding.demands for part in (notion, *notion.members)),
        _once_saturated,
        "the module when the calculus is asked about every name",
    ),
}


def declared(notion: Notion) -> list[str]:
    return [key for key, declaration in DECLARATIONS.items() if declaration.is_made(notion)]
