"""Answers questions about the bot itself in a few lines, each with the buttons that lead on from it."""

from bot.chat.commands.menu import intent_button, menu_button
from bot.chat.context import Turn
from bot.chat.exchange import Button, Reply, button, in_rows

TOPICS = {
    "about-bot": ("about-adif", "about-no-log", "awards"),
    "about-starting": ("about-adif", "about-no-log", "events"),
    "about-adif": ("about-formats", "about-no-log", "my-data"),
    "about-formats": ("about-adif", "about-no-log"),
    "about-no-log": ("own-call", "next"),
    "about-updating": ("connect",),
    "about-confirmations": ("overview",),
    "about-privacy": ("my-data",),
    "about-price": ("rules",),
    "about-accuracy": ("verdicts", "rules"),
    "about-maker": (),
    "about-asking": ("next",),
    "about-marks": ("overview",),
    "about-listeners": ("rules",),
    "about-groups": (),
    "about-other": ("about-bot", "now"),
    "about-statistics": ("log", "my-data"),
    "about-time": ("settings",),
    "about-locator": ("settings",),
    "about-bands": ("alerts", "next", "now"),
    "about-keeping": ("log",),
    "about-diplomas": ("application", "rules"),
    "about-sources": ("rules",),
    "about-choosing": ("events", "overview"),
    "resume": ("alerts", "reminders"),
    "has-award": ("awards", "events", "new-event"),
    "connect": (),
    "new-event": ("own-events",),
    "thanks": (),
    "bye": (),
}
"""For each topic, the intents that its answer offers."""


def _own_buttons(turn: Turn, topic: str) -> list[Button]:
    """Returns the buttons that do what a topic's answer describes."""
    t = turn.t
    if topic == "connect":
        return [button(t("button-get-key"), "connect"), button(t("button-disconnect"), "disconnect")]
    if topic == "new-event":
        return [button(t("button-begin-event"), "newevent")]
    return []


def _rows(turn: Turn, topic: str) -> list[list[Button]]:
    offered = [intent_button(turn.t, intent) for intent in TOPICS[topic]]
    return in_rows([*_own_buttons(turn, topic), *offered, menu_button(turn.t)], 2)


async def answer(turn: Turn, topic: str) -> Reply:
    t = turn.t
    if topic in ("thanks", "bye"):
        return Reply(t(f"reply-{topic}"))
    if topic == "connect" and not turn.app.air.logger_url:
        return Reply(t("no-logger"), _rows(turn, "about-formats"))
    return Reply(t(f"tell-{topic}"), _rows(turn, topic))


def other_award(turn: Turn, name: str) -> Reply:
    """Says that the bot does not count a well-known award."""
    return Reply(turn.t("tell-other-award", award=name), _rows(turn, "has-award"))
