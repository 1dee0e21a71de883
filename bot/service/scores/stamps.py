"""The one place that says when derived data is stale.

A stamp is a short hash of everything that a piece of derived data was computed from. The data is kept with
its stamp, and is good for as long as computing the stamp again gives the same. So nothing has to remember to
invalidate it: a new input only has to be added to the stamp here.

All stamps are built from three parts: the code, an event's rules, and the user's revision, which storage
changes with every change to their QSOs, callsigns, answers, member lists or credits held.
"""

import hashlib
from collections.abc import Iterable, Mapping
from functools import cache
from pathlib import Path

from bot.radio.countries import country_file
from bot.rules.event import Event
from bot.rules.rosters import Roster
from bot.scoring.core.made_from import AllowedPlaces
from bot.service.scores.scoring_input import ScoringInput

PACKAGE = Path(__file__).parents[2]
_READING = ("logs", "radio", "encoding.py")
"""The parts of the package that turn a record into a QSO."""


def _hash(*parts: object) -> str:
    return hashlib.blake2s(repr(parts).encode(), digest_size=12).hexdigest()


@cache
def _hash_of_sources(*roots: Path) -> str:
    """Hashes the Python files and the reference tables among those files, and in those folders."""
    digest = hashlib.blake2s(digest_size=12)
    for root in roots:
        for path in sorted([root, *root.rglob("*")]):
            if path.suffix in (".py", ".tsv"):
                digest.update(path.read_bytes())
    return digest.hexdigest()


@cache
def _hash_of_file(path: Path) -> str:
    return hashlib.blake2s(path.read_bytes(), digest_size=12).hexdigest()


def reader_stamp() -> str:
    """Stamps the digests of stored records, so that a changed reader reads known records anew."""
    return _hash_of_sources(*(PACKAGE / part for part in _READING))


def code_stamp() -> str:
    """Names the release and the country file, so that neither trusts figures made with another."""
    return _hash_of_sources(PACKAGE) + _hash_of_file(country_file())


def rules_stamp(event: Event, rosters: Mapping[str, Roster]) -> str:
    """Names all that an event's figures rest on, apart from the user's own data."""
    roster_digests = [rosters[name].digest if name in rosters else "" for name in event.rosters]
    return " ".join([code_stamp(), event.digest, str(event.year), *roster_digests])


def events_stamp(events: Iterable[Event], rosters: Mapping[str, Roster]) -> str:
    """Stamps what is derived from several events together, such as the value of a spot."""
    return _hash(sorted(rules_stamp(event, rosters) for event in events))


def tally_stamp(scoring_input: ScoringInput, event: Event) -> str:
    """Stamps a user's tally in one event."""
    profile = scoring_input.profile
    return _hash(profile.revision, profile.callsign, rules_stamp(event, scoring_input.knowledge.rosters))


def entry_stamp(revision: str, rules: str) -> str:
    """Stamps an entrant's figures in the standings, given their revision and the event's `rules_stamp`."""
    return _hash(revision, rules)


def needs_stamp(scoring_input: ScoringInput, events: Iterable[Event]) -> str:
    """Stamps what a user still needs in those events, which spots are matched against."""
    profile = scoring_input.profile
    follows = sorted(profile.follows.items())
    answer = (profile.chasing.answered, profile.chasing.activity_days)
    rules = events_stamp(events, scoring_input.knowledge.rosters)
    return _hash(profile.revision, profile.zone, follows, answer, rules)


def _footing(scoring_input: ScoringInput, event: Event) -> tuple[object, ...]:
    """Returns the inputs that bear on every station's part of a tally."""
    knowledge = scoring_input.knowledge
    rule = event.rules.made_from
    return (
        AllowedPlaces(rule, knowledge).extent if rule else None,
        knowledge.callsign,
        knowledge.home,
        scoring_input.own_answers,
        scoring_input.log.own_calls,
        rules_stamp(event, knowledge.rosters),
    )


def can_carry_over(old: ScoringInput, new: ScoringInput, event: Event) -> bool:
    """Returns whether a tally survives a change once the stations that the change touched are rescored.

    It does not if the change bears on all stations, as a new callsign, home or member list does.
    """
    return _footing(old, event) == _footing(new, event)
