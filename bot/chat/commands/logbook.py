"""/log: stored QSOs, with a way to correct or delete each; and the answer on those that have left a log."""

from dataclasses import replace

from markupsafe import Markup

from bot.chat.button_data import button_number
from bot.chat.commands.choosing import page_buttons
from bot.chat.commands.earned import congratulations
from bot.chat.commands.missing import missing_buttons, missing_lines
from bot.chat.context import Turn
from bot.chat.exchange import Reply, button, in_rows
from bot.matching.copies import Joined
from bot.matching.sources import Kind
from bot.matching.versions import Correction
from bot.parsing.typed_question import NotAQuestionError, parse_parts, typed_call
from bot.radio.callsigns import parse_call
from bot.service.logbook import editing
from bot.service.logbook.editing import Amendment, Changed, QsoName
from bot.service.user import prompts
from bot.wording import changes
from bot.wording.progress import summary
from bot.wording.texts import blocks, bold, joined, lines

_PAGE = 8
_MOST_EVENTS = 3


def _line(turn: Turn, each: Joined) -> Markup:
    qso, t = each.qso, turn.t
    remark = t("log-deleted") if each.deleted else t("log-vanished") if qso.vanished else None
    return joined([turn.names.qso(qso), "✓" if qso.cards else None, remark], " ")


async def show(turn: Turn, text: str) -> Reply:
    call = typed_call(text) if len(text.split()) == 1 else ""
    if text and not call:
        return Reply(turn.t("log-usage"))
    return await turn_page(turn, parse_call(call).base)


async def turn_page(turn: Turn, station: str, number: str = "") -> Reply:
    t, page = turn.t, button_number(number or "0", most=10**6)
    qsos, total = await editing.stored_qsos(turn, station, page * _PAGE, _PAGE)
    if not qsos:
        return Reply(t("log-none-with", call=station) if station else t("no-qsos"))
    numbered = list(enumerate(qsos, page * _PAGE + 1))
    text = blocks(
        t("log-title-with" if station else "log-title", call=station, n=total),
        lines(*(joined([f"{at}.", _line(turn, each)], " ") for at, each in numbered)),
        lines(t("log-how"), None if station else t("log-usage")),
    )
    rows = in_rows([button(f"✏️ {at}", "qso", *QsoName.of(each.qso)) for at, each in numbered], 4)
    rows += page_buttons(turn, page, total > (page + 1) * _PAGE, "qsolog", station)
    return Reply(text, rows, in_place=bool(number))


async def show_qso(turn: Turn, station: str, tag: str) -> Reply:
    t, found = turn.t, await editing.stored_qso(turn, QsoName(station, tag))
    qso, kinds = found.qso, dict.fromkeys(copy.kind for copy in found.copies)
    place = [qso.there.district or qso.there.state, qso.there.qth, qso.grid]
    reports = f"RST {qso.rst_sent or '?'}/{qso.rst_rcvd or '?'}" if qso.rst_sent or qso.rst_rcvd else None
    text = lines(
        bold(_line(turn, found)),
        joined(
            [t("megahertz", freq=qso.freq) if qso.freq else None, reports, *place, qso.setup.contest], " · "
        ),
        t("log-cards", cards=changes.cards(turn.names, qso)) if qso.cards else None,
        t("log-sources", sources=joined(t(f"source-{kind}") for kind in Kind if kind in kinds)),
    )
    verbs = ("restore",) if found.deleted else ("correct", "delete")
    return Reply(text, [[button(t(f"button-{verb}"), verb, station, tag) for verb in verbs]])


def _changed(
    turn: Turn, head: Markup, changed: Changed, *, in_place: bool = False, label: str = "button-undo"
) -> list[Reply]:
    shown = [each for each in changed.touched if not each.event.standing or turn.follows(each.event)]
    events = (summary(turn.names, progress, turn.now) for progress in shown[:_MOST_EVENTS])
    undo = button(turn.t(label), "undo", changed.edited.id)
    return [Reply(blocks(head, *events), [[undo]], in_place=in_place), *congratulations(turn, changed.earned)]


async def delete(turn: Turn, station: str, tag: str) -> list[Reply]:
    changed = await editing.set_deleted(turn, QsoName(station, tag), deleted=True)
    assert changed.edited.before
    return _changed(
        turn, turn.t("qso-deleted", qso=turn.names.qso(changed.edited.before)), changed, in_place=True
    )


async def restore(turn: Turn, station: str, tag: str) -> list[Reply]:
    changed = await editing.set_deleted(turn, QsoName(station, tag), deleted=False)
    assert changed.edited.after
    return _changed(
        turn, turn.t("qso-restored", qso=turn.names.qso(changed.edited.after)), changed, in_place=True
    )


async def ask_correction(turn: Turn, station: str, tag: str) -> Reply:
    found = await editing.stored_qso(turn, QsoName(station, tag))
    await prompts.expect(turn, "correct", station, tag)
    text = turn.t("type-correction", qso=turn.names.qso(found.qso))
    return Reply(text, [[button(turn.t("button-cancel"), "cancel")]])


async def _ask_again(turn: Turn, station: str, tag: str, trouble: Markup) -> list[Reply]:
    reply = await ask_correction(turn, station, tag)
    return [replace(reply, text=lines(trouble, reply.text))]


async def correct(turn: Turn, text: str, station: str, tag: str) -> list[Reply]:
    try:
        parts = parse_parts(text, turn.now)
    except NotAQuestionError as error:
        key = "correction-unclear" if error.kind == "unclear" else f"question-{error.kind}"
        return await _ask_again(turn, station, tag, turn.t(key, word=error.word))
    amendment = Amendment(
        call=parts.call,
        band=parts.band.name,
        mode=parts.mode,
        freq=parts.band.mhz,
        day=parts.day,
        clock=parts.clock,
    )
    if amendment == Amendment():
        return await _ask_again(turn, station, tag, Markup())
    try:
        changed = await editing.correct(turn, QsoName(station, tag), amendment)
    except editing.NotYetError:
        return await _ask_again(turn, station, tag, turn.t("correction-future"))
    before, after = changed.edited.before, changed.edited.after
    assert before and after
    return _changed(
        turn, turn.t("corrected", changes=changes.correction(turn.names, Correction(before, after))), changed
    )


async def show_missing(turn: Turn) -> Reply:
    missing = await editing.missing(turn)
    return Reply(missing_lines(turn, missing) or turn.t("none-missing"), missing_buttons(turn, missing))


async def decide(turn: Turn, asked_by: str, keep: str) -> list[Reply]:
    changed = await editing.decide(turn, button_number(asked_by), keep=keep == "1")
    head = turn.t("missing-kept" if keep == "1" else "missing-removed", n=changed.edited.qsos)
    with_upload = changed.edited.id == button_number(asked_by)
    return _changed(turn, head, changed, label="button-undo-upload" if with_upload else "button-undo")
