"""The container: numbered pages of compressed JSON, each with a checksum.

Every read names its own offset, so threads and forked processes share one open file with no lock.
"""

import json
import os
import struct
import threading
import weakref
import zlib
from collections.abc import Callable, Iterator
from typing import Any

from datamod._base.errors import ReadError

MAGIC = b"\x89DMX\r\n\x1a\n"
"""As in PNG, a transfer in text mode spoils it."""
VERSION = 1

_START = struct.Struct("<8sI")
_HEADER = struct.Struct("<8sIIQ16s")
"""The magic, the version, the number of pages, the size of the file, and a hash of the pages."""
_CHECK = struct.Struct("<I")
_ENTRY = struct.Struct("<QII")
"""A page's offset, size and checksum."""
_TABLE = _HEADER.size + _CHECK.size
_EFFORT = 3

text_of = json.JSONEncoder(ensure_ascii=False, check_circular=False, separators=(",", ":")).encode


def utf8(text: str) -> bytes:
    return text.encode(errors="surrogatepass")


def is_index(start: bytes) -> bool:
    """Whether a file that starts so is an index, if perhaps a damaged one."""
    start = start[: len(MAGIC)]
    wrong = sum(one != other for one, other in zip(start, MAGIC, strict=False))
    return start[:4] == MAGIC[:4] or (bool(start) and wrong <= (len(start) == len(MAGIC)))


def _checksum(identity: bytes, number: int, data: bytes) -> int:
    """It also fails for a sound page in the wrong place, or from another index that was copied over this one."""
    return zlib.crc32(data, zlib.crc32(identity + _CHECK.pack(number)))


class PageWriter:
    def __init__(self) -> None:
        self.pages: list[bytes] = []

    def add(self, value: object) -> int:
        self.pages.append(zlib.compress(utf8(text_of(value)), _EFFORT))
        return len(self.pages) - 1

    def finish(self, directory: object) -> Iterator[bytes]:
        """The file, whose last page says what the others are."""
        import hashlib

        self.add(directory)
        digest = hashlib.sha256()
        for page in self.pages:
            digest.update(page)
        identity, offset, entries = digest.digest()[:16], _TABLE + _ENTRY.size * len(self.pages), []
        for number, page in enumerate(self.pages):
            entries.append(_ENTRY.pack(offset, len(page), _checksum(identity, number, page)))
            offset += len(page)
        header = _HEADER.pack(MAGIC, VERSION, len(self.pages), offset, identity)
        yield from (header, _CHECK.pack(zlib.crc32(header)), *entries, *self.pages)


class Pages:
    """An open index: a file, or else its bytes. It is pickled as its bytes, so the receiver needs no file."""

    def __init__(self, name: str, data: bytes | None = None) -> None:
        self.name = name
        self._data = data
        self._descriptor: int | None = None
        self._close: Callable[[], object] = list
        self._seeking = threading.Lock()
        try:
            if data is None:
                self._descriptor = os.open(name, os.O_RDONLY | getattr(os, "O_BINARY", 0))
                # Programs that never close what they load must not run out of descriptors.
                self._close = weakref.finalize(self, os.close, self._descriptor)
                self._status = os.fstat(self._descriptor)
                size = self._status.st_size
            else:
                size = len(data)
        except OSError as error:
            raise self._unreadable(error) from None
        magic, version = _START.unpack(self._read(0, _START.size))
        if magic != MAGIC or not version:
            raise self.damaged("its first bytes are wrong")
        if version > VERSION:
            raise ReadError(
                f"{name}: this index has format version {version}, and this datamod reads up to version {VERSION}. "
                "Install a newer datamod, or build the index again with `datamod index`."
            )
        header = self._read(0, _HEADER.size)
        if self._read(_HEADER.size, _CHECK.size) != _CHECK.pack(zlib.crc32(header)):
            raise self.damaged("its header fails its checksum")
        _, _, self.count, self._size, self._identity = _HEADER.unpack(header)
        if size != self._size:
            raise self.damaged(f"it has {size:,} bytes, and should have {self._size:,}", is_short=size < self._size)

    def close(self) -> None:
        self._close()
        self._descriptor = None

    def let_go_of(self, path: str) -> None:
        """If it is that file, go on from memory. Windows does not replace a file that is open."""
        if self._descriptor is not None and os.path.exists(path) and os.path.samestat(self._status, os.stat(path)):
            self._data = self._read(0, self._size)
            self.close()

    def __reduce__(self) -> tuple[Any, ...]:
        return Pages, (self.name, self._data or self._read(0, self._size))

    def damaged(self, reason: str, *, is_short: bool = False) -> ReadError:
        return ReadError(
            f"{self.name}: this index is {'truncated' if is_short else 'damaged'}: {reason}. "
            "Copy it again, or build it again with `datamod index`."
        )

    def _unreadable(self, error: OSError) -> ReadError:
        return ReadError(f"{self.name}: cannot read: {error.strerror}. Name a file that you can read.")

    def _read(self, offset: int, size: int) -> bytes:
        try:
            if self._data is not None:
                data = self._data[offset : offset + size]
            elif self._descriptor is None:
                raise ReadError(f"{self.name}: this index has been closed. Load it again, or close it later.")
            elif hasattr(os, "pread"):
                data = os.pread(self._descriptor, size, offset)
                while len(data) < size and (more := os.pread(self._descriptor, size - len(data), offset + len(data))):
                    data += more
            else:  # Windows, which has no fork either
                with self._seeking:
                    os.lseek(self._descriptor, offset, os.SEEK_SET)
                    data = os.read(self._descriptor, size)
        except OSError as error:
            raise self._unreadable(error) from None
        if len(data) < size:
            raise self.damaged(f"it ends before byte {offset + size:,}", is_short=True)
        return data

    def page(self, number: int) -> Any:
        if not 0 <= number < self.count:
            raise self.damaged(f"it has no page {number}")
        offset, size, checksum = _ENTRY.unpack(self._read(_TABLE + _ENTRY.size * number, _ENTRY.size))
        data = self._read(offset, size) if offset + size <= self._size else None
        if data is None or _checksum(self._identity, number, data) != checksum:
            raise self.damaged(f"page {number:,} fails its checksum")
        try:
            return json.loads(zlib.decompress(data).decode(errors="surrogatepass"))
        except (zlib.error, ValueError, RecursionError):
            raise self.damaged(f"page {number:,} cannot be unpacked") from None
