"""Saving any result that has reports."""

from typing import Any

from datamod._analyses.decomposition import Decomposition
from datamod._base.collector import collector_paused
from datamod._base.errors import WriteError
from datamod._base.output import StrPath, write_text
from datamod._experiments.comparison import Comparison
from datamod._explanations.explanation import Explanation
from datamod._hypergraph.hypergraph import Hypergraph
from datamod._reports import comparison, decomposition, hypergraph, proof
from datamod._reports.formats import format_of, rendered

_FORMATS: dict[type, dict[str, Any]] = {
    Comparison: comparison.FORMATS,
    Decomposition: decomposition.FORMATS,
    Explanation: proof.FORMATS,
    Hypergraph: hypergraph.FORMATS,
}


def export(
    result: Comparison | Decomposition | Explanation | Hypergraph, path: StrPath, format: str | None = None
) -> None:
    """Write a result to a file, whole or not at all. The extension gives the format, unless `format` does.

    A comparison has table, csv, json and html. A hypergraph has dot, graphml, json and html, and a decomposition has
    those and text. An explanation has text and html.
    """
    for kind, formats in _FORMATS.items():
        if isinstance(result, kind):
            with collector_paused():
                return write_text(path, rendered(result, format or format_of(path, formats), formats))
    raise WriteError(
        f"cannot export a {type(result).__name__}. Give a Comparison, Decomposition, Explanation or Hypergraph; "
        "ontologies and modules have a method `save`."
    )
