"""Tells a message that its sender has corrected from one that Telegram merely reports as edited.

A reaction, a new caption or a link's preview arrives as an edit too. To see whether anything has changed, the
inbox keeps two fingerprints of each text or file for a while: which message it is, and what it holds. They
are keyed hashes, so the message itself need not be kept.
"""

from dataclasses import replace
from functools import partial
from typing import NamedTuple

from bot.service.logbook.uploads import is_file_text
from bot.storage.db.database import persistently
from bot.storage.inbox import Inbox
from bot.telegram.markup import Signer
from bot.telegram.updates import Incoming

_FRESH_SECONDS = 60


class Fingerprints(NamedTuple):
    message: str | None
    """It is the same for all the versions of one message, and None if the update is no text or file."""
    content: str


def fingerprints_of(incoming: Incoming, signer: Signer) -> Fingerprints:
    request = incoming.request
    if request.kind not in ("text", "file"):
        return Fingerprints(message=None, content="")
    message = signer.fingerprint(request.chat, incoming.message_id)
    content = signer.fingerprint(message, incoming.content or request.text)
    return Fingerprints(message=message, content=content)


def _is_safe_to_answer(edit: Incoming, now: int) -> bool:
    """Returns whether to answer an edit of a message of which the inbox has no version."""
    request = edit.request
    if edit.edit == "recent" and request.kind == "text":
        # The inbox would remember this message if it had been answered, so the edit is news.
        return True
    # This may be a mere reaction, which must not import a log or run a command for a second time.
    changes_data = request.kind == "file" or request.text.startswith("/") or is_file_text(request.text)
    return not changes_data and now - request.time <= _FRESH_SECONDS


async def sift_edit(edit: Incoming, inbox: Inbox, signer: Signer, now: int) -> Incoming | None:
    """Returns an edit with the keys of the requests that it corrects, or None if it is to be ignored."""
    fingerprints = fingerprints_of(edit, signer)
    versions = await persistently(partial(inbox.versions, fingerprints.message or ""))
    if not versions:
        return edit if _is_safe_to_answer(edit, now) else None
    if versions[-1].said == fingerprints.content:
        return None
    request = replace(edit.request, corrects=[version.key for version in versions])
    return replace(edit, request=request)
