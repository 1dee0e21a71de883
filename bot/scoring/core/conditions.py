"""Whether a condition in an event file holds for a QSO."""

from bisect import bisect_right
from collections.abc import Iterator

from bot.radio.bands import BANDS
from bot.radio.modes import mode_names
from bot.radio.qso import Setup
from bot.rules.checks import conditions
from bot.rules.event import Event, Window
from bot.rules.schema import Award, Condition, Goal, Ranking
from bot.scoring.core.appraisal import Case, Status
from bot.scoring.core.facts import Truth, all_of, negate

VIA_NAMES = {
    "RPT": "repeater",
    "SAT": "satellite",
    "EME": "eme",
    "ECH": "internet",
    "IRL": "internet",
    "INTERNET": "internet",
}
"""What an event file calls each of ADIF's PROP_MODE values."""
VIA_CODES = {name: code for code, name in VIA_NAMES.items()}
_SATELLITE_BANDS = frozenset(BANDS[BANDS.index("15m") :])
_NO_SEPARATORS = str.maketrans("", "", " -")


class ConditionTest:
    """Tests cases against the conditions of one event.

    The dates that the event names cut time into stretches, numbered from 0. No condition can tell two moments
    of one stretch apart, so a case has a stretch and no time.
    """

    def __init__(self, event: Event) -> None:
        self._event = event
        self._windows: dict[int, Window] = {}
        """The dates of each condition that has `during`, by its `id`, which is quicker than its hash."""
        edges = set(event.period)
        self.reads_signing = False
        """True if a condition asks what a station signs after its call."""
        for _, condition in conditions(event.rules):
            self.reads_signing |= bool(condition.signing)
            if condition.during:
                window = event.window(condition.during)
                self._windows[id(condition)] = window
                edges.update(window)
        self.edges = sorted(edges)
        """The times at which one stretch ends and the next begins."""

    def stretch(self, when: int) -> int:
        return bisect_right(self.edges, when)

    def is_within(self, window: Window, case: Case) -> bool:
        """Returns whether a case falls between two of the event's dates."""
        return case.stretch > 0 and window.holds(self.edges[case.stretch - 1])

    def allows_mode(self, condition: Condition, mode: str) -> bool:
        """Returns whether a condition takes a mode.

        A name there is one of the event's mode groups, or a mode.
        """
        if not condition.mode:
            return True
        for name in condition.mode:
            if name in self._event.mode_groups:
                if name == self._event.mode_group(mode):
                    return True
            elif name in mode_names(mode):
                return True
        return False

    def _fits_qso(self, condition: Condition, case: Case) -> bool:
        """Tests the keys that ask about the QSO itself, and so are never undecided."""
        if not allows_band(condition, case.band):
            return False
        if condition.contest is not None and condition.contest != case.contest:
            return False
        if condition.via and VIA_NAMES.get(case.via) not in condition.via:
            return False
        if condition.satellite and not _is_any_satellite(case.satellite, condition.satellite):
            return False
        if condition.signing and set(condition.signing).isdisjoint(case.signing):
            return False
        if condition.during and not self.is_within(self._windows[id(condition)], case):
            return False
        if isinstance(condition, Goal) and condition.each_band and case.band not in condition.each_band:
            return False
        return self.allows_mode(condition, case.mode)

    def holds(self, condition: Condition, case: Case) -> Truth:
        """Returns whether all the keys of a condition hold. It is undecided if a group that it needs is."""
        in_groups = case.station.among(condition.station)
        if in_groups is False or not self._fits_qso(condition, case):
            return False
        truths: list[Truth] = [in_groups]
        if condition.applicant:
            truths.append(case.applicant.among(applicant_filter(condition)))
        if condition.unless:
            # A QSO with no band cannot show that it was not on 160 m.
            if lacking_field(condition.unless, case):
                return False
            truths.append(negate(self.holds(condition.unless, case)))
        return all_of(truths)


def _is_any_satellite(logged: str, names: tuple[str, ...]) -> bool:
    """Returns whether a log's SAT_NAME is one of the names. Loggers write SO-50 as SO50 too."""
    return logged.translate(_NO_SEPARATORS) in (name.translate(_NO_SEPARATORS) for name in names)


def allows_band(condition: Condition, band: str) -> bool:
    return not condition.band or band in condition.band


def applicant_filter(condition: Condition) -> tuple[str, ...]:
    """Returns the groups that the applicant must be in for a QSO to meet a condition.

    At the top of an award or a ranking, `applicant` says who takes part, and filters no QSOs.
    """
    if isinstance(condition, Award | Ranking):
        return ()
    return condition.applicant


def _may_be_on(bands: tuple[str, ...], case: Case) -> bool:
    """Returns whether a QSO with no band may have been on one of these. No satellite works below 15 m."""
    return case.via != VIA_CODES["satellite"] or not _SATELLITE_BANDS.isdisjoint(bands)


def lacking_field(condition: Condition, case: Case) -> Status | None:
    """Returns NO_BAND or NO_MODE if a condition asks about one that the log does not give."""
    if condition.band and not case.band and _may_be_on(condition.band, case):
        return Status.NO_BAND
    if condition.mode and not case.mode:
        return Status.NO_MODE
    return None


def with_negations(condition: Condition) -> Iterator[Condition]:
    """Yields a condition, the one under its `not`, the one under that one's `not`, and so on."""
    yield condition
    if condition.unless:
        yield from with_negations(condition.unless)


def made_up_setup(own: str, contest: bool, via: tuple[str, ...], satellite: tuple[str, ...] = ()) -> Setup:
    """Returns a setup for a made-up QSO that meets the keys `contest`, `via` and `satellite` of a file."""
    setup = Setup(own=own, contest="CONTEST" if contest else "", via=VIA_CODES[via[0]] if via else "")
    if satellite:
        return setup._replace(via=VIA_CODES["satellite"], satellite=satellite[0])
    return setup
