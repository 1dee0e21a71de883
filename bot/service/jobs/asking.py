"""Jobs that answer a question about one station. `history` is always the user's QSOs with that station."""

from collections.abc import Sequence
from typing import NamedTuple

from bot.matching.station_log import StationLog
from bot.radio.callsigns import parse_call
from bot.radio.qso import Qso, Site
from bot.rules.event import Event
from bot.scoring.core.event_index import EventIndex, index_of
from bot.scoring.core.facts import Knowledge
from bot.scoring.core.in_hand import working_on
from bot.scoring.core.rulebook import rulebook_of
from bot.scoring.core.scorer import Scorer
from bot.scoring.core.tally import Tally
from bot.scoring.results.doubts import Doubt, doubts_about, own_doubts
from bot.scoring.results.progress import Progress, progress
from bot.scoring.what_if.novelty import Probe, is_left_out, may_add, probe
from bot.scoring.what_if.question import Question, likely_site, planned_qso
from bot.scoring.what_if.worth import Offer, Worth, gives, has_quota, takes_part, worth
from bot.service.events.catalogue import in_order
from bot.service.scores.chasing import Chasing

EventWorth = tuple[Scorer, Worth]
"""A QSO's worth in one event, with that event's scorer, so that the next step need not build it again."""


class Page(NamedTuple):
    first: int
    size: int


class Asking(NamedTuple):
    """A question, with who asks it and which events they are to be told of."""

    question: Question
    knowledge: Knowledge
    now: int
    page: Page
    chasing: Chasing
    only_chased: bool
    """Whether to leave out every event that the user does not chase. The hidden ones are always left out."""
    all_ended: bool
    """If it is False, an event that has ended must list the call or hold the question's date."""

    def follows(self, event: Event) -> bool | None:
        """Returns False for an event that the answer leaves out, and True for one that the user follows."""
        followed = self.chasing.follows(event)
        if followed or self.only_chased:
            return followed
        return self.chasing.choice_for(event)


class Concerned(NamedTuple):
    """The events that a QSO may concern, going by an index."""

    with_points: set[Event]
    counting: set[Event]
    """The events that have no points."""


class WorthPage(NamedTuple):
    worths: list[EventWorth]
    more: bool
    """Whether another page follows."""


class Worths(NamedTuple):
    """What a question comes to before the user's tallies are known."""

    there: Site
    """Where the station most likely is."""
    worths: list[EventWorth]
    """One page of the events in which the station gives points."""
    more: bool
    """Whether there is another page of those."""
    probes: list[Probe]
    """The events with no points to which the QSO could add."""
    excluding: list[Event]
    """The events with no points whose rules leave this QSO out."""
    history: StationLog


class Foreseen(NamedTuple):
    """The user's progress in one event without a QSO, and with it."""

    before: Progress
    after: Progress


def _rewritten_by(question: Question, knowledge: Knowledge, now: int, history: StationLog) -> list[Qso]:
    """Returns the logged QSOs that logging this one would alter, because it is taken for a copy of them."""
    when = now if question.time is None else question.time
    planned = planned_qso(question, when, knowledge.callsign, history.qsos)
    return history.change_by(planned, date_only=question.date_only).removed


def worth_in_events(
    events: Sequence[Event],
    knowledge: Knowledge,
    question: Question,
    now: int,
    history: StationLog,
    page: Page,
) -> WorthPage:
    """Prices the QSO in one page of the events in which the station takes part."""
    end = page.first + page.size
    rewritten = _rewritten_by(question, knowledge, now, history)
    scorers: list[Scorer] = []
    for event in events:
        if len(scorers) > end:
            break  # one beyond the page is enough to know that more follow
        scorer = Scorer(event, knowledge)
        with working_on(event):
            may_lose = rewritten and any(entry.appraisal.relevant for entry in scorer.in_period(rewritten))
            if may_lose or takes_part(scorer, question, now, history.qsos):
                scorers.append(scorer)
    worths = []
    for scorer in scorers[page.first : end]:
        with working_on(scorer.event):
            worths.append((scorer, worth(scorer, question, now, history)))
    return WorthPage(worths, more=len(scorers) > end)


def _is_counting(event: Event, question: Question, now: int, followed: bool | None) -> bool:
    """Returns whether an answer is to say what the QSO adds to an event that has no points."""
    is_open = event.period.end > now if question.time is None else event.period.holds(question.time)
    if not is_open or followed is False:
        return False
    # A count that starts afresh each year would make nearly every station new.
    if event.standing and event.rules.yearly:
        return bool(followed) and event.period.start <= now
    return True


def find_concerned(
    index: EventIndex, knowledge: Knowledge, question: Question, now: int, history: StationLog
) -> Concerned:
    """Returns the events of an index that a question's QSO, or a logged one that it alters, may concern."""
    there = likely_site(question, history.qsos)
    with_points = index.concerning(question.call, there, knowledge)
    for qso in _rewritten_by(question, knowledge, now, history):
        with_points |= index.concerning(qso.call, qso.there, knowledge)
    return Concerned(with_points=with_points, counting=index.counting(question.call, there, knowledge))


def _lists(event: Event, station: str) -> bool:
    with working_on(event):
        return rulebook_of(event).names(station)


def ask_shared(index: EventIndex, asking: Asking, history: StationLog) -> Worths:
    """Puts a question to those of everyone's events that can concern its station."""
    concerned = find_concerned(index, asking.knowledge, asking.question, asking.now, history)
    return _ask(concerned, asking, history)


def ask_with_own(shared: Concerned, own: tuple[Event, ...], asking: Asking, history: StationLog) -> Worths:
    """Puts a question to the `shared` events, and to those of the user's `own` that it may concern."""
    concerned = find_concerned(index_of(own), asking.knowledge, asking.question, asking.now, history)
    concerned.with_points.update(shared.with_points)
    concerned.counting.update(shared.counting)
    return _ask(concerned, asking, history)


def _ask(concerned: Concerned, asking: Asking, history: StationLog) -> Worths:
    """Prices the QSO in the concerned events with points, and probes those with none."""
    knowledge = asking.knowledge
    question = asking.question
    now = asking.now
    events = in_order(concerned.with_points, now)
    events = [event for event in events if asking.follows(event) is not False]
    if not asking.all_ended and question.time is None:
        station = parse_call(question.call).base
        events = [event for event in events if event.period.end > now or _lists(event, station)]
    priced = worth_in_events(events, knowledge, question, now, history, asking.page)

    probes = []
    excluding = []
    for event in in_order(concerned.counting, now):
        if not _is_counting(event, question, now, asking.follows(event)):
            continue
        with working_on(event):
            probed = probe(Scorer(event, knowledge), question, now, history)
            entry = probed.scorer.entry(probed.qso)
            if may_add(probed.scorer, entry):
                probes.append(probed)
            elif is_left_out(probed.scorer, entry):
                excluding.append(event)
    return Worths(
        there=likely_site(question, history.qsos),
        worths=priced.worths,
        more=priced.more,
        probes=probes,
        excluding=excluding,
        history=history,
    )


def foresee(worths: list[EventWorth], tallies: dict[Event, Tally]) -> list[Foreseen]:
    """Returns the user's progress before and after the QSO, for each of the worths."""
    foreseen = []
    for scorer, qso_worth in worths:
        tally = tallies[scorer.event]
        tally_after = tally.changed(qso_worth.before, qso_worth.after)
        with working_on(scorer.event):
            foreseen.append(Foreseen(before=progress(scorer, tally), after=progress(scorer, tally_after)))
    return foreseen


def own_offers(
    events: Sequence[Event], knowledge: Knowledge, now: int, most: int
) -> dict[Event, list[Offer]]:
    """Returns what the user's station gives others, in up to `most` events where it gives or has a quota."""
    offers_by_event: dict[Event, list[Offer]] = {}
    for event in events:
        if len(offers_by_event) >= most:
            break
        if not event.rules.points:
            continue
        scorer = Scorer(event, knowledge)
        with working_on(event):
            offers = gives(scorer, now)
            if has_quota(scorer) or any(offer.possible_value for offer in offers):
                offers_by_event[event] = offers
    return offers_by_event


def doubts_of_call(
    event: Event, knowledge: Knowledge, call: str, history: StationLog, now: int
) -> list[Doubt]:
    """Returns the doubts about one station: those of its logged QSOs, or else of one that might be made."""
    scorer = Scorer(event, knowledge)
    if parse_call(call).base == parse_call(knowledge.callsign).base:
        return own_doubts(scorer)
    if doubts := doubts_about(scorer, list(history.qsos)):
        return doubts
    best_qso = worth(scorer, Question(call), now, StationLog()).best.qso
    return doubts_about(scorer, [best_qso])
