"""What a comparison shows beyond its table, for the formats that people read."""

from datamod._base.errors import counted
from datamod._experiments.comparison import Comparison
from datamod._owl.model import Node


def preparation(comparison: Comparison) -> str:
    """A sentence on the one-off work, if there was any."""
    if (total := sum(comparison.preparation.values())) < 0.01:
        return ""
    shares = ", ".join(f"{name} {seconds:.2f} s" for name, seconds in comparison.preparation.items() if seconds >= 0.01)
    return f"One-off preparation, which is in no extraction's time, took {total:.2f} s{f' ({shares})' * bool(shares)}."


def excesses(comparison: Comparison) -> list[str]:
    """A sentence on how far each notion is from each minimal one."""
    lines = []
    for line in comparison.excess:
        sample = f" ({line.sample})" * (len(comparison._samples) > 1)
        if line.ratio is None:
            size = f"has {counted(line.axioms, 'axiom')} where {line.minimal} has none"
        else:
            size = f"is {line.ratio:,.2f} times the size of {line.minimal}"
        caveat = "" if line.keeps_as_much else ", but does not keep as much"
        lines.append(f"{line.notion} {size}{sample}{caveat}")
    return lines


def inclusions(comparison: Comparison) -> list[str]:
    """Chains such as `implication ⊆ fact = query ⊆ star`, which give each inclusion that always held, or imply it."""

    def holds(notion: str, other: str) -> bool:
        found = comparison.containment(notion, other)
        return found.inside == found.compared == len(comparison.signatures)

    classes: list[list[str]] = []
    for notion in comparison.notions:
        same = next((names for names in classes if holds(notion, names[0]) and holds(names[0], notion)), None)
        if same:
            same.append(notion)
        else:
            classes.append([notion])
    names = {members[0]: " = ".join(members) for members in classes}
    above = {one: [other for other in names if other != one and holds(one, other)] for one in names}
    covers = {one: [top for top in tops if not any(top in above[mid] for mid in tops)] for one, tops in above.items()}
    lines = [
        text
        for one, text in names.items()
        if text != one and not any(one in (low, *tops) for low, tops in covers.items() if tops)
    ]
    for lowest in sorted(names, key=lambda one: -len(above[one])):
        while covers[lowest]:
            chain = [lowest]
            while covers[chain[-1]]:
                chain.append(covers[chain[-1]].pop())
            lines.append(" ⊆ ".join(names[one] for one in chain))
    return lines


def differences(comparison: Comparison) -> list[tuple[list[str], list[Node]]]:
    """For one signature, the axioms that are in some modules but not in all, grouped by the notions that have them."""
    modules = zip(comparison.notions, comparison._results[0].modules, strict=True)
    finished = {notion: module for notion, module in modules if module is not None}
    groups: dict[tuple[str, ...], list[Node]] = {}
    for number in sorted(frozenset[int]().union(*finished.values())):
        holders = tuple(notion for notion, module in finished.items() if number in module)
        if len(holders) < len(finished):
            groups.setdefault(holders, []).append(comparison._contents.axioms[number])
    return [(list(holders), groups[holders]) for holders in sorted(groups, key=lambda names: (-len(names), names))]
