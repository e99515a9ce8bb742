"""Small pieces of HTML for notebooks. They escape all text, cut what is long, and suit a light or a dark theme."""

from collections.abc import Iterable
from html import escape
from itertools import islice

MOST_ITEMS = 20
MOST_CHARACTERS = 500

_MARK = "background:rgba(80,150,230,.22);border-radius:3px;padding:0 3px"


class Html(str):
    """Markup, which is not escaped again."""


def markup(*pieces: str) -> Html:
    return Html("".join(piece if isinstance(piece, Html) else escape(_cut(piece)) for piece in pieces))


def _cut(text: str) -> str:
    text = text if len(text) <= MOST_CHARACTERS else text[:MOST_CHARACTERS] + "…"
    return text.encode(errors="backslashreplace").decode()  # a file's name can hold lone surrogates


def quiet(*pieces: str) -> Html:
    return Html(f'<span style="opacity:.65">{markup(*pieces)}</span>')


def marked(text: str) -> Html:
    return Html(f'<span style="{_MARK}">{markup(text)}</span>')


def line(*pieces: str) -> Html:
    return Html(f"<div>{markup(*pieces)}</div>")


def items(texts: Iterable[str], total: int, most: int = MOST_ITEMS, tag: str = "ul") -> Html:
    """Only the first of the texts are asked for, and the rest are counted."""
    rows = "".join(f"<li>{markup(text)}</li>" for text in islice(texts, most))
    rest = line(quiet(f"and {total - most:,} more")) if total > most else ""
    return Html(f'<{tag} style="margin:.3em 0">{rows}</{tag}>{rest}' if rows else "")


def card(title: str, subtitle: str, *body: str) -> str:
    """The classes keep MathJax from reading a label's dollar signs."""
    heading = line(Html(f"<b>{markup(title)}</b> "), quiet(subtitle))
    return f'<div class="tex2jax_ignore mathjax_ignore" style="overflow-wrap:anywhere">{heading}{markup(*body)}</div>'


def report(lines: Iterable[str]) -> str:
    """A card for text whose first line is its gist, and whose indented lines are items."""
    first, *rest = lines
    title, colon, subtitle = first.partition(": ")
    rows = (line(Html("&emsp;"), marked(text.strip())) if text[:1] == " " else line(text) for text in rest)
    return card(title + colon.strip(), subtitle, *islice(rows, 2 * MOST_ITEMS), "…" * (len(rest) > 2 * MOST_ITEMS))
