"""Mistakes in an event file or a member list, as data that can be worded in either language."""

from typing import NamedTuple

KeyPath = tuple[str | int, ...]


class Problem(NamedTuple):
    kind: str
    line: int = 0
    key: str = ""
    value: str = ""
    hint: str = ""
    """What was probably meant."""


class FileProblemsError(Exception):
    def __init__(self, *problems: Problem) -> None:
        super().__init__(*problems)
        self.problems = problems


def dotted(path: KeyPath) -> str:
    """`points[2].station`, with list items counted from 1."""
    return "".join(f"[{part + 1}]" if isinstance(part, int) else f".{part}" for part in path).lstrip(".")
