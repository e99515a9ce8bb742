"""Proofs as pictures: the axioms and the facts are boxes, and each step is a hyperedge."""

from collections.abc import Hashable, Iterable, Iterator
from itertools import islice

from datamod._base.errors import counted
from datamod._explanations.explanation import UNDERIVED, Account, Explanation
from datamod._explanations.steps import Step
from datamod._reports.formats import rendered
from datamod._reports.page import page, paragraph
from datamod._reports.picture import MODULE_FILL, SEED_FILL, Box, Link, View, Vocabulary, picture

ASKED_FILL = "#7db8f0"
GOAL_FILL = "#c4e8c2"

MOST_PROOFS = 1000

_ROOM = 24
_VOCABULARY = Vocabulary("statement", "step", "Follows from", "Leads to")


class _Drawing:
    """Boxes and links for steps. An axiom has one box, which is also that of a step that merely repeats it."""

    def __init__(self, asked: str = "") -> None:
        self.boxes: list[Box] = []
        self.links: dict[tuple[frozenset[int], int], Link] = {}
        self.ends: list[int] = []
        """How many boxes there were at the end of each proof."""
        self._asked = asked
        self._numbers: dict[Hashable, int] = {}
        self._endings: dict[str, None] = {}

    def _box(self, key: Hashable, box: Box) -> int:
        if key not in self._numbers:
            self._numbers[key] = len(self.boxes)
            self.boxes.append(box)
        return self._numbers[key]

    def axiom(self, text: str, proof: str) -> int:
        fill = ASKED_FILL if text == self._asked else MODULE_FILL
        return self._box((proof, text), Box(text, fill, "an axiom", []))

    def add(self, steps: list[Step], proof: str = "", *, merged: bool = False) -> None:
        """With `merged`, the steps that give the same fact have one box."""
        made: list[int] = []
        for number, step in enumerate(steps, 1):
            tail = [made[cited - 1] for cited in step.premises] + [self.axiom(text, proof) for text in step.axioms]
            if step.states and (proof, step.states) in self._numbers and not merged:  # it led to its own entry
                head = self._box((proof, number), self.boxes[self.axiom(step.states, proof)]._replace(details=[]))
            elif step.states or step.is_stated:
                head = self.axiom(step.states or step.fact, proof)
            else:
                is_seed = step.from_seeds and not tail
                caption = "from the seeds" if is_seed else "a fact" if tail else step.unfounded
                box = Box(step.fact, SEED_FILL * is_seed, caption, [])
                head = self._box((proof, step.fact if merged else number), box)
            self._caption(head, step)
            if not merged:
                self.boxes[head].details.append(f"{f'by {proof}: ' * bool(proof)}{number}. {step}")
            made.append(head)
            self.ends += [len(self.boxes)] * bool(step.ending)
            if tail and head not in tail:
                self.links.setdefault((frozenset(tail), head), Link(list(dict.fromkeys(tail)), [head], True, []))

    def _caption(self, number: int, step: Step) -> None:
        box = self.boxes[number]
        if step.ending:
            self._endings[step.ending] = None
            is_other = box.fill not in ("", GOAL_FILL)
            box = box._replace(fill=box.fill or GOAL_FILL, caption=step.ending, captioned=is_other)
        elif step.states and step.fact.startswith(f"{step.states} "):
            box = box._replace(caption=step.fact.removeprefix(f"{step.states} "), captioned=True)
        self.boxes[number] = box

    def onwards(self, starts: list[int]) -> list[Link]:
        """The steps that rest on some boxes, the nearest first."""
        uses: dict[int, list[Link]] = {}
        for link in self.links.values():
            for box in link.tail:
                uses.setdefault(box, []).append(link)
        reached, queue = set(starts), list(starts)
        found: list[Link] = []
        for box in queue:
            found += uses.get(box, ())
            fresh = dict.fromkeys(link.head[0] for link in uses.get(box, ()) if link.head[0] not in reached)
            reached.update(fresh)
            queue += fresh
        return found

    def backwards(self, first: list[int]) -> list[int]:
        """All boxes: these, and then what they rest on."""
        premises: dict[int, list[int]] = {}
        for link in self.links.values():
            premises.setdefault(link.head[0], []).extend(link.tail)
        order = dict.fromkeys(first)
        for box in (queue := list(order)):
            fresh = dict.fromkeys(other for other in premises.get(box, ()) if other not in order)
            order |= fresh
            queue += fresh
        return list(order | dict.fromkeys(range(len(self.boxes))))

    def view(self, order: list[int], first: str, title: str, bold: list[Link], meaning: str) -> View:
        fills = {box.fill for box in self.boxes}
        meanings = {
            SEED_FILL: "from the seeds",
            ASKED_FILL: "the axiom explained",
            MODULE_FILL: "other axiom" if self._asked else "axiom",
            GOAL_FILL: ", ".join(self._endings),
        }
        marked = set(map(id, bold))
        heads: dict[tuple[tuple[int, ...], bool], list[int]] = {}
        for link in self.links.values():  # all that follows from the same premises leaves one dot
            key = (tuple(sorted(link.tail)), id(link) in marked or not bold)
            heads.setdefault(key, []).extend(link.head)
        groups = ((key, [head] if len(key[0]) > 1 else [[one] for one in head]) for key, head in heads.items())
        links = [Link(list(tail), head, is_bold, []) for (tail, is_bold), parts in groups for head in parts]
        legend = [(fill, meaning) for fill, meaning in meanings.items() if fill in fills]
        legend += [("marked", meaning)] * (0 < len(marked) < len(self.links))
        legend += [("dot", "needs all that leads into it")] * any(len(link.tail) > 1 for link in links)
        return View(order, self.boxes.__getitem__, links, legend, _VOCABULARY, first, title)


def outline_view(steps: list[Step]) -> View:
    """A proof through each axiom of a module. It opens on as many whole proofs as can be read at once."""
    drawing = _Drawing()
    drawing.add(steps, merged=True)
    boxes = drawing.boxes
    firsts = {link.head[0]: link for link in reversed(drawing.links.values())}
    bold = [link for head, link in firsts.items() if boxes[head].fill != SEED_FILL]
    view = drawing.view(list(range(len(boxes))), "the first proofs", "The module", bold, "a fact's first proof")
    axioms = sorted((at for at, box in enumerate(boxes) if box.fill == MODULE_FILL), key=lambda at: boxes[at].label)
    room = max((size for size in drawing.ends if size <= _ROOM), default=0)
    return view._replace(room=room if 3 * room > _ROOM else _ROOM, listed=(counted(len(axioms), "axiom"), axioms))


def _view(account: Account) -> View:
    drawing = _Drawing(account.axiom)
    for name, steps in account.proofs:
        drawing.add(steps, name)
    starts = [drawing.axiom(account.axiom, name) for name, _ in account.proofs or [("", [])]]
    path = drawing.onwards(starts)
    order = drawing.backwards([*starts, *(box for link in path for box in (*link.tail, *link.head))])
    view = drawing.view(order, "those nearest the axiom", account.axiom, path, "rests on the axiom")
    return view._replace(text="\n".join(account.lines()))


def _page(explanations: Iterable[Explanation], total: int) -> Iterator[str]:
    accounts = [explanation._account for explanation in islice(explanations, MOST_PROOFS)]
    if not accounts:
        return page("Why", "", [paragraph("The module is empty, so there is nothing to explain.")])
    first = accounts[0]
    sections = [picture(*map(_view, accounts))]
    if total > len(accounts):
        held = f"This page holds {len(accounts):,} of {total:,} explanations. Choose others with --axiom."
        sections.insert(0, paragraph(held, "note"))
    if total == 1 and not first.proofs:
        sections.insert(0, paragraph(f"{UNDERIVED.capitalize()}.", "note"))
    subject = f"{first.axiom} is" if total == 1 else f"{total:,} axioms are"
    subject = subject if len(subject) <= 120 else "an axiom is"
    return page(f"Why {subject} in the {first.notion} module", first.source, sections)


def render_proofs(explanations: Iterable[Explanation], total: int) -> Iterator[str]:
    """One page for several explanations, of which only those that it holds are asked for."""
    return rendered(explanations, "html", {"html": lambda some: _page(some, total)})


FORMATS = {"text": lambda explanation: [f"{explanation}\n"], "html": lambda explanation: _page([explanation], 1)}
