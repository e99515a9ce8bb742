"""The command line: a thin skin on the library."""

import os
import sys
from collections.abc import Sequence
from contextlib import ExitStack, suppress

from datamod._base.collector import frozen, own_collector
from datamod._base.errors import DatamodError, lacks_memory
from datamod._base.progress import left_by, shortage
from datamod._cli.interrupts import end_on_signals
from datamod._cli.parser import parse
from datamod._cli.patience import watched
from datamod._cli.term_report import listing_terms
from datamod._cli.terminal import reporting, say

_BAD_INPUT = 2
# What a shell reports for a process that SIGINT or SIGPIPE ended.
_INTERRUPTED = 130
_CLOSED_PIPE = 141


def main(argv: Sequence[str] | None = None) -> int:
    """Run a command and return its exit code. Without `argv` the process is datamod's own, with its signals."""
    try:
        if argv is None:
            own_collector()
            end_on_signals()
        with frozen():
            return _run(list(sys.argv[1:] if argv is None else argv))
    except BrokenPipeError:
        return _CLOSED_PIPE
    except KeyboardInterrupt:
        return _INTERRUPTED
    except Exception as error:
        if not lacks_memory(error):
            if not isinstance(error, DatamodError):
                raise
            say(f"datamod: error: {error}")
            return _BAD_INPUT
        ended = left_by(error)
    finally:
        if argv is None:
            _drop_unwritable_output()
    # Only here has the exception let go of what the work had built.
    place, remedy = shortage(ended)
    say(f"datamod: error: ran out of memory{place}. {remedy}")
    return _BAD_INPUT


def _run(argv: list[str]) -> int:
    try:
        args = parse(argv)
    except SystemExit as done:  # argparse has printed the help or the fault
        return int(done.code or 0)
    with ExitStack() as args.opened, reporting(), watched(args), listing_terms(args):
        code: int = args.run(args)
    if sys.stdout:
        sys.stdout.flush()
    return code


def _drop_unwritable_output() -> None:
    """Python flushes once more as it ends, and would complain there of a closed pipe or a full disk."""
    for stream in filter(None, (sys.stdout, sys.stderr)):
        try:
            stream.flush()
        except OSError:
            with suppress(OSError):
                os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())
