"""One event scored for one applicant. Every number that the bot shows starts here."""

from bisect import bisect_right
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from operator import attrgetter

from bot.radio.callsigns import parse_call
from bot.radio.fact import About, Fact
from bot.radio.places import Place, locate
from bot.radio.qso import DAY, NOWHERE, Qso, Setup, Site
from bot.rules.event import Event
from bot.rules.scalars import Number
from bot.rules.schema import Goal
from bot.scoring.appraisal import Appraisal, Case, Standing, Status
from bot.scoring.facts import UNKNOWN_APPLICANT, Finding, Knowledge, Subject, Word, affirmed, parse_word
from bot.scoring.rulebook import rulebook_of
from bot.scoring.tally import NOTES, POSSIBLE, SURE, Tally

Slot = tuple[str, str | None, str | None, int]
"""Station, band, mode group and day. None is a part that the repeat rule ignores; "" one the log lacks."""
Entry = tuple[Qso, Appraisal, Slot]
EARLIEST_FIRST = attrgetter("time", "band", "mode")
_MEMORY = 50_000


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
        self.book = book = rulebook_of(event)
        self.event, self.knowledge = book.event, knowledge
        rosters = [knowledge.rosters[name] for name in event.rosters if name in knowledge.rosters]
        self._asked = {parse_call(call).base for call in knowledge.words}
        self._rosters = rosters
        self._dated = frozenset[str]().union(*(roster.dated for roster in rosters))
        self._stations: dict[tuple[Place, str, int], Standing] = {}
        self._applicants: dict[Setup, Standing] = {}
        self.applicant = self.applicant_in(Setup())
        self.measures = sorted({0, *self._wanted(everything)})

    def _wanted(self, everything: bool) -> Iterator[int]:
        def within(goal: Goal) -> Iterator[int]:
            yield from [self.book.measure_of(goal)] if goal.units else []
            for part in (*goal.also, *goal.either):
                yield from within(part)

        for award in self.event.rules.awards.values():
            if everything or self.applicant.among(award.applicant) is not False:
                yield from within(award)
        for ranking in self.event.rankings.values():
            if everything or self.applicant.among(ranking.applicant) is not False:
                yield self.book.measure_of(ranking)

    def _standing(self, subject: Subject) -> Standing:
        findings: dict[str, Finding] = {}
        for name, group in self.book.groups.items():
            findings[name] = group.test(subject, self.knowledge.rosters, findings)
        return self.book.standing(findings, subject.place.valid)

    @property
    def stranger(self) -> Standing:
        """An applicant of whom nothing is known."""
        return self.book.standing(dict.fromkeys(self.book.groups, Finding(None, doubts=(UNKNOWN_APPLICANT,))))

    def plainly(self, standing: Standing) -> Standing:
        """`standing` with every undecided fact taken as false, which puts it among "all the others"."""
        findings: dict[str, Finding] = {}
        for name, group in self.event.rules.stations.items():
            truth = standing.findings[name].truth
            if truth is None:
                inside = group.everyone or bool(standing.findings[name].ground)
                truth = inside and not any(findings[other].truth for other in group.but)
            findings[name] = Finding(truth)
        return self.book.standing(findings)

    def own_station(self, setup: Setup) -> tuple[str, Site]:
        """The applicant's call and site in one QSO: EA8/DL5ZZZ is in Africa for those QSOs alone."""
        mine, signed = parse_call(self.knowledge.callsign), parse_call(setup.own)
        call = signed if signed.base == mine.base else mine
        site = setup.here if setup.here != NOWHERE or call.located != mine.located else self.knowledge.home
        return call.text, site

    def applicant_in(self, setup: Setup) -> Standing:
        if not self.knowledge.callsign:
            return self.stranger
        call, site = self.own_station(setup)
        days = (self.event.period.start // DAY, (self.event.period.end - 1) // DAY)
        word = word_about(call, site.said, self.knowledge)
        base = parse_call(self.knowledge.callsign).base
        return self._standing(Subject(base, locate(call, site), word, days, own=True))

    def subject(self, qso: Qso) -> Subject:
        word = word_about(qso.call, qso.there.said, self.knowledge)
        return Subject(qso.station, locate(qso.call, qso.there), word, (qso.time // DAY,) * 2, own=False)

    def entries(self, qsos: Iterable[Qso]) -> list[Entry]:
        """Each QSO with its appraisal and slot. The caches here are what make a large log quick."""
        book, stations, applicants = self.book, self._stations, self._applicants
        if len(stations) + len(applicants) > _MEMORY:
            stations.clear()
            applicants.clear()
        calls, asked, rosters, dated = book.calls, self._asked, self._rosters, self._dated
        pattern, edges, appraisals = book.pattern, book.edges, book.appraisals
        per_band, per_mode, per_day = (part in self.event.rules.repeats for part in ("band", "mode", "day"))
        entries = []
        for qso in qsos:
            station, when, band, mode, call, _, _, _, there, setup = qso
            # Stations that no list names differ only by place, so thousands share one standing.
            named = (
                station in calls
                or station in asked
                or (rosters and any(station in roster.members for roster in rosters))
                or (pattern and pattern.match(station))
            )
            who = (locate(call, there), call if named else "", when // DAY if station in dated else 0)
            standing = stations.get(who) or stations.setdefault(who, self._standing(self.subject(qso)))
            mine = applicants.get(setup) or applicants.setdefault(setup, self.applicant_in(setup))
            case = (standing, mine, band, mode, setup.contest != "", setup.via, bisect_right(edges, when))
            appraisal = appraisals.get(case) or book.appraise(Case(*case))
            day = self.event.day_of(when).toordinal() if per_day else 0
            slot = (station, band if per_band else None, appraisal.mode_group if per_mode else None, day)
            entries.append((qso, appraisal, slot))
        return entries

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
        unit = self.book.measures[measure].unit
        fitting = [entry for entry in entries if entry[1].weights[measure][side]]
        if not unit.startswith(("points", "qsos")):
            fitting = [entry for entry in fitting if self.thing(unit, entry)]
        best: dict[Slot, Entry] = {}
        for entry in fitting:
            held = best.setdefault(entry[2], entry)
            if held is not entry and entry[1].weights[measure][side] > held[1].weights[measure][side]:
                best[entry[2]] = entry
        vague = [slot for slot in best if "" in slot]
        if vague:  # a QSO with no band or mode counts only if it cannot be a repeat of one that does
            taken: dict[str, list[Slot]] = {slot[0]: [] for slot in vague}
            for slot in best:
                if slot[0] in taken and "" not in slot:
                    taken[slot[0]].append(slot)
            for slot in sorted(
                vague, key=lambda slot: (slot.count(""), -best[slot][1].weights[measure][side])
            ):
                if any(overlaps(slot, other) for other in taken[slot[0]]):
                    del best[slot]
                else:
                    taken[slot[0]].append(slot)
        return list(best.values())

    def _amounts(self, chosen: list[Entry], measure: int, side: int) -> Iterable[tuple[str, Number]]:
        unit = self.book.measures[measure].unit
        if unit in ("points", "qsos"):
            return [("", sum(entry[1].weights[measure][side] for entry in chosen))]
        if unit.endswith("/operator"):
            pairs = ((parse_call(q.setup.operator).base, q, a) for q, a, _ in chosen)
            return [
                (op, a.weights[measure][side])
                for op, q, a in pairs
                if op and op != parse_call(q.setup.own).base
            ]
        things = Counter(self.thing(unit, entry) for entry in chosen)
        return [("", len(things))] if unit == "stations" else things.items()

    def tally(self, qsos: Iterable[Qso]) -> Tally:
        """`qsos` must hold all the QSOs of each station in it."""
        entries, tally = self.in_period(qsos), Tally()
        seen = Counter(entry[1] for entry in entries)
        for measure in self.measures:
            weights = {appraisal.weights[measure] for appraisal in seen} - {(0, 0)}
            chosen: list[Entry] = []
            for side in (SURE, POSSIBLE) if weights else ():
                if side == SURE or any(low != high for low, high in weights):
                    chosen = self.pick(entries, measure, side)
                for thing, amount in self._amounts(chosen, measure, side):
                    tally.add((measure, side, thing), amount)
                if measure == 0 and side == SURE and any(appraisal.on_word for appraisal in seen):
                    tally.add((NOTES, SURE, "word"), sum(a.sure.value for _, a, _ in chosen if a.on_word))
        for appraisal, count in seen.items():
            notes = ["relevant"] * appraisal.relevant + list({_kind(doubt) for doubt in appraisal.doubts})
            if appraisal.refusal == Status.EXCLUDED and appraisal.exclusion and appraisal.exclusion.note:
                notes.append(f"excluded:{self.event.rules.exclude.index(appraisal.exclusion)}")
            for note in notes:
                tally.add((NOTES, SURE, note), count)
        return tally


def _kind(doubt: Fact) -> str:
    return doubt if doubt.is_membership or doubt == UNKNOWN_APPLICANT else "place"
