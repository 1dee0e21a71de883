"""Answers a question about a place, and one about a count on some bands or modes."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Literal

from markupsafe import Markup

from bot.chat.commands.credit_lists import KINDS, ListPage, list_page, list_page_of, previews
from bot.chat.commands.question_buttons import fitting
from bot.chat.context import Turn
from bot.chat.exchange import Button, Reply, button, in_rows
from bot.parsing.mentions import Mentions
from bot.radio.bands import BANDS
from bot.radio.countries import CONTINENTS
from bot.radio.regions import REGIONS
from bot.radio.units import PLACE_UNITS, Unit
from bot.rules.event import Event
from bot.scoring.core.counting import Credit
from bot.scoring.results.collection import Collection
from bot.scoring.results.narrowed import Holdings, Narrowing, PlaceCount, is_same_kind
from bot.service.events.catalogue import key_of
from bot.service.runtime.context import OutOfDateError
from bot.service.scores import places as service
from bot.service.user import prompts
from bot.wording.places import count_line, count_title, narrowed, place_block
from bot.wording.texts import blocks, lines

Wanted = Literal["progress", "missing", "unconfirmed"]

_MOST_PLACES = 8
_MOST_AWARD_BUTTONS = 4
_UNIT_WITHIN = {Unit.REGIONS: Unit.DISTRICTS, Unit.CONTINENTS: Unit.COUNTRIES}
"""For a kind of area, the credits that lie in it."""
_PLACES_VERB = "places"
"""The conversation's subject has this verb after a question about places, followed by those places."""


def _narrowing_of(mentions: Mentions) -> Narrowing:
    return Narrowing(bands=mentions.bands, modes=mentions.modes)


def _award_button(turn: Turn, event: Event) -> Button:
    return button(turn.t("button-whole-award", event=event.title(turn.t.lang)), "progress", key_of(event))


def _no_log(turn: Turn) -> Markup | None:
    return None if turn.profile.qsos or turn.profile.held_lists else turn.t("places-no-log")


# Places


def _note_places(turn: Turn, event: Event, places: Sequence[Credit]) -> None:
    words = [f"{place.unit}:{place.name}" for place in places]
    prompts.note_subject(turn, event, " ".join([_PLACES_VERB, *words]))


def recent_places(turn: Turn) -> list[Credit]:
    """Returns the places that the last answer was about, for a follow-up such as "and on 40?"."""
    subject = prompts.recent_subject(turn)
    if subject is None or not subject.verb.startswith(f"{_PLACES_VERB} "):
        return []
    pairs = [word.split(":") for word in subject.verb.split()[1:]]
    return [Credit(Unit(unit), name) for unit, name in pairs]


def _area_in(mentions: Mentions) -> tuple[Unit, Narrowing] | None:
    """Returns the unit that lies within the one named area, and the narrowing to it, if an area is named."""
    area = mentions.places[0]
    unit = _UNIT_WITHIN.get(area.unit)
    if unit is None or len(mentions.places) > 1:
        return None
    return unit, _narrowing_of(mentions)._replace(area=area.name)


async def _area_count(turn: Turn, mentions: Mentions, named: Event | None) -> Reply | None:
    """Answers a question about the districts of a region, or about the countries of a continent."""
    area = _area_in(mentions)
    if area is None:
        return None
    unit, narrowing = area
    # A region's name may be an event's too, and then the sentence is not known to name the other award.
    named = named or next(iter(turn.catalogue.mentioned(mentions.rest, turn.now)), None)
    found = await service.count_in(turn, named, unit, narrowing) if named else None
    if found is None and mentions.unit == unit:
        found = await service.usual_count(turn, unit, narrowing)
    return await _count_reply(turn, found, narrowing, "progress") if found else None


async def missing_within(turn: Turn, mentions: Mentions, named: Event | None) -> Reply | None:
    """Lists the missing districts of a region or countries of a continent. Returns None for other places."""
    area = _area_in(mentions)
    if area is None:
        return None
    unit, narrowing = area
    found = await service.count_in(turn, named, unit, narrowing) if named else None
    found = found or await service.usual_count(turn, unit, narrowing)
    return await _count_reply(turn, found, narrowing, "missing") if found else None


async def about_places(turn: Turn, mentions: Mentions, named: Event | None) -> Reply | None:
    """Says whether the user has worked and confirmed each place. Returns None if no award counts them."""
    if reply := await _area_count(turn, mentions, named):
        return reply
    t = turn.t
    places = mentions.places[:_MOST_PLACES]
    narrowing = _narrowing_of(mentions)
    notes = [_no_log(turn)]
    by_place = await service.statuses(turn, places, narrowing, named)
    if named and not by_place:
        notes.append(t("places-not-in-award", event=named.title(t.lang)))
        by_place = await service.statuses(turn, places, narrowing, None)
    if not by_place:
        return None
    if len(mentions.places) > len(places):
        notes.append(t("places-too-many", n=len(places)))

    texts = []
    events: list[Event] = []
    for place, statuses in by_place.items():
        texts.append(place_block(turn.names, place, statuses, narrowing))
        events += [status.place_count.event for status in statuses if status.place_count.event not in events]
    _note_places(turn, events[0], places)
    buttons = [_award_button(turn, event) for event in events[:_MOST_AWARD_BUTTONS]]
    return Reply(blocks(*texts, lines(*notes)), in_rows(buttons, 2))


# Counts


def _count_data(found: PlaceCount, narrowing: Narrowing) -> list[object]:
    """Returns the start of the data of a `count` button."""
    unit = found.measure.unit
    slots = ",".join([*narrowing.bands, *narrowing.modes])
    return ["count", key_of(found.event), _short_key(unit), slots, narrowing.area]


def _short_key(unit: Unit) -> str:
    """Returns the first letters of a unit, which tell it from the others and save room in a button."""
    return unit[:3]


def _collection(holdings: Holdings) -> Collection:
    return Collection(holdings.missing, holdings.unconfirmed, uncounted=holdings.uncounted)


def _list_reply(turn: Turn, holdings: Holdings, narrowing: Narrowing, wanted: ListPage) -> Reply:
    """Returns a page of one of a count's lists, or says why that list is empty."""
    t = turn.t
    found = holdings.count
    collection = _collection(holdings)
    figures = count_line(turn.names, holdings, narrowing)
    if wanted.kind == "unconfirmed" and not collection.unconfirmed:
        why_empty = t("narrowed-none-unconfirmed" if found.measure.cards else "narrowed-needs-no-cards")
        return Reply(lines(figures, why_empty))
    if wanted.kind == "missing" and not collection.missing:
        return Reply(lines(figures, t("narrowed-none-missing" if found.names else "narrowed-no-list")))
    title = count_title(turn.names, found, narrowing)
    page = list_page(turn, found.event, title, collection, wanted, _count_data(found, narrowing))
    return replace(page, text=blocks(figures, page.text))


def _with_usual_ending(turn: Turn, reply: Reply, event: Event) -> Reply:
    """Adds the way to the whole award. A question of very many bands loses the buttons that it overfills."""
    rows = [fitting(list(row)) for row in reply.buttons]
    rows = [*filter(None, rows), [_award_button(turn, event)]]
    return replace(reply, text=blocks(reply.text, _no_log(turn)), buttons=rows)


async def _count_reply(turn: Turn, found: PlaceCount, narrowing: Narrowing, wanted: Wanted) -> Reply:
    holdings = await service.holdings(turn, found, narrowing)
    prompts.note_subject(turn, found.event, wanted)
    if wanted in KINDS:
        reply = _list_reply(turn, holdings, narrowing, ListPage(wanted))
    else:
        collection = _collection(holdings)
        lacks, buttons = previews(turn, found.event, collection, _count_data(found, narrowing))
        figures = count_line(turn.names, holdings, narrowing)
        if holdings.uncounted and narrowing == Narrowing() and not found.measure.condition.mode:
            in_all = turn.names.amount(found.measure.unit, len(holdings.all_held) + len(holdings.uncounted))
            figures = lines(figures, turn.t("narrowed-in-all", amount=in_all))
        reply = Reply(blocks(figures, lacks), in_rows(buttons, 2))
    return _with_usual_ending(turn, reply, found.event)


async def _share_reply(turn: Turn, event: Event, narrowing: Narrowing) -> Reply:
    """Says what some bands and modes give in an event that counts no places."""
    share = await service.share(turn, event, narrowing)
    prompts.note_subject(turn, event)
    names = turn.names
    title = narrowed(names, event.title(turn.t.lang), narrowing)
    if not share.qsos:
        text = turn.t("narrowed-none", title=title)
    elif event.rules.points:
        text = turn.t(
            "narrowed-points", title=title, n=share.qsos, amount=names.amount(Unit.POINTS, share.points)
        )
    else:
        text = turn.t("narrowed-worked", title=title, amount=names.amount(Unit.QSOS, share.qsos))
    return _with_usual_ending(turn, Reply(text), event)


async def _count_of_unit(
    turn: Turn, unit: Unit, narrowing: Narrowing, *, named: Event | None, earlier: Event | None
) -> PlaceCount | None:
    """Returns the count of a unit in the event that is spoken of, or else in the unit's usual award."""
    event = named or earlier
    found = await service.count_in(turn, event, unit, narrowing) if event else None
    if found or named:
        return found
    return await service.usual_count(turn, unit, narrowing)


async def count(
    turn: Turn, mentions: Mentions, wanted: Wanted, *, named: Event | None, earlier: Event | None
) -> Reply | None:
    """Answers a question about the credits of an award, which may be narrowed to a unit, bands and modes.

    `named` is the event that the message names, and `earlier` the one that the conversation was about.
    Returns None if the event's usual screen is the answer.
    """
    if wanted == "progress" and not mentions.narrows:
        return None
    narrowing = _narrowing_of(mentions)
    has_slots = bool(mentions.bands or mentions.modes)
    if (
        has_slots
        and not (named or mentions.unit)
        and wanted == "progress"
        and (places := recent_places(turn))
    ):
        return await about_places(turn, mentions._replace(places=tuple(places)), None)

    event = named or earlier
    unit = mentions.unit
    if not (event or unit):
        if not mentions.rest:
            return Reply(turn.t("narrowed-of-what", slots=narrowed(turn.names, "", narrowing)))
        if wanted == "missing" and not has_slots:
            return None
        unit = Unit.COUNTRIES
    if unit and (found := await _count_of_unit(turn, unit, narrowing, named=named, earlier=earlier)):
        return await _count_reply(turn, found, narrowing, wanted)
    if event is None:
        return None
    # In an event with points, a list of places is only a further condition, and is not what is asked for.
    if not event.rules.points and (found := await service.count_in(turn, event, None, narrowing)):
        return await _count_reply(turn, found, narrowing, wanted)
    return await _share_reply(turn, event, narrowing) if has_slots else None


def _narrowing_in_button(slots: str, area: str, unit: Unit) -> Narrowing:
    words = slots.split(",") if slots else []
    areas = REGIONS if unit == Unit.DISTRICTS else CONTINENTS
    if area and not (area in areas and any(is_same_kind(unit, within) for within in _UNIT_WITHIN.values())):
        raise OutOfDateError
    bands = tuple(word for word in words if word in BANDS)
    modes = tuple(word for word in words if word not in BANDS)
    return Narrowing(bands=bands, modes=modes, area=area)


async def count_page(
    turn: Turn, key: str, unit_key: str, slots: str, area: str, name: str, number: str
) -> Reply:
    """Answers the button `count KEY UNIT SLOTS AREA LIST PAGE` with a page of a narrowed count's list.

    `slots` has the bands and modes, with commas between them. `name` is as for `list_page_of`.
    """
    event = turn.event(key)
    wanted = list_page_of(name, number)
    unit = next((unit for unit in PLACE_UNITS if _short_key(unit) == unit_key), None)
    if unit is None:
        raise OutOfDateError
    narrowing = _narrowing_in_button(slots, area, unit)
    found = await service.count_in(turn, event, unit, narrowing)
    if found is None:
        raise OutOfDateError
    prompts.note_subject(turn, event, wanted.kind)
    reply = _list_reply(turn, await service.holdings(turn, found, narrowing), narrowing, wanted)
    return replace(_with_usual_ending(turn, reply, event), in_place=bool(number))
