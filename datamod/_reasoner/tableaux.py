"""Asking HermiT's tableau for an instance of a class.

HermiT builds a model either as a tree, or by reusing one individual for all successors of a class. Each way takes
minutes on some ontologies that the other does at once, and both give the same answers. So they take turns.
"""

from collections.abc import Collection, Sequence
from typing import Any

from datamod._owl.model import NOTHING, Node
from datamod._reasoner.java import java_class, translation

_PACKAGE = "org.semanticweb.HermiT."
_TIMEOUT = "org.semanticweb.owlapi.reasoner.TimeOutException"
_FIRST_TURN = 500
"""In milliseconds. Each round of turns is four times as long as the last."""

_strategies = ["CREATION_ORDER", "INDIVIDUAL_REUSE"]
"""The last to succeed comes first, since the next question is likely to be much the same."""


class Tableaux:
    def __init__(self, axioms: Sequence[Node]) -> None:
        self._ontology = translation().ontology(axioms)
        self._turn = _FIRST_TURN
        self._reasoners: dict[str, Any] = {}
        self._instance = java_class(_PACKAGE + "model.Individual").createAnonymous("instance")
        # Without nominals the assertions bear only on consistency, so the later tests go without them.
        self._has_nominals = bool(self._reasoner().getDLOntology().hasNominals())
        self._is_consistent: bool | None = True if self._has_nominals else None

    def close(self) -> None:
        while self._reasoners:
            self._reasoners.popitem()[1].dispose()

    def instance(self, class_: Node, excluded: Node, asked: Collection[Node]) -> tuple[set[Node], set[Node]] | None:
        """Of one that is no instance of `excluded`: the classes that have it, and those that do so without a choice.

        None if there can be no such instance.
        """
        if self._is_consistent is None:
            self._is_consistent = self._model(None, None, with_assertions=True) is not None
        denied = None if excluded == NOTHING else self._fact(excluded)
        if not self._is_consistent or (node := self._model(self._fact(class_), denied, self._has_nominals)) is None:
            return None
        if not asked:
            return set(), set()
        table = self._reasoner().getTableau().getExtensionManager().getBinaryExtensionTable()
        facts = table.createRetrieval([False, True], table.View.TOTAL)
        facts.getBindingsBuffer()[1] = node.getCanonicalNode()
        facts.open()
        row, is_unmerged = facts.getTupleBuffer(), node.getCanonicalNodeDependencySet().isEmpty()
        found, certain = set(), set()
        while not facts.afterLast():
            is_name = isinstance(concept := row[0], java_class(_PACKAGE + "model.AtomicConcept"))
            if is_name and (name := translation().names.get(str(concept.getIRI()))) and name in asked:
                found.add(name)
                if is_unmerged and facts.getDependencySet().isEmpty():
                    certain.add(name)
            facts.next()
        return found, certain

    def _fact(self, class_: Node) -> Any:
        fact = java_class(_PACKAGE + "model.Atom").create(_concept(class_), self._instance)
        return java_class("java.util.Collections").singleton(fact)

    def _model(self, stated: Any, denied: Any, with_assertions: bool) -> Any:
        """The instance's node in a model, or None if there is no model."""
        task = java_class(_PACKAGE + "tableau.ReasoningTaskDescription").isABoxSatisfiable()
        while True:
            for _ in _strategies:
                nodes = java_class("java.util.HashMap")()
                nodes.put(self._instance, None)
                try:
                    tableau = self._reasoner().getTableau()
                    exists = tableau.isSatisfiable(with_assertions, False, stated, denied, None, None, nodes, task)
                    return nodes.get(self._instance) if exists else None
                except java_class(_TIMEOUT):
                    self._reasoners.pop(_strategies[0]).dispose()  # it was stopped in the middle of a step
                    _strategies.reverse()
            self._turn *= 4

    def _reasoner(self) -> Any:
        while (strategy := _strategies[0]) not in self._reasoners:
            settings = java_class(_PACKAGE + "Configuration")()
            settings.existentialStrategyType = settings.ExistentialStrategyType.valueOf(strategy)
            settings.individualTaskTimeout = self._turn
            try:
                self._reasoners[strategy] = java_class(_PACKAGE + "Reasoner")(settings, self._ontology)
            except java_class(_TIMEOUT):  # compiling the axioms counts as a turn too
                self._turn *= 4
        return self._reasoners[strategy]


def _concept(name: Node) -> Any:
    return java_class(_PACKAGE + "model.AtomicConcept").create(translation().name(name))
