"""The options that several commands share, each with the call into the library that it stands for."""

import os
import sys
from argparse import ArgumentParser, ArgumentTypeError, Namespace
from collections.abc import Callable, Iterable, Sequence
from contextlib import suppress
from typing import TYPE_CHECKING, Any

import datamod
from datamod._base.collector import collector_paused, never_scanned
from datamod._base.errors import DatamodError, WriteError, one_of
from datamod._base.output import check_writable, write_text
from datamod._base.progress import stage
from datamod._base.resources import ONTOLOGIES
from datamod._cli.parser import Once, Switch
from datamod._cli.terminal import progress_hidden

if TYPE_CHECKING:
    from datamod import Module, Ontology
    from datamod._owl.document import Document

_EXTENSIONS = {"txt": "text", "gv": "dot", "htm": "html"}
_TERM_FILES = ("term_file", "upper_terms", "branch_from_terms", "exclude_terms", "annotation_properties")


def check_first(parser: ArgumentParser, check: Callable[[Namespace], object]) -> None:
    """Have `load_ontology` make a check before it starts, so that a slip costs no long wait."""
    parser.set_defaults(checks=[*(parser.get_default("checks") or ()), check])


def add_ontology(parser: ArgumentParser, imports: str = "include") -> None:
    parser.add_argument("ontology", nargs="?", metavar="ONTOLOGY", help="a file in any format, or - for standard input")
    group = parser.add_argument_group("input")
    group.add_argument(
        "-i", "--input", action="append", default=[], metavar="FILE", help="the same as ONTOLOGY; several are merged"
    )
    group.add_argument("--input-format", metavar="FORMAT", help="its format (default: told from the content)")
    group.add_argument(
        "-M",
        "--imports",
        type=str.lower,
        choices=("include", "exclude", "optional"),
        default=imports,
        help=f"read its imports, skip them, or read those that are found (default: {imports})",
    )
    group.add_argument("--catalog", metavar="FILE", help="an XML catalog of imports (default: catalog-v001.xml)")
    group.add_argument("--download", action="store_true", help="fetch the imports that are not found locally")


def operands(args: Namespace, rest: list[str]) -> list[str]:
    """The arguments after ONTOLOGY. Where -i names the ontology, the first of them has been taken for it."""
    if not args.input or args.ontology is None:
        return rest
    first, args.ontology = args.ontology, None
    return [first, *rest]


def load_ontology(args: Namespace) -> "Ontology":
    paths = [*args.input, *([] if args.ontology is None else [args.ontology])]
    if not paths:
        raise DatamodError("no ontology is given. Name its file, or - for standard input.")
    if len(paths) > 1 and args.ontology is not None:
        raise DatamodError(
            f"one ontology is expected, but there are {' and '.join(map(repr, paths))}. "
            "Give each term its own -t, and quote one with spaces. To merge ontologies, give each its own -i."
        )
    paths = list(dict.fromkeys(paths))
    for path in paths:
        if not os.path.exists(path) and os.path.isfile(sample := ONTOLOGIES / os.path.basename(path)):
            raise datamod.ReadError(f"{path}: no such file. The sample of that name is {sample}")
    if [*paths, *(path for files in _TERM_FILES for path in getattr(args, files, ()))].count("-") > 1:
        raise DatamodError("standard input can hold the ontology or the terms, not both. Put one in a file.")
    with never_scanned():
        for check in getattr(args, "checks", ()):
            check(args)
        prefixes = [pair for path in getattr(args, "prefixes", ()) for pair in datamod.read_prefixes(path).items()]
        loaded = [_load(args, path, dict([*prefixes, *getattr(args, "prefix", ())])) for path in paths]
        ontology: Ontology = args.opened.enter_context(loaded[0] if len(loaded) == 1 else datamod.merge(*loaded))
        # Frozen, its millions of objects are never scanned. In a frozen cycle, they are not freed one by one at exit.
        cycle: list[object] = [ontology]
        cycle.append(cycle)
    args.loaded = ontology
    return ontology


def _load(args: Namespace, path: str, prefixes: dict[str, str]) -> "Ontology":
    with stage(f"loading {'the input' if path == '-' else path}", remedy="use a smaller file: this one does not fit"):
        return datamod.load(
            path,
            format=args.input_format,
            imports=args.imports,
            catalog=args.catalog,
            download=args.download,
            prefixes=prefixes,
        )


def add_importer(parser: ArgumentParser) -> None:
    group = parser.add_argument_group("importing")
    group.add_argument(
        "--for",
        dest="importer",
        action=Once,
        metavar="ONTOLOGY",
        help="your ontology, which imports the module: its terms are the seeds, and its axioms are taken as given",
    )
    group.add_argument(
        "--replacing",
        action="append",
        default=[],
        metavar="IMPORT",
        help="the path or IRI of its old import, if -o and -O do not name that",
    )
    group.add_argument(
        "--base-iri",
        action="append",
        default=[],
        metavar="IRI",
        help="draw only on the axioms about terms whose IRIs start so; may be repeated",
    )


def importer_arguments(args: Namespace, *replaced: str | None) -> dict[str, Any]:
    """Once the ontology is loaded. `replaced` are paths and IRIs of the import that is being made or checked."""
    if args.importer is None:
        if args.replacing:
            raise DatamodError("--replacing names an import of your ontology. Name that ontology with --for.")
        return {"base_iris": args.base_iri}
    from datamod._library.loading import load_importer

    with stage(f"loading {args.importer}"), collector_paused():
        replacing = [*args.replacing, *filter(None, replaced)]
        importer = load_importer(args.importer, args.loaded, replacing, args.imports, args.catalog, args.download)
    return {"importer": args.opened.enter_context(importer), "base_iris": args.base_iri}


class _Subset(str):
    """Among the terms, it stands for its members."""


def add_terms(parser: ArgumentParser) -> None:
    group = parser.add_argument_group("terms")
    many: dict[str, Any] = {"action": "append", "default": []}
    group.add_argument("-t", "--term", **many, help="an IRI, CURIE, local name or label; may be repeated")
    group.add_argument("-T", "--term-file", **many, metavar="FILE", help="terms, one a line or in a CSV or TSV column")
    group.add_argument("--terms-from", **many, metavar="ONTOLOGY", help="the terms that an ontology of yours uses")
    group.add_argument(
        "--subset", **many, dest="term", type=_Subset, metavar="NAME", help="the members of an OBO subset"
    )
    group.add_argument(
        "--term-report", action=Once, metavar="FILE", help="list all unknown, obsolete and loosely matched terms there"
    )
    add_prefix(group)
    short = [] if "-f" in parser._option_string_actions else ["-f"]
    group.add_argument(*short, "--force", action=Switch, help="go on even if no term is known")
    check_first(parser, given_terms)


def add_prefix(parser: Any) -> None:
    parser.add_argument(
        "-p",
        "--prefix",
        "--add-prefix",
        action="append",
        default=[],
        type=_prefix,
        metavar="'NAME: IRI'",
        help="a prefix beside the ontology's own",
    )
    parser.add_argument(
        "-P",
        "--prefixes",
        "--add-prefixes",
        action="append",
        default=[],
        metavar="FILE",
        help="the prefixes in the @context of a JSON-LD file",
    )


def _prefix(text: str) -> tuple[str, str]:
    name, _, namespace = (part.strip() for part in text.partition(":"))
    if ":" not in namespace:
        raise ArgumentTypeError(f"{text!r} is no prefix. Write it as 'ex: http://example.org/'")
    return name, namespace.removeprefix("<").removesuffix(">")


def given_terms(args: Namespace) -> list[Any]:
    """The terms of -t, -T, --terms-from and, once the ontology is loaded, --subset.

    Files are read once, since one may be standard input.
    """
    if "given_terms" not in args:
        listed = [term for path in args.term_file for term in datamod.read_terms(path)]
        # The user's ontology often imports the very module that is about to be made.
        users = [datamod.load(path, imports="exclude") for path in args.terms_from]
        args.given_terms = [*args.term, *listed, *users]
    if "loaded" not in args:
        return list(args.given_terms)
    groups = (sorted(args.loaded.in_subset(term)) if type(term) is _Subset else [term] for term in args.given_terms)
    return [term for group in groups for term in group]


def require_terms(args: Namespace) -> None:
    """For `check_first`: without any term, the extraction is sure to be refused."""
    if not (given_terms(args) or args.sub or args.super or args.force or getattr(args, "importer", None)):
        where = f" in {' or '.join(args.term_file)}" if args.term_file else ""
        raise datamod.TermError(
            f"no terms are given{where}. Name some with -t or -T, or pass --force to extract for none."
        )


def seconds(text: str) -> float:
    """The type of a time limit."""
    with suppress(ValueError):
        if float(text) > 0:
            return float(text)
    raise ArgumentTypeError(f"expected a number of seconds above 0, not {text!r}")


def add_method(parser: ArgumentParser, default: str | None = "star", *, checked: bool = True) -> None:
    group = parser.add_argument_group("notion")
    group.add_argument(
        "-m",
        "--method",
        default=default,
        metavar="NOTION",
        help="a name from `datamod notions`, or an .lp file" + (f" (default: {default})" if default else ""),
    )
    group.add_argument("--within", metavar="NOTION", help="the module to work inside, or none (default: the notion's)")
    add_engine(group)
    for flag, side in (("--sub", "left"), ("--super", "right")):
        help = f"for reach-both, a term on the {side} of the subsumptions to keep"
        group.add_argument(flag, action="append", default=[], metavar="TERM", help=help)
    if checked:
        check_first(parser, _check_method)


def add_engine(group: Any) -> None:
    group.add_argument("--engine", default="clingo", metavar="ENGINE", help="clingo (default) or pydatalog")
    group.add_argument(
        "--engine-only", action="store_true", help="have that engine evaluate every rule, with no quicker stand-in"
    )


def _check_method(args: Namespace) -> None:
    from datamod._extraction.request import Method

    if args.method is not None:
        Method.of(args.method, args.within, args.engine)


def method_arguments(args: Namespace) -> dict[str, Any]:
    return {"within": args.within, "sub": args.sub, "super": args.super, "force": args.force}


def extract_module(args: Namespace, ontology: "Ontology", **more: Any) -> "Module":
    with never_scanned(), stage("", remedy=_thriftier(args)):
        more |= {"engine": args.engine, "engine_only": args.engine_only}
        return ontology.extract(given_terms(args), args.method, **method_arguments(args), **more)


def _thriftier(args: Namespace) -> str:
    """What would let the extraction do with less memory, if anything."""
    from datamod._extraction.request import Method

    method = Method.of(args.method, args.within, args.engine)
    if method.engine != "clingo":
        return "use --engine clingo"
    outer = method.within or method.notion.within
    return f"use fewer terms or a cheaper notion, such as {outer.name}" if outer else ""


def add_reasoner(parser: ArgumentParser, purpose: str) -> None:
    from datamod._reasoner.interface import check_reasoner

    parser.add_argument("--reasoner", metavar="hermit", help=f"{purpose}; needs datamod[dl]")
    check_first(parser, lambda args: check_reasoner(args.reasoner))


def add_output(parser: ArgumentParser, formats: Iterable[str] = ()) -> None:
    """-o, and --format if there are formats. Given `_formats.FORMATS`, their aliases and extensions count too."""
    names = tuple(formats)
    group = parser.add_argument_group("output")
    group.add_argument(
        "-o", "--output", action=Once, metavar="FILE", help="the file to write (default: standard output)"
    )
    if names:
        group.add_argument("--format", help=f"{', '.join(names)} (default: by the extension of FILE)")
    parser.set_defaults(formats=names, format=None)
    check_first(parser, _check_output)


def _check_output(args: Namespace) -> None:
    if writes_file(args):
        check_writable(args.output)
        # Even an existing file is replaced by a new one in its folder. Only a device or a pipe is written in place.
        is_replaced = os.path.isfile(args.output) or not os.path.exists(args.output)
        if is_replaced and not os.access(os.path.dirname(os.path.realpath(args.output)), os.W_OK):
            raise WriteError(f"{args.output}: cannot write: its folder is read-only. Name a file in another folder.")
    output_format(args, "")


def writes_file(args: Namespace) -> bool:
    return args.output not in (None, "-")


def output_format(args: Namespace, default: str) -> str:
    """The format of --format, or else that of the extension of -o, or else the default."""
    formats: Sequence[str] = args.formats
    if "rdfxml" in formats:
        from datamod._formats import format_for

        is_named = writes_file(args) and not args.output.startswith("/dev/")
        return format_for(args.output or "", args.format) if args.format or is_named else default
    if args.format:
        return one_of(args.format, formats, "format", WriteError)
    extension = os.path.splitext((args.output or "").lower().removesuffix(".gz"))[1][1:]
    name = _EXTENSIONS.get(extension, extension)
    return name if name in formats else default


def emit(args: Namespace, chunks: Iterable[str], *, flush: bool = False) -> None:
    """Write the result: whole or not at all to -o, or else as UTF-8 to standard output, with `flush` piece by piece."""
    pieces = [chunks] if isinstance(chunks, str) else chunks
    if getattr(args, "output", None) is not None and writes_file(args):
        write_text(args.output, pieces)
        return
    if sys.stdout is None:
        raise WriteError("standard output is closed. Name a file with -o.")
    try:
        sys.stdout.flush()
        if flush or sys.stdout.isatty():
            for piece in pieces:
                with progress_hidden():
                    _print([piece])
        else:
            _print(pieces)
    except BrokenPipeError:
        raise
    except OSError as error:
        raise WriteError(f"standard output: cannot write: {error.strerror}. Name a file with -o.") from None


def _print(pieces: Iterable[str]) -> None:
    if hasattr(sys.stdout, "buffer"):  # the locale's encoding may lack ⊑, and the formats prescribe UTF-8
        sys.stdout.buffer.writelines(piece.encode(errors="backslashreplace") for piece in pieces)
    else:
        sys.stdout.writelines(pieces)
    sys.stdout.flush()


def emit_ontology(args: Namespace, document: "Document", *, check: bool = False) -> None:
    from datamod._formats import render

    with stage(f"writing {args.output or 'the result'}"), collector_paused():
        emit(args, render(document, output_format(args, "functional"), check=check))
