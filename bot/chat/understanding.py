"""Works out what a message with no callsign is about, and then what it asks for.

The things come first: an award, a place, a band. A word such as "Russian" may name one or be just a word, so
the message is read both with and without each, and the reading that fits an example phrase best is taken.
"""

from collections.abc import Collection
from typing import NamedTuple

from bot.chat.actions import ACTIONS, EVENT_INTENTS
from bot.chat.context import Turn
from bot.parsing.intents import PLEASANTRIES, SURE_SCORE, Guess, guess
from bot.parsing.mentions import Mentions, is_unit_word, mentions_in
from bot.parsing.phrasebook import phrasebook, words_in
from bot.parsing.words import in_russian_layout
from bot.radio.units import Unit
from bot.rules.event import Event
from bot.service.events.searching import Naming, naming_words

PLACE = "place"
"""The intent of a message that asks about the places that it names."""
_PLACE_SCORE = 0.5
"""A message that names a place may always be asking about it."""
_INTENTS_WITH_AN_EVENT = EVENT_INTENTS | {
    "now",
    "alerts",
    "settings",
    "chasing",
    "about-accuracy",
    "about-diplomas",
    "about-price",
}
_ASKING_OF_A_PLACE = (PLACE, "progress", "overview", "unconfirmed", "verdicts", "log")
"""If a message names a place, these intents all come to the same."""
_INTENTS_WITH_A_PLACE = {
    *_ASKING_OF_A_PLACE, "missing", "rules", "alerts", "now", "settings", "language", "follow",
    "about-starting", "about-other", "about-statistics", "about-locator", "about-time", "has-award",
}  # fmt: skip
_BARE_EVENT_SCORE = 0.45
"""A message that names an award may always be asking for the progress in it."""
_NARROWED_SCORE = 0.5
"""So may one that names a unit."""
_BARE_WORDS = frozenset(
    "a an the my and in on for of about what how only just award diploma "
    "а и по в на у меня мой что там про как только диплом".split()
)
"""A message with only these words around the things that it names asks for the progress in those."""
_RDA = frozenset(("rda", "рда"))
_REGION_WORDS = ("обл", "республик", "oblast", "region", "republic")
_PASSING_OVER = 0.1
_LAYOUT_HANDICAP = 0.3


class Understood(NamedTuple):
    """One reading of a message."""

    guesses: list[Guess]
    """The likeliest comes first."""
    mentions: Mentions
    events: list[Event]
    """The events that it names. There are several if the name fits them equally."""
    name: str = ""
    """The words that name those."""
    rest: str = ""
    """The message without them."""

    @property
    def score(self) -> float:
        return self.guesses[0].score if self.guesses else 0

    @property
    def is_bare(self) -> bool:
        """Whether it names things and asks nothing of them in words."""
        return _is_bare(self.mentions.rest)


def _is_bare(text: str) -> bool:
    return all(word in _BARE_WORDS or is_unit_word(word) for word in words_in(text))


def _at_least(guesses: list[Guess], intent: str, score: float) -> list[Guess]:
    """Returns the guesses with that intent among them, at no less than that score."""
    scores = dict(guesses)
    scores[intent] = max(score, scores.get(intent, 0))
    return sorted((Guess(*item) for item in scores.items()), key=lambda each: -each.score)


def _guesses_about_places(rest: str) -> list[Guess]:
    if _is_bare(rest) or _RDA.issuperset(words_in(rest)):
        return [Guess(PLACE, 1)]
    guesses = guess(rest, _INTENTS_WITH_A_PLACE)
    scores_of_place = [each.score for each in guesses if each.intent in _ASKING_OF_A_PLACE]
    others = [each for each in guesses if each.intent not in _ASKING_OF_A_PLACE]
    return _at_least(others, PLACE, max([_PLACE_SCORE, *scores_of_place]))


def _guesses_about(mentions: Mentions, among: Collection[str], *, names_an_event: bool) -> list[Guess]:
    """Guesses what is asked about the things that a message names."""
    if mentions.places:
        return _guesses_about_places(mentions.rest)
    if _is_bare(mentions.rest):
        return [Guess("progress", 1)]
    guesses = [each for each in guess(mentions.rest, among) if each.intent not in PLEASANTRIES]
    if mentions.unit:
        return _at_least(guesses, "progress", _NARROWED_SCORE)
    if names_an_event:
        return _at_least(guesses, "progress", _BARE_EVENT_SCORE)
    return guesses


def _names_a_place_instead(text: str, naming: Naming) -> bool:
    """Returns whether the words that seem to name an event are a place that the message asks about."""
    mentions = mentions_in(text)
    left_out = set(words_in(text)) - set(words_in(mentions.rest))
    if not mentions.places or not left_out.issuperset(words_in(naming.name)) or _is_bare(naming.rest):
        return False
    if mentions.places[0].unit == Unit.REGIONS:
        is_called_a_region = any(word.startswith(_REGION_WORDS) for word in left_out)
        is_about_districts = mentions.unit == Unit.DISTRICTS or not _RDA.isdisjoint(words_in(text))
        return is_called_a_region or is_about_districts
    return mentions.unit not in (Unit.REGIONS, Unit.DISTRICTS)  # "the regions of Russia" is the award


def _with_its_event(turn: Turn, text: str) -> Understood | None:
    events = turn.catalogue.mentioned(text, turn.now)
    if not events:
        return None
    naming = naming_words(text, events[0])
    if _names_a_place_instead(text, naming):
        return None
    mentions = mentions_in(naming.rest)
    guesses = _guesses_about(mentions, _INTENTS_WITH_AN_EVENT, names_an_event=True)
    return Understood(guesses, mentions, events=events, name=naming.name, rest=naming.rest)


def _one_for_each_action(reading: Understood) -> Understood:
    """Drops each guess that would show the same as a likelier one, so that they do not count as rivals."""
    kept: list[Guess] = []
    for each in reading.guesses:
        action = ACTIONS.get(each.intent)
        if action is None or all(ACTIONS.get(other.intent) is not action for other in kept):
            kept.append(each)
    return reading._replace(guesses=kept)


def _readings(turn: Turn, text: str) -> list[Understood]:
    """Returns the ways to read a text. Of two that are equally good, the earlier is taken."""
    readings = []
    if with_event := _with_its_event(turn, text):
        readings.append(with_event)
        if not phrasebook().knows(with_event.name):  # so it is no ordinary word
            return readings
    mentions = mentions_in(text)
    if mentions.places or mentions.narrows:
        readings.append(Understood(_guesses_about(mentions, ACTIONS, names_an_event=False), mentions, []))
        place_words = set(words_in(text)) - set(words_in(mentions.rest))
        if mentions.places and not phrasebook().knows(" ".join(place_words)):
            return readings
    readings.append(Understood(guess(text, ACTIONS), Mentions(rest=text), events=[]))
    return readings


def understand(turn: Turn, text: str) -> Understood:
    """Returns the best reading of a message, which may have been typed in the wrong keyboard layout."""
    first, *others = _readings(turn, text)
    best = first
    for other in others:
        # To pass over a thing that the message names takes a good reason.
        if other.score > max(best.score, SURE_SCORE) + _PASSING_OVER:
            best = other
    in_russian = in_russian_layout(text)
    if best.score < SURE_SCORE and in_russian != text:
        retyped = max(_readings(turn, in_russian), key=lambda reading: reading.score)
        if retyped.score > best.score + _LAYOUT_HANDICAP:
            best = retyped
    return _one_for_each_action(best)


def other_award_in(text: str) -> str | None:
    """Returns the name of a well-known award that the bot does not ship, if the text has one."""
    named = [word for word in words_in(text) if word in phrasebook().other_awards]
    return named[0].upper() if named else None
