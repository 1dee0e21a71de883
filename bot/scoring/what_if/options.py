"""The QSOs that the planner may choose from for one goal: a prospect, on a band, in a mode, at a time."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from bot.radio.bands import BANDS
from bot.radio.callsigns import parse_call, signing_of
from bot.radio.modes import DEFAULT_GROUPS, parse_mode
from bot.radio.qso import Qso
from bot.radio.units import Unit
from bot.scoring.core.appraisal import Classification
from bot.scoring.core.conditions import made_up_setup
from bot.scoring.core.scorer import Scorer
from bot.scoring.core.tally import POINTS
from bot.scoring.core.usual import band_modes
from bot.scoring.results.progress import GoalProgress
from bot.scoring.what_if.ease import Ease
from bot.scoring.what_if.prospects import ANY_COUNTRY, ANY_DISTRICT, ANY_MEMBER, Prospect

_COLLECTABLE_BANDS = BANDS[BANDS.index("160m") : BANDS.index("23cm")]
"""The bands that are tried for a goal that counts different bands."""

# These bound the work of making a plan.
_MOST_GOAL_BANDS = 9
_MOST_TIMES = 8
_MOST_OPENINGS_FOR_ONE_OF_MANY = 36


class Option(NamedTuple):
    prospect: Prospect
    band: str
    mode: str
    time: int


class OptionFinder:
    """Finds the options for one goal, from the time `start` on."""

    def __init__(self, scorer: Scorer, goal: GoalProgress, ease: Ease, start: int) -> None:
        self._scorer = scorer
        self._goal = goal
        self._ease = ease
        self._start = start
        self._setup = made_up_setup(
            scorer.knowledge.callsign, bool(goal.goal.contest), goal.goal.via, goal.goal.satellite
        )
        self._exact_modes = self._find_exact_modes()

    def qso(self, option: Option, number: int) -> Qso:
        """Returns an option as a QSO. For a class of stations, each `number` gives another stand-in."""
        prospect = option.prospect
        call = prospect.call if prospect.named else prospect.stand_in(number)
        signing = self._goal.goal.signing
        if signing and signing[0] not in signing_of(call):
            call += f"/{signing[0]}"
        return Qso(
            station=parse_call(call).base,
            time=option.time,
            band=option.band,
            mode=option.mode,
            call=call,
            there=prospect.site,
            setup=self._setup,
        )

    def mode_name(self, mode: str) -> str:
        """Returns the mode group that a mode stands for, or the mode itself where just that one will do."""
        if mode not in self._exact_modes:
            for group, usual_mode in self._scorer.rulebook.usual_modes.items():
                if usual_mode == mode:
                    return group
        return mode

    def options(self, prospects: Iterable[Prospect], number: int) -> Iterator[Option]:
        """Yields each option that the goal would count if it were no repeat. `number` picks the stand-ins."""
        # Stations with the same classification count in the same openings, so those are found only once.
        openings_by_class: dict[Classification, list[Qso]] = {}
        for prospect in prospects:
            sample = self.qso(Option(prospect, band="", mode="", time=self._start), number)
            classification = self._scorer.entry(sample).appraisal.case.station
            if classification not in openings_by_class:
                openings_by_class[classification] = self._openings(sample)
            openings = openings_by_class[classification]
            is_one_of_many = prospect.fact in (ANY_MEMBER, ANY_DISTRICT, ANY_COUNTRY)
            if is_one_of_many and self._goal.unit not in (Unit.BANDS, Unit.MODES):
                openings = self._easiest(openings)
            for opening in openings:
                yield Option(prospect, opening.band, opening.mode, opening.time)

    def _openings(self, sample: Qso) -> list[Qso]:
        """Returns `sample` at each time, on each band and in each mode in which the goal would count it."""
        modes = dict.fromkeys([*self._scorer.rulebook.usual_modes.values(), *self._exact_modes])
        choices = [choice for choice in band_modes(self._bands(), tuple(modes)) if choice.is_usual]
        qsos = []
        for time in self._times():
            qsos += [sample._replace(band=choice.band, mode=choice.mode, time=time) for choice in choices]
        index = self._goal.measure or POINTS
        return [entry.qso for entry in self._scorer.entries(qsos) if entry.appraisal.weight(index).sure]

    def _easiest(self, openings: list[Qso]) -> list[Qso]:
        by_ease = sorted(openings, key=lambda qso: -self._ease.of_opening(qso.band, qso.mode, qso.time))
        return by_ease[:_MOST_OPENINGS_FOR_ONE_OF_MANY]

    def _bands(self) -> tuple[str, ...]:
        """Returns the event's usual bands, those that the goal names, and those in the user's log."""
        goal = self._goal.goal
        bands = [*self._scorer.rulebook.usual_bands, *goal.band[:_MOST_GOAL_BANDS], *goal.each_band]
        bands += [band for band in self._ease.qsos_by_band if band]
        if self._goal.unit == Unit.BANDS:
            bands += _COLLECTABLE_BANDS
        return tuple(dict.fromkeys(bands))

    def _times(self) -> list[int]:
        """Returns the start, and the later times within the event at which its rules change."""
        later = [edge for edge in self._scorer.rulebook.edges if edge > self._start]
        times = [time for time in (self._start, *later) if self._scorer.event.period.holds(time)]
        return times[:_MOST_TIMES]

    def _find_exact_modes(self) -> list[str]:
        """Returns the modes that the goal or some rule names by themselves, and not by their group."""
        event = self._scorer.event
        groups = (*event.mode_groups, *DEFAULT_GROUPS)
        modes = []
        for condition in (
            self._goal.goal,
            *event.rules.points,
            *event.rules.multipliers,
            *event.rules.bonuses,
        ):
            modes += [parse_mode(name) for name in condition.mode if name not in groups]
        return modes
