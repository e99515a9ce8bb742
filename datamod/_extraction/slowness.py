"""Why an extraction may be taking long, and what would be quick."""

from collections.abc import Sequence

from datamod._base.errors import counted
from datamod._compilers.inclusions import statements
from datamod._extraction.claims import Claim
from datamod._extraction.request import Method
from datamod._notions.guarantees import FOR_EL, GUARANTEES, in_words, strongest
from datamod._notions.loading import bounding, minimal_with
from datamod._notions.minimal import MinimalNotion
from datamod._notions.notion import Cost
from datamod._notions.settings import Setting
from datamod._owl.model import Node, walk


def advice(method: Method, axioms: Sequence[Node], *, is_import: bool = False) -> str | None:
    """Some sentences, or None if the method takes no more than the ontology's size calls for."""
    slowest = max(method.notions, key=lambda notion: notion.cost)
    if method.engine != "clingo":
        return "pyDatalog is far slower than the default engine. Leave out --engine."
    if slowest.cost is Cost.LINEAR:
        return None
    if is_import and isinstance(slowest, MinimalNotion) and slowest.cost is not Cost.SEARCH:
        return "A minimal import takes reasoning over your ontology and its sources together."
    causes = _causes(axioms) if isinstance(slowest, Setting) else []
    why = f"{slowest.name} is slow here because the ontology has {', '.join(causes)}. " if causes else ""
    return f"{why}{_quick(method)}"


def _causes(axioms: Sequence[Node]) -> list[str]:
    """What makes a setting's materialisation dense."""
    chains = inverses = covers = 0
    for axiom in axioms:
        if axiom.kind == "SubClassOf" and axiom.super.kind == "Class":
            continue
        inclusions = [statement for statement in statements(axiom) if statement[0] in ("subclass", "subrole")]
        role_parts = {
            part.kind for part in walk(side for kind, *sides in inclusions if kind == "subrole" for side in sides)
        }
        chains += "ObjectPropertyChain" in role_parts
        inverses += "ObjectInverseOf" in role_parts
        covers += any(sup.kind == "ObjectUnionOf" for _, _, sup in inclusions)
    counts = {"chain": chains, "inverse": inverses, "covering axiom": covers}
    found = [counted(number, noun) for noun, number in counts.items() if number]
    return found or [f"{len(axioms):,} axioms"] * (len(axioms) > 10_000)


def _quick(method: Method) -> str:
    held = Claim.of(list(method.notions)).held
    wanted = [guarantee for guarantee in strongest(held) if guarantee in GUARANTEES]
    text = f"{bounding(wanted[-1] if wanted else 'classification').name} is quick, but its modules are larger."
    if method.notion.cost is Cost.SEARCH and (for_el := strongest(held & FOR_EL)):
        text += f" {minimal_with(for_el[0]).name} is quick and small, and keeps {in_words(for_el[:1])}."
    return text
