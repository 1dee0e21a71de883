"""Which command or button does what, and who may use it."""

import inspect
import re
from collections.abc import Awaitable, Callable
from difflib import get_close_matches
from typing import Literal, NamedTuple

from bot.chat.commands import (
    advice,
    alert_settings,
    alerts,
    answers,
    awards,
    connect,
    documents,
    doubts,
    events,
    forget,
    importing,
    logbook,
    logging_qso,
    new_event,
    own_call,
    own_events,
    progress,
    publishing,
    remind,
    rosters,
    settings,
    start,
    stats,
    top,
    worth,
)
from bot.chat.commands.choosing import AboutEvent, chosen
from bot.chat.context import Turn
from bot.chat.exchange import Answer, Reply
from bot.chat.free_text import understood, with_caption
from bot.parsing.intents import cancels, wish_in
from bot.parsing.typed_question import typed_call
from bot.service.logbook.uploads import is_file_text
from bot.service.runtime.context import OutOfDateError
from bot.service.user import prompts
from bot.wording.files import refusal
from bot.wording.texts import joined

Scope = Literal["anywhere", "private", "admin"]
_COMMAND = re.compile(r"/([^\s@]*)(?:@\w+)?\s*(.*)", re.S)


class Route(NamedTuple):
    handler: Callable[..., Awaitable[Answer]]
    scope: Scope = "private"


COMMANDS = {
    "start": Route(start.started, "anywhere"),
    "worth": Route(worth.ask, "anywhere"),
    "progress": Route(progress.show_progress, "anywhere"),
    "next": Route(advice.NEXT.command, "anywhere"),
    "now": Route(alerts.now),
    "alerts": Route(alert_settings.alerts),
    "awards": Route(awards.list_awards, "anywhere"),
    "events": Route(events.list_events, "anywhere"),
    "rules": Route(events.RULES.command, "anywhere"),
    "card": Route(documents.CARD.command, "anywhere"),
    "export": Route(documents.export),
    "log": Route(logbook.show),
    "top": Route(top.TOP.command, "anywhere"),
    "remind": Route(remind.remind, "anywhere"),
    "calendar": Route(events.calendar, "anywhere"),
    "connect": Route(connect.connect),
    "newevent": Route(new_event.new_event),
    "call": Route(own_call.own_call),
    "settings": Route(settings.settings),
    "answers": Route(answers.review),
    "rosters": Route(rosters.show),
    "lang": Route(start.language),
    "undo": Route(importing.undo),
    "forget": Route(forget.forget),
    "help": Route(start.show_help, "anywhere"),
    "stats": Route(stats.stats, "admin"),
    "withdraw": Route(publishing.WITHDRAW.command, "admin"),
    "shared": Route(own_events.shared, "admin"),
    "unlist": Route(top.unlist, "admin"),
}
"""In the order of the menu."""
_PERSONAL = ("progress", "next", "card")


def _about(command: AboutEvent) -> dict[str, Route]:
    scope = COMMANDS[command.verb].scope
    return {command.verb: Route(command.pressed, scope), f"{command.verb}?": Route(command.turned, scope)}


BUTTONS = {
    **_about(progress.PROGRESS),
    **_about(advice.NEXT),
    **_about(events.RULES),
    **_about(documents.CARD),
    **_about(documents.EXPORT),
    **_about(top.TOP),
    **_about(publishing.WITHDRAW),
    "events": Route(events.events_page, "anywhere"),
    "awards": Route(awards.catalogue_page, "anywhere"),
    "follow": Route(awards.follow),
    "things": Route(awards.credits_page, "anywhere"),
    "overview": Route(progress.overview, "anywhere"),
    "next-for": Route(advice.advise_for, "anywhere"),
    "worth": Route(worth.turn_page, "anywhere"),
    "worth+": Route(worth.details, "anywhere"),
    "remind": Route(remind.switch, "anywhere"),
    "remind?": Route(remind.turn_page, "anywhere"),
    "remind-all": Route(remind.remind_all),
    "qsos": Route(progress.qsos_page),
    "log": Route(logging_qso.log_pressed),
    "undo": Route(importing.undo_pressed),
    "undo!": Route(importing.undo_confirmed),
    "qsolog": Route(logbook.turn_page),
    "qso": Route(logbook.show_qso),
    "correct": Route(logbook.ask_correction),
    "delete": Route(logbook.delete),
    "restore": Route(logbook.restore),
    "missing?": Route(logbook.show_missing),
    "missing": Route(logbook.decide),
    "call": Route(own_call.switch),
    "alias": Route(own_call.alias),
    "ask": Route(doubts.ask),
    "about": Route(doubts.ask_about),
    "say": Route(doubts.say),
    "answers": Route(answers.answers_page),
    "unsay": Route(answers.unsay),
    "setting": Route(settings.choices),
    "set": Route(settings.pressed),
    "lang": Route(start.choose_language),
    "export-for": Route(documents.export_for),
    "export-all": Route(documents.export_all),
    "enter": Route(top.enter),
    "roster": Route(rosters.accept),
    "unroster": Route(rosters.remove),
    "erase": Route(forget.erase),
    "cancel": Route(publishing.cancel),
    "alerts": Route(alert_settings.alerts),
    "alerts!": Route(alert_settings.switch),
    "alerts?": Route(alert_settings.choices),
    "alerts=": Route(alert_settings.choose),
    "mute": Route(alert_settings.mute),
    "worked": Route(alerts.worked),
    "disconnect": Route(connect.disconnect),
    "new": Route(new_event.pressed),
    "new!": Route(new_event.begin),
    "change": Route(new_event.change),
    "mine": Route(own_events.listing),
    "own": Route(own_events.show),
    "keep": Route(own_events.keep),
    "yaml": Route(own_events.file),
    "share": Route(own_events.share),
    "drop": Route(own_events.drop),
    "shared": Route(own_events.shared_page, "admin"),
    "judge": Route(own_events.judge, "admin"),
    "publish": Route(publishing.publish, "admin"),
    "withdraw!": Route(publishing.withdraw, "admin"),
}


async def _event_named(turn: Turn, text: str, verb: str) -> Answer | None:
    named = len(text) > 2 and turn.catalogue.find(text, turn.now)
    return await _command(turn, verb, text) if named and not wish_in(text) else None


async def _choice_typed(turn: Turn, text: str, *keys: str) -> Answer | None:
    data = chosen(turn, text, dict(zip(keys[::2], keys[1::2], strict=True)))
    return await _button(turn, data) if data else None


PROMPTS: dict[str, Callable[..., Awaitable[Answer | None]]] = {
    "correct": logbook.correct,
    "call": own_call.call_typed,
    "setting": settings.typed,
    "log": logging_qso.slot_typed,
    "outline": new_event.typed,
    "event": _event_named,
    "choice": _choice_typed,
}
"""What takes the plain reply to each thing that the bot may ask. None means that it was no reply to that."""


def _barred(turn: Turn, route: Route) -> Reply | None:
    if route.scope != "anywhere" and not turn.request.private:
        return Reply(turn.t("private-only"), toast=True)
    if route.scope == "admin" and not turn.is_admin:
        return Reply(turn.t("admins-only", user=str(turn.user)), toast=True)
    return None


async def _button(turn: Turn, data: str) -> Answer:
    verb, *words = data.split(" ")
    arguments = ["" if word == "-" else word for word in words]
    try:
        route = BUTTONS[verb]
        inspect.signature(route.handler).bind(turn, *arguments)
    except (KeyError, TypeError):
        raise OutOfDateError from None
    return _barred(turn, route) or await route.handler(turn, *arguments)


async def _command(turn: Turn, name: str, text: str) -> Answer:
    if turn.request.anonymous and name in _PERSONAL:
        return Reply(turn.t("anonymous"))
    if route := COMMANDS.get(name):
        return _barred(turn, route) or await route.handler(turn, text)
    if not turn.request.private:
        return []  # another bot's, perhaps
    if name in ("stop", "mute"):
        return Reply(turn.t("how-to-stop"))
    if typed_call(name):
        return await worth.ask(turn, f"{name} {text}")
    near = get_close_matches(
        name, [command for command, route in COMMANDS.items() if route.scope != "admin"], 1
    )
    hint = turn.t("did-you-mean", hint=f"/{near[0]}") if near else None
    return Reply(joined([turn.t("unknown-command"), hint, turn.t("see-help")], " "))


async def route(turn: Turn) -> Answer:
    request, text = turn.request, turn.request.text.strip()
    if request.kind == "button":
        return await _button(turn, request.text)
    if request.kind == "inline":
        return await worth.inline(turn)
    if request.kind == "text" and (command := _COMMAND.fullmatch(text)):
        return await _command(turn, command[1].lower(), command[2])
    if not request.private:
        return []
    if request.kind == "file":
        return await with_caption(turn, _command)
    if request.kind != "text":
        if request.caption and (answer := await understood(turn, request.caption, _command)):
            return answer
        return Reply(refusal(turn.t, "image") if request.kind == "photo" else turn.t("question-no-call"))
    if (asked := prompts.expected(turn)) and not is_file_text(text):
        if cancels(text) and asked[0] != "choice":
            return Reply(turn.t("cancelled"))
        if answer := await PROMPTS[asked[0]](turn, text, *asked[1:]):
            return answer
    return await understood(turn, text, _command) or Reply(turn.t("question-no-call"))
