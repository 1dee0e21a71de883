"""Makes a QSO of a record's fields, however they are spelt. `to_qso` does it for every format.

Each helper reads one part of the QSO. It appends to `remarks` what is doubtful, and raises `_UnusableError`
if there can be no QSO.
"""

import re
from functools import lru_cache

from bot.logs.exchanges import place_in
from bot.logs.fields import NOTE_FIELDS, THEIR_SITE, Record, Remark
from bot.logs.recurring import Recurring, interpret_recurring, printable
from bot.logs.report import Fault, Report
from bot.logs.sites import site_in
from bot.matching.sources import ANY_LOGGER, EQSL_INBOX, LOTW, LOTW_CREDITS, Origin
from bot.radio.bands import BANDS, TWO_WAY_NAMES, parse_frequency
from bot.radio.callsigns import MAX_LENGTH, PLAIN_CALL, is_listener, parse_call, tidy_call
from bot.radio.dates import AmbiguousDateError, day_number, parse_date, parse_time
from bot.radio.locators import tidy_locator
from bot.radio.noted_districts import district_in_text
from bot.radio.places import locate
from bot.radio.qso import DAY, NOWHERE, Qso, Site
from bot.radio.regions import current_region, region_code_of
from bot.radio.sections import state_of_section

_FATAL = (Fault.BROKEN, Fault.CUT_OFF, Fault.RUN_ON)
"""With one of these a format's reader gives a record up. It is then the record's first fault."""
_USUAL_IN_CREDITS = (Fault.NO_TIME, Fault.NO_BAND, Fault.NO_MODE)
"""LoTW's credit report gives no times, and no band or mode for a satellite QSO."""
_CALL_LIKE = re.compile(r"[A-Z0-9/-]*[A-Z][A-Z0-9/-]*")
_LOCATOR_BANDS = frozenset(BANDS[BANDS.index("6m") :])
"""On these bands a contest exchange has a locator."""
_LONGEST_SIGNAL_REPORT = 8
_FREE_TEXT = (*NOTE_FIELDS, THEIR_SITE.qth)


class _UnusableError(Exception):
    """The record is no usable QSO. `value` is what to show to the user."""

    def __init__(self, fault: Fault, value: str) -> None:
        self.fault = fault
        self.value = value


def to_qso(record: Record, report: Report, origin: Origin = ANY_LOGGER) -> tuple[Qso, bool] | None:
    """Returns the record's QSO and whether it was read without remark, or None if it is no usable QSO.

    The remarks, or the reason for skipping the record, are noted in `report`.
    """
    remarks = list(record.faults)
    try:
        qso = _make_qso(record, origin, remarks)
    except _UnusableError as error:
        report.skip(error.fault, record.number, error.value)
        return None
    if origin == LOTW_CREDITS:
        remarks = [(fault, value) for fault, value in remarks if fault not in _USUAL_IN_CREDITS]
    for fault, value in remarks:
        report.warn(fault, record.number, value)
    return qso, not remarks


def _make_qso(record: Record, origin: Origin, remarks: list[Remark]) -> Qso:
    """Reads each part of the QSO in turn. The order is that in which the user hears of the faults."""
    fields = record.fields
    recurring = interpret_recurring(record.recurring, origin)
    written_call = fields.get("CALL", "")
    _check_usable(record, recurring, written_call)
    call, station = _call_and_station(written_call, remarks)
    time = _start_time(fields, remarks)
    band, freq = _band_and_frequency(fields.get("FREQ", ""), recurring, remarks)
    remarks += recurring.remarks
    if recurring.setup.contest:
        fields = _with_exchange(fields, call, recurring.setup.contest, band)
    if "ARRL_SECT" in fields and not fields.get("STATE"):
        fields = fields | {"STATE": state_of_section(fields["ARRL_SECT"].strip().upper(), call)}
    rst_sent = _signal_report(fields.get("RST_SENT", ""))
    rst_rcvd = _signal_report(fields.get("RST_RCVD", ""))
    there = _their_site(fields, call, recurring, origin)
    if remarks and (Fault.ODD_CALL, call) in remarks and locate(call, there).valid:
        remarks.remove((Fault.ODD_CALL, call))  # the record's entity shows that the call is real
    from_other_side = origin == EQSL_INBOX  # an inbox holds the records as their senders logged them
    return Qso(
        station=station,
        time=time,
        band=band,
        mode=recurring.mode,
        call=call,
        freq=freq,
        rst_sent=rst_rcvd if from_other_side else rst_sent,
        rst_rcvd=rst_sent if from_other_side else rst_rcvd,
        there=there,
        setup=recurring.setup,
        grid=tidy_locator(fields.get("GRIDSQUARE", "")),
        cards=recurring.cards,
    )


def _check_usable(record: Record, recurring: Recurring, written_call: str) -> None:
    """Raises for a record that is broken or set aside, or that is a listener's card."""
    if record.faults:
        first_fault, _ = record.faults[0]
        if first_fault in _FATAL:
            raise _UnusableError(first_fault, written_call)
    if recurring.skip:
        raise _UnusableError(recurring.skip, written_call)
    if recurring.setup.swl and is_listener(tidy_call(written_call)):
        raise _UnusableError(Fault.SWL_CARD, written_call)


def _call_and_station(written: str, remarks: list[Remark]) -> tuple[str, str]:
    """Returns the tidied call and its base call. One that only looks like a call is kept, with a remark."""
    if PLAIN_CALL.fullmatch(written):
        return written, written
    call = tidy_call(written)
    if not call:
        raise _UnusableError(Fault.NO_CALL, call)
    if len(call) > MAX_LENGTH or not _CALL_LIKE.fullmatch(call):
        raise _UnusableError(Fault.BAD_CALL, call)
    parsed = parse_call(call)
    if not parsed.valid:
        remarks.append((Fault.ODD_CALL, call))
    return call, parsed.base


def _start_time(fields: dict[str, str], remarks: list[Remark]) -> int:
    """Returns the QSO's start in seconds since 1970. Failing that it takes its end, and then midnight."""
    date = fields.get("QSO_DATE") or fields.get("QSO_DATE_OFF", "")
    time_on = fields.get("TIME_ON", "")
    seconds = parse_time(time_on)
    if seconds is not None:
        return _midnight(date) + seconds
    seconds = parse_time(fields.get("TIME_OFF", ""))
    if seconds is not None:
        return _midnight(fields.get("QSO_DATE_OFF") or date) + seconds
    remarks.append((Fault.NO_TIME, time_on))
    return _midnight(date)


@lru_cache(maxsize=4096)
def _midnight(date: str) -> int:
    """Returns the start of a written date, in seconds since 1970."""
    if not date.strip():
        raise _UnusableError(Fault.NO_DATE, date)
    try:
        return day_number(parse_date(date)) * DAY
    except AmbiguousDateError:
        raise _UnusableError(Fault.AMBIGUOUS_DATE, date) from None
    except ValueError:
        raise _UnusableError(Fault.BAD_DATE, date) from None


def _band_and_frequency(written_freq: str, recurring: Recurring, remarks: list[Remark]) -> tuple[str, str]:
    """Returns the band and the frequency in MHz. If the two disagree, the frequency is dropped."""
    band = recurring.band
    if written_freq:
        band_of_freq, freq = parse_frequency(written_freq, band)
        if band_of_freq:
            return band_of_freq, freq
        other_band, _ = parse_frequency(written_freq)
        if band and other_band not in ("", band):
            remarks.append((Fault.BAND_CONFLICT, f"{band} / {other_band}"))
    if not band:
        fault = Fault.AMBIGUOUS_BAND if recurring.written_band in TWO_WAY_NAMES else Fault.NO_BAND
        remarks.append((fault, recurring.written_band or written_freq))
    return band, ""


def _with_exchange(fields: dict[str, str], call: str, contest: str, band: str) -> dict[str, str]:
    """Returns the fields, with blank ones filled in from the place that the received exchange names."""
    filled = dict(fields)
    place = place_in(fields.get("SRX_STRING", ""), contest, call, vhf=band in _LOCATOR_BANDS)
    for name, value in place.items():
        if not filled.get(name):
            filled[name] = value
    return filled


@lru_cache(maxsize=512)
def _signal_report(text: str) -> str:
    return printable(text, _LONGEST_SIGNAL_REPORT)


def _their_site(fields: dict[str, str], call: str, recurring: Recurring, origin: Origin) -> Site:
    """Returns where the record says that the other station is."""
    site = site_in(fields, THEIR_SITE)
    if not site.district and not fields.keys().isdisjoint(_FREE_TEXT):
        site = _with_noted_district(site, fields, call, recurring.setup.here.district)
    if site is NOWHERE:  # the record names no place, so a confirmation has nothing to vouch for
        return site
    if site.qth and not locate(call, site).russian:  # only a Russian station's town can score
        site = site._replace(qth="")
    if recurring.cards and origin in (LOTW, LOTW_CREDITS, EQSL_INBOX):
        site = site._replace(vouched=True)
    return site


def _with_noted_district(site: Site, fields: dict[str, str], call: str, own_district: str) -> Site:
    """Returns the site with the RDA district in a comment or the QTH, if the rest of the record agrees."""
    for name in _FREE_TEXT:
        district = district_in_text(fields.get(name, ""), call, own_district)
        if not district or not locate(call, site).russian:
            continue
        if current_region(site.state) in ("", current_region(region_code_of(district))):
            return site._replace(district=district)
    return site
