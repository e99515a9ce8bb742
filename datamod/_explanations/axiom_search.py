"""Finding the axioms that a user's text means."""

import re
from collections.abc import Iterable

from datamod._extraction.contents import Contents
from datamod._owl.functional import spell
from datamod._owl.model import Node
from datamod._owl.notation import in_notation
from datamod._owl.vocabulary import local_name

_SPELLINGS = {
    "subclassof": "⊑",
    "subpropertyof": "⊑",
    "equivalentto": "≡",
    "some": "∃",
    "only": "∀",
    "and": "⊓",
    "or": "⊔",
}


def matching(contents: Contents, wanted: Node | str, among: Iterable[int]) -> list[int]:
    """The axioms that fit best: those spelled like the text, else with it as a part, else with its words."""
    if isinstance(wanted, Node):
        number = contents.numbers.get(wanted.bare)
        return [other for other in among if other == number]
    words = _words(wanted)
    phrase = f" {' '.join(words)} "
    loose = {_SPELLINGS.get(word, word) for word in words}
    ranks: list[list[int]] = [[], [], [], []]
    for number in among if words else ():
        axiom = contents.axioms[number]
        texts = [spell(axiom), contents.describe(axiom), in_notation(axiom, local_name)]
        spellings = [f" {' '.join(_words(text))} " for text in texts]
        if wanted.strip() in texts:
            ranks[0].append(number)
        elif phrase in spellings or f" {' '.join(_SPELLINGS.get(word, word) for word in words)} " in spellings:
            ranks[1].append(number)
        elif any(phrase in spelling for spelling in spellings):
            ranks[2].append(number)
        elif loose <= set("".join(spellings).split()):
            ranks[3].append(number)
    return next(filter(None, ranks), [])


def _words(text: str) -> list[str]:
    """The names and operators of a text. An IRI or a CURIE counts as its local name, and `GO:1` as `GO_1`."""
    text = re.sub(r"<([^<>\s]*)>|\b(https?://[^\s()]+)", lambda found: local_name(found[1] or found[2] or ""), text)
    text = re.sub(r"(?<![\w])[\w.-]*:(?=[^\W\d])", "", re.sub(r"\b([A-Za-z]+):(?=\d)", r"\1_", text))
    return re.findall(r"[\w-]+|[⊑≡⊓⊔∃∀¬≥≤⊤⊥∘]", text.casefold())
