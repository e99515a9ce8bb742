import io
import warnings
from argparse import ArgumentParser, Namespace
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

import datamod
from datamod._base.collector import collector_paused
from datamod._base.errors import counted
from datamod._base.progress import stage
from datamod._cli import options, saving
from datamod._cli.robot import refuse_the_rest
from datamod._cli.terminal import say
from datamod._extraction.importer import Joined
from datamod._extraction.individuals import MODES, owed_to_assertions
from datamod._extraction.notes import Kind, Note
from datamod._extraction.request import Method
from datamod._formats import FORMATS, render
from datamod._library.ontology import Module, Ontology
from datamod._notions.loading import SUBSET
from datamod._owl.document import Document

EXAMPLE = """
datamod extract go.owl -t GO:0005739 -m star -o mitochondrion.owl
datamod extract --input cl.obo --method BOT --term-file terms.txt --individuals exclude --output cl_import.owl
datamod extract -i go.owl -i ro.owl --for edit.owl -m min-classification -o imports/merged_import.owl
datamod extract uberon.owl -m MIREOT --upper-term UBERON:0000465 --lower-term UBERON:0002369 --intermediates minimal
"""

_NOTICEABLE = 5
"""Fewer axioms than this surprise nobody, whatever share of the module they are."""


def configure(parser: ArgumentParser) -> None:
    options.add_ontology(parser)
    options.add_terms(parser)
    options.add_method(parser, checked=False)
    options.add_importer(parser)
    options.add_output(parser, FORMATS)
    many: dict[str, Any] = {"action": "append", "default": []}
    group = parser.add_argument_group("MIREOT")
    group.add_argument("-l", "--lower-term", **many, dest="term", metavar="TERM", help="the same as --term")
    group.add_argument("-L", "--lower-terms", **many, dest="term_file", metavar="FILE", help="the same as --term-file")
    group.add_argument("-u", "--upper-term", **many, metavar="TERM", help="a term at which the way up ends")
    group.add_argument("-U", "--upper-terms", **many, metavar="FILE", help="a file of those")
    group.add_argument("-b", "--branch-from-term", **many, metavar="TERM", help="a term to take with all below it")
    group.add_argument("-B", "--branch-from-terms", **many, metavar="FILE", help="a file of those")
    group = parser.add_argument_group("module")
    group.add_argument(
        "-n",
        "--individuals",
        type=str.lower,
        choices=MODES,
        default="include",
        help="which assertions to keep: all that the notion needs (default), those about instances of the module's "
        "classes, those about individuals in their definitions, those about the terms, or none",
    )
    group.add_argument(
        "-N",
        "--intermediates",
        type=str.lower,
        choices=("all", "minimal", "none"),
        default="all",
        help="which classes between the terms to keep: all (default), those with several children, or none. The last "
        "two write inferred axioms, as --method subset does",
    )
    group.add_argument(
        "--exclude-term", **many, metavar="TERM", help="first drop the axioms with this term, or a pattern such as GO:*"
    )
    group.add_argument("--exclude-terms", **many, metavar="FILE", help="a file of those")
    group.add_argument("--time-limit", type=options.seconds, metavar="SECONDS", help="give up after extracting so long")
    saving.add_options(parser)
    refuse_the_rest(parser)
    options.check_first(parser, _check)


def _is_subset(args: Namespace) -> bool:
    return bool(args.method.strip().lower() == SUBSET)


def _check(args: Namespace) -> None:
    """Read the other files of terms, and see that the method can use them."""

    def gathered(terms: list[str], paths: list[str]) -> list[str]:
        return [*terms, *(term for path in paths for term in datamod.read_terms(path))]

    args.upper = gathered(args.upper_term, args.upper_terms)
    args.branch = gathered(args.branch_from_term, args.branch_from_terms)
    args.exclude = gathered(args.exclude_term, args.exclude_terms)
    if _is_subset(args):
        from datamod._extraction.inference import subset_method

        method = subset_method(args.within, args.engine)
        if args.importer:
            raise datamod.NotionError(
                "subset gives no module, so it cannot be made --for an importer. Use min-relations."
            )
        if args.sub or args.super:
            raise datamod.TermError("subset takes no --sub or --super. Give those terms with -t.")
    else:
        method = Method.of(args.method, args.within, args.engine)
    method.check_bounds(upper=bool(args.upper), branch=bool(args.branch))
    if not args.branch:
        options.require_terms(args)


def run(args: Namespace) -> int:
    ontology = options.load_ontology(args)
    shared = {"individuals": args.individuals, "time_limit": args.time_limit, "exclude": args.exclude}
    shared |= options.importer_arguments(args, args.output if options.writes_file(args) else None, args.output_iri)
    result: Module | Ontology
    if _is_subset(args):
        title, terms = SUBSET, options.given_terms(args)
        with collector_paused():
            engine = {"engine": args.engine, "engine_only": args.engine_only}
            result = ontology.subset(terms, within=args.within, force=args.force, **engine, **shared)
    else:
        with _told_in_summary():
            result = options.extract_module(args, ontology, upper=args.upper, branch=args.branch, **shared)
        title = f"{result.notion} with --intermediates {args.intermediates}"
        if args.intermediates != "all":
            result = result.collapse(args.intermediates)
    lacking = _write(args, result._document(saving.arguments(args)))
    for line in _summary(result, len(ontology), lacking) if isinstance(result, Module) else [_told(title, result)]:
        say(line)
    return 0


def _write(args: Namespace, document: Document) -> int:
    """Write the result, and count the logical axioms for which its format has no place."""
    if options.output_format(args, "functional") != "obographs":
        options.emit_ontology(args, document)
        return 0
    with stage(f"writing {args.output or 'the result'}"), collector_paused():
        text = "".join(render(document, "obographs"))
        with warnings.catch_warnings(action="ignore"):
            written = datamod.load(io.BytesIO(text.encode()), format="obographs", imports="exclude")
        options.emit(args, text)
    return len({axiom.bare for axiom in document.logical} - written.axioms)


def _told(title: str, result: Ontology) -> str:
    inferred = sum(axiom not in result._source.numbers for axiom in result)
    terms = len({seed.iri for seed in result._seeds})
    return (
        f"{title} for {counted(terms, 'term')}: {counted(len(result), 'logical axiom')}, {inferred:,} of "
        f"them inferred, with {counted(len(result.signature), 'name')}. This is an ontology and not a module, so it "
        "has no module's guarantee."
    )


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


def _summary(module: Module, total: int, lacking: int) -> Iterator[str]:
    request, promise = module._request, module._outcome.promise.for_file(lacking)
    whom = counted(len({seed.iri for seed in module.seeds}), "term")
    if isinstance(request.contents, Joined):
        whom = f"{request.contents.importer.name} and its {whom}"
    yield (
        f"{module.notion} module for {whom}: {len(module):,} of "
        f"{counted(total, 'logical axiom')}, with {counted(len(module.signature), 'name')}. Guarantee: {promise.words}."
    )
    yield from filter(None, [promise.meaning, *(note for note in promise.notes if note.kind is Kind.IMPORTER)])
    if (
        not module
        and module.seeds
        and not request.given
        and "classification" not in request.method.notion.keeps
        and not request.method.bounds
    ):
        yield "It has only the terms' annotations, as no axiom is needed. To keep their superclasses, use --method bot."
    if request.among is None and len(module) >= _NOTICEABLE:
        with stage("weighing the assertions"):
            owed, is_exact = owed_to_assertions(request, module._chosen)
        if owed >= max(_NOTICEABLE, len(module) / 3):
            yield (
                f"Assertions about individuals bring in {'' if is_exact else 'at least '}{owed:,} of these axioms. "
                "To leave them out, pass --individuals minimal, definitions or exclude."
            )
