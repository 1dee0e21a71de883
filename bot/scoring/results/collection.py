"""A count looked at credit by credit: what is missing, what awaits a card, and which QSO stands for each."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from functools import cache
from typing import NamedTuple

from bot.radio.bands import HF_BANDS
from bot.radio.countries import Country, country_table, rests_on_country_file
from bot.radio.lists import DISTRICTS
from bot.radio.places import locate
from bot.radio.qso import Qso
from bot.radio.regions import REGIONS
from bot.radio.units import Unit
from bot.rules.extents import extent
from bot.rules.schema import Spelling
from bot.scoring.core.appraisal import Measure
from bot.scoring.core.counting import Credit, has_card, read_credit
from bot.scoring.core.facts import Knowledge
from bot.scoring.core.scorer import Scorer
from bot.scoring.core.slots import Entry, Slot
from bot.scoring.core.spelling import stations_used
from bot.scoring.core.tally import CONFIRMED, SURE, Tally
from bot.scoring.results.progress import GoalProgress
from bot.scoring.results.reach import Reach
from bot.scoring.results.uncounted import Uncounted


class Collection(NamedTuple):
    missing: list[Credit]
    """The credits that are not worked, the likeliest first. It is empty if the credits cannot be listed."""
    unconfirmed: list[Credit]
    """The credits that are worked and still need a card."""
    uncounted: Sequence[Uncounted] | None = ()
    """The QSOs with missing credits, which do not count. It is None if the log was not searched for them."""


class Claim(NamedTuple):
    """A credit, and a QSO that gives it."""

    credit: Credit
    qso: Qso
    confirmed: bool


@rests_on_country_file
@cache
def _sizes() -> Counter[str]:
    """Returns a stand-in for how often each place is on the air.

    For a DXCC number it is the country's series of prefixes, and for a region's code its RDA districts.
    """
    series = {(prefix[:2], country.dxcc) for prefix, country in country_table().by_prefix.items()}
    countries = Counter(str(dxcc) for _, dxcc in series)
    regions = Counter(code[:2] for code, district in DISTRICTS.items() if not district.deleted)
    return countries + regions


class _Area(NamedTuple):
    """The country or Russian region in which a credit lies."""

    country: Country
    size: int


def _area_of(credit: Credit) -> _Area | None:
    table = country_table()
    name = credit.name
    if credit.unit.traits.is_country:
        country = table.by_dxcc.get(int(name)) if name.isdigit() else table.parts.get(name)
        return _Area(country, _sizes()[name]) if country else None
    region = name[:2]
    if credit.unit in (Unit.REGIONS, Unit.DISTRICTS) and region in REGIONS:
        return _Area(table.by_dxcc[REGIONS[region].dxcc], _sizes()[region])
    return None


def by_likelihood(credits: list[Credit], knowledge: Knowledge, worked: set[Credit]) -> list[Credit]:
    """Sorts credits: first those worked on another band, then those near home, then the larger."""
    home = locate(knowledge.callsign, knowledge.home).continent
    countries = country_table().by_prefix.values()
    near_zones = {str(country.cq_zone) for country in countries if country.continent == home}
    worked_on_any_band = {(credit.unit, credit.name) for credit in worked}

    def likelihood(credit: Credit) -> tuple[bool, bool, int]:
        is_worked = (credit.unit, credit.name) in worked_on_any_band
        if area := _area_of(credit):
            return is_worked, area.country.continent == home, area.size
        return is_worked, credit.unit == Unit.ZONES and credit.name in near_zones, 0

    return sorted(credits, key=likelihood, reverse=True)


def _by_name(credit: Credit) -> tuple[int, Credit]:
    """Returns a sort key that puts zones in the order of their numbers."""
    zone = int(credit.name) if credit.unit == Unit.ZONES else 0
    return zone, credit


def _bands_to_list(measure: Measure, goal: GoalProgress, by_band: bool) -> list[str]:
    """Returns the bands on which to list the missing credits. One empty name stands for any band."""
    if measure.each_band:
        return [band for band, have in goal.bands.items() if have < goal.need]
    if by_band and "band" in measure.per:
        allowed = measure.condition.band or HF_BANDS
        return [band for band in HF_BANDS if band in allowed] or [""]
    return [""]


def _held(measure: Measure, spellings: Iterable[str], *, with_band: bool) -> set[Credit]:
    """Reads a tally's credits without their mode group, and without their band unless `with_band`."""
    held = set()
    for spelling in spellings:
        credit = read_credit(measure, spelling)
        held.add(Credit(credit.unit, credit.name, band=credit.band if with_band else ""))
    return held


def collection(scorer: Scorer, tally: Tally, goal: GoalProgress, *, by_band: bool = False) -> Collection:
    """Returns the credits that a goal lacks, and those that await a card.

    Bands are told apart if the goal needs its figure on each, or with `by_band` if a credit counts anew on
    each.
    """
    index = goal.measure
    if index is None or not scorer.rulebook.measures[index].names_credits:
        return Collection(missing=[], unconfirmed=[])
    measure = scorer.rulebook.measures[index]
    bands = _bands_to_list(measure, goal, by_band)
    with_band = bands != [""]
    worked = _held(measure, tally.credits(index, SURE), with_band=with_band)

    listed = extent(scorer.event.rules, goal.goal)
    names = Reach(scorer.event).possible(goal.goal.station, measure.unit, listed)
    every = [Credit(measure.unit, name, band) for band in bands for name in names]
    missing = by_likelihood([credit for credit in every if credit not in worked], scorer.knowledge, worked)
    if not measure.cards:
        return Collection(missing, unconfirmed=[])
    confirmed = _held(measure, tally.credits(index, CONFIRMED), with_band=with_band)
    return Collection(missing, unconfirmed=sorted(worked - confirmed, key=_by_name))


def _credits_of(scorer: Scorer, measure: Measure, entry: Entry) -> list[Credit]:
    """Returns the credits that a QSO gives. In a sum of points or QSOs, its slot stands for the credit."""
    if measure.unit.is_place:
        return [read_credit(measure, spelling) for spelling in scorer.picker.credits(measure, entry)]
    if measure.unit.traits.is_sum:
        slot = entry.slot
        return [Credit(Unit.STATIONS, slot.station, band=slot.band or "", mode_group=slot.mode_group or "")]
    if measure.unit.traits.goes_by_groups:
        return [Credit(measure.unit, name) for name in scorer.picker.credits_by_groups(measure, entry, SURE)]
    if name := scorer.picker.credit(measure.unit, entry):
        return [Credit(measure.unit, name, band=entry.qso.band if measure.each_band else "")]
    return []


def _claims_of(scorer: Scorer, index: int, entry: Entry) -> list[Claim]:
    if not entry.appraisal.weight(index).sure:
        return []
    measure = scorer.rulebook.measures[index]
    confirmed = has_card(measure, entry.qso.cards)
    return [Claim(credit, entry.qso, confirmed) for credit in _credits_of(scorer, measure, entry)]


def all_claims(scorer: Scorer, qsos: Iterable[Qso], index: int) -> Iterator[Claim]:
    """Yields a claim for each credit of each QSO that a measure counts, repeats included."""
    for entry in scorer.in_period(qsos):
        yield from _claims_of(scorer, index, entry)


def claims(scorer: Scorer, batches: Iterable[list[Qso]], index: int) -> list[Claim]:
    """Returns one claim for each credit in a measure, or for each slot in a sum, the best first.

    It has the credit's earliest QSO that is confirmed or needs no card. If there is none, it has the latest,
    whose card is the likeliest to come.
    """
    measure = scorer.rulebook.measures[index]

    def rank(claim: Claim) -> tuple[bool, int]:
        awaits_card = bool(measure.cards) and not claim.confirmed
        return awaits_card, -claim.qso.time if awaits_card else claim.qso.time

    best: dict[Credit | Slot | str, Claim] = {}
    for batch in batches:
        for entry in scorer.in_period(batch):
            for claim in _claims_of(scorer, index, entry):
                key = _claimed_thing(measure, entry, claim)
                if key not in best or rank(claim) < rank(best[key]):
                    best[key] = claim
    ranked = sorted(best.values(), key=rank)
    if measure.spelling:
        return _spelling_out(ranked, measure.spelling)
    if measure.at_most:
        return _capped(ranked, measure)
    return ranked


def _claimed_thing(measure: Measure, entry: Entry, claim: Claim) -> Credit | Slot | str:
    """Returns what may be claimed only once: a credit, a slot in a sum, or a station in a word."""
    if measure.spelling:
        return entry.qso.station
    # Each slot adds to a sum, and a slot may have more parts than a credit shows.
    return entry.slot if measure.unit.traits.is_sum else claim.credit


def _spelling_out(ranked: list[Claim], spelling: Spelling) -> list[Claim]:
    """Keeps the claims of the stations that spell the most of a word, confirmed ones if they are enough."""
    confirmed = [claim for claim in ranked if claim.confirmed]
    by_confirmed = stations_used(spelling, Counter(claim.credit.name for claim in confirmed))
    by_all = stations_used(spelling, Counter(claim.credit.name for claim in ranked))
    longest = max(by_confirmed, by_all, key=len)
    wanted = Counter(longest)
    kept = []
    for claim in ranked:
        if wanted[claim.credit.name]:
            wanted[claim.credit.name] -= 1
            kept.append(claim)
    return kept


def _capped(ranked: list[Claim], measure: Measure) -> list[Claim]:
    """Keeps the first `at_most` claims of each credit, over the bands or modes that come last in `per`."""
    kept = []
    times_claimed: Counter[Credit] = Counter()
    for claim in ranked:
        if measure.per[-1] == "band":
            credit = claim.credit._replace(band="")
        else:
            credit = claim.credit._replace(mode_group="")
        times_claimed[credit] += 1
        if times_claimed[credit] <= measure.at_most:
            kept.append(claim)
    return kept
