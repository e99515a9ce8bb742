"""Pausing the garbage collector, which otherwise rescans millions of acyclic tuples while they are built."""

import gc
from collections.abc import Iterator
from contextlib import contextmanager


@contextmanager
def collector_paused() -> Iterator[None]:
    was_enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_enabled:
            gc.enable()


@contextmanager
def frozen() -> Iterator[None]:
    """Hide what exists from the collector, whose scans would show in the timings and unshare a fork's pages."""
    gc.freeze()
    try:
        yield
    finally:
        gc.unfreeze()
