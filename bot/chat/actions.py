"""Says what the bot shows for each intent, whether it was typed or its button was pressed.

No action here changes anything. Where the user may want a change, it shows the present state and the button.
"""

from collections.abc import Awaitable, Callable
from functools import partial
from typing import NamedTuple

from bot.chat.button_data import button_call
from bot.chat.club import results, station_logs
from bot.chat.commands import (
    about,
    advice,
    alert_settings,
    alerts,
    answers,
    awards,
    chasing,
    documents,
    earned,
    events,
    forget,
    held,
    importing,
    logbook,
    menu,
    own_call,
    own_events,
    progress,
    remind,
    rosters,
    settings,
    start,
    switching,
    top,
    watched_calls,
)
from bot.chat.commands.choosing import AboutEvent
from bot.chat.context import Turn
from bot.chat.exchange import Answer
from bot.service.runtime.context import OutOfDateError


class Action(NamedTuple):
    """What to show if the user names no event, and the command to run if they do. It may lack either."""

    show: Callable[[Turn], Awaitable[Answer]] | None = None
    about_event: AboutEvent | None = None


def _command(handler: Callable[[Turn, str], Awaitable[Answer]]) -> Action:
    """Returns the action of a command that is sent with no argument."""

    async def show(turn: Turn) -> Answer:
        return await handler(turn, "")

    return Action(show)


_PROGRESS = Action(progress.overview, progress.PROGRESS)
_LOG = _command(logbook.show)
ACTIONS = {
    "overview": _PROGRESS,
    "progress": _PROGRESS,
    "missing": _PROGRESS,
    "unconfirmed": Action(about_event=progress.PROGRESS),
    "next": Action(about_event=advice.NEXT),
    "rules": Action(about_event=events.RULES),
    "verdicts": Action(about_event=progress.VERDICTS),
    "card": Action(about_event=documents.CARD),
    "application": Action(about_event=documents.EXPORT),
    "standings": Action(about_event=top.TOP),
    "follow": Action(chasing.ask, AboutEvent("progress", chasing.offer)),
    "has-award": Action(partial(about.answer, topic="has-award"), progress.PROGRESS),
    "reminders": Action(switching.reminders, AboutEvent("progress", remind.offer)),
    "chasing": Action(chasing.ask),
    "earned": Action(earned.list_earned),
    "awards": Action(awards.awards_page, progress.PROGRESS),
    "events": _command(events.list_events),
    "calendar": _command(events.calendar),
    "now": _command(alerts.now),
    "alerts": _command(alert_settings.alerts),
    "watched": Action(watched_calls.listing),
    "stop": Action(switching.offer_silence),
    "log": _LOG,
    "edit": _LOG,
    "undo": Action(importing.offer_undo),
    "own-call": Action(own_call.show),
    "settings": Action(settings.show),
    "language": _command(start.language),
    "own-events": Action(own_events.listing),
    "station": _command(station_logs.choose_event),
    "results": _command(results.command),
    "rosters": _command(rosters.show),
    "held": _command(held.command),
    "answers": _command(answers.review),
    "my-data": Action(documents.export_all),
    "forget": _command(forget.forget),
    "menu": Action(menu.show),
    "help": _command(start.show_help),
    "greeting": Action(start.start),
    **{topic: Action(partial(about.answer, topic=topic)) for topic in about.TOPICS if topic != "has-award"},
}
EVENT_INTENTS = frozenset(intent for intent, action in ACTIONS.items() if action.about_event)
INTENT_BY_VERB = {"export": "application", "top": "standings", "qsos": "verdicts"}
"""The intents whose commands have other names."""


async def _offer_own_call(turn: Turn, call: str) -> Answer:
    return own_call.offer(turn, call)


async def _show_qsos_to_edit(turn: Turn, call: str) -> Answer:
    """Lists the QSOs with a call. With none, it may be the corrected call, so the latest are listed."""
    with_call = await logbook.show(turn, call)
    return with_call if with_call.buttons else await logbook.show(turn, "")


def _topic(topic: str) -> Callable[[Turn, str], Awaitable[Answer]]:
    """Returns an action that answers a topic, whichever call the message names."""

    async def answer(turn: Turn, _call: str) -> Answer:
        return await about.answer(turn, topic)

    return answer


ACTIONS_ABOUT_A_CALL: dict[str, Callable[[Turn, str], Awaitable[Answer]]] = {
    "watch": chasing.offer_watching,
    "mute": alert_settings.offer_muting,
    "edit": _show_qsos_to_edit,
    "own-call": _offer_own_call,
    "about-confirmations": _topic("about-confirmations"),
    "about-other": _topic("about-other"),
}
"""What a message that names one station may ask for, besides that station's worth."""


async def pressed_about_call(turn: Turn, intent: str, call: str) -> Answer:
    """Answers the button `do-call INTENT CALL`."""
    if intent not in ACTIONS_ABOUT_A_CALL:
        raise OutOfDateError
    return await ACTIONS_ABOUT_A_CALL[intent](turn, button_call(call))


async def run(turn: Turn, intent: str, event_name: str = "") -> Answer:
    """Shows what an intent asks for. `event_name` is an event's id or words of its title, if it names one."""
    action = ACTIONS[intent]
    if action.about_event and (event_name or not action.show):
        return await action.about_event.command(turn, event_name)
    assert action.show  # an action has one or the other
    return await action.show(turn)


async def pressed(turn: Turn, intent: str, key: str = "") -> Answer:
    """Answers the button `do INTENT [KEY]`, which is in the menu and under the bot's guesses."""
    if intent not in ACTIONS:
        raise OutOfDateError
    return await run(turn, intent, turn.event(key).id if key else "")
