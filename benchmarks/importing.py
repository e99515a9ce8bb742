"""Imports for the Cell Ontology's editors' file: how long they take, how large they are, and what they lose."""

import re
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

import datamod
from benchmarks.bench import DATAMOD, OBO, PEER, ROBOT, Bench, Row, at_most, fits, in_turns, measure

CL = f"{OBO}CL_"


class Pair(NamedTuple):
    name: str
    sources: list[Path]
    edit: Path
    """Without its imports, which are not in the corpus."""
    shared: Path
    """The terms that the two have in common."""

    @property
    def inputs(self) -> list[object]:
        return [word for source in self.sources for word in ("-i", source)]

    def robot(self, method: str, output: Path) -> list[object]:
        terms = "--lower-terms" if method == "MIREOT" else "--term-file"
        return [*ROBOT, "merge", *self.inputs, "extract", "-m", method, terms, self.shared, "-o", output]

    def ours(self, output: Path, *flags: object) -> list[object]:
        return [*DATAMOD, "extract", *self.inputs, "-m", "min-classification", *flags, "-o", output]


def _pairs(bench: Bench) -> Iterator[Pair]:
    edit, part = bench.folder / "cl-edit-alone.ofn", bench.folder / "cl-eye-without-cl.owl"
    text = bench.ontology("cl-edit.ofn").read_text(encoding="utf-8")
    edit.write_text(re.sub(r"(?m)^Import\(.*\n", "", text), encoding="utf-8")
    eye, used = datamod.load(bench.ontology("cl-eye.owl")), datamod.load(edit).signature
    eye.with_axioms(axiom for axiom in eye if not any(term.iri.startswith(CL) for term in axiom.signature)).save(part)
    for name, sources in {"cl-eye": [part], "GO and RO": [bench.ontology("go.obo"), bench.ontology("ro.owl")]}.items():
        theirs = {term for source in sources for term in datamod.load(source).signature}
        yield Pair(name, sources, edit, bench.terms("shared", sorted(term.iri for term in used & theirs)))


def importing(bench: Bench) -> Iterator[Row]:
    module, reasoned = bench.folder / "import.owl", bench.folder / "reasoned.owl"
    for pair in _pairs(bench):
        ours, extracting, reasoning = in_turns(
            pair.ours(module, "--for", pair.edit),
            pair.robot("BOT", module),
            [*ROBOT, "merge", "-i", pair.edit, "-i", module, "reason", "-r", "ELK", "-o", reasoned],
        )
        work = f"An import for cl-edit from {pair.name}"
        theirs = extracting.seconds + reasoning.seconds
        yield at_most(f"{work}, beside ROBOT's `extract` and `reason`", ours.seconds, theirs, "s", 1)
        yield fits(f"{work}, memory", ours.megabytes, 1000)


def sizes(bench: Bench) -> Iterator[list[str]]:
    """A header and rows. The OWL API counts the axioms, and ELK finds the subsumptions between CL classes."""
    module, union = bench.folder / "import.owl", bench.folder / "union.ofn"
    header, rows = ["Import"], dict[str, list[str]]()
    for pair in _pairs(bench):
        edit = datamod.load(pair.edit)
        own = bench.terms("own", sorted(term.iri for term in edit.signature if term.iri.startswith(CL)))

        def subsumptions(*paths: Path, edit: datamod.Ontology = edit, own: Path = own) -> set[str]:
            datamod.merge(edit, *map(datamod.load, paths)).save(union)
            return set(measure("bash", PEER, "elk", union, own, "implication").output.splitlines())

        wanted = subsumptions(*pair.sources)
        header += [f"Axioms from {pair.name}", "Subsumptions lost"]
        commands = {
            f"`robot extract -m {method}`": pair.robot(method, module) for method in ("BOT", "MIREOT", "subset")
        }
        commands["`datamod extract -m min-classification -T terms.txt`"] = pair.ours(module, "-T", pair.shared)
        commands["`datamod extract -m min-classification --for cl-edit.ofn`"] = pair.ours(module, "--for", pair.edit)
        for label, command in commands.items():
            measure(*command)
            count = int(measure("bash", PEER, "count", module).output.split()[-1])
            rows.setdefault(label, []).extend([f"{count:,}", f"{len(wanted - subsumptions(module)):,}"])
    yield header
    yield from ([label, *cells] for label, cells in rows.items())
