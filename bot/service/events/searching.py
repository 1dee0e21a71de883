"""Finds the events that a user means by some words."""

import re
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from bot.rules.event import Event

_COMMON_WORDS = frozenset(
    "the all and for day days award awards diploma mixed phone ssb digital "
    "certificate plaque satellite "
    "лет день дни всех диплом имени".split()
)
"""These words are in too many titles and sentences to point to one event."""
_WEAK_STEMS = ("band", "great", "russian", "диапазон", "радиолюб")
"""Words that begin so are common in sentences, and name an event only together with another."""
_LATIN_SPELLINGS = {
    "рда": "rda",
    "дхсс": "dxcc",
    "ваз": "waz",
    "вае": "wae",
    "челлендж": "challenge",
    "впх": "wpx",
}
_WORDS_FOR_AN_AWARD = frozenset("award diploma диплом диплома диплому дипломе дипломом".split())
_WORDS_OF_SENTENCES = frozenset("on all на".split())
"""These are in some titles, but a sentence that has them needs them."""
_VERB_WAS = re.compile(
    r"(?P<subject>\b(?:[Ii]|[Ii]t|[Tt]hat|[Ww]h(?:at|o|y|en|ere|ich)|there|he|log|file|qso|QSO) )was\b"
    r"|^[Ww]as(?= (?:i|it|that|this|my|the|there) )"
)
"""Where "was" is a verb, and not the award Worked All States."""
_SHORTEST_WORD = 3
_SHORTEST_STEM = 4
_LONGEST_ENDING = 2


class Naming(NamedTuple):
    name: str
    rest: str


class _Fit(NamedTuple):
    """How well a sentence fits an event. The greater of two fits is the better."""

    words_named: int
    is_whole_title: bool
    """Whether the sentence has all the words of the title, as «области России» has of the award «Россия»."""
    brevity: int
    """It breaks ties: an event with dates wins, and then the standing award with the shortest name."""


def _folded(text: str) -> str:
    """Returns the text without the differences that typing ignores: case, and the dots of ё."""
    return text.casefold().replace("ё", "е")


def one_edition_each(events: Iterable[Event]) -> list[Event]:
    """Returns the events in their order, keeping only the first edition of each yearly one."""
    first_editions: dict[str, Event] = {}
    for event in events:
        first_editions.setdefault(event.rules.id, event)
    return list(first_editions.values())


def _has_words(event: Event, words: list[str]) -> bool:
    """Returns whether each of the words is some part of the event's id or titles."""
    names = _folded(f"{event.id} {event.bare_title('en')} {event.bare_title('ru')}")
    return all(word in names for word in words)


def _is_titled(event: Event, title: str) -> bool:
    return title in (event.bare_title("en").casefold(), event.bare_title("ru").casefold())


def named_by(text: str, events: Sequence[Event]) -> list[Event]:
    """Returns the events that `text` names by id, by title, or by parts of those.

    Where several editions of a yearly event fit, the first in `events` is taken.
    """
    wanted = _folded(text).strip()
    for event in events:
        if event.id == wanted:
            return [event]
    for event in events:
        if event.rules.id == wanted:  # the id of a yearly event, without a year
            return [event]

    matching = one_edition_each(event for event in events if _has_words(event, wanted.split()))
    if wanted.isdigit():
        # Every yearly event has an edition of that year, so prefer those with the number in their own name.
        preferred = [event for event in matching if not event.rules.yearly]
    else:
        preferred = [event for event in matching if _is_titled(event, wanted)]
    return preferred or matching


def _telling_words(text: str) -> set[str]:
    """Returns the words of a text that can tell one event from another."""
    words = re.findall(r"\w+", _folded(text))
    long_words = {_LATIN_SPELLINGS.get(word, word) for word in words if len(word) >= _SHORTEST_WORD}
    return long_words - _COMMON_WORDS


def _is_same_word(typed: str, known: str) -> bool:
    """Returns whether two words are the same, apart from a Russian ending."""
    if typed == known:
        return True
    if typed.isascii():
        return False
    stem_length = max(_SHORTEST_STEM, min(len(typed), len(known)) - _LONGEST_ENDING)
    return typed[:stem_length] == known[:stem_length]


def _words_of_name(event: Event) -> set[str]:
    rules = event.rules
    return _telling_words(f"{rules.id} {rules.title.en} {rules.title.ru}")


def _naming(typed_words: set[str], event: Event) -> set[str]:
    """Returns the typed words that are in an event's name, or are the title of one of its awards."""
    event_words = _words_of_name(event)
    award_titles = {award.title.en.lower() for award in event.rules.awards.values() if award.title}
    named = typed_words & award_titles
    for typed in typed_words:
        if any(_is_same_word(typed, known) for known in event_words):
            named.add(typed)
    return named


def _has_all(typed_words: set[str], title_words: set[str]) -> bool:
    """Returns whether each word of a title was typed, in whatever grammatical case."""

    def is_typed(known: str) -> bool:
        return any(_is_same_word(typed, known) for typed in typed_words)

    return all(map(is_typed, title_words))


def _fit(typed_words: set[str], event: Event) -> _Fit | None:
    """Returns how well a sentence's words fit an event, or None if only a number or a weak word names it."""
    named = _naming(typed_words, event)
    if all(word.isdigit() or word.startswith(_WEAK_STEMS) for word in named):
        return None
    title = event.rules.title
    return _Fit(
        words_named=len(named),
        is_whole_title=any(_has_all(named, _telling_words(text)) for text in (title.en, title.ru) if text),
        brevity=-len(_words_of_name(event)) if event.standing else 0,
    )


def _without_the_verb_was(sentence: str) -> str:
    return _VERB_WAS.sub(r"\g<subject>", sentence)


def naming_words(sentence: str, event: Event) -> Naming:
    """Splits a sentence into the words that name an event, and the rest."""
    naming = _naming(_telling_words(sentence), event)
    whole_name = set(re.findall(r"\w+", _folded(f"{event.rules.title.en} {event.rules.title.ru}")))
    name = []
    rest = []
    for word in re.findall(r"[\w'/-]+|[^\w\s]", sentence):
        if _telling_words(word) & naming:
            name.append(word)
        elif _folded(word) not in (whole_name - _WORDS_OF_SENTENCES) | _WORDS_FOR_AN_AWARD:
            rest.append(word)
    return Naming(name=" ".join(name), rest=" ".join(rest))


def mentioned_in(sentence: str, events: Iterable[Event]) -> list[Event]:
    """Returns the events that the most words of a sentence name, in whatever grammatical case."""
    typed_words = _telling_words(_without_the_verb_was(sentence))
    fits = {}
    for event in events:
        fit = _fit(typed_words, event)
        if fit is not None:
            fits[event] = fit
    best_fit = max(fits.values(), default=None)
    return [event for event, fit in fits.items() if fit == best_fit]
