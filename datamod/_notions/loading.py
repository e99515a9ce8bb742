"""From what the user typed (a name, a path or a program's text) to a notion."""

import os
from functools import cache
from pathlib import Path

from datamod._base.errors import NotionError, did_you_mean
from datamod._base.resources import ENCODINGS
from datamod._compilers.structure import PREDICATES
from datamod._notions import encoding as encodings
from datamod._notions.checking import check, check_setting
from datamod._notions.encoding import Encoding, metadata_of, read_text, shipped
from datamod._notions.languages import Symbols
from datamod._notions.notion import GUARANTEES, Notion
from datamod._notions.semantic import READINGS, SemanticNotion
from datamod._notions.settings import Setting
from datamod._notions.signature import SEEDS
from datamod._notions.whole import Alternation, WholeNotion

NotionSpec = str | os.PathLike[str]
"""A built-in notion's name, the path of an `.lp` file, or the text of one."""

_ROBOT_ONLY = ("mireot", "subset")
_SYMBOL_FACTS = {"hyperedge/3", "set/3", "source/2", "top/1", "bottom/1"}
_CLAIMS = (*GUARANTEES, "subsumption", "unproven", "none")
_MAX_NESTING = 20
_MAX_RECENT = 200


@cache
def catalogue() -> dict[str, dict[str, str]]:
    """The metadata of the built-in notions, by name."""
    return {path.stem: metadata_of(path.read_text(encoding="utf-8")) for path in sorted(ENCODINGS.glob("*.lp"))}


def is_text(spec: NotionSpec) -> bool:
    return isinstance(spec, str) and not spec.lower().endswith(".lp") and any(c in spec for c in "(\n")


def notion_for(spec: NotionSpec, folder: Path | None = None, depth: int = 0) -> Notion:
    """The notion. A file is read anew each time, so that an edit shows; a relative path is taken from `folder`."""
    if isinstance(spec, str) and spec in catalogue():
        return _built_in(spec)
    if not isinstance(spec, str | os.PathLike):
        raise NotionError(f"{spec!r} is no notion. Give a notion's name, the path of an .lp file, or a setting's text.")
    if depth > _MAX_NESTING:
        raise NotionError(f"{spec}: it is nested inside itself through `%! within` or `%! alternate`. Break the cycle.")
    if is_text(spec):
        return _users(str(spec), "<setting>", Path(), depth)
    if isinstance(spec, os.PathLike) or spec.lower().endswith(".lp"):
        path = Path(spec) if folder is None else folder / spec
        return _users(read_text(path), str(path), path.parent, depth)
    name = spec.strip().lower()
    names = {n: n for n in catalogue()} | {data["alias"]: n for n, data in catalogue().items() if "alias" in data}
    if name in _ROBOT_ONLY:
        raise NotionError(
            f"ROBOT's method {spec} is not in datamod, since it keeps no guarantee. Use bot, top or star."
        )
    if name not in names:
        raise NotionError(
            f"unknown notion {spec!r}.{did_you_mean(name, names)} `datamod notions` lists them; a file must end in .lp."
        )
    return _built_in(names[name])


def locality_test(name: str) -> WholeNotion:
    """A locality notion that tests each axiom against the seeds alone."""
    notion = notion_for(name)
    if not (
        isinstance(notion, WholeNotion) and notion.built_in and notion.name.removeprefix("semantic-") in ("bot", "top")
    ):
        raise NotionError(f"{notion.name} is no test of single axioms. Use bot, top, semantic-bot or semantic-top.")
    return notion.without_growth


def within_for(notion: Notion, spec: NotionSpec | None) -> Notion | None:
    """The notion to run inside: the user's choice, or else the notion's own."""
    if spec is None:
        return notion.within
    return None if isinstance(spec, str) and spec.strip().lower() == "none" else notion_for(spec)


@cache
def _built_in(name: str) -> Notion:
    return _build(shipped(f"{name}.lp"), name, None, 0)


_recent: dict[tuple[str, ...], Notion] = {}
"""Users' notions by their files' names and texts. An unchanged file gives the same notion, and keeps its fast path."""


def _users(text: str, file: str, folder: Path, depth: int) -> Notion:
    stands_alone = "#include" not in text and not any(".lp" in value for value in metadata_of(text).values())
    if stands_alone and (known := _recent.get((file, text))):
        return known
    notion = _build(encodings.load(text, file, folder), Path(file).stem, folder, depth)
    if len(_recent) > _MAX_RECENT:
        _recent.clear()
    return _recent.setdefault((file, text) if stands_alone else (file, *notion.texts), notion)


def _build(encoding: Encoding, name: str, folder: Path | None, depth: int) -> Notion:
    """`folder` is None for a built-in notion."""
    built_in = folder is None

    def named(key: str, spec: str) -> Notion:
        try:
            return notion_for(spec, folder, depth + 1)
        except NotionError as error:
            raise NotionError(f"{encoding.places[key]}: {error}") if depth == 0 else error from None

    notion: Notion
    if "alternate" in encoding.metadata:
        members = [named("alternate", spec) for spec in encoding.metadata["alternate"].replace(",", " ").split()]
        notion = _alternation(encoding, name, members, built_in)
    elif "module/1" in encoding.program.defined:
        notion = _whole(encoding, name, built_in)
    else:
        if not built_in:
            check_setting(encoding.program, encoding.file)
        notion = Setting(encoding, name, built_in=built_in)
    within = encoding.metadata.get("within", "bot" if isinstance(notion, Setting) else "none")
    notion.within = None if within.lower() == "none" else named("within", within)
    for claim in notion.guarantees:
        if claim not in _CLAIMS:
            place = encoding.places["guarantee"]
            raise NotionError(f"{place}: unknown guarantee {claim!r}. Write one of {', '.join(_CLAIMS)}.")
    return notion


def _alternation(encoding: Encoding, name: str, members: list[Notion], built_in: bool) -> Notion:
    wholes = [member for member in members if isinstance(member, WholeNotion)]
    if encoding.program.rules or len(wholes) < len(members) or len({member.reads for member in wholes}) != 1:
        raise NotionError(
            f"{encoding.places['alternate']}: an alternation has no rules of its own, and names whole notions that "
            "read the same facts, such as `bot top`. To nest a setting, use `%! within`."
        )
    return Alternation(encoding, name, wholes, built_in=built_in)


def _whole(encoding: Encoding, name: str, built_in: bool) -> Notion:
    reads = encoding.metadata.get("reads", "axioms")
    if reads not in ("axioms", "symbols", *READINGS):
        raise NotionError(f"{encoding.places['reads']}: unknown facts {reads!r}. Write axioms or symbols.")
    notion = (SemanticNotion if reads in READINGS else WholeNotion)(encoding, name, built_in=built_in)
    if not built_in:
        given = _SYMBOL_FACTS if notion.reads is Symbols else PREDICATES | shipped("shared/axioms.lp").program.defined
        given = given | {f"{seed}/1" for seed in SEEDS}
        if reads in READINGS:
            given |= {"countermodel/2", "set/3", "empty/1"}
        own = [rule for rule in encoding.program.rules if not rule.place.startswith("shared/")]
        check(notion.program, own, given, {"module/1"})
    return notion
