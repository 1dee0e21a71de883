"""What a QSO would add to the awards that count different things: "is it a new one?"."""

from collections.abc import Iterator, Mapping, Sequence
from enum import IntEnum
from typing import NamedTuple

from bot.radio.credits import UNKNOWN
from bot.radio.qso import Qso
from bot.radio.units import Unit, every
from bot.rules.event import Event
from bot.scoring.core.appraisal import Measure
from bot.scoring.core.counting import Credit, amount, figure, read_credit
from bot.scoring.core.facts import Knowledge
from bot.scoring.core.rulebook import rulebook_of
from bot.scoring.core.scorer import Scorer
from bot.scoring.core.slots import Entry
from bot.scoring.core.tally import CONFIRMED, POINTS, Tally
from bot.scoring.results.progress import progress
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


def probe(scorer: Scorer, question: Question, now: int, history: Sequence[Qso]) -> Qso:
    """The QSO asked about, with a usual band and mode where the question has none."""
    event = scorer.event
    qso = planned_qso(question, question.when(event, now), scorer.knowledge.callsign, history)
    bands = usual_bands(event)
    return qso._replace(
        band=qso.band or ("20m" if "20m" in bands or not bands else bands[0]),
        mode=qso.mode or next(iter(usual_modes(event).values()), "CW"),
    )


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


def _new_credits(
    scorer: Scorer, tally: Tally, question: Question, entry: Entry, has_cards: bool
) -> Iterator[tuple[Credit, How]]:
    for index in scorer.measures:
        measure = scorer.rulebook.measures[index]
        how = _how(measure, question)
        if not measure.unit.is_place or how is None or not entry.appraisal.weight(index).sure:
            continue
        held = tally.credits(index)
        for text in scorer.credits(measure, entry):
            unit, name, _, _ = read_credit(measure, text)
            credit = Credit(Unit.COUNTRIES if unit.traits.is_country and name.isdigit() else unit, name)
            if text not in held:
                rivals = {t: 1 for t in held if t.startswith(f"{name}|")} if measure.at_most else {}
                if not rivals or figure(measure, rivals | {text: 1}) > figure(measure, rivals):
                    yield credit, how
            elif (
                how == How.NEW and has_cards and measure.cards and text not in tally.credits(index, CONFIRMED)
            ):
                yield credit, How.UNCONFIRMED


def _untold_units(scorer: Scorer, tally: Tally, question: Question, entry: Entry) -> Iterator[Unit]:
    """Of the counts that the applicant has begun, and not finished."""
    for index in scorer.measures:
        measure = scorer.rulebook.measures[index]
        counts = entry.appraisal.weight(index).sure and _how(measure, question) is not None
        under_way = not measure.parts and len(tally.credits(index)) not in (0, len(every(measure.unit)))
        if counts and under_way and _untold(scorer, entry, measure):
            yield measure.unit


def _raises_a_count(scorer: Scorer, tally: Tally, qso: Qso, history: Sequence[Qso]) -> bool:
    after = tally.changed(scorer.tally(history), scorer.tally([*history, qso]))
    for award in progress(scorer, tally).open_awards:
        for part in award.goal.counted():
            index = part.measure or POINTS
            wanted = not part.target or part.have < part.target
            if wanted and amount(after, index, scorer.rulebook.measures[index]) > part.have:
                return True
    return False


def news(
    tallies: Mapping[Event, Tally], knowledge: Knowledge, question: Question, now: int, history: Sequence[Qso]
) -> News:
    found = News({}, [], [], {})
    # In a log that records no cards, everything would be unconfirmed.
    has_cards = any(side == CONFIRMED for tally in tallies.values() for _, side in tally.parts)
    for event, tally in tallies.items():
        scorer = Scorer(event, knowledge)
        qso = probe(scorer, question, now, history)
        if event.standing and event.counts_places_only and not event.rules.yearly:
            entry = scorer.entry(qso)
            found.untold.update(dict.fromkeys(_untold_units(scorer, tally, question, entry), event))
            for credit, how in _new_credits(scorer, tally, question, entry, has_cards):
                found.credits[credit] = min(how, found.credits.get(credit, how))
                if how == How.UNCONFIRMED and credit not in found.unconfirmed:
                    found.unconfirmed.append(credit)
        elif _raises_a_count(scorer, tally, qso, history):
            found.events.append(event)
    return found


def how_new(event: Event, tally: Tally, name: str) -> How | None:
    """A thing in the event's main count; None if nothing more is needed of it."""
    rulebook = rulebook_of(event)
    if name not in tally.credits(rulebook.main):
        return How.NEW
    awaits_card = rulebook.measures[rulebook.main].cards and name not in tally.credits(
        rulebook.main, CONFIRMED
    )
    return How.UNCONFIRMED if awaits_card else None
