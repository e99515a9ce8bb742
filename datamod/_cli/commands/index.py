import os
from argparse import ArgumentParser, Namespace

from datamod._base.collector import never_scanned
from datamod._base.errors import WriteError, counted
from datamod._cli import options
from datamod._cli.commands.compare import _split
from datamod._cli.terminal import say
from datamod._extraction.request import Method
from datamod._library.indexing import USUAL, index

EXAMPLE = """
datamod index go.owl -o go.dmx
datamod index go.owl -m star,mine.lp -o go.dmx
"""


def configure(parser: ArgumentParser) -> None:
    options.add_ontology(parser)
    options.add_prefix(parser)
    parser.add_argument(
        "-m",
        "--method",
        action="extend",
        default=[],
        type=_split,
        metavar="NOTION,...",
        help=f"the notions to make quick: names or .lp files (default: {','.join(USUAL)})",
    )
    options.add_output(parser)
    parser._option_string_actions["-o"].help = "the index to write, by custom NAME.dmx"
    options.check_first(parser, _check)


def _check(args: Namespace) -> None:
    if not options.writes_file(args):
        raise WriteError("an index is written to a file. Name one with -o, such as -o go.dmx.")
    for notion in args.method:
        Method.of(notion)


def run(args: Namespace) -> int:
    ontology, notions = options.load_ontology(args), args.method or USUAL
    with never_scanned():
        index(ontology, args.output, notions)
    say(
        f"Indexed {counted(len(ontology), 'logical axiom')} for {', '.join(notions)}: "
        f"{args.output} has {os.path.getsize(args.output) / 1e6:,.1f} MB."
    )
    return 0
