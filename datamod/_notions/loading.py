"""From what the user typed (a name, a path or a program's text) to a notion."""

import os
from collections.abc import Callable, Iterator
from functools import cache, lru_cache
from pathlib import Path

from datamod._base.errors import NotionError, did_you_mean, warn
from datamod._base.resources import ENCODINGS
from datamod._compilers.structure import PREDICATES
from datamod._notions import encoding as encodings
from datamod._notions.alternation import Alternation
from datamod._notions.checking import SETTING_OUTPUTS, check, check_goals, check_recursion, check_setting
from datamod._notions.encoding import Encoding, metadata_of, read_text, shipped
from datamod._notions.goals import OUTSIDE, GoalNotion, goals_of
from datamod._notions.guarantees import CLAIMS, FOR_EL, implied
from datamod._notions.languages import Symbols
from datamod._notions.minimal import MinimalNotion
from datamod._notions.notion import Cost, Notion
from datamod._notions.semantic import ANSWERS, QUESTIONS, READINGS, SemanticNotion
from datamod._notions.settings import Setting
from datamod._notions.signature import BOUNDS, SEED_PREDICATES
from datamod._notions.whole import WholeNotion

NotionSpec = str | os.PathLike[str]
"""A built-in notion's name, the path of an `.lp` file, or the text of one."""

SUBSET = "subset"
"""ROBOT's one method that gives no module, and so is no notion."""

_SYMBOL_FACTS = {"hyperedge/3", "set/3", "source/2", "top/1", "bottom/1"}
_MAX_NESTING = 20


@cache
def catalogue() -> dict[str, dict[str, str]]:
    """The metadata of the built-in notions, by name."""
    return {path.stem: metadata_of(path.read_text(encoding="utf-8")) for path in sorted(ENCODINGS.glob("*.lp"))}


def notions_with(guarantee: str) -> Iterator[Notion]:
    """The built-in notions that have a guarantee and need no reasoner, each loaded when its turn comes.

    The strongest claims come first, as the less a notion must know of the guarantee, the cheaper it tends to be. Then
    alternations, whose modules are smaller than their members'.
    """

    def claims(name: str) -> frozenset[str]:
        data = catalogue()[name]
        return implied(f"{data.get('guarantee', '')} {data.get('also-guarantees', '')}".replace(",", " ").split())

    def rank(name: str) -> tuple[bool, bool, bool]:
        data = catalogue()[name]
        return "model" not in claims(name), "reads" in data or "within" in data, "alternate" not in data

    for name in sorted(
        filter(lambda name: guarantee in claims(name) and "reasoner" not in catalogue()[name], catalogue()), key=rank
    ):
        if all(guarantee in notion.keeps for notion in _shipped(name).nested):
            yield _shipped(name)


def bounding(guarantee: str) -> Notion:
    """A cheap notion whose module has every axiom that can matter to a guarantee."""
    return next(notion for notion in notions_with(guarantee) if notion.cost is Cost.LINEAR and notion.is_self_contained)


def calculus_for(guarantee: str) -> GoalNotion | None:
    """The built-in notion with the most goals that a module with the guarantee must all keep."""
    candidates = (notion for notion in notions_with("el-implication") if isinstance(notion, GoalNotion))
    fitting = [notion for notion in candidates if notion.keeps & FOR_EL <= implied([guarantee])]
    return max(fitting, key=lambda notion: len(notion.keeps), default=None)


def minimal_with(guarantee: str) -> Notion:
    """The built-in minimal notion that keeps the least beside a guarantee."""
    fitting = (notion for notion in notions_with(guarantee) if isinstance(notion, MinimalNotion))
    return min(fitting, key=lambda notion: len(notion.keeps))


def is_text(spec: NotionSpec) -> bool:
    return isinstance(spec, str) and not spec.lower().endswith(".lp") and any(c in spec for c in "(\n")


def notion_for(spec: NotionSpec, folder: Path | None = None, depth: int = 0) -> Notion:
    """The notion. A file is read anew each time, so that an edit shows; a relative path is taken from `folder`."""
    if isinstance(spec, str) and spec in catalogue():
        return _shipped(spec)
    if not isinstance(spec, str | os.PathLike):
        raise NotionError(f"{spec!r} is no notion. Give a notion's name, the path of an .lp file, or a setting's text.")
    if depth > _MAX_NESTING:
        raise NotionError(f"{spec}: it is nested inside itself through its `%!` lines. Break the cycle.")
    if is_text(spec):
        return _users(str(spec), "<setting>", Path(), depth)
    if isinstance(spec, os.PathLike) or spec.lower().endswith(".lp"):
        path = Path(spec) if folder is None else folder / spec
        return _users(read_text(path), str(path), path.parent, depth)
    name = spec.strip().lower()
    names = {n: n for n in catalogue()} | {data["alias"]: n for n, data in catalogue().items() if "alias" in data}
    if name == SUBSET:
        raise NotionError(
            f"{spec} writes inferred axioms, so it gives no module. Only `datamod extract` and `Ontology.subset` have "
            "it. For a module that keeps as much, use el-relations."
        )
    if name not in names:
        raise NotionError(
            f"unknown notion {spec!r}.{did_you_mean(name, names)} `datamod notions` lists them; a file must end in .lp."
        )
    return _shipped(names[name])


def locality_for(spec: NotionSpec) -> WholeNotion:
    """A notion that rests on a test of single axioms."""
    notion = notion_for(spec)
    if not (isinstance(notion, WholeNotion) and notion.is_locality):
        raise NotionError(
            f"{notion.name} is no test of single axioms. Use bot, top, semantic-bot or semantic-top, or a whole notion "
            "with the model guarantee whose signature grows by shared/signature.lp."
        )
    return notion


def within_for(notion: Notion, spec: NotionSpec | None) -> Notion | None:
    """The notion to run inside: the user's choice, or else the notion's own."""
    if spec is None:
        return notion.within
    return None if isinstance(spec, str) and spec.strip().lower() == "none" else notion_for(spec)


@cache
def _shipped(name: str) -> Notion:
    return _build(shipped(f"{name}.lp"), name, ENCODINGS, 0)


def _users(text: str, file: str, folder: Path, depth: int) -> Notion:
    if "#include" not in text and not any(".lp" in value for value in metadata_of(text).values()):
        return _standing_alone(text, file)
    return _first_met(_build(encodings.load(text, file, folder), Path(file).stem, folder, depth), file)


@lru_cache(maxsize=200)
def _standing_alone(text: str, file: str) -> Notion:
    return _build(encodings.load(text, file, None), Path(file).stem, None, 0)


@lru_cache(maxsize=200)
def _first_met(notion: Notion, file: str) -> Notion:
    """The equal notion that was loaded first, whose rewritten programs are still cached."""
    return notion


def _build(encoding: Encoding, name: str, folder: Path | None, depth: int) -> Notion:
    def named(key: str, spec: str) -> Notion:
        try:
            return notion_for(spec, folder, depth + 1)
        except NotionError as error:
            raise NotionError(f"{encoding.places[key]}: {error}") if depth == 0 else error from None

    def within(default: str) -> Notion | None:
        spec = encoding.metadata.get("within", default)
        return None if spec.lower() == "none" else named("within", spec)

    for key in ("guarantee", "also-guarantees"):
        if unknown := [claim for claim in encoding.listed(key) if claim.lower() not in CLAIMS]:
            raise NotionError(
                f"{encoding.places[key]}: unknown guarantee {unknown[0].lower()!r}. Write one of {', '.join(CLAIMS)}."
            )
    if "alternate" in encoding.metadata:
        members = [named("alternate", spec) for spec in encoding.listed("alternate")]
        return _alternation(encoding, name, within("none"), members)
    if "minimise" in encoding.metadata:
        return _minimal(encoding, name, within, named("minimise", encoding.metadata["minimise"]))
    if "reasoner" in encoding.metadata:
        warn(f"{encoding.places['reasoner']}: this line has no effect. Put it in a file with a line `%! minimise`.")
    if "module/1" in encoding.program.defined:
        return _whole(encoding, name, within("none"))
    goals = goals_of(encoding.program)
    # A setting may have a helper of that name.
    if goals and not (goals <= encoding.program.used and encoding.program.defined & SETTING_OUTPUTS):
        check_recursion(encoding.program)  # before its views are unfolded
        notion = GoalNotion(encoding, name, within("none"))
        check_goals(notion.written, encoding, {*goals, OUTSIDE})
        return notion
    check_setting(encoding)
    return Setting(encoding, name, within("bot"))


def _alternation(encoding: Encoding, name: str, within: Notion | None, members: list[Notion]) -> Notion:
    wholes = [member for member in members if isinstance(member, WholeNotion)]
    if encoding.program.rules or len(wholes) < len(members) or len({member.reads for member in wholes}) != 1:
        raise NotionError(
            f"{encoding.places['alternate']}: an alternation has no rules of its own, and names whole notions that "
            "read the same facts, such as `bot top`. To nest a setting, use `%! within`."
        )
    return Alternation(encoding, name, within, wholes)


def _minimal(encoding: Encoding, name: str, within: Callable[[str], Notion | None], full: Notion) -> Notion:
    goals = goals_of(full.encoding.program)
    own = {goal.replace("goal", "implied") for goal in goals}
    if not (isinstance(full, GoalNotion) and encoding.program.defined <= own and encoding.program.used <= goals):
        raise NotionError(
            f"{encoding.places['minimise']}: a minimal form names a notion with rules for goal, such as "
            "el-classification. Its own rules may only derive `implied` from those goals."
        )
    outer = within("none") if "within" in encoding.metadata else full.within
    if "reasoner" not in encoding.metadata:
        return MinimalNotion(encoding, name, outer, full)
    from datamod._notions.exact import Aids, ExactNotion

    twins = (n for n, data in catalogue().items() if data.get("minimise") == full.name and "reasoner" not in data)
    aids = Aids(bounding("classification"), bounding("implication"), next(twins, full.name))
    return ExactNotion(encoding, name, outer, full, aids)


def _whole(encoding: Encoding, name: str, within: Notion | None) -> Notion:
    reads = encoding.metadata.get("reads", "axioms")
    if reads not in ("axioms", "symbols", *READINGS):
        raise NotionError(f"{encoding.places['reads']}: unknown facts {reads!r}. Write axioms or symbols.")
    notion = (SemanticNotion if reads in READINGS else WholeNotion)(encoding, name, within)
    given = _SYMBOL_FACTS if notion.reads is Symbols else PREDICATES | shipped("shared/axioms.lp").program.defined
    given = given | SEED_PREDICATES | (BOUNDS - encoding.program.defined)
    if reads in READINGS:
        check(notion.program, encoding, given | ANSWERS, {"module/1", *QUESTIONS})
    else:
        check(notion.program, encoding, given, {"module/1"})
    return notion
