"""Reading Turtle: with its plain statements set aside where that is safe, and otherwise all at once."""

from contextlib import suppress

from datamod._base.errors import ReadError
from datamod._formats.plain_text import LARGE, Unsuitable
from datamod._formats.rdf.parse_text import parse_turtle
from datamod._formats.rdf.reader import RdfDraft
from datamod._formats.source import Source


def read_turtle(source: Source, large: int = LARGE) -> RdfDraft:
    if len(source.data) >= large:
        from datamod._formats.rdf.shortcut_draft import ShortcutDraft
        from datamod._formats.rdf.turtle_aside import set_aside

        # A fault is reported by the general reader, whose line numbers are the file's.
        with suppress(Unsuitable, ReadError):
            return ShortcutDraft(source.name, set_aside(source), lambda: parse_turtle(source))
    return RdfDraft(parse_turtle(source), source.name)
