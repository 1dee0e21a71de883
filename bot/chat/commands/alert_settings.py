"""/alerts: switching spot alerts, and what they let through."""

from collections.abc import Sequence
from math import ceil

from markupsafe import Markup

from bot.chat.button_data import button_call, button_number
from bot.chat.context import Turn
from bot.chat.exchange import Button, Reply, button, in_rows
from bot.parsing.intents import SWITCH_OFF, SWITCH_ON
from bot.radio.bands import BANDS, HF_BANDS
from bot.radio.countries import CONTINENTS
from bot.radio.modes import DEFAULT_GROUPS
from bot.service.alerts.alert_settings import CAPS, MOST_MUTED
from bot.service.alerts.choosing import next_place
from bot.service.alerts.watching import Watch, set_watch, watch_of
from bot.service.runtime.context import OutOfDateError
from bot.wording.texts import blocks, joined, lines

_LISTS = {
    "bands": ("160m", "80m", "60m", *HF_BANDS[2:], "6m", "2m", "70cm"),
    "modes": DEFAULT_GROUPS,
    "continents": tuple(code for code in CONTINENTS if code != "AN"),
}
_TOPICS = ("stations", *_LISTS, "cap", "quiet", "muted")
_QUIET = ("23-7", "22-8", "0-6", "1-9", "8-18", "0-0")
_MUTED_SHOWN = 10


def _label(turn: Turn, topic: str, value: str) -> str:
    if topic == "continents":
        return turn.t(f"continent-{value}")
    if topic == "quiet":
        start, end = map(int, value.split("-"))
        return turn.t("quiet-never") if start == end else f"{start:02}:00–{end:02}:00"
    if topic == "stations":
        return turn.t(f"stations-{value}")
    return turn.names.band(value) if topic == "bands" else value.upper()


def _in_force(watch: Watch, topic: str) -> list[str]:
    """For a list, nothing stands for all."""
    settings = watch.settings
    values: dict[str, list[str]] = {
        "stations": ["all" if settings.everything else "best"],
        "bands": sorted(settings.bands or watch.needs.bands, key=BANDS.index),
        "modes": settings.modes or watch.needs.modes,
        "continents": settings.continents,
        "cap": [str(settings.cap)],
        "quiet": ["{}-{}".format(*settings.quiet)],
        "muted": settings.muted,
    }
    return values[topic]


def _setting_line(turn: Turn, watch: Watch, topic: str) -> Markup | None:
    t, values = turn.t, _in_force(watch, topic)
    if topic == "muted" and not values:
        return None
    shown = values[-_MUTED_SHOWN:] if topic == "muted" else values
    text = joined([*(_label(turn, topic, value) for value in shown), "…" * (shown != values)]) or t("any")
    if topic in ("bands", "modes") and values and not getattr(watch.settings, topic):
        text = t("ground-log", what=text)
    if topic == "quiet" and len(set(watch.settings.quiet)) == 2:
        zone = t.zone_name(watch.needs.zone)
        text = t("in-zone" if turn.profile.zone else "in-guessed-zone", hours=text, zone=zone)
    return joined([t(f"alerts-{topic}"), text], ": ")


def _is_narrow(watch: Watch) -> bool:
    """Whether the log leaves at most one HF band, without the user having chosen that."""
    return (
        bool(watch.needs.bands) and not watch.settings.bands and len({*watch.needs.bands} & {*HF_BANDS}) < 2
    )


async def _overview(turn: Turn, watch: Watch, *, in_place: bool) -> Reply:
    t, until = turn.t, await next_place(turn, watch.settings.cap) if watch.enabled else 0
    text = blocks(
        t("alerts-on" if watch.enabled else "alerts-off"),
        lines(*(_setting_line(turn, watch, topic) for topic in _TOPICS)),
        t("alerts-capped", minutes=ceil((until - turn.now) / 60)) if until else None,
        t("alerts-narrow") if _is_narrow(watch) else None,
        None if turn.app.air.connected else t("cluster-down"),
    )
    topics = [
        button(t(f"alerts-{topic}"), "alerts?", topic)
        for topic in _TOPICS
        if topic != "muted" or watch.settings.muted
    ]
    switch = button(
        t("button-alerts-off" if watch.enabled else "button-alerts-on"), "alerts!", int(not watch.enabled)
    )
    return Reply(text, [[switch], *in_rows(topics, 2)], in_place=in_place)


async def _save(turn: Turn, watch: Watch) -> None:
    watch.settings.lang = turn.t.lang
    await set_watch(turn, watch)


async def alerts(turn: Turn, text: str = "") -> Reply:
    word = text.lower()
    if word in SWITCH_OFF:
        await _save(turn, (await watch_of(turn))._replace(enabled=False))
        return Reply(turn.t("alerts-off"))
    if not turn.app.air.has_cluster:
        return Reply(turn.t("no-cluster"))
    watch = await watch_of(turn)
    if word in SWITCH_ON:
        await _save(turn, watch := watch._replace(enabled=True))
    return await _overview(turn, watch, in_place=False)


async def switch(turn: Turn, enabled: str) -> Reply:
    """With no argument it only goes back to the overview."""
    watch = await watch_of(turn)
    if enabled:
        await _save(turn, watch := watch._replace(enabled=enabled == "1"))
    return await _overview(turn, watch, in_place=True)


def _options(watch: Watch, topic: str) -> Sequence[str]:
    if topic not in _TOPICS:
        raise OutOfDateError
    single = {"stations": ("best", "all"), "cap": tuple(map(str, CAPS)), "quiet": _QUIET}
    return _LISTS.get(topic) or single.get(topic) or watch.settings.muted[-90:]


def _choices(turn: Turn, watch: Watch, topic: str) -> Reply:
    t, options = turn.t, _options(watch, topic)
    mark, chosen = "✖ " if topic == "muted" else "✅ ", _in_force(watch, topic)
    buttons: list[Button] = [
        button(mark * (value in chosen) + _label(turn, topic, value), "alerts=", topic, value)
        for value in options
    ]
    label = t("button-any" if topic == "continents" else "button-as-log")
    is_unset = topic in _LISTS and not getattr(watch.settings, topic)
    reset = button("✅ " * is_unset + label, "alerts=", topic, "")
    last = [reset] * (topic in _LISTS) + [button(t("button-previous"), "alerts!", "")]
    rows = in_rows(buttons, {"stations": 1, "bands": 4, "cap": 4}.get(topic, 3))
    return Reply(
        lines(t(f"choose-alerts-{topic}"), _setting_line(turn, watch, topic)), [*rows, last], in_place=True
    )


async def choices(turn: Turn, topic: str) -> Reply:
    return _choices(turn, await watch_of(turn), topic)


async def choose(turn: Turn, topic: str, value: str) -> Reply:
    watch = await watch_of(turn)
    settings, options = watch.settings, _options(watch, topic)
    if value not in options and (value or topic not in _LISTS):
        raise OutOfDateError
    if topic in (*_LISTS, "muted"):
        toggled = set(_in_force(watch, topic)) ^ {value} if value else set()
        order = {"bands": BANDS, "muted": settings.muted}.get(topic, options)
        setattr(settings, topic, [each for each in order if each in toggled])
    elif topic == "stations":
        settings.everything = value == "all"
    elif topic == "cap":
        settings.cap = int(value)
    else:
        start, end = value.split("-")
        settings.quiet = (int(start), int(end))
    await _save(turn, watch)
    stays = topic in _LISTS or (topic == "muted" and settings.muted)
    return _choices(turn, watch, topic) if stays else await _overview(turn, watch, in_place=True)


async def mute(turn: Turn, call: str, muted: str) -> Reply:
    """Beyond the limit, the longest muted station is heard again."""
    t, watch, muting = turn.t, await watch_of(turn), bool(button_number(muted, most=1))
    others = [each for each in watch.settings.muted if each != button_call(call)]
    watch.settings.muted = (others + [button_call(call)] * muting)[-MOST_MUTED:]
    await _save(turn, watch)
    undo = [[button(t("button-undo"), "mute", call, 0)]] * muting
    return Reply(t("muted" if muting else "unmuted", call=call), undo, in_place=not muting)
