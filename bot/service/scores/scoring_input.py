"""A user under one callsign, with all that scoring needs."""

import hashlib
from dataclasses import dataclass
from functools import cache, cached_property
from pathlib import Path

from bot.radio.callsigns import parse_call
from bot.radio.countries import country_file
from bot.rules.event import Event
from bot.scoring.core.facts import Knowledge, UserAnswers
from bot.storage.profiles import Profile
from bot.storage.qsos.logbook import Logbook


def scoring_version() -> str:
    return _version(country_file())


@cache
def _version(countries: Path) -> str:
    """Of the code and tables that turn QSOs into a tally, so that no release trusts another's totals."""
    package, digest = Path(__file__).parents[1], hashlib.blake2s(digest_size=8)
    for folder in ("radio", "rules", "scoring"):
        for path in sorted((package / folder).rglob("*")):
            if path.suffix in (".py", ".tsv"):
                digest.update(path.read_bytes())
    digest.update(countries.read_bytes())
    return digest.hexdigest()


@dataclass(frozen=True)
class ScoringInput:
    profile: Profile
    knowledge: Knowledge
    log: Logbook

    def _roster_digests(self, event: Event) -> tuple[str, ...]:
        rosters = (self.knowledge.rosters.get(name) for name in event.rosters)
        return tuple(roster.digest if roster else "" for roster in rosters)

    def stamp(self, event: Event) -> tuple[object, ...]:
        """All that the user's tally in the event rests on."""
        return self.profile.revision, self.profile.callsign, event, *self._roster_digests(event)

    def footing(self, event: Event) -> tuple[object, ...]:
        """What every station's part of that tally rests on. While it stays, a change can be scored alone."""
        me = self.knowledge
        return me.callsign, me.home, self._own_answers, self.log.own_calls, self._roster_digests(event)

    @cached_property
    def _own_answers(self) -> dict[str, UserAnswers]:
        words, own = self.knowledge.answers, self.log.own_calls[0]
        return {call: word for call, word in words.items() if parse_call(call).base == own}

    def share_in(self, event: Event) -> float:
        """Roughly what part of the user's QSOs lies within the event's dates."""
        first, last = self.profile.span
        return max(0, min(last + 1, event.period.end) - max(first, event.period.start)) / (last + 1 - first)

    def has_qsos_in(self, event: Event) -> bool:
        return any(b.first < event.period.end and b.last >= event.period.start for b in self.profile.counted)
