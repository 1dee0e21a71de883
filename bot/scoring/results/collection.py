"""A count looked at thing by thing: what is missing, what awaits a card, and which QSO stands for each."""

from collections import Counter
from collections.abc import Iterable, Iterator
from functools import cache
from typing import NamedTuple

from bot.radio.bands import HF_BANDS
from bot.radio.countries import country_table, rests_on_country_file
from bot.radio.lists import DISTRICTS
from bot.radio.places import locate
from bot.radio.qso import Qso
from bot.radio.regions import REGIONS
from bot.radio.units import Unit
from bot.rules.extents import extent
from bot.scoring.core.counting import Credit, has_card, read_credit
from bot.scoring.core.facts import Knowledge
from bot.scoring.core.scorer import Scorer
from bot.scoring.core.tally import CONFIRMED, SURE, Tally
from bot.scoring.results.progress import GoalProgress


class Collection(NamedTuple):
    missing: list[Credit]
    """The likeliest first. Empty if the things cannot be listed."""
    unconfirmed: list[Credit]


class Claim(NamedTuple):
    credit: Credit
    qso: Qso
    confirmed: bool


@rests_on_country_file
@cache
def _sizes() -> Counter[str]:
    """A stand-in for how often a place is on the air: its series of prefixes, or its RDA districts."""
    series = {(prefix[:2], country.dxcc) for prefix, country in country_table().by_prefix.items()}
    sizes = Counter(str(dxcc) for _, dxcc in series)
    return sizes + Counter(code[:2] for code, district in DISTRICTS.items() if not district.deleted)


def _by_likelihood(credits: list[Credit], knowledge: Knowledge, worked: set[Credit]) -> list[Credit]:
    """Those on the applicant's continent first, and then the larger."""
    table, home = country_table(), locate(knowledge.callsign, knowledge.home).continent
    near_zones = {str(country.cq_zone) for country in table.by_prefix.values() if country.continent == home}
    heard = {(credit.unit, credit.name) for credit in worked}

    def order(credit: Credit) -> tuple[bool, bool, int]:
        name, country = credit.name, None
        if credit.unit.traits.is_country:
            country = table.by_dxcc.get(int(name)) if name.isdigit() else table.parts.get(name)
        elif credit.unit in (Unit.REGIONS, Unit.DISTRICTS) and name[:2] in REGIONS:
            name, country = name[:2], table.by_dxcc[REGIONS[name[:2]].dxcc]
        near = country.continent == home if country else credit.unit == Unit.ZONES and name in near_zones
        return (credit.unit, credit.name) not in heard, not near, -_sizes()[name] if country else 0

    return sorted(credits, key=order)


def _in_order(credit: Credit) -> tuple[int, Credit]:
    return int(credit.name) if credit.unit == Unit.ZONES else 0, credit


def collection(scorer: Scorer, tally: Tally, goal: GoalProgress, *, by_band: bool = False) -> Collection:
    """Bands are told apart if the goal needs its figure on each, or with `by_band` if each counts anew."""
    if goal.measure is None or not scorer.rulebook.measures[goal.measure].names_credits:
        return Collection([], [])
    measure = scorer.rulebook.measures[goal.measure]

    bands = [band for band, have in goal.bands.items() if have < goal.need] if measure.each_band else [""]
    if by_band and "band" in measure.per and not measure.each_band:
        bands = [band for band in HF_BANDS if band in (measure.condition.band or HF_BANDS)] or bands

    def held(side: int) -> set[Credit]:
        credits = (read_credit(measure, text) for text in tally.credits(goal.measure or 0, side))
        return {Credit(credit.unit, credit.name, "" if bands == [""] else credit.band) for credit in credits}

    worked = held(SURE)
    every = (
        Credit(measure.unit, name, band) for band in bands for name in extent(scorer.event.rules, goal.goal)
    )
    missing = _by_likelihood([credit for credit in every if credit not in worked], scorer.knowledge, worked)
    unconfirmed = sorted(worked - held(CONFIRMED), key=_in_order) if measure.cards else []
    return Collection(missing, unconfirmed)


def sightings(scorer: Scorer, qsos: Iterable[Qso], index: int) -> Iterator[Claim]:
    """Each QSO that a measure counts, with each thing that it gives. For points and QSOs that is the slot."""
    measure, entries = scorer.rulebook.measures[index], scorer.in_period(qsos)
    for entry in entries:
        if entry.appraisal.weight(index).sure:
            qso, confirmed = entry.qso, has_card(measure, entry.qso.cards)
            if measure.unit.is_place:
                yield from (
                    Claim(read_credit(measure, t), qso, confirmed) for t in scorer.credits(measure, entry)
                )
            elif measure.unit.traits.is_sum:
                station, band, mode_group, _ = entry.slot
                yield Claim(Credit(Unit.STATIONS, station, band or "", mode_group or ""), qso, confirmed)
            elif name := scorer.credit(measure.unit, entry):
                yield Claim(Credit(measure.unit, name, qso.band if measure.each_band else ""), qso, confirmed)


def claims(scorer: Scorer, batches: Iterable[list[Qso]], index: int) -> list[Claim]:
    """For each thing, its earliest confirmed QSO, or else its latest, whose card is the likeliest to come."""
    measure, best = scorer.rulebook.measures[index], dict[Credit, tuple[tuple[bool, int], Claim]]()
    for batch in batches:
        for claim in sightings(scorer, batch, index):
            early = claim.confirmed or not measure.cards
            rank = (not claim.confirmed and not early, claim.qso.time if early else -claim.qso.time)
            if claim.credit not in best or rank < best[claim.credit][0]:
                best[claim.credit] = rank, claim
    found, taken = [], Counter[Credit]()
    for _, claim in sorted(best.values(), key=lambda each: each[0]):
        if measure.at_most:
            capped = (
                claim.credit._replace(band="")
                if measure.per[-1] == "band"
                else claim.credit._replace(mode_group="")
            )
            taken[capped] += 1
            if taken[capped] > measure.at_most:
                continue
        found.append(claim)
    return found
