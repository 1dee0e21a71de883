"""A record's fields, in whatever spelling, made into a QSO."""

import re
from collections.abc import Iterable
from functools import lru_cache
from typing import NamedTuple
from urllib.parse import parse_qsl

from bot.logs.exchanges import place_in
from bot.logs.fields import MY_SITE_FIELDS, SITE_FIELDS, Field, Record
from bot.logs.report import Fault, Report
from bot.matching.sources import ANY_LOGGER, EQSL_INBOX, LOTW, Origin
from bot.radio.bands import BANDS, TWO_WAY_NAMES, parse_band, parse_frequency
from bot.radio.callsigns import MAX_LENGTH, PLAIN_CALL, is_listener, parse_call, tidy_call
from bot.radio.cities import town_only
from bot.radio.dates import AmbiguousDateError, day_number, parse_date, parse_time
from bot.radio.locators import tidy_locator
from bot.radio.modes import logged_mode, parse_mode
from bot.radio.places import locate
from bot.radio.qso import DAY, NOWHERE, Card, Qso, Setup, Site, all_cards
from bot.radio.regions import code_in, district_in

# What N1MM and others write as CONTEST_ID on ordinary logs.
_EVERYDAY = frozenset(
    "DX DXPEDITION DXSERIAL DXSATELLIT DXSATELLITE VHFDX VHFSERIAL GENERAL GENERALQSO GENERALLOG NONE NA NO "
    "DEFAULT LOG POTA SOTA WWFF".split()
)
_NO_SITE = frozenset(SITE_FIELDS).isdisjoint
_SAID = re.compile(r"!?[a-z]:[\w-]{1,20}", re.ASCII)
_CALL_LETTERS = re.compile(r"[A-Z0-9/-]*[A-Z][A-Z0-9/-]*")
_STATE = re.compile(r"[A-Z][A-Z0-9]{0,2}|[0-9]{1,3}")
_CARD_FIELDS = {"QSL_RCVD": Card.PAPER, "LOTW_QSL_RCVD": Card.LOTW, "EQSL_QSL_RCVD": Card.EQSL}
_VHF = frozenset(BANDS[BANDS.index("6m") :])


class Common(NamedTuple):
    """What the recurring fields say."""

    band: str
    written_band: str
    mode: str
    setup: Setup
    faults: tuple[tuple[Fault, str], ...]
    cards: str
    skip: Fault | None


def _plain(text: str, most: int) -> str:
    return "".join(c for c in text[:most] if c.isprintable() and c not in "<>").strip()


def _number(text: str | None, most: int) -> int:
    text = (text or "").strip()
    return int(text) if text.isascii() and text.isdigit() and int(text) <= most else 0


@lru_cache(maxsize=4096)
def _site(*values: str | None) -> Site:
    dxcc, zone, state, county, qth, said, exact = (value or "" for value in values)
    ours = dict(parse_qsl(exact))  # what an export of ours could not put into ADIF's own fields
    state, county, qth = ours.get("state", state), ours.get("district", county), ours.get("qth", qth)
    code = state.partition("//")[0].strip().upper()
    return Site(
        _number(dxcc, 999),
        _number(zone, 40),
        code_in(state) or (code if _STATE.fullmatch(code) else ""),
        district_in(county) or district_in(state),
        town_only(qth),
        " ".join(sorted(filter(_SAID.fullmatch, said.split()))),
        "vouched" in ours,
    )


def _own_call(text: str) -> str:
    call = tidy_call(text)
    return call if parse_call(call).valid else ""


@lru_cache(maxsize=4096)
def _shared(setup: Setup) -> Setup:
    """One object for equal setups, so that later steps can tell them apart by identity."""
    return setup


def _card_of(field: str, origin: Origin) -> Card:
    return Card.LOTW if origin == LOTW else _CARD_FIELDS[field]


def cards_stated(names: Iterable[str], origin: Origin) -> str:
    """The kinds of card about which these fields say something, be it yes or no."""
    return all_cards(*(_card_of(name, origin) for name in names if name in _CARD_FIELDS))


def _cards(fields: dict[str, str], origin: Origin) -> str:
    if origin == EQSL_INBOX:
        return Card.EQSL.value
    return all_cards(
        *(_card_of(name, origin) for name in _CARD_FIELDS if fields.get(name, "").upper() in ("Y", "V"))
    )


def _skip(fields: dict[str, str], setup: Setup, origin: Origin) -> Fault | None:
    if fields.get("QSO_COMPLETE", "").upper() in ("N", "NIL") or setup.contest.startswith("DELETEDQS"):
        return Fault.SET_ASIDE
    sent_to_a_station = (
        fields.get("APP_EQSL_SWL", "").upper() == "Y" and setup.own and not is_listener(setup.own)
    )
    return (
        Fault.SWL_CARD
        if sent_to_a_station or (setup.swl and origin == EQSL_INBOX and not is_listener(setup.own))
        else None
    )


@lru_cache(maxsize=4096)
def common_of(recurring: frozenset[Field], origin: Origin) -> Common:
    fields = {name: value.strip() for name, value in recurring}

    def get(name: str) -> str:
        return fields.get(name, "")

    written = get("APP_QSOBOT_MODE") or get("MODE") or get("APP_LOTW_MODE")
    mode, faults = logged_mode(written, get("SUBMODE")) or logged_mode(get("APP_LOTW_MODEGROUP"), ""), []
    if not mode:
        mode = re.sub(r"[^A-Z0-9]", "", written.upper())[:12]
        if known := parse_mode(mode):  # stray characters in a mode that is otherwise plain
            mode = known
        else:
            faults.append((Fault.ODD_MODE, mode) if mode else (Fault.NO_MODE, get("MODE")))
    contest, operator = _plain(get("CONTEST_ID").upper(), 40), _own_call(get("OPERATOR"))
    satellite = _plain(get("SAT_NAME").upper(), 20)
    setup = Setup(
        own=_own_call(get("STATION_CALLSIGN")) or operator or _own_call(get("OWNER_CALLSIGN")),
        operator=operator,
        here=_site(*map(get, MY_SITE_FIELDS)),
        contest="" if re.sub(r"[\W_]", "", contest) in _EVERYDAY | {"", "0"} else contest,
        via=_plain(get("PROP_MODE").upper(), 10) or ("SAT" if satellite else ""),
        satellite=satellite,
        swl="Y" in (get("SWL").upper(), get("APP_EQSL_SWL").upper()),
    )
    setup = _shared(setup)
    band = "" if get("BAND") in TWO_WAY_NAMES else parse_band(get("BAND"))
    return Common(
        band, get("BAND"), mode, setup, tuple(faults), _cards(fields, origin), _skip(fields, setup, origin)
    )


@lru_cache(maxsize=4096)
def midnight_of(text: str) -> int | Fault:
    if not text.strip():
        return Fault.NO_DATE
    try:
        return day_number(parse_date(text)) * DAY
    except AmbiguousDateError:
        return Fault.AMBIGUOUS_DATE
    except ValueError:
        return Fault.BAD_DATE


@lru_cache(maxsize=512)
def signal_report(text: str) -> str:
    return _plain(text, 8)


def their_site(call: str, values: Iterable[str | None], cards: str, origin: Origin) -> Site:
    """From a record's SITE_FIELDS."""
    there = _site(*values)
    if there.qth and not locate(call, there).russian:  # only a Russian station's town can score
        there = there._replace(qth="")
    return there._replace(vouched=True) if cards and origin in (LOTW, EQSL_INBOX) else there


def to_qso(record: Record, report: Report, origin: Origin = ANY_LOGGER) -> tuple[Qso, bool] | None:
    """The QSO and whether it was read without remark; None, with a note, if the record is no usable QSO."""
    number, fields, recurring, faults, _ = record
    get = fields.get
    if faults and faults[0][0] in (Fault.BROKEN, Fault.CUT_OFF, Fault.RUN_ON):
        report.skip(faults[0][0], number, get("CALL", ""))
        return None

    station = call = get("CALL", "")
    band, written_band, mode, setup, common_faults, cards, skip = common_of(recurring, origin)
    if skip or (setup.swl and is_listener(tidy_call(call))):
        report.skip(skip or Fault.SWL_CARD, number, call)
        return None
    if not PLAIN_CALL.fullmatch(call):
        call = tidy_call(call)
        if len(call) > MAX_LENGTH or not _CALL_LETTERS.fullmatch(call):
            report.skip(Fault.BAD_CALL if call else Fault.NO_CALL, number, call)
            return None
        parsed = parse_call(call)
        station = parsed.base
        if not parsed.valid:
            faults += ((Fault.ODD_CALL, call),)

    day, clock = get("QSO_DATE") or get("QSO_DATE_OFF", ""), get("TIME_ON", "")
    seconds = parse_time(clock)
    if seconds is None and (seconds := parse_time(get("TIME_OFF", ""))) is not None:
        day = get("QSO_DATE_OFF") or day
    midnight = midnight_of(day)
    if isinstance(midnight, Fault):
        report.skip(midnight, number, day)
        return None
    if seconds is None:
        seconds, faults = 0, (*faults, (Fault.NO_TIME, clock))

    if freq := get("FREQ", ""):
        written = freq
        found, freq = parse_frequency(written, band)
        if band and not found and (other := parse_frequency(written)[0]) not in ("", band):
            faults += ((Fault.BAND_CONFLICT, f"{band} / {other}"),)
        band = band or found
    if not band:
        fault = Fault.AMBIGUOUS_BAND if written_band in TWO_WAY_NAMES else Fault.NO_BAND
        faults += ((fault, written_band or get("FREQ", "")),)

    if setup.contest and "SRX_STRING" in fields:
        fields = place_in(fields["SRX_STRING"], setup.contest, vhf=band in _VHF) | fields
        get = fields.get
    there = NOWHERE if _NO_SITE(fields) else their_site(call, map(get, SITE_FIELDS), cards, origin)

    faults += common_faults
    for fault, value in faults:
        report.warn(fault, number, value)
    sent, received = signal_report(get("RST_SENT", "")), signal_report(get("RST_RCVD", ""))
    if origin == EQSL_INBOX:  # the records are the senders' own
        sent, received = received, sent
    grid = tidy_locator(fields["GRIDSQUARE"]) if "GRIDSQUARE" in fields else ""
    values = (
        station,
        midnight + seconds,
        band,
        mode,
        call,
        freq,
        sent,
        received,
        there,
        setup,
        grid,
        cards,
        False,
    )
    return tuple.__new__(Qso, values), not faults  # twice as quick as Qso(*values)
