import json
from argparse import ArgumentParser, Namespace
from collections.abc import Iterator

import datamod
from datamod._analyses.justifications import Justifications
from datamod._base.errors import DatamodError, counted, warn
from datamod._base.progress import stage
from datamod._cli import options
from datamod._library.ontology import Ontology

EXAMPLE = """
datamod justify clinic.ofn myocarditis 'heart disease'
datamod justify go.obo GO:0005739 GO:0043226 --limit 3 --format json
datamod justify pizza.owl Margherita VegetarianPizza --reasoner hermit
"""


def configure(parser: ArgumentParser) -> None:
    options.add_ontology(parser)
    parser.add_argument("classes", nargs="*", metavar="SUB SUPER", help="two classes; one alone asks why it is empty")
    options.add_prefix(parser)
    options.add_output(parser, ("text", "json"))
    parser.add_argument("--limit", type=int, metavar="N", help="stop after N justifications")
    options.add_reasoner(parser, "find the justifications in all of OWL 2 DL, and not only in EL")
    parser.add_argument("--time-limit", type=options.seconds, metavar="SECONDS", help="for the reasoner's work")


def run(args: Namespace) -> int:
    classes = options.operands(args, args.classes)
    if len(classes) not in (1, 2):
        raise DatamodError(
            "justify takes an ontology and two classes, SUB and SUPER. Put quotes around a label with spaces."
        )
    ontology = options.load_ontology(args)
    with stage("searching for justifications"):
        found = datamod.justify(
            ontology, *classes, limit=args.limit, reasoner=args.reasoner, time_limit=args.time_limit
        )
        options.emit(
            args, _json(found) if options.output_format(args, "text") == "json" else _text(ontology, found), flush=True
        )
        if not found.limited and found.outside:
            warn(
                f"the result may be incomplete: it may depend on {counted(len(found.outside), 'axiom')} outside EL, "
                f"such as {ontology.describe(min(found.outside))}. To cover those too, add --reasoner hermit."
            )
    return 0


def _json(found: Justifications) -> Iterator[str]:
    yield '{"justifications": ['
    for position, axioms in enumerate(found):
        yield f"{',' * bool(position)}\n  {json.dumps(sorted(map(str, axioms)), ensure_ascii=False)}"
    yield f'\n], "complete": {json.dumps(found.complete)}}}\n'


def _text(ontology: Ontology, found: Justifications) -> Iterator[str]:
    number = 0
    for number, axioms in enumerate(found, 1):
        lines = sorted(map(ontology.describe, axioms)) or ["(it needs no axiom)"]
        yield f"Justification {number}:\n" + "".join(f"  {line}\n" for line in lines)
    subsumption = ontology.describe(found.subsumption)
    if found.limited:
        yield f"{subsumption} has more justifications than the limit of {number}.\n"
    elif found.complete:
        yield (
            f"{subsumption} has {counted(number, 'justification')}.\n"
            if number
            else f"{subsumption} is not entailed.\n"
        )
    else:
        yield f"Found {counted(number, 'justification')} of {subsumption}. The result may be incomplete.\n"
