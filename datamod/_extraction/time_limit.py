"""Extracting under a time limit, and what to suggest when it runs out."""

from datamod._base.errors import TimeLimitError
from datamod._extraction.request import Method, Outcome, Request
from datamod._notions.loading import bounding
from datamod._notions.notion import Cost


def run_within(request: Request, seconds: float | None) -> Outcome:
    if seconds is None:
        return request.run()
    from datamod._base.deadline import within_time

    try:
        return within_time(seconds, request.run)
    except TimeLimitError as error:
        raise TimeLimitError(f"{request.method.notion.name} {error} {cheaper(request.method)}") from None


def cheaper(method: Method) -> str:
    """A sentence that names a quicker way to keep what the method keeps."""
    notion = method.notion
    if notion.instead:
        return f"Raise the limit, or choose a quicker notion. {notion.instead}"
    if method.engine != "clingo":
        return "Raise the limit, or use --engine clingo with a cheap notion such as bot."
    outer = method.within or notion.within or next(iter(notion.members), None)
    if outer is None and notion.cost is Cost.LINEAR:
        return f"Raise the limit: no notion is much cheaper than {notion.name}."
    return f"Raise the limit, or use a cheaper notion, such as {(outer or bounding('classification')).name}."
