"""What a QSO with a station is worth to a user, and what their own station gives others."""

import asyncio
from collections.abc import Sequence
from functools import partial
from typing import NamedTuple

from bot.radio.callsigns import parse_call
from bot.radio.qso import Qso, Site
from bot.rules.event import Event
from bot.scoring.core.facts import Knowledge
from bot.scoring.core.scorer import Scorer
from bot.scoring.results.progress import Progress
from bot.scoring.what_if.novelty import News, news
from bot.scoring.what_if.question import Question
from bot.scoring.what_if.spot_value import whole_award
from bot.scoring.what_if.worth import Offer, Worth
from bot.service.jobs.asking import ask_concerned, foresee, own_offers
from bot.service.logbook.history import with_history
from bot.service.runtime.context import RequestContext

_MOST_EVENTS = 6


class Priced(NamedTuple):
    """A QSO's worth in one event, with the user's progress without it and with it."""

    worth: Worth
    before: Progress
    after: Progress

    @property
    def event(self) -> Event:
        return self.before.event


class Quote(NamedTuple):
    """The answer to a question about another station."""

    knowledge: Knowledge
    there: Site
    """Where the user's log says that the station is."""
    live: list[Priced]
    past: list[tuple[Event, Worth]]
    more: bool
    news: News
    history: Sequence[Qso]
    """The user's QSOs with the station."""
    excluding: Sequence[Event]
    """The standing awards whose rules leave this QSO out."""


class OwnQuote(NamedTuple):
    knowledge: Knowledge
    gives: list[tuple[Progress, list[Offer]]]


async def price(
    context: RequestContext, question: Question, first: int, count: int, *, all_ended: bool = True
) -> Quote:
    """In `count` of the events in which the station takes part, from the `first` on."""
    now, scoring_input = context.now, await context.scoring_input()
    job = partial(
        ask_concerned,
        context.catalogue.index,
        scoring_input.knowledge,
        question,
        now,
        first,
        count,
        follows=context.profile.follows,
        all_ended=all_ended,
    )
    station = parse_call(question.call).base
    there, worths, more, counting, history, excluding = await with_history(context, station, job)
    live = [event for event in worths if question.time is not None or event.period.end > now]
    # With no log everything would be new.
    counting = [
        event for event in counting if not first and (scoring_input.profile.qsos or not event.standing)
    ]
    tallies = await context.app.scores.tallies_of(scoring_input, [*live, *counting])
    past = [(event, worth) for event, worth in worths.items() if event not in live]

    def quote() -> Quote:
        changes = foresee(
            [(Scorer(event, scoring_input.knowledge), worths[event]) for event in live], tallies
        )
        priced = [Priced(worths[event], *change) for event, change in zip(live, changes, strict=True)]
        found = news(
            {event: tallies[event] for event in counting}, scoring_input.knowledge, question, now, history
        )
        return Quote(scoring_input.knowledge, there, priced, past, more, found, history, excluding)

    return await asyncio.to_thread(quote) if tallies else quote()


def merit(quote: Quote) -> tuple[float, float]:
    """For ranking QSOs: sure gains as shares of their awards and what is new, then possible gains."""
    sure = possible = 0.0
    for each in quote.live:
        lead = each.before.lead
        whole = float(whole_award(each.before))
        whole *= 100 if lead and lead.earned else 1
        sure, possible = sure + each.worth.best.gain / whole, possible + each.worth.best.possible_gain / whole
    new = (credit.unit.traits.merit / (1 + 4 * how) for credit, how in quote.news.credits.items())
    return sure + max(new, default=0) + 0.05 * len(quote.news.events), possible


async def best_first(context: RequestContext, questions: Sequence[Question]) -> list[tuple[Question, Quote]]:
    quotes = [(each, await price(context, each, 0, _MOST_EVENTS, all_ended=False)) for each in questions]
    return sorted(quotes, key=lambda each: merit(each[1]), reverse=True)


async def price_own_station(context: RequestContext, count: int) -> OwnQuote:
    now, scoring_input = context.now, await context.scoring_input()
    offers = await asyncio.to_thread(
        own_offers, context.unhidden(context.catalogue.ordered(now)), scoring_input.knowledge, now, count
    )
    progresses = await context.app.scores.progress_of(scoring_input, list(offers))
    return OwnQuote(scoring_input.knowledge, [(progress, offers[progress.event]) for progress in progresses])
