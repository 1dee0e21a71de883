"""A user under one callsign, with all that scoring needs."""

from dataclasses import dataclass
from functools import cached_property

from bot.radio.callsigns import parse_call
from bot.rules.event import Event
from bot.scoring.core.facts import Knowledge, UserAnswers
from bot.storage.profiles import Profile
from bot.storage.qsos.logbook import Logbook


@dataclass(frozen=True)
class ScoringInput:
    profile: Profile
    knowledge: Knowledge
    log: Logbook

    @cached_property
    def own_answers(self) -> dict[str, UserAnswers]:
        """What the user has said about their own station."""
        words, own = self.knowledge.answers, self.log.own_calls[0]
        return {call: word for call, word in words.items() if parse_call(call).base == own}

    def share_in(self, event: Event) -> float:
        """Roughly what part of the user's QSOs lies within the event's dates."""
        first, last = self.profile.span
        return max(0, min(last + 1, event.period.end) - max(first, event.period.start)) / (last + 1 - first)

    def has_qsos_in(self, event: Event) -> bool:
        return any(b.first < event.period.end and b.last >= event.period.start for b in self.profile.counted)
