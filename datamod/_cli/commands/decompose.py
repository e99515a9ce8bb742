from argparse import ArgumentParser, Namespace

import datamod
from datamod._analyses.decomposition import decomposable
from datamod._base.collector import collector_paused
from datamod._cli import options
from datamod._extraction.individuals import FOR_ALL_SIGNATURES
from datamod._reports.decomposition import FORMATS
from datamod._reports.formats import rendered

EXAMPLE = """
datamod decompose clinic.ofn -m bot
datamod decompose go.obo -m bot -o atoms.json
"""


def configure(parser: ArgumentParser) -> None:
    options.add_ontology(parser)
    parser.add_argument(
        "-m",
        "--method",
        default="star",
        metavar="NOTION",
        help="a self-contained one, such as bot, top or star (default: star)",
    )
    parser.add_argument(
        "-n",
        "--individuals",
        type=str.lower,
        choices=FOR_ALL_SIGNATURES,
        default="include",
        help="whether the assertions about individuals take part (default: include)",
    )
    options.add_output(parser, FORMATS)
    options.check_first(parser, lambda args: decomposable(args.method))


def run(args: Namespace) -> int:
    ontology = options.load_ontology(args)
    with collector_paused():
        decomposition = datamod.decompose(ontology, args.method, individuals=args.individuals)
        options.emit(args, rendered(decomposition, options.output_format(args, "text"), FORMATS))
    return 0
