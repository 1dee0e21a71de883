"""Says what a QSO with a station is worth to a user, and what their own station gives others."""

from collections.abc import Sequence
from functools import partial
from typing import NamedTuple

from bot.matching.station_log import StationLog
from bot.radio.callsigns import parse_call
from bot.radio.qso import Qso, Site
from bot.rules.event import Event
from bot.scoring.core.facts import Knowledge
from bot.scoring.results.progress import Progress
from bot.scoring.what_if.novelty import News, Probe, news
from bot.scoring.what_if.question import Question
from bot.scoring.what_if.spot_value import whole_award
from bot.scoring.what_if.worth import Offer, Worth
from bot.service.jobs.asking import (
    Asking,
    EventWorth,
    Page,
    Worths,
    ask_shared,
    ask_with_own,
    find_concerned,
    foresee,
    own_offers,
)
from bot.service.logbook.history import with_history
from bot.service.runtime.context import RequestContext
from bot.service.scores.scoring_input import ScoringInput
from bot.service.scores.tallies import Tallies

_MOST_EVENTS_RANKED = 6
"""When several QSOs are ranked, each is priced in this many events."""
_EARNED_DISCOUNT = 100
"""Points toward an award that is already earned count this many times less."""
_DISCOUNT_A_STEP = 4
"""An all-new credit counts in full, one that is new on the band a fifth, the next kind a ninth, and so on."""
_MERIT_OF_AN_EVENT = 0.05
"""The merit of each other event with no points whose count the QSO would raise."""


class Priced(NamedTuple):
    """A QSO's worth in one event, with the user's progress without it and with it."""

    worth: Worth
    before: Progress
    after: Progress

    @property
    def event(self) -> Event:
        return self.before.event


class PastWorth(NamedTuple):
    """What a QSO would have been worth in an event that has ended."""

    event: Event
    worth: Worth


class Quote(NamedTuple):
    """The answer to a question about another station."""

    knowledge: Knowledge
    there: Site
    """Where the user's log says that the station is."""
    live: list[Priced]
    """The events with points in which the QSO can still count."""
    past: list[PastWorth]
    more: bool
    """Whether there is another page of events."""
    news: News
    """What the QSO would add to the events that have no points."""
    history: Sequence[Qso]
    """The user's QSOs with the station."""
    excluding: Sequence[Event]
    """The standing awards whose rules leave this QSO out."""


class Quoted(NamedTuple):
    question: Question
    quote: Quote


class OwnQuote(NamedTuple):
    """The answer to a question about the user's own station."""

    knowledge: Knowledge
    gives: list[tuple[Progress, list[Offer]]]
    """For each event, the user's own progress and what their station gives others."""


class _Merit(NamedTuple):
    """How much a QSO is worth over all events, in shares of awards. Possible gains only break ties."""

    sure: float
    possible: float


def _probes_to_tell(context: RequestContext, asked: Worths, page: Page) -> list[Probe]:
    """Returns the events with no points of which the answer is to give news. Only its first page does."""
    if page.first != 0:
        return []
    if not context.profile.qsos:  # with no log, everything would be new for a standing award
        held_in = context.profile.held_in
        return [
            probe
            for probe in asked.probes
            if not probe.scorer.event.standing or held_in(probe.scorer.event.id)
        ]
    return asked.probes


def _foresee_and_tell(
    worths: list[EventWorth], probes: list[Probe], tallies: Tallies, question: Question, history: StationLog
) -> tuple[list[Priced], News]:
    """Returns the progress around the QSO in the events with points, and its news in those with none."""
    priced = []
    for (_, worth), foreseen in zip(worths, foresee(worths, tallies), strict=True):
        priced.append(Priced(worth=worth, before=foreseen.before, after=foreseen.after))
    return priced, news(probes, tallies, question, history)


async def _quote_from(
    context: RequestContext, scoring_input: ScoringInput, question: Question, asked: Worths, page: Page
) -> Quote:
    """Completes a quote with the user's tallies, which are fetched only for the events that need them."""
    live: list[EventWorth] = []
    past = []
    for scorer, worth in asked.worths:
        # A question with a date is about a QSO that can be logged even though the event has ended.
        if question.time is not None or scorer.event.period.end > context.now:
            live.append((scorer, worth))
        else:
            past.append(PastWorth(scorer.event, worth))
    probes = _probes_to_tell(context, asked, page)
    events = [scorer.event for scorer, _ in live]
    events += [probe.scorer.event for probe in probes]
    tallies = await context.app.scores.tallies_of(scoring_input, events)

    job = partial(_foresee_and_tell, live, probes, tallies, question, asked.history)
    if tallies:
        priced, told = await context.app.scores.jobs.run(len(asked.history.qsos), events, job)
    else:
        priced, told = job()  # there is too little to do to be worth a thread
    return Quote(
        knowledge=scoring_input.knowledge,
        there=asked.there,
        live=priced,
        past=past,
        more=asked.more,
        news=told,
        history=asked.history.qsos,
        excluding=asked.excluding,
    )


async def _ask(context: RequestContext, asking: Asking) -> Worths:
    """Puts a question to the events that can concern its station."""
    station = parse_call(asking.question.call).base
    index = context.catalogue.index
    own = context.catalogue.own
    if not own:
        return await with_history(context, station, partial(ask_shared, index, asking))
    # The shared index is too large to send to a worker, so it is asked first.
    find = partial(find_concerned, index, asking.knowledge, asking.question, asking.now)
    shared = await with_history(context, station, find)
    events = [*own, *shared.with_points, *shared.counting]
    return await with_history(context, station, partial(ask_with_own, shared, own, asking), events)


async def price(
    context: RequestContext,
    question: Question,
    first: int,
    count: int,
    *,
    all_ended: bool = True,
    only_chased: bool = False,
) -> Quote:
    """Prices a QSO in `count` of the events in which the station takes part, from the `first` on.

    Without `all_ended`, an event that has ended must list the call or hold the question's date. With
    `only_chased`, the events that the user does not chase are left out.
    """
    scoring_input = await context.scoring_input()
    page = Page(first, count)
    asking = Asking(
        question=question,
        knowledge=scoring_input.knowledge,
        now=context.now,
        page=page,
        chasing=context.chasing,
        only_chased=only_chased,
        all_ended=all_ended,
    )
    asked = await _ask(context, asking)
    return await _quote_from(context, scoring_input, question, asked, page)


def _merit(quote: Quote) -> _Merit:
    """Adds up a quote's points as shares of their awards, its best new credit, and its other news."""
    sure = 0.0
    possible = 0.0
    for priced in quote.live:
        whole = float(whole_award(priced.before))
        lead = priced.before.lead
        if lead and lead.earned:
            whole *= _EARNED_DISCOUNT
        sure += priced.worth.best.gain / whole
        possible += priced.worth.best.possible_gain / whole
    credit_merits = [
        credit.unit.traits.merit / (1 + _DISCOUNT_A_STEP * how) for credit, how in quote.news.credits.items()
    ]
    sure += max(credit_merits, default=0)
    sure += _MERIT_OF_AN_EVENT * len(quote.news.events)
    return _Merit(sure, possible)


async def best_first(context: RequestContext, questions: Sequence[Question]) -> list[Quoted]:
    """Prices several QSOs, and returns them with the most valuable first."""
    all_quoted = []
    for question in questions:
        quote = await price(context, question, 0, _MOST_EVENTS_RANKED, all_ended=False, only_chased=True)
        all_quoted.append(Quoted(question, quote))
    return sorted(all_quoted, key=lambda quoted: _merit(quoted.quote), reverse=True)


async def price_own_station(context: RequestContext, count: int) -> OwnQuote:
    """Returns what the user's station gives others, in up to `count` of their unhidden events."""
    scoring_input = await context.scoring_input()
    events = context.unhidden(context.catalogue.ordered(context.now))
    job = partial(own_offers, events, scoring_input.knowledge, context.now, count)
    offers = await context.app.scores.jobs.run(0, events, job)
    progresses = await context.app.scores.progress_of(scoring_input, list(offers))
    gives = [(progress, offers[progress.event]) for progress in progresses]
    return OwnQuote(scoring_input.knowledge, gives)
