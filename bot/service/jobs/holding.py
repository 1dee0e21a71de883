"""Jobs that match a list of places with the awards that could count it."""

from collections.abc import Sequence
from typing import NamedTuple

from bot.parsing.place_lists import Entry, PlaceList, kind_of
from bot.radio.bands import BANDS, HF_BANDS
from bot.radio.lists import ENTITIES
from bot.radio.units import Unit
from bot.scoring.core.held import measure_for, takes_band
from bot.scoring.core.in_hand import working_on
from bot.scoring.core.measures import MeasureTable
from bot.scoring.results.narrowed import PlaceCount


class Reading(NamedTuple):
    """What a list means for one award."""

    place_count: PlaceCount
    names: list[str]
    """The credits, each once, in the order of the list."""
    understood: list[Entry]
    unknown: list[str]
    """The entries that are none of the award's credits, each once."""

    @property
    def kind(self) -> Unit:
        return kind_of(self.place_count.measure.unit)

    @property
    def bands(self) -> list[str]:
        """The bands to choose from, if the award counts each band apart."""
        measure = self.place_count.measure
        if not measure.parts:
            return []
        usual = BANDS if measure.each_band or measure.condition.band else HF_BANDS
        return [band for band in usual if takes_band(measure, band)]


def _takes_a_list(count: PlaceCount) -> bool:
    """Returns whether a count is the one that its award's name and its unit stand for."""
    measure = count.measure
    table = MeasureTable(count.event)
    index = measure_for(count.event, table, count.prize.name, measure.unit, by_band=bool(measure.parts))
    return index == count.measure_index


def _reading(place_list: PlaceList, count: PlaceCount) -> Reading:
    kind = kind_of(count.measure.unit)
    allowed = set(count.names)
    if count.measure.unit == Unit.COUNTRIES and not count.measure.condition.station:
        allowed.update(map(str, ENTITIES))  # the deleted ones count too
    names = []
    understood = []
    unknown = []
    for entry in place_list.entries:
        fitting = [place.name for place in entry.meanings if place.unit == kind]
        fitting = [name for name in fitting if not allowed or name in allowed]
        if len(fitting) == 1:
            names += fitting
            understood.append(entry)
        else:
            unknown.append(entry.text)
    return Reading(count, list(dict.fromkeys(names)), understood, list(dict.fromkeys(unknown)))


def readings_of(place_list: PlaceList, counts: Sequence[PlaceCount]) -> list[Reading]:
    """Reads a list for each of the counts, and leaves out those for which it names nothing."""
    kinds = {place.unit for entry in place_list.entries for place in entry.meanings}
    readings = []
    for count in counts:
        with working_on(count.event):
            if kind_of(count.measure.unit) in kinds and _takes_a_list(count):
                readings.append(_reading(place_list, count))
    return [reading for reading in readings if reading.names]
