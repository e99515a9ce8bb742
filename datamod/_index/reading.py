"""Telling an index from other files, and opening it."""

import io
import os
import zlib
from collections.abc import Mapping
from typing import Any

from datamod._base.errors import ReadError, warn
from datamod._base.output import StrPath
from datamod._base.progress import stage
from datamod._compilers.table import FACTS_VERSION
from datamod._extraction.contents import Contents, allow_nesting
from datamod._formats.source import Readable, read_bytes
from datamod._index import staleness
from datamod._index.contents import LAYOUT, StoredContents
from datamod._index.documents import read_document, read_origin
from datamod._index.pages import MAGIC, Pages, is_index

DERIVED = f"layout {LAYOUT}, facts {FACTS_VERSION}"
"""The key of the derived parts that this release reads and writes."""


def sniffed(source: Readable) -> Pages | Readable:
    """The index that the source is, or else something from which the source can still be read."""
    is_path = isinstance(source, str | os.PathLike) and source != "-"
    if is_path and os.path.isfile(source):  # type: ignore[arg-type]
        name = os.fsdecode(source)  # type: ignore[arg-type]
        try:
            with open(name, "rb", buffering=0) as stream:
                start = stream.read(1024)
                stream.seek(-len(start), os.SEEK_CUR)  # /dev/stdin may share its position with whoever opens it next
            if is_index(start) or (not start and name.lower().endswith(".dmx")):
                return Pages(name)
            if not is_index(zlib.decompressobj(16 + zlib.MAX_WBITS).decompress(start, len(MAGIC))):
                return source
        except (OSError, zlib.error):
            return source
    with stage(f"reading {source if isinstance(source, str | os.PathLike) else 'the input'}"):
        name, data = read_bytes(source)
    if is_index(data):
        return Pages(name, data)
    again = io.BytesIO(data)
    again.name = name
    return again


def open_index(pages: Pages, imports: str, prefixes: Mapping[str, str], catalog: StrPath | None = None) -> Contents:
    allow_nesting()
    directory = pages.page(pages.count - 1)
    folder = os.path.dirname(os.path.realpath(pages.name)) if os.path.isfile(pages.name) else None
    try:
        documents = [read_document(pages, record, folder) for record in directory["documents"]]
        documents[0].prefixes = documents[0].prefixes | dict(prefixes)
        lacking: list[str] = directory["lacking"]
        derived: dict[str, Any] | None = directory["derived"].get(DERIVED)
        contents: Contents
        is_cut = imports == "exclude" and len(documents) > 1
        fresh = staleness.read_anew(pages.name, documents[:1] if is_cut else documents)
        if is_cut:
            contents, lacking = Contents(fresh or [documents[0]]), documents[0].imports
            if not fresh:
                staleness.warn_of_borrowed_kinds(pages.name, documents)
        elif fresh or derived is None:
            used = "its sources are read again" if fresh else "only the ontology in it is used"
            warn(
                f"{pages.name} was built by datamod {directory['datamod']}, so {used}. "
                f"To make it quick again, run: datamod index {pages.name} -o {pages.name}"
            )
            contents = Contents(fresh or list(documents))
        else:
            contents = StoredContents(documents, pages, derived)
        contents.merged = [read_origin(source, folder) for source in directory["merged"]]
    except (LookupError, TypeError, ValueError, AttributeError):
        raise pages.damaged("its directory is not that of an index") from None
    contents.lacking, contents.files = lacking, [pages]
    if lacking and imports != "exclude":
        warn(
            f"{pages.name} was built without the import <{'> and <'.join(lacking)}>, and its modules may lose "
            "entailments. Build it again with all imports, or pass --imports exclude."
        )
    staleness.warn_of_changes(pages.name, contents.sources)
    if imports != "exclude" and len(documents) > 1:
        staleness.warn_of_moves(pages.name, documents, list(contents.merged), catalog)
    return contents


def explain_foreign(source: object, error: ReadError) -> ReadError:
    """For a file that no reader took. If it is named like an index, that is what it was meant to be."""
    name = os.fsdecode(source) if isinstance(source, str | os.PathLike) else ""
    if not (name.lower().endswith(".dmx") and os.path.isfile(name)):
        return error
    return ReadError(f"{name}: this is not a datamod index. Build one with `datamod index`. As an ontology: {error}")
