"""What there is to say about a file: skipped records, repairs, refusals and mistakes."""

from collections import Counter
from collections.abc import Iterable

from markupsafe import Markup

from bot.logs import limits
from bot.logs.report import Fault, Note, Report
from bot.rules.problems import Problem
from bot.rules.rosters import Roster
from bot.storage.qsos.imports import MAX_QSOS
from bot.wording.texts import Texts, joined, lines

_MOST_NAMED = 5
_NOT_LOGS = frozenset(
    {
        "image",
        "pdf",
        "office",
        "table",
        "database",
        "binary",
        "html",
        "text",
        "no-logs",
        "no-qsos",
        "empty",
        "cut-off",
        "mostly-broken",
    }
)


def fault_name(t: Texts, fault: Fault) -> Markup:
    return t(f"fault-{fault.replace(' ', '-')}")


def note_place(t: Texts, note: Note) -> Markup:
    number = t("record-number", n=str(note.record)) if note.record else None
    return joined([note.file, number, f"({note.value})" if note.value else None], " ")


def _by_fault(t: Texts, key: str, counts: Counter[Fault], notes: list[Note]) -> Iterable[Markup]:
    for fault, count in counts.items():
        named = [note_place(t, note) for note in notes if note.fault == fault][:_MOST_NAMED]
        more = t("and-more", n=count - len(named)) if count > len(named) else None
        places = joined([joined(named), more], " ")
        yield joined([t(key, fault=fault_name(t, fault)), places], ": ")


def report_lines(t: Texts, report: Report) -> Markup:
    return lines(
        *_by_fault(t, "skipped", report.skips, report.skipped),
        *_by_fault(t, "doubtful", report.doubts, report.warnings),
    )


def skipped_lines(t: Texts, count: int, numbers: tuple[int, ...]) -> Markup | None:
    return t("roster-skipped", n=count, lines=", ".join(map(str, numbers[:10]))) if count else None


def skipped_roster_lines(t: Texts, roster: Roster) -> Markup | None:
    return skipped_lines(t, len(roster.skipped), roster.skipped)


def refusal(t: Texts, kind: str) -> Markup:
    """What the file looks like, or which limit it breaks, and what to do."""
    figures = {"mb": limits.MAX_UNPACKED // limits.MB, "files": limits.MAX_MEMBERS, "qsos": MAX_QSOS}
    return joined([t(f"refused-{kind}", **figures), t("how-to-export") if kind in _NOT_LOGS else None], " ")


def problem_line(t: Texts, problem: Problem) -> Markup:
    where = joined([t("line-number", n=str(problem.line)) if problem.line else None, problem.key])
    what = t(f"problem-{problem.kind}", value=problem.value, hint=problem.hint)
    hint = t("did-you-mean", hint=problem.hint) if problem.hint and problem.kind != "example" else None
    return joined([where, joined([what, hint], " ")], ": ")
