import warnings
from argparse import ArgumentParser, Namespace
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from datamod._base.errors import counted
from datamod._base.progress import stage
from datamod._cli import options
from datamod._cli.parser import Switch
from datamod._cli.robot import refuse_the_rest
from datamod._cli.terminal import say
from datamod._extraction.individuals import MODES, owed_to_assertions
from datamod._extraction.notes import Kind, Note
from datamod._formats import FORMATS
from datamod._library.module import Module
from datamod._library.module_document import check_output_iri

EXAMPLE = """
datamod extract go.owl -t GO:0005739 -m star -o mitochondrion.owl
datamod extract --input cl.obo --method BOT --term-file terms.txt --individuals exclude --output cl_import.owl
"""

_NOTICEABLE = 5
"""Fewer axioms than this surprise nobody, whatever share of the module they are."""


def configure(parser: ArgumentParser) -> None:
    options.add_ontology(parser)
    options.add_terms(parser)
    options.add_method(parser)
    options.add_output(parser, FORMATS)
    group = parser.add_argument_group("module")
    group.add_argument(
        "-n",
        "--individuals",
        type=str.lower,
        choices=MODES,
        default="include",
        help="which assertions to keep: all that the notion needs (default), those about instances of the module's "
        "classes, those about individuals in their definitions, or none",
    )
    group.add_argument("-O", "--output-iri", metavar="IRI", help="the module's IRI (default: the ontology's)")
    group.add_argument("-c", "--copy-ontology-annotations", action=Switch, help="copy the ontology's own annotations")
    group.add_argument("-a", "--annotate-with-source", action=Switch, help="give each entity an rdfs:isDefinedBy")
    group.add_argument("--time-limit", type=options.seconds, metavar="SECONDS", help="give up after extracting so long")
    refuse_the_rest(parser, extracting=True)
    options.check_first(parser, lambda args: check_output_iri(args.output_iri))
    options.check_first(parser, options.require_terms)


def run(args: Namespace) -> int:
    ontology = options.load_ontology(args)
    with _told_in_summary():
        module = options.extract_module(args, ontology, individuals=args.individuals, time_limit=args.time_limit)
    document = module._document(args.output_iri, args.copy_ontology_annotations, args.annotate_with_source)
    options.emit_ontology(args, document)
    for line in _summary(module, len(ontology)):
        say(line)
    return 0


@contextmanager
def _told_in_summary() -> Iterator[None]:
    """Show no warning for the notes that the summary gives."""
    show = warnings.showwarning

    def unless_told(message: Warning | str, *place: Any) -> None:
        note = message.args[0] if isinstance(message, Warning) and message.args else message
        if not (isinstance(note, Note) and note.kind in (Kind.CALCULUS, Kind.LEFT_OUT)):
            show(message, *place)

    warnings.showwarning = unless_told  # type: ignore[assignment]
    try:
        yield
    finally:
        warnings.showwarning = show


def _summary(module: Module, total: int) -> Iterator[str]:
    request = module._request
    guarantee = " and ".join(module._outcome.guarantees_among)
    if request.among is not None:
        guarantee += ", for the ontology without its assertions"
    yield (
        f"{module.notion} module for {counted(len(module.seeds), 'term')}: {len(module):,} of "
        f"{counted(total, 'logical axiom')}, with {counted(len(module.signature), 'name')}. Guarantee: {guarantee}."
    )
    yield from (note for note in module._outcome.notes if note.kind is Kind.CALCULUS)
    if not module and module.seeds and "classification" not in request.method.notion.keeps:
        yield "It has only the terms' annotations, as no axiom is needed. To keep their superclasses, use --method bot."
    if request.among is None and len(module) >= _NOTICEABLE:
        with stage("weighing the assertions"):
            owed, is_exact = owed_to_assertions(request, module._chosen)
        if owed >= max(_NOTICEABLE, len(module) / 3):
            yield (
                f"Assertions about individuals bring in {'' if is_exact else 'at least '}{owed:,} of these axioms. "
                "To leave them out, pass --individuals minimal, definitions or exclude."
            )
