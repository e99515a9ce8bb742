"""Extract modules from OWL ontologies with Datalog.

The names in `__all__` are the whole public interface. Each is imported on first use, to keep the command line quick.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from datamod._base.errors import (
    DatamodError,
    DatamodWarning,
    NotionError,
    ReadError,
    TermError,
    TimeLimitError,
    WriteError,
)
from datamod._base.version import __version__

if TYPE_CHECKING:
    from datamod._analyses.decomposition import Atom, Decomposition, decompose
    from datamod._analyses.graphs import graph
    from datamod._analyses.justifications import Justifications, justify
    from datamod._analyses.normal_forms import NormalForm, normalise
    from datamod._analyses.programs import program
    from datamod._analyses.refutation import Loss
    from datamod._analyses.safety import Safety, safe
    from datamod._analyses.setting_check import Counterexample, SettingCheck, check_setting
    from datamod._analyses.verification import Verdict, verify
    from datamod._experiments.comparison import Comparison
    from datamod._experiments.experiment import compare
    from datamod._experiments.sampling import sample
    from datamod._explanations.explanation import Explanation
    from datamod._hypergraph.hypergraph import Hyperedge, Hypergraph
    from datamod._library.catalogue import NotionInfo, notions
    from datamod._library.indexing import index
    from datamod._library.loading import load
    from datamod._library.merging import merge
    from datamod._library.naming import read_prefixes
    from datamod._library.ontology import Module, Ontology
    from datamod._owl.model import Node
    from datamod._reports.export import export
    from datamod._terms.files import read_terms
    from datamod._terms.report import TermNote, term_report

_HOMES = {
    "_analyses.decomposition": ["Atom", "Decomposition", "decompose"],
    "_analyses.graphs": ["graph"],
    "_analyses.justifications": ["Justifications", "justify"],
    "_analyses.normal_forms": ["NormalForm", "normalise"],
    "_analyses.programs": ["program"],
    "_analyses.refutation": ["Loss"],
    "_analyses.safety": ["Safety", "safe"],
    "_analyses.setting_check": ["Counterexample", "SettingCheck", "check_setting"],
    "_analyses.verification": ["Verdict", "verify"],
    "_experiments.comparison": ["Comparison"],
    "_experiments.experiment": ["compare"],
    "_experiments.sampling": ["sample"],
    "_hypergraph.hypergraph": ["Hyperedge", "Hypergraph"],
    "_explanations.explanation": ["Explanation"],
    "_owl.model": ["Node"],
    "_library.ontology": ["Module", "Ontology"],
    "_library.indexing": ["index"],
    "_library.loading": ["load"],
    "_library.catalogue": ["NotionInfo", "notions"],
    "_library.merging": ["merge"],
    "_library.naming": ["read_prefixes"],
    "_terms.files": ["read_terms"],
    "_reports.export": ["export"],
    "_terms.report": ["TermNote", "term_report"],
}

__all__ = [
    "Atom",
    "Comparison",
    "Counterexample",
    "DatamodError",
    "DatamodWarning",
    "Decomposition",
    "Explanation",
    "Hyperedge",
    "Hypergraph",
    "Justifications",
    "Loss",
    "Module",
    "Node",
    "NormalForm",
    "NotionError",
    "NotionInfo",
    "Ontology",
    "ReadError",
    "Safety",
    "SettingCheck",
    "TermError",
    "TermNote",
    "TimeLimitError",
    "Verdict",
    "WriteError",
    "__version__",
    "check_setting",
    "compare",
    "decompose",
    "export",
    "graph",
    "index",
    "justify",
    "load",
    "merge",
    "normalise",
    "notions",
    "program",
    "read_prefixes",
    "read_terms",
    "safe",
    "sample",
    "term_report",
    "verify",
]


def __getattr__(name: str) -> Any:
    for home, names in _HOMES.items():
        if name in names:
            return globals().setdefault(name, getattr(import_module(f"datamod.{home}"), name))
    raise AttributeError(f"module 'datamod' has no attribute {name!r}")


def __dir__() -> list[str]:
    return __all__
