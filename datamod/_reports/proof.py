"""Proofs as pictures: the axioms and the facts are boxes, and each step is a hyperedge."""

from collections.abc import Hashable, Iterable, Iterator
from itertools import islice

from datamod._explanations.explanation import UNDERIVED, Account, Explanation
from datamod._explanations.steps import Step
from datamod._reports.formats import rendered
from datamod._reports.page import page, paragraph
from datamod._reports.picture import MODULE_FILL, SEED_FILL, Box, Link, View, Wording, picture

ASKED_FILL = "#7db8f0"
GOAL_FILL = "#c4e8c2"

MOST_PROOFS = 1000

_WORDING = Wording("statement", "step", "Follows from", "Leads to")


class _Drawing:
    """Boxes and links for steps. An axiom has one box, which is also that of a step that merely repeats it."""

    def __init__(self, asked: str = "") -> None:
        self.boxes: list[Box] = []
        self.links: dict[tuple[frozenset[int], int], Link] = {}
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
            is_repeat = not step.premises and step.axioms == (step.fact,)
            if step.states or is_repeat:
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
            if tail and head not in tail:
                self.links.setdefault((frozenset(tail), head), Link(list(dict.fromkeys(tail)), [head], True, []))

    def _caption(self, number: int, step: Step) -> None:
        box = self.boxes[number]
        if step.ending:
            self._endings[step.ending] = None
            box = box._replace(fill=box.fill or GOAL_FILL, caption=step.ending, captioned=bool(box.fill))
        elif step.states and step.fact.startswith(f"{step.states} "):
            box = box._replace(caption=step.fact.removeprefix(f"{step.states} "), captioned=True)
        self.boxes[number] = box

    def around(self, starts: list[int]) -> list[int]:
        """All boxes: the steps that lead on from some, and then what those rest on."""
        onwards: dict[int, list[Link]] = {}
        backwards: dict[int, list[int]] = {}
        for link in self.links.values():
            backwards.setdefault(link.head[0], []).extend(link.tail)
            for box in link.tail:
                onwards.setdefault(box, []).append(link)
        order, path = dict.fromkeys(starts), dict.fromkeys(starts)
        for box in (queue := list(starts)):
            for link in onwards.get(box, ()):
                order.update(dict.fromkeys([*link.tail, *link.head]))
                queue += [head for head in link.head if head not in path]
                path.update(dict.fromkeys(link.head))
        for box in (queue := list(order)):
            queue += [other for other in backwards.get(box, ()) if other not in order]
            order.update(dict.fromkeys(backwards.get(box, ())))
        return list(order | dict.fromkeys(range(len(self.boxes))))

    def view(self, order: list[int], first: str, title: str, text: str = "") -> View:
        fills = {box.fill for box in self.boxes}
        meanings = {
            SEED_FILL: "from the seeds",
            ASKED_FILL: "the axiom explained",
            MODULE_FILL: "other axiom" if self._asked else "axiom of the module",
            GOAL_FILL: ", ".join(self._endings),
        }
        legend = [(fill, meaning) for fill, meaning in meanings.items() if fill in fills]
        links = list(self.links.values())
        legend += [("dot", "needs all that leads into it")] * any(len(link.tail) > 1 for link in links)
        return View(order, self.boxes.__getitem__, links, legend, _WORDING, first, title, text)


def outline_view(steps: list[Step]) -> View:
    """A proof through each axiom of a module, the shortest first."""
    drawing = _Drawing()
    drawing.add(steps, merged=True)
    return drawing.view(list(range(len(drawing.boxes))), "the shortest proofs", "The module")


def _view(account: Account) -> View:
    drawing = _Drawing(account.axiom)
    for name, steps in account.proofs:
        drawing.add(steps, name)
    starts = [drawing.axiom(account.axiom, name) for name, _ in account.proofs or [("", [])]]
    return drawing.view(drawing.around(starts), "those nearest the axiom", account.axiom, "\n".join(account.lines()))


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
