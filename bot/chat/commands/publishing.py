"""An event file sent in chat: checked for anyone, published or withdrawn by an admin."""

from markupsafe import Markup

from bot.chat.commands import own_events
from bot.chat.commands.choosing import AboutEvent
from bot.chat.context import Turn
from bot.chat.exchange import Reply, button, in_rows
from bot.rules.event import Event
from bot.rules.problems import Problem
from bot.service.events import publishing
from bot.service.events.catalogue import key_of
from bot.service.events.publishing import BrokenEvent, EventDraft, token_of
from bot.wording.files import problem_line
from bot.wording.rules import rules_text
from bot.wording.texts import Texts, blocks, bullets, lines


def broken_file(t: Texts, name: str, problems: tuple[Problem, ...]) -> Markup:
    return lines(
        t("folder-file-broken", name=name), bullets(problem_line(t, problem) for problem in problems)
    )


def draft_replies(turn: Turn, draft: EventDraft | BrokenEvent) -> list[Reply]:
    t = turn.t
    if isinstance(draft, BrokenEvent):
        return [Reply(lines(t("event-broken"), bullets(problem_line(t, each) for each in draft.problems)))]
    event, old, token = draft
    editions = event.editions(turn.now)
    shown = next((edition for edition in editions if edition.period.end > turn.now), editions[-1])
    verdict = lines(
        t("event-fine", n=len(event.rules.examples)),
        *(t("event-new-roster", name=name) for name in event.rosters if name not in turn.catalogue.sources),
        t("event-replaces", event=old.rules.title.say(t.lang)) if old and turn.is_admin else None,
    )
    rules = Reply(rules_text(turn.names, shown, turn.catalogue.rosters, turn.now))
    buttons = [
        button(t("button-publish"), "publish", token) if turn.is_admin else None,
        button(t("button-keep-own"), "keep", token),
        button(t("button-cancel"), "cancel", "event", token),
    ]
    asking = t("event-confirm" if turn.is_admin else "event-admins-publish")
    return [rules, Reply(blocks(verdict, asking), in_rows(buttons, 2))]


async def publish(turn: Turn, token: str) -> Reply:
    live = await publishing.publish(turn, token)
    return Reply(turn.t("event-published", event=live.title(turn.t.lang), id=live.rules.id), in_place=True)


async def cancel(turn: Turn, kind: str = "", token: str = "") -> Reply:
    if kind:
        await publishing.drop_draft(turn, kind, token)
    return Reply(turn.t("cancelled"), in_place=True)


async def _confirm_withdrawal(turn: Turn, event: Event) -> Reply:
    t = turn.t
    if event.id not in turn.app.library.catalogue.events:
        return await own_events.show(turn, event.rules.id)
    buttons = [
        button(t("button-withdraw"), "withdraw!", key_of(event), token_of(event)),
        button(t("button-cancel"), "cancel"),
    ]
    return Reply(t("withdraw-confirm", event=event.title(t.lang)), [buttons])


WITHDRAW = AboutEvent("withdraw", _confirm_withdrawal, guesses=False)


async def withdraw(turn: Turn, key: str, token: str) -> Reply:
    event = turn.event(key)
    await publishing.withdraw(turn, event, token)
    return Reply(turn.t("withdrawn", event=event.title(turn.t.lang)), in_place=True)
