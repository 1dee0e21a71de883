"""Sends each request to its handler, if the sender may use that.

There are three tables. Every handler takes the turn, and then some strings:

- `COMMANDS` is by a command's name, and its handlers take the rest of the message.
- `BUTTONS` is by the verb that starts a button's data, and its handlers take the arguments after the verb.
- `PROMPTS` is by what the bot has asked, and its handlers take the reply and what was stored with the prompt.
"""

import inspect
import re
from difflib import get_close_matches

from bot.chat import actions
from bot.chat.club import results, station_logs
from bot.chat.club import routes as club
from bot.chat.commands import (
    advice,
    alert_settings,
    alerts,
    answers,
    awards,
    chasing,
    connect,
    credit_lists,
    documents,
    doubts,
    draft_buttons,
    events,
    following,
    forget,
    held,
    importing,
    logbook,
    logging_qso,
    menu,
    new_event,
    own_call,
    own_events,
    places,
    progress,
    publishing,
    remind,
    rosters,
    settings,
    start,
    stats,
    switching,
    top,
    watched_calls,
    worth,
)
from bot.chat.commands.choosing import AboutEvent, chosen
from bot.chat.context import Turn
from bot.chat.exchange import Answer, Reply, replies_of
from bot.chat.free_text import answer_file, answer_text
from bot.chat.route import PromptHandler, Route
from bot.parsing.intents import asks_for_something
from bot.parsing.short_replies import cancels
from bot.parsing.typed_question import typed_call
from bot.service.logbook.uploads import is_file_text
from bot.service.runtime.context import OutOfDateError
from bot.service.user import prompts
from bot.wording.files import refusal
from bot.wording.texts import joined

_COMMAND = re.compile(r"/(?P<name>[^\s@]*)(?:@\w+)?\s*(?P<argument>.*)", re.S)
_SHORTEST_EVENT_NAME = 3


COMMANDS = {
    "start": Route(start.started, "anywhere"),
    "menu": Route(menu.show),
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
    "results": Route(results.command),
    "station": Route(station_logs.choose_event),
    "call": Route(own_call.own_call),
    "settings": Route(settings.settings),
    "answers": Route(answers.review),
    "held": Route(held.command),
    "rosters": Route(rosters.show),
    "lang": Route(start.language),
    "undo": Route(importing.undo),
    "cancel": Route(new_event.cancel),
    "stop": Route(switching.offer_silence),
    "forget": Route(forget.forget),
    "help": Route(start.show_help, "anywhere"),
    "stats": Route(stats.stats, "admin"),
    "withdraw": Route(publishing.WITHDRAW.command, "admin"),
    "shared": Route(own_events.shared, "admin"),
    "unlist": Route(top.unlist),
}
"""The commands are in the order of the menu."""
_PERSONAL_COMMANDS = ("progress", "next", "card")
"""These need the sender's log, so they cannot be sent in the name of a group."""


def _event_buttons(command: AboutEvent) -> dict[str, Route]:
    """Returns the buttons of a command that takes an event: one picks the event, and one turns the list."""
    scope = COMMANDS[command.verb].scope
    return {command.verb: Route(command.pressed, scope), f"{command.verb}?": Route(command.turned, scope)}


BUTTONS = {
    **_event_buttons(progress.PROGRESS),
    **_event_buttons(advice.NEXT),
    **_event_buttons(events.RULES),
    **_event_buttons(documents.CARD),
    **_event_buttons(documents.EXPORT),
    **_event_buttons(top.TOP),
    **_event_buttons(publishing.WITHDRAW),
    **club.BUTTONS,
    "do": Route(actions.pressed),
    "do-call": Route(actions.pressed_about_call),
    "menu": Route(menu.turn_to),
    "silence": Route(switching.silence),
    "connect": Route(connect.connect),
    "newevent": Route(new_event.new_event),
    "call?": Route(own_call.ask),
    "qsos?": Route(progress.VERDICTS.turned),
    "events": Route(events.events_page, "anywhere"),
    "awards": Route(awards.awards_page, "anywhere"),
    "follow": Route(awards.follow),
    "follow!": Route(following.pressed),
    "chase?": Route(chasing.ask),
    "chase": Route(chasing.tick),
    "chase!": Route(chasing.done),
    "watch": Route(watched_calls.pressed),
    "watched": Route(watched_calls.listing),
    "things": Route(credit_lists.credits_page, "anywhere"),
    "count": Route(places.count_page),
    "overview": Route(progress.overview, "anywhere"),
    "next-for": Route(advice.advise_for, "anywhere"),
    "worth": Route(worth.turn_page, "anywhere"),
    "worth+": Route(worth.details, "anywhere"),
    "remind": Route(remind.switch, "anywhere"),
    "remind?": Route(remind.turn_page, "anywhere"),
    "remind-all": Route(remind.remind_all),
    "qsos": Route(progress.qsos_page),
    "log": Route(logging_qso.log_pressed),
    "log-all": Route(logging_qso.log_all_pressed),
    "unlog": Route(logging_qso.unlog_pressed),
    "undo": Route(importing.undo_pressed),
    "undo!": Route(importing.undo_confirmed),
    "qsolog": Route(logbook.turn_page),
    "qso": Route(logbook.show_qso),
    "correct": Route(logbook.ask_correction),
    "delete": Route(logbook.delete),
    "restore": Route(logbook.restore),
    "qso-card": Route(logbook.mark_card),
    "qso-district": Route(logbook.ask_district),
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
    "held?": Route(held.choose_award),
    "held-for": Route(held.offer_for),
    "held+": Route(held.add),
    "held-": Route(held.remove),
    "held-cancel": Route(held.cancel),
    "held-clear": Route(held.clear),
    "held-undo": Route(held.undo),
    "erase": Route(forget.erase),
    "cancel": Route(publishing.cancel),
    "alerts": Route(alert_settings.alerts),
    "alerts!": Route(alert_settings.switch),
    "alerts?": Route(alert_settings.choices),
    "alerts=": Route(alert_settings.choose),
    "mute": Route(alert_settings.mute),
    "worked": Route(alerts.worked),
    "connect-for": Route(connect.show_steps),
    "disconnect": Route(connect.disconnect),
    "new": Route(draft_buttons.pressed),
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


async def _event_named(turn: Turn, text: str, command: str) -> Answer | None:
    """Takes the reply to "which event?", and runs the command that asked it."""
    if (
        len(text) < _SHORTEST_EVENT_NAME
        or not turn.catalogue.find(text, turn.now)
        or asks_for_something(text)
    ):
        return None
    if command not in COMMANDS:
        return await actions.run(turn, actions.INTENT_BY_VERB[command], text)
    return await _run_command(turn, command, text)


async def _choice_typed(turn: Turn, text: str, *labels_and_data: str) -> Answer | None:
    """Presses the button whose label the user has typed. Labels and data alternate in the arguments."""
    data_by_label = dict(zip(labels_and_data[::2], labels_and_data[1::2], strict=True))
    data = chosen(turn, text, data_by_label)
    if not data:
        return None
    return await _press_button(turn, data)


PROMPTS: dict[str, PromptHandler] = {
    **club.PROMPTS,
    "correct": logbook.correct,
    "qso-district": logbook.district_typed,
    "call": own_call.call_typed,
    "setting": settings.typed,
    "log": logging_qso.band_or_mode_typed,
    "outline": new_event.typed,
    "event": _event_named,
    "choice": _choice_typed,
}


def _refusal_for(turn: Turn, route: Route) -> Reply | None:
    """Returns the reply that says why the sender may not use a route here, or None if they may."""
    if route.scope != "anywhere" and not turn.request.private:
        return Reply(turn.t("private-only"), toast=True)
    if route.scope == "admin" and not turn.is_admin:
        return Reply(turn.t("admins-only", user=str(turn.user)), toast=True)
    return None


async def _press_button(turn: Turn, data: str) -> Answer:
    """Runs a button's handler. Raises OutOfDateError if none takes that verb with so many arguments."""
    verb, *words = data.split(" ")
    arguments = ["" if word == "-" else word for word in words]
    try:
        route = BUTTONS[verb]
        inspect.signature(route.handler).bind(turn, *arguments)
    except (KeyError, TypeError):
        raise OutOfDateError from None
    return _refusal_for(turn, route) or await route.handler(turn, *arguments)


def _unknown_command(turn: Turn, name: str) -> Reply:
    """Says that there is no such command, and names a public one that is spelt much like it."""
    public = [command for command, route in COMMANDS.items() if route.scope != "admin"]
    sentences = [turn.t("unknown-command")]
    if similar := get_close_matches(name, public, n=1):
        sentences.append(turn.t("did-you-mean", hint=f"/{similar[0]}"))
    sentences.append(turn.t("see-help"))
    return Reply(joined(sentences, " "), [[menu.menu_button(turn.t)]])


async def _run_command(turn: Turn, name: str, argument: str) -> Answer:
    if turn.request.anonymous and name in _PERSONAL_COMMANDS:
        return Reply(turn.t("anonymous"))
    if name == "stop" and not turn.request.private:
        return []  # it is most likely meant for another bot
    if name == "start" and turn.request.private:
        for prefix, open_link in club.LINKS.items():
            if argument.startswith(prefix):
                return await open_link(turn, argument.removeprefix(prefix))
    if route := COMMANDS.get(name):
        return _refusal_for(turn, route) or await route.handler(turn, argument)
    if not turn.request.private:
        return []  # it may be another bot's command
    if name == "mute":
        return await switching.offer_silence(turn)
    if typed_call(name):  # /R3LT 40 cw
        return await worth.ask(turn, f"{name} {argument}")
    return _unknown_command(turn, name)


async def _answer_prompt(turn: Turn, text: str) -> Answer | None:
    """Tries a message as the reply to what the bot has asked, if it has asked anything."""
    expected = prompts.expected(turn)
    if not expected or is_file_text(text):
        return None
    prompt, *arguments = expected
    if prompt not in PROMPTS and not cancels(text):
        return None  # the bot has asked for a file
    if cancels(text) and prompt != "choice":  # a choice may have a button with that very label
        return await new_event.cancel(turn)
    return await PROMPTS[prompt](turn, text, *arguments)


async def _answer_file_prompt(turn: Turn) -> Answer | None:
    prompt, *arguments = prompts.expected(turn) or [""]
    if prompt not in club.FILE_PROMPTS:
        return None
    return await club.FILE_PROMPTS[prompt](turn, *arguments)


async def _answer_media(turn: Turn) -> Answer:
    """Answers a photo or the like, of which the bot can read only the caption."""
    request = turn.request
    if request.caption and turn.parser.questions(request.caption):
        return await answer_text(turn, request.caption)
    text = refusal(turn.t, "image") if request.kind == "photo" else turn.t("only-text")
    return Reply(text, [[menu.intent_button(turn.t, "about-adif"), menu.menu_button(turn.t)]])


async def _with_chase_question(turn: Turn, answer: Answer) -> Answer:
    """Follows the answer to an imported log with the question of what the user chases, the first time."""
    if not turn.has_imported_a_log:
        return answer
    return [*replies_of(answer), *await chasing.ask_once(turn)]


async def _answer_request(turn: Turn) -> Answer:
    request = turn.request
    text = request.text.strip()
    if request.kind == "button":
        return await _press_button(turn, request.text)
    if request.kind == "inline":
        return await worth.inline(turn)
    if request.kind == "text" and (command := _COMMAND.fullmatch(text)):
        return await _run_command(turn, command["name"].lower(), command["argument"])
    if not request.private:
        return Reply(turn.t("mentioned"))
    if request.kind in ("file", "photo") and (answer := await _answer_file_prompt(turn)):
        return answer
    if request.kind == "file":
        return await _with_chase_question(turn, await answer_file(turn, _run_command))
    if request.kind != "text":
        return await _answer_media(turn)
    answer = await _answer_prompt(turn, text) or await answer_text(turn, text)
    return await _with_chase_question(turn, answer)  # a log may be pasted, too


async def route(turn: Turn) -> Answer:
    """Answers any request. In a group, the bot gets only commands, buttons and mentions."""
    answer = await _answer_request(turn)
    if not turn.request.private or turn.request.kind == "inline":
        return answer
    # A migration leaves this notice for users who have a log. One who has just sent theirs needs none.
    if await prompts.take_notice(turn, "reads more") and not turn.has_imported_a_log:
        return [*replies_of(answer), Reply(turn.t("reads-more"))]
    return answer
