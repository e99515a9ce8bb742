"""The reasoner's errors. It knows neither the file nor the labels, so whoever asks it words them."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager

from datamod._base.errors import DatamodError, TimeLimitError
from datamod._owl.model import Node
from datamod._owl.notation import in_notation


class RefusalError(DatamodError):
    """Its arguments are a text, and the axioms, entities or words for each {} in that."""

    def worded(self, describe: Callable[[Node], str]) -> str:
        text, *parts = self.args
        return str(text).format(*(describe(part) if isinstance(part, Node) else part for part in parts))

    def __str__(self) -> str:
        return self.worded(in_notation)


@contextmanager
def refusals(file: str, describe: Callable[[Node], str], remedy: str) -> Iterator[None]:
    """The remedy is a sentence on what to use instead."""
    try:
        yield
    except RefusalError as error:
        raise DatamodError(f"{file}: {error.worded(describe)}. {remedy}") from None
    except TimeLimitError as error:
        raise TimeLimitError(f"{file}: {error} Raise the limit. {remedy}") from None
