"""Reading RDF/XML and Turtle: skimmed if the file is large and that is safe, and otherwise in full."""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from importlib import import_module

from datamod._base.errors import ReadError
from datamod._formats.rdf.graph import Graph
from datamod._formats.rdf.mapping.draft import RdfDraft
from datamod._formats.skimming.text import LARGE, Unskimmable
from datamod._formats.source import Source
from datamod._formats.xml_input import expand_entities


def read(source: Source, format: str, large: int = LARGE) -> RdfDraft:
    """`format` is `rdfxml` or `turtle`."""
    parse: Callable[[Source], Graph] = import_module(f"{__package__}.parsers.{format}").parse
    if format == "rdfxml":
        source = replace(source, data=expand_entities(source))  # once, for both ways of reading
    if len(source.data) >= large:
        from datamod._formats.rdf.skimming.draft import SkimmedDraft

        # A fault is reported by the general reader, whose line numbers are the file's.
        with suppress(Unskimmable, ReadError):
            skimmed = import_module(f"{__package__}.skimming.{format}").skim(source)
            return SkimmedDraft(source.name, skimmed, lambda: parse(source))
    return RdfDraft(parse(source), source.name)
