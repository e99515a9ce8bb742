"""Getting an input's content as UTF-8, however it was packed and encoded."""

import codecs
import io
import os
import re
import sys
import zlib
from dataclasses import dataclass, field
from typing import IO, Any

from datamod._base.errors import ReadError

Readable = str | os.PathLike[str] | IO[Any]

MAX_UNPACKED = 4 << 30
"""The most bytes that a gzip file may unpack to, or a download may have."""
MAX_RATIO = 200
FREE_UNPACKED = 64 << 20
"""Past this size a gzip file may grow only `MAX_RATIO` times. Ontologies grow 10 to 60 times and bombs 1,000."""

_CHUNK = 1 << 20
_GZIP = b"\x1f\x8b"
_ARCHIVES = {b"PK\x03\x04": "zip", b"BZh91AY": "bzip2", b"\xfd7zXZ\x00": "xz", b"\x28\xb5\x2f\xfd": "zstd"}
# UTF-32 comes first, since its little-endian mark starts with UTF-16's.
_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32-le",
    codecs.BOM_UTF32_BE: "utf-32-be",
    codecs.BOM_UTF16_LE: "utf-16-le",
    codecs.BOM_UTF16_BE: "utf-16-be",
    codecs.BOM_UTF8: "utf-8",
}
# Without a mark, the zero bytes of the first ASCII characters tell the width and the order.
_UNMARKED = {
    rb"[^\0]\0\0\0": "utf-32-le",
    rb"\0\0\0[^\0]": "utf-32-be",
    rb"[^\0]\0[^\0]\0": "utf-16-le",
    rb"\0[^\0]\0[^\0]": "utf-16-be",
}
_DECLARATION = re.compile(rb"""\s*<\?xml\s[^>]{0,200}?encoding\s*=\s*["']([A-Za-z][\w.:-]*)["']""")


@dataclass(frozen=True, eq=False)
class Source:
    name: str
    """What messages call it."""
    data: bytes = field(repr=False)
    """Valid UTF-8 without a byte-order mark. An XML declaration in it names no other encoding."""
    path: str | None = None
    url: str | None = None
    """Where it was downloaded from."""

    @property
    def text(self) -> str:
        return self.data.decode()

    @property
    def text_in_lf(self) -> str:
        """A file saved with CRLF throughout means LF in its literals too. In any other, a CR belongs to the literal."""
        text = self.text
        return text.replace("\r\n", "\n") if "\r" in text and text.count("\r\n") == text.count("\n") else text

    @property
    def base(self) -> str:
        """The IRI against which relative IRIs resolve when the content names none."""
        from pathlib import Path

        return self.url or (Path(self.path).absolute().as_uri() if self.path else "file:///")


def open_source(readable: Readable) -> Source:
    """The content of a path, a file object or `-`."""
    name, data = read_bytes(readable)
    is_path = isinstance(readable, str | os.PathLike) and readable != "-"
    return Source(name, to_utf8(name, data), name if is_path or os.path.isfile(name) else None)


def read_bytes(readable: Readable) -> tuple[str, bytes]:
    """The name and the gunzipped bytes of a path, a file object or `-` for standard input."""
    if readable == "-":
        name, readable = "<stdin>", getattr(sys.stdin, "buffer", sys.stdin) or io.BytesIO()
    elif isinstance(readable, str | os.PathLike):
        name = os.fsdecode(readable)
    elif hasattr(readable, "read"):
        given = getattr(readable, "name", None)
        name = given if isinstance(given, str) and given else "<stream>"
    else:
        raise ReadError(f"cannot read a {type(readable).__name__}. Give a path or an open file.")
    try:
        if isinstance(readable, str | os.PathLike):
            with open(readable, "rb") as stream:
                content = stream.read()
        else:
            content = readable.read()
    except FileNotFoundError:
        remedy = "Download it first, and name the file" if re.match("https?://", name) else "Check the path"
        raise ReadError(f"{name}: no such file. {remedy}.") from None
    except UnicodeDecodeError as error:
        raise ReadError(f"{name}: not {error.encoding} text. Open it in binary mode, or give its path.") from None
    except (OSError, ValueError, EOFError, zlib.error) as error:
        reason = getattr(error, "strerror", None) or error
        raise ReadError(f"{name}: cannot read: {reason}. Name a file that you can read.") from None
    if isinstance(content, str):
        # The mark overrules an XML declaration, which no longer describes text that is already decoded.
        return name, codecs.BOM_UTF8 + content.removeprefix("\ufeff").encode(errors="surrogatepass")
    return name, unpack(name, bytes(content))


def unpack(name: str, data: bytes) -> bytes:
    """The bytes, gunzipped if they are gzip."""
    if data.startswith(_GZIP):
        data = _gunzip(name, data)
    for magic, packing in (_ARCHIVES | {_GZIP: "doubly gzipped"}).items():
        if data.startswith(magic):
            raise ReadError(f"{name}: this is a {packing} file. Unpack it first; only gzip is read directly.")
    return data


def _gunzip(name: str, packed: bytes) -> bytes:
    import gzip

    limit = min(MAX_UNPACKED, max(FREE_UNPACKED, MAX_RATIO * len(packed)))
    unpacked = io.BytesIO()
    try:
        with gzip.GzipFile(fileobj=io.BytesIO(packed)) as stream:
            while chunk := stream.read(_CHUNK):
                unpacked.write(chunk)
                if unpacked.tell() > limit:
                    raise ReadError(
                        f"{name}: unpacks to more than {limit >> 20:,} MB, the limit for a gzip file of its size. "
                        "If you trust it, unpack it with gunzip first."
                    )
    except (OSError, EOFError, zlib.error) as error:
        raise ReadError(f"{name}: damaged or truncated gzip file ({error}). Fetch or pack it again.") from None
    return unpacked.getvalue()


def decode(name: str, data: bytes) -> str:
    """The text, in the encoding that the bytes mark or declare, and otherwise in UTF-8."""
    return to_utf8(name, data).decode()


def to_utf8(name: str, data: bytes) -> bytes:
    """The bytes as `Source.data` wants them."""
    encoding, data = _encoding(name, data)
    if encoding != "utf-8" or not data.isascii():
        try:
            if encoding == "utf-8":
                _check_utf8(data)
            else:
                data = data.decode(encoding).encode()
        except UnicodeDecodeError as error:
            line = data[: error.start].decode(encoding, "replace").count("\n") + 1
            raise ReadError(
                f"{name}, line {line}: byte 0x{data[error.start]:02X} is not valid {encoding.upper()}. "
                "Save the file as UTF-8 (from a Windows code page: iconv -f cp1252 -t utf-8)."
            ) from None
        except (UnicodeError, LookupError):
            raise ReadError(f"{name}, line 1: cannot be read as {encoding}. Save the file as UTF-8.") from None
    while data.startswith(codecs.BOM_UTF8):  # converting a marked file often leaves a second mark
        data = data[len(codecs.BOM_UTF8) :]
    declared = _DECLARATION.match(data)
    if declared and declared[1].upper() != b"UTF-8":
        data = data[: declared.start(1)] + b"UTF-8" + data[declared.end(1) :]
    return data


def _encoding(name: str, data: bytes) -> tuple[str, bytes]:
    """The codec's name, and the bytes after any mark."""
    for mark, encoding in _MARKS.items():
        if data.startswith(mark):
            return encoding, data[len(mark) :]
    if b"\0" in data[:4]:
        for pattern, encoding in _UNMARKED.items():
            if re.match(pattern, data):
                return encoding, data
    declared = _DECLARATION.match(data)
    if not declared:
        return "utf-8", data
    try:
        encoding = codecs.lookup(declared[1].decode()).name
    except LookupError:
        raise ReadError(f"{name}, line 1: unknown encoding {declared[1].decode()}. Save the file as UTF-8.") from None
    # A declaration that reads as ASCII cannot be in a wide encoding: the file was converted and the line left.
    return "utf-8" if encoding.startswith(("utf-16", "utf-32")) else encoding, data


def _check_utf8(data: bytes) -> None:
    """Decode in pieces, because one wide character would make the whole text take four bytes a character."""
    start = 0
    while start < len(data):
        end = start + _CHUNK
        try:
            start += codecs.utf_8_decode(data[start:end], "strict", end >= len(data))[1]
        except UnicodeDecodeError as error:
            error.start += start
            raise
