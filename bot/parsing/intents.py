"""Guesses what a message asks for, by comparing it with the example phrases in `phrases`.

A text is taken as the set of its stems. A stem weighs more the fewer intents use it, so "privacy" tells much
and "my" next to nothing. An intent's score, from 0 to 1, is the mean of two figures:

- how like the text its closest example is, as the cosine between their weights;
- how much of the text's weight is in stems that any of its examples has.

Each clause of a longer text is also tried alone.
A word that no example has counts against every intent, so a text about something else gets no high score.
A guess never changes anything. Only an order does, which `Phrasebook.orders_in` finds word for word.
"""

import math
import re
from collections import Counter, defaultdict
from collections.abc import Collection, Container, Sequence
from functools import cache
from typing import NamedTuple

from bot.parsing.phrasebook import Example, phrasebook
from bot.parsing.words import simplified

SURE_SCORE = 0.66
"""A guess with this score is acted on, unless another is nearly as good."""
LIKELY_SCORE = 0.2
"""A guess with a lower score is not worth offering."""
_SURE_LEAD = 0.08
_FAIR_SCORE = 0.52
_FAR_LEAD = 0.12
_EXACT_SCORE = 0.999
_USES_OF_A_KEY_WORD = 3
_CLAUSE_SHARE = 0.85
"""A guess from one clause of a text gets this share of its score."""
_PLEASANTRY_SHARE = 0.56
"""A pleasantry gets less, so that it yields to any request in another clause."""
_CLAUSE_END = re.compile(r"[,.;!?\n]+ *")
PLEASANTRIES = frozenset(("greeting", "thanks", "bye"))
_LIGHT_WEIGHT = 1.0
_UNKNOWN_WEIGHT = 2.0
"""The weight of a stem that no example has. That of a stem with a single intent is about twice as much."""


class Guess(NamedTuple):
    intent: str
    score: float


class _Matcher:
    def __init__(self, examples: list[Example], light_stems: set[str]) -> None:
        self._examples_by_stem: defaultdict[str, list[Example]] = defaultdict(list)
        self._stems_by_intent: defaultdict[str, Counter[str]] = defaultdict(Counter)
        """For each intent, how many of its examples have each stem."""
        for example in examples:
            self._stems_by_intent[example.intent].update(example.stems)
            for stem in example.stems:
                self._examples_by_stem[stem].append(example)
        self.intents = frozenset(self._stems_by_intent)
        self._weights = {}
        for stem, users in self._examples_by_stem.items():
            intents = {example.intent for example in users}
            self._weights[stem] = math.log(1 + len(self.intents) / len(intents))
        for stem in light_stems:
            self._weights[stem] = _LIGHT_WEIGHT
        self._sizes = {example: self._size(example.stems) for example in examples}

    def _size(self, stems: Collection[str]) -> float:
        """Returns the sum of the squares of the stems' weights."""
        return sum(self._weights.get(stem, _UNKNOWN_WEIGHT) ** 2 for stem in stems)

    def guesses(self, stems: frozenset[str], among: Container[str]) -> list[Guess]:
        shared_sizes: defaultdict[Example, float] = defaultdict(float)
        for stem in stems & self._weights.keys():
            for example in self._examples_by_stem[stem]:
                if example.intent in among:
                    shared_sizes[example] += self._weights[stem] ** 2

        size = self._size(stems)
        closest: defaultdict[str, float] = defaultdict(float)
        for example, shared_size in shared_sizes.items():
            cosine = shared_size / math.sqrt(size * self._sizes[example])
            closest[example.intent] = max(closest[example.intent], cosine)

        guesses = []
        for intent, cosine in closest.items():
            covered = max(cosine**2, self._covered_size(stems, intent) / size)
            guesses.append(Guess(intent, score=(cosine + covered) / 2))
        return guesses

    def _covered_size(self, stems: frozenset[str], intent: str) -> float:
        """Returns the size of the stems that an intent's examples have. One that few have counts in part."""
        uses = self._stems_by_intent[intent]
        size = 0.0
        for stem in stems & uses.keys():
            share = min(1, (uses[stem] + 1) / (_USES_OF_A_KEY_WORD + 1))
            size += share * self._weights[stem] ** 2
        return size


@cache
def _matcher() -> _Matcher:
    return _Matcher(phrasebook().examples, phrasebook().light_stems)


def guess(text: str, among: Container[str]) -> list[Guess]:
    """Returns those of the intents `among` that a text may have, the likeliest first."""
    scores = dict(_matcher().guesses(phrasebook().stems_in(text), among))
    clauses = [clause for clause in _CLAUSE_END.split(simplified(text)) if clause.strip()]
    for clause in clauses if len(clauses) > 1 else []:
        stems = phrasebook().stems_in(clause)
        if len(stems - phrasebook().light_stems) < 2:
            continue  # one word, such as "sorry", fits too much
        for intent, score in _matcher().guesses(stems, among):
            share = _PLEASANTRY_SHARE if intent in PLEASANTRIES else _CLAUSE_SHARE
            scores[intent] = max(scores.get(intent, 0), score * share)
    guesses = [Guess(intent, score) for intent, score in scores.items() if score >= LIKELY_SCORE]
    return sorted(guesses, key=lambda each: (-each.score, each.intent))


def sure_intent(guesses: Sequence[Guess]) -> str | None:
    """Returns the intent of the first guess, if it is good and no other comes near it."""
    if not guesses:
        return None
    best = guesses[0]
    # It does no harm to mistake one pleasantry for another.
    rivals = [each for each in guesses[1:] if not PLEASANTRIES.issuperset((best.intent, each.intent))]
    second_score = rivals[0].score if rivals else 0
    lead = best.score - second_score
    is_the_one_exact = best.score >= _EXACT_SCORE > second_score
    is_good = best.score >= SURE_SCORE and lead >= _SURE_LEAD
    is_far_ahead = best.score >= _FAIR_SCORE and lead >= _FAR_LEAD
    return best.intent if is_the_one_exact or is_good or is_far_ahead else None


def asks_for_something(text: str) -> bool:
    """Says whether a text surely has an intent, and so is no reply to a question that the bot has asked."""
    return sure_intent(guess(text, _matcher().intents)) is not None
