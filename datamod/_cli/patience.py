"""Saying, on a terminal or not, that a command is taking long, and what would be quick."""

import threading
import time
from argparse import Namespace
from collections.abc import Iterator
from contextlib import contextmanager, suppress

from datamod._base.errors import DatamodError
from datamod._base.progress import stages
from datamod._base.threads import Background
from datamod._cli.terminal import say

SECONDS = 8.0
"""How long a command may make no progress before it says so."""


@contextmanager
def watched(args: Namespace) -> Iterator[None]:
    watcher = Background(_Watch(args).run)
    watcher.start()
    try:
        yield
    finally:
        watcher.stop()


class _Watch:
    def __init__(self, args: Namespace) -> None:
        self._args = args
        self._progress: object = None
        self._since = time.monotonic()
        self._has_spoken = False

    def run(self, finished: threading.Event) -> None:
        while not self._has_spoken and not finished.wait(SECONDS / 16):
            current = list(stages)
            progress = ("loaded" in self._args, sum(each.done for each in current))
            if progress != self._progress:
                self._progress, self._since = progress, time.monotonic()
            elif "loaded" in self._args and time.monotonic() - self._since >= SECONDS:
                self._has_spoken = True
                title = ": ".join(dict.fromkeys(each.title for each in current if each.title)) or "working"
                if advice := self._advice():
                    say(f"datamod: still {title} after {SECONDS:g} s. {advice}")

    def _advice(self) -> str | None:
        from datamod._extraction.request import Method
        from datamod._extraction.slowness import advice

        args = vars(self._args)
        if "method" not in args:
            limit = args.get("time_limit")
            return f"Each search has a limit of {limit:g} s, which --time-limit sets." if limit else None
        methods = []
        specs = [args["method"]] if isinstance(args["method"], str) else ",".join(args["method"] or ()).split(",")
        for spec in specs:
            with suppress(DatamodError):  # the command has accepted it, but it need not name a notion
                methods.append(Method.of(spec.strip(), args.get("within"), args.get("engine", "clingo")))
        slowest = max(methods, key=lambda method: max(notion.cost for notion in method.notions), default=None)
        return (
            advice(slowest, args["loaded"]._contents.axioms, is_import=bool(args.get("importer"))) if slowest else None
        )
