"""What a QSO with a station is worth to a user, and what their own station gives others."""

import asyncio
from typing import NamedTuple

from bot.radio.callsigns import parse_call
from bot.radio.qso import Site
from bot.rules.event import Event
from bot.scoring.facts import Knowledge
from bot.scoring.progress import Progress
from bot.scoring.worth import Offer, Question, Worth, planned_qso
from bot.service.jobs.asking import ask_events, foresee, own_offers
from bot.service.visit import Visit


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


class OwnQuote(NamedTuple):
    knowledge: Knowledge
    gives: list[tuple[Progress, list[Offer]]]


async def price(visit: Visit, question: Question, first: int, count: int) -> Quote:
    """In `count` of the events in which the station takes part, from the `first` on."""
    now, hunter = visit.now, await visit.hunter()
    history = await hunter.log.fetch_station(visit.app.db, parse_call(question.call).base)
    asked = await asyncio.to_thread(
        ask_events, visit.shelf.ordered(now), hunter.knowledge, question, now, history, first, count
    )
    live = [each for each in asked.worths if question.time is not None or each[0].event.period.end > now]
    tallies = await visit.app.scores.tallies(hunter, [scorer.event for scorer, _ in live])
    changes = await asyncio.to_thread(foresee, live, tallies)
    return Quote(
        hunter.knowledge,
        planned_qso(question, now, "", history).there,
        [Priced(worth, *change) for (_, worth), change in zip(live, changes, strict=True)],
        [(scorer.event, worth) for scorer, worth in asked.worths[len(live) :]],
        asked.more,
    )


async def price_own_station(visit: Visit, count: int) -> OwnQuote:
    now, hunter = visit.now, await visit.hunter()
    offers = await asyncio.to_thread(own_offers, visit.shelf.ordered(now), hunter.knowledge, now, count)
    progresses = await visit.app.scores.progress(hunter, list(offers))
    return OwnQuote(hunter.knowledge, [(progress, offers[progress.event]) for progress in progresses])
