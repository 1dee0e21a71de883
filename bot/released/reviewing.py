"""Verdicts and questions without their totals."""

from bot.rules.event import Event
from bot.scoring.core.facts import Knowledge
from bot.scoring.results.doubts import Doubt
from bot.scoring.results.verdicts import Verdict
from bot.service.jobs.reviewing import counted_first, open_doubts
from bot.storage.qsos.logbook import Logbook


def verdict_page(log: Logbook, knowledge: Knowledge, event: Event, first: int, count: int) -> list[Verdict]:
    return counted_first(log, knowledge, event, first, count).verdicts


def best_doubts(log: Logbook, knowledge: Knowledge, event: Event, count: int) -> list[Doubt]:
    return open_doubts(log, knowledge, event, count).best
