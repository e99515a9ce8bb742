"""The errors and warnings that users see. Each message names the file, the place and the remedy."""

import difflib
import errno
import warnings
from collections.abc import Collection, Iterable, Sequence

_SHORTAGES = {
    "RuntimeError": ("can't start new thread", "std::bad_alloc"),
    "ImportError": ("failed to map segment", "Cannot allocate memory"),
    "ExpatError": ("out of memory",),
}
"""How others say that memory has run out."""


class DatamodError(Exception):
    """Bad input or usage. Every error that datamod raises on purpose is one."""


class ReadError(DatamodError):
    """An input file is missing, malformed or past a limit."""


class WriteError(DatamodError):
    """An output cannot be written."""


class TermError(DatamodError):
    """A term is ambiguous, or no term is known."""


class NotionError(DatamodError):
    """A notion is unknown, or its file is faulty."""


class TimeLimitError(DatamodError):
    """An extraction ran past its time limit."""


class DatamodWarning(UserWarning):
    """The work went on, but the user should know something about the input or the result."""


def warn(message: str) -> None:
    warnings.warn(message, DatamodWarning, stacklevel=3)


def lacks_memory(error: BaseException) -> bool:
    """Whether that is the cause, even if a library has another name for it or a reader took it for a faulty file."""
    return isinstance(error, MemoryError) or any(
        (isinstance(cause, OSError) and cause.errno == errno.ENOMEM)
        or any(words in str(cause) for words in _SHORTAGES.get(type(cause).__name__, ()))
        for cause in (error, error.__context__)
    )


def did_you_mean(word: str, known: Iterable[str]) -> str:
    """A sentence with the nearest known words, led by a space, or nothing."""
    near = difflib.get_close_matches(word, list(known), n=3)
    return f" Did you mean {' or '.join(near)}?" if near else ""


def one_of(word: object, known: Collection[str], what: str, error: type[DatamodError] = DatamodError) -> str:
    """The known word that the user means, in whatever case it was typed."""
    if (name := str(word).lower()) not in known:
        raise error(f"unknown {what} {word!r}.{did_you_mean(name, known)} Choose one of {', '.join(known)}.")
    return name


def counted(number: int, noun: str) -> str:
    return f"{number:,} {noun}{'' if number == 1 else 's'}"


def listing(lines: Sequence[str], separator: str = "\n  ", most: int = 5) -> str:
    """The first few lines, and a count of the rest."""
    return separator.join([*lines[:most], *[f"and {len(lines) - most:,} more"] * (len(lines) > most)])
