"""Pickling objects that other threads go on using."""

import io
import pickle
from functools import cache, cached_property
from typing import Any

from datamod._base.collector import collector_paused


def state_without_caches(value: object) -> dict[str, Any]:
    """For `__getstate__`: the attributes at one instant, less the cached properties, which may be in the making."""
    caches = _caches(type(value))  # type: ignore[arg-type]
    return {name: part for name, part in vars(value).copy().items() if name not in caches}


@cache
def _caches(kind: type) -> frozenset[str]:
    members = (member for base in kind.__mro__ for member in vars(base).items())
    return frozenset(name for name, member in members if isinstance(member, cached_property))


class _Pickler(pickle.Pickler):
    def reducer_override(self, value: Any) -> Any:
        if not _caches(type(value)):  # type: ignore[arg-type]
            return NotImplemented
        reduced = value.__reduce_ex__(pickle.HIGHEST_PROTOCOL)
        if len(reduced) > 2 and reduced[2] is vars(value):
            return (*reduced[:2], state_without_caches(value), *reduced[3:])
        return reduced


def packed(value: object) -> bytes:
    """The value pickled, with no cached property of any object in it."""
    stream = io.BytesIO()
    with collector_paused():
        _Pickler(stream, pickle.HIGHEST_PROTOCOL).dump(value)
    return stream.getvalue()
