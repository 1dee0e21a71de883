"""What a QSO with a station is worth to a user, and what their own station gives others."""

import asyncio
from collections.abc import Sequence
from functools import partial
from typing import NamedTuple

from bot.radio.callsigns import parse_call
from bot.radio.qso import Qso, Site
from bot.rules.event import Event
from bot.scoring.core.facts import Knowledge
from bot.scoring.results.progress import Progress
from bot.scoring.what_if.novelty import News, news
from bot.scoring.what_if.question import Question
from bot.scoring.what_if.spot_value import whole_award
from bot.scoring.what_if.worth import Offer, Worth
from bot.service.jobs.asking import Page, ask_concerned, foresee, own_offers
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
    """Prices a QSO in `count` of the events in which the station takes part, from the `first` on."""
    now = context.now
    scoring_input = await context.scoring_input()
    job = partial(
        ask_concerned,
        context.catalogue.index,
        scoring_input.knowledge,
        question,
        now,
        Page(first, count),
        follows=context.profile.follows,
        all_ended=all_ended,
    )
    asked = await with_history(context, parse_call(question.call).base, job)
    live = []
    past = []
    for scorer, worth in asked.worths:
        if question.time is not None or scorer.event.period.end > now:
            live.append((scorer, worth))
        else:
            past.append((scorer.event, worth))
    probes = asked.probes if first == 0 else []
    if not context.profile.qsos:  # with no log, everything would be new for a standing award
        probes = [each for each in probes if not each.scorer.event.standing]
    events = [scorer.event for scorer, _ in [*live, *probes]]
    tallies = await context.app.scores.tallies_of(scoring_input, events)

    def quote() -> Quote:
        changes = foresee(live, tallies)
        return Quote(
            knowledge=scoring_input.knowledge,
            there=asked.there,
            live=[Priced(worth, *change) for (_, worth), change in zip(live, changes, strict=True)],
            past=past,
            more=asked.more,
            news=news(probes, tallies, question, asked.history),
            history=asked.history.qsos,
            excluding=asked.excluding,
        )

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
