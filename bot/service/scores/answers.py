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
from bot.service.jobs.totals import answer_difference
from bot.service.logbook.history import with_history
from bot.service.runtime.context import OutOfDateError, RequestContext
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
    context: RequestContext, call: str, answers: Mapping[Fact, bool], forget: Container[str] = ()
) -> None:
    """Add to what the user has said about `call`, less the facts that are about something in `forget`.

    Raises TooManyAnswersError for one station too many, unless it is the user's own.
    """
    words, mine = context.profile.answers, parse_call(call).base == context.profile.own_calls[0]
    if answers and call not in words and len(words) >= users.MAX_ANSWERS and not mine:
        raise TooManyAnswersError
    kept = {fact: answer for fact, answer in words.get(call, {}).items() if fact.about not in forget}
    await _replace_answers(context, call, {**kept, **answers})


async def take_back(context: RequestContext, call: str) -> None:
    if call in context.profile.answers:
        await _replace_answers(context, call, {})


async def _replace_answers(context: RequestContext, call: str, word: Mapping[Fact, bool]) -> None:
    app, old = context.app, await context.scoring_input()
    tallies = await app.scores.kept(old, list(context.catalogue.events.values()))
    await users.set_answers(app.db, context.user, call, word)
    new = await context.reload()
    rescore = partial(answer_difference, old.knowledge, new.knowledge, list(tallies))
    await app.scores.carry(old, new, tallies, await with_history(context, parse_call(call).base, rescore))


async def next_doubt(context: RequestContext, event: Event, skipped: int) -> Following | None:
    """The most valuable question in the event, after passing over `skipped` of them."""
    scoring_input = await context.scoring_input()
    doubts, total = await context.app.workers.run(
        scoring_input.profile.qsos,
        open_doubts,
        scoring_input.log,
        scoring_input.knowledge,
        event,
        skipped + 1,
    )
    return Following(doubts[skipped], total - skipped) if len(doubts) > skipped else None


async def doubts_on(context: RequestContext, event: Event, call: str) -> list[Doubt]:
    job = partial(doubts_of_call, event, (await context.scoring_input()).knowledge, call, now=context.now)
    return await with_history(context, parse_call(call).base, job)


class Choice(NamedTuple):
    """A user's answer to a doubt."""

    call: str
    membership: bool
    """Which of the doubts about that call it answers: the one on clubs, or the one on places."""
    is_chosen: Callable[[Fact], bool] | None
    """Tells the fact that is true; None if none is."""


async def settle(context: RequestContext, event: Event, choice: Choice, skipped: int | None) -> Settled:
    """With `skipped`, the next question follows. Raises OutOfDateError and TooManyAnswersError."""
    answers: dict[Fact, bool] = {}
    for doubt in await doubts_on(context, event, choice.call):
        if doubt.call == choice.call and doubt.facts[0].is_membership == choice.membership:
            # The facts fall in value, so picking one denies those above it and leaves the rest open.
            for fact in doubt.facts[:MOST_CHOICES]:
                answers[fact] = choice.is_chosen is not None and choice.is_chosen(fact)
                if answers[fact]:
                    break
            break
    if not answers or (choice.is_chosen and not any(answers.values())):
        raise OutOfDateError
    await remember(context, choice.call, answers)
    progress = await progress_in(context, event)
    following = None if skipped is None else await next_doubt(context, event, skipped)
    return Settled(progress, await newly_earned(context, [progress]), following)
