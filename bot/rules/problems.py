"""Mistakes in an event file or a member list, as data that can be worded in either language."""

from typing import NamedTuple

KeyPath = tuple[str | int, ...]
"""The keys and list indexes that lead from the top of a YAML file to one value."""


class Problem(NamedTuple):
    """One mistake that the file's author is told about."""

    kind: str
    """Selects the message that describes the mistake."""
    line: int = 0
    """Lines are counted from 1. It is 0 for a problem with the file as a whole."""
    key: str = ""
    """The path of the key, as `dotted` writes it."""
    value: str = ""
    """What the message quotes: usually the wrong value, or the limit that was passed."""
    hint: str = ""
    """What the author probably meant."""


class FileProblemsError(Exception):
    """Refuses a file, and carries the reasons."""

    def __init__(self, *problems: Problem) -> None:
        super().__init__(*problems)
        self.problems = problems


def too_large(max_bytes: int) -> FileProblemsError:
    """Returns the error for a file over a size limit. Its message gives the limit in kilobytes."""
    return FileProblemsError(Problem("too-large", value=str(max_bytes // 1024)))


def dotted(path: KeyPath) -> str:
    """Writes a path for a person to read, as in `points[2].station`. List items are counted from 1."""
    text = ""
    for part in path:
        if isinstance(part, int):
            text += f"[{part + 1}]"
        else:
            text += f".{part}"
    return text.lstrip(".")
