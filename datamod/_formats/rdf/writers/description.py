"""RDF as the writers see it: trees, in which a blank node that is used once is nested where it is used."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from itertools import count

from datamod._formats.rdf.vocabulary import FIRST, NIL, REST
from datamod._owl.model import Node


@dataclass(slots=True)
class Description:
    subject: str | None
    """An IRI, `_:label`, or None for a blank node that nothing else refers to."""
    pairs: list[tuple[str, "Value"]]


Value = str | Node | Description | list["Value"]
"""An IRI or `_:label`, a literal, a nested blank node, or an RDF list."""
Flat = str | Node


def is_blank(name: str) -> bool:
    return name.startswith("_:")


def flatten(descriptions: Iterable[Description]) -> Iterator[tuple[str, list[tuple[str, Flat]]]]:
    """Each subject with its pairs. The nested nodes get labels that start with a digit, as no other label does."""
    numbers = count(1)
    for description in descriptions:
        pending = [(description.subject or f"_:{next(numbers)}", description.pairs)]
        for subject, pairs in pending:  # the list grows meanwhile
            flat: list[tuple[str, Flat]] = []
            for predicate, value in pairs:
                if isinstance(value, Description):
                    pending.append((f"_:{next(numbers)}", value.pairs))
                    value = pending[-1][0]
                elif isinstance(value, list):
                    cells = [*(f"_:{next(numbers)}" for _ in value), NIL]
                    for position, member in enumerate(value):
                        pending.append((cells[position], [(FIRST, member), (REST, cells[position + 1])]))
                    value = cells[0]
                flat.append((predicate, value))
            yield subject, flat
