"""Whether an ontology leaves the meaning of a signature alone (Cuenca Grau et al. 2007, section 4.1)."""

from dataclasses import dataclass

from datamod._extraction.request import Method, Request
from datamod._library.ontology import Ontology
from datamod._notions.loading import locality_test
from datamod._owl.model import Node
from datamod._terms.lookup import Terms, signature_for


@dataclass(frozen=True)
class Safety:
    """True if the ontology is local for the signature, so that importing it says nothing new about those terms."""

    nonlocal_axioms: tuple[Node, ...]
    undecided: tuple[Node, ...]
    """Those among them that count as non-local only because the search for a countermodel was incomplete."""

    def __bool__(self) -> bool:
        return not self.nonlocal_axioms


def safe(ontology: Ontology, terms: Terms, notion: str = "semantic-bot", *, force: bool = False) -> Safety:
    """Test each axiom for locality: by `semantic-bot`, which is Definition 15, or by `semantic-top`, `bot` or `top`."""
    test = locality_test(notion)
    contents = ontology._contents
    job = Request(contents, Method.of(notion), signature_for(contents, terms, force=force)).job()
    # What is syntactically local needs no search.
    scope = locality_test(test.within.name).choose(job, None) if test.within else None
    found = sorted(test.choose(job, scope))
    axioms = contents.axioms
    return Safety(tuple(axioms[n] for n in found), tuple(axioms[n] for n in found if n in job.undecided))
