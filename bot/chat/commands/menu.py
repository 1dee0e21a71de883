"""The menu, from which a person who never types a command can reach everything."""

from bot.chat.context import Turn
from bot.chat.exchange import Button, Reply, button, in_rows
from bot.rules.event import Event
from bot.service.events.catalogue import key_of
from bot.service.runtime.context import OutOfDateError
from bot.wording.texts import Texts, joined

_FIRST_INTENTS = ("overview", "next")
SECTIONS = {
    "awards": (
        "chasing", "awards", "events", "earned", "rules", "application", "card", "standings", "calendar",
    ),
    "log": ("about-adif", "about-no-log", "held", "log", "verdicts", "undo", "connect", "answers", "rosters"),
    "air": ("now", "alerts", "reminders", "stop"),
    "club": ("new-event", "own-events", "station", "results"),
    "you": ("own-call", "settings", "language", "my-data", "forget"),
    "about": (
        "about-bot", "about-asking", "about-confirmations", "about-marks", "about-privacy", "about-price",
        "about-accuracy", "help",
    ),
}  # fmt: skip
"""The intents in each section of the menu."""


def intent_button(t: Texts, intent: str, event: Event | None = None) -> Button:
    """Returns the button that shows what an intent asks for, about one event if that is given."""
    label = t(f"do-{intent}")
    if event is None:
        return button(label, "do", intent)
    return button(joined([label, event.title(t.lang)], ": "), "do", intent, key_of(event))


def menu_button(t: Texts) -> Button:
    return intent_button(t, "menu")


def top_rows(t: Texts) -> list[list[Button]]:
    """Returns the buttons of the menu's first page."""
    buttons = [intent_button(t, intent) for intent in _FIRST_INTENTS]
    buttons += [button(t(f"section-{section}"), "menu", section) for section in SECTIONS]
    return in_rows(buttons, 2)


async def show(turn: Turn, _: str = "") -> Reply:
    """Answers /menu with the menu's first page."""
    return Reply(turn.t("menu-title"), top_rows(turn.t))


async def turn_to(turn: Turn, section: str) -> Reply:
    """Answers the button `menu SECTION` with that section, or with the first page if it names none."""
    t = turn.t
    if not section:
        return Reply(t("menu-title"), top_rows(t), in_place=True)
    if section not in SECTIONS:
        raise OutOfDateError
    rows = in_rows([intent_button(t, intent) for intent in SECTIONS[section]], 2)
    rows.append([button(t("button-previous"), "menu", "")])
    return Reply(t(f"section-{section}"), rows, in_place=True)
