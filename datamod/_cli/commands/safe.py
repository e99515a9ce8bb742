from argparse import ArgumentParser, Namespace

from datamod._analyses.safety import tested
from datamod._base.errors import counted
from datamod._base.progress import stage
from datamod._cli import options
from datamod._notions.loading import locality_for

EXAMPLE = """
datamod safe my-ontology.owl -T imported-terms.txt
"""


def configure(parser: ArgumentParser) -> None:
    options.add_ontology(parser)
    options.add_terms(parser)
    parser.add_argument(
        "-m",
        "--method",
        default="semantic-bot",
        metavar="NOTION",
        help="the locality to test: semantic-bot (default), semantic-top, bot, top, or an .lp file like those",
    )
    options.add_output(parser)
    options.check_first(parser, lambda args: locality_for(args.method))


def run(args: Namespace) -> int:
    ontology = options.load_ontology(args)
    with stage("testing locality"):
        safety = tested(ontology, options.given_terms(args), args.method, args.force)
    caveats = [f"Caveat: {note}" for note in safety.notes]
    if safety:
        verdict = "Safe only with the caveat below" if caveats else "Safe"
        lines = [f"{verdict}: every axiom is local, so the ontology says nothing new about these terms.", *caveats]
        options.emit(args, (f"{line}\n" for line in lines))
        return 0
    undecided = set(safety.undecided)
    lines = [f"Not local: {counted(len(safety.nonlocal_axioms), 'axiom')} may change the meaning of these terms."]
    lines += [
        f"  {ontology.describe(a)}{' (the search was incomplete)' * (a in undecided)}" for a in safety.nonlocal_axioms
    ]
    options.emit(args, (f"{line}\n" for line in [*lines, *caveats]))
    return 1
