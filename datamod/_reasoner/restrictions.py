"""What the reasoner cannot be asked about. HermiT notices some of it, and gives wrong answers on the rest.

Most of it is the global restrictions of OWL 2 DL (Structural Specification, section 11).
"""

from collections import defaultdict
from collections.abc import Collection, Iterable
from functools import lru_cache

from datamod._compilers.datatypes import sure_values
from datamod._compilers.inclusions import statements
from datamod._owl.model import TOP_DATA_ROLE, TOP_ROLE, Node, entities, entity, walk
from datamod._owl.vocabulary import LANG_STRING
from datamod._reasoner.refusals import RefusalError

_NEED_SIMPLE = {f"Object{bound}Cardinality" for bound in ("Min", "Max", "Exact")} | {"ObjectHasSelf"}
_NEED_SIMPLE |= {f"{kind}ObjectProperty" for kind in ("Functional", "InverseFunctional", "Irreflexive", "Asymmetric")}
_OUTSIDE = "{} is outside OWL 2 DL, because "

_Graph = dict[Node, list[Node]]


def check_restrictions(axioms: Collection[Node]) -> None:
    """Of several faults, it names the same one whatever the order of the axioms."""
    suspects = sorted(filter(_is_suspect, axioms))
    composite = _composite(suspects)
    defined = _defined(suspects)
    for axiom in suspects:
        for node in walk([axiom]):
            _check_data(axiom, node, defined)
            if node.kind in _NEED_SIMPLE or node.kind == "DisjointObjectProperties":
                for role in sorted(entities(node.operands if node.kind.startswith("Disjoint") else [node.role])):
                    if role in composite:
                        text = _OUTSIDE + "{} is not a simple property: it is or includes {}"
                        raise RefusalError(text, axiom, role, composite[role])
        if axiom.kind in ("DLSafeRule", "HasKey"):
            roles = sorted(composite.keys() & entities(axiom.body if axiom.kind == "DLSafeRule" else axiom.roles))
            if roles and any(name.kind == "NamedIndividual" for name in entities(axioms)):
                text = "HermiT cannot apply {} in full, because {} is not a simple property: it is or includes {}"
                raise RefusalError(text, axiom, roles[0], composite[roles[0]])


@lru_cache(maxsize=100_000)
def _is_suspect(axiom: Node) -> bool:
    """Most axioms have nothing to check, and a search asks about them again and again."""
    plain = ("Class", "ObjectProperty", "NamedIndividual", "ObjectSomeValuesFrom", "ObjectIntersectionOf")
    return "Class" not in axiom.kind or any(node.kind not in plain for node in walk([axiom]) if node is not axiom)


def _check_data(axiom: Node, node: Node, defined: Collection[Node]) -> None:
    if node.kind == "BuiltInAtom":
        raise RefusalError("HermiT does not support the rule {}, because it has a built-in", axiom)
    if node == TOP_DATA_ROLE and not (axiom.kind == "SubDataPropertyOf" and axiom.sub != node):
        raise RefusalError(_OUTSIDE + "owl:topDataProperty may only be a superproperty", axiom)
    if node.kind == "Literal" and node.datatype_iri != LANG_STRING:
        node, defined = entity("Datatype", node.datatype_iri), ()
    if node.kind == "Datatype" and not sure_values(node) and node not in defined:
        raise RefusalError(
            "HermiT does not support the datatype {} in {}, which OWL 2 lacks and no axiom defines", node, axiom
        )


def _defined(axioms: Iterable[Node]) -> Collection[Node]:
    definitions = [axiom for axiom in axioms if axiom.kind == "DatatypeDefinition"]
    uses: _Graph = {}
    for axiom in definitions:
        if axiom.datatype in uses or sure_values(axiom.datatype):
            raise RefusalError(_OUTSIDE + "{} is already defined", axiom, axiom.datatype)
        uses[axiom.datatype] = list(entities([axiom.range]))
    for axiom in definitions:
        if axiom.datatype in reached(uses, uses[axiom.datatype]):
            raise RefusalError(_OUTSIDE + "{} is defined in terms of itself", axiom, axiom.datatype)
    return uses


def _composite(axioms: Iterable[Node]) -> dict[Node, Node]:
    """The properties that are not simple, each with a chain below it. The chains must form a regular hierarchy."""
    above: _Graph = defaultdict(list)
    chains = []
    for axiom in axioms:
        for kind, sub, sup in statements(axiom) if "ObjectPropert" in axiom.kind else ():
            if kind == "subrole" and sup != TOP_ROLE:
                for role in entities([sub]):
                    above[role] += entities([sup])
                if sub.kind == "ObjectPropertyChain":
                    chains.append((axiom, sub, sup))
    composite = dict.fromkeys(reached(above, [TOP_ROLE]), TOP_ROLE)
    for axiom, chain, sup in chains:
        roles, higher = chain.operands, reached(above, entities([sup]))
        inner = (
            () if roles == (sup, sup) else roles[1:] if roles[0] == sup else roles[:-1] if roles[-1] == sup else roles
        )
        if cyclic := higher & entities(inner):
            text = _OUTSIDE + "the property chains define {} in terms of itself"
            raise RefusalError(text, axiom, min(cyclic))
        composite.update((role, chain) for role in higher - composite.keys())
    return composite


def reached(graph: _Graph, starts: Iterable[Node]) -> set[Node]:
    reached, pending = set(), list(starts)
    while pending:
        if (node := pending.pop()) not in reached:
            reached.add(node)
            pending += graph.get(node, ())
    return reached
