"""Reading RDF/XML: with its plain parts set aside where that is safe, and otherwise all at once."""

from contextlib import suppress

from datamod._base.errors import ReadError
from datamod._formats.plain_text import LARGE, Unsuitable
from datamod._formats.rdf.parse_xml import XmlParser
from datamod._formats.rdf.reader import RdfDraft
from datamod._formats.source import Source
from datamod._formats.xml_input import expand_entities


def read_xml(source: Source, large: int = LARGE) -> RdfDraft:
    data = expand_entities(source)
    if len(data) >= large:
        from datamod._formats.rdf.set_aside import set_aside
        from datamod._formats.rdf.shortcut_draft import ShortcutDraft

        # A fault is reported by the general reader, whose line numbers are the file's.
        with suppress(Unsuitable, ReadError):
            return ShortcutDraft(source.name, set_aside(source, data), lambda: XmlParser(source).parse(data))
    return RdfDraft(XmlParser(source).parse(data), source.name)
