"""Building an index."""

import os
from collections.abc import Iterable

from datamod._base.collector import collector_paused
from datamod._base.errors import WriteError
from datamod._base.output import StrPath, check_writable, write_bytes
from datamod._base.progress import stage
from datamod._base.version import __version__
from datamod._extraction.contents import Contents
from datamod._extraction.request import Method
from datamod._index.contents import write_derived
from datamod._index.documents import write_document, write_origin
from datamod._index.pages import PageWriter
from datamod._index.reading import DERIVED
from datamod._terms.lexicon import Lexicon
from datamod._terms.obsolete import Obsolescence


def build(given: Contents, path: StrPath, methods: Iterable[Method]) -> None:
    check_writable(path)
    for origin in given.sources:
        if os.path.realpath(origin.path) == os.path.realpath(path):
            raise WriteError(f"{os.fspath(path)}: the index would replace its own source. Name another file.")
    writer, folder = PageWriter(), os.path.dirname(os.path.realpath(path))
    with collector_paused():
        documents = [
            write_document(writer, document, origin, folder)
            for document, origin in zip(given.documents, given.origins, strict=True)
        ]
        contents = Contents(given.documents)  # afresh, so that it holds just what the methods need
        for method in methods:
            with stage(f"preparing {method.notion.name}", remedy="index fewer notions"):
                method.prepare(contents)
        lexicon = Lexicon(contents)
        lexicon.prepare()
        Obsolescence(contents, lexicon).prepare()
        with stage(f"writing {os.fspath(path)}"):
            directory = {
                "datamod": __version__,
                "documents": documents,
                "merged": [write_origin(origin, folder) for origin in given.merged],
                "lacking": given.lacking,
                "derived": {DERIVED: write_derived(writer, contents)},
            }
            for file in given.files:
                file.let_go_of(os.fspath(path))
            write_bytes(path, writer.finish(directory))
