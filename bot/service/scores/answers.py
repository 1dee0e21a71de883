"""Finds the doubts that leave a user's points undecided, and stores what the user answers.

A doubt is a question about one station, such as whether it is in a club. An answer says of some facts about
that station whether they are true.
"""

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

MAX_ANSWERS = users.MAX_ANSWERS
MOST_CHOICES = 16
"""The most facts of one doubt that the user is offered."""


class TooManyAnswersError(Exception):
    """The user has answers about as many stations as are stored for one user."""


class NextDoubt(NamedTuple):
    """The next doubt to put to the user."""

    doubt: Doubt
    left: int
    """How many doubts are left, this one included."""


class Choice(NamedTuple):
    """What a user has picked in answer to a doubt."""

    call: str
    membership: bool
    """Which of the doubts about that call it answers: the one on clubs, or else the one on places."""
    is_chosen: Callable[[Fact], bool] | None
    """It recognises the fact that the user picked. It is None if they said that none is true."""


class Settled(NamedTuple):
    """Where the user stands after answering a doubt."""

    progress: Progress
    earned: Earned
    following: NextDoubt | None


async def remember(
    context: RequestContext, call: str, answers: Mapping[Fact, bool], forget: Container[str] = ()
) -> None:
    """Adds to the user's answers about `call`, first dropping the old ones whose topic is in `forget`.

    Raises TooManyAnswersError for one station too many, unless it is the user's own.
    """
    answers_by_call = context.profile.answers
    adds_a_station = bool(answers) and call not in answers_by_call
    is_own_station = parse_call(call).base == context.profile.own_calls[0]
    if adds_a_station and not is_own_station and len(answers_by_call) >= users.MAX_ANSWERS:
        raise TooManyAnswersError
    old_answers = answers_by_call.get(call, {})
    kept = {fact: answer for fact, answer in old_answers.items() if fact.about not in forget}
    await _replace_answers(context, call, {**kept, **answers})


async def take_back(context: RequestContext, call: str) -> None:
    """Drops all the user's answers about `call`."""
    if call in context.profile.answers:
        await _replace_answers(context, call, {})


async def _replace_answers(context: RequestContext, call: str, answers: Mapping[Fact, bool]) -> None:
    """Stores the answers about a call, and updates the kept tallies by rescoring that station alone."""
    app = context.app
    before = await context.scoring_input()
    tallies = await app.scores.kept(before, list(context.catalogue.events.values()))
    await users.set_answers(app.db, context.user, call, answers)
    after = await context.reload()
    rescore = partial(answer_difference, before.knowledge, after.knowledge, list(tallies))
    difference = await with_history(context, parse_call(call).base, rescore, list(tallies))
    await app.scores.carry(before, after, tallies, difference)


async def next_doubt(context: RequestContext, event: Event, skipped: int) -> NextDoubt | None:
    """Returns the event's most valuable doubt after the first `skipped`, or None if there are no more."""
    scoring_input = await context.scoring_input()
    doubts = await context.app.scores.run_on_log(scoring_input, open_doubts, event, count=skipped + 1)
    if len(doubts.best) <= skipped:
        return None
    return NextDoubt(doubt=doubts.best[skipped], left=doubts.total - skipped)


async def doubts_on(context: RequestContext, event: Event, call: str) -> list[Doubt]:
    """Returns the doubts about one station in an event."""
    scoring_input = await context.scoring_input()
    job = partial(doubts_of_call, event, scoring_input.knowledge, call, now=context.now)
    return await with_history(context, parse_call(call).base, job, [event])


def _doubt_answered_by(choice: Choice, doubts: list[Doubt]) -> Doubt:
    """Returns the doubt that a choice is about. Raises OutOfDateError if that is no longer open."""
    for doubt in doubts:
        if doubt.call == choice.call and doubt.facts[0].is_membership == choice.membership:
            return doubt
    raise OutOfDateError


def _answers_from(choice: Choice, doubt: Doubt) -> dict[Fact, bool]:
    """Returns what a choice says of a doubt's facts. Raises OutOfDateError if it picks none of them.

    The facts fall in value, so picking one denies those above it and leaves those below it open.
    """
    offered = doubt.facts[:MOST_CHOICES]
    if choice.is_chosen is None:
        return dict.fromkeys(offered, False)
    answers = {}
    for fact in offered:
        answers[fact] = choice.is_chosen(fact)
        if answers[fact]:
            return answers
    raise OutOfDateError


async def settle(context: RequestContext, event: Event, choice: Choice, skipped: int | None) -> Settled:
    """Stores the user's answer to a doubt. Raises OutOfDateError and TooManyAnswersError.

    If the user is going through the doubts, `skipped` is how many they have passed over. The next doubt is
    then returned too.
    """
    doubt = _doubt_answered_by(choice, await doubts_on(context, event, choice.call))
    await remember(context, choice.call, _answers_from(choice, doubt))
    progress = await progress_in(context, event)
    following = None
    if skipped is not None:
        following = await next_doubt(context, event, skipped)
    return Settled(progress=progress, earned=await newly_earned(context, [progress]), following=following)
