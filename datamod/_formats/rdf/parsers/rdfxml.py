"""RDF/XML to triples, by the grammar of RDF 1.1 XML Syntax §7.2.

Like the OWL API, it also accepts an `rdf:ID` that is repeated or is no XML name, since OWL 1 files have both,
and overlooks the slips by which nothing is lost.
"""

from typing import Any, NoReturn
from xml.parsers import expat

from datamod._base.errors import ReadError
from datamod._formats.iri import is_absolute, resolve
from datamod._formats.rdf.graph import Graph, Term
from datamod._formats.rdf.vocabulary import TYPE
from datamod._formats.source import Source
from datamod._formats.xml_input import expand_entities, malformed
from datamod._owl.model import MAX_DEPTH, Node, literal
from datamod._owl.vocabulary import RDF, STRING, XML

_ABOUT, _ID, _NODE_ID, _RESOURCE, _DATATYPE, _PARSE_TYPE, _DESCRIPTION, _ROOT, _ITEM = (
    RDF + name for name in ("about", "ID", "nodeID", "resource", "datatype", "parseType", "Description", "RDF", "li")
)
_BAG_ID = RDF + "bagID"
_CORE = frozenset({_ABOUT, _ID, _NODE_ID, _RESOURCE, _DATATYPE, _PARSE_TYPE, _ROOT})
NOT_PROPERTIES = _CORE | {_DESCRIPTION, _ITEM, _BAG_ID, RDF + "aboutEach", RDF + "aboutEachPrefix"}
"""The names that a property element cannot have, or that do not stand for themselves."""
_UNQUALIFIED = {name: RDF + name for name in ("about", "ID", "resource", "parseType", "type")}  # §6.1.4
_MAX_BASE = 4096
_MAX_SLIPS = 5
_IDLE_DATATYPE = "rdf:datatype stands on a property whose value is not plain text"

# What an open element may hold. Its frame is `(content, base, language, ...)`, with the rest as noted.
NODES = 0
PROPERTIES = 1  # subject, its pairs
_VALUE = 2  # subject, predicate, statement, datatype, the nodes seen
_COLLECTION = 3  # the same
_NOTHING = 4
_MARKUP = 5  # subject, predicate, statement, offset of the start tag
_NESTED_MARKUP = 6  # depth


def parse(source: Source) -> Graph:
    return XmlParser(source).parse(expand_entities(source))


class XmlParser:
    def __init__(self, source: Source) -> None:
        self.graph = Graph()
        self.stack: list[tuple[Any, ...]] = [(NODES, source.base, "")]
        self.namespaces: list[tuple[str, str]] = []
        """The declarations in scope, outermost first."""
        self.root_namespaces = 0
        self._source = source
        self._data = b""
        self._text: list[str] = []
        self._properties: set[str] = set()
        self._iris: dict[str, str] = {}
        self._items: dict[int, tuple[object, int]] = {}
        """By depth, the frame of the latest element that had an `rdf:li`, and how many it has had."""
        self._foreign_root: str | None = None
        """The root's name, if it is not rdf:RDF. Unless it binds RDF's namespace, the document may be any XML."""
        # Without a separator, expat's name for an element is the IRI that it stands for.
        self.expat = expat.ParserCreate(namespace_separator="")

    def parse(self, data: bytes) -> Graph:
        """Parse the source's XML, given with its entities expanded."""
        self._data = data
        parser = self.expat
        parser.buffer_text = True
        parser.StartElementHandler = self._start_root
        parser.EndElementHandler = self._end
        parser.CharacterDataHandler = self._text.append
        parser.StartNamespaceDeclHandler = self._bind
        parser.EndNamespaceDeclHandler = lambda _: self.namespaces.pop()
        try:
            parser.Parse(data, True)
        except expat.ExpatError as error:
            raise malformed(self._source, error) from None
        finally:
            del self.expat  # it refers back to this object, and the collector may be paused
        return self.graph

    def _refuse(self, problem: str) -> NoReturn:
        if self._foreign_root and RDF not in self.graph.prefixes.values():
            raise ReadError(
                f"{self._source.name}: this is XML, but neither RDF/XML nor OWL/XML: its root is "
                f"<{self._foreign_root}>. Check the path."
            )
        raise ReadError(
            f"{self._source.name}, line {self.expat.CurrentLineNumber}: bad RDF/XML: {problem}. Mend it there."
        )

    def _overlook(self, problem: str, reading: str) -> None:
        if self._foreign_root and RDF not in self.graph.prefixes.values():
            self._refuse(problem)
        if len(self.graph.slips) < _MAX_SLIPS:
            self.graph.slips.setdefault(f"{problem}, and {reading}", self.expat.CurrentLineNumber)

    def _bind(self, prefix: str | None, namespace: str | None) -> None:
        self.namespaces.append((prefix or "", namespace or ""))
        if namespace and self.stack[-1][0] < _MARKUP:
            self.graph.prefixes.setdefault(prefix or "", namespace)

    def _iri(self, base: str, reference: str) -> str:
        iri = self._iris.get(reference)
        if iri is None:
            iri = resolve(base, reference)
            if iri is reference:  # absolute, so the same under every base; one copy saves memory
                self._iris[iri] = iri
        return iri

    def _start_root(self, name: str, attributes: dict[str, str]) -> None:
        self.expat.StartElementHandler = self._start
        self.root_namespaces = len(self.namespaces)
        if name == _ROOT:
            self.stack.append((NODES, *self._scope(self.stack[0], attributes)))
        else:
            self._foreign_root = name
            # A vocabulary's namespace ends so that names can follow it. Those of other XML hardly ever do.
            if not any(namespace.endswith(("#", "/")) for _, namespace in self.namespaces):
                self._refuse("the root is not a node")
            self._start(name, attributes)

    def _start(self, name: str, attributes: dict[str, str]) -> None:
        frame = self.stack[-1]
        content = frame[0]
        if content >= _MARKUP:
            depth = 1 if content == _MARKUP else frame[3] + 1
            if depth > MAX_DEPTH:
                self._refuse(f"an XML literal nests deeper than the limit of {MAX_DEPTH}")
            self.stack.append((_NESTED_MARKUP, "", "", depth))
            return
        if self._text:
            self._skip_space()
        if content == PROPERTIES:
            if name not in self._properties:
                name = self._property_name(name, frame)
            # The first two cases are most of any file, and only shortcuts for the third.
            if not attributes:
                self.stack.append((_VALUE, frame[1], frame[2], frame[3], name, None, None, []))
            elif len(attributes) == 1 and _RESOURCE in attributes:
                frame[4].append((name, self._iri(frame[1], attributes[_RESOURCE])))
                self.stack.append((_NOTHING,))
            else:
                self._start_property(frame, name, attributes)
        elif content == _NOTHING or (content == _VALUE and frame[7]):
            self._refuse(f"<{name}> is inside a property that has its value already")
        else:
            if content == _VALUE and frame[6]:
                self._overlook(_IDLE_DATATYPE, "is skipped")
            self._start_node(frame, name, attributes)

    def _skip_space(self) -> None:
        text = "".join(self._text)
        if not text.isspace():
            problem = f"the text {text.strip()[:40]!r} stands where only elements may"
            if any(map(str.isalnum, text)):
                self._refuse(problem)
            self._overlook(problem, "is skipped")
        self._text.clear()

    def _property_name(self, name: str, frame: tuple[Any, ...]) -> str:
        if name == _ITEM:  # each element counts its own (§7.4)
            owner, count = self._items.get(len(self.stack), (None, 0))
            count = count + 1 if owner is frame else 1
            self._items[len(self.stack)] = (frame, count)
            return f"{RDF}_{count}"
        iri = self._predicate(name, frame[1])
        if iri is name:
            self._properties.add(name)
        return iri

    def _predicate(self, name: str, base: str) -> str:
        if not is_absolute(name) and RDF + name not in NOT_PROPERTIES:
            self._overlook(f"the name {name} has no namespace", "is read as a relative IRI")
            return resolve(base, name)
        self._check_name(name, NOT_PROPERTIES)
        return name

    def _check_name(self, name: str, forbidden: frozenset[str]) -> None:
        if name in forbidden:
            self._refuse(f"rdf:{name.removeprefix(RDF)} is not allowed here")
        if not is_absolute(name):
            self._refuse(f"the name {name} has no namespace")

    def _scope(self, frame: tuple[Any, ...], attributes: dict[str, str]) -> tuple[str, str]:
        """The base and the language for an element. Leaves only the attributes that RDF gives a meaning."""
        base, language = frame[1], attributes.get(XML + "lang", frame[2])
        if XML + "base" in attributes:
            base = resolve(base, attributes[XML + "base"])
            if len(base) > _MAX_BASE:
                self._refuse(f"xml:base is longer than the limit of {_MAX_BASE:,} characters")
        for name in list(attributes):
            if name in _UNQUALIFIED:
                attributes[_UNQUALIFIED[name]] = attributes.pop(name)
            elif name == _BAG_ID:
                self._overlook("rdf:bagID is no longer a part of RDF", "is skipped")
                del attributes[name]
            elif name.startswith(XML) or name[:3].lower() == "xml":
                del attributes[name]
        return base, language

    def _start_node(self, frame: tuple[Any, ...], name: str, attributes: dict[str, str]) -> None:
        base, language = frame[1], frame[2]
        subject: Term
        if not attributes:
            subject = self.graph.blank()
        elif len(attributes) == 1 and _ABOUT in attributes:
            subject = self._iri(base, attributes.pop(_ABOUT))
        else:
            base, language = self._scope(frame, attributes)
            if _ID in attributes:
                subject = resolve(base, "#" + attributes.pop(_ID))
            else:
                subject = self._resource(base, attributes, _ABOUT)
        pairs = self.graph.subjects[subject]
        if name != _DESCRIPTION:
            if name not in self._iris:
                self._check_name(name, NOT_PROPERTIES)
                self._iris[name] = name
            pairs.append((TYPE, name))
        if attributes:
            self._describe(subject, base, language, attributes)
        if frame[0] != NODES:
            frame[7].append(subject)
        self.stack.append((PROPERTIES, base, language, subject, pairs))

    def _resource(self, base: str, attributes: dict[str, str], naming: str) -> Term:
        if naming in attributes:
            return self._iri(base, attributes.pop(naming))
        return self.graph.blank(attributes.pop(_NODE_ID, None))

    def _describe(self, subject: Term, base: str, language: str, attributes: dict[str, str]) -> None:
        for name, text in attributes.items():
            value = self._iri(base, text) if name == TYPE else literal(text, STRING, language)
            self.graph.subjects[subject].append((self._predicate(name, base), value))

    def _start_property(self, frame: tuple[Any, ...], name: str, attributes: dict[str, str]) -> None:
        base, language = self._scope(frame, attributes)
        subject = frame[3]
        statement = resolve(base, "#" + attributes.pop(_ID)) if _ID in attributes else None
        parse_type = attributes.pop(_PARSE_TYPE, None)
        datatype = self._iri(base, attributes.pop(_DATATYPE)) if _DATATYPE in attributes else None
        if datatype and (parse_type or _RESOURCE in attributes):
            self._overlook(_IDLE_DATATYPE, "is skipped")
            datatype = None
        if attributes and (parse_type or datatype):
            self._refuse(
                f"<{name}> has {next(iter(attributes))} beside rdf:{'parseType' if parse_type else 'datatype'}"
            )
        if attributes or parse_type == "Resource":
            value = self._resource(base, attributes, _RESOURCE)
            self._describe(value, base, language, attributes)
            self._add(subject, name, statement, value)
            opened = (PROPERTIES, base, language, value, self.graph.subjects[value]) if parse_type else (_NOTHING,)
            self.stack.append(opened)
        elif parse_type in (None, "Collection"):
            content = _COLLECTION if parse_type else _VALUE
            self.stack.append((content, base, language, subject, name, statement, datatype, []))
        else:
            self.stack.append((_MARKUP, base, language, subject, name, statement, self.expat.CurrentByteIndex))

    def _end(self, _: str) -> None:
        frame = self.stack.pop()
        content = frame[0]
        if content == _VALUE and not frame[7]:
            text = "".join(self._text)
            self._text.clear()
            if frame[6] or frame[2]:
                value = literal(text, frame[6]) if frame[6] else literal(text, STRING, frame[2])
            else:
                value = Node(("Literal", text, STRING, ""))
            self._add(frame[3], frame[4], frame[5], value)
        elif content >= _MARKUP:
            self._text.clear()
            if content == _MARKUP:
                from datamod._formats.rdf.parsers.xml_literal import xml_literal

                element = self._data[frame[6] : self.expat.CurrentByteIndex]
                self._add(frame[3], frame[4], frame[5], xml_literal(element, dict(self.namespaces)))
        else:
            if self._text:
                self._skip_space()
            if content == _VALUE:
                self._add(frame[3], frame[4], frame[5], frame[7][0])
            elif content == _COLLECTION:
                self._add(frame[3], frame[4], frame[5], self.graph.collection(frame[7]))

    def _add(self, subject: Term, predicate: str, statement: str | None, value: Term) -> None:
        self.graph.subjects[subject].append((predicate, value))
        if statement:  # §7.3
            self.graph.subjects[statement] += [
                (TYPE, RDF + "Statement"),
                (RDF + "subject", subject),
                (RDF + "predicate", predicate),
                (RDF + "object", value),
            ]
