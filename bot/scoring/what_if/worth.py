"""What a QSO that is not yet made would be worth, and what a station gives to others."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from bot.matching.station_log import StationLog
from bot.radio.bands import BANDS
from bot.radio.callsigns import parse_call
from bot.radio.qso import Qso, Site
from bot.rules.event import Event
from bot.rules.scalars import Number
from bot.scoring.core.appraisal import Status, Weight
from bot.scoring.core.event_index import is_quota
from bot.scoring.core.rulebook import rulebook_of
from bot.scoring.core.scorer import Scorer
from bot.scoring.core.slots import Entry, holder_of
from bot.scoring.core.tally import POINTS, POSSIBLE, Tally
from bot.scoring.core.usual import DEFAULT_BAND, BandMode, band_modes
from bot.scoring.results.verdicts import Verdict, verdicts
from bot.scoring.what_if.one_more import OneMore
from bot.scoring.what_if.question import Question, likely_time, planned_qso


class Offer(NamedTuple):
    """One QSO that could be made, and the points that logging it would add."""

    qso: Qso
    mode_group: str
    gain: Number
    possible_gain: Number
    value: Number
    """What it would give if it were the first with this station."""
    possible_value: Number

    @property
    def figures(self) -> tuple[Number, ...]:
        """All its numbers, to tell which offers are worth the same."""
        return self.gain, self.possible_gain, self.value, self.possible_value


@dataclass(frozen=True)
class Worth:
    """The answer to a question about one station, in one event."""

    offers: list[Offer]
    """An offer for every usual band and mode group. A mode that is asked about stands for its group."""
    asked: list[Offer]
    """The offers that fit the question. There is just one if it names a band and a mode."""
    best: Offer
    """A typical one of `asked`. It gains points if any of them does."""
    verdict: Verdict
    """The verdict that `best` would get if it were logged."""
    counted: list[Qso]
    """The station's QSOs that count already."""
    before: Tally
    """The station's tally without `best`."""
    after: Tally
    """The station's tally with `best`."""


def usual_bands(event: Event) -> list[str]:
    """Returns the HF bands and any other that a rule singles out, as far as the event allows them."""
    return list(rulebook_of(event).usual_bands)


def usual_modes(event: Event) -> dict[str, str]:
    """Returns a mode to stand for each of the event's mode groups."""
    return dict(rulebook_of(event).usual_modes)


def _fits(question: Question, band: str, mode: str) -> bool:
    return question.band in ("", band) and question.mode in ("", mode)


def _choices(scorer: Scorer, question: Question) -> list[BandMode]:
    """Returns each usual band with each mode group, with the asked band and mode among them."""
    bands = scorer.rulebook.usual_bands
    if question.band and question.band not in bands:
        bands = tuple(sorted([*bands, question.band], key=BANDS.index))
    modes = dict(scorer.rulebook.usual_modes)
    if question.mode:
        modes[scorer.event.mode_group(question.mode) or ""] = question.mode
    every = band_modes(bands or (DEFAULT_BAND,), tuple(modes.values()))
    usual = [choice for choice in every if choice.is_usual]
    if any(_fits(question, choice.band, choice.mode) for choice in usual):
        return usual
    # The question is about what band plans do not allow, such as SSB on 30 m, and it still gets its answer.
    return [choice for choice in every if choice.is_usual or _fits(question, choice.band, choice.mode)]


def _offer(qso: Qso, mode_group: str, gain: Weight, value: Weight) -> Offer:
    return Offer(
        qso=qso,
        mode_group=mode_group,
        gain=max(0, gain.sure),  # a QSO that rewrites a logged one can lose points, which the totals show
        possible_gain=max(0, gain.sure, gain.possible),
        value=value.sure,
        possible_value=value.possible,
    )


def _offers(one_more: OneMore, question: Question, now: int, history: StationLog) -> list[Offer]:
    scorer = one_more.scorer
    planned = planned_qso(question, question.when(scorer.event, now), scorer.knowledge.callsign, history.qsos)
    qsos = [planned._replace(band=choice.band, mode=choice.mode) for choice in _choices(scorer, question)]
    offers = []
    for entry in scorer.entries(qsos):
        gain = one_more.points_gain(entry)
        value = one_more.points_of([entry])
        offers.append(_offer(entry.qso, entry.appraisal.mode_group, gain, value))
    return offers


def _typical(offers: list[Offer]) -> Offer:
    """Returns an offer that gains if any does, and of those the first with the commonest figures."""
    alike: defaultdict[tuple[Number, ...], list[Offer]] = defaultdict(list)
    for offer in offers:
        alike[offer.figures].append(offer)

    def preference(group: list[Offer]) -> tuple[bool, bool, bool, int, Number]:
        offer = group[0]
        return offer.gain > 0, offer.possible_gain > 0, offer.possible_value > 0, len(group), offer.gain

    return max(alike.values(), key=preference)[0]


def _repeated_qso(scorer: Scorer, qso: Qso, counted: list[Entry]) -> Qso:
    """Returns the counted QSO whose slot `qso` is in, or else the one that is nearest to it in time."""
    if holder := holder_of(scorer.entry(qso).slot, counted):
        return holder.qso
    return min((entry.qso for entry in counted), key=lambda other: abs(other.time - qso.time), default=qso)


def _verdict_on(offer: Offer, one_more: OneMore, counted: list[Entry]) -> Verdict:
    """Returns the verdict that explains an offer's gain."""
    scorer = one_more.scorer
    every = verdicts(scorer, one_more.among_rivals(offer.qso))
    verdict = next(verdict for verdict in every if verdict.qso is offer.qso)
    if offer.possible_gain or not verdict.possible_points:
        return verdict
    # It would only take the place of a later QSO, or be taken for a copy of one in the log.
    repeat_of = _repeated_qso(scorer, offer.qso, counted)
    return verdict._replace(status=Status.REPEAT, points=0, possible_points=0, repeat_of=repeat_of, doubts=())


def worth(scorer: Scorer, question: Question, now: int, history: StationLog) -> Worth:
    """Prices a QSO with a station on each band and in each mode group."""
    one_more = OneMore(scorer, history, date_only=question.date_only)
    offers = _offers(one_more, question, now, history)
    asked = [offer for offer in offers if _fits(question, offer.qso.band, offer.qso.mode)]
    best = _typical(asked)
    counted = scorer.pick(one_more.contenders, POINTS, POSSIBLE)
    effect = one_more.effect(best.qso)
    return Worth(
        offers=offers,
        asked=asked,
        best=best,
        verdict=_verdict_on(best, one_more, counted),
        counted=[entry.qso for entry in counted],
        before=effect.before,
        after=effect.after,
    )


def first_offers(scorer: Scorer, question: Question, now: int, site: Site | None = None) -> list[Offer]:
    """Returns what a first QSO with a station gives on each band and mode that fits the question.

    `site` says where the station is, for one whose call does not.
    """
    planned = planned_qso(question, question.when(scorer.event, now), scorer.knowledge.callsign, ())
    planned = planned._replace(there=site or planned.there)
    choices = [choice for choice in _choices(scorer, question) if _fits(question, choice.band, choice.mode)]
    offers = []
    for entry in scorer.entries([planned._replace(band=choice.band, mode=choice.mode) for choice in choices]):
        weight = entry.appraisal.weight()
        offers.append(_offer(entry.qso, entry.appraisal.mode_group, gain=weight, value=weight))
    return offers


def takes_part(scorer: Scorer, question: Question, now: int, history: Sequence[Qso]) -> bool:
    """Returns whether the station gives points in the event, or may, or helps the applicant's quota."""
    event = scorer.event
    when = question.when(event, now)
    if not event.period.holds(when):
        return False
    planned = planned_qso(question, when, scorer.knowledge.callsign, history)
    if scorer.entry(planned).appraisal.relevant:
        return True
    # Any station helps a quota, which is worth saying only while the event runs or for a given date.
    is_real_time = question.time is not None or when == now
    return is_real_time and has_quota(scorer)


def has_quota(scorer: Scorer) -> bool:
    """Returns whether the applicant can earn an award by QSOs with anyone, in an event with points."""
    rules = scorer.event.rules
    if not rules.points:
        return False
    return any(is_quota(award) and scorer.applicant.among(award.applicant) for award in rules.awards.values())


def gives(scorer: Scorer, now: int) -> list[Offer]:
    """Returns what the applicant's own station is worth to others, before multipliers for their place."""
    rulebook = scorer.rulebook
    call = scorer.knowledge.callsign
    when = likely_time(scorer.event, now)
    anybody = rulebook.groups.decided(rulebook.groups.unknown_applicant())
    offers = []
    for choice in band_modes(rulebook.usual_bands, tuple(rulebook.usual_modes.values())):
        if choice.is_usual:
            qso = Qso(station=parse_call(call).base, time=when, band=choice.band, mode=choice.mode, call=call)
            appraisal = rulebook.appraise_qso(qso, station=scorer.applicant, applicant=anybody)
            offers.append(
                _offer(qso, appraisal.mode_group, gain=appraisal.weight(), value=appraisal.weight())
            )
    return offers
