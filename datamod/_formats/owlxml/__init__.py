"""The XML serialization of OWL 2, with SWRL rules as the OWL API writes them."""

from contextlib import suppress

from datamod._base.collector import collector_paused
from datamod._base.errors import ReadError
from datamod._formats.owlxml.reader import OwlXmlReader
from datamod._formats.skimming.text import LARGE, Unskimmable
from datamod._formats.source import Source
from datamod._formats.xml_input import expand_entities
from datamod._owl.document import Document


def read(source: Source, large: int = LARGE) -> Document:
    data = expand_entities(source)
    if len(data) >= large:
        from datamod._formats.owlxml.skimming import skim

        # A fault is reported by the general reader, whose line numbers are the file's.
        with suppress(Unskimmable, ReadError), collector_paused():
            return skim(source, data)
    reader = OwlXmlReader(source)
    document = reader.parse(data)
    reader.assembler.warn_of_misspellings(source.name)
    return document
