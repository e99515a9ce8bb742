from argparse import ArgumentParser, Namespace

import datamod
from datamod._analyses.verification import checked_guarantee, verdict_lines
from datamod._base.errors import DatamodError
from datamod._cli import options
from datamod._notions.guarantees import GUARANTEES

EXAMPLE = """
datamod verify go.owl robot-module.owl -T terms.txt --guarantee implication
datamod verify pizza.owl module.owl -T terms.txt --guarantee classification --reasoner hermit
"""


def configure(parser: ArgumentParser) -> None:
    options.add_ontology(parser)
    parser.add_argument("module", nargs="*", metavar="MODULE", help="the module's file, in any format")
    options.add_terms(parser)
    parser.add_argument("--guarantee", default="model", metavar="G", help=f"{', '.join(GUARANTEES)} (default: model)")
    parser.add_argument(
        "--time-limit",
        type=options.seconds,
        default=60,
        metavar="SECONDS",
        help="for proving, and again for refuting (default: 60)",
    )
    options.add_reasoner(parser, "decide implication, classification and relations in all of OWL 2 DL")
    options.add_output(parser)
    options.check_first(parser, lambda args: checked_guarantee(args.guarantee))


def run(args: Namespace) -> int:
    paths = options.operands(args, args.module)
    if len(paths) != 1:
        raise DatamodError("verify takes two files, the ontology and then the module. Give each term its own -t.")
    module = datamod.load(paths[0], imports=args.imports, catalog=args.catalog, download=args.download)
    ontology = options.load_ontology(args)
    terms = options.given_terms(args)
    verdict = datamod.verify(
        ontology, module, terms, args.guarantee, time_limit=args.time_limit, force=args.force, reasoner=args.reasoner
    )
    options.emit(args, (f"{line}\n" for line in verdict_lines(verdict, ontology.describe)))
    return int(verdict.status == "refuted")
