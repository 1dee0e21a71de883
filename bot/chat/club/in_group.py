"""Lets a group's admin add an event to the group, and take it out."""

from bot.chat.club.joining import join_rows
from bot.chat.context import Turn
from bot.chat.exchange import Button, Reply, button
from bot.service.club import groups
from bot.service.club.showing_owner import origin_of
from bot.service.events.catalogue import key_of_id
from bot.service.events.subscribing import Subscriber
from bot.service.runtime.context import OutOfDateError
from bot.wording.progress import heading
from bot.wording.texts import blocks, lines


def take_out_button(label: str, file_id: str) -> Button:
    return button(label, "ungroup", key_of_id(file_id))


def _title_of(turn: Turn, file_id: str) -> str:
    """Returns the title of one of the group's events, or its id if it is suspended or withdrawn."""
    for event in turn.catalogue.nearest(turn.now):
        if event.rules.id == file_id:
            return event.title(turn.t.lang)
    return file_id


async def _no_room(turn: Turn) -> Reply:
    """Says that the group is full, with a button to take out each of its events."""
    file_ids = await groups.events_in(turn.app, turn.request.chat)
    rows = [[take_out_button(f"✖ {_title_of(turn, file_id)}", file_id)] for file_id in file_ids]
    return Reply(turn.t("in-group-full", most=groups.MOST_IN_A_GROUP), rows)


async def add(turn: Turn, code: str) -> Reply:
    """Answers `/start CODE` in a group, which Telegram sends for a `startgroup` link."""
    t = turn.t
    if not await turn.channel.from_chat_admin():
        return Reply(t("in-group-admins-add"))
    event = await groups.event_of(turn.app, code)
    if event is None:
        return Reply(t("in-group-dead-link"))
    group = Subscriber(chat=turn.request.chat, lang=t.lang, zone=turn.profile.zone, topic=turn.request.topic)
    if not await groups.add(turn.app, group, event):
        return await _no_room(turn)
    dates = None if event.standing else turn.names.dates(event, event.period)
    about = lines(heading(t, event, turn.now), dates, await origin_of(turn, t, event))
    return Reply(blocks(about, t("in-group-added"), t("in-group-how-to-join")), await join_rows(turn, event))


async def take_out(turn: Turn, key: str) -> Reply:
    """Answers the button `ungroup KEY`. `key` stands for the id in the event's file."""
    file_ids = await groups.events_in(turn.app, turn.request.chat)
    file_id = next((each for each in file_ids if key_of_id(each) == key), None)
    if file_id is None:
        raise OutOfDateError
    if not await turn.channel.from_chat_admin():
        return Reply(turn.t("in-group-admins-take-out"), toast=True)
    title = _title_of(turn, file_id)
    await groups.take_out(turn.app, turn.request.chat, file_id)
    return Reply(turn.t("in-group-taken-out", event=title))
