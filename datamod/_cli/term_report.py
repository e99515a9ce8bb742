"""The file of `--term-report`. It is a term file itself, with each note as a comment."""

import os
from argparse import Namespace
from collections.abc import Iterator
from contextlib import contextmanager

from datamod._base.errors import DatamodError, WriteError
from datamod._base.output import check_writable, write_text
from datamod._cli.terminal import say

_OTHER_FILES = (
    *("ontology", "input", "output", "term_file", "terms_from", "signatures", "upper_terms", "branch_from_terms"),
    *("exclude_terms", "annotation_properties", "sources", "prefixes"),
)


@contextmanager
def listing_terms(args: Namespace) -> Iterator[None]:
    """Write the report when the command ends, also if that is for want of a known term."""
    if (path := getattr(args, "term_report", None)) is None:
        yield
        return
    from datamod._terms.report import term_report

    if path != "-":
        _check(args, path)

    def write() -> None:
        lines = [" ".join(f"{note.term} # {note.kind}: {note.message}".split()) for note in notes]
        if path != "-":
            write_text(path, (line + "\n" for line in lines))
        elif lines:
            say("\n".join(lines))

    with term_report() as notes:
        try:
            yield
        except DatamodError:
            if notes:
                write()
            raise
    write()


def _check(args: Namespace, path: str) -> None:
    check_writable(path)
    for name in _OTHER_FILES:
        given = getattr(args, name, None) or []
        others = [given] if isinstance(given, str) else given
        if os.path.realpath(path) in map(os.path.realpath, others):
            raise WriteError(f"{path}: the term report would replace a file that the command uses. Name another.")
