"""What a QSO would add to the awards that count different credits: "is it a new one?"."""

from collections.abc import Mapping, Sequence
from enum import IntEnum
from typing import NamedTuple

from bot.matching.station_log import StationLog
from bot.radio.credits import UNKNOWN
from bot.radio.qso import Qso
from bot.radio.units import Unit, every
from bot.rules.event import Event
from bot.scoring.core.appraisal import Measure
from bot.scoring.core.counting import Credit, amount, read_credit
from bot.scoring.core.held import has_held_credits
from bot.scoring.core.in_hand import working_on
from bot.scoring.core.scorer import Scorer
from bot.scoring.core.slots import Entry
from bot.scoring.core.tally import CONFIRMED, POINTS, Tally
from bot.scoring.core.usual import DEFAULT_BAND
from bot.scoring.results.progress import progress
from bot.scoring.results.uncounted import Uncounted, uncounted_with_station
from bot.scoring.what_if.one_more import OneMore
from bot.scoring.what_if.question import Question, planned_qso

_DEFAULT_MODE = "CW"


class How(IntEnum):
    """The way in which a credit is new. The best comes first."""

    NEW = 0
    """It has never been worked."""
    BAND = 1
    """It is new on this band."""
    MODE = 2
    """It is new in this mode."""
    SLOT = 3
    """It is new in this mode on this band."""
    UNCONFIRMED = 4
    """It is worked, and still needs a card."""


class News(NamedTuple):
    """What one QSO would add to all the events that have no points."""

    credits: dict[Credit, How]
    """The credits for the standing awards, with no band or mode, each with the best way that it is new."""
    events: list[Event]
    """The other events whose count it would raise."""
    unconfirmed: list[Credit]
    """The credits that are worked and lack a card, whether or not they are new on this band."""
    untold: dict[Unit, Event]
    """The units in which it may be new if its district, state or square were known, each with an award."""
    uncounted: dict[Event, Uncounted]
    """For an award in which it is new although the station is in the log, the QSO that does not count."""


class Probe(NamedTuple):
    """The QSO that a question is about, put to one event that has no points."""

    scorer: Scorer
    qso: Qso


def probe(scorer: Scorer, question: Question, now: int, history: StationLog) -> Probe:
    """Makes the QSO that is asked about, with a usual band and mode where the question has none."""
    if not (question.band and question.mode):
        bands = scorer.rulebook.usual_bands
        band = DEFAULT_BAND if DEFAULT_BAND in bands or not bands else bands[0]
        mode = next(iter(scorer.rulebook.usual_modes.values()), _DEFAULT_MODE)
        question = question._replace(band=question.band or band, mode=question.mode or mode)
    qso = planned_qso(question, question.when(scorer.event, now), scorer.knowledge.callsign, history.qsos)
    return Probe(scorer, qso)


def _is_untold(scorer: Scorer, qso: Qso, unit: Unit) -> bool:
    """Returns whether the station has a credit in the unit that only it can tell, and that is not known."""
    return unit.traits.told_by_station and unit.credit_of(qso, scorer.picker.location_of(qso)) == UNKNOWN


def _has_credit(scorer: Scorer, entry: Entry, index: int) -> bool:
    """Returns whether a QSO has anything to give to a measure, whether or not it meets the condition."""
    if index == POINTS:  # these events have none
        return False
    measure = scorer.rulebook.measures[index]
    if not measure.unit.is_place:
        return True
    return bool(scorer.picker.credits(measure, entry)) or _is_untold(scorer, entry.qso, measure.unit)


def may_add(scorer: Scorer, entry: Entry) -> bool:
    """Returns whether a QSO could add to any count, so that it is worth looking at the user's tally."""
    weights = entry.appraisal.weights
    return any(weights[index].sure and _has_credit(scorer, entry, index) for index in scorer.measures)


def is_left_out(scorer: Scorer, entry: Entry) -> bool:
    """Returns whether an exclusion alone keeps a QSO from counting."""
    if not entry.appraisal.exclusion:
        return False
    return any(_has_credit(scorer, entry, index) for index in scorer.measures)


def _how(measure: Measure, question: Question) -> How | None:
    """Returns how a credit that this measure lacks is new, or None if the question is too vague to tell."""
    parts = measure.parts
    by_band = "band" in parts or len(measure.condition.band) == 1
    by_mode = "mode" in parts or bool(measure.condition.mode)
    if (by_band and not question.band) or (by_mode and not question.mode):
        return None
    if by_band and by_mode:
        return How.SLOT
    if by_band:
        return How.BAND
    if by_mode:
        return How.MODE
    return How.NEW


def _as_news(measure: Measure, spelling: str) -> Credit:
    """Returns a credit with no band or mode. A DXCC entity is the same news in every count of countries."""
    credit = read_credit(measure, spelling)
    is_entity = credit.unit.traits.is_country and credit.name.isdigit()
    return Credit(Unit.COUNTRIES if is_entity else credit.unit, credit.name)


def _awaits_card(measure: Measure, tally: Tally, index: int, spelling: str) -> bool:
    """Returns whether a credit that is worked still needs a card."""
    return bool(measure.cards) and spelling not in tally.credits(index, CONFIRMED)


def _is_under_way(measure: Measure, worked: int) -> bool:
    """Returns whether a count with no regard to band and mode is begun and not finished."""
    return not measure.parts and worked not in (0, len(every(measure.unit)))


class _NewsGatherer:
    """Gathers the news of one question, event by event.

    `has_cards` says whether the log records any cards.
    """

    def __init__(self, question: Question, has_cards: bool, history: StationLog) -> None:
        self.news = News(credits={}, events=[], unconfirmed=[], untold={}, uncounted={})
        self._question = question
        self._has_cards = has_cards
        self._history = history

    def add_standing_award(self, one_more: OneMore, tally: Tally, qso: Qso) -> None:
        scorer = one_more.scorer
        entry = scorer.entry(qso)
        for index in scorer.measures:
            if not entry.appraisal.weights[index].sure:
                continue
            measure = scorer.rulebook.measures[index]
            how = _how(measure, self._question)
            if how is None:
                continue
            if _is_untold(scorer, qso, measure.unit) and _is_under_way(measure, len(tally.credits(index))):
                self.news.untold[measure.unit] = scorer.event
            for spelling in scorer.picker.credits(measure, entry):
                if spelling not in tally.credits(index):
                    if spelling in one_more.new_credits(qso, tally, index):
                        self._add_credit(_as_news(measure, spelling), how)
                        if how == How.NEW:
                            self._explain(scorer, index, read_credit(measure, spelling))
                elif how == How.NEW and self._has_cards and _awaits_card(measure, tally, index, spelling):
                    self._add_credit(_as_news(measure, spelling), How.UNCONFIRMED)

    def _explain(self, scorer: Scorer, index: int, credit: Credit) -> None:
        """Notes why an earlier QSO with the station has not given a credit that is new."""
        if uncounted := uncounted_with_station(scorer, index, self._history.qsos, credit):
            self.news.uncounted.setdefault(scorer.event, uncounted)

    def _add_credit(self, credit: Credit, how: How) -> None:
        news = self.news
        news.credits[credit] = min(how, news.credits.get(credit, how))
        if how == How.UNCONFIRMED and credit not in news.unconfirmed:
            news.unconfirmed.append(credit)


def _raises_a_count(one_more: OneMore, tally: Tally, qso: Qso) -> bool:
    """Returns whether a QSO would raise a figure that is short of its target in an open award."""
    scorer = one_more.scorer
    after = one_more.effect(qso).on(tally)
    for award in progress(scorer, tally).open_awards:
        for part in award.goal.counted():
            index = part.measure or POINTS
            is_wanted = not part.target or part.have < part.target
            if is_wanted and amount(after, index, scorer.rulebook.measures[index]) > part.have:
                return True
    return False


def news(
    probes: Sequence[Probe], tallies: Mapping[Event, Tally], question: Question, history: StationLog
) -> News:
    """Gathers what the QSO would add to each probed event. `tallies` are the whole log's."""
    # In a log that records no cards, everything would be unconfirmed.
    probed_tallies = [tallies[probed.scorer.event] for probed in probes]
    of_log_alone = [tally for tally in probed_tallies if not has_held_credits(tally)]
    has_cards = any(side == CONFIRMED for tally in of_log_alone for _, side in tally.parts)
    gatherer = _NewsGatherer(question, has_cards, history)
    for probed in probes:
        event = probed.scorer.event
        with working_on(event):
            one_more = OneMore(probed.scorer, history, date_only=question.date_only)
            if event.standing and event.counts_places_only and not event.rules.yearly:
                gatherer.add_standing_award(one_more, tallies[event], probed.qso)
            elif _raises_a_count(one_more, tallies[event], probed.qso):
                gatherer.news.events.append(event)
    return gatherer.news
