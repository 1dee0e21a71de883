"""An event file sent in chat: checked for anyone, published or withdrawn by an admin."""

import asyncio

from markupsafe import Markup

from bot.chat.commands.choosing import AboutEvent
from bot.chat.exchange import Reply, button
from bot.chat.turn import StaleButtonError, Turn
from bot.rules.event import Event
from bot.rules.problems import FileProblemsError, Problem
from bot.service.library import checked_event
from bot.service.shelf import key_of
from bot.storage import files
from bot.storage.files import StoredFile
from bot.wording.files import problem_line
from bot.wording.rules import rules_text
from bot.wording.texts import Texts, blocks, bullets, lines

_TOKEN = 12


def broken_file(t: Texts, name: str, problems: tuple[Problem, ...]) -> Markup:
    return lines(
        t("folder-file-broken", name=name), bullets(problem_line(t, problem) for problem in problems)
    )


async def preview(turn: Turn, raw: bytes) -> list[Reply]:
    t = turn.t
    try:
        event = await asyncio.to_thread(checked_event, raw)
    except FileProblemsError as error:
        return [
            Reply(lines(t("event-broken"), bullets(problem_line(t, problem) for problem in error.problems)))
        ]
    editions = event.editions(turn.now)
    shown = next((edition for edition in editions if edition.period.end > turn.now), editions[-1])
    old = next((other for other in turn.shelf.events.values() if other.rules.id == event.rules.id), None)
    verdict = lines(
        t("event-fine", n=len(event.rules.examples)),
        *(t("event-new-roster", name=name) for name in event.rosters if name not in turn.shelf.sources),
        t("event-replaces", event=old.rules.title.say(t.lang)) if old else None,
    )
    rules = Reply(rules_text(turn.names, shown, turn.shelf.rosters, turn.now))
    if not turn.is_admin:
        return [rules, Reply(blocks(verdict, t("event-admins-publish")))]
    token = event.digest[:_TOKEN]
    await files.save_draft(turn.app.db, turn.user, "event", token, raw)
    buttons = [
        button(t("button-publish"), "publish", token),
        button(t("button-cancel"), "cancel", "event", token),
    ]
    return [rules, Reply(blocks(verdict, t("event-confirm")), [buttons])]


async def publish(turn: Turn, token: str) -> Reply:
    db = turn.app.db
    if raw := await files.draft(db, turn.user, "event", token):
        event = await asyncio.to_thread(checked_event, raw)
        await files.save_event_file(db, StoredFile("chat", event.rules.id, raw))
        await files.drop_draft(db, turn.user, "event", token)
        await turn.app.library.refresh()
    live = next((e for e in turn.shelf.ordered(turn.now) if e.digest[:_TOKEN] == token), None)
    if live is None:
        raise StaleButtonError
    return Reply(turn.t("event-published", event=live.title(turn.t.lang), id=live.rules.id), in_place=True)


async def cancel(turn: Turn, kind: str = "", token: str = "") -> Reply:
    if kind:
        await files.drop_draft(turn.app.db, turn.user, kind, token)
    return Reply(turn.t("cancelled"), in_place=True)


async def _confirm_withdrawal(turn: Turn, event: Event) -> Reply:
    t = turn.t
    buttons = [
        button(t("button-withdraw"), "withdraw!", key_of(event), event.digest[:_TOKEN]),
        button(t("button-cancel"), "cancel"),
    ]
    return Reply(t("withdraw-confirm", event=event.title(t.lang)), [buttons])


WITHDRAW = AboutEvent("withdraw", _confirm_withdrawal)


async def withdraw(turn: Turn, key: str, token: str) -> Reply:
    event = turn.event(key)
    if event.digest[:_TOKEN] != token:
        raise StaleButtonError
    await files.save_event_file(turn.app.db, StoredFile("chat", event.rules.id, None))
    await turn.app.library.refresh()
    return Reply(turn.t("withdrawn", event=event.title(turn.t.lang)), in_place=True)
