import os
from argparse import ArgumentParser, Namespace
from collections.abc import Callable
from contextlib import ExitStack, closing
from functools import partial
from time import perf_counter
from typing import Any

from datamod._base.errors import DatamodError
from datamod._cli import options
from datamod._cli.terminal import say
from datamod._experiments.cases import Given, given
from datamod._experiments.comparison import Comparison
from datamod._experiments.experiment import Experiment
from datamod._experiments.runner import Row
from datamod._reports.comparison import FORMATS
from datamod._reports.findings import preparation
from datamod._reports.formats import rendered
from datamod._reports.journal import Journal, LiveFile

_Measure = Callable[[Callable[[Row], object] | None], Comparison]

EXAMPLE = """
datamod compare go.owl -m star,fact,mine.lp -t GO:0005739
datamod compare go.owl -m bot,star,implication --sample genuine,random -n 400 --jobs 2 -o go.html
"""


def configure(parser: ArgumentParser) -> None:
    options.add_ontology(parser)
    options.add_terms(parser)
    group = parser.add_argument_group("many signatures, instead of terms")
    group.add_argument("--signatures", metavar="FILE", help="one signature a line, with white space between its terms")
    many: dict[str, Any] = {"action": "extend", "default": [], "type": _split}
    group.add_argument("--sample", **many, metavar="KIND,...", help="genuine, random or classes; several side by side")
    group.add_argument("-n", type=int, help="signatures of each kind (default: 400, or all classes)")
    group.add_argument("--seed", type=int, default=0, help="the seed of the sample (default: 0)")
    group.add_argument(
        "--probability",
        type=float,
        metavar="P",
        help="a term's chance to be in a random signature (default: 0.001 or more)",
    )
    group = parser.add_argument_group("notions")
    group.add_argument("-m", "--method", **many, metavar="NOTION,...", help="names or .lp files (default: star)")
    group.add_argument("--within", metavar="NOTION", help="the module to work inside, or none (default: each notion's)")
    options.add_engine(group)
    for flag in ("--sub", "--super"):
        group.add_argument(flag, action="append", default=[], metavar="TERM", help="a term with a side, for reach-both")
    group = parser.add_argument_group("running")
    group.add_argument(
        "--time-limit", type=options.seconds, metavar="SECONDS", help="mark an extraction that overruns, and go on"
    )
    group.add_argument("-j", "--jobs", type=int, default=1, metavar="N", help="processes to use (default: 1)")
    group.add_argument("--scheduler", metavar="ADDRESS", help="a Dask scheduler, such as tcp://127.0.0.1:8786")
    options.add_output(parser, FORMATS)
    options.check_first(parser, _plan)


def _split(text: str) -> list[str]:
    """A comma in the name of an existing file separates nothing."""
    return [text] if os.path.isfile(text) else [part.strip() for part in text.split(",") if part.strip()] or [text]


def _plan(args: Namespace) -> None:
    has_terms = bool(args.term or args.term_file or args.terms_from or args.sub or args.super)
    if has_terms + (args.signatures is not None) + bool(args.sample) != 1:
        raise DatamodError(
            "say what to compare on, in just one way: terms (-t, -T), --signatures FILE or --sample KIND."
        )
    if args.signatures == "-" and "-" in (args.ontology, *args.input):
        raise DatamodError("standard input can hold the ontology or the signatures, not both. Put one in a file.")
    signatures = [Given(0, "", options.given_terms(args))] if has_terms else None
    args.experiment = Experiment(
        args.method or "star",
        signatures if args.signatures is None else given(args.signatures),
        sample=[kind.lower() for kind in args.sample],
        n=args.n,
        seed=args.seed,
        probability=args.probability,
        within=args.within,
        engine=args.engine,
        engine_only=args.engine_only,
        time_limit=args.time_limit,
        jobs=args.jobs,
        executor=args.scheduler,
    )


def run(args: Namespace) -> int:
    start = perf_counter()
    ontology = options.load_ontology(args)
    if args.term:
        _plan(args)  # only now are the members of a --subset known
    loading = perf_counter() - start
    experiment: Experiment = args.experiment
    cases = experiment.cases(ontology, args.sub, args.super, force=args.force)
    measure = partial(experiment.run, ontology, cases)
    format = options.output_format(args, "table")
    if options.writes_file(args) and _is_plain_file(args.output):
        comparison = _into_file(args, format, measure)
    elif format == "csv":
        comparison = _into_stream(args, [(case.number, name) for case in cases for name in experiment.methods], measure)
    else:
        options.emit(args, rendered(comparison := measure(None), format, FORMATS))
    say(f"Loading took {loading:.2f} s. {preparation(comparison)}".rstrip())
    return 0


def _is_plain_file(path: str) -> bool:
    return not path.startswith(("/dev/std", "/dev/fd/")) and (os.path.isfile(path) or not os.path.exists(path))


def _into_file(args: Namespace, format: str, measure: _Measure) -> Comparison:
    """Rows go to the file itself if it is CSV, or else beside it. The finished report then takes their place."""
    is_csv = format == "csv" and not args.output.lower().endswith(".gz")
    with closing(LiveFile(args.output if is_csv else f"{args.output}.partial.csv")) as file:
        comparison = measure(Journal(file.write).add)
    options.emit(args, rendered(comparison, format, FORMATS))
    if not is_csv:
        file.discard()
    return comparison


def _into_stream(args: Namespace, order: list[tuple[int, str]], measure: _Measure) -> Comparison:
    with ExitStack() as stack:
        write: Callable[[str], object] = partial(options.emit, args)
        if options.writes_file(args):  # a pipe must stay open between rows, or its reader takes the first for the last
            write = stack.enter_context(closing(LiveFile(args.output))).write
        return measure(stack.enter_context(closing(Journal(write, order))).add)
