from argparse import ArgumentParser, Namespace

import datamod
from datamod._analyses.verification import FOR_IMPORTERS, USUAL, checked_guarantee, verdict_lines
from datamod._base.errors import DatamodError
from datamod._cli import options
from datamod._cli.terminal import say
from datamod._extraction.notes import QUIET, Note
from datamod._notions.guarantees import GUARANTEES

EXAMPLE = """
datamod verify go.owl robot-module.owl -T terms.txt --guarantee implication
datamod verify -i go.owl -i ro.owl imports/merged_import.owl --for edit.owl
datamod verify pizza.owl module.owl -T terms.txt --guarantee classification --reasoner hermit
"""


def configure(parser: ArgumentParser) -> None:
    options.add_ontology(parser)
    parser.add_argument("module", nargs="*", metavar="MODULE", help="the module's file, in any format")
    options.add_terms(parser)
    parser.add_argument(
        "--guarantee",
        default=USUAL,
        metavar="G",
        help=f"{', '.join(GUARANTEES)} (default: {USUAL}, and with --for {FOR_IMPORTERS})",
    )
    parser.add_argument(
        "--time-limit",
        type=options.seconds,
        default=60,
        metavar="SECONDS",
        help="for proving, and again for refuting (default: 60)",
    )
    options.add_reasoner(parser, "decide implication, classification and relations in all of OWL 2 DL")
    options.add_importer(parser)
    options.add_output(parser)
    options.check_first(parser, lambda args: checked_guarantee(args.guarantee))


def run(args: Namespace) -> int:
    paths = options.operands(args, args.module)
    if len(paths) != 1:
        raise DatamodError("verify takes two files, the ontology and then the module. Give each term its own -t.")
    module = datamod.load(paths[0], imports=args.imports, catalog=args.catalog, download=args.download)
    ontology = options.load_ontology(args)
    verdict = datamod.verify(
        ontology,
        args.opened.enter_context(module),
        options.given_terms(args),
        args.guarantee,
        time_limit=args.time_limit,
        force=args.force,
        reasoner=args.reasoner,
        **options.importer_arguments(args, paths[0], *module._contents.roots),
    )
    options.emit(args, (f"{line}\n" for line in verdict_lines(verdict, verdict._describe)))
    for note in verdict.notes:
        if isinstance(note, Note) and note.kind in QUIET:
            say(note)
    return int(verdict.status != "proved" if args.importer else verdict.status == "refuted")
