from argparse import ArgumentParser, Namespace

from datamod._base.progress import stage
from datamod._cli import options
from datamod._cli.terminal import say
from datamod._extraction.notes import Kind

EXAMPLE = """
datamod explain clinic.ofn -t myocarditis -t 'heart disease' -m implication --axiom 'layer of ⊑ part of'
datamod explain clinic.ofn -t myocarditis -m min-classification -o why.html
"""


def configure(parser: ArgumentParser) -> None:
    options.add_ontology(parser)
    options.add_terms(parser)
    options.add_method(parser)
    options.add_importer(parser)
    options.add_output(parser, ("text", "html"))
    parser.add_argument(
        "--axiom",
        metavar="TEXT",
        help="the axioms to explain, in functional syntax or DL notation, or by some of their names (default: all)",
    )
    options.check_first(parser, options.require_terms)


def run(args: Namespace) -> int:
    ontology = options.load_ontology(args)
    module = options.extract_module(args, ontology, **options.importer_arguments(args))
    for note in module._outcome.promise.notes:
        if note.kind is Kind.IMPORTER:
            say(note)
    explainer = module._explainer
    numbers = sorted(module._chosen) if args.axiom is None else explainer.find(args.axiom)
    if not numbers:
        say(f"The {module.notion} module is empty, so there is nothing to explain.")
    with stage("tracing the derivations"):
        if options.output_format(args, "text") == "html":
            from datamod._reports.proof import render_proofs

            options.emit(args, render_proofs(map(explainer.explain, numbers), len(numbers)))
        else:
            options.emit(args, ("\n" * (n != numbers[0]) + explainer.explain(n) + "\n" for n in numbers))
    return 0
