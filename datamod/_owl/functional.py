"""Spelling one node in the functional-style syntax."""

import re
from collections.abc import Callable
from typing import Any

from datamod._owl.degenerate import AT_RISK, regular
from datamod._owl.grammar import COLLECTIONS, ENTITY_SORTS
from datamod._owl.vocabulary import OWL, RDFS, STRING

_GROUPS = {"HasKey": ("", ""), "DLSafeRule": ("Body", "Head")}
_IMPLIED_FILLERS = (("Class", OWL + "Thing"), ("Datatype", RDFS + "Literal"))
_is_label = re.compile(r"[A-Za-z0-9_](?:[A-Za-z0-9_.-]*[A-Za-z0-9_-])?").fullmatch


def _in_full(iri: str) -> str:
    return f"<{iri}>"


def spell(node: tuple[Any, ...], name: Callable[[str], str] = _in_full) -> str:
    """The node's text, with each IRI as `name` writes it. What the grammar forbids is put in a form that it allows."""
    kind = node[0]
    if kind in ENTITY_SORTS or kind == "IRI":
        return name(node[1])
    if kind == "Literal":
        text = '"' + node[1].replace("\\", "\\\\").replace('"', '\\"') + '"'
        return f"{text}@{node[3]}" if node[3] else text if node[2] == STRING else f"{text}^^{name(node[2])}"
    if kind == "AnonymousIndividual":
        return f"_:{node[1]}" if _is_label(node[1]) else f"_:x-{node[1].encode().hex()}"
    if kind == "Variable":
        return f"Variable({name(node[1])})"
    if kind == "FacetRestriction":
        return f"{spell(node[1], name)} {spell(node[2], name)}"
    words = []
    if kind == "Annotated":
        words = [spell(annotation, name) for annotation in node[2]]
        node = node[1]
        kind = node[0]
    if kind in AT_RISK:
        node = regular(node)
        kind = node[0]
    if kind == "Declaration":
        words.append(f"{node[1][0]}({name(node[1][1])})")
        return f"{kind}({' '.join(words)})"
    implied = kind.endswith("Cardinality") and node[3] in _IMPLIED_FILLERS
    groups = iter(_GROUPS.get(kind, ()))
    for field in node[1:3] if implied else node[1:]:
        if type(field) is int:
            words.append(str(field))
        elif type(field) in COLLECTIONS:
            members = " ".join([spell(member, name) for member in field])
            words.append(f"{next(groups)}({members})" if kind in _GROUPS else members)
        else:
            words.append(spell(field, name))
    return f"{kind}({' '.join(words)})"
