"""The questions that would settle undecided points, and what a user says in answer."""

from collections.abc import Callable, Container, Mapping
from functools import partial
from typing import NamedTuple

from bot.radio.callsigns import parse_call
from bot.radio.fact import Fact
from bot.rules.event import Event
from bot.scoring.results.doubts import Doubt
from bot.scoring.results.progress import Progress
from bot.service.jobs.asking import doubts_of_call
from bot.service.jobs.reviewing import open_doubts
from bot.service.jobs.totals import word_difference
from bot.service.logbook.history import with_history
from bot.service.runtime.context import OutOfDateError, Visit
from bot.service.scores.earned import Earned, newly_earned
from bot.service.scores.progress import progress_in
from bot.storage import users

MOST_CHOICES = 16
"""Of the facts that would settle one doubt."""


class TooManyAnswersError(Exception):
    pass


class Following(NamedTuple):
    doubt: Doubt
    left: int
    """Questions, this one included."""


class Settled(NamedTuple):
    progress: Progress
    earned: Earned
    following: Following | None


async def remember(
    visit: Visit, call: str, answers: Mapping[Fact, bool], forget: Container[str] = ()
) -> None:
    """Add to what the user has said about `call`, less the facts that are about something in `forget`.

    Raises TooManyAnswersError for one station too many, unless it is the user's own.
    """
    words, mine = visit.profile.words, parse_call(call).base == visit.profile.own_calls[0]
    if answers and call not in words and len(words) >= users.MAX_ANSWERS and not mine:
        raise TooManyAnswersError
    kept = {fact: answer for fact, answer in words.get(call, {}).items() if fact.about not in forget}
    await _replace_word(visit, call, {**kept, **answers})


async def take_back(visit: Visit, call: str) -> None:
    if call in visit.profile.words:
        await _replace_word(visit, call, {})


async def _replace_word(visit: Visit, call: str, word: Mapping[Fact, bool]) -> None:
    app, old = visit.app, await visit.hunter()
    tallies = await app.scores.kept(old, list(visit.shelf.events.values()))
    await users.set_word(app.db, visit.user, call, word)
    new = await visit.reload()
    rescore = partial(word_difference, old.knowledge, new.knowledge, list(tallies))
    await app.scores.carry(old, new, tallies, await with_history(visit, parse_call(call).base, rescore))


async def next_doubt(visit: Visit, event: Event, skipped: int) -> Following | None:
    """The most valuable question in the event, after passing over `skipped` of them."""
    hunter = await visit.hunter()
    doubts, total = await visit.app.workers.run(
        hunter.profile.qsos, open_doubts, hunter.log, hunter.knowledge, event, skipped + 1
    )
    return Following(doubts[skipped], total - skipped) if len(doubts) > skipped else None


async def doubts_on(visit: Visit, event: Event, call: str) -> list[Doubt]:
    job = partial(doubts_of_call, event, (await visit.hunter()).knowledge, call, now=visit.now)
    return await with_history(visit, parse_call(call).base, job)


class Choice(NamedTuple):
    """A user's answer to a doubt."""

    call: str
    membership: bool
    """Which of the doubts about that call it answers: the one on clubs, or the one on places."""
    is_chosen: Callable[[Fact], bool] | None
    """Tells the fact that is true; None if none is."""


async def settle(visit: Visit, event: Event, choice: Choice, skipped: int | None) -> Settled:
    """With `skipped`, the next question follows. Raises OutOfDateError and TooManyAnswersError."""
    answers: dict[Fact, bool] = {}
    for doubt in await doubts_on(visit, event, choice.call):
        if doubt.call == choice.call and doubt.facts[0].is_membership == choice.membership:
            # The facts fall in value, so picking one denies those above it and leaves the rest open.
            for fact in doubt.facts[:MOST_CHOICES]:
                answers[fact] = choice.is_chosen is not None and choice.is_chosen(fact)
                if answers[fact]:
                    break
            break
    if not answers or (choice.is_chosen and not any(answers.values())):
        raise OutOfDateError
    await remember(visit, choice.call, answers)
    progress = await progress_in(visit, event)
    following = None if skipped is None else await next_doubt(visit, event, skipped)
    return Settled(progress, await newly_earned(visit, [progress]), following)
