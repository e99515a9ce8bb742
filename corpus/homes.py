"""Where each part of the corpus is published, as homes.toml lists it."""

import tomllib
from pathlib import Path
from typing import NamedTuple

LISTING = Path(__file__).with_name("homes.toml")


class Home(NamedTuple):
    sha256: str = ""
    """Of the content, unzipped."""
    urls: tuple[str, ...] = ()
    """Tried in this order."""
    wheel: str = ""
    member: str = ""
    premises: str = ""
    """For a manifest of conformance tests: the file with the hashes and names of the premises to take from it."""


def homes(listing: Path = LISTING) -> dict[str, Home]:
    entries = tomllib.loads(listing.read_text(encoding="utf-8"))
    return {
        name: Home(**entry)._replace(
            urls=tuple(entry.get("urls", ())),
            premises=str(listing.parent / entry["premises"]) if "premises" in entry else "",
        )
        for name, entry in entries.items()
    }
