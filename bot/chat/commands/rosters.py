"""Member lists sent in chat, and /rosters."""

from collections.abc import Mapping

from bot.chat.commands.earned import congratulations
from bot.chat.context import Turn
from bot.chat.exchange import Reply, button
from bot.rules.rosters import Roster
from bot.service.events.rosters import BrokenRoster, RosterDraft, accept_roster, remove_roster, rosters_in_use
from bot.wording.files import problem_line, skipped_lines
from bot.wording.progress import summary
from bot.wording.rules import roster_state
from bot.wording.texts import blocks, bold, bullets, joined, lines

_MOST_LISTS = 30


def draft_reply(turn: Turn, draft: RosterDraft | BrokenRoster) -> Reply:
    """Ask which list this is."""
    t = turn.t
    if isinstance(draft, BrokenRoster):
        return Reply(lines(t("roster-broken"), problem_line(t, draft.problem)))
    token, rows = draft.token, []
    for name in turn.catalogue.roster_names[:_MOST_LISTS]:
        for scope in ("all", "me") if turn.is_admin else ("me",):
            rows.append(
                [
                    button(
                        t(f"button-roster-{scope}", roster=turn.names.roster(name)),
                        "roster",
                        name,
                        scope,
                        token,
                    )
                ]
            )
    found = t("roster-found", n=draft.members, calls=", ".join(draft.first_calls))
    return Reply(
        lines(found, skipped_lines(t, draft.skipped, draft.first_skipped), t("roster-which")),
        [*rows, [button(t("button-cancel"), "cancel", "roster", token)]],
    )


async def accept(turn: Turn, name: str, scope: str, token: str) -> list[Reply]:
    t, saved = turn.t, await accept_roster(turn, name, token, shared=scope == "all")
    head = t(
        f"roster-saved-{'all' if scope == 'all' else 'me'}", roster=turn.names.roster(name), n=saved.members
    )
    replaced = t("roster-replaced", n=saved.members_before) if saved.members_before else None
    events = (summary(turn.names, progress, turn.now) for progress in saved.begun[:8])
    reply = Reply(blocks(joined([head, replaced], " "), *events), in_place=True)
    return [reply, *congratulations(turn, saved.earned)]


async def show(turn: Turn, _: str = "") -> Reply:
    return _listed(turn, await rosters_in_use(turn))


def _listed(turn: Turn, rosters: Mapping[str, Roster]) -> Reply:
    t = turn.t
    items, rows = [], []
    for name in sorted({*turn.catalogue.roster_names, *turn.profile.rosters})[:_MOST_LISTS]:
        title, roster, own = (
            turn.names.roster(name),
            rosters.get(name),
            name in turn.profile.rosters,
        )
        state = roster_state(turn.names, name, roster)
        items.append(joined([state, t("roster-is-yours") if own else None], " "))
        if own or (turn.is_admin and roster):
            scope = "me" if own else "all"
            rows.append([button(t(f"button-unroster-{scope}", roster=title), "unroster", name, scope)])
    return Reply(blocks(lines(bold(t("rules-rosters")), bullets(items)), t("rosters-how")), rows)


async def remove(turn: Turn, name: str, scope: str) -> Reply:
    return _listed(turn, await remove_roster(turn, name, shared=scope == "all"))
