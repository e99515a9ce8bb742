"""A small table, for a terminal or a notebook."""

from collections.abc import Sequence
from html import escape
from typing import NamedTuple

_GAP = "  "


class FigureTable(NamedTuple):
    """The first column names the rows. The others hold figures, and are shared equally among the groups, if any."""

    header: Sequence[str]
    rows: Sequence[Sequence[str]]
    groups: Sequence[str] = ()

    @property
    def _span(self) -> int:
        return (len(self.header) - 1) // len(self.groups) if self.groups else len(self.header)

    def text(self) -> str:
        lines = [self.header, *self.rows]
        widths = [max(map(len, column)) for column in zip(*lines, strict=True)]
        parts = [range(start, min(start + self._span, len(widths))) for start in range(1, len(widths), self._span)]
        laid_out = [
            [line[0].ljust(widths[0]), *(_GAP.join(line[at].rjust(widths[at]) for at in part) for part in parts)]
            for line in lines
        ]
        if self.groups:
            titles = (
                f" {name} ".center(len(text), "-") for name, text in zip(self.groups, laid_out[0][1:], strict=True)
            )
            laid_out.insert(0, [" " * widths[0], *titles])
        return "\n".join((_GAP * 2 if self.groups else _GAP).join(line).rstrip() for line in laid_out)

    def html(self) -> str:
        groups = "".join(f'<th colspan="{self._span}" style="text-align:center">{escape(g)}</th>' for g in self.groups)
        head = f"<tr><td></td>{groups}</tr>" * bool(groups) + _row(self.header, "th")
        return f"<table><thead>{head}</thead><tbody>{''.join(_row(row, 'td') for row in self.rows)}</tbody></table>"


def _row(cells: Sequence[str], tag: str) -> str:
    rest = "".join(f"<{tag}>{escape(cell)}</{tag}>" for cell in cells[1:])
    return f'<tr><th style="text-align:left">{escape(cells[0])}</th>{rest}</tr>'
