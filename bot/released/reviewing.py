"""Adapters for the released jobs that return plain lists of verdicts and doubts, without their totals."""

from bot.rules.event import Event
from bot.scoring.core.facts import Knowledge
from bot.scoring.results.doubts import Doubt
from bot.scoring.results.verdicts import Verdict
from bot.service.jobs.reviewing import counted_first, open_doubts
from bot.storage.qsos.logbook import Logbook


def verdict_page(log: Logbook, knowledge: Knowledge, event: Event, first: int, count: int) -> list[Verdict]:
    """Returns a page of the verdicts on the user's QSOs in an event, those that count first."""
    return counted_first(log, knowledge, event, first, count).verdicts


def best_doubts(log: Logbook, knowledge: Knowledge, event: Event, count: int) -> list[Doubt]:
    """Returns the `count` most valuable doubts in an event."""
    return open_doubts(log, knowledge, event, count).best
