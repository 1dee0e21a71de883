"""Answers /top with the unofficial standings of the users who ask to be in them, and /unlist."""

from dataclasses import replace

from markupsafe import Markup

from bot.chat.club.joining import ENTER_SHOWING_QSOS, enter_button, join_rows, what_the_owner_sees
from bot.chat.commands.choosing import AboutEvent
from bot.chat.context import Turn
from bot.chat.exchange import Reply, button
from bot.parsing.typed_question import typed_call
from bot.radio.callsigns import parse_call
from bot.radio.units import Unit
from bot.rules.event import Event
from bot.scoring.results.ranking import Row
from bot.service.club.owning import is_owner
from bot.service.events.catalogue import key_of
from bot.service.scores import standings as service
from bot.service.scores.standings import Standings
from bot.wording.names import Names
from bot.wording.progress import titled
from bot.wording.texts import blocks, bold, joined, lines

_PLACES_SHOWN = 10
_ENTER = "1"
"""Buttons with this argument were sent under words that promised to show only a callsign and a figure."""
_SHOW_QSOS = "3"
_OUTCOMES_WITH_AN_OWNER = {"taken": "top-taken-ask-owner", "removed": "top-removed-by-owner"}


def _unit_of(event: Event, ranking_id: str) -> Unit:
    """Returns the unit that a table's figures are worded in. A figure made of several counts is points."""
    ranking = event.rankings[ranking_id]
    goal = event.ranked_goal
    if ranking.plus or (goal and (goal.per or goal.plus)):
        return Unit.POINTS
    return ranking.by


def place_line(names: Names, event: Event, row: Row) -> Markup:
    """Words one place of a table. A star marks an entrant who may belong in another table."""
    figure = row.figure
    call = figure.call
    if figure.undecided:
        call += "*"
    amount = names.amount(_unit_of(event, figure.ranking), figure.amount)
    return names.t("top-row", place=row.place, call=call, amount=amount)


def _row_line(turn: Turn, event: Event, row: Row, *, highlight_own: bool) -> Markup:
    line = place_line(turn.names, event, row)
    if highlight_own and row.figure.call == turn.profile.own_calls[0]:
        return bold(line)
    return line


def _would_be_lines(turn: Turn, standings: Standings, ranking_id: str, unit: Unit) -> list[Markup]:
    """Tells a user who has not joined the standings which place they would take in one table."""
    own_call = turn.profile.own_calls[0]
    hints = []
    for figure in standings.mine:
        if figure.ranking == ranking_id and figure.call == own_call and figure.amount:
            ahead = sum(row.figure.amount > figure.amount for row in standings.tables[ranking_id])
            amount = turn.names.amount(unit, figure.amount)
            hints.append(turn.t("top-would-be", place=ahead + 1, amount=amount))
    return hints


def _table(turn: Turn, event: Event, standings: Standings, ranking_id: str) -> Markup:
    """Words one ranking: its first places, and the user's own place if that is further down."""
    rows = standings.tables[ranking_id]
    unit = _unit_of(event, ranking_id)
    # An operator is listed through the team's entry. Otherwise the callsign of a user who has not joined
    # can be there only as somebody else's entry.
    highlight_own = standings.entered or event.rankings[ranking_id].per == "operator"

    parts = [bold(turn.names.ranking(event, ranking_id))]
    parts += [_row_line(turn, event, row, highlight_own=highlight_own) for row in rows[:_PLACES_SHOWN]]
    if not rows:
        parts.append(turn.t("top-empty"))
    own_rows = [row for row in rows[_PLACES_SHOWN:] if row.figure.call == turn.profile.own_calls[0]]
    if own_rows:
        parts.append(Markup("…"))
        parts += [_row_line(turn, event, row, highlight_own=highlight_own) for row in own_rows]
    if turn.request.private:
        parts += _would_be_lines(turn, standings, ranking_id, unit)
    return lines(*parts)


def _footnotes(turn: Turn, standings: Standings) -> Markup:
    """Says who is listed, and what the star means if a shown place has one."""
    note = turn.t("top-note")
    for rows in standings.tables.values():
        if any(row.figure.undecided for row in rows[:_PLACES_SHOWN]):
            return lines(turn.t("top-undecided"), note)
    return note


def _outcome_line(turn: Turn, event: Event, outcome: str) -> Markup:
    message = f"top-{outcome}"
    if event.rules.id in turn.profile.held_ids:
        message = _OUTCOMES_WITH_AN_OWNER.get(outcome, message)
    return turn.t(message, call=turn.profile.own_calls[0])


async def _standings_reply(turn: Turn, event: Event, standings: Standings) -> Reply:
    """Words all the event's tables. A private chat also gets the button to join or leave them."""
    t = turn.t
    parts = []
    if standings.outcome:
        parts.append(_outcome_line(turn, event, standings.outcome))
    parts.append(joined([titled(t, event, turn.now), t("top-unofficial")], " · "))
    parts += [_table(turn, event, standings, ranking_id) for ranking_id in standings.tables]
    text = blocks(*parts, _footnotes(turn, standings), turn.roster_dates([event]))

    if not turn.request.private:
        return Reply(text, await join_rows(turn, event))
    if not standings.entered:
        terms = what_the_owner_sees(turn, event)
        return Reply(blocks(text, terms), [[enter_button(turn, event)]])
    leave = button(t("button-leave"), "enter", key_of(event), 0)
    if standings.shows_qsos:
        return Reply(text, [[leave]])
    show_qsos = button(t("button-show-qsos"), "enter", key_of(event), _SHOW_QSOS)
    return Reply(blocks(text, t("join-may-show")), [[show_qsos], [leave]])


async def _show_standings(turn: Turn, event: Event) -> Reply:
    """Answers `/top EVENT`."""
    return await _standings_reply(turn, event, await service.standings(turn, event))


TOP = AboutEvent("top", _show_standings)


async def enter(turn: Turn, key: str, joining: str) -> Reply:
    """Answers the button `enter KEY JOINING`, which enters a user, shows their QSOs or takes them out."""
    t = turn.t
    event = turn.event(key)
    if joining in (_ENTER, ENTER_SHOWING_QSOS):
        if not turn.profile.callsign:
            again = button(t("button-join"), "enter", key, joining)
            return Reply(joined([t("no-call-yet"), t("join-then-press")], " "), [[again]])
        standings = await service.join(turn, event, shows_qsos=joining != _ENTER, lang=t.lang)
    elif joining == _SHOW_QSOS:
        standings = await service.show_qsos(turn, event)
    else:
        standings = await service.leave(turn, event)
    return replace(await _standings_reply(turn, event, standings), in_place=True)


async def unlist(turn: Turn, text: str) -> Reply:
    """Answers `/unlist EVENT CALL`, by which an admin or the event's owner removes an entry."""
    refusal = Reply(turn.t("unlist-owners-only", user=str(turn.user)))
    if not turn.is_admin and not turn.profile.owned_ids:
        return refusal
    event_name, _, last_word = text.rpartition(" ")
    events = turn.catalogue.find(event_name, turn.now)
    call = parse_call(typed_call(last_word)).base
    if not event_name or len(events) != 1 or not call:
        return Reply(turn.t("unlist-usage"))
    [event] = events
    if not turn.is_admin and not await is_owner(turn, event):
        return refusal
    removed = await service.unlist(turn, event, call)
    message = "unlisted" if removed else "not-listed"
    return Reply(turn.t(message, call=call, event=event.title(turn.t.lang)))
