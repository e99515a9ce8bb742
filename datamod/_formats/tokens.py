"""The tokens that several syntaxes spell alike, as regular expressions.

Groups repeat atomically rather than possessively, which Python gets wrong before 3.11.5.
"""

import re

GAP = r"\s*+(?>(?:\#[^\r\n]*+\s*+)*)"
"""White space and comments."""
# The first form is several times faster, and fits unless the string has an escaped quote or ends in a backslash.
STRING = r'"(?>[^"]*+(?<!\\)"|[^"\\]*+(?>(?:\\.[^"\\]*+)*)")'
LANGUAGE_TAG = r"[A-Za-z0-9_-]+"
"""Wider than BCP 47, because real files have tags such as `en_US`."""
_ESCAPE = re.compile(r'\\(["\\])')


def unquoted(string: str) -> str:
    """The text of a `STRING` in one of OWL's own syntaxes."""
    return _ESCAPE.sub(r"\1", string[1:-1]) if "\\" in string else string[1:-1]
