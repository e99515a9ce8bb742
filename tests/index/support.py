import json
import struct
import zlib
from pathlib import Path

from datamod._index.pages import Pages, PageWriter
from datamod._owl.vocabulary import LABEL
from tests.peer import ROOT

CLINIC = ROOT / "ontologies" / "clinic.ofn"
ZOO = ROOT / "tests" / "cli" / "data" / "zoo.ofn"
DATA = Path(__file__).parent / "data"


def everything(ontology):
    """All that its documents hold, in their order and to the letter."""
    fields = ("name", "iri", "version_iri", "imports", "prefixes")
    return [
        [getattr(document, field) for field in fields]
        + [json.dumps(list(nodes)) for nodes in (document.annotations, document.logical, document.metadata)]
        + [list(document.logical), list(document.metadata), list(document.metadata.declared())]
        + [list(document.metadata.values(LABEL))]
        for document in ontology._contents.documents
    ]


def with_directory(path, change):
    """Rewrite an index with a changed directory, and sound checksums."""
    pages, writer = Pages(str(path), path.read_bytes()), PageWriter()
    for number in range(pages.count - 1):
        writer.add(pages.page(number))
    path.write_bytes(b"".join(writer.finish(change(pages.page(pages.count - 1)))))


def pages_by_the_manual(data):
    """A reader that follows docs/reference/index.md and shares no code with datamod's."""
    magic, version, count, size, identity, check = struct.unpack_from("<8sIIQ16sI", data)
    assert (magic, version, size, check) == (b"\x89DMX\r\n\x1a\n", 1, len(data), zlib.crc32(data[:40]))
    pages = []
    for number, (offset, length, check) in enumerate(struct.iter_unpack("<QII", data[44 : 44 + 16 * count])):
        page = data[offset : offset + length]
        assert check == zlib.crc32(identity + struct.pack("<I", number) + page)
        pages.append(json.loads(zlib.decompress(page)))
    return pages
