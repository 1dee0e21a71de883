"""Member lists read, indexed and stored. Neither a list nor its text ever goes back to the event loop."""

import hashlib
from itertools import islice
from pathlib import Path
from typing import NamedTuple

from bot.rules.rosters import MAX_BYTES, read_roster
from bot.storage import roster_texts
from bot.storage.roster_index import index_path, write_index
from bot.storage.roster_texts import RosterKey


class RosterDraft(NamedTuple):
    """A list that waits for its sender to say which club's it is."""

    token: str
    members: int
    first_calls: list[str]
    skipped: int
    first_skipped: tuple[int, ...]
    """Line numbers."""


class RosterShrankError(Exception):
    """Its argument is the number of members."""


def make_draft(database: Path, user: int, source: Path | bytes, least: int) -> RosterDraft | None:
    """None if it has fewer than `least` members. Raises FileProblemsError."""
    roster = read_roster(source if isinstance(source, bytes) else _head(source))
    if len(roster.members) < least:
        return None
    token, first_calls = roster.digest[:12], list(islice(roster.members, 3))
    roster_texts.save_draft(database, user, token, roster.text)
    return RosterDraft(token, len(roster.members), first_calls, len(roster.skipped), roster.skipped[:10])


def _head(path: Path) -> bytes:
    with path.open("rb") as file:
        return file.read(MAX_BYTES + 1)


def _index(database: Path, owner: int, text: str) -> str:
    digest = hashlib.sha256(text.encode()).hexdigest()
    if not (path := index_path(database, owner, digest)).exists():
        write_index(path, text)
    return digest


def _store(database: Path, key: RosterKey, text: str, loaded: int) -> str:
    digest = _index(database, key.owner, text)
    roster_texts.save(database, key, digest, loaded, text)
    return digest


def store_draft(database: Path, user: int, token: str, key: RosterKey, loaded: int) -> str | None:
    """Gives the list's digest, or None if the draft is gone."""
    text = roster_texts.draft(database, user, token)
    return None if text is None else _store(database, key, text, loaded)


def store_download(database: Path, key: RosterKey, raw: bytes, least: float, loaded: int) -> str:
    """Gives the list's digest. Raises FileProblemsError and RosterShrankError."""
    roster = read_roster(raw)
    if len(roster.members) < least:
        raise RosterShrankError(len(roster.members))
    return _store(database, key, roster.text, loaded)


def index_again(database: Path, key: RosterKey) -> str | None:
    """Gives the digest of the list as it is now, or None if it is gone."""
    text = roster_texts.text_of(database, key)
    return None if text is None else _index(database, key.owner, text)
