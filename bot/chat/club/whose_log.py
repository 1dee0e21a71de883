"""Asks whose a waiting log is, and says what was taken from it and what was left out."""

from collections.abc import Awaitable

from markupsafe import Markup

from bot.chat.button_data import button_call, button_number
from bot.chat.club.operators import base_call_in, call_buttons
from bot.chat.club.station_logs import screen_button
from bot.chat.commands import chasing, importing
from bot.chat.context import Turn
from bot.chat.exchange import Button, Reply, button, in_rows
from bot.service.club import whose_log
from bot.service.club.log_limits import WAITING_DAYS, LimitError
from bot.service.club.log_parts import Outcome, Role
from bot.service.club.station_logs import Rights, stations_of
from bot.service.club.whose_log import Part, Settled, WaitingLog
from bot.service.events.catalogue import key_of
from bot.service.runtime.context import OutOfDateError
from bot.wording.files import report_lines
from bot.wording.station_logs import limit_text, shown_name
from bot.wording.texts import Texts, blocks, bullets, joined, lines

_MOST_EVENTS = 12
_MOST_WITH_BUTTONS = 5


def _last_row(t: Texts, waiting: WaitingLog) -> list[Button]:
    return [
        button(t("button-whose-own"), "whose-all", waiting.token, Role.OWN),
        button(t("button-whose-skip"), "whose-all", waiting.token, Role.SKIP),
    ]


def _event_question(turn: Turn, waiting: WaitingLog) -> Reply:
    t = turn.t
    events = [turn.catalogue.events[event] for event in waiting.events]
    rows = [[button(each.title(t.lang), "whose-event", waiting.token, key_of(each))] for each in events]
    text = lines(t("whose-event", name=shown_name(t, waiting.name)), t("whose-waits", days=WAITING_DAYS))
    if len(rows) > _MOST_EVENTS:
        text = lines(text, t("whose-more-events"))
    return Reply(text, [*rows[:_MOST_EVENTS], _last_row(t, waiting)])


async def _part_question(turn: Turn, waiting: WaitingLog, rights: Rights) -> Reply:
    """Asks about the first part that is still open."""
    t = turn.t
    number, part = next(iter(waiting.open_parts.items()))

    def choice(role: Role) -> Button:
        return button(
            t(f"button-whose-{role}", call=part.call), "whose", waiting.token, number, role, part.call
        )

    buttons = []
    if part.call and rights.may_send(part.call):
        buttons += [choice(Role.STATION), choice(Role.BOTH)]
    if part.call and rights.is_owner:
        likely_roles = await whose_log.proposed_roles(turn, waiting, rights)
        buttons.insert(0 if likely_roles[number] == Role.REPORT else len(buttons), choice(Role.REPORT))
    label = t("button-whose-other-call" if part.call else "button-whose-name-call")
    buttons.append(button(label, "whose-call", waiting.token, number))

    name = shown_name(t, part.sections[0].name)
    event = rights.event
    text = lines(
        t("whose-one", name=name, n=part.qsos_in(event.id), event=event.title(t.lang)),
        t("whose-call", call=part.call) if part.call else t("whose-no-call"),
        t("whose-waits", days=WAITING_DAYS),
    )
    return Reply(text, [*in_rows(buttons, 1), [choice(Role.OWN), choice(Role.SKIP)]])


async def _question(turn: Turn, waiting: WaitingLog) -> Reply:
    """Asks about all the open parts that have a call at once, if there are several."""
    t = turn.t
    rights = await whose_log.rights_for(turn, waiting)
    roles = await whose_log.proposed_roles(turn, waiting, rights)
    if len(roles) < 2:
        return await _part_question(turn, waiting, rights)
    listed = []
    for number, role in roles.items():
        part = waiting.parts[number]
        listed.append(t(f"whose-as-{role}", call=part.call, n=part.qsos_in(rights.event.id)))
    unnamed = len(waiting.open_parts) - len(roles)
    text = lines(
        t("whose-several", event=rights.event.title(t.lang)),
        bullets(listed),
        t("whose-unnamed", n=unnamed) if unnamed else None,
        t("whose-waits", days=WAITING_DAYS),
    )
    buttons = [button(t("button-whose-listed"), "whose-all", waiting.token, "listed")]
    if Role.STATION in roles.values():
        buttons.append(button(t("button-whose-listed-both"), "whose-all", waiting.token, Role.BOTH))
    if rights.is_owner:
        buttons.append(button(t("button-whose-all-stations"), "whose-all", waiting.token, Role.STATION))
        buttons.append(button(t("button-whose-all-reports"), "whose-all", waiting.token, Role.REPORT))
    buttons.append(button(t("button-whose-each"), "whose-each", waiting.token))
    return Reply(text, [*in_rows(buttons, 1), _last_row(t, waiting)])


async def first_question(turn: Turn, waiting: WaitingLog) -> Reply:
    """Asks whose a log is, or first which event it is for."""
    await whose_log.save(turn, waiting, turn.t.lang)
    if not waiting.parts:
        return _event_question(turn, waiting)
    return await _question(turn, waiting)


async def choose_event(turn: Turn, token: str, key: str) -> Reply:
    """Answers the button `whose-event TOKEN KEY`, which says what event a log is for."""
    waiting = await whose_log.find(turn, token)
    await whose_log.choose_event(turn, waiting, turn.event(key))
    return await first_question(turn, waiting)


async def ask_one_by_one(turn: Turn, token: str) -> Reply:
    """Answers the button `whose-each TOKEN`."""
    waiting = await whose_log.find(turn, token)
    return await _part_question(turn, waiting, await whose_log.rights_for(turn, waiting))


def _open_part(waiting: WaitingLog, number: str) -> Part:
    part = waiting.open_parts.get(button_number(number))
    if part is None:
        raise OutOfDateError
    return part


async def ask_for_call(turn: Turn, token: str, number: str) -> Reply:
    """Answers the button `whose-call TOKEN PART` by asking under which call that log was made."""
    rights = await whose_log.rights_for(turn, await whose_log.find(turn, token))
    calls = await stations_of(turn, rights.event) if rights.is_owner else set(rights.operated)
    await turn.expect("whose-call", token, number)
    return Reply(turn.t("whose-which-call"), call_buttons(calls, "whose-call!", token, number))


async def call_typed(turn: Turn, text: str, token: str, number: str) -> Reply | None:
    call = base_call_in(text)
    return await name_call(turn, token, number, call) if call else None


async def name_call(turn: Turn, token: str, number: str, call: str) -> Reply:
    """Answers the button `whose-call! TOKEN PART CALL` by asking again, now with that call."""
    waiting = await whose_log.find(turn, token)
    rights = await whose_log.rights_for(turn, waiting)
    if not rights.may_send(button_call(call)):
        await turn.expect("whose-call", token, number)
        rows = call_buttons(rights.operated, "whose-call!", token, number)
        return Reply(turn.t("whose-not-yours", call=call, calls=joined(rights.operated)), rows)
    _open_part(waiting, number).call = call
    await whose_log.save(turn, waiting, turn.t.lang)
    return await _part_question(turn, waiting, rights)


def _outcome_line(t: Texts, outcome: Outcome) -> Markup:
    call = outcome.call
    if outcome.limit:
        return joined([t("taken-refused", call=call), limit_text(t, outcome.limit)], " ")
    if not outcome.taken:
        return t("taken-nothing", call=call, n=outcome.outside)
    sentences = [t("taken-report" if outcome.is_report else "taken-log", call=call, n=outcome.taken)]
    if outcome.replaces_report:
        sentences.append(t("taken-replaces-report"))
    if outcome.stored and outcome.stored.replaced:
        sentences.append(t("taken-replaces", n=outcome.stored.replaced))
    if outcome.stored and outcome.stored.beside:
        sentences.append(t("taken-beside", n=outcome.stored.beside))
    if outcome.outside:
        sentences.append(t("taken-outside", n=outcome.outside))
    if outcome.repeated:
        sentences.append(t("taken-repeated", n=outcome.repeated))
    return joined(sentences, " ")


def _taken_reply(turn: Turn, key: str, settled: Settled) -> Reply:
    t = turn.t
    logs = [(outcome.call, outcome.stored) for outcome in settled.outcomes if outcome.stored]
    text = blocks(
        lines(*(_outcome_line(t, outcome) for outcome in settled.outcomes)),
        report_lines(t, settled.report) if settled.report else None,
        t("taken-kept") if logs else None,
    )
    buttons = []
    for call, stored in logs[:_MOST_WITH_BUTTONS]:
        if stored.beside:
            buttons.append(button(t("button-log-replace", call=call), "log-replace", key, stored.upload))
        buttons.append(button(t("button-undo-call", call=call), "log-undo!", key, stored.upload))
    if any(outcome.is_report and outcome.taken for outcome in settled.outcomes):
        buttons.append(button(t("button-log-reports"), "reports", key))
    return Reply(text, in_rows([*buttons, screen_button(t, key)], 1))


async def _settled_replies(turn: Turn, waiting: WaitingLog, settling: Awaitable[Settled]) -> list[Reply]:
    """Waits for an answer to take effect, words that, and asks about the next part if one is open."""
    try:
        settled = await settling
    except LimitError as error:
        return [Reply(limit_text(turn.t, error.kind))]
    replies = []
    if settled.outcomes:
        replies.append(_taken_reply(turn, key_of(turn.catalogue.events[waiting.events[0]]), settled))
    if settled.own:
        replies += await importing.file_replies(turn, settled.own)
        replies += await chasing.ask_once(turn)
    if waiting.open_parts:
        replies.append(await _part_question(turn, waiting, await whose_log.rights_for(turn, waiting)))
    return replies or [Reply(turn.t("whose-skipped"), in_place=True)]


def _role(text: str) -> Role:
    try:
        return Role(text)
    except ValueError:
        raise OutOfDateError from None


async def answer_one(turn: Turn, token: str, number: str, role: str, call: str) -> list[Reply]:
    """Answers the button `whose TOKEN PART ROLE CALL`. `call` is the one that the question showed."""
    waiting = await whose_log.find(turn, token)
    _open_part(waiting, number).call = call
    settling = whose_log.settle(turn, waiting, {int(number): _role(role)}, turn.t.lang)
    return await _settled_replies(turn, waiting, settling)


async def answer_all(turn: Turn, token: str, answer: str) -> list[Reply]:
    """Answers the button `whose-all TOKEN ANSWER`, where `answer` is `listed` or a role.

    With `both`, the parts are taken as listed, and the stations' logs are the sender's own too.
    """
    waiting = await whose_log.find(turn, token)
    lang = turn.t.lang
    if answer in (Role.OWN, Role.SKIP):
        return await _settled_replies(turn, waiting, whose_log.settle_all(turn, waiting, Role(answer), lang))
    roles = await whose_log.proposed_roles(turn, waiting, await whose_log.rights_for(turn, waiting))
    if answer == Role.BOTH:
        roles |= {number: Role.BOTH for number, role in roles.items() if role == Role.STATION}
    elif answer != "listed":
        roles = dict.fromkeys(roles, _role(answer))
    return await _settled_replies(turn, waiting, whose_log.settle(turn, waiting, roles, lang))
