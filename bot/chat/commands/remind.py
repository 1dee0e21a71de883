"""/remind: switching reminders, for a user or a group."""

from dataclasses import replace

from markupsafe import Markup

from bot.chat.button_data import button_number
from bot.chat.commands.choosing import page_buttons, paged
from bot.chat.context import Turn
from bot.chat.exchange import Reply, button
from bot.chat.reminders.schedule import reminders_of
from bot.parsing.intents import SWITCH_OFF, SWITCH_ON
from bot.service.events.catalogue import key_of
from bot.service.events.subscribing import ALL, Subscriber, Subscribers
from bot.wording.texts import blocks


async def _set(turn: Turn, event: str, *, enabled: bool) -> dict[str, bool]:
    who = Subscriber(turn.request.chat, turn.t.lang, turn.profile.zone, turn.request.topic)
    return await Subscribers(turn.app).switch(who, event, enabled=enabled)


async def _state(turn: Turn) -> dict[str, bool]:
    return await Subscribers(turn.app).switches(turn.request.chat)


async def _refusal(turn: Turn) -> Reply | None:
    allowed = turn.request.private or await turn.channel.from_chat_admin()
    return None if allowed else Reply(turn.t("group-admins-only"), toast=True)


def _zone_line(turn: Turn) -> Markup:
    return (
        turn.t("remind-zone", zone=turn.t.zone_name(turn.profile.zone))
        if turn.profile.zone
        else turn.t("remind-no-zone")
    )


def _switches(turn: Turn, state: dict[str, bool], page: int) -> Reply:
    t, everything = turn.t, state.get(ALL, False)
    live = [
        e
        for e in turn.catalogue.ordered(turn.now)
        if not e.standing and (e.period.end > turn.now or any(r.until > turn.now for r in reminders_of(e)))
    ]
    events, more = paged(live, page)
    rows = []
    for event in events:
        on = state.get(event.rules.id, everything)
        rows.append(
            [
                button(
                    f"{'🔔' if on else '🔕'} {event.title(t.lang)}",
                    "remind",
                    key_of(event),
                    int(not on),
                    page,
                )
            ]
        )
    rows += page_buttons(turn, page, more, "remind?")
    rows.append(
        [button(t(f"button-all-{word}"), "remind", ALL, on, 0) for word, on in (("on", 1), ("off", 0))]
    )
    key = (
        "remind-state-all"
        if everything
        else "remind-state-some"
        if any(state.values())
        else "remind-state-none"
    )
    return Reply(blocks(t(key), t("remind-when"), _zone_line(turn)), rows)


async def remind(turn: Turn, text: str) -> Reply:
    if refusal := await _refusal(turn):
        return refusal
    if text.lower() not in (*SWITCH_ON, *SWITCH_OFF):
        return _switches(turn, await _state(turn), 0)
    await _set(turn, ALL, enabled=text.lower() in SWITCH_ON)
    if text.lower() in SWITCH_OFF:
        return Reply(turn.t("remind-off"))
    buttons = (
        [[button(turn.t("button-zone"), "setting", "zone")]]
        if turn.request.private and not turn.profile.zone
        else []
    )
    return Reply(blocks(turn.t("remind-on"), turn.t("remind-when"), _zone_line(turn)), buttons)


async def remind_all(turn: Turn) -> Reply:
    return await remind(turn, "on")


def _page(turn: Turn, state: dict[str, bool], page: str) -> Reply:
    return replace(_switches(turn, state, button_number(page)), in_place=True)


async def switch(turn: Turn, key: str, enabled: str, page: str) -> Reply:
    if refusal := await _refusal(turn):
        return refusal
    state = await _set(turn, ALL if key == ALL else turn.event(key).rules.id, enabled=enabled == "1")
    return _page(turn, state, page)


async def turn_page(turn: Turn, page: str) -> Reply:
    return await _refusal(turn) or _page(turn, await _state(turn), page)
