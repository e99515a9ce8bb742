"""The objects of a JSON document, checked as they are taken apart, so that no key goes unread and unreported."""

from collections import Counter
from collections.abc import Iterator
from typing import Any

from datamod._base.errors import ReadError

_NOUNS = {dict: "an object", list: "an array", str: "a string", bool: "true or false", type(None): "null"}


class Record:
    """One object. Reading a key removes it, and a key whose value is null counts as absent."""

    __slots__ = ("_members", "_place", "_unread")

    def __init__(self, members: dict[str, Any], place: tuple[str, str], unread: Counter[str]) -> None:
        """`place` is the file's name and the path to the object. `unread` counts the keys that `close` finds."""
        self._members = members
        self._place = place
        self._unread = unread

    def fault(self, problem: str) -> ReadError:
        return ReadError(f"{self._place[0]}, at {self._place[1].lstrip('.') or 'the top'}: {problem}.")

    def _checked(self, key: str, value: Any, wanted: type) -> Any:
        if type(value) is not wanted:
            found = _NOUNS.get(type(value), "a number")
            raise self.fault(f'"{key}" has {found} where OBO Graphs JSON has {_NOUNS[wanted]}. Correct it')
        if isinstance(value, str) and not value.isascii():
            try:
                value.encode()
            except UnicodeEncodeError:
                raise self.fault(f'"{key}" has half of a surrogate pair. Write the whole character') from None
        return value

    def take(self, key: str) -> Any:
        """The value, unchecked."""
        return self._members.pop(key, None)

    def peek(self, key: str) -> Any:
        return self._members.get(key)

    def _optional(self, key: str, wanted: type) -> Any:
        value = self.take(key)
        return wanted() if value is None else self._checked(key, value, wanted)

    def flag(self, key: str) -> bool:
        return bool(self._optional(key, bool))

    def text(self, key: str) -> str | None:
        return None if self.peek(key) is None else str(self._optional(key, str))

    def required(self, key: str) -> str:
        text = self.text(key)
        if not text:
            raise self.fault(f'"{key}" is missing or empty. Add it')
        return text

    def texts(self, key: str) -> list[str]:
        return [self._checked(key, member, str) for member in self._optional(key, list)]

    def record(self, key: str) -> "Record | None":
        if self.peek(key) is None:
            return None
        return Record(self._optional(key, dict), (self._place[0], f"{self._place[1]}.{key}"), self._unread)

    def records(self, key: str) -> Iterator["Record"]:
        name, path = self._place
        for position, member in enumerate(self._optional(key, list)):
            yield Record(self._checked(key, member, dict), (name, f"{path}.{key}[{position}]"), self._unread)

    def close(self) -> None:
        if self._members:
            self._unread.update(key for key, value in self._members.items() if value not in (None, [], {}))
