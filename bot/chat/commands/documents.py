"""/card and /export."""

import json
from dataclasses import replace
from pathlib import Path

from bot.chat.commands.choosing import AboutEvent
from bot.chat.commands.progress import list_dates
from bot.chat.exchange import Answer, Attachment, Reply, button, in_rows
from bot.chat.turn import StaleButtonError, Turn, button_number
from bot.documents.application import default_target, target_name, targets
from bot.rules.event import Event
from bot.scoring.scorer import Scorer
from bot.service.jobs.making import make_application, make_card, make_whole_log
from bot.service.scores import Hunter
from bot.service.services import Services
from bot.service.shelf import key_of
from bot.storage import personal_data
from bot.wording.progress import summary
from bot.wording.texts import blocks, lines


async def _card(turn: Turn, event: Event) -> Reply:
    hunter = await turn.hunter()
    card = await turn.app.workers.run(
        hunter.profile.qsos, make_card, hunter.log, hunter.knowledge, event, turn.names, turn.now
    )
    [progress] = await turn.app.scores.progress(hunter, [event])
    return Reply(lines(summary(turn.names, progress, turn.now), turn.t("card-caption")), files=[card])


CARD = AboutEvent("card", _card)


async def _application(turn: Turn, event: Event, index: int | None = None) -> Reply:
    t, names, hunter = turn.t, turn.names, await turn.hunter()
    if not hunter.profile.callsign:
        return Reply(t("no-call-yet"))
    [progress] = await turn.app.scores.progress(hunter, [event])
    every, open_to_me = targets(event), targets(event, Scorer(event, hunter.knowledge))
    if index is not None and index >= len(every):
        raise StaleButtonError
    target = default_target(progress) if index is None else every[index]
    made = await turn.app.workers.run(
        hunter.profile.qsos,
        make_application,
        hunter.log,
        hunter.knowledge,
        event,
        target,
        names,
        turn.scratch,
        turn.now,
    )
    others = [
        button(target_name(names, event, other), "export-for", key_of(event), every.index(other))
        for other in open_to_me
        if other != target
    ]
    text = blocks(made.text, list_dates(turn, hunter, [event]), t("export-others") if others else None)
    return Reply(text, in_rows(others, 2), made.files)


EXPORT = AboutEvent("export", _application)


async def export_for(turn: Turn, key: str, index: str) -> Reply:
    return await _application(turn, turn.event(key), button_number(index))


async def export(turn: Turn, text: str) -> Answer:
    if text.lower() in ("all", "всё", "все"):
        return await export_all(turn)
    answer = await EXPORT.command(turn, text)
    if text or isinstance(answer, list):
        return answer
    return replace(answer, buttons=[*answer.buttons, [button(turn.t("button-export-all"), "export-all")]])


async def everything_stored(app: Services, hunter: Hunter, scratch: Path) -> list[Attachment]:
    books, stored = hunter.profile.books, await personal_data.describe(app.db, hunter.profile.user)
    files = []
    if books:
        whole = replace(hunter.log, own_calls=tuple(sorted({book.own for book in books})))
        files.append(await app.workers.run(hunter.profile.stored_qsos, make_whole_log, whole, scratch))
    if any(stored.values()):
        files.append(
            Attachment("qsobot-settings.json", json.dumps(stored, ensure_ascii=False, indent=1).encode())
        )
    return files


async def export_all(turn: Turn) -> Reply:
    files = await everything_stored(turn.app, await turn.hunter(), turn.scratch)
    count = turn.profile.stored_qsos
    return Reply(turn.t("exported-all" if files else "nothing-stored", n=count), files=files)
