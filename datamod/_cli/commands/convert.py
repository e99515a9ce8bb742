from argparse import ArgumentParser, Namespace

from datamod._cli import options, saving
from datamod._cli.parser import Switch
from datamod._cli.robot import refuse_the_rest
from datamod._formats import FORMATS

EXAMPLE = "datamod convert go.obo -o go.owl"


def configure(parser: ArgumentParser) -> None:
    # The imports only tell the types of names, so the conversion can do without them.
    options.add_ontology(parser, imports="optional")
    options.add_prefix(parser)
    options.add_output(parser, FORMATS)
    parser.add_argument("-f", dest="format", metavar="FORMAT", help="the same as --format")
    parser.add_argument(
        "--check", action=Switch, help="refuse to write OBO if a term has two names, two definitions or the like"
    )
    saving.add_options(parser)
    refuse_the_rest(parser)


def run(args: Namespace) -> int:
    ontology = options.load_ontology(args)
    options.emit_ontology(args, ontology._document(saving.arguments(args)), check=args.check)
    return 0
