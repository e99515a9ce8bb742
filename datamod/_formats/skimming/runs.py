"""Runs of annotation assertions with one subject, in the functional syntax and OWL/XML."""

import re
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from typing import AnyStr, Generic

from datamod._formats.skimming.metadata import Span, Spans
from datamod._formats.skimming.text import offsets
from datamod._owl.document import AnyMetadata, Sieve
from datamod._owl.model import Node
from datamod._owl.vocabulary import STRING


@dataclass
class SkimmedRuns(Generic[AnyStr]):
    text: AnyStr
    spans: Spans
    properties: dict[str, list[AnyStr]]
    """The annotation properties that runs may have, with the spellings of each."""
    stated: re.Pattern[AnyStr]
    """An assertion from its property to its value, with the group `text` if that is a string without escapes."""
    around: tuple[AnyStr, AnyStr]
    """What makes an assertion of that."""
    parse: Callable[[AnyStr], AnyMetadata]
    """The general reader, for some axioms."""
    is_quoted: Callable[[AnyStr], bool] | None = None
    """Whether this start of a run ends inside a string, if strings can look like assertions."""

    def axioms(self, spans: list[Span]) -> Iterable[Node]:
        return self.parse(self.text[:0].join([self.text[start:end] for _, start, end in spans]))

    def values(self, property_iri: str, sieve: Sieve = None) -> Iterator[tuple[str, Node]]:
        text, words = self.text, self.properties.get(property_iri, ())
        others = []
        for offset in sorted({at for word in words for at in offsets(text, word)}):
            subject, start, end = self.spans.around(offset) or ("", 0, 0)
            match = self.stated.match(text, offset, end)
            if not match or match["property"] not in words or (self.is_quoted and self.is_quoted(text[start:offset])):
                continue
            if (string := match["text"]) is None:
                others.append(match[0].join(self.around))
            else:
                yield subject, Node(("Literal", string if isinstance(string, str) else string.decode(), STRING, ""))
        if others:
            yield from self.parse(text[:0].join(others)).values(property_iri)
