"""What a QSO would add to the awards that count different things: "is it a new one?"."""

from collections.abc import Iterator, Mapping, Sequence
from enum import IntEnum
from typing import NamedTuple

from bot.matching.station_log import StationLog
from bot.radio.credits import UNKNOWN
from bot.radio.qso import Qso
from bot.radio.units import Unit, every
from bot.rules.event import Event
from bot.scoring.core.appraisal import Measure
from bot.scoring.core.counting import Credit, amount, read_credit
from bot.scoring.core.rulebook import rulebook_of
from bot.scoring.core.scorer import Scorer
from bot.scoring.core.slots import Entry
from bot.scoring.core.tally import CONFIRMED, POINTS, Tally
from bot.scoring.results.progress import progress
from bot.scoring.what_if.one_more import OneMore
from bot.scoring.what_if.question import Question, planned_qso
from bot.scoring.what_if.worth import usual_bands, usual_modes


class How(IntEnum):
    """The best first."""

    NEW = 0
    BAND = 1
    MODE = 2
    SLOT = 3
    UNCONFIRMED = 4


class News(NamedTuple):
    credits: dict[Credit, How]
    """For the standing awards. The things have no band or mode."""
    events: list[Event]
    """The other events whose count it would raise."""
    unconfirmed: list[Credit]
    """Those that are worked and lack a card, whether or not they are new on this band."""
    untold: dict[Unit, Event]
    """The units in which it may be new, if only its district, state or square were known; and for what."""


class Probe(NamedTuple):
    """The QSO that a question is about, put to one event that has no points."""

    scorer: Scorer
    qso: Qso


def probe(scorer: Scorer, question: Question, now: int, history: StationLog) -> Probe:
    """Makes the QSO that is asked about, with a usual band and mode where the question has none."""
    event = scorer.event
    if not question.band:
        bands = usual_bands(event)
        question = question._replace(band="20m" if "20m" in bands or not bands else bands[0])
    if not question.mode:
        question = question._replace(mode=next(iter(usual_modes(event).values()), "CW"))
    qso = planned_qso(question, question.when(event, now), scorer.knowledge.callsign, history.qsos)
    return Probe(scorer, qso)


def _untold(scorer: Scorer, entry: Entry, measure: Measure) -> bool:
    unit = measure.unit
    return unit.traits.told_by_station and unit.credit_of(entry.qso, scorer.location_of(entry.qso)) == UNKNOWN


def _has_its_credit(scorer: Scorer, entry: Entry, index: int) -> bool:
    measure = scorer.rulebook.measures[index]
    if not measure.unit.is_place:
        return index != POINTS
    return bool(scorer.credits(measure, entry)) or _untold(scorer, entry, measure)


def may_add(scorer: Scorer, entry: Entry) -> bool:
    """Whether it is worth looking at the user's tally."""
    return any(
        entry.appraisal.weight(at).sure and _has_its_credit(scorer, entry, at) for at in scorer.measures
    )


def is_left_out(scorer: Scorer, entry: Entry) -> bool:
    """Whether an exclusion alone keeps it from counting."""
    return bool(entry.appraisal.exclusion) and any(
        _has_its_credit(scorer, entry, at) for at in scorer.measures
    )


def _how(measure: Measure, question: Question) -> How | None:
    """In what way a thing that this measure lacks is new; None if the question does not say enough."""
    band = "band" in measure.parts or len(measure.condition.band) == 1
    mode = "mode" in measure.parts or bool(measure.condition.mode)
    if (band and not question.band) or (mode and not question.mode):
        return None
    return How.SLOT if band and mode else How.BAND if band else How.MODE if mode else How.NEW


def _as_news(measure: Measure, text: str) -> Credit:
    """Returns a credit with no band or mode. A DXCC entity is the same news in every count of countries."""
    credit = read_credit(measure, text)
    is_entity = credit.unit.traits.is_country and credit.name.isdigit()
    return Credit(Unit.COUNTRIES if is_entity else credit.unit, credit.name)


def _awaits_card(measure: Measure, tally: Tally, index: int, text: str) -> bool:
    """Returns whether a credit that is worked still needs a card."""
    return bool(measure.cards) and text not in tally.credits(index, CONFIRMED)


def _new_credits(
    one_more: OneMore, tally: Tally, question: Question, entry: Entry, has_cards: bool
) -> Iterator[tuple[Credit, How]]:
    """Yields each credit that the QSO would add to one of the event's counts, or might confirm."""
    scorer = one_more.scorer
    for index in scorer.measures:
        measure = scorer.rulebook.measures[index]
        if not (entry.appraisal.weight(index).sure and measure.unit.is_place):
            continue
        how = _how(measure, question)
        if how is None:
            continue
        for text in scorer.credits(measure, entry):
            if text not in tally.credits(index):
                if text in one_more.new_credits(entry.qso, tally, index):
                    yield _as_news(measure, text), how
            elif how == How.NEW and has_cards and _awaits_card(measure, tally, index, text):
                yield _as_news(measure, text), How.UNCONFIRMED


def _untold_units(scorer: Scorer, tally: Tally, question: Question, entry: Entry) -> Iterator[Unit]:
    """Of the counts that the applicant has begun, and not finished."""
    for index in scorer.measures:
        measure = scorer.rulebook.measures[index]
        counts = entry.appraisal.weight(index).sure and _how(measure, question) is not None
        under_way = not measure.parts and len(tally.credits(index)) not in (0, len(every(measure.unit)))
        if counts and under_way and _untold(scorer, entry, measure):
            yield measure.unit


def _raises_a_count(one_more: OneMore, tally: Tally, qso: Qso) -> bool:
    scorer = one_more.scorer
    after = one_more.effect(qso).on(tally)
    for award in progress(scorer, tally).open_awards:
        for part in award.goal.counted():
            index = part.measure or POINTS
            wanted = not part.target or part.have < part.target
            if wanted and amount(after, index, scorer.rulebook.measures[index]) > part.have:
                return True
    return False


def news(
    probes: Sequence[Probe], tallies: Mapping[Event, Tally], question: Question, history: StationLog
) -> News:
    """Gathers what the QSO would add to each probed event. `tallies` are the whole log's."""
    found = News({}, [], [], {})
    # In a log that records no cards, everything would be unconfirmed.
    has_cards = any(side == CONFIRMED for each in probes for _, side in tallies[each.scorer.event].parts)
    for scorer, qso in probes:
        event = scorer.event
        tally = tallies[event]
        one_more = OneMore(scorer, history, date_only=question.date_only)
        if event.standing and event.counts_places_only and not event.rules.yearly:
            entry = scorer.entry(qso)
            found.untold.update(dict.fromkeys(_untold_units(scorer, tally, question, entry), event))
            for credit, how in _new_credits(one_more, tally, question, entry, has_cards):
                found.credits[credit] = min(how, found.credits.get(credit, how))
                if how == How.UNCONFIRMED and credit not in found.unconfirmed:
                    found.unconfirmed.append(credit)
        elif _raises_a_count(one_more, tally, qso):
            found.events.append(event)
    return found


def how_new(event: Event, tally: Tally, name: str) -> How | None:
    """A thing in the event's main count; None if nothing more is needed of it."""
    rulebook = rulebook_of(event)
    if name not in tally.credits(rulebook.main):
        return How.NEW
    if _awaits_card(rulebook.measures[rulebook.main], tally, rulebook.main, name):
        return How.UNCONFIRMED
    return None
