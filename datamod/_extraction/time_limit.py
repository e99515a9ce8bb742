"""Extracting under a time limit, and what to suggest when it runs out."""

from datamod._base.errors import TimeLimitError
from datamod._extraction.request import Method, Request


def run_within(request: Request, seconds: float | None) -> tuple[frozenset[int], tuple[str, ...]]:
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
    if method.engine != "clingo":
        return "Raise the limit, or use --engine clingo with a cheap notion such as bot."
    if notion.name == "bot":
        return "Raise the limit: no notion is cheaper than bot."
    outer = method.within or notion.within
    return f"Raise the limit, or use a cheaper notion, such as {outer.name if outer else 'bot'}."
