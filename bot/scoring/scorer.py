"""One event scored for one applicant. Every number that the bot shows starts here."""

from bisect import bisect_right
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from operator import attrgetter
from typing import NamedTuple

from bot.radio.callsigns import parse_call
from bot.radio.fact import About, Fact
from bot.radio.places import Place, locate
from bot.radio.qso import DAY, NOWHERE, Qso, Setup, Site
from bot.rules.event import Event
from bot.rules.rosters import Spans, covers
from bot.rules.scalars import Number
from bot.rules.schema import Goal
from bot.scoring.appraisal import NOTHING, Appraisal, Case, Classification, Status
from bot.scoring.facts import (
    NOT_OF_THE_STATION,
    UNKNOWN_APPLICANT,
    Finding,
    Knowledge,
    Subject,
    Word,
    affirmed,
    parse_word,
)
from bot.scoring.memo import remember
from bot.scoring.rulebook import rulebook_of
from bot.scoring.tally import NOTES, POINTS, POSSIBLE, SURE, Tally

EARLIEST_FIRST = attrgetter("time", "band", "mode")
_MEMORY = 50_000
_NO_STATION = Place()


class Slot(NamedTuple):
    """What a QSO must not share with a better one. None is a part that the repeat rule ignores, and an empty
    string one that the log lacks."""

    station: str
    band: str | None
    mode_group: str | None
    day: int


class Entry(NamedTuple):
    qso: Qso
    appraisal: Appraisal
    slot: Slot


def word_about(call: str, said: str, knowledge: Knowledge) -> Word:
    """The user's word about a station: their present answers over those that an export recorded."""
    parsed, answers = parse_call(call), dict[Fact, bool]()
    for key in dict.fromkeys((parsed.base, parsed.located)):
        for spelt, answer in knowledge.words.get(key, {}).items():
            fact = Fact(spelt)
            if fact.is_membership or key == parsed.located:
                answers[fact] = answer
    settled = affirmed(answers).keys() - {About.MEMBER}
    recorded = {fact: answer for fact, answer in parse_word(said).items() if fact.about not in settled}
    return recorded | answers


def overlaps(a: Slot, b: Slot) -> bool:
    return all(x == y or "" in (x, y) for x, y in zip(a, b, strict=True))


class Scorer:
    """`everything` also counts toward the awards and rankings that are not for this applicant."""

    def __init__(self, event: Event, knowledge: Knowledge, *, everything: bool = False) -> None:
        self.rulebook = rulebook = rulebook_of(event)
        self.event, self.knowledge = rulebook.event, knowledge
        self._rosters = [knowledge.rosters.get(name) for name in event.rosters]
        self._unlisted = tuple(False if roster else None for roster in self._rosters)
        self._by_word: dict[tuple[object, ...], Classification] = {}
        self._applicants: dict[Setup, Classification] = {}
        self.applicant = self.applicant_in(Setup())
        wanted, key = rulebook.wanted, (self.applicant, everything)
        self.measures = wanted.get(key) or remember(wanted, key, sorted({POINTS, *self._wanted(everything)}))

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
        return self.rulebook.classify(findings, subject.place.valid)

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
        spoken = base in self.knowledge.spoken_of
        memo = self._by_word if spoken else self.rulebook.classified
        who = (place, call if spoken or self.rulebook.names(base) else "", listed, "own")
        if known := memo.get(who):
            return known
        word = word_about(call, site.said, self.knowledge)
        return remember(memo, who, self._classify(Subject(base, place, word, days, own=True)))

    def subject(self, qso: Qso) -> Subject:
        word = word_about(qso.call, qso.there.said, self.knowledge)
        place = _NO_STATION if "-" in qso.station else locate(qso.call, qso.there)
        return Subject(qso.station, place, word, (qso.time // DAY,) * 2, own=False)

    def entries(self, qsos: Iterable[Qso]) -> list[Entry]:
        """Each QSO with its appraisal and slot. The memos here are what make a large log quick."""
        rulebook, applicants, qsos = self.rulebook, self._applicants, list(qsos)
        if len(applicants) > _MEMORY:
            applicants.clear()
        members = self._memberships({qso.station for qso in qsos}) if qsos and any(self._rosters) else {}
        calls, spoken_of, shared = rulebook.calls, self.knowledge.spoken_of, rulebook.classified
        pattern, edges, appraisals = rulebook.pattern, rulebook.edges, rulebook.appraisals
        per_band, per_mode, per_day = (part in self.event.rules.repeats for part in ("band", "mode", "day"))
        entries, new = [], tuple.__new__  # twice as quick as calling a named tuple
        for qso in qsos:
            station, when, band, mode, call, _, _, _, there, setup, _, _, vanished = qso
            place, listed = locate(call, there), self._unlisted
            if there is not NOWHERE:
                place = rulebook.visible(place)
            if "-" in station:  # a listener, who cannot be worked
                place = _NO_STATION
            if station in members:
                day = when // DAY
                listed = tuple(
                    None if spans is None else covers(spans, day, day) for spans in members[station]
                )
            # Stations that nobody names differ only by place and club, so thousands share a classification.
            if station in spoken_of:
                who, memo = (place, call, listed), self._by_word
            else:
                named = station in calls or (pattern and pattern.match(station))
                who, memo = (place, station if named else "", listed), shared
            theirs = memo.get(who) or remember(memo, who, self._classify(self.subject(qso)))
            mine = applicants.get(setup) or applicants.setdefault(setup, self.applicant_in(setup))
            case = (
                theirs,
                mine,
                band,
                mode,
                setup.contest != "",
                setup.via,
                bisect_right(edges, when),
                vanished,
            )
            appraisal = appraisals.get(case) or rulebook.appraise(Case(*case))
            day = self.event.day_of(when).toordinal() if per_day else 0
            slot = (station, band if per_band else None, appraisal.mode_group if per_mode else None, day)
            entries.append(new(Entry, (qso, appraisal, new(Slot, slot))))
        return entries

    def entry(self, qso: Qso) -> Entry:
        return self.entries([qso])[0]

    def in_period(self, qsos: Iterable[Qso]) -> list[Entry]:
        """The entries that can count, earliest first."""
        start, end = self.event.period
        return self.entries(sorted((q for q in qsos if start <= q.time < end), key=EARLIEST_FIRST))

    def thing(self, unit: str, entry: Entry) -> str:
        """What a QSO adds to a count of different things; empty if the log cannot tell."""
        qso, appraisal, _ = entry
        if unit in ("regions", "districts"):
            subject = self.subject(qso)
            return subject.region if unit == "regions" else subject.district
        if unit in ("countries", "zones"):
            place = locate(qso.call, qso.there)
            return str((place.dxcc if unit == "countries" else place.cq_zone) or "")
        if unit == "days":
            return self.event.day_of(qso.time).isoformat()
        return {"stations": qso.station, "bands": qso.band, "modes": appraisal.mode_group}[unit]

    def pick(self, entries: Sequence[Entry], measure: int, side: int = SURE) -> list[Entry]:
        """The best QSO of each slot, the earliest on a tie, among those that a measure counts."""
        unit = self.rulebook.measures[measure].unit
        amounts = {each: each.weight(measure).on(side) for each in {entry.appraisal for entry in entries}}
        fitting = [entry for entry in entries if amounts[entry.appraisal]]
        if not unit.startswith(("points", "qsos")):
            fitting = [entry for entry in fitting if self.thing(unit, entry)]
        best: dict[Slot, Entry] = {}
        for entry in fitting:
            held = best.setdefault(entry.slot, entry)
            if held is not entry and amounts[entry.appraisal] > amounts[held.appraisal]:
                best[entry.slot] = entry
        if vague := [slot for slot in best if "" in slot]:
            vague.sort(key=lambda slot: (slot.count(""), -amounts[best[slot].appraisal]))
            _drop_possible_repeats(best, vague)
        return list(best.values())

    def _amounts(self, chosen: list[Entry], measure: int, side: int) -> Iterable[tuple[str, Number]]:
        unit = self.rulebook.measures[measure].unit
        if unit in ("points", "qsos"):
            alike = Counter(entry.appraisal for entry in chosen)
            return [("", sum(each.weight(measure).on(side) * count for each, count in alike.items()))]
        if unit.endswith("/operator"):
            by_operator = []
            for qso, appraisal, _ in chosen:
                operator = parse_call(qso.setup.operator).base
                if operator and operator != parse_call(qso.setup.own).base:
                    by_operator.append((operator, appraisal.weight(measure).on(side)))
            return by_operator
        things = Counter(self.thing(unit, entry) for entry in chosen)
        return [("", len(things))] if unit == "stations" else things.items()

    def tally(self, qsos: Iterable[Qso]) -> Tally:
        """`qsos` must hold all the QSOs of each station in it."""
        entries, tally = self.in_period(qsos), Tally()
        seen = Counter(entry.appraisal for entry in entries)
        for measure in self.measures:
            weights = {appraisal.weight(measure) for appraisal in seen} - {NOTHING}
            chosen: list[Entry] = []
            for side in (SURE, POSSIBLE) if weights else ():
                if side == SURE or any(weight.sure != weight.possible for weight in weights):
                    chosen = self.pick(entries, measure, side)
                for thing, amount in self._amounts(chosen, measure, side):
                    tally.add((measure, side, thing), amount)
                if measure == POINTS and side == SURE and any(appraisal.on_word for appraisal in seen):
                    on_word = (entry.appraisal for entry in chosen if entry.appraisal.on_word)
                    tally.add((NOTES, SURE, "word"), sum(appraisal.sure.value for appraisal in on_word))
        for appraisal, count in seen.items():
            notes = ["relevant"] * appraisal.relevant + list({_kind(doubt) for doubt in appraisal.doubts})
            if appraisal.refusal == Status.EXCLUDED and appraisal.exclusion and appraisal.exclusion.note:
                notes.append(f"excluded:{self.event.rules.exclude.index(appraisal.exclusion)}")
            for note in notes:
                tally.add((NOTES, SURE, note), count)
        return tally


def _drop_possible_repeats(best: dict[Slot, Entry], vague: list[Slot]) -> None:
    """A QSO with no band or mode counts only if it cannot be a repeat of one that does."""
    taken: dict[str, list[Slot]] = {slot.station: [] for slot in vague}
    for slot in best:
        if slot.station in taken and "" not in slot:
            taken[slot.station].append(slot)
    for slot in vague:
        if any(overlaps(slot, other) for other in taken[slot.station]):
            del best[slot]
        else:
            taken[slot.station].append(slot)


def _kind(doubt: Fact) -> str:
    return doubt if doubt.is_membership or doubt in NOT_OF_THE_STATION else "place"
