"""The guarantees, and which follow from which. docs/reference/notions.md defines them."""

from collections.abc import Collection, Iterable
from functools import cache

_IMPLIES = {
    "model": ("query",),
    "query": ("fact", "weak-query", "relations"),
    "fact": ("implication",),
    "implication": ("subsumption", "el-implication"),
    "classification": ("implication", "el-classification"),
    "weak-query": (),
    "relations": ("implication", "el-relations"),
    "el-implication": (),
    "el-classification": ("el-implication",),
    "el-relations": ("el-implication",),
    "subsumption": (),
}

GUARANTEES = tuple(name for name in _IMPLIES if name != "subsumption")
"""Those that `verify` and `check-setting` can test. `subsumption` depends on a direction."""
CLAIMS = (*_IMPLIES, "unproven", "none")
"""What a `%! guarantee` line may say."""
FOR_EL = frozenset(name for name in _IMPLIES if name.startswith("el-"))
"""Those that speak only of the EL consequences of the axioms."""


def implied(claims: Iterable[str]) -> frozenset[str]:
    """The guarantees among the claims, and all that follow from them."""
    return frozenset().union(*[_with_weaker(claim) for claim in claims if claim in _IMPLIES])


@cache
def _with_weaker(guarantee: str) -> frozenset[str]:
    return implied(_IMPLIES[guarantee]) | {guarantee}


def strongest(guarantees: Collection[str]) -> tuple[str, ...]:
    """Those that follow from none of the others."""
    weaker = implied(name for guarantee in guarantees for name in _IMPLIES[guarantee])
    return tuple(name for name in _IMPLIES if name in guarantees and name not in weaker)
