"""Answers an event file that is sent in the chat. Anyone has it checked; an admin publishes or withdraws it.

A checked file waits as a draft until a button says what to do with it. The buttons carry a token, which
names one text of an event, so that an old button cannot act on a newer text.
"""

from markupsafe import Markup

from bot.chat.commands import own_events
from bot.chat.commands.choosing import AboutEvent
from bot.chat.context import Turn
from bot.chat.exchange import Reply, button, in_rows
from bot.rules.event import Event
from bot.rules.problems import Problem
from bot.service.events import drafts, publishing
from bot.service.events.catalogue import key_of
from bot.service.events.describing import rules_in_words
from bot.service.events.publishing import BrokenEvent, EventDraft, token_of
from bot.wording.files import problem_line
from bot.wording.texts import Texts, blocks, bullets, lines
from bot.wording.unearnable import unearnable_line

_MOST_WARNINGS = 5


def _problem_list(t: Texts, problems: tuple[Problem, ...]) -> Markup:
    return bullets(problem_line(t, problem) for problem in problems)


def broken_file(t: Texts, name: str, problems: tuple[Problem, ...]) -> Markup:
    """Tells an admin why the file `name` in the folder of events does not load."""
    return lines(t("folder-file-broken", name=name), _problem_list(t, problems))


async def draft_replies(turn: Turn, draft: EventDraft | BrokenEvent) -> list[Reply]:
    """Words a checked event file: its problems, or else its rules and the question of what to do with it."""
    if isinstance(draft, BrokenEvent):
        return [Reply(lines(turn.t("event-broken"), _problem_list(turn.t, draft.problems)))]
    edition = draft.event.nearest_edition(turn.now)
    rules = await rules_in_words(turn, turn.names, edition, turn.catalogue.rosters)
    return [Reply(rules), _ask_what_to_do(turn, draft, await warning_lines(turn, edition))]


async def warning_lines(turn: Turn, event: Event) -> Markup:
    """Warns of the awards of an event that nobody can earn. It is empty if there are none."""
    warnings = await publishing.warnings_about(turn, event)
    shown = [unearnable_line(turn.names, event, warning) for warning in warnings[:_MOST_WARNINGS]]
    return lines(*shown, turn.t.and_more(len(warnings) - len(shown)))


def _ask_what_to_do(turn: Turn, draft: EventDraft, warnings: Markup) -> Reply:
    """Says that the file is sound, and offers to keep it as the user's own. An admin may also publish it."""
    t = turn.t
    findings = [t("event-fine", n=len(draft.event.rules.examples))]
    for roster in draft.event.rosters:
        if roster not in turn.catalogue.sources:
            findings.append(t("event-new-roster", name=roster))
    if draft.replaces and turn.is_admin:
        findings.append(t("event-replaces", event=draft.replaces.rules.title.say(t.lang)))
    question = t("event-confirm" if turn.is_admin else "event-admins-publish")

    buttons = []
    if turn.is_admin:
        buttons.append(button(t("button-publish"), "publish", draft.token))
    buttons.append(button(t("button-keep-own"), "keep", draft.token))
    buttons.append(button(t("button-cancel"), "cancel", "event", draft.token))
    return Reply(blocks(lines(*findings), warnings, question), in_rows(buttons, 2))


async def publish(turn: Turn, token: str) -> Reply:
    """Answers an admin's button `publish TOKEN`, which makes that draft an event for everyone."""
    event = await publishing.publish(turn, token)
    return Reply(turn.t("event-published", event=event.title(turn.t.lang), id=event.rules.id), in_place=True)


async def cancel(turn: Turn, kind: str = "", token: str = "") -> Reply:
    """Answers every "Cancel" button, `cancel [KIND TOKEN]`.

    If a draft was waiting for the answer, it is dropped. `kind` is "event", "roster" or "outline", and
    `token` names the draft.
    """
    if kind == drafts.IN_HAND:
        await drafts.discard(turn, token)
    elif kind:
        await publishing.drop_draft(turn, kind, token)
    return Reply(turn.t("cancelled"), in_place=True)


async def _confirm_withdrawal(turn: Turn, event: Event) -> Reply:
    """Answers an admin's `/withdraw EVENT` by asking whether they mean it."""
    t = turn.t
    is_published = event.id in turn.app.library.catalogue.events
    if not is_published:
        # It is a user's event that the admin holds, and its own page has the button that removes it.
        return await own_events.show(turn, event.rules.id)
    buttons = [
        button(t("button-withdraw"), "withdraw!", key_of(event), token_of(event)),
        button(t("button-cancel"), "cancel"),
    ]
    return Reply(t("withdraw-confirm", event=event.title(t.lang)), [buttons])


WITHDRAW = AboutEvent("withdraw", _confirm_withdrawal, guesses=False)


async def withdraw(turn: Turn, key: str, token: str) -> Reply:
    """Answers an admin's button `withdraw! KEY TOKEN`, which takes the event away from everyone."""
    event = turn.event(key)
    await publishing.withdraw(turn, event, token)
    return Reply(turn.t("withdrawn", event=event.title(turn.t.lang)), in_place=True)
