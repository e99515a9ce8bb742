from argparse import ArgumentParser, Namespace

import datamod
from datamod._analyses.graphs import VIEWS
from datamod._base.errors import DatamodError
from datamod._cli import options
from datamod._reports.formats import rendered
from datamod._reports.hypergraph import FORMATS

EXAMPLE = """
datamod graph clinic.ofn -t myocarditis -m bot -o derivations.html
datamod graph clinic.ofn --view axioms --format dot
"""


def configure(parser: ArgumentParser) -> None:
    options.add_ontology(parser)
    options.add_terms(parser)
    options.add_method(parser)
    options.add_output(parser, FORMATS)
    parser.add_argument(
        "--view",
        type=str.lower,
        choices=VIEWS,
        default="ground",
        help="the notion's ground program (default), the normal form's symbols, or the dependencies between axioms",
    )


def run(args: Namespace) -> int:
    if args.engine.lower() != "clingo":
        raise DatamodError("graph shows what clingo grounds, so it has no other engine. Leave out --engine.")
    ontology = options.load_ontology(args)
    has_terms = args.term or args.term_file or args.terms_from
    terms = options.given_terms(args) if has_terms else None
    graph = datamod.graph(ontology, terms, args.method, view=args.view, **options.method_arguments(args))
    options.emit(args, rendered(graph, options.output_format(args, "dot"), FORMATS))
    return 0
