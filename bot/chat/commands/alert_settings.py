"""Answers /alerts, which switches spot alerts on and off and sets what they let through.

Each setting is a topic, with a line in the overview and a page of buttons. Its values are strings, as the
buttons carry them:

- "stations" is "best" for the listed and high-value ones, or "all" for every one that gives points.
- "bands", "modes" and "continents" (of the spotters) are filters, in which any number can be ticked. With
  none ticked, the bands and modes are those of the user's log, and any continent will do.
- "cap" is the most alerts in an hour.
- "quiet" is the hours without alerts, such as "23-7". The same hour twice means never.
- "muted" is the calls that the user wants no alerts of, the latest last.
"""

from collections.abc import Sequence
from math import ceil

from markupsafe import Markup

from bot.chat.button_data import button_call, button_number
from bot.chat.commands.following import choose_button
from bot.chat.context import Turn
from bot.chat.exchange import Button, Reply, button, in_rows
from bot.parsing.short_replies import SWITCH_OFF, SWITCH_ON
from bot.radio.bands import BANDS, HF_BANDS
from bot.radio.callsigns import parse_call
from bot.radio.countries import CONTINENTS
from bot.radio.modes import DEFAULT_GROUPS
from bot.service.alerts.alert_settings import CAPS, MOST_MUTED, AlertSettings
from bot.service.alerts.choosing import next_alert_time
from bot.service.alerts.watching import Watch, set_watch, settings_of, watch_of, watched_events
from bot.service.runtime.context import OutOfDateError
from bot.service.user import prompts
from bot.wording.texts import blocks, joined, lines

_FILTERS = ("bands", "modes", "continents")
"""Each of these topics is named after the list in `AlertSettings` that holds it."""
_TOPICS = ("stations", *_FILTERS, "cap", "quiet", "muted")
_FIXED_OPTIONS: dict[str, Sequence[str]] = {
    "stations": ("best", "all"),
    "bands": sorted([*HF_BANDS, "60m", "6m", "2m", "70cm"], key=BANDS.index),
    "modes": DEFAULT_GROUPS,
    "continents": [code for code in CONTINENTS if code != "AN"],
    "cap": [str(cap) for cap in CAPS],
    "quiet": ("23-7", "22-8", "0-6", "1-9", "8-18", "0-0"),
}
_BUTTONS_A_ROW = {"stations": 1, "bands": 4, "modes": 3, "continents": 3, "cap": 4, "quiet": 3, "muted": 3}
_MOST_AWARDS_NAMED = 15
_MOST_MUTED_NAMED = 10
_MOST_MUTED_BUTTONS = 90
"""Telegram allows a message 100 buttons."""


def _hours_in(value: str) -> tuple[int, int]:
    """Returns the first and the last hour of a quiet time such as "23-7"."""
    start, end = value.split("-")
    return int(start), int(end)


def _label(turn: Turn, topic: str, value: str) -> str:
    """Words one value of a topic."""
    if topic == "stations":
        return turn.t(f"stations-{value}")
    if topic == "bands":
        return turn.names.band(value)
    if topic == "continents":
        return turn.t(f"continent-{value}")
    if topic == "quiet":
        start, end = _hours_in(value)
        if start == end:
            return turn.t("quiet-never")
        return f"{start:02}:00–{end:02}:00"
    return value.upper()


def _values_in_force(watch: Watch, topic: str) -> list[str]:
    """Returns a topic's present values, whether chosen or taken from the log. An empty filter passes all."""
    settings = watch.settings
    quiet_start, quiet_end = settings.quiet
    values: dict[str, list[str]] = {
        "stations": ["all" if settings.everything else "best"],
        "bands": sorted(settings.bands or watch.needs.bands, key=BANDS.index),
        "modes": settings.modes or watch.needs.modes,
        "continents": settings.continents,
        "cap": [str(settings.cap)],
        "quiet": [f"{quiet_start}-{quiet_end}"],
        "muted": settings.muted,
    }
    return values[topic]


def _is_unset_filter(settings: AlertSettings, topic: str) -> bool:
    return topic in _FILTERS and not getattr(settings, topic)


def _values_text(turn: Turn, watch: Watch, topic: str) -> Markup:
    """Words a topic's present values, and where they come from if the user did not choose them."""
    t = turn.t
    values = _values_in_force(watch, topic)
    if not values:
        return t("any")
    labels = [_label(turn, topic, value) for value in values]
    if topic == "muted" and len(labels) > _MOST_MUTED_NAMED:
        labels = [*labels[-_MOST_MUTED_NAMED:], "…"]
    text = joined(labels)

    if _is_unset_filter(watch.settings, topic):
        return t("ground-log", what=text)
    quiet_start, quiet_end = watch.settings.quiet
    if topic == "quiet" and quiet_start != quiet_end:
        message = "in-zone" if turn.profile.zone else "in-guessed-zone"
        return t(message, hours=text, zone=t.zone_name(watch.needs.zone))
    return text


def _has_a_line(watch: Watch, topic: str) -> bool:
    """Tells whether the topic is shown. The muted stations are not, until there is one."""
    return topic != "muted" or bool(watch.settings.muted)


def _setting_line(turn: Turn, watch: Watch, topic: str) -> Markup:
    return joined([turn.t(f"alerts-{topic}"), _values_text(turn, watch, topic)], ": ")


def _is_narrow(watch: Watch) -> bool:
    """Tells whether the log leaves at most one HF band, without the user having chosen that."""
    if watch.settings.bands or not watch.needs.bands:
        return False
    return len(set(watch.needs.bands) & set(HF_BANDS)) <= 1


async def _warnings(turn: Turn, watch: Watch) -> list[Markup]:
    """Returns the reasons for which the user may get fewer alerts than they expect."""
    t = turn.t
    warnings = []
    if watch.enabled and (capped_until := await next_alert_time(turn, watch.settings.cap)):
        minutes = ceil((capped_until - turn.now) / 60)
        warnings.append(t("alerts-capped", most=watch.settings.cap, minutes=minutes))
    if _is_narrow(watch):
        warnings.append(t("alerts-narrow"))
    if not turn.app.air.connected:
        warnings.append(t("cluster-down"))
    return warnings


def _awards_line(turn: Turn, watch: Watch) -> Markup:
    """Names the awards for which stations are announced."""
    t = turn.t
    titles: list[str] = [event.title(t.lang) for event in watched_events(turn, watch.needs)]
    if not titles:
        return t("alerts-watching-nothing")
    if len(titles) > _MOST_AWARDS_NAMED:
        titles = [*titles[:_MOST_AWARDS_NAMED], t("and-more", n=len(titles) - _MOST_AWARDS_NAMED)]
    return t("alerts-watching", awards=joined(titles))


def _watched_calls_line(turn: Turn, watch: Watch) -> Markup | None:
    if not watch.settings.watched:
        return None
    return turn.t("watched-calls", calls=joined(watch.settings.watched))


async def _overview(turn: Turn, watch: Watch, *, in_place: bool) -> Reply:
    """Shows whether alerts are on, and each topic's line and button."""
    t = turn.t
    if watch.enabled:
        state = t("alerts-on")
        main_switch = button(t("button-alerts-off"), "alerts!", 0)
    else:
        state = t("alerts-off")
        main_switch = button(t("button-alerts-on"), "alerts!", 1)
    topics = [topic for topic in _TOPICS if _has_a_line(watch, topic)]
    setting_lines = [_setting_line(turn, watch, topic) for topic in topics]
    topic_buttons = [button(t(f"alerts-{topic}"), "alerts?", topic) for topic in topics]
    topic_buttons.append(choose_button(turn))
    if watch.settings.watched:
        topic_buttons.append(button(t("button-watched-calls"), "watched"))
    topic_buttons.append(button(t("do-now"), "do", "now"))
    prompts.note_topic(turn, "alerts")
    warnings = await _warnings(turn, watch)
    head = lines(state, _awards_line(turn, watch), _watched_calls_line(turn, watch))
    text = blocks(head, lines(*setting_lines), *warnings)
    return Reply(text, [[main_switch], *in_rows(topic_buttons, 2)], in_place=in_place)


async def _save(turn: Turn, watch: Watch) -> None:
    """Stores the settings with the present language, since an alert answers no request that would tell it."""
    watch.settings.lang = turn.t.lang
    await set_watch(turn, watch)


async def alerts(turn: Turn, text: str = "") -> Reply:
    """Answers /alerts and the button `alerts` with the overview. The text "on" or "off" switches them."""
    word = text.lower()
    # Switching off works even while the bot has no DX cluster.
    if word in SWITCH_OFF:
        watch = await watch_of(turn)
        await _save(turn, watch._replace(enabled=False))
        return Reply(lines(turn.t("alerts-off"), _watched_calls_line(turn, watch)))
    if not turn.app.air.has_cluster:
        return Reply(turn.t("no-cluster"))
    watch = await watch_of(turn)
    if word in SWITCH_ON:
        watch = watch._replace(enabled=True)
        await _save(turn, watch)
    return await _overview(turn, watch, in_place=False)


async def switch(turn: Turn, enabled: str) -> Reply:
    """Answers the button `alerts! ENABLED`: "1" is on, "0" is off, and empty only shows the overview."""
    watch = await watch_of(turn)
    if enabled:
        watch = watch._replace(enabled=enabled == "1")
        await _save(turn, watch)
    return await _overview(turn, watch, in_place=True)


def _options(watch: Watch, topic: str) -> Sequence[str]:
    """Returns the values that a topic's page offers. Raises OutOfDateError if there is no such topic."""
    if topic not in _TOPICS:
        raise OutOfDateError
    if topic == "muted":
        return watch.settings.muted[-_MOST_MUTED_BUTTONS:]
    return _FIXED_OPTIONS[topic]


def _option_buttons(turn: Turn, watch: Watch, topic: str) -> list[Button]:
    """Returns a button for each option. One that is in force has a tick, or a cross if it is a muted call."""
    options = _options(watch, topic)
    in_force = _values_in_force(watch, topic)
    mark = "✖ " if topic == "muted" else "✅ "
    buttons = []
    for value in options:
        label = _label(turn, topic, value)
        if value in in_force:
            label = mark + label
        buttons.append(button(label, "alerts=", topic, value))
    return buttons


def _reset_button(turn: Turn, watch: Watch, topic: str) -> Button:
    """Returns the button that empties a filter. It has a tick while the filter is empty."""
    label = turn.t("button-any" if topic == "continents" else "button-as-log")
    if _is_unset_filter(watch.settings, topic):
        label = Markup("✅ ") + label
    return button(label, "alerts=", topic, "")


def _topic_page(turn: Turn, watch: Watch, topic: str) -> Reply:
    t = turn.t
    buttons = _option_buttons(turn, watch, topic)
    last_row = []
    if topic in _FILTERS:
        last_row.append(_reset_button(turn, watch, topic))
    last_row.append(button(t("button-previous"), "alerts!", ""))

    text = t(f"choose-alerts-{topic}")
    if _has_a_line(watch, topic):
        text = lines(text, _setting_line(turn, watch, topic))
    return Reply(text, [*in_rows(buttons, _BUTTONS_A_ROW[topic]), last_row], in_place=True)


async def choices(turn: Turn, topic: str) -> Reply:
    """Answers the button `alerts? TOPIC` with that topic's page."""
    return _topic_page(turn, await watch_of(turn), topic)


def _toggled(watch: Watch, topic: str, value: str) -> list[str]:
    """Returns a filter's values in force, with `value` added or taken out. An empty `value` leaves none."""
    if not value:
        return []
    ticked = set(_values_in_force(watch, topic)) ^ {value}
    # The log may have bands that have no button, and they stay in the filter.
    order = BANDS if topic == "bands" else _FIXED_OPTIONS[topic]
    return [option for option in order if option in ticked]


def _apply_choice(watch: Watch, topic: str, value: str) -> None:
    """Changes `watch.settings` as a press on that value asks."""
    settings = watch.settings
    if topic in _FILTERS:
        setattr(settings, topic, _toggled(watch, topic, value))
    elif topic == "muted":
        settings.muted = [call for call in settings.muted if call != value]
    elif topic == "stations":
        settings.everything = value == "all"
    elif topic == "cap":
        settings.cap = int(value)
    else:
        settings.quiet = _hours_in(value)


async def choose(turn: Turn, topic: str, value: str) -> Reply:
    """Answers the button `alerts= TOPIC VALUE`, which sets a value, toggles it in a filter, or unmutes it.

    An empty `value` empties a filter.
    """
    watch = await watch_of(turn)
    is_reset = topic in _FILTERS and not value
    if not is_reset and value not in _options(watch, topic):
        raise OutOfDateError
    _apply_choice(watch, topic, value)
    await _save(turn, watch)

    may_choose_more = topic in _FILTERS or (topic == "muted" and watch.settings.muted)
    if may_choose_more:
        return _topic_page(turn, watch, topic)
    return await _overview(turn, watch, in_place=True)


async def mute(turn: Turn, call: str, muted: str) -> Reply:
    """Answers the button `mute CALL MUTED` under an alert: "1" mutes the station, and "0" undoes that.

    Beyond the limit, the station that has been muted the longest is heard again.
    """
    t = turn.t
    watch = await watch_of(turn)
    muting = button_number(muted, most=1) == 1
    calls = [other for other in watch.settings.muted if other != button_call(call)]
    if muting:
        calls.append(button_call(call))
    watch.settings.muted = calls[-MOST_MUTED:]
    await _save(turn, watch)

    if muting:
        text = [t("muted", call=call)]
        if len(calls) > MOST_MUTED:
            text.append(t("muted-too-many", most=MOST_MUTED, call=calls[0]))
        return Reply(lines(*text), [[button(t("button-undo"), "mute", call, 0)]])
    return Reply(t("unmuted", call=call), [], in_place=True)


async def offer_muting(turn: Turn, call: str) -> Reply:
    """Says whether a station is muted, with the button that changes that."""
    t = turn.t
    station = parse_call(call).base
    settings = await settings_of(turn)
    if station in settings.muted:
        return Reply(
            t("is-muted", call=station), [[button(t("button-unmute", call=station), "mute", station, 0)]]
        )
    return Reply(
        t("is-not-muted", call=station), [[button(t("button-mute", call=station), "mute", station, 1)]]
    )
