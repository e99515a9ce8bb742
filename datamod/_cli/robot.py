"""The options of ROBOT's that datamod lacks. Each is refused by name, with what to do instead."""

import argparse
from collections.abc import Sequence
from typing import Any

_MIREOT = (
    "It belongs to MIREOT, which keeps no guarantee. Use --method bot for what is above the terms, or top for below"
)
_LACKING = {
    ("--upper-term", "-u", "--upper-terms", "-U", "--lower-term", "-l", "--lower-terms", "-L"): _MIREOT,
    ("--branch-from-term", "-b", "--branch-from-terms", "-B"): _MIREOT,
    ("--intermediates", "-N"): "Dropping classes loses entailments. For a smaller module, use --method implication",
    ("--sources", "-s"): "--annotate-with-source tells the source from each IRI",
}
_LACKING_EVERYWHERE = {
    ("--input-iri", "-I"): "Download the ontology, and name the file",
    ("--prefixes", "-P", "--add-prefixes"): "Give each prefix with --prefix 'NAME: IRI'",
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
        if self.option_strings[0] == "--intermediates" and str(values).lower() == "all":
            return  # ROBOT's default, and what datamod does
        names = self.option_strings
        position = names.index(option_string or names[0])
        name = names[position] if names[position].startswith("--") else f"{names[position]} ({names[position - 1]})"
        parser.error(f"ROBOT's option {name} is not in datamod. {self._advice}")


def refuse_the_rest(parser: argparse.ArgumentParser, *, extracting: bool) -> None:
    for flags, advice in (_LACKING_EVERYWHERE | (_LACKING if extracting else {})).items():
        parser.add_argument(*flags, action=_Refusal, advice=advice)
    # These change only ROBOT's log, so a Makefile can keep them.
    logging = ("-v", "-vv", "-vvv", "--verbose", "--very-verbose", "--very-very-verbose")
    parser.add_argument(*logging, action="store_true", help=argparse.SUPPRESS)
