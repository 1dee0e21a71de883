"""Words the spotted stations that a user needs: as an alert with its buttons, in /now, and in /next."""

from markupsafe import Markup

from bot.chat.button_data import button_number
from bot.chat.commands.logging_qso import log_pressed
from bot.chat.commands.question_buttons import fitting, worth_button
from bot.chat.commands.watched_calls import unwatch_button
from bot.chat.context import Turn
from bot.chat.exchange import MAX_BUTTON_DATA, Answer, Button, Reply, button, in_rows
from bot.radio.callsigns import parse_call
from bot.radio.spots import Spot
from bot.rules.event import Event
from bot.scoring.what_if.question import Details, Question
from bot.service.alerts.board import KEPT_SECONDS
from bot.service.alerts.chances import Chance, on_the_air
from bot.service.alerts.watching import settings_of
from bot.wording.air import comment_line, gain_lines, spot_line
from bot.wording.credits import in_full
from bot.wording.names import Names
from bot.wording.texts import Texts, blocks, joined, lines

_MOST_SPOTS_IN_NOW = 5
_MOST_SPOTS_IN_NEXT = 3


def _megahertz(spot: Spot) -> str:
    """Returns the spot's frequency in MHz, as ADIF has it, without trailing zeros."""
    return f"{spot.khz / 1000:.4f}".rstrip("0").rstrip(".")


def _spot_headline(names: Names, chance: Chance, now: int) -> Markup:
    return Markup("📡 ") + spot_line(names, chance.spot, now - chance.time)


def _worked_button(t: Texts, spot: Spot, now: int) -> Button:
    """Returns the button that logs a QSO with the spotted station. The frequency goes in only if it fits."""
    label = t("button-worked")
    station = f"{spot.call}+{spot.district}" if spot.district else spot.call
    data = ("worked", station, spot.band, spot.mode, now)
    with_frequency = button(label, *data, _megahertz(spot))
    if len(with_frequency.data) <= MAX_BUTTON_DATA:
        return with_frequency
    return button(label, *data, "")


def alert_reply(names: Names, chance: Chance, now: int, *, is_watched: bool = False) -> Reply:
    """Returns the alert of one spot: who is on the air, what a QSO would give, and the spotter's comment."""
    t = names.t
    spot = chance.spot
    station = parse_call(spot.call).base
    reasons = gain_lines(names, chance.gains)
    worked_button = _worked_button(t, spot, now)
    settings_button = button(t("button-alerts"), "alerts")
    if is_watched:
        reasons = [t("watched-is-on"), *reasons]
        rows = [[worked_button, settings_button], [unwatch_button(t, station)]]
    else:
        rows = [[worked_button, button(t("button-mute", call=station), "mute", station, 1), settings_button]]
    return Reply(lines(_spot_headline(names, chance, now), *reasons, comment_line(spot)), rows)


async def worked(turn: Turn, call: str, band: str, mode: str, sent: str, freq: str) -> Answer:
    """Answers the button `worked CALL BAND MODE SENT FREQ` under an alert by logging that QSO.

    `sent` is the time of the alert in seconds since 1970, and `freq` is in MHz or empty. A district may
    follow the call, as in `R3LT+SM-05`.
    """
    alert_time = button_number(sent)
    if turn.now - alert_time <= KEPT_SECONDS:
        exact_time = f"t{turn.now}"
        return await log_pressed(turn, call, band, mode, exact_time, freq)
    # Long after the alert the QSO's time is unknown. It is logged with the date alone, so that the copy
    # from the user's logger, at any time of that day, takes its place.
    date_only = f"d{alert_time}"
    return await log_pressed(turn, call, band, mode, date_only, freq)


def _spot_with_gains(turn: Turn, chance: Chance) -> Markup:
    gains = joined(gain_lines(turn.names, chance.gains), " · ")
    return lines(spot_line(turn.names, chance.spot, turn.now - chance.time), gains)


def _spot_button(turn: Turn, spot: Spot) -> Button:
    """Returns the button that asks what a QSO with the spotted station is worth."""
    details = Details(district=spot.district)
    question = Question(
        call=spot.call, band=spot.band, mode=spot.mode, freq=_megahertz(spot), details=details
    )
    return worth_button(f"{spot.call} {turn.names.band(spot.band)}", question)


async def now(turn: Turn, _: str = "") -> Reply:
    """Answers /now with the best few of the spotted stations that the user needs."""
    t = turn.t
    if not turn.app.air.has_cluster:
        return Reply(t("no-cluster"))
    chances = await on_the_air(turn, _MOST_SPOTS_IN_NOW)

    parts = []
    if chances:
        entries = [_spot_with_gains(turn, chance) for chance in chances]
        parts.append(lines(t("now-title"), *entries))
    else:
        parts.append(t("now-nobody"))
        settings = await settings_of(turn)
        if settings.muted:
            parts.append(t("now-muted"))
    if not turn.app.air.connected:
        parts.append(t("cluster-down"))

    spot_buttons = fitting([_spot_button(turn, chance.spot) for chance in chances])
    return Reply(blocks(*parts), in_rows([*spot_buttons, button(t("button-alerts"), "alerts")], 2))


async def on_the_air_for(turn: Turn, event: Event) -> Markup | None:
    """Lists the best few spotted stations that count in one event, or returns None if there are none."""
    chances = await on_the_air(turn, _MOST_SPOTS_IN_NEXT, event)
    if not chances:
        return None
    entries = []
    for chance in chances:
        [gain] = chance.gains  # one event was asked about
        if gain.credits:
            reward: str = joined(in_full(turn.names, credit) for credit in gain.credits)
        else:
            reward = f"+{turn.t.number(gain.amount)}"
        entries.append(joined([_spot_headline(turn.names, chance, turn.now), reward], " — "))
    return lines(turn.t("next-on-the-air"), *entries)
