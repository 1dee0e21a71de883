"""All that scoring needs to know of one user under one callsign."""

from dataclasses import dataclass
from functools import cached_property

from bot.radio.callsigns import parse_call
from bot.rules.event import Event
from bot.scoring.core.facts import Knowledge, UserAnswers
from bot.storage.profiles import Profile
from bot.storage.qsos.logbook import Logbook


@dataclass(frozen=True)
class ScoringInput:
    """A snapshot of a user's profile and knowledge, with the logbook from which their QSOs can be read."""

    profile: Profile
    knowledge: Knowledge
    log: Logbook

    @cached_property
    def own_answers(self) -> dict[str, UserAnswers]:
        """The user's answers about their own station, by the call as they gave it."""
        own_station = self.log.own_calls[0]
        answers_by_call = self.knowledge.answers
        return {
            call: answers for call, answers in answers_by_call.items() if parse_call(call).base == own_station
        }

    def share_in(self, event: Event) -> float:
        """Estimates the share of the user's QSOs within the event's dates, as if they were evenly spread."""
        log_start, last_qso = self.profile.span
        log_end = last_qso + 1
        overlap = min(log_end, event.period.end) - max(log_start, event.period.start)
        return max(0, overlap) / (log_end - log_start)

    def may_have_begun(self, event: Event) -> bool:
        """Returns whether the user has QSOs within the event's dates, or a list of credits for it."""
        return self.has_qsos_in(event) or bool(self.profile.held_in(event.id))

    def has_qsos_in(self, event: Event) -> bool:
        """Returns whether the log's dates overlap the event's. If not, there is nothing to count."""
        period = event.period
        return any(
            summary.first < period.end and summary.last >= period.start for summary in self.profile.counted
        )
