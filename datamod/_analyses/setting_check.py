"""Searching for a small ontology on which a notion breaks a guarantee."""

import os
from dataclasses import dataclass
from itertools import islice
from pathlib import Path

from datamod._analyses.refutation import Loss, find_loss
from datamod._analyses.trials import NAMESPACE, Trial, trials
from datamod._analyses.verification import checked_guarantee
from datamod._base.errors import DatamodError, NotionError, WriteError
from datamod._base.output import StrPath, write_text
from datamod._base.progress import stage
from datamod._extraction.contents import Contents
from datamod._extraction.request import Method, Request
from datamod._library.module import Module
from datamod._library.ontology import Ontology
from datamod._notions.loading import NotionSpec
from datamod._notions.notion import GUARANTEES
from datamod._notions.signature import Signature
from datamod._owl.document import Document, Metadata
from datamod._owl.model import entities, make
from datamod._owl.vocabulary import is_built_in

DEPTH = 2


@dataclass(frozen=True)
class Counterexample:
    """An ontology whose module, for the signature `module.seeds`, has a loss. No axiom or seed can be left out."""

    guarantee: str
    ontology: Ontology
    module: Module
    loss: Loss

    def save(self, folder: StrPath) -> None:
        """Write ontology.ofn, module.ofn, terms.txt and loss.ofn, which has the loss's data and consequence."""
        try:
            os.makedirs(folder, exist_ok=True)
        except OSError as error:
            raise WriteError(
                f"{folder}: cannot make the folder: {error.strerror}. Name one that you can write to."
            ) from None
        self.ontology.save(Path(folder, "ontology.ofn"))
        self.module.save(Path(folder, "module.ofn"))
        write_text(Path(folder, "terms.txt"), (f"{seed.iri}\n" for seed in sorted(self.module.seeds)))
        lines = ["# Data" if self.loss.consequence else f"# A model of the module with {self.loss.domain} elements"]
        lines += map(str, self.loss.data)
        lines += ["# Consequence", str(self.loss.consequence)] if self.loss.consequence else []
        write_text(Path(folder, "loss.ofn"), (f"{line}\n" for line in ["Ontology(", *lines, ")"]))


@dataclass(frozen=True)
class SettingCheck:
    """True if no counterexample was found, which is no proof that there is none."""

    notion: str
    guarantees: tuple[str, ...]
    tried: int
    """How many ontologies were searched."""
    counterexample: Counterexample | None

    def __bool__(self) -> bool:
        return self.counterexample is None


def check_setting(
    notion: NotionSpec,
    guarantee: str | None = None,
    *,
    seed: int = 0,
    tries: int = 200,
    within: NotionSpec | None = None,
) -> SettingCheck:
    """Try a notion on small ontologies, against a guarantee or else those of its `%! guarantee` line."""
    method = Method.of(notion, within)
    claimed = tuple(claim for claim in method.notion.guarantees if claim in GUARANTEES)
    guarantees = (checked_guarantee(guarantee),) if guarantee else claimed
    if not guarantees:
        raise NotionError(
            f"{method.notion.encoding.file} claims no guarantee that can be checked. Pass --guarantee, or add a line "
            f"`%! guarantee: G`, with one of {', '.join(GUARANTEES)}."
        )
    if tries < 1:
        raise DatamodError(f"{tries} tries would search nothing. Give a positive number.")
    with stage("trying small ontologies", tries) as progress:
        for trial in islice(trials(seed), tries):
            progress.done += 1
            if found := _attempt(method, trial, guarantees):
                return SettingCheck(method.notion.name, guarantees, progress.done, _shrunk(method, found))
    return SettingCheck(method.notion.name, guarantees, tries, None)


def _attempt(method: Method, trial: Trial, guarantees: tuple[str, ...]) -> Counterexample | None:
    axioms, seeds = trial
    declarations = [make("Declaration", name) for name in sorted(entities(axioms) | seeds) if not is_built_in(name[1])]
    contents = Contents(
        [Document(axioms, Metadata(declarations), prefixes={"": NAMESPACE}, name="a generated ontology")]
    )
    request = Request(contents, method, Signature.of(seeds))
    module = Module(request, *request.run())
    for guarantee in guarantees if len(module) < len(axioms) else ():
        if loss := find_loss(axioms, module.axioms, seeds, guarantee, DEPTH):
            return Counterexample(guarantee, Ontology(contents), module, loss)
    return None


def _shrunk(method: Method, found: Counterexample) -> Counterexample:
    while True:
        axioms, seeds = list(found.ontology), found.module.seeds
        smaller: list[Trial] = [([other for other in axioms if other != axiom], seeds) for axiom in axioms]
        smaller += [(axioms, seeds - {seed}) for seed in sorted(seeds) if len(seeds) > 1]
        attempts = (_attempt(method, trial, (found.guarantee,)) for trial in smaller)
        if (better := next(filter(None, attempts), None)) is None:
            return found
        found = better
