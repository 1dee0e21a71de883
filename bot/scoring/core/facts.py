"""What is known of a station: yes, no or undecided for each fact, and on what ground.

A `Subject` is one station with all that is known of it. Asked about a region, city, zone or club, it returns
a `Finding`. The user's answers outrank the log, and the log outranks the callsign.

The trick is that truth has three values. A log seldom says which city a station is in, and a member list may
not be loaded. Such a fact stays undecided (None) and is never guessed. It passes through `all_of`, `any_of`
and `negate`, so that a score has a sure and a possible amount, and the finding names the facts to ask the
user.
"""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from enum import StrEnum
from functools import cached_property
from typing import NamedTuple

from bot.radio.callsigns import parse_call
from bot.radio.cities import CITIES, City, qth_names
from bot.radio.countries import SEVERAL_ZONES
from bot.radio.fact import NO_FACT, About, Fact
from bot.radio.lists import successor
from bot.radio.own_places import OwnPlaces
from bot.radio.places import Place, locate
from bot.radio.qso import DAY, NOWHERE, Qso, Site
from bot.rules.rosters import Roster

Truth = bool | None
"""Whether something is so. None means that it is undecided."""
UserAnswers = Mapping[Fact, bool]
"""What a user has said about one station, by fact."""

NO_DAYS = (0, 0)
"""The days of a `Subject` whose memberships do not matter."""
_NO_PLACE = Place()


@dataclass(frozen=True)
class Knowledge:
    """What is known beyond the QSOs themselves."""

    callsign: str = ""
    """The applicant. If it is empty, everything about the applicant is undecided."""
    home: Site = NOWHERE
    rosters: Mapping[str, Roster] = field(default_factory=dict)
    """The member lists that are loaded, by name."""
    answers: Mapping[str, UserAnswers] = field(default_factory=dict)
    """The user's answers: by base call for memberships, and by the call as located (UA3ZZZ/9) for places."""
    places: OwnPlaces = field(default_factory=OwnPlaces)
    """From where the applicant's whole log was made."""

    @cached_property
    def answered_stations(self) -> frozenset[str]:
        """The stations about which the user has said something."""
        return frozenset(parse_call(call).base for call in self.answers)


class Ground(StrEnum):
    """What a finding rests on. The values are used in the names of messages."""

    NONE = ""
    LIST = "list"
    """The event's own list of calls, patterns or zones."""
    ROSTER = "roster"
    CALLSIGN = "callsign"
    LOG = "log"
    ANSWER = "word"
    """What the user has said."""
    EXCEPTION = "except"
    """The station matches the group, and it is only undecided whether the group's `except` takes it out."""


class Finding(NamedTuple):
    """Whether a fact holds of a station, or whether the station is in a group."""

    truth: Truth
    ground: str = Ground.NONE
    fact: Fact = NO_FACT
    """The fact that makes it true, if that is a place or a membership."""
    doubts: tuple[Fact, ...] = ()
    """The facts that would settle it, if it is undecided."""


NO = Finding(False)
UNKNOWN_APPLICANT = Fact("applicant")
"""The doubt about who or where the applicant is."""
VANISHED = Fact("vanished")
"""The doubt about a QSO that has left the user's log, until they say whether it should count."""
NOT_OF_THE_STATION = frozenset({UNKNOWN_APPLICANT, VANISHED})
"""The doubts that no answer about the station would settle."""


def all_of(truths: Iterable[Truth]) -> Truth:
    """Returns False if any is false, or else None if any is undecided, or else True."""
    seen = set(truths)
    if False in seen:
        return False
    if None in seen:
        return None
    return True


def any_of(truths: Iterable[Truth]) -> Truth:
    """Returns True if any is true, or else None if any is undecided, or else False."""
    seen = set(truths)
    if True in seen:
        return True
    if None in seen:
        return None
    return False


def negate(truth: Truth) -> Truth:
    return None if truth is None else not truth


def any_rests_on_answers(findings: Iterable[Finding]) -> bool:
    return any(finding.ground == Ground.ANSWER for finding in findings)


def parse_answers(said: str) -> dict[Fact, bool]:
    """Reads answers as an export records them: `c:azov !m:kdr` is yes to a city and no to a club."""
    return {Fact(text.lstrip("!")): not text.startswith("!") for text in said.split()}


def format_answers(answers: UserAnswers) -> str:
    """Spells answers in the way that `parse_answers` reads."""
    return " ".join(sorted(fact if answer else f"!{fact}" for fact, answer in answers.items()))


def affirmed(answers: UserAnswers) -> dict[str, str]:
    """Returns what the user said yes to, by what it is about: the region, the city and so on."""
    facts = [Fact(fact) for fact, answer in sorted(answers.items()) if answer]
    return {fact.about: fact.value for fact in facts}


def answers_about(call: str, said: str, knowledge: Knowledge) -> UserAnswers:
    """Returns the user's answers about a station.

    Their present ones outrank `said`, which an export recorded.
    """
    present = _present_answers(call, knowledge)
    if not said:
        return present
    # A station has one region, one city and so on, but it may be in several clubs.
    settled = affirmed(present).keys() - {About.MEMBER}
    recorded = {fact: answer for fact, answer in parse_answers(said).items() if fact.about not in settled}
    return recorded | present


def _present_answers(call: str, knowledge: Knowledge) -> dict[Fact, bool]:
    """Returns the stored answers about a call.

    A membership follows a station when it travels; a place does not.
    """
    answers: dict[Fact, bool] = {}
    if not knowledge.answers:
        return answers
    parsed = parse_call(call)
    for fact, answer in knowledge.answers.get(parsed.base, {}).items():
        if Fact(fact).is_membership or parsed.located == parsed.base:
            answers[Fact(fact)] = answer
    for fact, answer in knowledge.answers.get(parsed.located, {}).items():
        answers[Fact(fact)] = answer
    return answers


def _undecided(fact: Fact) -> Finding:
    return Finding(None, doubts=(fact,))


class Subject:
    """One station at one time, to be asked about.

    `days` are the first and the last day, counted from 1970, between which a membership counts. `own` is true
    for the applicant. `call` is the call as it was signed, if that is more than `station`.
    """

    def __init__(
        self,
        station: str,
        place: Place,
        answers: UserAnswers,
        days: tuple[int, int],
        own: bool,
        call: str = "",
    ) -> None:
        self.station = station
        self.call = call or station
        self.place = place
        self.answers = answers
        self._days = days
        self._own = own
        self._affirmed = affirmed(answers) if answers else {}
        self.region = self._settled_region()
        """The Russian region, with the user's answers taken in. It is empty if it is not known."""
        self.district = self._settled_district()
        """The RDA district, with the user's answers taken in. It is empty if it is not known."""

    def _settled_region(self) -> str:
        if not self.answers:
            return self.place.region
        region = self._affirmed.get(About.REGION) or self._affirmed.get(About.DISTRICT, "")[:2]
        if region:
            return region
        city = CITIES.get(self._affirmed.get(About.CITY, ""))
        if city:
            return city.region
        is_denied = self.answers.get(Fact.of(About.REGION, self.place.region)) is False
        return "" if is_denied else self.place.region

    def _settled_district(self) -> str:
        if district := self._affirmed.get(About.DISTRICT):
            return district
        # The log's district is wrong if the user has put the station in another region.
        return self.place.district if self.region == self.place.region else ""

    @property
    def _region_ground(self) -> Ground:
        if self.region != self.place.region:
            return Ground.ANSWER
        return Ground.LOG if self.place.region_logged else Ground.CALLSIGN

    def _by_answers(self, fact: Fact) -> Finding | None:
        """Returns what the user's answers make of a place, if they settle it.

        A yes to one is a no to the rest.
        """
        if fact in self.answers or fact.about in self._affirmed:
            return Finding(self.answers.get(fact, False), Ground.ANSWER, fact)
        return None

    def in_region(self, code: str) -> Finding:
        fact = Fact.of(About.REGION, code)
        if self.region:
            return Finding(self.region == code, self._region_ground, fact)
        if fact in self.answers:  # it was a no, because a yes would have set the region
            return Finding(False, Ground.ANSWER)
        return _undecided(fact) if self.place.russian else NO

    def _in_part_of(self, region: str, fact: Fact) -> Finding:
        """Returns the finding on a part of a region, when nothing says in which part the station is."""
        in_region = self.in_region(region)
        if in_region.truth is False:
            return in_region
        return _undecided(fact)

    def in_district(self, district: str) -> Finding:
        fact = Fact.of(About.DISTRICT, district)
        if answered := self._by_answers(fact):
            return answered
        if self.district:
            return Finding(successor(self.district) == successor(district), Ground.LOG, fact)
        return self._in_part_of(district[:2], fact)

    def in_city(self, city: City) -> Finding:
        if city.whole_region:
            return self.in_region(city.region)
        fact = Fact.of(About.CITY, city.id)
        if answered := self._by_answers(fact):
            return answered
        if self.district:
            ground = Ground.ANSWER if About.DISTRICT in self._affirmed else Ground.LOG
            return Finding(self.district in city.districts, ground, fact)
        if self.place.qth and self._region_ground != Ground.ANSWER and qth_names(self.place.qth, city):
            return Finding(True, Ground.LOG, fact)
        return self._in_part_of(city.region, fact)

    def in_subdivision(self, subdivision: str) -> Finding:
        """Returns whether the station is in a subdivision, which must be one of its own country's."""
        fact = Fact.of(About.SUBDIVISION, subdivision)
        if answered := self._by_answers(fact):
            return answered
        if self.place.subdivision:
            return Finding(self.place.subdivision == subdivision, Ground.LOG, fact)
        return _undecided(fact)

    @property
    def _continent(self) -> str:
        return self._affirmed.get(About.CONTINENT, self.place.continent)

    def in_continents(self, continents: tuple[str, ...]) -> Finding:
        continent = self._continent
        ground = Ground.CALLSIGN if continent == self.place.continent else Ground.ANSWER
        return Finding(continent in continents, ground, Fact.of(About.CONTINENT, continent))

    def in_zone(self, zone: int) -> Finding:
        fact = Fact.of(About.ZONE, zone)
        if answered := self._by_answers(fact):
            return answered
        if not self.place.cq_zone and zone in SEVERAL_ZONES.get(self.place.dxcc, ()):
            return _undecided(fact)
        return Finding(zone == self.place.cq_zone, Ground.LIST, fact)

    @property
    def open_zones(self) -> tuple[int, ...]:
        """The CQ zones that the station may be in. There are none if its zone is known."""
        zones = SEVERAL_ZONES.get(self.place.dxcc, ())
        return tuple(zone for zone in zones if self.in_zone(zone).truth is None)

    def in_roster(self, name: str, roster: Roster | None) -> Finding:
        """Returns whether the station is in a club. `roster` is None if the club's list is not loaded."""
        fact = Fact.of(About.MEMBER, name)
        listed = roster.lists(self.station, *self._days) if roster else None
        # A loaded list outranks the user's answer about others, but people know their own clubs.
        if fact in self.answers and self.answers[fact] != listed and (roster is None or self._own):
            return Finding(self.answers[fact], Ground.ANSWER, fact)
        if roster:
            return Finding(listed, Ground.ROSTER, fact)
        return _undecided(fact) if self.place.russian else NO

    def settled(self) -> Place:
        """Returns the station's place with the user's answers taken in."""
        zone = self._affirmed.get(About.ZONE, "")
        return self.place._replace(
            region=self.region,
            district=self.district,
            cq_zone=int(zone) if zone.isdigit() else self.place.cq_zone,
            continent=self._continent,
            subdivision=self._affirmed.get(About.SUBDIVISION, self.place.subdivision),
        )


def place_of(qso: Qso) -> Place:
    """Returns where the call and the log put a QSO's station.

    A listener cannot be worked, and so is nowhere.
    """
    if "-" in qso.station:
        return _NO_PLACE
    return locate(qso.call, qso.there)


def subject_of(qso: Qso, knowledge: Knowledge) -> Subject:
    """Returns the station of a QSO, on the day of that QSO."""
    answers = answers_about(qso.call, qso.there.said, knowledge)
    day = qso.time // DAY
    return Subject(qso.station, place_of(qso), answers, days=(day, day), own=False, call=qso.call)


def settled_place(qso: Qso, knowledge: Knowledge) -> Place:
    """Returns the place of a QSO's station with the user's answers taken in."""
    if qso.there.said or qso.station in knowledge.answered_stations:
        return subject_of(qso, knowledge).settled()
    return place_of(qso)
