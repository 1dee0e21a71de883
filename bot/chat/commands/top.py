"""/top: unofficial standings of the users who ask to be in them."""

import asyncio
import hashlib
import json
from dataclasses import replace
from fractions import Fraction

from markupsafe import Markup

from bot.chat.commands.choosing import AboutEvent
from bot.chat.commands.progress import list_dates
from bot.chat.exchange import Reply, button
from bot.chat.turn import Turn
from bot.radio.callsigns import parse_call
from bot.rules.event import Event
from bot.scoring.ranking import Figure, Row, figures, tables
from bot.scoring.scorer import Scorer
from bot.service.shelf import key_of
from bot.storage import entrants
from bot.storage.entrants import Entrant
from bot.storage.users import load_profile
from bot.wording.progress import titled
from bot.wording.texts import blocks, bold, joined, lines
from bot.wording.typed_question import typed_call

_SHOWN = 10


async def _figures(turn: Turn, event: Event, user: int, callsign: str) -> list[Figure]:
    hunter = await turn.app.scores.hunter(await load_profile(turn.app.db, user, callsign))
    tally = (await turn.app.scores.tallies(hunter, [event]))[event]
    return figures(Scorer(event, hunter.knowledge), tally)


async def _entrants(turn: Turn, event: Event) -> list[Entrant]:
    """With their figures brought up to date: only those whose log, rules or lists changed are scored."""
    rosters = (turn.shelf.rosters[name].digest for name in event.rosters if name in turn.shelf.rosters)
    common = hashlib.blake2s(
        "".join([event.digest, str(turn.app.started), *rosters]).encode(), digest_size=8
    ).hexdigest()
    found, updated = [], []
    for entrant in await entrants.entrants(turn.app.db, event.id):
        if entrant.stamp != (stamp := entrant.revision + common):
            fresh = await _figures(turn, event, entrant.user, entrant.callsign)
            updated.append(entrant := entrant._replace(stamp=stamp, figures=json.dumps(fresh, default=str)))
        found.append(entrant)
    if updated:
        await entrants.save_figures(turn.app.db, event.id, updated)
    return found


def _stored(entrant: Entrant) -> list[Figure]:
    return [
        Figure(name, call, n if isinstance(n, int) else Fraction(n), doubt)
        for name, call, n, doubt in json.loads(entrant.figures)
    ]


def _table(turn: Turn, event: Event, name: str, rows: list[Row], mine: list[Figure], entered: bool) -> Markup:
    t, names, unit = turn.t, turn.names, event.rankings[name].by
    own = turn.profile.own_calls[0]

    def line(row: Row) -> Markup:
        figure = row.figure
        text = t(
            "top-row",
            place=row.place,
            call=figure.call + "*" * figure.undecided,
            amount=names.amount(unit, figure.amount),
        )
        return (
            bold(text) if figure.call == own and (entered or event.rankings[name].per == "operator") else text
        )

    below = [line(row) for row in rows[_SHOWN:] if row.figure.call == own]
    would_be = [
        t(
            "top-would-be",
            place=1 + sum(row.figure.amount > f.amount for row in rows),
            amount=names.amount(unit, f.amount),
        )
        for f in mine
        if f.ranking == name and f.call == own and f.amount
    ]
    body = lines(*map(line, rows[:_SHOWN]), "…" if below else None, *below) or t("top-empty")
    return lines(bold(names.ranking(event, name)), body, *would_be)


async def _show(turn: Turn, event: Event, above: Markup | None = None) -> Reply:
    t, everyone, own = turn.t, await _entrants(turn, event), turn.profile.own_calls[0]
    entered = any(entrant.user == turn.user for entrant in everyone)
    mine = await _figures(turn, event, turn.user, own) if own and turn.request.private and not entered else []
    ranked = await asyncio.to_thread(
        lambda: tables(event, (f for entrant in everyone for f in _stored(entrant)))
    )
    doubtful = any(row.figure.undecided for rows in ranked.values() for row in rows[:_SHOWN])
    text = blocks(
        above,
        joined([titled(t, event, turn.now), t("top-unofficial")], " · "),
        *(_table(turn, event, name, rows, mine, entered) for name, rows in ranked.items()),
        lines(t("top-undecided") if doubtful else None, t("top-note")),
        list_dates(turn, await turn.hunter(), [event]),
    )
    toggle = button(t("button-leave" if entered else "button-join"), "enter", key_of(event), int(not entered))
    return Reply(text, [[toggle]] if turn.request.private else [])


TOP = AboutEvent("top", _show)


async def enter(turn: Turn, key: str, joining: str) -> Reply:
    event, own = turn.event(key), turn.profile.own_calls[0]
    if joining != "1":
        await entrants.leave(turn.app.db, event.id, turn.user)
        outcome = "left"
    elif not own:
        return Reply(turn.t("no-call-yet"))
    elif not any(figure.amount for figure in await _figures(turn, event, turn.user, own)):
        outcome = "no-figure"  # or anyone could take a callsign's place with no log at all
    else:
        outcome = await entrants.join(turn.app.db, event.id, turn.user, own)
    return replace(await _show(turn, event, turn.t(f"top-{outcome}", call=own)), in_place=True)


async def unlist(turn: Turn, text: str) -> Reply:
    name, _, word = text.rpartition(" ")
    events, call = turn.shelf.find(name, turn.now), parse_call(typed_call(word)).base
    if not name or len(events) != 1 or not call:
        return Reply(turn.t("unlist-usage"))
    removed = await entrants.remove(turn.app.db, events[0].id, call)
    return Reply(
        turn.t("unlisted" if removed else "not-listed", call=call, event=events[0].title(turn.t.lang))
    )
