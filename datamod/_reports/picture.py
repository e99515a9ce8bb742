"""A graph to explore. The page draws a readable part at a time: an overview first, then whatever the reader picks."""

from collections.abc import Callable, Sequence
from html import escape
from typing import Any, NamedTuple

from datamod._base.errors import counted
from datamod._reports.page import Section, embedded, paragraph

SEED_FILL = "#ffd98a"
MODULE_FILL = "#bfdcf7"

MOST_BOXES = 60_000
MOST_LINKS = 200_000


class Box(NamedTuple):
    label: str
    fill: str
    caption: str
    details: list[str]
    captioned: bool = False
    """Whether the caption is drawn in the box, and not only told when it is picked."""


class Link(NamedTuple):
    tail: list[int]
    head: list[int]
    marked: bool
    sources: list[str]


class Vocabulary(NamedTuple):
    box: str
    link: str
    incoming: str
    outgoing: str


class View(NamedTuple):
    """One graph. A page that has several lets the reader choose."""

    order: Sequence[int]
    """All nodes, the most telling first."""
    box: Callable[[int], Box]
    links: Sequence[Link]
    legend: Sequence[tuple[str, str]]
    """The meanings of colours, and of `line`, `marked` and `dot`."""
    wording: Vocabulary
    first: str
    """Which nodes the most telling are."""
    title: str = ""
    text: str = ""
    """To be shown under the drawing."""
    room: int = 0
    """How many nodes to draw at first, if not the usual number."""
    listed: tuple[str, Sequence[int]] = ("", ())
    """A heading, and nodes to list beside the overview."""


def picture(*views: View) -> Section:
    if not views[0].order:
        return paragraph(f"There is no {views[0].wording.box} to draw.")
    data = [_data(view) for view in views]
    cuts = "".join(_cut(view, len(held["boxes"]), len(held["links"])) for view, held in zip(views, data, strict=True))
    options = "".join(f"<option>{escape(view.title[:200])}</option>" for view in views)
    return Section(
        f"""{cuts}<div id="picture">{embedded(data)}
<div class="controls">
<select id="views" aria-label="What to draw"{" hidden" * (len(views) == 1)}>{options}</select>
<input id="search" type="search" aria-label="Search">
<button id="overview">Overview</button><button id="more">Show more</button>
<button id="smaller" aria-label="Zoom out">&minus;</button><button id="larger" aria-label="Zoom in">+</button>
<span class="legend" id="legend"></span></div>
<p id="status" role="status"></p>
<div class="panes"><div id="frame"><div id="drawing"></div></div><aside id="details"></aside></div>
<pre id="text"></pre></div>""",
        ("layout.js", "drawing.js", "explorer.js"),
    )


def _data(view: View) -> dict[str, Any]:
    rank = {node: position for position, node in enumerate(view.order[:MOST_BOXES])}
    kept = [
        Link([rank[node] for node in link.tail], [rank[node] for node in link.head], link.marked, link.sources)
        for link in view.links
        if all(node in rank for node in (*link.tail, *link.head))
    ]
    kept.sort(key=lambda link: (not link.marked, max([*link.tail, *link.head], default=0)))
    return {
        "boxes": [view.box(node) for node in rank],
        "links": kept[:MOST_LINKS],
        "totals": [len(view.order), len(view.links)],
        "wording": {**view.wording._asdict(), "first": view.first},
        "legend": view.legend,
        "text": view.text,
        "room": view.room,
        "listed": [view.listed[0], [rank[node] for node in view.listed[1] if node in rank]],
    }


def _cut(view: View, boxes: int, links: int) -> str:
    if (boxes, links) == (len(view.order), len(view.links)):
        return ""
    held = f"{boxes:,} of {counted(len(view.order), view.wording.box)}"
    held += f" and {links:,} of {counted(len(view.links), view.wording.link)}"
    return paragraph(f"This page holds {held}. The other formats have them all.", "note").html
