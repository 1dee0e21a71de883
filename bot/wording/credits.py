"""The things that awards count, by name, and what a QSO would add to them."""

import re
from collections import defaultdict
from collections.abc import Sequence
from functools import cache
from itertools import zip_longest

from markupsafe import Markup, escape

from bot.radio.bands import BANDS, HF_BANDS
from bot.radio.countries import RUSSIA, country_table, rests_on_country_file
from bot.radio.lists import ENTITIES, US_STATES
from bot.radio.regions import REGIONS
from bot.radio.units import Unit
from bot.scoring.core.counting import Credit
from bot.scoring.what_if.novelty import How, News
from bot.scoring.what_if.question import Question
from bot.wording.names import Names
from bot.wording.texts import joined

_PREFIXES_A_ZONE, _CODES_A_REGION = 4, 3


def short_name(credit: Credit) -> str:
    """A prefix or a code."""
    if credit.unit.traits.is_country and credit.name.isdigit():
        country, entity = country_table().by_dxcc.get(int(credit.name)), ENTITIES.get(int(credit.name))
        return country.prefix if country else (entity and entity.prefix) or credit.name
    return credit.name


def name_of(names: Names, credit: Credit) -> Markup:
    unit, name = credit.unit, credit.name
    if unit.traits.is_country:
        return names.country(int(name)) if name.isdigit() else names.part_of_country(name)
    if unit == Unit.CONTINENTS:
        return names.t(f"continent-{name}")
    if unit == Unit.REGIONS:
        return escape(names.region(name))
    return escape(
        US_STATES[name].name if unit == Unit.STATES else names.band(name) if unit == Unit.BANDS else name
    )


def in_full(names: Names, credit: Credit) -> Markup:
    """Also where it stands alone: a zone is more than its number."""
    name = names.t("cq-zone", zone=int(credit.name)) if credit.unit == Unit.ZONES else name_of(names, credit)
    return joined([name, names.band(credit.band), credit.mode_group.upper()], " ")


def _with_bands(credits: Sequence[Credit]) -> dict[Credit, list[str]]:
    found = defaultdict[Credit, list[str]](list)
    for credit in credits:
        found[Credit(credit.unit, credit.name)] += [credit.band] if credit.band else []
    return found


def listed(names: Names, credits: Sequence[Credit]) -> list[Markup]:
    """In the order of their names, each once with its bands."""
    found = []
    for credit, bands in _with_bands(credits).items():
        plain = credit.unit == credits[0].unit and (credit.unit != Unit.ZONES or len(credits) > 1)
        name = name_of(names, credit) if plain else in_full(names, credit)
        found.append(Markup("{} ({})").format(name, _bands(names, bands)) if bands else name)
    return sorted(found, key=lambda name: (int(digits) if (digits := name.split()[0]).isdigit() else 0, name))


def _bands(names: Names, bands: list[str]) -> str:
    return names.bands(bands, HF_BANDS if set(bands) <= set(HF_BANDS) else BANDS)


@rests_on_country_file
@cache
def _prefixes_in_zone(zone: int) -> list[str]:
    """One of each country first."""
    table, found = country_table(), defaultdict[int, dict[str, str]](dict)

    def usual_first(prefix: str) -> tuple[bool, bool, int, str]:
        usual = table.by_dxcc[table.by_prefix[prefix].dxcc].prefix
        return not prefix.startswith(usual.rstrip("0123456789")), prefix[0] != usual[0], len(prefix), prefix

    for prefix in sorted(table.by_prefix, key=usual_first):
        country = table.by_prefix[prefix]
        if country.cq_zone == zone and table.by_dxcc[country.dxcc].cq_zone == zone:
            found[country.dxcc][""] = table.by_dxcc[country.dxcc].prefix
        elif country.cq_zone == zone and (area := re.search("[0-9][A-Z]?$", prefix)):
            found[country.dxcc].setdefault(area[0], prefix)
    turns = zip_longest(*(each.values() for each in found.values()))
    return [prefix for turn in turns for prefix in turn if prefix][:_PREFIXES_A_ZONE]


def _wanted_districts(names: Names, credits: Sequence[Credit]) -> list[Markup]:
    by_region = defaultdict(list)
    for code in dict.fromkeys(credit.name for credit in credits):
        by_region[code[:2]].append(code)
    found = []
    for region, codes in by_region.items():
        where = f"{names.region(region)} ({names.on_air(region)})" if region in REGIONS else region
        more = names.t("and-more", n=len(codes) - _CODES_A_REGION) if codes[_CODES_A_REGION:] else None
        found.append(joined([where, joined([", ".join(codes[:_CODES_A_REGION]), more], " ")], ": "))
    return found


def wanted(names: Names, credits: Sequence[Credit]) -> list[Markup]:
    """Each with what its calls begin with. Districts are given by region."""
    if credits and credits[0].unit == Unit.DISTRICTS:
        return _wanted_districts(names, credits)
    found = []
    for credit, bands in _with_bands(credits).items():
        clue = short_name(credit) if credit.unit.traits.is_country else ""
        if credit.unit == Unit.ZONES:
            clue = ", ".join(_prefixes_in_zone(int(credit.name)))
        elif credit.unit == Unit.REGIONS:
            clue = names.on_air(credit.name)
        found.append(joined([joined([in_full(names, credit), clue], ": "), _bands(names, bands)], " · "))
    return found


def _kind_of(names: Names, credit: Credit) -> Markup:
    """A country is named at the top of an answer, except for Russia's several."""
    if credit.unit == Unit.COUNTRIES and int(credit.name) in RUSSIA:
        return name_of(names, credit)
    return names.t(f"a-{credit.unit}", name=name_of(names, credit))


def news_line(
    names: Names, news: News, question: Question, *, whole: bool = True, now: int | None = None
) -> Markup:
    """Unless it is `whole`, prefixes and continents are named only when they are new altogether."""
    t, parts = names.t, {}
    slot = {"band": names.band(question.band), "mode": question.mode}
    for how in How:
        credits = [credit for credit, its in news.credits.items() if its == how]
        if how == How.UNCONFIRMED:
            credits = [credit for credit in news.unconfirmed if news.credits[credit] != How.NEW]
        if how != How.NEW and not whole:
            credits = [credit for credit in credits if not credit.unit.traits.minor]
        if kinds := dict.fromkeys(_kind_of(names, credit) for credit in credits):
            parts[how] = t(f"news-{how.name.lower()}", credits=joined(kinds), **slot)
    events = joined(
        t("from-its-start", event=event.title(t.lang), date=t.day(event.period.start, year=False))
        if now is not None and question.when(event, now) > now
        else event.title(t.lang)
        for event in news.events
    )
    line = joined([*parts.values(), t("news-counts-for", events=events) if events else None], " · ")
    fresh = events or parts.keys() - {How.UNCONFIRMED}
    return joined(["🆕" if fresh else "📭", line], " ") if line else line
