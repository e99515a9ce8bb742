"""Reading OWL/XML. Its elements are the keywords of the functional syntax, and a few arguments are attributes."""

import re
from functools import cached_property
from typing import Any, NamedTuple
from xml.parsers import expat

from datamod._base.collector import collector_paused
from datamod._base.progress import stage
from datamod._formats.assembly import TOO_DEEP, Assembler, DocumentParts, Misfit, unknown
from datamod._formats.iri import is_absolute, resolve
from datamod._formats.source import Source
from datamod._formats.xml_input import malformed
from datamod._owl.document import Document
from datamod._owl.grammar import ENTITY_SORTS, FIELDS
from datamod._owl.model import MAX_DEPTH, Node, literal
from datamod._owl.vocabulary import OWL, RDF, STANDARD_PREFIXES, STRING, XML

_CHUNK = 1 << 20
_BASE, _LANGUAGE = f"{XML} base", f"{XML} lang"
_NAMED = frozenset({*ENTITY_SORTS, "Variable"})
_WITH_TEXT = frozenset({"Literal", "IRI", "AbbreviatedIRI", "Import"})
_CHILDLESS = _NAMED | _WITH_TEXT | {"AnonymousIndividual", "Prefix"}
_PARENTS = {"Ontology": None, "Prefix": "Ontology", "Import": "Ontology", "Body": "DLSafeRule", "Head": "DLSafeRule"}
_KEYWORDS = frozenset({*FIELDS, *_CHILDLESS, *_PARENTS})
_ELEMENTS = {name: keyword for keyword in _KEYWORDS for name in (f"{OWL} {keyword}", keyword)}


class _Open(NamedTuple):
    """An element whose end tag has not come yet."""

    keyword: str
    attributes: dict[str, str]
    base: str
    offset: int
    children: list[Any]


def _required(element: _Open, name: str) -> str:
    if name not in element.attributes:
        raise Misfit(f"{element.keyword} has no {name} attribute. Add one")
    return element.attributes[name]


def _is_cut_off(root: dict[str, str]) -> bool:
    """Whether the root is as the OWL API writes it, which shortens an IRI by cutting the base off its front.

    That is not the inverse of RFC 3986, under which a final `#` on a base would have no purpose.
    """
    base = root.get(_BASE)
    return base is not None and (base.endswith("#") or base.rstrip("/") == root.get("ontologyIRI", "#").rstrip("#/"))


class OwlXmlReader:
    def __init__(self, source: Source) -> None:
        self.contents = DocumentParts(source.name, source.path)
        self.place = 0
        """The offset that a `Misfit` is about."""
        self.expat = parser = expat.ParserCreate("utf-8", namespace_separator=" ")
        self._source = source
        self.assembler = Assembler()
        self._stack = [_Open("", {}, source.base, 0, [])]
        self._text: list[str] = []
        self._cut_base: str | None = None
        """The base that relative IRIs are appended to, and not resolved against."""
        parser.buffer_text = True
        parser.CharacterDataHandler = self._text.append
        parser.StartElementHandler = self._start
        parser.EndElementHandler = self._end

    def parse(self, data: bytes) -> Document:
        """Parse the source's XML, given with its entities expanded."""
        try:
            with stage("parsing OWL/XML", len(data)) as progress, collector_paused():
                for start in range(0, len(data), _CHUNK):
                    self.expat.Parse(data[start : start + _CHUNK], False)
                    progress.done = start
                self.expat.Parse(b"", True)
        except expat.ExpatError as error:
            raise malformed(self._source, error) from None
        except Misfit as misfit:
            raise misfit.located(self._source.name, data[: self.place].decode(errors="replace")) from None
        finally:
            del self.expat  # it refers back to this object, and the collector may be paused
        return self.contents.finished()

    @property
    def is_between_axioms(self) -> bool:
        return len(self._stack) == 2

    def in_ontology(self, name: str, is_abbreviated: bool) -> str:
        """The IRI of a name in an axiom that has no base of its own."""
        return self._expanded(name) if is_abbreviated else self._iri(name, self._axiom)

    @cached_property
    def _axiom(self) -> _Open:
        return self._stack[1]._replace(keyword="Declaration")

    def _refuse_text(self) -> None:
        if text := "".join(self._text).strip():
            self.place = self._stack[-1].offset
            raise Misfit(f"{self._stack[-1].keyword} has the text {text[:40]!r} in it. Remove it, or make it a Literal")
        self._text.clear()

    def _start(self, name: str, attributes: dict[str, str]) -> None:
        stack = self._stack
        parent = stack[-1]
        self.place = self.expat.CurrentByteIndex
        keyword = _ELEMENTS.get(name)
        if parent.keyword in _CHILDLESS:
            raise Misfit(f"{parent.keyword} has an element in it. Close it first, or write '<' in text as &lt;")
        if keyword is None:
            namespace, _, local = name.rpartition(" ")
            if namespace in ("", OWL):
                raise unknown(local, _KEYWORDS)
            raise Misfit(f"{local} is in the namespace <{namespace}>, and OWL/XML is in <{OWL}>. Convert the file")
        if (keyword in _PARENTS or len(stack) == 1) and _PARENTS.get(keyword, "") != (parent.keyword or None):
            raise Misfit(f"{keyword} is out of place. Check the nesting; the root must be Ontology")
        if len(stack) > MAX_DEPTH and keyword in FIELDS and self._is_too_deep(keyword):
            raise Misfit(TOO_DEEP)
        if self._text:
            self._refuse_text()
        base = resolve(parent.base, attributes[_BASE]) if _BASE in attributes else parent.base
        if keyword == "Ontology" and _is_cut_off(attributes):
            self._cut_base = base
        stack.append(_Open(keyword, attributes, base, self.place, []))

    def _is_too_deep(self, keyword: str) -> bool:
        depth = sum(element.keyword in FIELDS for element in self._stack)
        return depth > MAX_DEPTH + (keyword == "FacetRestriction")  # a facet is a part of its restriction

    def _end(self, _: str) -> None:
        element = self._stack[-1]
        keyword = element.keyword
        if self._text and keyword not in _WITH_TEXT:
            self._refuse_text()
        self._stack.pop()
        self.place = element.offset
        if keyword in _NAMED:
            item = self.assembler.named(keyword, self._name(element))
        elif keyword in FIELDS:
            item = self.assembler.build(keyword, self._arguments(element))
        elif (item := self._other(element)) is None:
            return
        if len(self._stack) == 2:
            self.contents.add(item)
        else:
            self._stack[-1].children.append(item)

    def _iri(self, reference: str, element: _Open) -> str:
        reference = reference.strip(" \t\r\n")
        if is_absolute(reference):
            return reference
        base = element.base
        is_appended = base == self._cut_base and element.keyword not in _PARENTS
        if is_appended and not reference.startswith(("#", "./", "../")):
            return base + reference
        return resolve(base, reference)

    def _expanded(self, abbreviation: str) -> str:
        # The OWL API writes a name with the default prefix without its colon.
        prefix, _, local = (("" if ":" in abbreviation else ":") + abbreviation.strip()).partition(":")
        namespace = self.contents.document.prefixes.get(prefix, STANDARD_PREFIXES.get(prefix))
        if namespace is None:
            raise Misfit(f'the prefix {prefix}: is not declared. Add <Prefix name="{prefix}" IRI="…"/> at the top')
        return namespace + local

    def _name(self, element: _Open) -> str:
        if "abbreviatedIRI" in element.attributes:
            return self._expanded(element.attributes["abbreviatedIRI"])
        return self._iri(_required(element, "IRI"), element)

    def _arguments(self, element: _Open) -> list[Any]:
        """The arguments as the functional syntax has them."""
        keyword, children = element.keyword, element.children
        if keyword.endswith("Cardinality"):
            number = re.fullmatch(r"\s*\+?([0-9]{1,1000})\s*", _required(element, "cardinality"))
            if not number:
                raise Misfit(f"the cardinality of {keyword} is not a number. Write digits only")
            return [int(number[1]), *children]
        if keyword == "FacetRestriction":
            return [self._iri(_required(element, "facet"), element), *children]
        if keyword == "BuiltInAtom":
            return [self._name(element), *children]
        if keyword == "HasKey":
            kinds = [child.kind if type(child) is Node else "" for child in children]
            start = kinds.count("Annotation") + 1
            keys = list(zip(children[start:], kinds[start:], strict=True))
            roles, data_roles = ([key for key, kind in keys if (kind == "DataProperty") == data] for data in (0, 1))
            return [*children[:start], roles, data_roles]
        return children

    def _other(self, element: _Open) -> Any:
        """What an element outside the grammar's table stands for, or None if it is part of the header."""
        keyword, attributes, document = element.keyword, element.attributes, self.contents.document
        text = "".join(self._text)
        self._text.clear()
        if keyword == "Literal":
            datatype = self._iri(attributes.get("datatypeIRI", STRING), element)
            # Here the text of an rdf:PlainLiteral has no '@' and language at its end.
            return literal(
                text, STRING if datatype == RDF + "PlainLiteral" else datatype, attributes.get(_LANGUAGE, "")
            )
        if keyword in ("IRI", "AbbreviatedIRI"):
            return self.assembler.named("IRI", self._iri(text, element) if keyword == "IRI" else self._expanded(text))
        if keyword == "AnonymousIndividual":
            return Node((keyword, _required(element, "nodeID").removeprefix("_:")))
        if keyword in ("Body", "Head"):
            if any(type(child) is list for child in self._stack[-1].children) != (keyword == "Head"):
                raise Misfit(f"{keyword} is out of place. Give a rule one Body and then one Head")
            return element.children
        if keyword == "Import":
            document.imports.append(self._iri(text, element))
        elif keyword == "Prefix":
            prefix = _required(element, "name").removesuffix(":")
            document.prefixes[prefix] = self._iri(_required(element, "IRI"), element)
        else:
            iris = (attributes.get("ontologyIRI"), attributes.get("versionIRI"))
            document.iri, document.version_iri = (self._iri(iri, element) if iri else None for iri in iris)
        return None
