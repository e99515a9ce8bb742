"""Writing a file so that it appears whole or not at all."""

import gzip
import os
import stat
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from typing import BinaryIO

from datamod._base.errors import WriteError

StrPath = str | os.PathLike[str]

_unfinished: set[str] = set()


def discard_unfinished() -> None:
    """Remove the temporary files of writes under way, for a process that is about to be ended."""
    for temporary in list(_unfinished):
        with suppress(OSError):
            os.unlink(temporary)


def _refusal(path: StrPath, reason: str | None) -> WriteError:
    return WriteError(f"{os.fspath(path)}: cannot write: {reason}. Name a file in a folder that you can write to.")


def check_writable(path: StrPath) -> None:
    """Fail early, before long work, where the write is sure to fail."""
    target = os.path.realpath(path)
    if os.path.isdir(target):
        raise _refusal(path, "it is a folder")
    if os.path.exists(path):
        if not os.access(path, os.W_OK):
            raise _refusal(path, "it is read-only")
    elif not os.path.isdir(os.path.dirname(target)):
        raise _refusal(path, "its folder does not exist")


@contextmanager
def _replacing(path: StrPath) -> Iterator[BinaryIO]:
    if os.path.exists(path) and not os.path.isfile(path):  # a device or a pipe must not be replaced
        with open(path, "wb") as stream:
            yield stream
        return
    target = os.path.realpath(path)
    temporary = os.path.join(os.path.dirname(target), f".datamod-{os.urandom(6).hex()}.tmp")
    _unfinished.add(temporary)
    try:
        with open(temporary, "xb") as stream:
            yield stream
        if os.path.exists(target):
            os.chmod(temporary, stat.S_IMODE(os.stat(target).st_mode))
        os.replace(temporary, target)
    finally:
        with suppress(OSError):
            os.unlink(temporary)
        _unfinished.discard(temporary)


def write_text(path: StrPath, chunks: Iterable[str]) -> None:
    """Write UTF-8 text as `write_bytes` does."""
    write_bytes(path, (chunk.encode() for chunk in chunks))


def write_bytes(path: StrPath, encoded: Iterable[bytes]) -> None:
    """Write atomically, gzipped if the name ends in `.gz`. On failure an existing file stays as it was."""
    check_writable(path)
    try:
        with _replacing(path) as stream:
            if os.fspath(path).lower().endswith(".gz"):
                # No name and no time in the header, so that equal text gives equal bytes.
                with gzip.GzipFile("", "wb", 6, stream, mtime=0) as packed:
                    packed.writelines(encoded)
            else:
                stream.writelines(encoded)
    except BrokenPipeError:
        raise
    except OSError as error:
        raise _refusal(path, error.strerror) from None
