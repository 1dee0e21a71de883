"""What a QSO that is not yet made would be worth, and what a station gives to others."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from bot.matching.copies import with_typed
from bot.radio.bands import BANDS, HF_BANDS, NO_PHONE
from bot.radio.callsigns import parse_call
from bot.radio.modes import default_group, parse_mode
from bot.radio.qso import DAY, Qso
from bot.rules.event import Event
from bot.rules.scalars import Number
from bot.rules.schema import Condition
from bot.scoring.core.appraisal import Case, Status, Weight
from bot.scoring.core.rulebook import rulebook_of
from bot.scoring.core.scorer import Scorer
from bot.scoring.core.slots import Entry, overlaps
from bot.scoring.core.tally import POINTS, POSSIBLE, SURE, Tally
from bot.scoring.results.verdicts import Verdict, verdicts
from bot.scoring.what_if.question import Question, likely_time, planned_qso

_USUAL_MODE = {"cw": "CW", "phone": "SSB", "digi": "FT8"}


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
            "RTTY",
            "PSK31",
            "FM",
            "OLIVIA",
        ]
        if mode := next((mode for mode in candidates if event.mode_group(mode) == group), ""):
            modes[group] = mode
    return modes


def is_usual(band: str, mode: str) -> bool:
    """Whether band plans allow the mode there, so that it may be offered."""
    return band not in NO_PHONE or default_group(mode) != "phone"


def _points(scorer: Scorer, entries: list[Entry], side: int) -> Number:
    return sum(entry.appraisal.weight().on(side) for entry in scorer.pick(entries, POINTS, side))


def _condensed(scorer: Scorer, history: Sequence[Qso], when: int) -> list[Qso]:
    """Without the plain repeats, of which a busy station may have thousands; they change no figure."""
    first: dict[object, Qso] = {}
    for qso, appraisal, slot in scorer.in_period(history):
        first.setdefault(
            (
                appraisal,
                slot,
                qso.call,
                qso.there,
                qso.vanished,
                qso.time if abs(qso.time - when) < DAY else None,
            ),
            qso,
        )
    return list(first.values())


def worth(scorer: Scorer, question: Question, now: int, history: Sequence[Qso]) -> Worth:
    """`history` is the applicant's QSOs with this station."""
    event = scorer.event
    when = question.when(event, now)
    bands = sorted({*usual_bands(event), question.band} - {""}, key=BANDS.index) or ["20m"]
    modes = usual_modes(event) | (
        {event.mode_group(question.mode) or "": question.mode} if question.mode else {}
    )
    blank = planned_qso(question, when, scorer.knowledge.callsign, history)
    planned = [blank._replace(band=band, mode=mode) for band in bands for mode in modes.values()]
    named = [qso for qso in planned if question.band in ("", qso.band) and question.mode in ("", qso.mode)]
    if any(is_usual(qso.band, qso.mode) for qso in named):
        named = []
    planned = [qso for qso in planned if is_usual(qso.band, qso.mode) or qso in named]

    history = _condensed(scorer, history, when)
    old = scorer.in_period(history)
    sure, possible = (_points(scorer, old, side) for side in (SURE, POSSIBLE))
    may_be_logged = any(abs(qso.time - when) < DAY for qso in history)
    offers = []
    for entry in scorer.entries(planned):
        gain = value = entry.appraisal.weight()
        if scorer.rulebook.once:
            gain = value = Weight(_points(scorer, [entry], SURE), _points(scorer, [entry], POSSIBLE))
        if may_be_logged or (old and value.possible):
            new = (
                scorer.in_period(with_typed(history, entry.qso, question.date_only))
                if may_be_logged
                else [*old, entry]
            )
            gain = Weight(_points(scorer, new, SURE) - sure, _points(scorer, new, POSSIBLE) - possible)
        offers.append(Offer(entry.qso, entry.appraisal.mode_group, gain.sure, max(gain), *value))

    asked = [o for o in offers if question.band in ("", o.qso.band) and question.mode in ("", o.qso.mode)]
    usual = Counter(offer.figures for offer in asked)
    best = max(
        asked, key=lambda o: (o.gain > 0, o.possible_gain > 0, o.possible_value > 0, usual[o.figures], o.gain)
    )
    with_best = with_typed(history, best.qso, question.date_only) if may_be_logged else [*history, best.qso]
    counted = scorer.pick(old, POINTS, POSSIBLE)
    verdict = next(v for v in verdicts(scorer, [*history, best.qso]) if v.qso is best.qso)
    if verdict.possible_points and not best.possible_gain:  # it would only take the place of a later QSO
        slot = scorer.entry(best.qso).slot
        rival = next((qso for qso, _, other in counted if overlaps(slot, other)), best.qso)
        verdict = verdict._replace(
            status=Status.REPEAT, points=0, possible_points=0, repeat_of=rival, doubts=()
        )
    return Worth(
        offers,
        asked,
        best,
        verdict,
        [entry.qso for entry in counted],
        scorer.tally(history),
        scorer.tally(with_best),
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
