"""The options of ROBOT's that datamod lacks. Each is refused by name, with what to do instead."""

import argparse
from collections.abc import Sequence
from typing import Any

_LACKING = {
    ("--input-iri", "-I"): "Download the ontology, and name the file",
    ("--noprefixes",): "Leave it out: the prefixes are the ontology's own",
    ("--xml-entities", "-x"): "Leave it out: IRIs are written in full",
    ("--strict",): "Leave it out: whatever cannot be read gets a warning",
    ("--clean-obo",): "What OBO cannot express goes to the owl-axioms header",
}


class _Refusal(argparse.Action):
    def __init__(self, option_strings: Sequence[str], dest: str, advice: str) -> None:
        super().__init__(option_strings, dest, nargs="?", help=argparse.SUPPRESS)
        self._advice = advice

    def __call__(self, parser: Any, namespace: Any, values: Any, option_string: str | None = None) -> None:
        names = self.option_strings
        position = names.index(option_string or names[0])
        name = names[position] if names[position].startswith("--") else f"{names[position]} ({names[position - 1]})"
        parser.error(f"ROBOT's option {name} is not in datamod. {self._advice}")


def refuse_the_rest(parser: argparse.ArgumentParser) -> None:
    for flags, advice in _LACKING.items():
        parser.add_argument(*flags, action=_Refusal, advice=advice)
    # These change only ROBOT's log, so a Makefile can keep them.
    logging = ("-v", "-vv", "-vvv", "--verbose", "--very-verbose", "--very-very-verbose")
    parser.add_argument(*logging, action="store_true", help=argparse.SUPPRESS)
