"""/top: unofficial standings of the users who ask to be in them."""

from dataclasses import replace

from markupsafe import Markup

from bot.chat.commands.choosing import AboutEvent
from bot.chat.context import Turn
from bot.chat.exchange import Reply, button
from bot.parsing.typed_question import typed_call
from bot.radio.callsigns import parse_call
from bot.radio.units import Unit
from bot.rules.event import Event
from bot.scoring.results.ranking import Figure, Row
from bot.service.events.catalogue import key_of
from bot.service.scores import standings
from bot.service.scores.standings import Standings
from bot.wording.progress import titled
from bot.wording.texts import blocks, bold, joined, lines

_SHOWN = 10


def _table(turn: Turn, event: Event, name: str, rows: list[Row], mine: list[Figure], entered: bool) -> Markup:
    t, names, unit = turn.t, turn.names, event.rankings[name].by
    own, goal = turn.profile.own_calls[0], event.ranked_goal
    unit = Unit.POINTS if event.rankings[name].plus or (goal and (goal.per or goal.plus)) else unit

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


def _worded(turn: Turn, event: Event, found: Standings) -> Reply:
    t, ranked, entered = turn.t, found.tables, found.entered
    mine = found.mine if turn.request.private else []
    doubtful = any(row.figure.undecided for rows in ranked.values() for row in rows[:_SHOWN])
    text = blocks(
        t(f"top-{found.outcome}", call=turn.profile.own_calls[0]) if found.outcome else None,
        joined([titled(t, event, turn.now), t("top-unofficial")], " · "),
        *(_table(turn, event, name, rows, mine, entered) for name, rows in ranked.items()),
        lines(t("top-undecided") if doubtful else None, t("top-note")),
        turn.roster_dates([event]),
    )
    toggle = button(t("button-leave" if entered else "button-join"), "enter", key_of(event), int(not entered))
    return Reply(text, [[toggle]] if turn.request.private else [])


async def _show(turn: Turn, event: Event) -> Reply:
    return _worded(turn, event, await standings.standings(turn, event))


TOP = AboutEvent("top", _show)


async def enter(turn: Turn, key: str, joining: str) -> Reply:
    event = turn.event(key)
    if joining == "1" and not turn.profile.callsign:
        return Reply(turn.t("no-call-yet"))
    found = await (standings.join if joining == "1" else standings.leave)(turn, event)
    return replace(_worded(turn, event, found), in_place=True)


async def unlist(turn: Turn, text: str) -> Reply:
    name, _, word = text.rpartition(" ")
    events, call = turn.catalogue.find(name, turn.now), parse_call(typed_call(word)).base
    if not name or len(events) != 1 or not call:
        return Reply(turn.t("unlist-usage"))
    removed = await standings.unlist(turn, events[0], call)
    return Reply(
        turn.t("unlisted" if removed else "not-listed", call=call, event=events[0].title(turn.t.lang))
    )
