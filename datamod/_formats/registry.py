"""The formats: their names, their extensions and the modules that hold them."""

import os
from typing import NamedTuple

from datamod._base.errors import DatamodError, WriteError, did_you_mean
from datamod._base.output import StrPath


class Format(NamedTuple):
    title: str
    extensions: tuple[str, ...]
    """Without the dot, the usual one first. Each is also a name for the format."""
    writer: str
    """The module under `datamod._formats` whose `render` writes it."""


FORMATS = {
    "rdfxml": Format("RDF/XML", ("owl", "rdf", "xml", "rdfs"), "rdf.writers.rdfxml"),
    "turtle": Format("Turtle", ("ttl",), "rdf.writers.turtle"),
    "ntriples": Format("N-Triples", ("nt",), "rdf.writers.ntriples"),
    "jsonld": Format("JSON-LD", ("jsonld", "json-ld"), "rdf.writers.jsonld"),
    "functional": Format("functional syntax", ("ofn", "fss"), "functional.writer"),
    "owlxml": Format("OWL/XML", ("owx",), "owlxml.writer"),
    "obo": Format("OBO", ("obo",), "obo.writer"),
    "obographs": Format("OBO Graphs JSON", ("json",), "obographs.writer"),
}
"""Those that are both read and written."""
READABLE = FORMATS | {"manchester": Format("Manchester syntax", ("omn",), "")}
_BY_EXTENSION = {extension: name for name, format in READABLE.items() for extension in format.extensions}


def canonical(format: str, error: type[DatamodError]) -> str:
    """The key in `READABLE` for a name, an alias such as `RDF/XML`, or an extension. To write, one in `FORMATS`."""
    known = FORMATS if error is WriteError else READABLE
    word = "".join(filter(str.isalnum, format.lower()))
    name = word if word in READABLE else _BY_EXTENSION.get(word)
    if name is None:
        near = did_you_mean(word, dict.fromkeys(one for key in known for one in (key, *known[key].extensions)))
        raise error(f"unknown format {format!r}.{near} The formats are {', '.join(known)}.")
    if name not in known:
        raise error(
            f"datamod reads {READABLE[name].title}, but does not write it. Write the functional syntax (.ofn), "
            "which holds all of OWL and opens in Protégé and ROBOT."
        )
    return name


def _extension(path: StrPath) -> str:
    return os.path.splitext(os.fspath(path).lower().removesuffix(".gz"))[1][1:]


def by_extension(path: StrPath) -> str | None:
    """The format that an input's name suggests.

    `.json` suggests none. Most such files are no ontologies, and the OBO graph beside a release has the release's IRI
    but only some of its axioms, so the search for an import must pass it over.
    """
    extension = _extension(path)
    return None if extension == "json" else _BY_EXTENSION.get(extension)


def format_for(path: StrPath, format: str | None = None) -> str:
    """The format to write: the one named, or else the one that the extension stands for."""
    if not format and _extension(path) not in _BY_EXTENSION:
        known = ", ".join("." + extension for each in FORMATS.values() for extension in each.extensions)
        raise WriteError(
            f"{os.fspath(path)}: cannot tell the format from the extension. Use one of {known}, or pass --format."
        )
    return canonical(format or _BY_EXTENSION[_extension(path)], WriteError)
