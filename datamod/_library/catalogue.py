"""The built-in notions, as users see them."""

from dataclasses import dataclass
from pathlib import Path

from datamod._base.resources import ENCODINGS
from datamod._notions.loading import catalogue


@dataclass(frozen=True)
class NotionInfo:
    """A built-in notion of module, as `notions` lists it."""

    name: str
    alias: str | None
    guarantees: tuple[str, ...]
    within: str | None
    """The notion inside whose module it runs by default."""
    summary: str
    path: Path
    """Its encoding, which is its definition."""


def notions() -> list[NotionInfo]:
    """The built-in notions of module, by name. Those that need the reasoner are listed only if it is installed."""
    from datamod._reasoner.interface import is_installed

    return [info for info in all_notions() if "reasoner" not in catalogue()[info.name] or is_installed()]


def all_notions() -> list[NotionInfo]:
    return [
        NotionInfo(
            name,
            data.get("alias"),
            tuple(data.get("guarantee", "none").replace(",", " ").split()),
            data.get("within"),
            data.get("summary", ""),
            ENCODINGS / f"{name}.lp",
        )
        for name, data in catalogue().items()
    ]
