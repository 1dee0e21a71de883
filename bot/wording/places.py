"""Words how a place stands in the awards, and a count that is narrowed to some bands and modes."""

from collections import defaultdict
from collections.abc import Mapping, Sequence

from markupsafe import Markup

from bot.radio.bands import BANDS
from bot.radio.countries import SEVERAL_ZONES, Country, country_of_prefix, country_table
from bot.radio.modes import ANY_DIGITAL, ANY_PHONE
from bot.radio.regions import REGIONS
from bot.radio.units import Unit
from bot.scoring.core.counting import Credit
from bot.scoring.results.narrowed import Holding, Holdings, Narrowing, PlaceCount, PlaceStatus
from bot.wording.credits import in_full, name_of
from bot.wording.names import Names
from bot.wording.texts import Texts, bold, joined, lines
from bot.wording.uncounted import reason

_GROUP_BY_MODE = {ANY_DIGITAL: "digi", ANY_PHONE: "phone"}
_MOST_IN_A_ZONE = 6
_NAMED_BY_CODE = (Unit.PREFIXES, Unit.SQUARES)


def _in_mode(t: Texts, mode: str) -> Markup:
    if mode in _GROUP_BY_MODE:
        return t(f"narrowed-{_GROUP_BY_MODE[mode]}")
    return t("narrowed-mode", mode=mode)


def narrowed(names: Names, subject: str, narrowing: Narrowing) -> Markup:
    """Names something in bold with the part of the log that is meant: `DXCC on 20m in FT8`."""
    t = names.t
    parts = [subject]
    if narrowing.bands:
        parts.append(t("narrowed-bands", bands=t.either(map(names.band, narrowing.bands))))
    parts.append(t.either(_in_mode(t, mode) for mode in narrowing.modes))
    return bold(joined(parts, " "))


def award_title(names: Names, count: PlaceCount) -> Markup:
    """Names an event, and also the award unless it is the event's first for any band."""
    title = count.event.title(names.t.lang)
    if names.t.lang == "ru" and not title.isascii():
        title = f"«{title}»"  # in quotes, a Russian title need not be declined
    if count.is_first and not count.measure.condition.band:
        return joined([title])
    return Markup("{} ({})").format(title, names.award(count.prize))


def place_name(names: Names, place: Credit) -> Markup:
    """Names a place so that it cannot be taken for one of another kind."""
    name = in_full(names, place)
    region = place.name[:2]
    if place.unit == Unit.DISTRICTS and region in REGIONS:
        name = Markup("{} ({})").format(name, names.region(region))
    if place.unit == Unit.STATES:
        name = Markup("{} ({})").format(name, place.name)
    if place.unit in _NAMED_BY_CODE:
        name = names.t(f"a-{place.unit}", name=name)
    return name[:1].upper() + name[1:]


def _slots(names: Names, modes_by_band: Mapping[str, set[str]]) -> Markup:
    """Lists bands with their modes: `40m, 20m (CW); 15m (FT8, SSB)`."""
    bands_by_modes = defaultdict(list)
    for band in BANDS:
        if modes := modes_by_band.get(band):
            bands_by_modes[joined(sorted(modes)) or Markup("?")].append(names.band(band))
    parts = [Markup("{} ({})").format(joined(bands), modes) for modes, bands in bands_by_modes.items()]
    return joined(parts, "; ")


def _evidence(names: Names, holding: Holding) -> Markup:
    """Says on which bands and modes a place is held, and names one QSO."""
    t = names.t
    qso = names.qso(holding.best)
    if holding.is_confirmed:
        qso = Markup("{} ({})").format(qso, names.cards(holding.best.cards))
    if holding.qsos == 1:
        return t("place-only-qso", qso=qso)
    text = []
    if confirmed := _slots(names, holding.confirmed):
        text.append(t("place-confirmed-on", slots=confirmed))
    others = {band: modes - holding.confirmed.get(band, set()) for band, modes in holding.worked.items()}
    if worked := _slots(names, others):
        text.append(t("place-unconfirmed-on" if confirmed else "place-worked-on", slots=worked))
    return lines(*text, t("place-qsos", n=holding.qsos, qso=qso))


def _state(status: PlaceStatus) -> str:
    """Returns the end of the key of the message for a status."""
    if status.is_on_word and not (status.holding and status.holding.is_confirmed):
        return "on-word"
    if status.holding is None:
        return "uncounted" if status.uncounted else "new"
    if not status.place_count.measure.cards:
        return "counted"
    return "confirmed" if status.holding.is_confirmed else "unconfirmed"


def _zones_of(country: Country) -> Sequence[int]:
    return SEVERAL_ZONES.get(country.dxcc) or [country.cq_zone]


def _facts(names: Names, place: Credit) -> Markup | None:
    """Says where a country is, whose a prefix is, or which countries lie in a zone."""
    t = names.t
    countries = country_table().by_dxcc
    if place.unit == Unit.COUNTRIES and (country := countries.get(int(place.name))):
        zones = joined(map(str, _zones_of(country)))
        return t(
            "place-of-country",
            prefix=country.prefix,
            continent=t(f"continent-{country.continent}"),
            zones=zones,
        )
    if place.unit == Unit.PREFIXES and (country := country_of_prefix(place.name)):
        return t("place-of-prefix", country=names.country(country.dxcc))
    if place.unit == Unit.ZONES:
        within = [each for each in countries.values() if int(place.name) in _zones_of(each)]
        named = [Markup("{} ({})").format(names.country(each.dxcc), each.prefix) for each in within]
        return t("place-of-zone", countries=joined(named[:_MOST_IN_A_ZONE]))
    return None


def place_block(names: Names, place: Credit, statuses: Sequence[PlaceStatus], narrowing: Narrowing) -> Markup:
    """Says whether a place is worked and confirmed, in a sentence for each answer that the awards give."""
    t = names.t
    subject = narrowed(names, place_name(names, place), narrowing)
    if not statuses:
        return t("place-no-award", place=subject)
    by_answer = defaultdict(list)
    for status in statuses:
        why = Markup()
        if status.uncounted and not status.holding:
            why = reason(names, status.place_count.event, status.uncounted)
        by_answer[_state(status), why].append(award_title(names, status.place_count))
    text = []
    for (state, why), awards in by_answer.items():
        text.append(t(f"place-{state}", place=subject, awards=joined(awards), why=why))

    holdings = [status.holding for status in statuses if status.holding]
    refused = [status.uncounted for status in statuses if status.uncounted]
    if holdings:
        text.append(_evidence(names, holdings[0]))
    elif refused:
        text.append(t("place-last-qso", qso=names.qso(refused[0].qso)))
    elif place.unit.traits.told_by_station and not any(status.is_on_word for status in statuses):
        text.append(t("place-needs-field", each=t(f"each-{place.unit}")))
    return lines(*text, _facts(names, place))


def _is_for_other_bands(count: PlaceCount, narrowing: Narrowing) -> bool:
    bands = count.measure.condition.band
    return bool(bands and narrowing.bands) and set(bands).isdisjoint(narrowing.bands)


def count_title(names: Names, count: PlaceCount, narrowing: Narrowing) -> Markup:
    """Says which count is meant. A band or mode that the award is made for is not named twice."""
    condition = count.measure.condition
    title = award_title(names, count)
    repeats_the_mode = bool(condition.mode) and set(condition.mode) == narrowing.mode_keys
    repeats_the_band = bool(condition.band) and condition.band == narrowing.bands
    if repeats_the_mode or repeats_the_band or _is_for_other_bands(count, narrowing):
        title = joined([count.event.title(names.t.lang)])
    if narrowing.area:
        area_unit = Unit.REGIONS if count.measure.unit == Unit.DISTRICTS else Unit.CONTINENTS
        title = joined([title, name_of(names, Credit(area_unit, narrowing.area))])
    return narrowed(names, title, narrowing)


def count_line(names: Names, holdings: Holdings, narrowing: Narrowing) -> Markup:
    """Says how many credits are worked, and how many of them are confirmed."""
    count = holdings.count
    title = count_title(names, count, narrowing)
    if holdings.on_word:
        title = joined([title, names.t("held-mark")], " ")
    worked = len(holdings.all_held)
    if _is_for_other_bands(count, narrowing):
        return names.t("narrowed-other-bands", title=title)
    if not worked:
        return names.t("narrowed-none", title=title)
    amount = names.amount(count.measure.unit, worked)
    if not count.measure.cards:
        return names.t("narrowed-worked", title=title, amount=amount)
    return names.t("narrowed-confirmed", title=title, amount=amount, n=worked - len(holdings.unconfirmed))
