"""Extract modules from OWL ontologies with Datalog.

The names in `__all__` are the whole public interface. Each is imported on first use, to keep the command line quick.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from datamod._analyses.decomposition import Atom as Atom, Decomposition as Decomposition, decompose as decompose
    from datamod._analyses.graphs import graph as graph
    from datamod._analyses.justifications import Justifications as Justifications, justify as justify
    from datamod._analyses.normal_forms import NormalForm as NormalForm, normalise as normalise
    from datamod._analyses.programs import program as program
    from datamod._analyses.refutation import Loss as Loss
    from datamod._analyses.safety import Safety as Safety, safe as safe
    from datamod._analyses.setting_check import (
        Counterexample as Counterexample,
        SettingCheck as SettingCheck,
        check_setting as check_setting,
    )
    from datamod._analyses.verification import Verdict as Verdict, verify as verify
    from datamod._base.errors import (
        DatamodError as DatamodError,
        DatamodWarning as DatamodWarning,
        NotionError as NotionError,
        ReadError as ReadError,
        TermError as TermError,
        TimeLimitError as TimeLimitError,
        WriteError as WriteError,
    )
    from datamod._base.version import __version__ as __version__
    from datamod._experiments.comparison import Comparison as Comparison
    from datamod._experiments.experiment import compare as compare
    from datamod._experiments.sampling import sample as sample
    from datamod._explanations.explanation import Explanation as Explanation
    from datamod._hypergraph.hypergraph import Hyperedge as Hyperedge, Hypergraph as Hypergraph
    from datamod._library.catalogue import NotionInfo as NotionInfo, notions as notions
    from datamod._library.indexing import index as index
    from datamod._library.loading import load as load
    from datamod._library.merging import merge as merge
    from datamod._library.naming import read_prefixes as read_prefixes
    from datamod._library.ontology import Module as Module, Ontology as Ontology
    from datamod._owl.model import Node as Node
    from datamod._reports.export import export as export
    from datamod._terms.files import read_terms as read_terms
    from datamod._terms.report import TermNote as TermNote, term_report as term_report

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
    "_base.errors": [
        "DatamodError",
        "DatamodWarning",
        "NotionError",
        "ReadError",
        "TermError",
        "TimeLimitError",
        "WriteError",
    ],
    "_base.version": ["__version__"],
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
__all__ = sorted(name for names in _HOMES.values() for name in names)


def __getattr__(name: str) -> Any:
    for home, names in _HOMES.items():
        if name in names:
            return globals().setdefault(name, getattr(import_module(f"datamod.{home}"), name))
    raise AttributeError(f"module 'datamod' has no attribute {name!r}")


def __dir__() -> list[str]:
    return __all__
