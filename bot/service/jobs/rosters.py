"""Jobs that read, index and store rosters. They return a digest or a summary, and never the roster itself.

So a long roster costs the event loop nothing. `database` is the path of the main database, and `loaded` is
the time that is stored as the roster's date.
"""

import hashlib
from itertools import islice
from pathlib import Path
from typing import NamedTuple

from bot.rules.rosters import MAX_BYTES, read_roster
from bot.storage import roster_texts
from bot.storage.roster_index import index_path, write_index
from bot.storage.roster_texts import RosterKey

_TOKEN_LENGTH = 12
_CALLS_SHOWN = 3
_SKIPPED_LINES_SHOWN = 10


class RosterDraft(NamedTuple):
    """A summary of a roster that waits for its sender to say which club's it is."""

    token: str
    """It names the stored draft."""
    members: int
    first_calls: list[str]
    skipped: int
    """How many lines could not be read."""
    first_skipped: tuple[int, ...]
    """The numbers of the first of those lines."""


class RosterShrankError(Exception):
    """A downloaded roster has too few members to be trusted. The argument is their number."""


def _bytes_of(source: Path | bytes) -> bytes:
    if isinstance(source, bytes):
        return source
    with source.open("rb") as file:
        return file.read(MAX_BYTES + 1)  # one byte too many is enough for the reader to refuse it


def make_draft(database: Path, user: int, source: Path | bytes, least: int) -> RosterDraft | None:
    """Stores a roster as the user's draft, or returns None if it has under `least` members.

    Raises FileProblemsError.
    """
    roster = read_roster(_bytes_of(source))
    if len(roster.members) < least:
        return None
    token = roster.digest[:_TOKEN_LENGTH]
    roster_texts.save_draft(database, user, token, roster.text)
    return RosterDraft(
        token=token,
        members=len(roster.members),
        first_calls=list(islice(roster.members, _CALLS_SHOWN)),
        skipped=len(roster.skipped),
        first_skipped=roster.skipped[:_SKIPPED_LINES_SHOWN],
    )


def _index(database: Path, owner: int, text: str) -> str:
    """Writes the index of a roster's text unless it exists, and returns the text's digest."""
    digest = hashlib.sha256(text.encode()).hexdigest()
    path = index_path(database, owner, digest)
    if not path.exists():
        write_index(path, text)
    return digest


def _store(database: Path, key: RosterKey, text: str, loaded: int) -> str:
    """Stores a roster and returns its digest. The index comes first, so a reader of the row finds it."""
    digest = _index(database, key.owner, text)
    roster_texts.save(database, key, digest, loaded, text)
    return digest


def store_draft(database: Path, user: int, token: str, key: RosterKey, loaded: int) -> str | None:
    """Stores the user's draft as the roster `key`. Returns its digest, or None if the draft is gone."""
    text = roster_texts.draft(database, user, token)
    if text is None:
        return None
    return _store(database, key, text, loaded)


def store_download(database: Path, key: RosterKey, raw: bytes, least: float, loaded: int) -> str:
    """Stores a downloaded roster and returns its digest. Raises FileProblemsError and RosterShrankError."""
    roster = read_roster(raw)
    if len(roster.members) < least:
        raise RosterShrankError(len(roster.members))
    return _store(database, key, roster.text, loaded)


def index_again(database: Path, key: RosterKey) -> str | None:
    """Rebuilds a stored roster's missing index. Returns its present digest, or None if it is gone."""
    text = roster_texts.text_of(database, key)
    if text is None:
        return None
    return _index(database, key.owner, text)
