"""A table's QSOs. Most records call for no remark, and those are interpreted a column at a time.

Any other goes to `values.to_qso`, which has the last word: this gives the same for less time.
"""

from collections.abc import Iterable, Sequence
from itertools import compress, count, repeat
from operator import not_

from bot.logs.fields import RECURRING, SITE_FIELDS
from bot.logs.report import Fault, Report
from bot.logs.table import Table
from bot.logs.values import Common, common_of, midnight_of, signal_report, their_site, to_qso
from bot.matching.sources import EQSL_INBOX, LOTW, Origin
from bot.radio.bands import is_mhz_in
from bot.radio.callsigns import PLAIN_CALL
from bot.radio.dates import parse_time
from bot.radio.locators import tidy_locator
from bot.radio.qso import NOWHERE, Qso, Site


def _falsy(values: Iterable[object]) -> Iterable[int]:
    """Their positions."""
    return compress(count(), map(not_, values))


def _commons(table: Table, origin: Origin) -> list[Common]:
    names = [name for name in table.columns if name in RECURRING]
    rows = list(table.cells(names))
    found = {row: common_of(frozenset(zip(names, row, strict=True)), origin) for row in set(rows)}
    return list(map(found.__getitem__, rows))


def _starts(table: Table) -> list[int | None]:
    midnights = map(midnight_of, table.column("QSO_DATE"))
    clocks = map(parse_time, table.column("TIME_ON"))
    return [
        None if clock is None or isinstance(day, Fault) else day + clock
        for day, clock in zip(midnights, clocks, strict=True)
    ]


def _sites(table: Table, calls: Sequence[str], cards: Sequence[str], origin: Origin) -> Iterable[Site]:
    if table.columns.keys().isdisjoint(SITE_FIELDS):
        return repeat(NOWHERE)
    return map(their_site, calls, table.cells(SITE_FIELDS), cards, repeat(origin))


def _usual_qsos(table: Table, origin: Origin) -> tuple[list[Qso], set[int]]:
    """A QSO for each record, and the positions of those that cannot be trusted."""
    calls, starts, freqs = table.column("CALL"), _starts(table), table.column("FREQ")
    bands, _, modes, setups, faults, cards, skips = zip(*_commons(table, origin), strict=True)
    sent, received = (map(signal_report, table.column(name)) for name in ("RST_SENT", "RST_RCVD"))
    grids = map(tidy_locator, table.column("GRIDSQUARE"))
    sites = _sites(table, calls, cards, origin)
    values = zip(
        calls, starts, bands, modes, calls, freqs, sent, received, sites, setups, grids, cards, repeat(False)
    )

    unusual = set(table.apart)
    for needed in (map(PLAIN_CALL.fullmatch, calls), starts, bands):
        unusual.update(_falsy(needed))
    for unwanted in (faults, skips, table.columns.get("SRX_STRING", ())):
        unusual.update(compress(count(), unwanted))
    if "FREQ" in table.columns:
        unusual.update(at for at in _falsy(map(is_mhz_in, freqs, bands)) if freqs[at])
    return list(map(tuple.__new__, repeat(Qso), values)), unusual


def qsos_in(table: Table, report: Report, origin: Origin) -> list[tuple[Qso, bytes]]:
    """Each with its digest, if it was read without remark. Other records are noted in `report`."""
    found: list[tuple[Qso, bytes] | None] = [None] * len(table)
    unusual: Iterable[int] = range(len(table))
    if table.columns and origin not in (LOTW, EQSL_INBOX):
        qsos, unusual = _usual_qsos(table, origin)
        found = list(zip(qsos, table.digests, strict=True))
    for at in sorted(unusual):
        result = to_qso(table.record(at), report, origin)
        found[at] = result and (result[0], table.digests[at] if result[1] else b"")
    return list(filter(None, found))
