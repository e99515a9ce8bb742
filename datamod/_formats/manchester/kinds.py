"""Deciding whether each construct is about objects or data, from declarations and from how names are used."""

from collections import defaultdict
from collections.abc import Hashable, Iterable, Iterator

from datamod._formats.assembly import TOO_DEEP
from datamod._formats.manchester.trees import (
    ATOMS,
    DATA,
    ENTITY_KINDS,
    FIXED,
    KEY,
    NAME,
    NAME_OR_LITERAL,
    OBJECT,
    Fault,
    SideChoice,
    Tree,
    places,
)
from datamod._owl.grammar import SORTS
from datamod._owl.model import MAX_DEPTH, TOPS_AND_BOTTOMS, Node
from datamod._owl.vocabulary import OWL, RDF, XSD

FREE_PARTS = 1_000_000
"""The axioms may have this many parts, and one more for each character. Each repeats the subject of its frame."""

_FILLERS = ("Class", "Datatype")
_PROPERTIES = ("ObjectProperty", "DataProperty")
_RIVALS = {kind: pair for pair in (_FILLERS, _PROPERTIES) for kind in pair}
"""The kinds that only a declaration or the context tells apart, by side."""
_DATA_SORTS = frozenset({"range", "datatype", "data_role", "literal", "data_argument"})
_DATATYPES = (OWL + "real", OWL + "rational", *(RDF + name for name in ("PlainLiteral", "XMLLiteral", "langString")))
_BUILT_IN = {iri: Node(("Datatype", iri)) for iri in _DATATYPES} | {node.iri: node for node in TOPS_AND_BOTTOMS}
SWRL_BUILT_INS = ("http://www.w3.org/2003/11/swrlb#", "http://swrl.stanford.edu/", "http://sqwrl.stanford.edu/")


def built_in(iri: str) -> Node | None:
    """The class, datatype or logical property that OWL gives this IRI."""
    return Node(("Datatype", iri)) if iri.startswith(XSD) else _BUILT_IN.get(iri)


class Kinds:
    """Settles the `choice` of every tree. What nothing settles is about objects.

    A choice is settled by its place, else by the shape of an operand, else by a declared name, else through the
    undeclared names that it shares with settled choices.
    """

    def __init__(self, axioms: Iterable[Tree], declared: Iterable[tuple[str, ...]], characters: int) -> None:
        """`declared` has pairs of a kind and a name's key."""
        self._declared = set(declared)
        self._budget = FREE_PARTS + characters
        self._sides = (SideChoice(OBJECT), SideChoice(DATA))
        self._hints: list[tuple[SideChoice, int]] = []
        self._unknowns: dict[SideChoice, list[Hashable]] = defaultdict(list)
        self._choices: dict[Hashable, list[SideChoice]] = defaultdict(list)
        self._inferred: dict[Hashable, int] = {}
        for self._axiom in axioms:
            if self._axiom.forms == ("DLSafeRule",):
                self._find_built_ins([atom for atoms in self._axiom.parts for atom in atoms.parts])
            self._visit(self._axiom, "", "", self._sides[OBJECT], 0)
        self._propagate()

    def inferred(self) -> Iterator[Node]:
        """The undeclared entities whose use shows their kind."""
        for unknown, side in self._inferred.items():
            match unknown:
                case (tuple(rivals), str(key)):
                    yield Node((rivals[side], key))

    def rival(self, kind: str, key: str) -> str | None:
        """The kind that the name has instead of this one, if any."""
        rivals = _RIVALS.get(kind)
        if rivals is None or self._has(kind, key):
            return None
        side = 1 - rivals.index(kind)
        return rivals[side] if self._has(rivals[side], key) or self._inferred.get((rivals, key)) == side else None

    def _has(self, kind: str, key: str) -> bool:
        return (kind, key) in self._declared or built_in(key) == (kind, key)

    def _find_built_ins(self, atoms: list[Tree]) -> None:
        """A built-in looks like any atom. Its predicate is in a known namespace, or undeclared and applied to data."""
        data: set[Node] = set()
        undeclared = []
        for atom in atoms:
            predicate = atom.parts[0]
            if predicate.forms is NAME and atom.forms[0] not in ("SameIndividualAtom", "DifferentIndividualsAtom"):
                kinds = [kind for kind in _RIVALS if self._has(kind, predicate.value)]
                if atom.forms == ("BuiltInAtom",) or (not kinds and predicate.value.startswith(SWRL_BUILT_INS)):
                    atom.forms = ("BuiltInAtom",)
                    data.update(argument.value for argument in atom.parts[1:])
                elif kinds in (["DataProperty"], ["Datatype"]):
                    data.add(atom.parts[-1].value)
                elif not kinds:
                    undeclared.append(atom)
        for atom in undeclared:
            first = atom.parts[1]
            if first.forms is FIXED and (first.value[0] == "Literal" or first.value in data):
                atom.forms = ("BuiltInAtom",)

    def _visit(self, tree: Tree, for_object: str, for_data: str, choice: SideChoice, depth: int) -> None:
        """Take the evidence of a tree whose place has one of two sorts, as the choice will decide."""
        self._budget -= 1
        if self._budget < 0:
            raise Fault(
                self._axiom.at,
                f"frames repeat their subjects past the limit of {FREE_PARTS:,} parts. Give the expressions names",
            )
        forms = tree.forms
        if forms is NAME:
            self._name(tree.value, _RIVALS.get(ENTITY_KINDS.get(for_object, "")), choice)
        elif forms is FIXED:
            if choice.side is None and tree.value[0] != "Variable":
                choice.side = DATA if tree.value[0] == "Literal" else OBJECT
            elif for_object.endswith("argument") and tree.value[0] == "Variable":
                self._link((self._axiom, tree.value), choice)
        elif forms is not NAME_OR_LITERAL:
            if forms is not KEY and forms is not ATOMS:
                if depth > MAX_DEPTH:
                    raise Fault(tree.at, TOO_DEEP)
                depth += 1
            sort = SORTS.get(forms[0])
            if sort != SORTS.get(forms[-1]):  # a connective is on the side of its place
                tree.choice = choice
            else:
                tree.choice = SideChoice() if len(forms) == 2 else self._sides[OBJECT]
                if choice.side is None:
                    choice.side = DATA if sort == for_data else OBJECT
            for part, one, other in zip(tree.parts, places(forms[0]), places(forms[-1]), strict=False):
                self._visit(part, one, other, self._sides[one in _DATA_SORTS] if one == other else tree.choice, depth)

    def _name(self, key: str, rivals: tuple[str, str] | None, choice: SideChoice) -> None:
        if rivals is None:
            if choice.side is None:  # a name, where a literal could also stand
                choice.side = OBJECT
            return
        is_object, is_data = self._has(rivals[OBJECT], key), self._has(rivals[DATA], key)
        if not is_object and not is_data:
            self._link((rivals, key), choice)
        elif is_object != is_data and choice.side is None:
            self._hints.append((choice, DATA if is_data else OBJECT))

    def _link(self, unknown: Hashable, choice: SideChoice) -> None:
        self._unknowns[choice].append(unknown)
        self._choices[unknown].append(choice)

    def _propagate(self) -> None:
        for choice, side in self._hints:
            if choice.side is None:
                choice.side = side
        settled = [(choice, choice.side) for choice in self._unknowns if choice.side is not None]
        for choice, side in settled:  # the list grows meanwhile
            for unknown in self._unknowns[choice]:
                if unknown not in self._inferred:
                    self._inferred[unknown] = side
                    for other in self._choices[unknown]:
                        if other.side is None:
                            other.side = side
                            settled.append((other, side))
