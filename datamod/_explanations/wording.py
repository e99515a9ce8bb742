"""Ground facts in words, with the ontology's labels in place of numbers."""

import re

from datamod._extraction.contents import Contents
from datamod._notions.notion import Run
from datamod._owl.grammar import ENTITY_SORTS
from datamod._owl.model import Node
from datamod._owl.notation import applicable, in_notation, meaning
from datamod._rules.syntax import is_variable

_PLACEHOLDER = re.compile(r"\{(\w+)(:name|:tight)?\}(\(?)")
_NAMED = re.compile(r"\{(\w+):name\}")
_INFIX = ("ObjectIntersectionOf", "ObjectUnionOf", "ObjectPropertyChain")
_CONSTANTS = {"star": "*", "data_value": "a value"}


def split_fact(fact: str) -> tuple[str, list[str]]:
    name, _, inside = fact.partition("(")
    if "(" not in inside and '"' not in inside:
        return name, inside[:-1].split(",") if inside else []
    terms, depth = [""], 0
    for token in re.findall(r'"(?:[^"\\]|\\.)*"|.', inside[:-1]):
        depth += (token == "(") - (token == ")")
        if token == "," and not depth:
            terms.append("")
        else:
            terms[-1] += token
    return name, terms


class Wording:
    def __init__(self, run: Run, contents: Contents) -> None:
        self._run = run
        self._contents = contents
        self._successors: dict[Node, str] = {}
        self._said: dict[str, str] = {}
        self._phrases: dict[str, list[tuple[list[str], str, bool]]] = {}
        for phrase in run.phrases:
            name, terms = split_fact(phrase.pattern)
            self._phrases.setdefault(name, []).append((terms, phrase.wording, phrase.traced))

    def node(self, predicate: str, term: str) -> Node | None:
        nodes = self._contents.axioms if predicate == "module" else self._run.table
        return nodes[int(term)] if term.isdigit() and int(term) < len(nodes) else None

    def term(self, predicate: str, term: str) -> str:
        node = self.node(predicate, term)
        if node is None:
            return _CONSTANTS.get(term, term)
        if node[0] != "Constant":
            return in_notation(node, self._contents.label)
        if node[2] in ("own", "own2"):
            return f"{'x' if node[2] == 'own' else 'y'}[{self._contents.describe(node[1])}]"
        return self._successors.setdefault(node, f"c{len(self._successors) + 1}")

    def plain(self, fact: str) -> str:
        """The fact as the encoding writes it."""
        name, terms = split_fact(fact)
        return f"{name}({', '.join(self.term(name, term) for term in terms)})" if terms else name

    def _phrase(self, fact: str) -> tuple[dict[str, str], str, bool] | None:
        name, terms = split_fact(fact)
        for pattern, wording, traced in self._phrases.get(name, ()):
            if len(pattern) == len(terms) and all(
                is_variable(p) or p in ("_", t) for p, t in zip(pattern, terms, strict=True)
            ):
                bound = dict(zip(pattern, terms, strict=True))
                names = [self.node(name, bound.get(variable, "")) for variable in _NAMED.findall(wording)]
                if all(node is not None and node[0] in ENTITY_SORTS for node in names):
                    return bound, wording, traced
        return None

    def has_phrase(self, fact: str) -> bool:
        return self._phrase(fact) is not None

    def is_traced(self, fact: str) -> bool:
        return (phrase := self._phrase(fact)) is not None and phrase[2]

    def say(self, fact: str) -> str:
        """The fact as its `%! say` line words it, if it has one."""
        if fact not in self._said:
            self._said[fact] = self._worded(fact)
        return self._said[fact]

    def alone(self, fact: str) -> str:
        """As `say`, but so that a traced fact can be told from the derived one with the same wording."""
        return f"needed: {self.say(fact)}" if self.is_traced(fact) else self.say(fact)

    def _worded(self, fact: str) -> str:
        if (phrase := self._phrase(fact)) is None:
            return self.plain(fact)
        name, bound = fact.partition("(")[0], phrase[0]

        def fill(found: re.Match[str]) -> str:
            if found[1] not in bound:
                return found[0]
            text, node = self.term(name, bound[found[1]]), self.node(name, bound[found[1]])
            if node and found[2] == ":tight" and meaning(node).kind in _INFIX:
                text = f"({text})"
            return (applicable(node, text) if node and found[3] else text) + found[3]

        return _PLACEHOLDER.sub(fill, phrase[1])
