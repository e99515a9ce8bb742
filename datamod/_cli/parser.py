"""From the words of a command line to a command and its arguments."""

import argparse
from collections.abc import Sequence
from importlib import import_module
from typing import Any, NoReturn

from datamod._base.errors import did_you_mean
from datamod._base.version import __version__

SUMMARIES = {
    "extract": "extract the module for some terms",
    "convert": "write an ontology in another format",
    "index": "store an ontology in a file that opens at once",
    "compare": "compare notions by the size of their modules and the time they take",
    "explain": "show why axioms are in a module",
    "program": "print the logic program that extracts a module",
    "graph": "draw an ontology or an extraction as a hypergraph",
    "normalise": "write an ontology in normal form",
    "justify": "find the minimal sets of axioms that entail a subsumption",
    "decompose": "compute the atomic decomposition",
    "safe": "check that an ontology leaves the meaning of some terms unchanged",
    "verify": "check that a module keeps a guarantee",
    "check-setting": "test a setting of your own against its guarantee",
    "notions": "list the built-in notions of module",
}
_TRUTHS = {"true": True, "yes": True, "false": False, "no": False}
_ROBOT_COMMANDS = (
    *("annotate", "collapse", "convert", "diff", "expand", "explain", "export", "export-prefixes", "extract", "filter"),
    *("materialize", "measure", "merge", "mirror", "query", "reason", "reduce", "relax", "remove", "rename", "repair"),
    *("report", "template", "unmerge", "validate-profile", "verify"),
)


class Switch(argparse.Action):
    """A flag that stands alone or, as in ROBOT, is followed by `true` or `false`."""

    def __init__(self, option_strings: Sequence[str], dest: str, help: str | None = None) -> None:
        super().__init__(option_strings, dest, default=False, metavar="[true|false]", help=help)

    def __call__(self, parser: Any, namespace: Any, values: Any, option_string: str | None = None) -> None:
        if values.lower() not in _TRUTHS:
            raise argparse.ArgumentError(self, f"expected true or false, not {values!r}")
        setattr(namespace, self.dest, _TRUTHS[values.lower()])


class Once(argparse.Action):
    """An option whose second value would silently replace the first."""

    def __call__(self, parser: Any, namespace: Any, values: Any, option_string: str | None = None) -> None:
        if getattr(namespace, self.dest) is not None:
            raise argparse.ArgumentError(self, "it can be given only once. Run the command once for each")
        setattr(namespace, self.dest, values)


class _Parser(argparse.ArgumentParser):
    def __init__(self, prog: str, description: str, epilog: str, usage: str | None = None) -> None:
        formatter = argparse.RawDescriptionHelpFormatter
        super().__init__(prog, usage, description, epilog, formatter_class=formatter, allow_abbrev=False)

    def error(self, message: str) -> NoReturn:
        self.exit(
            2, f"datamod: error: {message.rstrip('.')}{'' if message[-1] == '?' else '.'} See `{self.prog} --help`.\n"
        )

    def parse_words(self, words: list[str]) -> argparse.Namespace:
        flags = self._option_string_actions
        # A switch's value is spelled out, since an optional one would swallow the ontology's name after it.
        words = [
            f"{word}=true" if isinstance(flags.get(word), Switch) and following.lower() not in _TRUTHS else word
            for word, following in zip(words, [*words[1:], ""], strict=False)
        ]
        args, rest = self.parse_known_intermixed_args(words)
        # In ROBOT's chains the input has a flag, so the next command's name lands in the ontology's place.
        strays = [*rest[:1], getattr(args, "ontology", None) if getattr(args, "input", None) else None]
        if chained := next((word for word in strays if word in _ROBOT_COMMANDS), None):
            how = "by itself" if chained in SUMMARIES else "with ROBOT, since datamod lacks it,"
            self.error(f"commands cannot be chained, so {chained} must be run {how} on the file that -o names")
        for word in rest:
            if word.startswith("-"):
                flag = word.partition("=")[0]
                # Those that the help leaves out are there only to be refused or ignored.
                offered = [name for name, action in flags.items() if action.help != argparse.SUPPRESS]
                self.error(f"unknown option {flag}.{did_you_mean(flag, offered)}")
        if rest:
            self.error(f"unexpected argument {rest[0]!r}. Give each value its own flag, and quote one with spaces")
        return args


def parse(argv: list[str]) -> argparse.Namespace:
    """The arguments, with the command's function as `run`. As in ROBOT, options may come before the command."""
    candidates = argv if argv and argv[0].startswith("-") else argv[:1]
    name = next((word for word in candidates if word in SUMMARIES), None)
    if name is None:
        _without_command(argv)
    command = import_module(f"datamod._cli.commands.{name.replace('-', '_')}")
    example = "\n".join(f"  {line.strip()}" for line in command.EXAMPLE.strip().splitlines())
    summary = SUMMARIES[name]
    parser = _Parser(f"datamod {name}", f"{summary[0].upper()}{summary[1:]}.", f"example:\n{example}")
    command.configure(parser)
    parser.set_defaults(run=command.run)
    position = argv.index(name)
    return parser.parse_words(argv[:position] + argv[position + 1 :])


def _without_command(argv: list[str]) -> NoReturn:
    commands = "\n".join(f"  {name:<15}{summary}" for name, summary in SUMMARIES.items())
    parser = _Parser(
        "datamod",
        f"Extract modules from OWL ontologies with Datalog.\n\ncommands:\n{commands}",
        "example:\n  datamod extract go.owl -t GO:0005739 -o mitochondrion.owl\n\n"
        "`datamod COMMAND --help` describes a command.",
        "datamod COMMAND [options]",
    )
    parser.add_argument("-V", "--version", action="version", version=f"datamod {__version__}")
    if not argv:
        parser.exit(2, parser.format_help())
    if argv[0] == "help":
        parse([*argv[1:2], "--help"])
    words = argv if argv[0].startswith("-") else argv[:1]
    if lacking := next((word for word in words if word in _ROBOT_COMMANDS), None):
        parser.error(f"ROBOT's command {lacking} is not in datamod. Run it with ROBOT, and give datamod its output")
    if not argv[0].startswith("-"):
        parser.error(f"unknown command {argv[0]!r}.{did_you_mean(argv[0], SUMMARIES)}")
    parser.parse_known_args(argv)
    parser.error("name a command")
