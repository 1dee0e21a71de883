"""Answers /remind, which switches reminders on and off for a user or a group.

A chat's switches map event ids to on or off. The one under `ALL` serves every event that has none of its own.
"""

from dataclasses import replace

from markupsafe import Markup

from bot.chat.button_data import button_number
from bot.chat.commands.choosing import page_buttons, paged
from bot.chat.context import Turn
from bot.chat.exchange import Button, Reply, button
from bot.chat.reminders.schedule import reminders_of
from bot.parsing.short_replies import SWITCH_OFF, SWITCH_ON
from bot.rules.event import Event
from bot.service.events.catalogue import key_of
from bot.service.events.subscribing import ALL, Subscriber, Subscribers
from bot.wording.texts import blocks

Switches = dict[str, bool]
_ON = 1
_OFF = 0
_FIRST_PAGE = 0


async def _set_switch(turn: Turn, event_id: str, *, enabled: bool) -> Switches:
    """Sets the chat's switch for one event or for `ALL`, and returns all its switches."""
    subscriber = Subscriber(
        chat=turn.request.chat, lang=turn.t.lang, zone=turn.profile.zone, topic=turn.request.topic
    )
    return await Subscribers(turn.app).switch(subscriber, event_id, enabled=enabled)


async def _stored_switches(turn: Turn) -> Switches:
    return await Subscribers(turn.app).switches(turn.request.chat)


async def _refusal(turn: Turn) -> Reply | None:
    """Returns a refusal for a member of a group who is not its admin, and None for anyone else."""
    if turn.request.private or await turn.channel.from_chat_admin():
        return None
    return Reply(turn.t("group-admins-only"), toast=True)


def _with_timing(turn: Turn, message: str) -> Markup:
    """Words `message`, followed by when reminders come and by which time zone."""
    t = turn.t
    zone = turn.profile.zone
    zone_line = t("remind-zone", zone=t.zone_name(zone)) if zone else t("remind-no-zone")
    return blocks(t(message), t("remind-when"), zone_line)


def _has_a_switch(event: Event, now: int) -> bool:
    """Tells whether to offer a switch for the event. An ended one may still remind of a deadline."""
    if event.standing:
        return False
    return event.period.end > now or any(reminder.until > now for reminder in reminders_of(event))


def _is_on(turn: Turn, switches: Switches, event: Event) -> bool:
    """Returns whether the event's reminders are sent. The switch for all covers only what a user chases."""
    is_left_out = turn.request.private and turn.chasing.answer_excludes(event)
    return switches.get(event.rules.id, switches.get(ALL, False) and not is_left_out)


def _event_switch(turn: Turn, event: Event, switches: Switches, page: int) -> Button:
    """Returns a button that shows whether the event's reminders are on, and flips that."""
    title = event.title(turn.t.lang)
    if _is_on(turn, switches, event):
        return button(f"🔔 {title}", "remind", key_of(event), _OFF, page)
    return button(f"🔕 {title}", "remind", key_of(event), _ON, page)


def state_of(switches: Switches) -> str:
    """Says for which events reminders are on: `all`, `some` or `none`."""
    if switches.get(ALL):
        return "all"
    if any(switches.values()):
        return "some"
    return "none"


def all_button(label: str, *, enabled: bool) -> Button:
    """Returns the button that switches all reminders on or off."""
    return button(label, "remind", ALL, _ON if enabled else _OFF, _FIRST_PAGE)


def _switches_reply(turn: Turn, switches: Switches, page: int) -> Reply:
    """Shows one page of the events' switches, and the two buttons that set all of them."""
    t = turn.t
    events = [event for event in turn.catalogue.ordered(turn.now) if _has_a_switch(event, turn.now)]
    shown = paged(events, page)
    rows = [[_event_switch(turn, event, switches, page)] for event in shown.items]
    rows += page_buttons(turn, page, shown.has_more, "remind?")
    all_on = all_button(t("button-all-on"), enabled=True)
    all_off = all_button(t("button-all-off"), enabled=False)
    rows.append([all_on, all_off])
    return Reply(_with_timing(turn, f"remind-state-{state_of(switches)}"), rows)


def _switches_in_place(turn: Turn, switches: Switches, page: str) -> Reply:
    return replace(_switches_reply(turn, switches, button_number(page)), in_place=True)


async def remind(turn: Turn, text: str) -> Reply:
    """Answers /remind. The text "on" or "off" switches all reminders, and any other shows the switches."""
    if refusal := await _refusal(turn):
        return refusal
    word = text.lower()
    if word in SWITCH_OFF:
        await _set_switch(turn, ALL, enabled=False)
        return Reply(turn.t("remind-off"))
    if word in SWITCH_ON:
        await _set_switch(turn, ALL, enabled=True)
        rows = []
        if turn.request.private and not turn.profile.zone:
            rows.append([button(turn.t("button-zone"), "setting", "zone")])
        return Reply(_with_timing(turn, "remind-on"), rows)
    return _switches_reply(turn, await _stored_switches(turn), page=0)


async def offer(turn: Turn, event: Event) -> Reply:
    """Says whether the reminders of one event are on, with the button that switches them."""
    t = turn.t
    title = event.title(t.lang)
    if not _has_a_switch(event, turn.now):
        return Reply(t("reminder-has-no-dates", event=title), [[button(t("do-alerts"), "alerts")]])
    if _is_on(turn, await _stored_switches(turn), event):
        switch_off = button(t("button-reminders-off"), "remind", key_of(event), _OFF, _FIRST_PAGE)
        return Reply(t("reminder-is-on", event=title), [[switch_off]])
    switch_on = button(t("button-reminders-on"), "remind", key_of(event), _ON, _FIRST_PAGE)
    return Reply(t("reminder-is-off", event=title), [[switch_on]])


async def remind_all(turn: Turn) -> Reply:
    """Answers the button `remind-all` under the greeting, which does what `/remind on` does."""
    return await remind(turn, "on")


async def switch(turn: Turn, key: str, enabled: str, page: str) -> Reply:
    """Answers the button `remind KEY ENABLED PAGE`, and shows that page of the switches again.

    `key` names an event or is `ALL`. `enabled` is "1" for on and "0" for off.
    """
    if refusal := await _refusal(turn):
        return refusal
    event_id = ALL if key == ALL else turn.event(key).rules.id
    switches = await _set_switch(turn, event_id, enabled=enabled == "1")
    return _switches_in_place(turn, switches, page)


async def turn_page(turn: Turn, page: str) -> Reply:
    """Answers the button `remind? PAGE` with that page of the switches."""
    if refusal := await _refusal(turn):
        return refusal
    return _switches_in_place(turn, await _stored_switches(turn), page)
