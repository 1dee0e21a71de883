"""Words what there is to say about a file: skipped records, repairs, refusals and mistakes."""

from collections import Counter
from collections.abc import Iterator

from markupsafe import Markup

from bot.logs import limits
from bot.logs.report import Fault, Note, Report
from bot.rules import checks, scalars, schema, yaml_tree
from bot.rules.problems import Problem
from bot.rules.rosters import Roster
from bot.storage.qsos.imports import MAX_QSOS
from bot.wording.texts import Texts, joined, lines

_MOST_RECORDS_NAMED = 5
_MOST_LINES_NAMED = 10
_LIMITS_OF_EVENT_FILES = {
    "items": yaml_tree.MAX_NODES,
    "levels": yaml_tree.MAX_DEPTH,
    "goals": checks.MAX_GOALS,
    "prizes": checks.MAX_PRIZES,
    "title": schema.MAX_TITLE_LENGTH,
    "tiers": schema.MAX_TIERS,
    "stars": scalars.MAX_STARS,
}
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
"""The kinds of refusal after which the user is told how to export a log."""


def fault_name(t: Texts, fault: Fault) -> Markup:
    return t(f"fault-{fault.replace(' ', '-')}")


def note_place(t: Texts, note: Note) -> Markup:
    """Gives a faulty record's file, its number and the value at fault, as far as they are known."""
    parts = [note.file]
    if note.record:
        # As a string, the number is written without separators between its thousands.
        parts.append(t("record-number", n=str(note.record)))
    if note.value:
        parts.append(f"({note.value})")
    return joined(parts, " ")


def _fault_lines(t: Texts, key: str, counts: Counter[Fault], notes: list[Note]) -> Iterator[Markup]:
    """Yields a line for each kind of fault, which opens with the message `key` and names a few records."""
    for fault, count in counts.items():
        examples = [note for note in notes if note.fault == fault][:_MOST_RECORDS_NAMED]
        places = joined(note_place(t, note) for note in examples)
        more = t.and_more(count - len(examples))
        heading = t(key, fault=fault_name(t, fault))
        yield joined([heading, joined([places, more], " ")], ": ")


def report_lines(t: Texts, report: Report) -> Markup:
    """Lists the records of a log that were skipped, and those that were read with a doubt."""
    return lines(
        *_fault_lines(t, "skipped", report.skips, report.skipped),
        *_fault_lines(t, "doubtful", report.doubts, report.warnings),
    )


def skipped_lines(t: Texts, count: int, numbers: tuple[int, ...]) -> Markup | None:
    """Says how many lines of a roster were skipped, with the first few numbers. Returns None if none was."""
    if not count:
        return None
    shown = ", ".join(map(str, numbers[:_MOST_LINES_NAMED]))
    return t("roster-skipped", n=count, lines=shown)


def skipped_roster_lines(t: Texts, roster: Roster) -> Markup | None:
    return skipped_lines(t, len(roster.skipped), roster.skipped)


def refusal(t: Texts, kind: str) -> Markup:
    """Says why a file is refused (what it looks like, or which limit it breaks) and what to do."""
    reason = t(
        f"refused-{kind}",
        mb=limits.MAX_UNPACKED // limits.MB,
        files=limits.MAX_MEMBERS,
        depth=limits.MAX_NESTING,
        skipped=limits.MAX_SKIPPED,
        qsos=MAX_QSOS,
    )
    if kind in _NOT_LOGS:
        return joined([reason, t("how-to-export")], " ")
    return reason


def problem_line(t: Texts, problem: Problem) -> Markup:
    """Words a mistake in an event file or a roster: where it is, what is wrong, and what may be meant."""
    line_number = t("line-number", n=str(problem.line)) if problem.line else None
    where = joined([line_number, problem.key])
    what = t(f"problem-{problem.kind}", value=problem.value, hint=problem.hint, **_LIMITS_OF_EVENT_FILES)
    # The message for the kind `example` holds its hint already.
    if problem.hint and problem.kind != "example":
        what = joined([what, t("did-you-mean", hint=problem.hint)], " ")
    return joined([where, what], ": ")
