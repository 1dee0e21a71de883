"""Lets an event's owner invite and revoke operators, and an operator join and switch their logger."""

from collections.abc import Iterable

from markupsafe import Markup

from bot.chat.button_data import button_call, button_number
from bot.chat.club.station_logs import screen, screen_button
from bot.chat.commands.choosing import page_buttons, page_number, paged
from bot.chat.commands.own_events import refusal
from bot.chat.context import Turn
from bot.chat.exchange import Button, Reply, button, in_rows
from bot.radio.callsigns import parse_call, tidy_call
from bot.service.club import operators
from bot.service.club.log_limits import LINK_DAYS, LimitError
from bot.service.club.operators import Operator
from bot.service.club.owning import require_owner
from bot.service.club.station_logs import rights_in, stations_of
from bot.service.events.catalogue import key_of
from bot.service.events.user_events import RefusedError
from bot.service.logbook.pushing import has_key
from bot.wording.station_logs import limit_text
from bot.wording.texts import Texts, blocks, bullets, joined, lines

LINK_PREFIX = "o_"
_MOST_CALL_BUTTONS = 18


def call_buttons(calls: Iterable[str], *data: object) -> list[list[Button]]:
    """Returns buttons for the first few calls. Each carries `data`, followed by its call."""
    shown = sorted(calls)[:_MOST_CALL_BUTTONS]
    return in_rows([button(call, *data, call) for call in shown], 3)


def base_call_in(text: str) -> str:
    """Returns the base of the callsign that a message consists of, or an empty string."""
    call = parse_call(tidy_call(text))
    return call.base if call.valid and len(text.split()) == 1 else ""


async def ask_for_call(turn: Turn, key: str) -> Reply:
    """Answers the button `operator-new KEY` by asking which station the link is for."""
    event = turn.event(key)
    await require_owner(turn, event)
    await turn.expect("operator-call", key)
    return Reply(
        turn.t("operator-which-call"), call_buttons(await stations_of(turn, event), "operator-link", key)
    )


async def call_typed(turn: Turn, text: str, key: str) -> Reply | None:
    call = base_call_in(text)
    return await give_link(turn, key, call) if call else None


async def give_link(turn: Turn, key: str, call: str) -> Reply:
    """Answers the button `operator-link KEY CALL` with a new link for one operator of that station."""
    t = turn.t
    rows = [[button(t("button-operators"), "operators", key), screen_button(t, key)]]
    try:
        payload = LINK_PREFIX + await operators.new_link(turn, turn.event(key), button_call(call))
    except LimitError as error:
        return Reply(limit_text(t, error.kind), rows)
    except RefusedError as error:
        return Reply(refusal(turn, error))
    bot_name = turn.request.bot_name
    link = f"https://t.me/{bot_name}?start={payload}" if bot_name else f"/start {payload}"
    return Reply(t("operator-link", call=call, link=link, days=LINK_DAYS), rows)


def _operator_line(t: Texts, operator: Operator) -> Markup:
    message = "operator-unopened" if operator.user is None else "operator-joined"
    who = operator.callsign or t("operator-no-callsign")
    return t(message, number=str(operator.id), call=operator.station, who=who, day=t.day(operator.time))


async def listing(turn: Turn, key: str, number: str = "", *, above: Markup | None = None) -> Reply:
    """Answers the button `operators KEY [PAGE]` with the operators and the links that are still unopened."""
    t = turn.t
    page = page_number(number)
    shown = paged(await operators.operators_of(turn, turn.event(key)), page)
    text = t("operators-none")
    if shown.items:
        text = lines(t("operators-title"), bullets(_operator_line(t, each) for each in shown.items))
    rows = []
    for operator in shown.items:
        label = t("button-operator-revoke", number=str(operator.id), call=operator.station)
        rows.append([button(label, "operator-revoke", key, operator.id)])
    rows += page_buttons(turn, page, shown.has_more, "operators", key)
    rows.append([button(t("button-operator-new"), "operator-new", key), screen_button(t, key)])
    return Reply(blocks(above, text), rows, in_place=bool(number))


async def revoke(turn: Turn, key: str, number: str) -> Reply:
    """Answers the button `operator-revoke KEY OPERATOR`."""
    operator = await operators.revoke(turn, turn.event(key), button_number(number))
    message = "operator-link-revoked" if operator.user is None else "operator-revoked"
    return await listing(turn, key, above=turn.t(message, call=operator.station))


async def open_link(turn: Turn, secret: str) -> Reply:
    """Answers /start from an operator's link, and says what will be kept of the log."""
    t = turn.t
    try:
        event = await operators.open_link(turn, secret, t.lang)
    except RefusedError as error:
        return Reply(refusal(turn, error))
    if event is None:
        return Reply(t("operator-dead-link"))
    rights = await rights_in(turn, event)
    welcome = t("operator-welcome", calls=joined(rights.operated), event=event.title(t.lang))
    return await screen(
        turn, key_of(event), above=blocks(welcome, t("by-a-user") if event.by_a_user else None)
    )


async def switch_logger(turn: Turn, key: str, call: str, is_on: str) -> Reply:
    """Answers the button `operator-logger KEY CALL ON`: "1" lets a logger's uploads count, "0" stops it."""
    counts = is_on == "1"
    await operators.count_pushes(turn, turn.event(key), call, counts=counts)
    note = turn.t("operator-logger-started" if counts else "operator-logger-stopped", call=call)
    if counts and not await has_key(turn):
        note = lines(note, turn.t("operator-no-logger"))
    return await screen(turn, key, above=note)
