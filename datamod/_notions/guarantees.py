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
_KEPT = {
    "model": "every consequence that can be stated with these terms alone",
    "query": "the answers to queries over these terms, whatever data about them is added",
    "fact": "the facts about these terms that follow from any data about them",
    "implication": "every subsumption between these terms",
    "classification": "every superclass of these terms",
    "weak-query": "the answers to queries over these terms, as long as no data is added",
    "relations": "every subsumption and relation between these terms",
    "subsumption": "every subsumption between these terms, or from --sub to --super if those are given",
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


def in_words(guarantees: Collection[str]) -> str:
    """What a module with these guarantees keeps."""
    return ", and ".join(
        _KEPT[name.removeprefix("el-")] + " that an EL reasoner such as ELK finds" * (name in FOR_EL)
        for name in strongest(guarantees)
    )
