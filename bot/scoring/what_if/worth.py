"""What a QSO that is not yet made would be worth, and what a station gives to others."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from bot.matching.station_log import StationLog
from bot.radio.bands import BANDS, HF_BANDS, NO_PHONE
from bot.radio.callsigns import parse_call
from bot.radio.modes import default_group, parse_mode
from bot.radio.qso import Qso
from bot.rules.checks import conditions
from bot.rules.event import Event
from bot.rules.scalars import Number
from bot.rules.schema import Condition
from bot.scoring.core.appraisal import Case, Status
from bot.scoring.core.rulebook import rulebook_of
from bot.scoring.core.scorer import Scorer
from bot.scoring.core.slots import Entry, holder_of
from bot.scoring.core.tally import POINTS, POSSIBLE, Tally
from bot.scoring.results.verdicts import Verdict, verdicts
from bot.scoring.what_if.one_more import OneMore
from bot.scoring.what_if.question import Question, likely_time, planned_qso

_USUAL_MODE = {"cw": "CW", "phone": "SSB", "digi": "FT8"}
_SPARE_MODES = ("RTTY", "PSK31", "FM", "OLIVIA")
"""They stand for a group whose usual mode an event has put into another group."""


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
        return self.gain, self.possible_gain, self.value, self.possible_value


@dataclass(frozen=True)
class Worth:
    offers: list[Offer]
    """Every band and mode group, the asked ones in place of their kind."""
    asked: list[Offer]
    """Those that fit the question: just one if it names a band and a mode."""
    best: Offer
    """A typical one of `asked`, open if any is."""
    verdict: Verdict
    """On `best`, were it logged."""
    counted: list[Qso]
    """The station's QSOs that count already."""
    before: Tally
    after: Tally
    """The station's tally without `best`, and with it."""


def usual_bands(event: Event) -> list[str]:
    """The HF bands and any other that a rule singles out, as far as the event allows them."""
    rulebook = rulebook_of(event)
    if rulebook.usual_bands is None:
        rulebook.usual_bands = tuple(_usual_bands(event))
    return list(rulebook.usual_bands)


def _usual_bands(event: Event) -> list[str]:
    rules = event.rules
    named = {
        b
        for rule in (*rules.points, *rules.multipliers, *rules.bonuses)
        if len(rule.band) <= 3
        for b in rule.band
    }
    named |= {band for award in rules.awards.values() if len(award.band) <= 3 for band in award.band}
    paying = rules.points or [Condition()]
    allowed = [band for band in rules.bands or BANDS if any(band in (r.band or BANDS) for r in paying)]
    vhf = (
        ("6m", "2m", "70cm")
        if any(len(r.band) > 3 and {*r.band}.isdisjoint(HF_BANDS) for r in rules.points)
        else ()
    )
    return [band for band in BANDS if band in allowed and band in (*HF_BANDS, *named, *vhf)] or allowed[:9]


def usual_modes(event: Event) -> dict[str, str]:
    """A mode to stand for each of the event's mode groups."""
    modes = {}
    for group in event.mode_groups:
        names = event.rules.modes.get(group, (group,))
        candidates = [
            *(_USUAL_MODE.get(name) or parse_mode(name) for name in names),
            *_SPARE_MODES,
        ]
        if mode := next((mode for mode in candidates if event.mode_group(mode) == group), ""):
            modes[group] = mode
    return modes


def distinct_modes(event: Event) -> list[str]:
    """Returns modes such that the event treats any mode like one of them."""
    names = [name for names in event.rules.modes.values() for name in names]
    names += [name for _, condition in conditions(event.rules) for name in condition.mode]
    named = [parse_mode(name) for name in names]
    return list(dict.fromkeys([*_USUAL_MODE.values(), *_SPARE_MODES, *filter(None, named)]))


def is_usual(band: str, mode: str) -> bool:
    """Whether band plans allow the mode there, so that it may be offered."""
    return band not in NO_PHONE or default_group(mode) != "phone"


def _fits(qso: Qso, question: Question) -> bool:
    return question.band in ("", qso.band) and question.mode in ("", qso.mode)


def _possible_qsos(scorer: Scorer, question: Question, now: int, history: StationLog) -> list[Qso]:
    """Returns a QSO for each usual band and mode group, with the asked band and mode among them."""
    event = scorer.event
    bands = sorted({*usual_bands(event), question.band} - {""}, key=BANDS.index) or ["20m"]
    modes = usual_modes(event)
    if question.mode:
        modes[event.mode_group(question.mode) or ""] = question.mode
    blank = planned_qso(question, question.when(event, now), scorer.knowledge.callsign, history.qsos)
    qsos = [blank._replace(band=band, mode=mode) for band in bands for mode in modes.values()]
    usual = [qso for qso in qsos if is_usual(qso.band, qso.mode)]
    if any(_fits(qso, question) for qso in usual):
        return usual
    return [qso for qso in qsos if qso in usual or _fits(qso, question)]


def _offer(one_more: OneMore, entry: Entry) -> Offer:
    gain = one_more.points_gain(entry)
    value = one_more.points_of([entry])
    return Offer(
        qso=entry.qso,
        mode_group=entry.appraisal.mode_group,
        gain=gain.sure,
        possible_gain=max(gain.sure, gain.possible),
        value=value.sure,
        possible_value=value.possible,
    )


def _typical(offers: list[Offer]) -> Offer:
    """Returns an offer that gains if any does, and of those the one with the commonest figures."""
    times_offered = Counter(offer.figures for offer in offers)

    def preference(offer: Offer) -> tuple[bool, bool, bool, int, Number]:
        is_open = (offer.gain > 0, offer.possible_gain > 0, offer.possible_value > 0)
        return *is_open, times_offered[offer.figures], offer.gain

    return max(offers, key=preference)


def _verdict_on(offer: Offer, one_more: OneMore, counted: list[Entry]) -> Verdict:
    """Returns the verdict that explains an offer's gain."""
    scorer = one_more.scorer
    qsos = [*(entry.qso for entry in one_more.contenders), offer.qso]
    verdict = next(each for each in verdicts(scorer, qsos) if each.qso is offer.qso)
    if offer.possible_gain or not verdict.possible_points:
        return verdict
    # It would only take the place of a later QSO, or be taken for a copy of one in the log.
    rival = holder_of(scorer.entry(offer.qso).slot, counted)
    nearest = min(
        (entry.qso for entry in counted), key=lambda qso: abs(qso.time - offer.qso.time), default=offer.qso
    )
    repeat_of = rival.qso if rival else nearest
    return verdict._replace(status=Status.REPEAT, points=0, possible_points=0, repeat_of=repeat_of, doubts=())


def worth(scorer: Scorer, question: Question, now: int, history: StationLog) -> Worth:
    """Prices a QSO with a station on each band and in each mode group."""
    one_more = OneMore(scorer, history, date_only=question.date_only)
    entries = scorer.entries(_possible_qsos(scorer, question, now, history))
    offers = [_offer(one_more, entry) for entry in entries]
    asked = [offer for offer in offers if _fits(offer.qso, question)]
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


def takes_part(scorer: Scorer, question: Question, now: int, history: Sequence[Qso]) -> bool:
    """Whether the station gives points in the event, or may, or helps the applicant's quota."""
    event = scorer.event
    when = question.when(event, now)
    if not event.period.holds(when):
        return False
    planned = planned_qso(question, when, scorer.knowledge.callsign, history)
    live = question.time is not None or when == now
    return scorer.entry(planned).appraisal.relevant or (live and has_quota(scorer))


def has_quota(scorer: Scorer) -> bool:
    """Whether the applicant can earn an award by QSOs with anyone."""
    awards = scorer.event.rules.awards.values()
    return bool(scorer.event.rules.points) and any(
        award.qsos and not award.station and scorer.applicant.among(award.applicant) for award in awards
    )


def gives(scorer: Scorer, now: int) -> list[Offer]:
    """What the applicant's own station is worth to others, before multipliers for their place."""
    event, call = scorer.event, scorer.knowledge.callsign
    when, others = likely_time(event, now), scorer.decided(scorer.stranger)
    offers = []
    for band in usual_bands(event):
        for group, mode in usual_modes(event).items():
            if not is_usual(band, mode):
                continue
            case = Case(scorer.applicant, others, band, mode, False, "", scorer.rulebook.stretch(when))
            weight = scorer.rulebook.appraise(case).weight()
            offers.append(Offer(Qso(parse_call(call).base, when, band, mode, call), group, *weight, *weight))
    return offers
