"""Carries out the plain orders that switch something, and stops all that the bot sends unasked.

An order's answer has the button that takes it back. An order that one button could not take back is not
carried out: the user is shown the present state instead.
"""

from dataclasses import replace

from bot.chat.commands import alert_settings, remind, start, watched_calls
from bot.chat.commands.menu import intent_button, menu_button
from bot.chat.context import Turn
from bot.chat.exchange import Button, Reply, button, in_rows
from bot.service.alerts.watching import has_alerts_on
from bot.service.club import found_news
from bot.service.events.subscribing import ALL, Subscribers
from bot.service.logbook.pushing import has_key
from bot.wording.texts import joined, lines


def _with_button(reply: Reply, extra: Button) -> Reply:
    return replace(reply, buttons=[*reply.buttons, [extra]], in_place=False)


async def _switches(turn: Turn) -> dict[str, bool]:
    return await Subscribers(turn.app).switches(turn.request.chat)


def _reminders_button(turn: Turn, *, switches_on: bool) -> Button:
    label = turn.t("button-reminders-on" if switches_on else "button-reminders-off")
    return remind.all_button(label, enabled=switches_on)


async def reminders(turn: Turn) -> Reply:
    """Says whether reminders are on, with the button that switches them."""
    t = turn.t
    switches = await _switches(turn)
    is_all_on = switches.get(ALL, False)
    is_any_on = any(switches.values())
    buttons = []
    if not is_all_on:
        buttons.append(_reminders_button(turn, switches_on=True))
    if is_any_on:
        buttons.append(_reminders_button(turn, switches_on=False))
    buttons += [button(t("button-reminders-each"), "remind?", 0), menu_button(t)]
    return Reply(t(f"reminders-are-{remind.state_of(switches)}"), in_rows(buttons, 2))


async def _switch_reminders(turn: Turn, *, enabled: bool) -> Reply:
    opposite = {} if enabled else {ALL: True}
    if await _switches(turn) != opposite:  # they are so already, or were chosen one by one
        return await reminders(turn)
    reply = await remind.remind(turn, "on" if enabled else "off")
    return _with_button(reply, _reminders_button(turn, switches_on=not enabled))


async def _switch_alerts(turn: Turn, *, enabled: bool) -> Reply:
    """The overview that it answers with has the main switch, which takes the order back."""
    if not turn.app.air.has_cluster:
        return await alert_settings.alerts(turn, "on" if enabled else "off")
    return replace(await alert_settings.switch(turn, str(int(enabled))), in_place=False)


async def _switch_language(turn: Turn, lang: str) -> Reply:
    before = turn.t.lang
    reply = await start.choose_language(turn, lang)
    if before == lang:
        return _with_button(reply, menu_button(turn.t))
    return _with_button(reply, start.language_button(before))


async def carry_out(turn: Turn, order: str) -> Reply | None:
    """Carries out an order, or returns None if it is one that needs an award or a callsign."""
    if order in ("reminders-on", "reminders-off"):
        return await _switch_reminders(turn, enabled=order == "reminders-on")
    if order in ("alerts-on", "alerts-off"):
        return await _switch_alerts(turn, enabled=order == "alerts-on")
    if order in ("russian", "english"):
        return await _switch_language(turn, order[:2])
    return None


async def offer_silence(turn: Turn, _: str = "") -> Reply:
    """Answers /stop. It says what the bot sends unasked, and offers to stop all of it."""
    t = turn.t
    switches = await _switches(turn)
    sending = []
    if any(switches.values()):
        sending.append(t("sending-reminders"))
    if await has_alerts_on(turn):
        sending.append(t("sending-alerts"))
    if calls := await watched_calls.watched_calls(turn):
        sending.append(t("sending-watched", calls=joined(calls)))
    if await found_news.may_be_told(turn):
        sending.append(t("sending-found"))
    if await has_key(turn):
        sending.append(t("sending-logger"))
    if not sending:
        return Reply(t("sending-nothing"), [[menu_button(t)]])
    buttons = [button(t("button-silence"), "silence"), intent_button(t, "reminders")]
    buttons.append(intent_button(t, "alerts"))
    return Reply(lines(t("sending-title"), *sending, t("sending-no-pause")), in_rows(buttons, 2))


async def silence(turn: Turn) -> Reply:
    """Answers the button `silence` by switching off reminders and alerts. A logger has its own button."""
    t = turn.t
    await remind.remind(turn, "off")
    if await has_alerts_on(turn):
        await alert_settings.alerts(turn, "off")
    await watched_calls.unwatch_all(turn)
    await found_news.set_muted(turn, muted=True)
    text = t("silenced")
    buttons = [intent_button(t, "reminders"), intent_button(t, "alerts")]
    if await has_key(turn):
        text = lines(text, t("silenced-but-logger"))
        buttons.append(button(t("button-disconnect"), "disconnect"))
    return Reply(text, in_rows(buttons, 2), in_place=True)
