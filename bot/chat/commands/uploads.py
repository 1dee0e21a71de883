"""Answers a file or a pasted text. It may be a log, an event, a regulation, a roster or credits held."""

from dataclasses import replace

from markupsafe import Markup

from bot.chat.club import whose_log
from bot.chat.commands import draft_answers, held, importing, new_event, publishing, rosters
from bot.chat.context import Turn
from bot.chat.exchange import Answer, DownloadError, Reply, Request, replies_of
from bot.logs.limits import MB
from bot.service.club.whose_log import WaitingLog
from bot.service.events.drafts import Regulation
from bot.service.events.publishing import BrokenEvent, EventDraft
from bot.service.logbook.importing import Upload
from bot.service.logbook.uploads import Received, RefusedFile, retract_paste, take_file, take_files, take_text
from bot.service.scores.held import HeldDraft
from bot.wording.files import refusal
from bot.wording.texts import Texts, blocks, joined

_LONGEST_MESSAGE = 4096
"""Telegram cuts a longer paste into several messages."""
_LONG_PASTE = 2000
"""A message of this length may be one part of such a paste."""
_LONGEST_QUOTE = 200


async def _answer_to(turn: Turn, received: Received) -> Answer:
    """Words what the service has made of a file."""
    if isinstance(received, Upload):
        return await importing.file_replies(turn, received)
    if isinstance(received, WaitingLog):
        return [await whose_log.first_question(turn, received)]
    if isinstance(received, EventDraft | BrokenEvent):
        return await publishing.draft_replies(turn, received)
    if isinstance(received, HeldDraft):
        return [held.draft_reply(turn, received)]
    if isinstance(received, Regulation):
        return await new_event.from_regulation(turn, received.text)
    return await draft_answers.list_sent(turn, received) or rosters.draft_reply(turn, received)


def _untaken_reply(t: Texts, untaken: RefusedFile) -> Reply:
    """Tells why one of several files was passed over."""
    reason = t("one-at-a-time") if untaken.kind == "one-at-a-time" else refusal(t, untaken.kind)
    return Reply(joined([t("not-taken", names=untaken.name[:_LONGEST_QUOTE]), reason], " "))


async def _receive_several(turn: Turn) -> list[Reply]:
    """Answers files that were sent together. All are downloaded before any is read."""
    files = []
    for number, name in enumerate([turn.request.text, *turn.request.more_files]):
        path = await turn.channel.fetch(turn.scratch, number)
        files.append((name, path))

    replies = []
    for outcome in await take_files(turn, files):
        if isinstance(outcome, RefusedFile):
            replies.append(_untaken_reply(turn.t, outcome))
        else:
            replies += replies_of(await _answer_to(turn, outcome))
    return replies


def _too_large_reply(turn: Turn) -> Reply:
    text = turn.t("download-too-large", mb=turn.channel.max_file_size // MB)
    if turn.request.more_files:
        text = joined([text, turn.t("none-taken")], " ")
    return Reply(text)


async def receive_file(turn: Turn) -> Answer:
    """Answers a message that has one file or several. The request's text is the first file's name."""
    if turn.request.size > turn.channel.max_file_size:
        return _too_large_reply(turn)
    try:
        if turn.request.more_files:
            return await _receive_several(turn)
        received = await take_file(turn, turn.channel.fetch, turn.request.text)
    except DownloadError as error:
        if error.too_large:
            return _too_large_reply(turn)
        return Reply(turn.t("download-failed"))
    return await _answer_to(turn, received)


async def _retract_earlier_version(turn: Turn) -> bool:
    """Takes back the import of the paste that this message completes or edits. Tells whether it did."""
    request = turn.request
    if request.completes:
        return await retract_paste(turn, request.text, request.completes)
    # An edit of a long message may be of one part alone, which must not take the place of the whole paste.
    if request.corrects and len(request.text) < _LONG_PASTE:
        return await retract_paste(turn, request.text, request.corrects)
    return False


def _paste_note(t: Texts, request: Request, received: Received, *, retracted: bool) -> Markup | None:
    """Returns a warning about a paste that was split or edited, or None if none is needed."""
    if request.completes:
        return t("paste-completed")
    if request.corrects and not retracted and isinstance(received, Upload) and received.imported.added:
        return t("edit-adds")
    if isinstance(received, BrokenEvent) and len(request.text) > _LONGEST_MESSAGE:
        return t("paste-was-split")
    return None


async def receive_pasted(turn: Turn) -> Answer | None:
    """Answers a message that is the text of a log, an event or a roster. Returns None for any other."""
    retracted = await _retract_earlier_version(turn)
    received = await take_text(turn, turn.request.text)
    if received is None:
        return None
    answer = await _answer_to(turn, received)
    note = _paste_note(turn.t, turn.request, received, retracted=retracted)

    first, *rest = replies_of(answer)
    first = replace(first, text=blocks(note, first.text))
    if isinstance(answer, list):
        return [first, *rest]
    # Only a roster is answered by a bare Reply, and the caller tells it from a log or an event by that.
    return first
