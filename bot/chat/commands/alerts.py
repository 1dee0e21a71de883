"""An alert with its buttons, and /now."""

from markupsafe import Markup

from bot.chat.button_data import button_number
from bot.chat.commands.logging_qso import log_pressed
from bot.chat.commands.question_buttons import fitting, worth_button
from bot.chat.context import Turn
from bot.chat.exchange import MAX_BUTTON_DATA, Answer, Reply, button, in_rows
from bot.radio.callsigns import parse_call
from bot.radio.spots import Spot
from bot.rules.event import Event
from bot.scoring.what_if.question import Question
from bot.service.alerts.board import KEPT_SECONDS
from bot.service.alerts.chances import Chance, on_the_air
from bot.service.alerts.watching import settings_of
from bot.wording.air import comment_line, gain_lines, spot_line
from bot.wording.credits import in_full
from bot.wording.names import Names
from bot.wording.texts import blocks, joined, lines

_NOW, _NEXT = 5, 3


def _question(spot: Spot) -> Question:
    return Question(spot.call, spot.band, spot.mode, f"{spot.khz / 1000:.4f}".rstrip("0").rstrip("."))


def alert_reply(names: Names, chance: Chance, now: int) -> Reply:
    t, spot = names.t, chance.spot
    question = _question(spot)
    call = question.call
    band = question.band
    mode = question.mode
    freq = question.freq
    worked = button(t("button-worked"), "worked", call, band, mode, now, freq)
    if len(worked.data) > MAX_BUTTON_DATA:
        worked = button(t("button-worked"), "worked", call, band, mode, now, "")
    station = parse_call(call).base
    buttons = [
        worked,
        button(t("button-mute", call=station), "mute", station, 1),
        button(t("button-alerts"), "alerts"),
    ]
    head = "📡 " + spot_line(names, spot, now - chance.time)
    return Reply(lines(head, *gain_lines(names, chance.gains), comment_line(spot)), [buttons])


async def worked(turn: Turn, call: str, band: str, mode: str, sent: str, freq: str) -> Answer:
    """Long after the alert the time is not known, and the logger's copy of that day takes its place."""
    alerted = button_number(sent)
    when = f"t{turn.now}" if turn.now - alerted <= KEPT_SECONDS else f"d{alerted}"
    return await log_pressed(turn, call, band, mode, when, freq)


def _lines(turn: Turn, chance: Chance) -> Markup:
    gains = joined(gain_lines(turn.names, chance.gains), " · ")
    return lines(spot_line(turn.names, chance.spot, turn.now - chance.time), gains)


async def now(turn: Turn, _: str = "") -> Reply:
    t, air = turn.t, turn.app.air
    if not air.has_cluster:
        return Reply(t("no-cluster"))
    chances = await on_the_air(turn, _NOW)
    has_muted = not chances and (await settings_of(turn)).muted
    text = blocks(
        lines(t("now-title"), *(_lines(turn, chance) for chance in chances)) if chances else t("now-nobody"),
        t("now-muted") if has_muted else None,
        None if air.connected else t("cluster-down"),
    )
    calls = [
        worth_button(f"{each.spot.call} {turn.names.band(each.spot.band)}", _question(each.spot))
        for each in chances
    ]
    return Reply(text, in_rows([*fitting(calls), button(t("button-alerts"), "alerts")], 2))


async def on_the_air_for(turn: Turn, event: Event) -> Markup | None:
    chances = await on_the_air(turn, _NEXT, event)
    found = []
    for chance in chances:
        [gain] = chance.gains
        what = (
            joined(in_full(turn.names, credit) for credit in gain.credits) or f"+{turn.t.number(gain.amount)}"
        )
        found.append(
            joined(["📡 " + spot_line(turn.names, chance.spot, turn.now - chance.time), what], " — ")
        )
    return lines(turn.t("next-on-the-air"), *found) if found else None
