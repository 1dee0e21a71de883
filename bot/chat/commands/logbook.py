"""/log lists the stored QSOs, and corrects one, deletes it, or adds a card or a district to it.

The user's decision on QSOs that are missing from a new version of a log is taken here too. Buttons name a
QSO by its `station` and `tag`, which make a `QsoName`.
"""

from dataclasses import replace

from markupsafe import Markup

from bot.chat.button_data import button_number
from bot.chat.commands.choosing import may_answer_prompt, page_buttons
from bot.chat.commands.earned import congratulations
from bot.chat.commands.missing import missing_buttons, missing_lines
from bot.chat.context import Turn
from bot.chat.exchange import Button, Reply, button, in_rows
from bot.matching.copies import Joined
from bot.matching.sources import LOG_KINDS, Kind
from bot.matching.versions import Correction
from bot.parsing.typed_question import NotAQuestionError, parse_parts, typed_call
from bot.radio.callsigns import parse_call
from bot.radio.lists import DISTRICTS
from bot.radio.noted_districts import district_in_text
from bot.radio.places import locate
from bot.radio.qso import Card, Qso
from bot.radio.regions import district_in
from bot.service.logbook import editing
from bot.service.logbook.editing import Addition, Amendment, Changed, QsoName
from bot.service.user import prompts
from bot.wording import changes
from bot.wording.progress import summary
from bot.wording.texts import blocks, bold, joined, lines

_QSOS_A_PAGE = 8
_LAST_PAGE = 10**6
_MOST_EVENTS = 3
_LONGEST_DISTRICT = len("RDA: SM - 05")


def _qso_line(turn: Turn, stored: Joined) -> Markup:
    """Names a QSO, and says whether it is confirmed, and whether it is deleted or gone from the log."""
    parts: list[str] = [turn.names.qso(stored.qso)]
    if stored.qso.cards:
        parts.append("✓")
    if stored.deleted:
        parts.append(turn.t("log-deleted"))
    elif stored.qso.vanished:
        parts.append(turn.t("log-vanished"))
    return joined(parts, " ")


async def show(turn: Turn, text: str) -> Reply:
    """Answers /log, which may name one station."""
    call = typed_call(text) if len(text.split()) == 1 else ""
    if text and not call:
        return Reply(turn.t("log-usage"))
    return await turn_page(turn, parse_call(call).base)


async def turn_page(turn: Turn, station: str, number: str = "") -> Reply:
    """Lists a page of the QSOs with a station, or of all if it is empty. Only a button gives `number`."""
    t = turn.t
    page = button_number(number or "0", most=_LAST_PAGE)
    skipped = page * _QSOS_A_PAGE
    qsos, total = await editing.stored_qsos(turn, station, skipped, _QSOS_A_PAGE)
    if not qsos:
        return Reply(t("log-none-with", call=station) if station else t("no-qsos"))
    listing = []
    buttons = []
    for position, stored in enumerate(qsos, start=skipped + 1):
        listing.append(joined([f"{position}.", _qso_line(turn, stored)], " "))
        buttons.append(button(f"✏️ {position}", "qso", *QsoName.of(stored.qso)))
    title = t("log-title-with" if station else "log-title", call=station, n=total)
    hints = [t("log-how")]
    if not station:
        hints.append(t("log-usage"))
    has_more = total > skipped + _QSOS_A_PAGE
    rows = in_rows(buttons, 4) + page_buttons(turn, page, has_more, "qsolog", station)
    return Reply(blocks(title, lines(*listing), lines(*hints)), rows, in_place=bool(number))


def _particulars(turn: Turn, qso: Qso) -> Markup:
    """Gives in one line whatever a QSO has of a frequency, reports, a place and a contest."""
    parts: list[str] = []
    if qso.freq:
        parts.append(turn.t("megahertz", freq=qso.freq))
    if qso.rst_sent or qso.rst_rcvd:
        parts.append(f"RST {qso.rst_sent or '?'}/{qso.rst_rcvd or '?'}")
    parts += [qso.there.district or qso.there.state, qso.there.qth, qso.grid, qso.setup.contest]
    return joined(parts, " · ")


def _addition_buttons(turn: Turn, stored: Joined, station: str, tag: str) -> list[Button]:
    """Offers to mark a paper card if the QSO has none, and to give the district of a Russian station."""
    qso = stored.qso
    if stored.deleted:
        return []
    buttons = []
    if Card.PAPER not in qso.cards:
        buttons.append(button(turn.t("button-card-received"), "qso-card", station, tag))
    if qso.there.district or locate(qso.call, qso.there).russian:
        buttons.append(button(turn.t("button-set-district"), "qso-district", station, tag))
    return buttons


async def show_qso(turn: Turn, station: str, tag: str) -> Reply:
    """Shows one QSO in full, with its sources and the buttons that change it."""
    t = turn.t
    stored = await editing.stored_qso(turn, QsoName(station, tag))
    text = [bold(_qso_line(turn, stored)), _particulars(turn, stored.qso)]
    if stored.qso.cards:
        text.append(t("log-cards", cards=changes.cards(turn.names, stored.qso)))
    notes = await editing.notes_source(turn)
    copies = [copy for copy in stored.copies if copy.source != notes]
    kinds = {Kind.LOG if copy.kind in LOG_KINDS else copy.kind for copy in copies}
    sources = [t(f"source-{kind}") for kind in Kind if kind in kinds]
    if len(copies) < len(stored.copies):
        sources.append(t("source-noted"))
    text.append(t("log-sources", sources=joined(sources)))
    verbs = ["restore"] if stored.deleted else ["correct", "delete"]
    buttons = [button(t(f"button-{verb}"), verb, station, tag) for verb in verbs]
    return Reply(lines(*text), in_rows([*buttons, *_addition_buttons(turn, stored, station, tag)], 2))


def _change_replies(
    turn: Turn, head: Markup, changed: Changed, *, in_place: bool = False, undo_key: str = "button-undo"
) -> list[Reply]:
    """Reports an edit with the totals that it touched and an Undo button, and then any award it earned."""
    shown = [
        progress
        for progress in changed.touched
        if not progress.event.standing or turn.follows(progress.event)
    ]
    totals = [summary(turn.names, progress, turn.now) for progress in shown[:_MOST_EVENTS]]
    undo = button(turn.t(undo_key), "undo", changed.edited.id)
    report = Reply(blocks(head, *totals), [[undo]], in_place=in_place)
    return [report, *congratulations(turn, changed.earned)]


async def delete(turn: Turn, station: str, tag: str) -> list[Reply]:
    changed = await editing.set_deleted(turn, QsoName(station, tag), deleted=True)
    assert changed.edited.before
    head = turn.t("qso-deleted", qso=turn.names.qso(changed.edited.before))
    return _change_replies(turn, head, changed, in_place=True)


async def restore(turn: Turn, station: str, tag: str) -> list[Reply]:
    changed = await editing.set_deleted(turn, QsoName(station, tag), deleted=False)
    assert changed.edited.after
    head = turn.t("qso-restored", qso=turn.names.qso(changed.edited.after))
    return _change_replies(turn, head, changed, in_place=True)


async def ask_correction(turn: Turn, station: str, tag: str) -> Reply:
    """Asks what should change. The user's next message goes to `correct`."""
    stored = await editing.stored_qso(turn, QsoName(station, tag))
    await prompts.expect(turn, "correct", station, tag)
    text = turn.t("type-correction", qso=turn.names.qso(stored.qso))
    return Reply(text, [[button(turn.t("button-cancel"), "cancel")]])


async def _ask_again(turn: Turn, station: str, tag: str, reason: Markup | None = None) -> list[Reply]:
    reply = await ask_correction(turn, station, tag)
    return [replace(reply, text=lines(reason, reply.text))]


def _amendment_in(text: str, now: int) -> Amendment:
    """Reads a typed correction. Raises NotAQuestionError."""
    parts = parse_parts(text, now)
    if parts.call in DISTRICTS:  # SM-05 has the shape of a listener's identifier
        raise NotAQuestionError("unclear", parts.call)
    return Amendment(
        call=parts.call,
        band=parts.band.name,
        mode=parts.mode,
        freq=parts.band.mhz,
        day=parts.day,
        clock=parts.clock,
    )


async def correct(turn: Turn, text: str, station: str, tag: str) -> list[Reply] | None:
    """Changes just what the user has typed, or says why it cannot and asks again.

    Returns None if the message is no reply to the prompt.
    """
    if not may_answer_prompt(turn, text):
        return None
    try:
        amendment = _amendment_in(text, turn.now)
    except NotAQuestionError as error:
        key = "correction-unclear" if error.kind == "unclear" else f"question-{error.kind}"
        return await _ask_again(turn, station, tag, turn.t(key, word=error.word))
    if amendment == Amendment():
        return await _ask_again(turn, station, tag)
    try:
        changed = await editing.correct(turn, QsoName(station, tag), amendment)
    except editing.NotYetError:
        return await _ask_again(turn, station, tag, turn.t("correction-future"))
    edited = changed.edited
    assert edited.before and edited.after
    differences = changes.correction(turn.names, Correction(edited.before, edited.after))
    return _change_replies(turn, turn.t("corrected", changes=differences), changed)


async def _add(turn: Turn, name: QsoName, addition: Addition, message: str) -> list[Reply]:
    """Adds to a QSO and reports that with `message`, or says why it cannot."""
    try:
        changed = await editing.add_to(turn, name, addition)
    except editing.NoTimeError:
        return [Reply(turn.t("note-needs-time"), [[button(turn.t("button-correct"), "correct", *name)]])]
    except editing.OutrankedError as error:
        return [Reply(turn.t("district-outranked", district=error.district))]
    assert changed.edited.after
    head = turn.t(message, qso=turn.names.qso(changed.edited.after), district=addition.district)
    call = changed.edited.after.call
    if addition.district and not district_in_text(addition.district, call):
        head = lines(head, turn.t("district-unlikely", district=addition.district, call=call))
    return _change_replies(turn, head, changed)


async def mark_card(turn: Turn, station: str, tag: str) -> list[Reply]:
    """Marks a QSO's paper card as received."""
    return await _add(turn, QsoName(station, tag), Addition(cards=Card.PAPER.value), "card-noted")


async def ask_district(turn: Turn, station: str, tag: str) -> Reply:
    """Asks for the station's RDA district. The user's next message goes to `district_typed`."""
    stored = await editing.stored_qso(turn, QsoName(station, tag))
    await prompts.expect(turn, "qso-district", station, tag)
    text = turn.t("type-district", qso=turn.names.qso(stored.qso))
    return Reply(text, [[button(turn.t("button-cancel"), "cancel")]])


async def district_typed(turn: Turn, text: str, station: str, tag: str) -> list[Reply] | None:
    """Adds the district that the user has typed, or asks again. Returns None if the message is no reply."""
    if not may_answer_prompt(turn, text) or len(text) > _LONGEST_DISTRICT:
        return None
    district = district_in(text)
    if district in DISTRICTS:
        return await _add(turn, QsoName(station, tag), Addition(district=district), "district-noted")
    if not district and turn.parser.questions(text):
        return None
    question = await ask_district(turn, station, tag)
    return [replace(question, text=lines(turn.t("district-unlisted", word=text), question.text))]


async def show_missing(turn: Turn) -> Reply:
    """Lists the QSOs that a new version of a log lacks, and asks whether to keep them."""
    missing = await editing.missing(turn)
    text = missing_lines(turn.names, missing) or turn.t("none-missing")
    return Reply(text, missing_buttons(turn.t, missing))


async def decide(turn: Turn, asked_by: str, keep: str) -> list[Reply]:
    """Keeps the missing QSOs if `keep` is 1, and else removes them. `asked_by` is the upload that asked."""
    upload_id = button_number(asked_by)
    is_kept = keep == "1"
    changed = await editing.decide(turn, upload_id, keep=is_kept)
    head = turn.t("missing-kept" if is_kept else "missing-removed", n=changed.edited.qsos)
    # If the decision was stored as a part of that upload, Undo takes back both.
    undo_key = "button-undo-upload" if changed.edited.id == upload_id else "button-undo"
    return _change_replies(turn, head, changed, undo_key=undo_key)
