"""A file or pasted text: a log, an event or a member list."""

from bot.chat.commands import importing, publishing, rosters
from bot.chat.exchange import Answer, DownloadError, Reply
from bot.chat.turn import Turn
from bot.logs.limits import MB
from bot.service.importing import Upload
from bot.service.publishing import BrokenEvent, EventDraft
from bot.service.uploads import Received, Untaken, take_file, take_files, take_text
from bot.wording.files import refusal
from bot.wording.texts import joined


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
            replies.append(Reply(joined([each.name[:200], why], ": ")))
        else:
            answer = await _worded(turn, each)
            replies += answer if isinstance(answer, list) else [answer]
    return replies


async def receive_file(turn: Turn) -> Answer:
    t, most = turn.t, turn.channel.max_file_size
    too_large = Reply(t("download-too-large", mb=most // MB))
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
    received = await take_text(turn, turn.request.text, turn.request.corrects)
    return None if received is None else await _worded(turn, received)
