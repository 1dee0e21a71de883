"""Lets a user wait for one station, which is then announced whenever it is spotted, whatever it gives."""

from markupsafe import Markup

from bot.chat.button_data import button_call, button_number
from bot.chat.commands.menu import menu_button
from bot.chat.context import Turn
from bot.chat.exchange import Button, Reply, button, in_rows
from bot.radio.callsigns import parse_call
from bot.service.alerts.alert_settings import MOST_WATCHED, AlertSettings
from bot.service.alerts.watching import set_watch, settings_of, watch_of
from bot.wording.texts import Texts, joined, lines


def unwatch_button(t: Texts, station: str) -> Button:
    return button(t("button-unwatch", call=station), "watch", station, 0)


def _watch_button(t: Texts, station: str) -> Button:
    return button(t("button-watch", call=station), "watch", station, 1)


async def watched_calls(turn: Turn) -> list[str]:
    """Returns the base calls that the user waits for."""
    settings = await settings_of(turn)
    return settings.watched


async def _store(turn: Turn, stations: list[str]) -> None:
    alerts = await watch_of(turn)
    alerts.settings.watched = stations
    alerts.settings.lang = turn.t.lang  # an alert answers no request that would tell the language
    await set_watch(turn, alerts)


async def unwatch_all(turn: Turn) -> None:
    """Stops waiting for every station."""
    if await watched_calls(turn):
        await _store(turn, [])


def _promise(turn: Turn, settings: AlertSettings, station: str) -> Markup:
    """Says that a station will be announced, and what may keep the bot from doing so."""
    t = turn.t
    parts = [t("call-is-watched", call=station)]
    start, end = settings.quiet
    if start != end:
        parts.append(t("watch-quiet", start=f"{start:02}:00", end=f"{end:02}:00"))
    if station in settings.muted:
        parts.append(t("watch-but-muted", call=station))
    if not turn.app.air.connected:
        parts.append(t("cluster-down"))
    return lines(*parts)


async def offer_watching(turn: Turn, call: str) -> Reply:
    """Says whether the user is told when a station is spotted, with the button that changes that."""
    t = turn.t
    station = parse_call(call).base
    settings = await settings_of(turn)
    if not turn.app.air.has_cluster:
        return Reply(t("watch-no-cluster", call=station), [[menu_button(t)]])
    if station not in settings.watched:
        return Reply(t("call-is-not-watched", call=station), [[_watch_button(t, station)]])
    buttons = [unwatch_button(t, station), button(t("button-alerts"), "alerts")]
    if station in settings.muted:
        buttons.append(button(t("button-unmute", call=station), "mute", station, 0))
    return Reply(_promise(turn, settings, station), in_rows(buttons, 2))


async def watch(turn: Turn, call: str) -> Reply:
    """Starts to tell the user when a station is spotted. The answer has a button that takes that back."""
    station = parse_call(call).base
    stations = await watched_calls(turn)
    if turn.app.air.has_cluster and station not in stations:
        if len(stations) >= MOST_WATCHED:
            buttons = [unwatch_button(turn.t, other) for other in stations]
            return Reply(turn.t("watch-too-many", most=MOST_WATCHED, call=station), in_rows(buttons, 2))
        await _store(turn, [*stations, station])
    return await offer_watching(turn, station)


async def pressed(turn: Turn, call: str, watched: str) -> Reply:
    """Answers the button `watch CALL WATCHED`: "1" starts to wait for the station, and "0" stops."""
    station = parse_call(button_call(call)).base
    if button_number(watched, most=1):
        return await watch(turn, station)
    stations = await watched_calls(turn)
    if station in stations:
        await _store(turn, [other for other in stations if other != station])
    return Reply(turn.t("call-unwatched", call=station), [[_watch_button(turn.t, station)]])


async def listing(turn: Turn) -> Reply:
    """Answers the button `watched` with the stations that the user waits for, and a button to drop each."""
    t = turn.t
    stations = await watched_calls(turn)
    buttons = [unwatch_button(t, station) for station in stations]
    text = t("watched-calls", calls=joined(stations)) if stations else t("watched-nobody")
    return Reply(text, in_rows([*buttons, button(t("button-alerts"), "alerts")], 2))
