"""A callsign question put to the events."""

from collections.abc import Callable, Mapping, Sequence
from typing import NamedTuple, TypeVar

from bot.radio.callsigns import parse_call
from bot.radio.qso import Qso, Site
from bot.rules.event import Event
from bot.scoring.core.event_index import EventIndex
from bot.scoring.core.facts import Knowledge
from bot.scoring.core.rulebook import rulebook_of
from bot.scoring.core.scorer import Scorer
from bot.scoring.core.tally import Tally
from bot.scoring.results.doubts import Doubt, doubts_about, own_doubts
from bot.scoring.results.progress import Progress, progress
from bot.scoring.what_if.novelty import is_left_out, may_add, probe
from bot.scoring.what_if.question import Question, planned_qso
from bot.scoring.what_if.worth import Offer, Worth, gives, has_quota, takes_part, worth
from bot.service.events.catalogue import in_order
from bot.storage.qsos.logbook import Logbook

_T = TypeVar("_T")


def on_history(log: Logbook, station: str, job: Callable[[list[Qso]], _T]) -> _T:
    return job(log.with_station(station))


class Asked(NamedTuple):
    worths: list[tuple[Scorer, Worth]]
    more: bool


def ask_events(
    events: Sequence[Event],
    knowledge: Knowledge,
    question: Question,
    now: int,
    history: list[Qso],
    first: int,
    count: int,
) -> Asked:
    """The worth in `count` of the events in which the station takes part, from the `first` on."""
    scorers: list[Scorer] = []
    for event in events:
        if len(scorers) > first + count:
            break
        if takes_part(scorer := Scorer(event, knowledge), question, now, history):
            scorers.append(scorer)
    worths = [(scorer, worth(scorer, question, now, history)) for scorer in scorers[first : first + count]]
    return Asked(worths, len(scorers) > first + count)


class Worths(NamedTuple):
    there: Site
    by_event: dict[Event, Worth]
    more: bool
    counting: Sequence[Event] = ()
    """The events with no points to which the QSO could add."""
    history: Sequence[Qso] = ()
    excluding: Sequence[Event] = ()
    """The events with no points whose rules leave this QSO out."""


def ask_concerned(
    index: EventIndex,
    knowledge: Knowledge,
    question: Question,
    now: int,
    first: int,
    count: int,
    history: list[Qso],
    follows: Mapping[str, bool] | None = None,
    all_ended: bool = True,
) -> Worths:
    """Without `all_ended`, an ended event must list the call or hold the question's date."""
    there = planned_qso(question, now, "", history).there
    follows = follows or {}
    events = in_order(index.concerning(question.call, there, knowledge), now)
    events = [event for event in events if follows.get(event.rules.id, True)]
    if not all_ended and question.time is None:
        station = parse_call(question.call).base
        events = [event for event in events if event.period.end > now or rulebook_of(event).names(station)]
    worths, more = ask_events(events, knowledge, question, now, history, first, count)
    counting, excluding = [], []
    for event in in_order(index.counting(question.call, there, knowledge), now):
        live = event.period.end > now if question.time is None else event.period.holds(question.time)
        # A count that starts afresh each year would make nearly every station new.
        afresh = event.standing and event.rules.yearly
        if live and follows.get(event.rules.id, not afresh) and not (afresh and event.period.start > now):
            scorer = Scorer(event, knowledge)
            entry = scorer.entry(probe(scorer, question, now, history))
            if may_add(scorer, entry):
                counting.append(event)
            elif is_left_out(scorer, entry):
                excluding.append(event)
    return Worths(
        there, {scorer.event: worth for scorer, worth in worths}, more, counting, history, excluding
    )


def foresee(
    worths: list[tuple[Scorer, Worth]], tallies: dict[Event, Tally]
) -> list[tuple[Progress, Progress]]:
    """Progress before and after each QSO."""
    return [
        (
            progress(scorer, tallies[scorer.event]),
            progress(scorer, tallies[scorer.event].changed(w.before, w.after)),
        )
        for scorer, w in worths
    ]


def own_offers(
    events: Sequence[Event], knowledge: Knowledge, now: int, most: int
) -> dict[Event, list[Offer]]:
    """What the user's station gives others, in the events where it gives something or has a quota."""
    found: dict[Event, list[Offer]] = {}
    for event in events:
        if len(found) >= most:
            break
        if not event.rules.points:
            continue
        scorer = Scorer(event, knowledge)
        offers = gives(scorer, now)
        if has_quota(scorer) or any(offer.possible_value for offer in offers):
            found[event] = offers
    return found


def doubts_of_call(
    event: Event, knowledge: Knowledge, call: str, history: list[Qso], now: int
) -> list[Doubt]:
    """The questions about one station: from its logged QSOs, or else from one that might be made."""
    scorer = Scorer(event, knowledge)
    if parse_call(call).base == parse_call(knowledge.callsign).base:
        return own_doubts(scorer)
    return doubts_about(scorer, history) or doubts_about(
        scorer, [worth(scorer, Question(call), now, []).best.qso]
    )
