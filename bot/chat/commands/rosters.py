"""Answers a roster (a club's list of members) that is sent in the chat, and /rosters.

A roster has a scope: "me" for one that serves only its sender, "event" for one that an author attaches to
their event for all who hold it, and "all" for one that an admin stores for everyone.
"""

from collections.abc import Mapping

from bot.chat.commands.earned import congratulations
from bot.chat.context import Turn
from bot.chat.exchange import Button, Reply, button
from bot.rules.rosters import Roster
from bot.service.events.event_rosters import MOST_ATTACHED, TooManyListsError
from bot.service.events.rosters import (
    BrokenRoster,
    RosterDraft,
    accept_roster,
    attach_roster,
    authored_rosters,
    may_share,
    remove_roster,
    rosters_in_use,
)
from bot.wording.files import problem_line, skipped_lines
from bot.wording.progress import summary
from bot.wording.rules import roster_state
from bot.wording.texts import blocks, bold, bullets, joined, lines

_MOST_ROSTERS = 30
_MOST_EVENTS = 8


def _roster_names(turn: Turn) -> list[str]:
    """Returns the names of the rosters that events use, those of the user's own events first."""
    authored = authored_rosters(turn)
    return sorted(turn.catalogue.roster_names, key=lambda name: name not in authored)


def _scopes(turn: Turn, name: str) -> tuple[str, ...]:
    """Returns the scopes in which the user may store a roster."""
    if name in authored_rosters(turn):
        return ("event",)
    return ("all", "me") if may_share(turn, name) else ("me",)


def draft_reply(turn: Turn, draft: RosterDraft | BrokenRoster) -> Reply:
    """Says what a sent roster holds and asks which club's it is, or says why it cannot be read."""
    t = turn.t
    if isinstance(draft, BrokenRoster):
        return Reply(lines(t("roster-broken"), problem_line(t, draft.problem)))

    rows = []
    for name in _roster_names(turn)[:_MOST_ROSTERS]:
        for scope in _scopes(turn, name):
            label = t(f"button-roster-{scope}", roster=turn.names.roster(name))
            rows.append([button(label, "roster", name, scope, draft.token)])
    rows.append([button(t("button-cancel"), "cancel", "roster", draft.token)])
    text = lines(
        t("roster-found", n=draft.members, calls=", ".join(draft.first_calls)),
        skipped_lines(t, draft.skipped, draft.first_skipped),
        t("roster-which"),
    )
    return Reply(text, rows)


async def accept(turn: Turn, name: str, scope: str, token: str) -> list[Reply]:
    """Answers the button `roster NAME SCOPE TOKEN` by storing the draft `token` as the roster `name`.

    The reply shows the user's progress in the events that use the roster.
    """
    t = turn.t
    if scope == "event":
        try:
            saved = await attach_roster(turn, name, token)
        except TooManyListsError:
            return [Reply(t("roster-too-many", n=MOST_ATTACHED))]
        message = "roster-saved-event"
    else:
        shared = scope == "all"
        saved = await accept_roster(turn, name, token, shared=shared)
        message = "roster-saved-all" if shared else "roster-saved-me"
    sentences = [t(message, roster=turn.names.roster(name), n=saved.members)]
    if saved.members_before:
        sentences.append(t("roster-replaced", n=saved.members_before))
    events = [summary(turn.names, progress, turn.now) for progress in saved.begun[:_MOST_EVENTS]]
    reply = Reply(blocks(joined(sentences, " "), *events), in_place=True)
    return [reply, *congratulations(turn, saved.earned)]


def _remove_button(turn: Turn, name: str, scope: str) -> Button:
    label = turn.t(f"button-unroster-{scope}", roster=turn.names.roster(name))
    return button(label, "unroster", name, scope)


def _rosters_reply(turn: Turn, in_use: Mapping[str, Roster]) -> Reply:
    """Lists the rosters that events need or the user has sent, with buttons to remove them where allowed."""
    t = turn.t
    authored = authored_rosters(turn)
    all_names = {*turn.catalogue.roster_names, *turn.profile.rosters}
    roster_names = sorted(all_names, key=lambda name: (name not in authored, name))
    items = []
    rows = []
    for name in roster_names[:_MOST_ROSTERS]:
        roster = in_use.get(name)
        item = roster_state(turn.names, name, roster)
        if name in authored and roster:
            item = joined([item, t("roster-is-attached", event=authored[name].title(t.lang))], " ")
            rows.append([_remove_button(turn, name, "event")])
        elif name in turn.profile.rosters:
            item = joined([item, t("roster-is-yours")], " ")
            rows.append([_remove_button(turn, name, "me")])
        elif may_share(turn, name) and roster:
            rows.append([_remove_button(turn, name, "all")])
        items.append(item)
    listing = lines(bold(t("rules-rosters")), bullets(items))
    return Reply(blocks(listing, t("rosters-how")), rows)


async def show(turn: Turn, _: str = "") -> Reply:
    """Answers /rosters with the state of each roster."""
    return _rosters_reply(turn, await rosters_in_use(turn))


async def remove(turn: Turn, name: str, scope: str) -> Reply:
    """Answers the button `unroster NAME SCOPE`: it removes that roster, and lists the rosters again."""
    remaining = await remove_roster(turn, name, shared=scope == "all")
    return _rosters_reply(turn, remaining)
