"""Answers a message that names no station. When the bot is not sure what it asks, it offers its guesses."""

from dataclasses import replace
from typing import cast, get_args

from bot.chat import actions
from bot.chat.actions import ACTIONS, EVENT_INTENTS
from bot.chat.commands import about, alert_settings, chasing, places
from bot.chat.commands.menu import intent_button, menu_button
from bot.chat.commands.places import Wanted
from bot.chat.commands.question_buttons import fitting, worth_button
from bot.chat.context import Turn
from bot.chat.exchange import Answer, Button, Reply
from bot.chat.understanding import PLACE, Understood, other_award_in
from bot.parsing.intents import SURE_SCORE, guess, sure_intent
from bot.parsing.phrasebook import phrasebook, words_in
from bot.rules.event import Event
from bot.service.user import prompts
from bot.wording.texts import blocks

_MOST_GUESSES = 3
_CERTAIN_SCORE = 0.9
_SECOND_GUESS_SCORE = 0.45
_SECOND_GUESS_SCORE_IN_DOUBT = 0.3
_USUAL_GUESSES = ("about-bot", "overview", "about-adif")
_USUAL_GUESSES_ABOUT_AN_EVENT = ("progress", "rules", "next")
_NOT_OFFERED = ("thanks", "bye", "greeting", "menu", "about-other", PLACE)
_NOT_ABOUT_THE_SUBJECT = ("overview", "awards", "has-award", "reminders")
"""With no event named, these are about all events, whatever the conversation was about."""
_OUTLASTING_A_QUESTION = ("rules", "next", "application", "standings", "verdicts", "card")
"""These need an event, so they keep to the last one even after a question about a station."""
_DRASTIC = ("forget",)
"""Even the question that these lead to is alarming, so it is asked only on a certain guess."""
_KEEPING_THE_SUBJECT = (
    PLACE,
    "thanks",
    "help",
    "about-accuracy",
    "about-confirmations",
    "about-diplomas",
    "about-marks",
)
_GOOD_GUESS_SCORE = 0.48
_PRONOUNS = frozenset("he him his she her they them that он она его ее него нее ним ней нем эта этот".split())
_CONTINUING_WORDS = ("а", "и", "and")


def _named_event(turn: Turn, understood: Understood) -> Event | None:
    """Returns the event that a message names, unless it names none, or several that are still open."""
    events = understood.events
    if len(events) > 1:
        events = [event for event in events if event.period.end > turn.now]
    return events[0] if len(events) == 1 else None


def _earlier_event(turn: Turn, intent: str = "progress") -> Event | None:
    """Returns the event that the conversation has just been about."""
    subject = prompts.recent_subject(turn)
    if subject is None or (subject.verb == prompts.AFTER_A_QUESTION and intent not in _OUTLASTING_A_QUESTION):
        return None
    return turn.catalogue.events.get(subject.event_id)


def _event_for(turn: Turn, understood: Understood, intent: str) -> Event | None:
    """Returns the event that an intent is about: the named one, or else that of the conversation."""
    if intent not in EVENT_INTENTS:
        return None
    if understood.events or understood.mentions.places or intent in _NOT_ABOUT_THE_SUBJECT:
        return _named_event(turn, understood)
    return _earlier_event(turn, intent)


def _continued_intent(turn: Turn, understood: Understood, text: str) -> str | None:
    """Returns the last intent again, for a message such as "and WAZ?", or "no ssb" after the alerts."""
    subject = prompts.recent_subject(turn)
    mentions = understood.mentions
    names_only_slots = (mentions.bands or mentions.modes) and not (understood.events or mentions.places)
    if subject and subject.verb == "alerts" and names_only_slots and not mentions.unit:
        return "alerts"
    if not (subject and understood.events and understood.is_bare) or understood.mentions.narrows:
        return None
    if words_in(text)[0] not in _CONTINUING_WORDS:
        return None
    intent = actions.INTENT_BY_VERB.get(subject.verb, subject.verb)
    return intent if intent in EVENT_INTENTS else None


async def _carry_out_order(turn: Turn, understood: Understood) -> Reply | None:
    """Follows or hides an award, if the message is just that order and the award's name."""
    if len(understood.events) != 1:
        return None
    orders = phrasebook().orders_in(understood.rest)
    if "follow" not in orders and "hide" not in orders:
        return None
    return await chasing.set_followed(turn, understood.events[0], followed="follow" in orders)


async def _answer_places(turn: Turn, understood: Understood, *, wants_the_missing: bool) -> Reply | None:
    """Answers about the named places, or with what is missing within one that is an area."""
    named = _named_event(turn, understood)
    subject = prompts.recent_subject(turn)
    continues_the_missing = understood.is_bare and subject is not None and subject.verb == "missing"
    if wants_the_missing or continues_the_missing:
        reply = await places.missing_within(turn, understood.mentions, named)
        if reply:
            return reply
    return await places.about_places(turn, understood.mentions, named)


async def _answer_intent(turn: Turn, understood: Understood, intent: str) -> Answer | None:
    named = _named_event(turn, understood)
    if intent == PLACE or (intent == "missing" and understood.mentions.places):
        return await _answer_places(turn, understood, wants_the_missing=intent == "missing")
    if intent == "alerts" and turn.app.air.has_cluster:
        panel = await alert_settings.alerts(turn)
        preface = turn.t("alerts-not-by-place" if understood.mentions.places else "alerts-unchanged")
        return replace(panel, text=blocks(preface, panel.text))
    wanted = "progress" if intent == "overview" and understood.mentions.narrows else intent
    if wanted in get_args(Wanted):
        earlier = _earlier_event(turn)
        reply = await places.count(
            turn, understood.mentions, cast(Wanted, wanted), named=named, earlier=earlier
        )
        if reply:
            return reply
    event = _event_for(turn, understood, intent)
    if intent == "follow" and event is None:
        return await chasing.ask(turn)
    return await actions.run(turn, intent, event.id if event else understood.name)


async def _answer_about_last_places(turn: Turn, text: str, understood: Understood) -> Reply | None:
    """Answers a question such as "on which bands?" about the places of the last answer."""
    earlier = places.recent_places(turn)
    if not earlier or understood.events or understood.mentions.places or understood.mentions.unit:
        return None
    guesses = guess(text, {PLACE, *ACTIONS})
    if sure_intent(guesses) != PLACE or guesses[0].score < _CERTAIN_SCORE:
        return None
    return await places.about_places(turn, understood.mentions._replace(places=tuple(earlier)), None)


async def answer_if_sure(turn: Turn, text: str, understood: Understood) -> Answer | None:
    """Answers a message, or returns None if the bot is not sure what it asks."""
    if reply := await _carry_out_order(turn, understood):
        return reply
    if reply := await _answer_about_last_places(turn, text, understood):
        return reply
    other_award = other_award_in(text)
    if other_award and not understood.events:
        return about.other_award(turn, other_award)
    intent = _continued_intent(turn, understood, text) or sure_intent(understood.guesses)
    if intent is None:
        return None
    if intent in _DRASTIC and understood.score < _CERTAIN_SCORE:
        return None
    if intent not in EVENT_INTENTS and intent not in _KEEPING_THE_SUBJECT:
        prompts.drop_subject(turn)
    answer = await _answer_intent(turn, understood, intent)
    if isinstance(answer, Reply):
        return replace(answer, buttons=[*answer.buttons, *_other_meanings(turn, understood, intent)])
    return answer


def _other_meanings(turn: Turn, understood: Understood, intent: str) -> list[list[Button]]:
    """Returns rows with the next best guesses, if the answered one may be wrong after all."""
    if understood.score >= _CERTAIN_SCORE:
        return []
    least = _SECOND_GUESS_SCORE if understood.score >= SURE_SCORE else _SECOND_GUESS_SCORE_IN_DOUBT
    others = [each.intent for each in understood.guesses if each.score >= least and each.intent != intent]
    offered = [other for other in others if other not in _NOT_OFFERED][: _MOST_GUESSES - 1]
    return [[intent_button(turn.t, other, _event_for(turn, understood, other))] for other in offered]


def _offered_intents(turn: Turn, understood: Understood) -> list[str]:
    """Returns the likeliest intents, filled up with the usual ones. Of two that do the same, one is kept."""
    likely = [each.intent for each in understood.guesses if each.intent not in _NOT_OFFERED]
    usual = _USUAL_GUESSES_ABOUT_AN_EVENT if understood.events else _USUAL_GUESSES
    offered: list[str] = []
    for intent in [*likely, *usual]:
        if all(ACTIONS[intent] is not ACTIONS[other] for other in offered):
            offered.append(intent)
    offered = offered[:_MOST_GUESSES]
    # Questions about an award take too many forms to list, and its rules answer most of them.
    if _event_for(turn, understood, "rules") and "rules" not in offered:
        offered[-1] = "rules"
    subject = prompts.recent_subject(turn)
    if subject and subject.verb == "alerts" and "alerts" not in offered:
        offered[-1] = "alerts"
    return offered


async def _what_it_names(turn: Turn, understood: Understood) -> Reply | None:
    """Returns the figures for the places or the count that a message names, if it may be asking for those."""
    mentions = understood.mentions
    if mentions.places:
        return await _answer_places(turn, understood, wants_the_missing=False)
    if not (mentions.unit or (mentions.narrows and understood.events)):
        return None
    named = _named_event(turn, understood)
    return await places.count(turn, mentions, "progress", named=named, earlier=_earlier_event(turn))


def _last_station_button(turn: Turn, understood: Understood) -> Button | None:
    """Returns the button for the station that was just asked about, if the message has a word like "him"."""
    question = prompts.recent_question(turn)
    if question is None or _PRONOUNS.isdisjoint(words_in(understood.mentions.rest)):
        return None
    return next(iter(fitting([worth_button(turn.t("do-worth", call=question.call), question)])), None)


def _how_unsure(understood: Understood) -> str:
    """Returns the key of the message that stands over the guesses."""
    if understood.score >= _GOOD_GUESS_SCORE or understood.events:
        return "not-sure"
    return "hardly-understood" if understood.guesses else "not-understood"


async def offer_guesses(turn: Turn, understood: Understood) -> Answer:
    """Offers the likeliest meanings as buttons, under the figures for anything that the message names."""
    t = turn.t
    intents = _offered_intents(turn, understood)
    rows = [[intent_button(t, intent, _event_for(turn, understood, intent))] for intent in intents]
    is_off_topic = bool(understood.guesses) and understood.guesses[0].intent == "about-other"
    is_off_topic = is_off_topic and understood.score >= _SECOND_GUESS_SCORE_IN_DOUBT
    if not is_off_topic and (figures := await _what_it_names(turn, understood)):
        return Reply(blocks(figures.text, t("not-sure-of-more")), [*figures.buttons, *rows])
    if about_the_last := _last_station_button(turn, understood):
        rows[-1] = [about_the_last]
    message = "perhaps-other" if is_off_topic else _how_unsure(understood)
    return Reply(t(message), [*rows, [menu_button(t)]])
