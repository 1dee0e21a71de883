"""Member lists sent in chat, and /rosters."""

import asyncio

from bot.chat.commands.earned import announce
from bot.chat.exchange import Reply, button
from bot.chat.turn import StaleButtonError, Turn
from bot.rules.problems import FileProblemsError
from bot.rules.rosters import read_roster, roster_from_text
from bot.storage import files
from bot.wording.files import problem_line, skipped_roster_lines
from bot.wording.progress import summary
from bot.wording.rules import roster_state
from bot.wording.texts import blocks, bold, bullets, joined, lines

_MOST_LISTS = 30


async def offer(turn: Turn, raw: bytes, least: int = 1) -> Reply | None:
    """Ask which list this is. None if it is no list of callsigns at all."""
    t = turn.t
    try:
        roster = await asyncio.to_thread(read_roster, raw)
    except FileProblemsError as error:
        problem = error.problems[0]
        return (
            None
            if problem.kind == "not-roster"
            else Reply(lines(t("roster-broken"), problem_line(t, problem)))
        )
    if len(roster.members) < least:
        return None
    token, rows = roster.digest[:12], []
    await files.save_draft(turn.app.db, turn.user, "roster", token, roster.text.encode())
    for name in turn.shelf.roster_names[:_MOST_LISTS]:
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
    found = t("roster-found", n=len(roster.members), calls=", ".join(list(roster.members)[:3]))
    return Reply(
        lines(found, skipped_roster_lines(t, roster), t("roster-which")),
        [*rows, [button(t("button-cancel"), "cancel", "roster", token)]],
    )


def _owner(turn: Turn, scope: str) -> int:
    if scope == "all" and not turn.is_admin:
        raise StaleButtonError
    return files.EVERYONE if scope == "all" else turn.user


async def accept(turn: Turn, name: str, scope: str, token: str) -> list[Reply]:
    t, db, owner = turn.t, turn.app.db, _owner(turn, scope)
    text = await files.draft(db, turn.user, "roster", token)
    if text is None or name not in turn.shelf.roster_names:
        raise StaleButtonError
    roster = await asyncio.to_thread(roster_from_text, text.decode(), turn.now)
    old = turn.shelf.rosters.get(name) if scope == "all" else None
    await files.save_roster(db, owner, name, roster)
    await files.drop_draft(db, turn.user, "roster", token)
    await turn.app.library.refresh()
    hunter = await turn.reload()
    events = [event for event in turn.shelf.ordered(turn.now) if name in event.rosters]
    begun = [progress for progress in await turn.app.scores.progress(hunter, events) if progress.begun]
    saved = t(
        f"roster-saved-{'all' if scope == 'all' else 'me'}",
        roster=turn.names.roster(name),
        n=len(roster.members),
    )
    replaced = t("roster-replaced", n=len(old.members)) if old else None
    reply = Reply(
        blocks(joined([saved, replaced], " "), *(summary(turn.names, p, turn.now) for p in begun[:8])),
        in_place=True,
    )
    return [reply, *await announce(turn, hunter, begun)]


async def show(turn: Turn, _: str = "") -> Reply:
    t, hunter = turn.t, await turn.hunter()
    items, rows = [], []
    for name in sorted({*turn.shelf.roster_names, *turn.profile.rosters})[:_MOST_LISTS]:
        title, roster, own = (
            turn.names.roster(name),
            hunter.knowledge.rosters.get(name),
            name in turn.profile.rosters,
        )
        state = roster_state(turn.names, name, roster)
        items.append(joined([state, t("roster-is-yours") if own else None], " "))
        if own or (turn.is_admin and roster):
            scope = "me" if own else "all"
            rows.append([button(t(f"button-unroster-{scope}", roster=title), "unroster", name, scope)])
    return Reply(blocks(lines(bold(t("rules-rosters")), bullets(items)), t("rosters-how")), rows)


async def remove(turn: Turn, name: str, scope: str) -> Reply:
    await files.save_roster(turn.app.db, _owner(turn, scope), name, None)
    await turn.app.library.refresh()
    await turn.reload()
    return await show(turn)
