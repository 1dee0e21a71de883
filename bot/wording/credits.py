"""Names credits (the countries, zones, districts and so on that awards count), and says which are new."""

import re
from collections import defaultdict
from collections.abc import Sequence
from functools import cache
from itertools import chain, zip_longest
from string import digits

from markupsafe import Markup, escape

from bot.radio.bands import BANDS, HF_BANDS
from bot.radio.countries import RUSSIA, country_table, rests_on_country_file
from bot.radio.lists import ENTITIES, US_STATES
from bot.radio.regions import REGIONS
from bot.radio.subdivisions import SUBDIVISIONS
from bot.radio.units import Unit
from bot.rules.event import Event
from bot.scoring.core.counting import Credit
from bot.scoring.core.spelling import JOKER
from bot.scoring.results.uncounted import Uncounted
from bot.scoring.what_if.novelty import How, News
from bot.scoring.what_if.question import Question
from bot.wording.names import Names
from bot.wording.texts import Texts, joined, lines
from bot.wording.uncounted import reason

_MOST_PREFIXES_OF_A_ZONE = 4
_MOST_DISTRICTS_OF_A_REGION = 3
_MOST_UNCOUNTED = 8
_MOST_UNCOUNTED_IN_A_WHOLE_LIST = 40
_MOST_REASONS = 4
_CALL_AREA = re.compile("[0-9][A-Z]?$")
"""Matches the end of a prefix that tells a part of a large country: the `6` of VK6, or the `0C` of UA0C."""


def short_name(credit: Credit) -> str:
    """Returns the usual prefix of a country, and the code or number of any other credit."""
    if credit.unit == Unit.SUBDIVISIONS:
        return SUBDIVISIONS[credit.name].code
    if not (credit.unit.traits.is_country and credit.name.isdigit()):
        return credit.name
    dxcc = int(credit.name)
    if country := country_table().by_dxcc.get(dxcc):
        return country.prefix
    entity = ENTITIES.get(dxcc)
    if entity and entity.prefix:
        return entity.prefix
    return credit.name


def name_of(names: Names, credit: Credit) -> Markup:
    """Names a credit for a list of others of its unit, without its band or mode. A zone is just a number."""
    unit = credit.unit
    if unit.traits.is_country and credit.name.isdigit():
        return names.country(int(credit.name))
    if unit.traits.is_country:
        return names.part_of_country(credit.name)
    if unit == Unit.CONTINENTS:
        return names.t(f"continent-{credit.name}")
    if unit == Unit.REGIONS:
        return escape(names.region(credit.name))
    if unit == Unit.STATES:
        return escape(US_STATES[credit.name].name)
    if unit == Unit.SUBDIVISIONS:
        return names.subdivision(credit.name)
    if unit == Unit.LETTERS:
        return names.t("joker") if JOKER in credit.name else names.t.either(credit.name)
    if unit == Unit.BANDS:
        return escape(names.band(credit.name))
    return escape(credit.name)


def in_full(names: Names, credit: Credit) -> Markup:
    """Names a credit so that it can stand alone: with its band and mode, and a zone as more than a number."""
    name = names.zone(int(credit.name)) if credit.unit == Unit.ZONES else name_of(names, credit)
    return joined([name, names.band(credit.band), credit.mode_group.upper()], " ")


def _bands_by_credit(credits: Sequence[Credit]) -> dict[Credit, list[str]]:
    """Merges the credits that differ only in band or mode, and returns the bands of each."""
    bands_by_credit: dict[Credit, list[str]] = {}
    for credit in credits:
        bands = bands_by_credit.setdefault(Credit(unit=credit.unit, name=credit.name), [])
        if credit.band:
            bands.append(credit.band)
    return bands_by_credit


def _band_list(names: Names, bands: list[str]) -> str:
    """Lists bands. If all are usual HF bands, a range may pass over the others that lie between them."""
    if set(bands) <= set(HF_BANDS):
        return names.bands(bands, among=HF_BANDS)
    return names.bands(bands, among=BANDS)


def _reading_order(name: Markup) -> tuple[int, Markup]:
    """Returns a sort key that orders numbers by their values, and words by the alphabet."""
    first_word = name.split()[0]
    number = int(first_word) if first_word.isdigit() else 0
    return number, name


def listed(names: Names, credits: Sequence[Credit]) -> list[Markup]:
    """Names each credit once, with its bands in brackets, in the order of the names."""
    items = []
    for credit, bands in _bands_by_credit(credits).items():
        is_lone_zone = credit.unit == Unit.ZONES and len(credits) == 1
        stands_alone = is_lone_zone or credit.unit != credits[0].unit
        item = in_full(names, credit) if stands_alone else name_of(names, credit)
        if bands:
            item = Markup("{} ({})").format(item, _band_list(names, bands))
        items.append(item)
    return sorted(items, key=_reading_order)


def _prefixes_by_familiarity() -> list[str]:
    """Returns all prefixes: first those most like their country's usual one, and short before long."""
    table = country_table()

    def strangeness(prefix: str) -> tuple[bool, bool, int, str]:
        dxcc = table.by_prefix[prefix].dxcc
        usual = table.by_dxcc[dxcc].prefix
        has_other_letters = not prefix.startswith(usual.rstrip(digits))
        has_other_initial = prefix[0] != usual[0]
        return has_other_letters, has_other_initial, len(prefix), prefix

    return sorted(table.by_prefix, key=strangeness)


@rests_on_country_file
@cache
def _prefixes_in_zone(zone: int) -> list[str]:
    """Returns a few prefixes that are heard from a CQ zone. Each country gives one before any gives two."""
    table = country_table()
    # For each country, this holds one prefix for each call area. The key "" stands for the whole country.
    by_country: dict[int, dict[str, str]] = defaultdict(dict)
    for prefix in _prefixes_by_familiarity():
        place = table.by_prefix[prefix]
        if place.cq_zone != zone:
            continue
        country = table.by_dxcc[place.dxcc]
        if country.cq_zone == zone:
            by_country[place.dxcc][""] = country.prefix
        elif call_area := _CALL_AREA.search(prefix):
            by_country[place.dxcc].setdefault(call_area.group(), prefix)
    rounds = zip_longest(*(by_area.values() for by_area in by_country.values()))
    prefixes = [prefix for prefix in chain.from_iterable(rounds) if prefix]
    return prefixes[:_MOST_PREFIXES_OF_A_ZONE]


def uncounted_lines(
    names: Names, event: Event, uncounted: Sequence[Uncounted], *, whole: bool = False
) -> Markup:
    """Names the credits that are worked and do not count, in a sentence for each reason."""
    t = names.t
    most = _MOST_UNCOUNTED_IN_A_WHOLE_LIST if whole else _MOST_UNCOUNTED
    by_reason = defaultdict(list)
    for each in uncounted:
        by_reason[reason(names, event, each)].append(each.credit)
    sentences = []
    for why, credits in list(by_reason.items())[:_MOST_REASONS]:
        items = listed(names, credits)
        shown = joined([joined(items[:most]), t.and_more(len(items) - most)], " ")
        sentences.append(t("things-uncounted", credits=shown, why=why))
    return lines(*sentences, t.and_more(len(by_reason) - _MOST_REASONS))


def districts_by_region(credits: Sequence[Credit]) -> dict[str, list[str]]:
    """Returns the codes of some districts, each once, by the code of their region."""
    by_region = defaultdict(list)
    for district in dict.fromkeys(credit.name for credit in credits):
        region = district.partition("-")[0]
        by_region[region].append(district)
    return by_region


def _wanted_districts(names: Names, credits: Sequence[Credit]) -> list[Markup]:
    """Returns a line for each region, with how its calls begin and the first few of its districts."""
    items = []
    for region, districts in districts_by_region(credits).items():
        where = region
        if region in REGIONS:
            where = f"{names.region(region)} ({names.on_air(region)})"
        first_ones = ", ".join(districts[:_MOST_DISTRICTS_OF_A_REGION])
        more = names.t.and_more(len(districts) - _MOST_DISTRICTS_OF_A_REGION)
        items.append(joined([where, joined([first_ones, more], " ")], ": "))
    return items


def _prefixes_of(names: Names, credit: Credit) -> str:
    """Says how the calls that give a credit begin. It is empty for a unit that has no such hint."""
    if credit.unit.traits.is_country:
        return short_name(credit)
    if credit.unit == Unit.ZONES:
        return ", ".join(_prefixes_in_zone(int(credit.name)))
    if credit.unit == Unit.REGIONS:
        return names.on_air(credit.name)
    return ""


def wanted(names: Names, credits: Sequence[Credit]) -> list[Markup]:
    """Names missing credits, each with how its calls begin and with its bands. Districts go by region."""
    if credits and credits[0].unit == Unit.DISTRICTS:
        return _wanted_districts(names, credits)
    items = []
    for credit, bands in _bands_by_credit(credits).items():
        item = joined([in_full(names, credit), _prefixes_of(names, credit)], ": ")
        items.append(joined([item, _band_list(names, bands)], " · "))
    return items


def _kind_of(names: Names, credit: Credit) -> Markup:
    """Says what kind of new one a credit is.

    The top of an answer names the country already, so here it is only "country". Russia is several
    entities, and those are named.
    """
    if credit.unit == Unit.COUNTRIES and int(credit.name) in RUSSIA:
        return name_of(names, credit)
    return names.t(f"a-{credit.unit}", name=name_of(names, credit))


def _credits_under(how: How, news: News, *, whole: bool) -> list[Credit]:
    """Returns the credits to list under one heading of the news, such as "new on 40m"."""
    if how == How.UNCONFIRMED:
        # One that is new on this band or mode may lack a card too, and is then under both headings.
        credits = [credit for credit in news.unconfirmed if news.credits[credit] != How.NEW]
    else:
        credits = [credit for credit in news.credits if news.credits[credit] == how]
    if whole or how == How.NEW:
        return credits
    return [credit for credit in credits if not credit.unit.traits.minor]


def _title_with_start(t: Texts, event: Event, question: Question, now: int | None) -> str:
    """Returns an event's title, with its first day if the question is answered for a time after `now`."""
    title = event.title(t.lang)
    if now is not None and question.when(event, now) > now:
        return t("from-its-start", event=title, date=t.day(event.period.start, year=False))
    return title


def _why_still_new(names: Names, news: News) -> list[Markup]:
    """Says why the station's QSOs in the log have not given what is new, in a sentence for each reason."""
    t = names.t
    titles_by_reason = defaultdict(list)
    for event, uncounted in news.uncounted.items():
        titles_by_reason[reason(names, event, uncounted)].append(event.title(t.lang))
    reasons = list(titles_by_reason)[:_MOST_REASONS]
    return [t("news-uncounted", events=joined(titles_by_reason[why]), why=why) for why in reasons]


def news_line(
    names: Names, news: News, question: Question, *, whole: bool = True, now: int | None = None
) -> Markup:
    """Says in what a QSO would be a new one, and what else it would count for. It is empty if in nothing.

    Unless the line is to be `whole`, prefixes and continents are named only when they are new altogether.
    With `now`, an event that has not begun is named with its first day. Further lines say why an earlier
    QSO with the station does not count.
    """
    t = names.t
    band = names.band(question.band)
    parts = []
    is_new = bool(news.events)
    for how in How:
        credits = _credits_under(how, news, whole=whole)
        if not credits:
            continue
        kinds = dict.fromkeys(_kind_of(names, credit) for credit in credits)
        parts.append(t(f"news-{how.name.lower()}", credits=joined(kinds), band=band, mode=question.mode))
        if how != How.UNCONFIRMED:
            is_new = True
    if news.events:
        titles = joined(_title_with_start(t, event, question, now) for event in news.events)
        parts.append(t("news-counts-for", events=titles))
    if not parts:
        return Markup()
    icon = "🆕" if is_new else "📭"
    return lines(joined([icon, joined(parts, " · ")], " "), *_why_still_new(names, news))
