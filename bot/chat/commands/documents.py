"""Answers /card and /export, which send files."""

from dataclasses import replace

from bot.chat.button_data import button_number
from bot.chat.club.found import events_with_logs
from bot.chat.commands.choosing import AboutEvent
from bot.chat.commands.menu import intent_button
from bot.chat.context import Turn
from bot.chat.exchange import Answer, Reply, button, in_rows
from bot.documents.application import target_name
from bot.rules.event import Event
from bot.service.events.catalogue import key_of
from bot.service.user import documents
from bot.wording.progress import summary
from bot.wording.texts import blocks, lines

_WORDS_FOR_ALL = ("all", "всё", "все")


async def _show_card(turn: Turn, event: Event) -> Reply:
    """Answers `/card EVENT` with a picture of the user's progress."""
    card = await documents.card(turn, event, turn.names)
    caption = lines(summary(turn.names, card.progress, turn.now), turn.t("card-caption"))
    if turn.profile.held_in(event.id):
        caption = lines(caption, turn.t("held-not-drawn"))
    return Reply(caption, files=[card.picture])


CARD = AboutEvent("card", _show_card)


async def _show_application(turn: Turn, event: Event, index: int | None = None) -> Reply:
    """Answers `/export EVENT` with an application, and buttons for the event's other awards and rankings.

    `index` is the number of the award or ranking to apply for. Without it the service chooses.
    """
    t = turn.t
    if not turn.profile.callsign:
        return Reply(t("no-call-yet"), [[intent_button(t, "own-call"), intent_button(t, "about-diplomas")]])
    applied = await documents.application(turn, event, turn.names, index)
    buttons = [
        button(target_name(turn.names, event, target), "export-for", key_of(event), number)
        for target, number in applied.others.items()
    ]
    text = blocks(applied.application.text, turn.roster_dates([event]))
    if turn.profile.held_in(event.id):
        text = blocks(text, t("held-not-applied"))
    if buttons:
        text = blocks(text, t("export-others"))
    if event.prizes and await events_with_logs(turn, [event]):
        text = blocks(text, t("export-judged-here"))
        buttons.append(button(t("ended-button-diploma"), "diploma", key_of(event)))
    if not applied.application.files:
        buttons += [button(t("button-rules"), "rules", key_of(event)), intent_button(t, "about-diplomas")]
    return Reply(text, in_rows(buttons, 2), files=applied.application.files)


EXPORT = AboutEvent("export", _show_application)


async def export_for(turn: Turn, key: str, index: str) -> Reply:
    """Answers the button `export-for KEY INDEX`. `index` is a place among the event's awards and rankings."""
    return await _show_application(turn, turn.event(key), button_number(index))


async def export(turn: Turn, text: str) -> Answer:
    """Answers /export. `text` names an event, is "all" for all the user's data, or is empty."""
    if text.lower() in _WORDS_FOR_ALL:
        return await export_all(turn)
    answer = await EXPORT.command(turn, text)
    if text or isinstance(answer, list):
        return answer
    # A bare /export may have meant the whole log.
    everything = button(turn.t("button-export-all"), "export-all")
    return replace(answer, buttons=[*answer.buttons, [everything]])


async def export_all(turn: Turn) -> Reply:
    """Answers `/export all` and the button `export-all` with everything that is stored about the user."""
    files = await documents.own_data(turn)
    if not files:
        return Reply(turn.t("nothing-stored"))
    return Reply(turn.t("exported-all", n=turn.profile.stored_qsos), files=files)
