from argparse import ArgumentParser, Namespace

from datamod._cli import options
from datamod._library.catalogue import all_notions, notions
from datamod._reasoner.interface import INSTALL

EXAMPLE = "datamod notions"


def configure(parser: ArgumentParser) -> None:
    """It has no options."""


def run(args: Namespace) -> int:
    listed = all_notions()
    rows = [("name", "alias", "guarantee", "within", "summary")]
    rows += [(one.name, one.alias or "-", ", ".join(one.guarantees), one.within or "-", one.summary) for one in listed]
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    lines = ["  ".join(map(str.ljust, row, widths)).rstrip() + "\n" for row in rows]
    where = f"\nEach is defined by NAME.lp in {listed[0].path.parent}. --method also takes an .lp file of your own.\n"
    if more := sorted(one.name for one in set(listed) - set(notions())):
        where += f"For {' and '.join(more)}, run: {INSTALL}\n"
    options.emit(args, [*lines, where])
    return 0
