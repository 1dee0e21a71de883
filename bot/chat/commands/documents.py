"""/card and /export."""

from dataclasses import replace

from bot.chat.button_data import button_number
from bot.chat.commands.choosing import AboutEvent
from bot.chat.context import Turn
from bot.chat.exchange import Answer, Reply, button, in_rows
from bot.documents.application import target_name
from bot.rules.event import Event
from bot.service.events.catalogue import key_of
from bot.service.user import documents
from bot.wording.progress import summary
from bot.wording.texts import blocks, lines


async def _card(turn: Turn, event: Event) -> Reply:
    picture, progress = await documents.card(turn, event, turn.names)
    return Reply(lines(summary(turn.names, progress, turn.now), turn.t("card-caption")), files=[picture])


CARD = AboutEvent("card", _card)


async def _application(turn: Turn, event: Event, index: int | None = None) -> Reply:
    t, names = turn.t, turn.names
    if not turn.profile.callsign:
        return Reply(t("no-call-yet"))
    made, targets = await documents.application(turn, event, names, index)
    others = [
        button(target_name(names, event, target), "export-for", key_of(event), number)
        for target, number in targets.items()
    ]
    text = blocks(made.text, turn.roster_dates([event]), t("export-others") if others else None)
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


async def export_all(turn: Turn) -> Reply:
    files = await documents.own_data(turn)
    count = turn.profile.stored_qsos
    return Reply(turn.t("exported-all" if files else "nothing-stored", n=count), files=files)
