"""Reads the entrants' reports and the stations' logs for `qsobot rank`, and works out whose each is."""

import re
from collections import defaultdict
from collections.abc import Iterator
from itertools import chain
from pathlib import Path
from typing import NamedTuple

from bot.cli.errors import CommandError
from bot.cli.inputs import Inputs
from bot.matching.cross_check import Logged
from bot.matching.sources import ANY_LOGGER
from bot.radio.callsigns import parse_call, tidy_call
from bot.radio.places import main_own_call
from bot.radio.qso import Qso
from bot.service.scores import unstored
from bot.wording.texts import plain

_STATION_FIELD = re.compile(rb"<STATION_CALLSIGN(?::0*[1-9]|>\w)", re.IGNORECASE)


class Stations(NamedTuple):
    qsos_by_file: dict[Path, list[Qso]]
    """Each QSO has its station's call as its own call. A file that is a report too is read from here."""
    left_out: list[str]

    def records(self) -> Iterator[Logged]:
        """Yields the records, except any in which a station would vouch for itself."""
        for qso in chain.from_iterable(self.qsos_by_file.values()):
            station = parse_call(qso.setup.own).base
            if station != qso.station:
                yield Logged(station=station, call=qso.station, time=qso.time, band=qso.band, mode=qso.mode)


class Reports(NamedTuple):
    qsos_by_entrant: dict[str, list[Qso]]
    left_out: list[str]
    """A line for each file that could not be used, which says why."""


def _files(paths: list[Path]) -> list[Path]:
    """Returns the given files and all those within the given folders, except hidden ones."""
    candidates = []
    for path in paths:
        if path.is_dir():
            candidates += sorted(path.rglob("*"))
        else:
            candidates.append(path)
    return [file for file in candidates if not file.is_dir() and not file.name.startswith(".")]


def _call_in_name(path: Path) -> str:
    """Returns the first base call in a file's name, or an empty string."""
    for word in re.split(r"[\W_]", path.stem):
        call = parse_call(tidy_call(word))
        if call.valid:
            return call.base
    return ""


def _owner_of(path: Path, qsos: list[Qso]) -> str:
    """Returns a log's main own call, or else a call in its file's name, or else an empty string."""
    return main_own_call((qso.setup.own, 1) for qso in qsos) or _call_in_name(path)


def _by_entrant(qsos: list[Qso], owner: str) -> dict[str, list[Qso]]:
    """Groups one file's QSOs by their own call. Those with none are the owner's."""
    groups = defaultdict(list)
    for qso in qsos:
        entrant = parse_call(qso.setup.own).base or owner
        groups[entrant].append(qso)
    return groups


def read_reports(inputs: Inputs, paths: list[Path], stations: Stations) -> Reports:
    """Reads all the files. An entrant may have sent several, and a QSO that is in two counts once."""
    logs_by_entrant = defaultdict(list)
    left_out = []
    for path in _files(paths):
        try:
            qsos = stations.qsos_by_file.get(path.resolve()) or inputs.qsos([path])
        except CommandError as error:
            left_out.append(str(error))
            continue
        owner = _owner_of(path, qsos)
        if not owner:
            left_out.append(f"{path}: {plain(inputs.t('cli-whose-log'))}")
            continue
        for entrant, entrant_qsos in _by_entrant(qsos, owner).items():
            logs_by_entrant[entrant].append((ANY_LOGGER, entrant_qsos))
    joined = {entrant: unstored.joined_qsos(logs) for entrant, logs in logs_by_entrant.items()}
    return Reports(qsos_by_entrant=joined, left_out=left_out)


def _station_calls(path: Path, qsos: list[Qso]) -> set[str]:
    """Returns the own calls that the file gives as a station's, and not only as an operator's.

    The reader takes OPERATOR where STATION_CALLSIGN is lacking. So where the two are equal, only the file's
    own text shows whether it has both.
    """
    signed = [qso.setup for qso in qsos if qso.setup.own]
    content = path.read_bytes().replace(b"\0", b"")  # UTF-16 has a zero beside each Latin letter
    if len(_STATION_FIELD.findall(content)) >= len(signed):
        return {setup.own for setup in signed}
    return {setup.own for setup in signed if setup.own != setup.operator}


def _station_qsos(inputs: Inputs, path: Path) -> list[Qso]:
    """Returns a file's QSOs, each with its station's call. Raises CommandError if that is not known."""
    qsos = inputs.qsos([path])
    calls = _station_calls(path, qsos)
    stations = {parse_call(call).base for call in calls}
    usual = stations.pop() if len(stations) == 1 else _call_in_name(path)
    signed = []
    for qso in qsos:
        if qso.setup.own in calls:
            signed.append(qso)
        elif usual:
            signed.append(qso._replace(setup=qso.setup._replace(own=usual)))
        else:
            raise CommandError(f"{path}: {plain(inputs.t('cli-whose-station'))}")
    return signed


def read_stations(inputs: Inputs, paths: list[Path]) -> Stations:
    """Reads the stations' logs. A station may have several files, and a file several stations."""
    stations = Stations(qsos_by_file={}, left_out=[])
    for path in _files(paths):
        try:
            stations.qsos_by_file[path.resolve()] = _station_qsos(inputs, path)
        except CommandError as error:
            stations.left_out.append(str(error))
    if paths and not stations.qsos_by_file:
        raise CommandError(stations.left_out[0] if stations.left_out else "--stations names an empty folder")
    return stations
