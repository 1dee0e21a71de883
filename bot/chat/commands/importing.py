"""The answer to an import, from a file or a button, and /undo."""

from markupsafe import Markup

from bot.chat.button_data import button_number
from bot.chat.commands.earned import congratulations
from bot.chat.commands.events import open_now
from bot.chat.commands.missing import missing_buttons, missing_lines
from bot.chat.commands.own_call import other_call_buttons
from bot.chat.commands.progress import settle_button
from bot.chat.context import Turn
from bot.chat.exchange import Reply, button, in_rows
from bot.radio.qso import DAY
from bot.scoring.results.progress import Progress
from bot.service.events.catalogue import key_of
from bot.service.logbook.importing import Unconfirmed, Upload, undo_import
from bot.service.scores.awards import suited
from bot.wording.changes import correction
from bot.wording.files import report_lines
from bot.wording.progress import brief, summaries
from bot.wording.texts import blocks, joined, lines

_MOST_EVENTS = 8
_MOST_CALLS = 3
_STANDING = 2


def _whose(turn: Turn, upload: Upload) -> tuple[Markup, list[str]]:
    """What to say about own calls, and the other calls that the user may want."""
    t, profile, imported = turn.t, turn.profile, upload.imported
    if not profile.callsign:
        return t("set-your-call" if upload.qso else "ask-own-call"), []
    others = sorted(
        (c for c in imported.own_calls if c not in profile.own_calls), key=lambda c: -imported.own_calls[c]
    )
    listed = joined(
        t("call-with-qsos", call=call, n=imported.own_calls[call]) for call in others[:_MOST_CALLS]
    )
    more = t("and-more", n=len(others) - _MOST_CALLS) if others[_MOST_CALLS:] else None
    text = lines(
        t("call-from-log", call=imported.callsign) if imported.new_callsign else None,
        t("other-own-calls", calls=joined([listed, more], " "), n=len(others), own=profile.callsign)
        if others
        else None,
    )
    return text, others[:_MOST_CALLS]


def _lacks_cards(shown: list[Progress], every: list[Progress]) -> bool:
    """Whether the log has worked enough for an award that is shown, and has no card for any."""
    enough = any(each.lead and each.lead.goal.worked_enough and not each.lead.goal.met for each in shown)
    return enough and not any(award.goal.confirmed for each in every for award in each.awards.values())


def _events(turn: Turn, upload: Upload, touched: list[Progress]) -> Markup | None:
    t, days, shown = turn.t, upload.imported.days, touched[:_MOST_EVENTS]
    is_first = not upload.qso and upload.imported.added == turn.profile.qsos
    standing = suited(turn, upload.touched, _STANDING, (lambda _: 0) if is_first else upload.gain)
    standing = [each for each in standing if upload.gain(each) or not upload.qso]
    awards = lines(*(brief(turn.names, each, turn.now, upload.gain(each)) for each in standing))
    if is_first and _lacks_cards(standing, upload.touched):
        awards = lines(awards, t("no-cards-in-log"))
    if not touched and (is_first or not standing):
        dates = " – ".join(dict.fromkeys(t.day(day * DAY) for day in (*days[:1], *days[-1:])))
        return blocks(awards, t("touches-nothing", dates=dates), open_now(turn)) if days else None
    more = len(touched) - len(shown)
    return blocks(
        summaries(turn.names, [(each, upload.gain(each)) for each in shown], turn.now),
        t("more-events", n=more, command="/progress") if more else None,
        awards,
        turn.roster_dates(progress.event for progress in shown),
    )


def _corrections(turn: Turn, upload: Upload) -> Markup | None:
    named, count = upload.imported.corrections, upload.imported.corrected
    more = turn.t("and-more", n=count - len(named)) if count > len(named) else None
    changes = joined([joined((correction(turn.names, each) for each in named), "; "), more], " ")
    return turn.t("corrected", changes=changes) if count else None


def upload_replies(turn: Turn, upload: Upload) -> list[Reply]:
    t, imported, report = turn.t, upload.imported, upload.imported.report
    touched = [each for each in upload.touched if not each.event.standing]
    if not report.read:
        return [
            Reply(
                lines(t("nothing-read", n=report.skips.total()), report_lines(t, report), t("how-to-export"))
            )
        ]

    if upload.qso:
        head = t("logged" if imported.added else "logged-before", qso=turn.names.qso(upload.qso))
    else:
        known = report.read - imported.added - imported.corrected - imported.left_deleted
        figures = {
            "known": known,
            "corrected": imported.corrected,
            "confirmed": imported.confirmed,
            "enriched": imported.enriched - imported.confirmed,
            "deleted": imported.left_deleted,
            "skipped": report.skips.total(),
        }
        counts = [
            t("count-new", n=imported.added),
            *(t(f"count-{k}", n=n) for k, n in figures.items() if n > 0),
        ]
        mine = imported.callsign if set(imported.own_calls) <= set(turn.profile.own_calls) else ""
        head = t("imported" if mine else "imported-unsigned", n=report.read, call=mine, counts=joined(counts))

    whose, others = _whose(turn, upload)
    current = [progress.event for progress in touched if progress.event.period.end > turn.now]
    has_changed = imported.added or imported.enriched or imported.corrected or upload.missing.total
    details = ("progress", key_of(touched[0].event)) if len(touched) == 1 else ("overview",)
    buttons = [
        button(t("button-details"), *details) if upload.touched else None,
        button(t("button-next"), *(("next", key_of(current[0])) if len(current) == 1 else ("next?",))),
        None if upload.missing.total else settle_button(turn, touched),
        button(t("button-awards"), "awards") if imported.new_callsign else None,
        button(t("button-undo"), "undo", imported.id) if has_changed else None,
    ]
    strays = imported.reports_only and 0 < imported.added < turn.profile.qsos
    not_logged = t("report-only", n=imported.added) if strays else None
    head = lines(head, _corrections(turn, upload), not_logged, report_lines(t, report))
    text = blocks(head, missing_lines(turn, upload.missing), _events(turn, upload, touched), whose)
    rows = missing_buttons(turn, upload.missing) + other_call_buttons(turn, others) + in_rows(buttons, 2)
    return [
        Reply(text, rows),
        *congratulations(turn, upload.earned),
    ]


async def _undo(turn: Turn, only: int | None, *, confirmed: bool) -> Reply:
    t, undone = turn.t, await undo_import(turn, only, confirmed=confirmed)
    if undone is None:
        return Reply(t("nothing-to-undo" if only is None else "not-the-last"))
    if isinstance(undone, Unconfirmed):
        time, added, enriched = undone.would
        effects = [
            t("undo-removes", n=added) if added else None,
            t("undo-restores", n=enriched) if enriched else None,
        ]
        buttons = [button(t("button-undo-yes"), "undo!", undone.id), button(t("button-cancel"), "cancel")]
        return Reply(t("undo-confirm", time=t.utc(time), effects=joined(effects, "; ")), [buttons])
    restored = t("undone-restored", n=undone.enriched) if undone.enriched else None
    first = t(
        "undone" if undone.added or not restored else "undone-change", time=t.utc(undone.time), n=undone.added
    )
    text = joined([first, restored, t("qsos-left", n=turn.profile.qsos)], " ")
    return Reply(text, [[button(t("button-progress"), "overview")]], in_place=confirmed)


async def undo(turn: Turn, _: str = "", only: int | None = None) -> Reply:
    return await _undo(turn, only, confirmed=False)


async def undo_pressed(turn: Turn, number: str) -> Reply:
    return await undo(turn, only=button_number(number))


async def undo_confirmed(turn: Turn, number: str) -> Reply:
    return await _undo(turn, button_number(number), confirmed=True)
