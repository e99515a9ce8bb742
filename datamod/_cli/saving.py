"""The options that change an ontology's header and annotations as it is written."""

from argparse import ArgumentParser, Namespace
from typing import Any

import datamod
from datamod._cli import options
from datamod._cli.parser import Once, Switch
from datamod._library.saving import Saving, check_output_iri


def add_options(parser: ArgumentParser) -> None:
    group = parser.add_argument_group("annotations")
    many: dict[str, Any] = {"action": "append", "default": []}
    group.add_argument(
        "-O", "--output-iri", "--ontology-iri", metavar="IRI", help="the result's IRI (default: the ontology's)"
    )
    group.add_argument("-V", "--version-iri", metavar="IRI", help="its version IRI")
    group.add_argument("-c", "--copy-ontology-annotations", action=Switch, help="copy the ontology's own annotations")
    group.add_argument("--annotation", **many, nargs=2, metavar=("PROPERTY", "TEXT"), help="annotate the result")
    group.add_argument("--link-annotation", **many, nargs=2, metavar=("PROPERTY", "IRI"), help="the same, with an IRI")
    group.add_argument("--add-source", action=Switch, help="name the ontology's version in a dc:source")
    group.add_argument("-a", "--annotate-with-source", action=Switch, help="give each entity an rdfs:isDefinedBy")
    group.add_argument("-s", "--sources", action=Once, metavar="FILE", help="a CSV or TSV of terms and their sources")
    group.add_argument("--annotation-property", **many, metavar="TERM", help="keep only these annotation properties")
    group.add_argument("--annotation-properties", **many, metavar="FILE", help="a file of those")
    options.check_first(parser, _check)


def _check(args: Namespace) -> None:
    check_output_iri(args.output_iri)
    check_output_iri(args.version_iri)
    listed = [term for path in args.annotation_properties for term in datamod.read_terms(path)]
    args.annotation_property = [*args.annotation_property, *listed]


def arguments(args: Namespace) -> Saving:
    is_filtered = args.annotation_property or args.annotation_properties
    return Saving(
        args.output_iri,
        args.copy_ontology_annotations,
        args.annotate_with_source,
        version_iri=args.version_iri,
        annotations=tuple(args.annotation),
        link_annotations=tuple(args.link_annotation),
        add_source=args.add_source,
        annotation_properties=args.annotation_property if is_filtered else None,
        sources=args.sources,
    )
