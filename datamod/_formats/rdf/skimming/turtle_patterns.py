"""Regular expressions for the statements of Turtle that can be skimmed, as the OWL API and datamod write them."""

import re

from datamod._formats.skimming.text import one_of
from datamod._formats.tokens import GAP, STRING

LOCAL_NAME = "[A-Za-z0-9_][A-Za-z0-9_-]*+"
FULL_IRI = r"<[a-z]++:[!#-;=?-\[\]_a-z~\x80-\xff]*+>"
"""Absolute, and without escapes."""

# Three runs are faster than one set, since a run of one character has a loop of its own, and indents are long.
_SPACE = r" *+[\n\r\t]*+ *+"
_AND, _ALSO, _END = f" *+;{_SPACE}", f" *+,{_SPACE}", r" *+\.(?=\s)"
_TYPE = "(?:rdf:type|a) ++"
_ANY_STRING = (
    r'"""(?>(?:[^"\\]++|\\.|"(?!""))*)"""|"(?>(?:[^"\\]++|\\.)*)"|'
    r"'''(?>(?:[^'\\]++|\\.|'(?!''))*)'''|'(?>(?:[^'\\]++|\\.)*)'"
)

DIRECTIVES = re.compile(rf"(?>(?:{GAP}@?(?i:prefix\s+[\w.-]*:|base)\s*<[^>]*>(?:\s*\.)?)*)".encode())
LATE_DIRECTIVE = re.compile(rb"(?i:prefix\s*(?:#|[^\s:]{0,200}:\s*[<#])|base\s*[<#])")
STATEMENT = re.compile(
    rf"""(?>(?:[^"'<#.\\]++|<[^>]*+>|{_ANY_STRING}|#[^\n\r]*+|\\.|\.(?=\S))*)\.""".encode(), re.DOTALL
)
"""Any statement, or several if no white space parts them."""
BAD_ESCAPE = re.compile(rb"""\\[^tbnrf"'\\]|\\\\""")
"""What may be one: after two backslashes, only a parser knows."""


class TurtlePatterns:
    def __init__(self, prefixes: dict[str, str], spellings: list[str]) -> None:
        # No skimmed name has a prefix of the syntax, so that `part` can tell names from keywords.
        name = f"(?:{FULL_IRI}|{one_of(prefixes.keys() - {'rdf', 'rdfs', 'owl'})}:{LOCAL_NAME})"
        datatype = "<http://www.w3.org/2001/XMLSchema#[A-Za-z]++>"
        if prefixes.get("xsd") == "http://www.w3.org/2001/XMLSchema#":
            datatype += "|xsd:[A-Za-z]++"
        value = rf"(?>{STRING}(?:@[A-Za-z]++(?>(?:-[A-Za-z0-9]++)*)|\^\^(?:{datatype}))?|{name}|true|false)"
        note = one_of(spellings)
        values = f"{value}(?>(?:{_ALSO}{value})*)"
        notes = f"(?>(?:{_AND}{note} ++{values})*)"

        def spaced(*words: str) -> str:
            return rf"(?=\s){_SPACE}".join(words)

        is_class = f"{_TYPE}owl:Class"
        some = spaced(
            r"\[", f"{_TYPE}owl:Restriction ;", f"owl:onProperty ++{name} ;", f"owl:someValuesFrom ++{name}", r"\]"
        )
        operand = f"(?:{name}|{some})"
        listed = rf"owl:intersectionOf \((?>(?:{spaced('', operand)})+){spaced('', '[)]')}"
        intersection = spaced(r"\[", f"(?:{spaced(listed, ';', is_class)}|{spaced(is_class, ';', listed)})", r"\]")
        parents = f"rdfs:subClassOf ++{operand}(?>(?:{spaced('', ',', operand)})*)"
        axioms = f"(?>(?:{spaced('', ';', f'(?:{parents}|owl:equivalentClass ++{intersection})')})*)"

        def reification(source: str, is_bracketed: bool) -> str:
            inside = (
                f"{_TYPE}owl:Axiom{_AND}owl:annotatedSource ++{source}{_AND}owl:annotatedProperty ++{note}{_AND}"
                f"owl:annotatedTarget ++{value}(?=\\s*;){notes}"
            )
            return rf"\[ {inside}{_SPACE}\]{_END}" if is_bracketed else rf"\[\] {inside}{_END}"

        shapes = [f"(?P<name>{name}) ++{is_class}(?P<axioms>{axioms})(?P<notes>{notes}){_END}"]
        for group, is_bracketed in (("bracketed", True), ("bare", False)):
            first, more = (reification(source, is_bracketed) for source in (f"(?P<{group}>{name})", f"(?P={group})"))
            shapes.append(rf"{first}(?>(?:\s*+{more})*)")
        self.skimmable = re.compile(f"{GAP}(?:{'|'.join(shapes)})".encode(), re.DOTALL)
        """A whole class, or a run of `owl:Axiom` nodes that annotate annotation assertions about one subject."""
        reified = f"owl:annotatedProperty ++({note}){_AND}owl:annotatedTarget"
        self.note = re.compile(f"{_AND}(?:{reified}|({note})) ++({values})".encode(), re.DOTALL)
        """The property that an `owl:Axiom` annotates or that of an annotation, and the values."""
        part = rf"(\()|({name})(?:\s++;\s++owl:someValuesFrom ++({name})\s++\])?(\s++\))?|\S++"
        self.part = re.compile(rf"\s++(?:{part})".encode())
        """A part of a class's axioms, for `take_class`, or any other word."""
