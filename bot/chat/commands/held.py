"""Answers a list of the credits that a user already holds, and /held.

In a button, TOKEN names the waiting list, and COUNT the award that it is read for.
"""

from dataclasses import replace

from markupsafe import Markup

from bot.chat.commands.following import follow_buttons
from bot.chat.context import Turn
from bot.chat.exchange import Button, Reply, button, in_rows
from bot.parsing.mentions import mentions_in
from bot.parsing.place_lists import kind_of
from bot.radio.lists import DISTRICTS
from bot.radio.units import Unit
from bot.rules.event import Event
from bot.scoring.core.counting import Credit
from bot.service.events.catalogue import key_of
from bot.service.runtime.context import OutOfDateError
from bot.service.scores import held as service
from bot.service.scores.held import Changed, HeldDraft, HeldList, Reading
from bot.wording.credits import name_of
from bot.wording.progress import brief
from bot.wording.texts import blocks, bullets, joined, lines

_MOST_NAMED = 20
_MOST_CHOICES = 24
_MOST_LISTS = 30
_LONGEST_QUOTE = 30
_LOOSE_KINDS = (Unit.PREFIXES, Unit.SUBDIVISIONS, Unit.CALL_DISTRICTS)
"""Many other codes pass for these, so they are meant only if no other kind reads as much of a list."""


def _title(turn: Turn, event: Event, award: str, band: str = "") -> Markup:
    """Names an event, with the award if it has several, and the band if there is one."""
    prizes = [prize for prize in event.prizes if prize.name == award]
    has_others = len(prizes) < len(event.prizes)
    award_name = turn.names.award(prizes[0]) if prizes and has_others else None
    return joined([event.title(turn.t.lang), award_name, turn.names.band(band)], " · ")


def _title_of(turn: Turn, reading: Reading, band: str = "") -> Markup:
    return _title(turn, reading.place_count.event, reading.place_count.prize.name, band)


def _some(turn: Turn, items: list[str]) -> Markup:
    return joined([joined(items[:_MOST_NAMED]), turn.t.and_more(len(items) - _MOST_NAMED)], " ")


def _count_key(reading: Reading) -> str:
    count = reading.place_count
    return service.short_digest(f"{count.event.id} {count.prize.name} {count.measure.unit} {reading.bands}")


def _cancel_button(turn: Turn, draft: HeldDraft) -> Button:
    return button(turn.t("button-cancel"), "held-cancel", draft.token)


def _fitting_label(turn: Turn, draft: HeldDraft) -> list[Reading]:
    """Returns the readings for the award or the unit that the list's label names, or else all."""
    if not draft.label:
        return draft.readings
    events = turn.catalogue.mentioned(draft.label, turn.now)
    readings = [each for each in draft.readings if each.place_count.event in events]
    if not readings and (unit := mentions_in(draft.label).unit):
        readings = [each for each in draft.readings if each.kind == kind_of(unit)]
    return readings or draft.readings


def _likeliest(turn: Turn, draft: HeldDraft) -> list[Reading]:
    """Returns the readings that the user may mean: those of the kinds that explain most of the list."""
    readings = _fitting_label(turn, draft)
    most = max(len(each.understood) for each in readings)
    kinds = {each.kind for each in readings if len(each.understood) == most}
    kinds = kinds.difference(_LOOSE_KINDS) or kinds
    best = [each for each in readings if each.kind in kinds and len(each.understood) == most]
    if len(kinds) > 1:
        first_of_kind = {each.kind: each for each in reversed(best)}
        return [each for each in best if first_of_kind[each.kind] is each]
    usual = best[0].place_count
    if usual.measure.condition.band:  # an award such as VUCC has no usual band
        return [each for each in best if each.place_count.event == usual.event]
    return best[:1]


def _which_award(turn: Turn, draft: HeldDraft, readings: list[Reading]) -> Reply:
    rows = []
    for reading in readings[:_MOST_CHOICES]:
        amount = turn.names.amount(reading.place_count.measure.unit, len(reading.names))
        title = _title_of(turn, reading)
        if reading.bands:
            title = turn.t("held-by-band", award=title)
        rows.append([button(joined([title, amount], ": "), "held-for", draft.token, _count_key(reading), "")])
    return Reply(turn.t("held-which-award"), [*rows, [_cancel_button(turn, draft)]])


def _which_band(turn: Turn, draft: HeldDraft, reading: Reading) -> Reply:
    key = _count_key(reading)
    buttons = [button(turn.names.band(band), "held-for", draft.token, key, band) for band in reading.bands]
    text = turn.t("held-which-band", award=_title_of(turn, reading))
    return Reply(text, [*in_rows(buttons, 4), [_cancel_button(turn, draft)]])


def _understood_lines(turn: Turn, reading: Reading, band: str) -> Markup:
    """Says what a list holds for an award, and what in it does not count."""
    t = turn.t
    unit = reading.place_count.measure.unit
    places: list[str] = [name_of(turn.names, Credit(unit, name)) for name in reading.names]
    amount = turn.names.amount(unit, len(places))
    parts = [t("held-read", award=_title_of(turn, reading, band), amount=amount, places=_some(turn, places))]
    codes = dict.fromkeys(entry.text.upper() for entry in reading.understood)
    replaced = [code for code in codes if code in DISTRICTS and code not in reading.names]
    if replaced:
        parts.append(t("held-replaced", codes=_some(turn, replaced)))
    if reading.unknown:
        quotes = [text[:_LONGEST_QUOTE] for text in reading.unknown]
        parts.append(t("held-unknown", entries=_some(turn, quotes)))
    return lines(*parts)


def _offer(turn: Turn, draft: HeldDraft, reading: Reading, band: str = "") -> Reply:
    """Shows how a list is read for an award, and asks whether to store it."""
    t = turn.t
    if reading.bands and not band:
        return _which_band(turn, draft, reading)
    stored = set(service.list_for(turn, reading.place_count, band).names.split())
    known = len(stored.intersection(reading.names))
    new = len(reading.names) - known
    data = (draft.token, _count_key(reading), band)
    buttons = [
        button(t("button-held-add", n=new), "held+", *data) if new else None,
        button(t("button-held-remove", n=known), "held-", *data) if known else None,
        button(t("button-held-other"), "held?", draft.token) if len(draft.readings) > 1 else None,
        _cancel_button(turn, draft),
    ]
    question = lines(t("held-known", n=known) if known else None, t("held-ask") if new else None)
    return Reply(blocks(_understood_lines(turn, reading, band), question), in_rows(buttons, 2))


def draft_reply(turn: Turn, draft: HeldDraft) -> Reply:
    """Offers to store a list, or first asks which award it is for."""
    readings = _likeliest(turn, draft)
    if len(readings) > 1:
        return _which_award(turn, draft, readings)
    return _offer(turn, draft, readings[0])


async def choose_award(turn: Turn, token: str) -> Reply:
    """Answers the button `held? TOKEN` with the awards that could count the list, the best fitting first."""
    draft = await service.waiting_list(turn, token)
    readings = sorted(draft.readings, key=lambda reading: -len(reading.understood))
    return replace(_which_award(turn, draft, readings), in_place=True)


def _reading_in_button(draft: HeldDraft, key: str, band: str) -> Reading:
    for reading in draft.readings:
        if _count_key(reading) == key and band in ("", *reading.bands):
            return reading
    raise OutOfDateError


async def offer_for(turn: Turn, token: str, key: str, band: str) -> Reply:
    """Answers the button `held-for TOKEN COUNT BAND` with how the list is read for that award."""
    draft = await service.waiting_list(turn, token)
    return replace(_offer(turn, draft, _reading_in_button(draft, key, band), band), in_place=True)


def _changed_reply(turn: Turn, changed: Changed) -> Reply:
    t = turn.t
    held = changed.held
    event = changed.progress.event
    title = _title(turn, event, held.award, held.band)
    if held.names:
        amount = turn.names.amount(Unit(held.unit), len(held.names.split()))
        text = t("held-saved", award=title, amount=amount)
    else:
        text = t("held-emptied", award=title)
    buttons = [
        button(t("button-undo"), "held-undo", changed.change),
        button(t("button-details"), "progress", key_of(event)),
    ]
    rows = [buttons, *in_rows(follow_buttons(turn, event), 2)]
    return Reply(blocks(text, brief(turn.names, changed.progress, turn.now)), rows, in_place=True)


async def _apply(turn: Turn, token: str, key: str, band: str, *, adds: bool) -> Reply:
    reading = _reading_in_button(await service.waiting_list(turn, token), key, band)
    if reading.bands and not band:
        raise OutOfDateError
    held = service.list_for(turn, reading.place_count, band)
    stored = set(held.names.split())
    names = stored.union(reading.names) if adds else stored.difference(reading.names)
    changed = await service.replace_list(turn, reading.place_count.event, held, names)
    await service.drop_waiting_list(turn, token)
    return _changed_reply(turn, changed)


async def add(turn: Turn, token: str, key: str, band: str) -> Reply:
    """Answers the button `held+ TOKEN COUNT BAND` by adding the list to what the user holds."""
    return await _apply(turn, token, key, band, adds=True)


async def remove(turn: Turn, token: str, key: str, band: str) -> Reply:
    """Answers the button `held- TOKEN COUNT BAND` by taking the list out of what the user holds."""
    return await _apply(turn, token, key, band, adds=False)


async def cancel(turn: Turn, token: str) -> Reply:
    """Answers the button `held-cancel TOKEN` by dropping the waiting list."""
    await service.drop_waiting_list(turn, token)
    return Reply(turn.t("held-cancelled"), in_place=True)


def _list_key(held: HeldList) -> str:
    return service.short_digest(repr(held._replace(names="")))


def _stored_lists(turn: Turn) -> list[tuple[Event, HeldList]]:
    return [
        (event, held) for event in turn.catalogue.events.values() for held in turn.profile.held_in(event.id)
    ]


def _listing(turn: Turn) -> Reply:
    t = turn.t
    stored = _stored_lists(turn)
    items = []
    rows = []
    for event, held in stored[:_MOST_LISTS]:
        title = _title(turn, event, held.award, held.band)
        items.append(joined([title, turn.names.amount(Unit(held.unit), len(held.names.split()))], ": "))
        rows.append([button(t("button-held-clear", award=title), "held-clear", _list_key(held))])
    if not items:
        return Reply(blocks(t("held-none"), t("held-how")))
    listing = lines(t("held-title"), bullets(items), t.and_more(len(stored) - _MOST_LISTS))
    return Reply(blocks(listing, t("held-how")), rows)


async def command(turn: Turn, text: str) -> Reply:
    """Answers /held with the user's lists, or takes `text` as a new one."""
    if not text:
        return _listing(turn)
    draft = await service.check_list(turn, text, is_announced=True)
    if draft is None:
        return Reply(blocks(turn.t("held-no-places"), turn.t("held-how")))
    return draft_reply(turn, draft)


async def clear(turn: Turn, key: str) -> Reply:
    """Answers the button `held-clear LIST` by emptying that list."""
    for event, held in _stored_lists(turn):
        if _list_key(held) == key:
            return _changed_reply(turn, await service.replace_list(turn, event, held, set()))
    raise OutOfDateError


async def undo(turn: Turn, change: str) -> Reply:
    """Answers the button `held-undo CHANGE` by putting a list back as it was before that change."""
    is_undone = bool(change) and await service.undo_change(turn, change)
    listing = _listing(turn)
    outcome = turn.t("held-undone" if is_undone else "held-not-undone")
    return replace(listing, text=blocks(outcome, listing.text), in_place=is_undone)
