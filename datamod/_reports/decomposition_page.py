"""The picture of an atomic decomposition: the atom graph, and how large the atoms are."""

from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import islice

from datamod._analyses.decomposition import Atom, Decomposition
from datamod._base.errors import counted
from datamod._reports.page import Section, bar_chart, figures_row, heading, listing, page, paragraph
from datamod._reports.picture import Box, Link, View, Vocabulary, picture

_LISTED = 50
_FILLS = [
    (1, "#ffffff", "1 axiom"),
    (2, "#dcebfa", "2 to 9"),
    (10, "#a9cdf2", "10 to 99"),
    (100, "#74aee8", "100 or more"),
]
_VOCABULARY = Vocabulary("atom", "link", "Needed by", "Depends on")


def decomposition_page(decomposition: Decomposition) -> Iterator[str]:
    atoms, tautologies, describe = decomposition.atoms, decomposition.tautologies, decomposition.ontology.describe

    def box(at: int) -> Box:
        size = len(atoms[at].axioms)
        lines = list(map(describe, atoms[at].axioms[:_LISTED]))
        lines += [f"and {size - _LISTED:,} more, which the text and JSON formats list"] * (size > _LISTED)
        fill = next(fill for least, fill, _ in reversed(_FILLS) if size >= least)
        return Box(lines[0], fill, f"atom {at}, {counted(size, 'axiom')}", lines, captioned=True)

    links = [Link([atom.id], [needed], False, []) for atom in atoms for needed in atom.depends_on]
    largest = max((len(atom.axioms) for atom in atoms), default=0)
    legend = [(fill, meaning) for least, fill, meaning in _FILLS if least <= largest] + [("line", "depends on")]
    counts = {
        "atoms": len(atoms),
        "axioms in atoms": sum(len(atom.axioms) for atom in atoms),
        "axioms in the largest atom": largest,
        "direct dependencies": len(links),
        "tautologies": len(tautologies),
    }
    drawing = picture(View(_by_weight(atoms), box, links, legend, _VOCABULARY, "those on which the most axioms rest"))
    sections = [figures_row(counts), drawing, *(_sizes(atoms) if atoms else ())]
    if tautologies:
        texts = map(describe, islice(tautologies, _LISTED))
        sections += [heading("Tautologies"), paragraph("They are in no module."), listing(texts, len(tautologies))]
    return page(
        "Atomic decomposition", f"{decomposition.notion}, from {decomposition.ontology._contents.name}", sections
    )


def _by_weight(atoms: Sequence[Atom]) -> list[int]:
    """An atom weighs its axioms and passes its weight on in equal shares. Counting dependants is quadratic."""
    weights = [float(len(atom.axioms)) for atom in atoms]
    for atom in reversed(atoms):
        for needed in atom.depends_on:
            weights[needed] += weights[atom.id] / len(atom.depends_on)
    return sorted(range(len(atoms)), key=lambda at: -weights[at])


def _sizes(atoms: Sequence[Atom]) -> list[Section]:
    bins = Counter((len(atom.axioms) - 1).bit_length() for atom in atoms)
    names = {power: f"{2 ** (power - 1) + 1:,} to {2**power:,}" if power > 1 else str(power + 1) for power in bins}
    bars = {f"{names[power]} axiom{'s' * bool(power)}": bins[power] for power in sorted(bins)}
    return [heading("Sizes of the atoms"), bar_chart(bars, "atoms")]
