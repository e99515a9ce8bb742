"""Large ontologies in OBO: one with the shape of the Gene Ontology, and a taxonomy."""

from pathlib import Path
from random import Random

_LEVELS = [3, 20, 130, 700, 2300, 5200, 8200, 9200, 7800, 5300, 3300, 1800, 700, 350]
"""Classes at each depth, 45,000 in all. Scaling widens the levels, so a class keeps its number of ancestors."""
_RELATIONS = ["part_of", "part_of", "regulates", "occurs_in", "has_part"]
_RANKS = ["species"] * 7 + ["genus", "family", "strain"]


def write_like_go(path: Path, scale: int) -> None:
    """About 2.4 logical axioms a class: one to three parents, and for some a relationship or a logical definition."""
    random = Random(0)
    first = 0
    above = range(0)
    with path.open("w", encoding="utf-8") as stream:
        stream.write("format-version: 1.2\nontology: x\n")
        for width in _LEVELS:
            level = range(first, first + width * scale)
            for number in level:

                def near(position: float = (number - first) / len(level), above: range = above) -> str:
                    place = round(position * len(above) + random.gauss(0, 4))
                    return f"X:{above[min(max(place, 0), len(above) - 1)]:07}"

                lines = ["", "[Term]", f"id: X:{number:07}", f"name: process {number}"]
                lines += [
                    f'def: "Any process that is numbered {number}." [X:curators]',
                    f'synonym: "p{number}" EXACT []',
                ]
                if above:
                    lines += sorted({f"is_a: {near()}" for _ in range(random.choice([1, 1, 2, 2, 3]))})
                    if random.random() < 0.4:
                        lines.append(f"relationship: {random.choice(_RELATIONS)} {near()}")
                    if random.random() < 0.27:
                        lines += [
                            f"intersection_of: {near()}",
                            f"intersection_of: {random.choice(_RELATIONS)} {near()}",
                        ]
                stream.write("\n".join(lines) + "\n")
            first, above = level.stop, level
        for relation in sorted(set(_RELATIONS)):
            stream.write(f"\n[Typedef]\nid: {relation}\nname: {relation}\nis_transitive: true\n")


def taxonomy(path: Path, classes: int) -> None:
    """A tree in the manner of NCBITaxon, with the ids `NCBITaxon:1` and up. 2.7 million classes take 386 MB."""
    random = Random(0)
    with path.open("w", encoding="utf-8", newline="\n") as stream:
        stream.write('format-version: 1.2\nsynonymtypedef: common_name "common name"\nontology: ncbitaxon\n')
        for number in range(1, classes + 1):
            lines = ["", "[Term]", f"id: NCBITaxon:{number}", f"name: Taxon {number}", "namespace: ncbi_taxonomy"]
            if random.random() < 0.1:
                lines.append(f'synonym: "beast {number}" EXACT common_name []')
            lines.append(f"xref: GC_ID:{random.choice([1, 1, 11])}")
            if number > 1:
                lines.append(f"is_a: NCBITaxon:{random.randint(1, number * 2 // 3)}")
            if random.random() < 0.63:
                lines.append(f"property_value: has_rank NCBITaxon:{random.choice(_RANKS)}")
            stream.write("\n".join(lines) + "\n")
        stream.write("\n[Typedef]\nid: has_rank\nname: has_rank\nis_metadata_tag: true\n")
