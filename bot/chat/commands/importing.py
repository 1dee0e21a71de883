"""Words an import, of a file or of one QSO that a button logs, and answers /undo, which takes it back.

The reply to an import has up to four blocks: what was read, which stored QSOs the file lacks, what the
import did for the user's events, and whose log it is.
"""

from dataclasses import replace

from markupsafe import Markup

from bot.chat.button_data import button_number
from bot.chat.commands.earned import congratulations
from bot.chat.commands.events import open_now
from bot.chat.commands.menu import intent_button, menu_button
from bot.chat.commands.missing import missing_buttons, missing_lines
from bot.chat.commands.own_call import other_call_buttons
from bot.chat.commands.progress import settle_button
from bot.chat.context import Turn
from bot.chat.exchange import Button, Reply, button, in_rows
from bot.radio.qso import DAY
from bot.scoring.results.progress import Progress
from bot.service.events.catalogue import key_of
from bot.service.logbook.importing import Undoable, Undone, Upload, undo_import, undoable
from bot.service.scores.awards import suited
from bot.wording.changes import corrections_line
from bot.wording.files import report_lines
from bot.wording.progress import brief, summaries
from bot.wording.texts import Texts, blocks, bullets, joined, lines

_MOST_EVENTS = 8
_MOST_OTHER_CALLS = 3
_STANDING_AWARDS_SHOWN = 2


async def file_replies(turn: Turn, upload: Upload) -> list[Reply]:
    """Returns the replies to an imported file, and waits for the user's callsign if they ask for it."""
    if upload.imported.report.read and not turn.profile.callsign:
        await turn.expect("call")
    return upload_replies(turn, upload)


def upload_replies(turn: Turn, upload: Upload) -> list[Reply]:
    """Returns the reply to an import, followed by congratulations if it has earned an award.

    It also notes in the turn that a log has come, after which a user is asked once what they chase.
    """
    t = turn.t
    report = upload.imported.report
    if not report.read:
        text = lines(t("nothing-read", n=report.skips.total()), report_lines(t, report), t("how-to-export"))
        return [Reply(text)]

    if not upload.qso:
        turn.has_imported_a_log = True
    dated = [progress for progress in upload.touched if not progress.event.standing]
    other_calls = _other_own_calls(turn, upload)
    text = blocks(
        _reading_block(turn, upload),
        missing_lines(turn.names, upload.missing),
        _events_block(turn, upload, dated),
        _own_calls_block(turn, upload, other_calls),
    )
    rows = [
        *missing_buttons(t, upload.missing),
        *other_call_buttons(turn, other_calls[:_MOST_OTHER_CALLS]),
        *in_rows(_next_step_buttons(turn, upload, dated), 2),
    ]
    return [Reply(text, rows), *congratulations(turn, upload.earned)]


def _reading_block(turn: Turn, upload: Upload) -> Markup:
    """Says what was read, what it corrected, and what was wrong with the file."""
    t = turn.t
    imported = upload.imported
    parts = [_headline(turn, upload)]
    if imported.corrected:
        parts.append(corrections_line(turn.names, imported.corrections, imported.corrected))
    # A report of confirmations should bring no new QSO to a user who has sent their log.
    if imported.reports_only and 0 < imported.added < turn.profile.qsos:
        parts.append(t("report-only", n=imported.added))
    return lines(*parts, report_lines(t, imported.report))


def _headline(turn: Turn, upload: Upload) -> Markup:
    """Names the one QSO that was logged, or counts the QSOs of a file."""
    t = turn.t
    imported = upload.imported
    if upload.qso:
        message = "logged" if imported.added else "logged-before"
        return t(message, qso=turn.names.qso(upload.qso))
    counts = _counts(t, upload)
    is_all_the_users = set(imported.own_calls) <= set(turn.profile.own_calls)
    if imported.callsign and is_all_the_users:
        return t("imported", n=imported.report.read, call=imported.callsign, counts=counts)
    return t("imported-unsigned", n=imported.report.read, counts=counts)


def _counts(t: Texts, upload: Upload) -> Markup:
    """Words the figures of a file, as in "1 new, 3 known". Only the new QSOs are mentioned even at 0."""
    imported = upload.imported
    figures = {
        "known": imported.report.read - imported.added - imported.corrected - imported.left_deleted,
        "corrected": imported.corrected,
        "confirmed": imported.confirmed,
        "enriched": imported.enriched - imported.confirmed,
        "deleted": imported.left_deleted,
        "skipped": imported.report.skips.total(),
    }
    others = [t(f"count-{name}", n=count) for name, count in figures.items() if count > 0]
    return joined([t("count-new", n=imported.added), *others])


def _is_first_log(turn: Turn, upload: Upload) -> bool:
    return not upload.qso and upload.imported.added == turn.profile.qsos


def _standing_awards(turn: Turn, upload: Upload) -> list[Progress]:
    """Chooses the few standing awards, such as DXCC, that the reply mentions."""
    if _is_first_log(turn, upload):
        # Everything is a gain in a first log, so gains cannot tell the awards apart.
        return suited(turn, upload.touched, _STANDING_AWARDS_SHOWN, lambda _: 0)
    awards = suited(turn, upload.touched, _STANDING_AWARDS_SHOWN, upload.gain)
    if upload.qso:
        return [progress for progress in awards if upload.gain(progress)]
    return awards


def _waits_for_cards(progress: Progress) -> bool:
    """Tells whether enough is worked for the event's leading award, but not enough is confirmed."""
    lead = progress.lead
    return lead is not None and lead.goal.worked_enough and not lead.goal.met


def _has_confirmations(progress: Progress) -> bool:
    return any(award.goal.confirmed for award in progress.awards.values())


def _standing_lines(turn: Turn, upload: Upload, standing: list[Progress]) -> Markup:
    """Gives each standing award a line. A first log with no confirmations is told where to get them."""
    parts = [brief(turn.names, progress, turn.now, upload.gain(progress)) for progress in standing]
    needs_cards = _is_first_log(turn, upload) and any(map(_waits_for_cards, standing))
    if needs_cards and not any(map(_has_confirmations, upload.touched)):
        parts.append(turn.t("no-cards-in-log"))
    return lines(*parts)


def _date_range(t: Texts, days: list[int]) -> str:
    """Words the first and the last of `days`, which are in order and counted from 1970."""
    first = t.day(days[0] * DAY)
    last = t.day(days[-1] * DAY)
    return first if first == last else f"{first} – {last}"


def _events_block(turn: Turn, upload: Upload, dated: list[Progress]) -> Markup | None:
    """Says where the import leaves the user in the `dated` events that it touches, and in standing awards."""
    t = turn.t
    standing = _standing_awards(turn, upload)
    standing_lines = _standing_lines(turn, upload, standing)
    if not dated and turn.chasing.has_answered:
        return standing_lines or t("upload-nothing-for-chased")
    if not dated and (_is_first_log(turn, upload) or not standing):
        days = upload.imported.days
        if not days:
            return None
        return blocks(standing_lines, t("touches-nothing", dates=_date_range(t, days)), open_now(turn))

    shown = dated[:_MOST_EVENTS]
    with_gains = [(progress, upload.gain(progress)) for progress in shown]
    parts = [summaries(turn.names, with_gains, turn.now)]
    if len(dated) > _MOST_EVENTS:
        parts.append(t("more-events", n=len(dated) - _MOST_EVENTS, command="/progress"))
    return blocks(*parts, standing_lines, turn.roster_dates(progress.event for progress in shown))


def _other_own_calls(turn: Turn, upload: Upload) -> list[str]:
    """Returns the own calls in the file that do not count for the user's callsign, the busiest first."""
    if not turn.profile.callsign:
        return []
    qsos_by_call = upload.imported.own_calls
    others = [call for call in qsos_by_call if call not in turn.profile.own_calls]
    return sorted(others, key=lambda call: -qsos_by_call[call])


def _own_calls_block(turn: Turn, upload: Upload, other_calls: list[str]) -> Markup:
    """Asks for the user's callsign, or says which was taken from the log and which others the log has."""
    t = turn.t
    imported = upload.imported
    if not turn.profile.callsign:
        return t("set-your-call" if upload.qso else "ask-own-call")

    parts = []
    if imported.new_callsign:
        parts.append(t("call-from-log", call=imported.callsign))
    if other_calls:
        named = other_calls[:_MOST_OTHER_CALLS]
        calls = joined(t("call-with-qsos", call=call, n=imported.own_calls[call]) for call in named)
        if len(other_calls) > len(named):
            calls = joined([calls, t("and-more", n=len(other_calls) - len(named))], " ")
        parts.append(t("other-own-calls", calls=calls, n=len(other_calls), own=turn.profile.callsign))
    return lines(*parts)


def _next_step_buttons(turn: Turn, upload: Upload, dated: list[Progress]) -> list[Button]:
    """Returns the usual buttons under an import. One leads straight to an event if only that one fits."""
    t = turn.t
    imported = upload.imported
    buttons = []
    if len(dated) == 1:
        buttons.append(button(t("button-details"), "progress", key_of(dated[0].event)))
    elif upload.touched:
        buttons.append(button(t("button-details"), "overview"))

    still_open = [progress.event for progress in dated if progress.event.period.end > turn.now]
    if len(still_open) == 1:
        buttons.append(button(t("button-next"), "next", key_of(still_open[0])))
    else:
        buttons.append(button(t("button-next"), "next?"))

    # Vanished QSOs are to be settled first, and the reply already has the buttons for them.
    if not upload.missing.total and (settle := settle_button(turn, dated)):
        buttons.append(settle)
    if imported.new_callsign:
        buttons.append(button(t("button-awards"), "awards"))
    if imported.added or imported.enriched or imported.corrected or upload.missing.total:
        buttons.append(button(t("button-undo"), "undo", imported.id))
    return buttons


def _subject_lines(turn: Turn, subject: Undoable) -> Markup:
    """Says where the imports came from, and names their first few QSOs."""
    qsos: list[str] = [turn.names.qso(qso) for qso in subject.qsos]
    if not qsos:
        return turn.t("undo-subject-empty")
    if subject.has_more_qsos:
        qsos.append("…")
    return lines(turn.t("undo-subject", kind=subject.entries[0].kind), bullets(qsos))


def _ask_to_confirm_undo(turn: Turn, subject: Undoable) -> Reply:
    """Says what the undo would do, and asks whether the user means it."""
    t = turn.t
    effects = []
    if subject.added:
        effects.append(t("undo-removes", n=subject.added))
    if subject.enriched:
        effects.append(t("undo-restores", n=subject.enriched))
    question = t("undo-confirm", time=t.utc(subject.entries[-1].time), effects=joined(effects, "; "))
    confirm = button(t("button-undo-yes"), "undo!", subject.entries[0].id)
    buttons = [confirm, button(t("button-cancel"), "cancel")]
    return Reply(lines(question, _subject_lines(turn, subject)), [buttons])


def _undone_sentences(turn: Turn, undone: Undone) -> Markup:
    t = turn.t
    message = "undone-change" if undone.enriched and not undone.added else "undone"
    sentences = [t(message, time=t.utc(undone.time), n=undone.added)]
    if undone.enriched:
        sentences.append(t("undone-restored", n=undone.enriched))
    sentences.append(t("qsos-left", n=turn.profile.qsos))
    return joined(sentences, " ")


async def _undo(turn: Turn, only: int | None, *, confirmed: bool) -> Reply:
    """Takes back the import `only`, or else the last. It asks first if that is large and not `confirmed`."""
    t = turn.t
    subject, undone = await undo_import(turn, only, confirmed=confirmed)
    if undone is not None:
        parts = [_undone_sentences(turn, undone)]
        if subject is not None:
            parts.append(_subject_lines(turn, subject))
        if turn.profile.stored_qsos and not turn.profile.callsign:
            parts.append(t("set-your-call"))
        return Reply(lines(*parts), [[button(t("button-progress"), "overview")]], in_place=confirmed)
    if subject is None:
        return Reply(t("nothing-to-undo" if only is None else "already-undone"))
    if obstacle := subject.obstacle:
        undo_it = button(t("button-undo-later"), "undo", obstacle.id)
        return Reply(t("undo-obstacle", time=t.utc(obstacle.time)), [[undo_it]])
    return _ask_to_confirm_undo(turn, subject)


async def offer_undo(turn: Turn) -> Reply:
    """Says what /undo would take back, and asks whether to do that."""
    subject = await undoable(turn)
    if subject is None:
        return Reply(turn.t("nothing-to-undo"), [[menu_button(turn.t)]])
    return _ask_to_confirm_undo(turn, subject)


async def undo(turn: Turn, _: str = "", only: int | None = None) -> Reply:
    """Answers /undo by taking back the last import. With `only`, it takes back the one with this id."""
    if only is None and turn.profile.held_lists:  # the user may mean a list that they have just added
        offer = await offer_undo(turn)
        text = blocks(offer.text, turn.t("held-not-an-import"))
        return replace(offer, text=text, buttons=[*offer.buttons, [intent_button(turn.t, "held")]])
    return await _undo(turn, only, confirmed=False)


async def undo_pressed(turn: Turn, number: str) -> Reply:
    """Answers the button `undo NUMBER` under an import. `number` is that import's id."""
    return await undo(turn, only=button_number(number))


async def undo_confirmed(turn: Turn, number: str) -> Reply:
    """Answers the button `undo! NUMBER`, which confirms the undo of the import with that id."""
    return await _undo(turn, button_number(number), confirmed=True)
