"""Puts stations, and the applicant, into an event's groups by what one user knows of them.

Stations that nobody names differ only by place and club, so thousands of them share a classification. It is
remembered under all that the groups can tell of the station. The memo is the rulebook's, which all users
share, unless the user's answers have a part in it.
"""

from typing import NamedTuple

from bot.radio.callsigns import parse_call
from bot.radio.places import locate
from bot.radio.qso import DAY, NOWHERE, Qso, Setup, Site
from bot.rules.rosters import Spans, covers
from bot.scoring.core.appraisal import Classification
from bot.scoring.core.facts import Knowledge, Subject, Truth, answers_about, place_of, subject_of
from bot.scoring.core.memo import remember
from bot.scoring.core.rulebook import Rulebook

_MOST_SETUPS = 50_000

Memberships = dict[str, Spans]
"""The days on which a station was a member, by the name of each roster that has it."""


class OwnStation(NamedTuple):
    """The call that the applicant signed in a QSO, and where they were."""

    call: str
    site: Site


def own_station(setup: Setup, knowledge: Knowledge) -> OwnStation:
    """Returns the applicant's call and site in one QSO: EA8/DL5ZZZ is in Africa for those QSOs alone."""
    usual = parse_call(knowledge.callsign)
    signed = parse_call(setup.own)
    call = signed if signed.base == usual.base else usual
    if setup.here == NOWHERE and (call is usual or call.located == usual.located):
        return OwnStation(call.text, knowledge.home)
    return OwnStation(call.text, setup.here)


class Classifier:
    def __init__(self, rulebook: Rulebook, knowledge: Knowledge) -> None:
        self._event = rulebook.event
        self._groups = rulebook.groups
        self._knowledge = knowledge
        self._rosters = {name: knowledge.rosters.get(name) for name in self._event.rosters}
        self.loaded_rosters = tuple(map(bool, self._rosters.values()))
        """Whether each of the event's rosters is loaded."""
        self._unlisted = self._listed({}, day=0)
        self._shared_memo = rulebook.classified
        self._private_memo: dict[tuple[object, ...], Classification] = {}
        self._applicants: dict[Setup, Classification] = {}

    def memberships(self, stations: set[str]) -> dict[str, Memberships]:
        """Looks stations up in the event's loaded rosters, and returns those that are in any."""
        members: dict[str, Memberships] = {}
        for name, roster in self._rosters.items():
            if roster:
                for station, spans in roster.among(stations).items():
                    members.setdefault(station, {})[name] = spans
        return members

    def singled_out(self, stations: set[str]) -> set[str]:
        """Returns those of the stations that the event, a roster or the user's answers name."""
        named = self._groups.named_among(stations)
        named.update(stations & self._knowledge.answered_stations)
        named.update(self.memberships(stations))
        return named

    def _listed(self, memberships: Memberships, day: int) -> tuple[Truth, ...]:
        """Returns whether each roster lists a station on a day, or None for one that is not loaded."""
        listed: list[Truth] = []
        for name, roster in self._rosters.items():
            if not roster:
                listed.append(None)
            else:
                listed.append(name in memberships and covers(memberships[name], day, day))
        return tuple(listed)

    def station_of(self, qso: Qso, memberships: Memberships | None) -> Classification:
        """Classifies the station that was worked. `memberships` is None if no roster has it."""
        groups = self._groups
        place = place_of(qso)
        if not groups:
            return groups.classification({}, place.valid)
        if qso.there is not NOWHERE:
            place = groups.visible(place)
        listed = self._listed(memberships, qso.time // DAY) if memberships else self._unlisted
        key: tuple[object, ...]
        # A place carries the answers that an export recorded, but a listener has no place to carry them.
        if qso.station in self._knowledge.answered_stations or qso.there.said != place.said:
            memo = self._private_memo
            key = (place, qso.call, qso.there.said, listed)
        else:
            memo = self._shared_memo
            key = (place, qso.call if groups.reads_call(qso.station, qso.call) else "", listed)
        if known := memo.get(key):
            return known
        subject = subject_of(qso, self._knowledge)
        return remember(memo, key, groups.classify(subject, self._knowledge.rosters))

    def applicant_in(self, setup: Setup) -> Classification:
        """Classifies the applicant as they were in the QSOs that have this setup."""
        if known := self._applicants.get(setup):
            return known
        if len(self._applicants) > _MOST_SETUPS:
            self._applicants.clear()
        applicant = self._applicants[setup] = self._classify_applicant(setup)
        return applicant

    def _classify_applicant(self, setup: Setup) -> Classification:
        knowledge = self._knowledge
        groups = self._groups
        if not knowledge.callsign:
            return groups.unknown_applicant()
        if not groups:
            return groups.classification({}, parse_call(knowledge.callsign).valid)
        call, site = own_station(setup, knowledge)
        station = parse_call(knowledge.callsign).base
        place = groups.visible(locate(call, site))
        # The applicant is a member if they were one on any day of the event.
        days = (self._event.period.start // DAY, (self._event.period.end - 1) // DAY)
        listed = tuple(roster and roster.lists(station, *days) for roster in self._rosters.values())
        has_answers = station in knowledge.answered_stations
        memo = self._private_memo if has_answers else self._shared_memo
        key = (place, call if has_answers or groups.reads_call(station, call) else "", listed, "own")
        if known := memo.get(key):
            return known
        answers = answers_about(call, site.said, knowledge)
        subject = Subject(station, place, answers, days, own=True, call=call)
        return remember(memo, key, groups.classify(subject, knowledge.rosters))
