"""A file or pasted text: a log, an event or a member list."""

from dataclasses import replace

from bot.chat.commands import importing, publishing, rosters
from bot.chat.context import Turn
from bot.chat.exchange import Answer, DownloadError, Reply, replies_of
from bot.logs.limits import MB
from bot.service.events.publishing import BrokenEvent, EventDraft
from bot.service.logbook.importing import Upload
from bot.service.logbook.uploads import Received, Untaken, retract_paste, take_file, take_files, take_text
from bot.wording.files import refusal
from bot.wording.texts import blocks, joined

_LONG_PASTE, _ONE_MESSAGE = 2000, 4096


async def _worded(turn: Turn, received: Received) -> Answer:
    if isinstance(received, Upload):
        if received.imported.report.read and not turn.profile.callsign:
            await turn.expect("call")
        return importing.upload_replies(turn, received)
    if isinstance(received, EventDraft | BrokenEvent):
        return publishing.draft_replies(turn, received)
    return rosters.draft_reply(turn, received)


async def _receive_several(turn: Turn) -> list[Reply]:
    names = [turn.request.text, *turn.request.more_files]
    files = [(name, await turn.channel.fetch(turn.scratch, number)) for number, name in enumerate(names)]
    replies = []
    for each in await take_files(turn, files):
        if isinstance(each, Untaken):
            why = turn.t(each.kind) if each.kind == "one-at-a-time" else refusal(turn.t, each.kind)
            replies.append(Reply(joined([turn.t("not-taken", names=each.name[:200]), why], " ")))
        else:
            replies += replies_of(await _worded(turn, each))
    return replies


async def receive_file(turn: Turn) -> Answer:
    t, most = turn.t, turn.channel.max_file_size
    none = t("none-taken") if turn.request.more_files else None
    too_large = Reply(joined([t("download-too-large", mb=most // MB), none], " "))
    if turn.request.size > most:
        return too_large
    try:
        if turn.request.more_files:
            return await _receive_several(turn)
        return await _worded(turn, await take_file(turn, turn.channel.fetch, turn.request.text))
    except DownloadError as error:
        return too_large if error.too_large else Reply(t("download-failed"))


async def receive_pasted(turn: Turn) -> Answer | None:
    """None if the message is not the text of a file."""
    t, request = turn.t, turn.request
    # An edit of a long message may be of one part alone, which must not take the place of all.
    earlier = request.completes or (request.corrects if len(request.text) < _LONG_PASTE else ())
    replaced = bool(earlier) and await retract_paste(turn, request.text, earlier)
    if (received := await take_text(turn, request.text)) is None:
        return None
    answer, note = await _worded(turn, received), None
    if request.completes:
        note = t("paste-completed")
    elif request.corrects and not replaced and isinstance(received, Upload) and received.imported.added:
        note = t("edit-adds")
    elif isinstance(received, BrokenEvent) and len(request.text) > _ONE_MESSAGE:
        note = t("paste-was-split")
    first, *rest = replies_of(answer)
    first = replace(first, text=blocks(note, first.text))
    return [first, *rest] if isinstance(answer, list) else first
