"""One event scored for one applicant. Every number that the bot shows starts here."""

from collections import Counter, defaultdict
from collections.abc import Callable, Collection, Iterable, Iterator, Sequence
from functools import cached_property, partial
from operator import attrgetter
from typing import Any

from bot.radio.callsigns import parse_call
from bot.radio.credits import UNKNOWN, Location, location_of
from bot.radio.fact import About, Fact
from bot.radio.places import Place, locate
from bot.radio.qso import DAY, NOWHERE, Qso, Setup, Site
from bot.radio.units import Unit
from bot.rules.event import Event
from bot.rules.rosters import Spans, covers
from bot.rules.scalars import Number
from bot.rules.schema import Goal
from bot.scoring.core.appraisal import NOTHING, Appraisal, Classification, Measure
from bot.scoring.core.counting import (
    AppraisedGroup,
    CreditCounter,
    QsoGroup,
    count_credits,
    has_card,
    spelt_credits,
)
from bot.scoring.core.facts import (
    NOT_OF_THE_STATION,
    UNKNOWN_APPLICANT,
    Finding,
    Knowledge,
    Subject,
    UserAnswers,
    affirmed,
    parse_answers,
)
from bot.scoring.core.memo import remember
from bot.scoring.core.rulebook import rulebook_of
from bot.scoring.core.slots import Entry, Slot, fill_slots
from bot.scoring.core.tally import CONFIRMED, NOTES, POINTS, POSSIBLE, SURE, Tally

EARLIEST_FIRST = attrgetter("time", "band", "mode")
_BY_STATION = attrgetter("station", "time", "band", "mode")
_APPRAISAL = attrgetter("appraisal")
_MEMORY = 50_000
_NO_STATION = Place()


def answers_about(call: str, said: str, knowledge: Knowledge) -> UserAnswers:
    """The user's word about a station: their present answers over those that an export recorded."""
    parsed, answers = parse_call(call), dict[Fact, bool]()
    for key in dict.fromkeys((parsed.base, parsed.located)):
        for text, answer in knowledge.answers.get(key, {}).items():
            fact = Fact(text)
            if fact.is_membership or key == parsed.located:
                answers[fact] = answer
    settled = affirmed(answers).keys() - {About.MEMBER}
    recorded = {fact: answer for fact, answer in parse_answers(said).items() if fact.about not in settled}
    return recorded | answers


def place_of(qso: Qso) -> Place:
    """A listener cannot be worked, and so is nowhere."""
    return _NO_STATION if "-" in qso.station else locate(qso.call, qso.there)


def subject_of(qso: Qso, knowledge: Knowledge) -> Subject:
    word = answers_about(qso.call, qso.there.said, knowledge)
    return Subject(qso.station, place_of(qso), word, (qso.time // DAY,) * 2, own=False, call=qso.call)


def settled_place(qso: Qso, knowledge: Knowledge) -> Place:
    answered_stations = qso.there.said or qso.station in knowledge.answered_stations
    return subject_of(qso, knowledge).settled() if answered_stations else place_of(qso)


class Scorer:
    """`everything` also counts toward the awards and rankings that are not for this applicant."""

    def __init__(self, event: Event, knowledge: Knowledge, *, everything: bool = False) -> None:
        self.rulebook = rulebook = rulebook_of(event)
        self.event, self.knowledge = rulebook.event, knowledge
        self._everything = everything
        self._rosters = [knowledge.rosters.get(name) for name in event.rosters]
        self._unlisted = tuple(False if roster else None for roster in self._rosters)
        self._by_word: dict[tuple[object, ...], Classification] = {}
        self._applicants: dict[Setup, Classification] = {}
        self.applicant = self.applicant_in(Setup())
        wanted, key = rulebook.wanted, (self.applicant, everything)
        self.measures = wanted.get(key) or remember(wanted, key, sorted({POINTS, *self._wanted(everything)}))

    def __reduce__(self) -> tuple[Any, ...]:
        """Travels between processes without its caches, whose entries are told apart by identity."""
        return partial(Scorer, everything=self._everything), (self.event, self.knowledge)

    def _wanted(self, everything: bool) -> Iterator[int]:
        def within(goal: Goal) -> Iterator[int]:
            yield from [self.rulebook.measure_of(goal)] if goal.units else []
            for part in (*goal.also, *goal.either):
                yield from within(part)

        for award in self.event.rules.awards.values():
            if everything or self.applicant.among(award.applicant) is not False:
                yield from within(award)
        for ranking in self.event.rankings.values():
            if everything or self.applicant.among(ranking.applicant) is not False:
                yield self.rulebook.measure_of(ranking)

    def _classify(self, subject: Subject) -> Classification:
        findings: dict[str, Finding] = {}
        for name, group in self.rulebook.groups.items():
            findings[name] = group.test(subject, self.knowledge.rosters, findings)
        zones = subject.open_zones if self.rulebook.reads_zones else ()
        return self.rulebook.classify(findings, subject.place.valid, zones)

    @cached_property
    def _mattering_groups(self) -> list[tuple[str, ...]]:
        """A QSO adds nothing to the tally unless its station is in one of these."""
        rules, measures = self.event.rules, (self.rulebook.measures[at] for at in self.measures)
        counts = [measure.condition for measure in measures if measure.unit != Unit.POINTS]
        return [
            each.station for each in (*rules.points, *counts, *(rule for rule in rules.exclude if rule.note))
        ]

    @property
    def anyone_matters(self) -> bool:
        return () in self._mattering_groups

    @cached_property
    def _places(self) -> dict[Place, bool]:
        memo, key = self.rulebook.mattering, (tuple(self.measures), self._unlisted)
        return memo[key] if key in memo else remember(memo, key, {})

    def place_matters(self, place: Place) -> bool:
        """Whether a station there may add to the tally, even if it is not `singled_out`."""
        if (known := self._places.get(place)) is not None:
            return known
        if place.said:
            return True
        if (matters := self._places.get(typical := self.rulebook.typical(place))) is None:
            who = self._classify(Subject("", typical, {}, (0, 0), own=False))
            matters = any(who.among(groups) is not False for groups in self._mattering_groups)
            remember(self._places, typical, matters)
        return remember(self._places, place, matters)

    def singled_out(self, stations: set[str]) -> set[str]:
        """Those that the event, a list or the user names."""
        found = (stations & self.rulebook.calls) | (stations & self.knowledge.answered_stations)
        found.update(filter(self.rulebook.pattern.match, stations) if self.rulebook.pattern else ())
        return found.union(self._memberships(stations))

    def _memberships(self, stations: set[str]) -> dict[str, list[Spans | None]]:
        """For each station that some list has, its spans in each of the event's lists; None if not loaded."""
        found: dict[str, list[Spans | None]] = {}
        for at, roster in enumerate(self._rosters):
            for station, spans in roster.among(stations).items() if roster else ():
                found.setdefault(station, [() if each else None for each in self._rosters])[at] = spans
        return found

    @property
    def stranger(self) -> Classification:
        """An applicant of whom nothing is known."""
        return self.rulebook.classify(
            dict.fromkeys(self.rulebook.groups, Finding(None, doubts=(UNKNOWN_APPLICANT,)))
        )

    def decided(self, who: Classification) -> Classification:
        """`who` with every undecided fact taken as false, which puts it among "all the others"."""
        findings: dict[str, Finding] = {}
        for name, group in self.event.rules.stations.items():
            truth = who.findings[name].truth
            if truth is None:
                inside = group.everyone or bool(who.findings[name].ground)
                truth = inside and not any(findings[other].truth for other in group.but)
            findings[name] = Finding(truth)
        return self.rulebook.classify(findings)

    def own_station(self, setup: Setup) -> tuple[str, Site]:
        """The applicant's call and site in one QSO: EA8/DL5ZZZ is in Africa for those QSOs alone."""
        mine, signed = parse_call(self.knowledge.callsign), parse_call(setup.own)
        call = signed if signed.base == mine.base else mine
        site = setup.here if setup.here != NOWHERE or call.located != mine.located else self.knowledge.home
        return call.text, site

    def applicant_in(self, setup: Setup) -> Classification:
        if not self.knowledge.callsign:
            return self.stranger
        call, site = self.own_station(setup)
        days = (self.event.period.start // DAY, (self.event.period.end - 1) // DAY)
        base, place = parse_call(self.knowledge.callsign).base, self.rulebook.visible(locate(call, site))
        listed = tuple(roster and roster.lists(base, *days) for roster in self._rosters)
        spoken = base in self.knowledge.answered_stations
        memo = self._by_word if spoken else self.rulebook.classified
        who = (place, call if spoken or self.rulebook.names(base) else "", listed, "own")
        if known := memo.get(who):
            return known
        word = answers_about(call, site.said, self.knowledge)
        return remember(memo, who, self._classify(Subject(base, place, word, days, own=True, call=call)))

    def subject(self, qso: Qso) -> Subject:
        return subject_of(qso, self.knowledge)

    def _classification(self, qso: Qso, spans: list[Spans | None] | None) -> Classification:
        """`spans` are the station's memberships, if some list has it."""
        rulebook, station, place, listed = self.rulebook, qso.station, place_of(qso), self._unlisted
        if qso.there is not NOWHERE:
            place = rulebook.visible(place)
        if spans:
            day = qso.time // DAY
            listed = tuple(None if each is None else covers(each, day, day) for each in spans)
        # Stations that nobody names differ only by place and club, so thousands share a classification.
        who: tuple[object, ...]
        if (
            station in self.knowledge.answered_stations or qso.there.said != place.said
        ):  # a listener has no place
            who, memo = (place, qso.call, qso.there.said, listed), self._by_word
        else:
            who, memo = (place, qso.call if rulebook.names(station) else "", listed), rulebook.classified
        return memo.get(who) or remember(memo, who, self._classify(self.subject(qso)))

    def entries(self, qsos: Iterable[Qso]) -> list[Entry]:
        """Gives each QSO its appraisal and slot. It is quickest if the QSOs with a call follow each other."""
        qsos = list(qsos)
        rulebook = self.rulebook
        members = self._memberships({qso.station for qso in qsos}) if any(self._rosters) else {}
        entries = []
        previous: Qso | None = None
        for qso in qsos:
            same_station = previous and qso.call == previous.call and qso.there is previous.there
            if not same_station or qso.station in members:  # a membership depends on the day
                station = self._classification(qso, members.get(qso.station))
            if not previous or qso.setup is not previous.setup:
                applicant = self._applicant_of(qso.setup)
            appraisal = rulebook.appraise_qso(qso, station, applicant)
            entries.append(Entry(qso, appraisal, rulebook.repeats.slot_of(qso, appraisal.mode_group)))
            previous = qso
        return entries

    def _applicant_of(self, setup: Setup) -> Classification:
        """Returns `applicant_in(setup)`, from memory if it can."""
        if setup not in self._applicants:
            if len(self._applicants) > _MEMORY:
                self._applicants.clear()
            self._applicants[setup] = self.applicant_in(setup)
        return self._applicants[setup]

    def entry(self, qso: Qso) -> Entry:
        return self.entries([qso])[0]

    def in_period(self, qsos: Iterable[Qso], order: Callable[[Qso], Any] = EARLIEST_FIRST) -> list[Entry]:
        """The entries that can count."""
        start, end = self.event.period
        return self.entries(sorted([qso for qso in qsos if start <= qso.time < end], key=order))

    def location_of(self, qso: Qso) -> Location:
        return location_of(qso, settled_place(qso, self.knowledge))

    def credits(self, measure: Measure, entry: Entry) -> list[str]:
        """Returns what a QSO adds to a measure of places, as the tally spells it."""
        return spelt_credits(measure, entry.qso, self.location_of(entry.qso), entry.appraisal)

    def credit(self, unit: Unit, entry: Entry) -> str:
        """Returns the credit that a QSO gives in a unit, or an empty string if the log cannot tell."""
        qso = entry.qso
        if unit.is_place:
            name = unit.credit_of(qso, self.location_of(qso))
            return "" if name == UNKNOWN else name
        if unit == Unit.DAYS:
            return self.event.day_of(qso.time).isoformat()
        credits = {
            Unit.STATIONS: entry.slot.station,
            Unit.BANDS: qso.band,
            Unit.MODES: entry.appraisal.mode_group,
        }
        return credits[unit]

    def pick(self, entries: Sequence[Entry], measure: int, side: int = SURE) -> list[Entry]:
        """The best QSO of each slot, the earliest on a tie, among those that a measure counts."""
        counted = self.rulebook.measures[measure]
        amounts = {each: each.weight(measure).on(side) for each in set(map(_APPRAISAL, entries))}
        fitting = [entry for entry in entries if amounts[entry.appraisal]]
        if side == CONFIRMED:
            fitting = [entry for entry in fitting if has_card(counted, entry.qso.cards)]
        if counted.unit.is_place:
            fitting = [entry for entry in fitting if self.credits(counted, entry)]
        elif not counted.unit.traits.fills_slots:
            fitting = [entry for entry in fitting if self.credit(counted.unit, entry)]
        best = fill_slots(fitting, amounts)
        if self.rulebook.once and counted.unit == Unit.POINTS:
            self._grant_bonuses(best, measure, side)
        return list(best.values())

    def _grant_bonuses(self, best: dict[Slot, Entry], measure: int, side: int) -> None:
        """Each once-a-station bonus goes to the station's earliest counted QSO that it would raise."""
        granted: set[tuple[str, int]] = set()
        for entry in sorted(best.values(), key=lambda entry: EARLIEST_FIRST(entry.qso)):
            appraisal = entry.appraisal
            for number in self.rulebook.once:
                case = appraisal.case
                raised = self.rulebook.appraise(case._replace(bonuses=(*case.bonuses, number)))
                gains = raised.weight(measure).on(side) > appraisal.weight(measure).on(side)
                if gains and (entry.slot.station, number) not in granted:
                    granted.add((entry.slot.station, number))
                    appraisal = raised
            best[entry.slot] = entry._replace(appraisal=appraisal)

    def _amounts(self, chosen: list[Entry], measure: int, side: int) -> Iterable[tuple[str, Number]]:
        counted = self.rulebook.measures[measure]
        unit = counted.unit
        if unit.traits.is_sum and not counted.per_operator:
            sums: defaultdict[str, Number] = defaultdict(int)
            for each, count in Counter(map(_APPRAISAL, chosen)).items():
                sums[each.case.band if counted.each_band else ""] += each.weight(measure).on(side) * count
            return sums.items()
        if counted.per_operator:
            by_operator = []
            for qso, appraisal, _ in chosen:
                operator = parse_call(qso.setup.operator).base
                if operator and operator != parse_call(qso.setup.own).base:
                    by_operator.append((operator, appraisal.weight(measure).on(side)))
            return by_operator
        if unit.is_place:
            return Counter(credit for entry in chosen for credit in self.credits(counted, entry)).items()
        if counted.each_band:
            return Counter(band for _, band in {(e.slot.station, e.qso.band) for e in chosen}).items()
        if unit == Unit.STATIONS and not counted.names_credits:
            return [("", len({entry.slot.station for entry in chosen}))]
        return Counter(self.credit(unit, entry) for entry in chosen).items()

    def ignores_repeats(self, measure: int) -> bool:
        """With no points there are no slots to fill: a station that moves gives each of its places."""
        return not self.event.rules.points and self.rulebook.measures[measure].unit.is_place

    def _count_credits(self, tally: Tally, groups: list[AppraisedGroup], counter: CreditCounter) -> None:
        for at in filter(self.ignores_repeats, self.measures):
            count_credits(
                tally, at, self.rulebook.measures[at], groups, counter, is_main=at == self.rulebook.main
            )

    def _count_slots(
        self, tally: Tally, entries: list[Entry], seen: Counter[Appraisal], measure: int
    ) -> None:
        weights = {appraisal.weight(measure) for appraisal in seen} - {NOTHING}
        sides = [SURE, POSSIBLE, CONFIRMED] if self.rulebook.measures[measure].cards else [SURE, POSSIBLE]
        if not self.rulebook.once and all(weight.sure == weight.possible for weight in weights):
            sides.remove(POSSIBLE)  # it is the same as SURE
        for side in sides if weights else ():
            chosen = self.pick(entries, measure, side)
            for credit, amount in self._amounts(chosen, measure, side):
                tally.add((measure, side, credit), amount)
                if side == SURE and POSSIBLE not in sides:
                    tally.add((measure, POSSIBLE, credit), amount)
            if measure == POINTS and side == SURE and any(appraisal.on_word for appraisal in seen):
                on_word = (entry.appraisal for entry in chosen if entry.appraisal.on_word)
                tally.add((NOTES, SURE, "word"), sum(appraisal.sure.value for appraisal in on_word))

    def _count_notes(self, tally: Tally, seen: Iterable[tuple[Appraisal, int]]) -> None:
        relevant = 0
        for appraisal, count in seen:
            relevant += count if appraisal.relevant else 0
            if appraisal.doubts and any(appraisal.weight(at).possible for at in self.measures):
                for kind in {_kind(doubt) for doubt in appraisal.doubts}:
                    tally.add((NOTES, SURE, kind), count)
            if appraisal.exclusion and appraisal.exclusion.note:
                tally.add(
                    (NOTES, SURE, f"excluded:{self.event.rules.exclude.index(appraisal.exclusion)}"), count
                )
        tally.add((NOTES, SURE, "relevant"), relevant)

    def tally_of_credits(self, groups: list[AppraisedGroup], counter: CreditCounter) -> Tally:
        """For an event that counts places only."""
        self._count_credits(tally := Tally(), groups, counter)
        self._count_notes(tally, ((appraisal, len(group.qsos)) for appraisal, group in groups))
        return tally

    def tally(self, qsos: Iterable[Qso]) -> Tally:
        """`qsos` must hold all the QSOs of each station in it."""
        return self.tally_of(self.by_station(qsos))

    def by_station(self, qsos: Iterable[Qso]) -> list[Entry]:
        """The entries that can count, each station's earliest first."""
        return self.in_period(qsos, _BY_STATION)

    def adding_to(self, measures: Collection[int], entries: Sequence[Entry]) -> list[Qso]:
        """Those that surely weigh something in any of the measures, repeats included."""
        appraisals = set(map(_APPRAISAL, entries))
        weighty = {each for each in appraisals if any(each.weight(at).sure for at in measures)}
        return [qso for qso, appraisal, _ in entries if appraisal in weighty]

    def _grouped(self, entries: list[Entry]) -> list[AppraisedGroup]:
        groups: dict[tuple[Appraisal, str], QsoGroup] = {}
        for entry in entries:
            qso = entry.qso
            group = groups.setdefault((entry.appraisal, qso.cards), QsoGroup(qso.cards))
            group.qsos.append(qso)
            group.locations.append(self.location_of(qso))
        return [(appraisal, group) for (appraisal, _), group in groups.items()]

    def tally_of(self, entries: list[Entry]) -> Tally:
        """They come from `by_station`."""
        tally, seen = Tally(), Counter(map(_APPRAISAL, entries))
        if any(map(self.ignores_repeats, self.measures)):
            self._count_credits(tally, self._grouped(entries), CreditCounter())
        for measure in self.measures:
            if not self.ignores_repeats(measure):
                self._count_slots(tally, entries, seen, measure)
        self._count_notes(tally, seen.items())
        return tally


def _kind(doubt: Fact) -> str:
    return doubt if doubt.is_membership or doubt in NOT_OF_THE_STATION else "place"
