"""Storing QSOs, from a file or a button, and saying where the user stands now."""

from bisect import bisect_left
from fractions import Fraction
from pathlib import Path

from markupsafe import Markup

from bot.chat.commands.earned import announce
from bot.chat.commands.events import open_now
from bot.chat.commands.own_call import other_call_buttons
from bot.chat.commands.progress import list_dates, settle_button
from bot.chat.exchange import Reply, button, in_rows
from bot.chat.turn import Turn, button_number
from bot.logs.report import UnreadableError
from bot.radio.qso import DAY, Qso
from bot.rules.event import Event
from bot.scoring.progress import Progress
from bot.service.jobs.importing import Imported, read_so_far, stage_share, store_shares
from bot.service.scores import Hunter
from bot.service.shelf import key_of
from bot.service.workers import SMALL
from bot.storage.undo import undo_last
from bot.wording.files import refusal, report_lines
from bot.wording.progress import summary
from bot.wording.texts import blocks, joined, lines

_MOST_EVENTS = 8
_MOST_CALLS = 3


def _touches(days: list[int], event: Event) -> bool:
    at = bisect_left(days, event.period.start // DAY)
    return at < len(days) and days[at] * DAY < event.period.end


async def _store(turn: Turn, source: Path | Qso, size: int) -> tuple[Imported, Hunter]:
    app, old, scratch = turn.app, await turn.hunter(), turn.scratch
    tallies = await app.scores.tallies(old, turn.shelf.ordered(turn.now))
    before = {event.id: str(tally.amount(0)) for event, tally in tallies.items() if tally.amount(0)}

    turn.status = lambda: turn.t("reading-log", n=read_so_far(scratch))
    shares = await app.workers.share_out(size, stage_share, old.log, source, scratch, size > SMALL)
    size = sum(share.staged.setups.total() for share in shares)
    imported, change = await app.workers.run(
        size, store_shares, old.log, turn.request.key, shares, turn.now, before
    )
    turn.status = lambda: turn.t("scoring-log", n=imported.report.read)
    new = await turn.reload()
    if change and (new.knowledge, new.log) == (old.knowledge, old.log):
        await app.scores.carry_over(
            new, {e: tally for e, tally in tallies.items() if new.has_qsos_in(e)}, *change
        )
    return imported, new


def _whose(turn: Turn, imported: Imported) -> tuple[Markup, list[str]]:
    """What to say about own calls, and the other calls that the user may want."""
    t, profile = turn.t, turn.profile
    if not profile.callsign:
        return t("ask-own-call"), []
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


def _standing(turn: Turn, imported: Imported, hunter: Hunter, touched: list[Progress]) -> Markup | None:
    t, days, shown = turn.t, imported.days, touched[:_MOST_EVENTS]
    if not touched:
        dates = " – ".join(dict.fromkeys(t.day(day * DAY) for day in (*days[:1], *days[-1:])))
        return blocks(t("touches-nothing", dates=dates), open_now(turn)) if days else None
    return blocks(
        *(
            summary(turn.names, p, turn.now, p.points - Fraction(imported.points_before.get(p.event.id, 0)))
            for p in shown
        ),
        t("more-events", n=len(touched) - len(shown), command="/progress")
        if touched[_MOST_EVENTS:]
        else None,
        list_dates(turn, hunter, (progress.event for progress in shown)),
    )


async def import_qsos(turn: Turn, source: Path | Qso, size: int) -> list[Reply]:
    """`size` is a guess at the number of QSOs."""
    t = turn.t
    try:
        imported, hunter = await _store(turn, source, size)
    except UnreadableError as error:
        return [Reply(refusal(t, error.kind))]
    report = imported.report
    if not report.read:
        return [
            Reply(
                lines(t("nothing-read", n=report.skips.total()), report_lines(t, report), t("how-to-export"))
            )
        ]

    if isinstance(source, Qso):
        head = t("logged" if imported.added else "logged-before", qso=turn.names.qso(source))
    else:
        counts = [
            t("count-new", n=imported.added),
            t("count-known", n=report.read - imported.added) if report.read > imported.added else None,
            t("count-enriched", n=imported.enriched) if imported.enriched else None,
            t("count-skipped", n=report.skips.total()) if report.skips else None,
        ]
        mine = imported.callsign if set(imported.own_calls) <= set(hunter.log.own_calls) else ""
        head = t("imported" if mine else "imported-unsigned", n=report.read, call=mine, counts=joined(counts))

    events = [event for event in turn.shelf.ordered(turn.now) if _touches(imported.days, event)]
    touched = [progress for progress in await turn.app.scores.progress(hunter, events) if progress.begun]
    whose, others = _whose(turn, imported)
    current = [progress.event for progress in touched if progress.event.period.end > turn.now]
    details = ("progress", key_of(touched[0].event)) if len(touched) == 1 else ("overview",)
    buttons = [
        button(t("button-details"), *details) if touched else None,
        button(t("button-next"), *(("next", key_of(current[0])) if len(current) == 1 else ("next?",))),
        settle_button(turn, touched),
        button(t("button-undo"), "undo", imported.id),
    ]
    text = blocks(lines(head, report_lines(t, report)), _standing(turn, imported, hunter, touched), whose)
    return [
        Reply(text, other_call_buttons(turn, others) + in_rows(buttons, 2)),
        *await announce(turn, hunter, touched),
    ]


async def undo(turn: Turn, _: str = "", only: int | None = None) -> Reply:
    t, app, size = turn.t, turn.app, turn.profile.stored_qsos
    undone = await app.workers.run(size, undo_last, app.db.path, turn.user, turn.request.key, turn.now, only)
    if undone is None:
        return Reply(t("nothing-to-undo" if only is None else "not-the-last"))
    await turn.reload()
    restored = t("undone-restored", n=undone.enriched) if undone.enriched else None
    first = t("undone", time=t.utc(undone.time), n=undone.added)
    return Reply(
        joined([first, restored, t("qsos-left", n=turn.profile.qsos)], " "),
        [[button(t("button-progress"), "overview")]],
    )


async def undo_pressed(turn: Turn, number: str) -> Reply:
    return await undo(turn, only=button_number(number))
