"""Names that are in OWL's own namespaces, or nearly, and that no standard defines."""

import difflib
import re
from collections.abc import Iterable

from datamod._owl.vocabulary import STANDARD_NAMES

_SHOWN = 5
_PREFIXES = {
    "2002/07/owl": "owl",
    "2000/01/rdf-schema": "rdfs",
    "1999/02/22-rdf-syntax-ns": "rdf",
    "2001/xmlschema": "xsd",
    "2003/11/swrl": "swrl",
}
_split = re.compile(rf"https?://(?:www\.)?w3\.org/({'|'.join(_PREFIXES)})(?!b#|x#)[#/]*(\w+)", re.IGNORECASE).fullmatch
_is_member = re.compile(r"http://www\.w3\.org/1999/02/22-rdf-syntax-ns#_[1-9][0-9]*").fullmatch


def misspellings(name: str, iris: Iterable[str]) -> str | None:
    """The warning that these IRIs of a document deserve, if any."""
    unknown = sorted({iri for iri in iris if "w3.org/" in iri} - STANDARD_NAMES.keys())
    suspects = [match for iri in unknown if not _is_member(iri) and (match := _split(iri))]
    if not suspects:
        return None
    lines = [_advice(match) for match in suspects[:_SHOWN]]
    if len(suspects) > _SHOWN:
        lines.append(f"And {len(suspects) - _SHOWN:,} more.")
    return (
        f"{name}: a name that only looks like a standard one has no special meaning, so axioms may be missing:\n  "
        + "\n  ".join(lines)
    )


def _advice(match: re.Match[str]) -> str:
    prefix, local = _PREFIXES[match[1].lower()], match[2]
    # Of two names that differ only in their prefix, the one with this prefix comes last, and stays.
    ranked = sorted(STANDARD_NAMES.items(), key=lambda item: item[1].startswith(prefix + ":"))
    by_local = {short.partition(":")[2].lower(): (iri, short) for iri, short in ranked}
    by_local["dataproperty"] = by_local["datatypeproperty"]  # the other syntaxes' word for it
    near = difflib.get_close_matches(local.lower(), by_local, n=1, cutoff=0.75)
    iri, short = by_local[near[0]] if near else ("", "")
    if short == f"{prefix}:{local}":
        return f"<{match[0]}> has the wrong namespace. Did you mean <{iri}>?"
    is_exact = any(known.startswith(match[0].removesuffix(local)) for known in STANDARD_NAMES) and "#" in match[0]
    written = f"{prefix}:{local}" if is_exact else f"<{match[0]}>"
    return f"{written} is not defined." + (f" Did you mean {short}?" if short else "")
