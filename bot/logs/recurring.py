"""Interprets the fields whose combination repeats through a log: band, mode, own station and confirmations.

A log of any length has few such combinations, so each is interpreted once and cached.
"""

import re
from collections.abc import Container
from dataclasses import dataclass
from functools import lru_cache

from bot.logs.fields import CARD_FIELDS, MY_SITE, RECURRING, Field, Remark
from bot.logs.report import Fault
from bot.logs.sites import site_in
from bot.matching.sources import EQSL_INBOX, LOTW, LOTW_CREDITS, Origin
from bot.radio.bands import BAND_CLASSES, TWO_WAY_NAMES, parse_band
from bot.radio.callsigns import is_listener, parse_call, tidy_call
from bot.radio.locators import tidy_locator
from bot.radio.modes import logged_mode, parse_mode
from bot.radio.qso import Card, Setup, all_cards

_NO_CONTEST = frozenset(
    "DX DXPEDITION DXSERIAL DXSATELLIT DXSATELLITE VHFDX VHFSERIAL GENERAL GENERALQSO GENERALLOG NONE NA NO "
    "DEFAULT LOG POTA SOTA WWFF 0".split()
)
"""What N1MM and others write as CONTEST_ID in everyday logs."""
_DELETED_CONTEST = "DELETEDQS"
"""N1MM moves a deleted QSO into a contest of this name."""
_RECEIVED = ("Y", "V")
"""The values that mean a confirmation: yes, and verified."""
_LONGEST_MODE = 12
_LONGEST_CONTEST = 40
_LONGEST_PROP_MODE = 10
_LONGEST_SATELLITE = 20


@dataclass(frozen=True, slots=True)
class Recurring:
    """What a record's recurring fields say."""

    band: str
    """It is empty if the BAND field is missing, unreadable or ambiguous."""
    written_band: str
    mode: str
    setup: Setup
    cards: str
    remarks: tuple[Remark, ...]
    skip: Fault | None
    """The reason why the record is no QSO, if these fields give one."""


@lru_cache(maxsize=4096)
def interpret_recurring(recurring: frozenset[Field], origin: Origin) -> Recurring:
    """Interprets a `Record.recurring` from a file of that origin."""
    # Every recurring field gets a value, so to ask below for a field that is not in RECURRING fails at once.
    fields = dict.fromkeys(RECURRING, "")
    for name, value in recurring:
        fields[name] = value.strip()
    mode, remarks = _mode(fields)
    setup = _shared(_setup(fields))
    written_band = fields["BAND"]
    return Recurring(
        band="" if written_band in TWO_WAY_NAMES else parse_band(written_band),
        written_band=written_band,
        mode=mode,
        setup=setup,
        cards=_cards_received(fields, origin),
        remarks=remarks,
        skip=_reason_to_skip(fields, setup, origin),
    )


def printable(text: str, longest: int) -> str:
    """Returns the start of a free-form value, without control characters and angle brackets."""
    return "".join(char for char in text[:longest] if char.isprintable() and char not in "<>").strip()


def _mode(fields: dict[str, str]) -> tuple[str, tuple[Remark, ...]]:
    """Returns the mode, and a remark if it is unknown or missing. An unknown mode is kept as written."""
    written = fields["APP_QSOBOT_MODE"] or fields["MODE"] or fields["APP_LOTW_MODE"]
    mode = logged_mode(written, fields["SUBMODE"]) or logged_mode(fields["APP_LOTW_MODEGROUP"], "")
    if mode:
        return mode, ()
    cleaned = re.sub(r"[^A-Z0-9]", "", written.upper())[:_LONGEST_MODE]
    if mode := parse_mode(cleaned):  # it only had stray characters in it
        return mode, ()
    if cleaned:
        return cleaned, ((Fault.ODD_MODE, cleaned),)
    return "", ((Fault.NO_MODE, fields["MODE"]),)


def _setup(fields: dict[str, str]) -> Setup:
    operator = _own_call(fields["OPERATOR"])
    satellite = printable(fields["SAT_NAME"].upper(), _LONGEST_SATELLITE)
    via = printable(fields["PROP_MODE"].upper(), _LONGEST_PROP_MODE)
    if satellite and not via:
        via = "SAT"
    return Setup(
        own=_own_call(fields["STATION_CALLSIGN"]) or operator or _own_call(fields["OWNER_CALLSIGN"]),
        operator=operator,
        here=site_in(fields, MY_SITE),
        contest=_contest(fields["CONTEST_ID"]),
        via=via,
        satellite=satellite,
        swl=fields["SWL"].upper() == "Y" or fields["APP_EQSL_SWL"].upper() == "Y",
        locator=_own_locator(fields, via),
    )


def _own_locator(fields: dict[str, str], via: str) -> str:
    """Returns the user's locator where a rule may need it, which is above 30 MHz and through a satellite."""
    band = parse_band(fields["BAND"])
    if band and band not in BAND_CLASSES["vhf"] and via != "SAT":
        return ""
    return tidy_locator(fields["MY_GRIDSQUARE"])


@lru_cache(maxsize=4096)
def _shared(setup: Setup) -> Setup:
    """Returns one object for equal setups, so that later steps can compare them by identity."""
    return setup


def _own_call(text: str) -> str:
    """Returns the callsign in `text`, or an empty string if it holds something else, such as a name."""
    call = tidy_call(text)
    return call if parse_call(call).valid else ""


def _contest(text: str) -> str:
    """Returns the contest that a CONTEST_ID names, or an empty string if it marks an everyday log."""
    contest = printable(text.upper(), _LONGEST_CONTEST)
    bare = re.sub(r"[\W_]", "", contest)
    if not bare or bare in _NO_CONTEST:
        return ""
    return contest


def cards_stated(names: Container[str], origin: Origin) -> str:
    """Returns the kinds of card that the fields with these names speak of, whether they say yes or no."""
    cards = [card for card, name in CARD_FIELDS.items() if name in names]
    if cards and origin == LOTW:  # LoTW reports its own confirmations in the field for paper cards
        return Card.LOTW.value
    return all_cards(*cards)


def _cards_received(fields: dict[str, str], origin: Origin) -> str:
    if origin == EQSL_INBOX:  # each record of an inbox is itself a card
        return Card.EQSL.value
    if origin == LOTW_CREDITS:  # only a confirmed QSO is credited
        return Card.LOTW.value
    received = [name for name in CARD_FIELDS.values() if fields[name].upper() in _RECEIVED]
    return cards_stated(received, origin)


def _reason_to_skip(fields: dict[str, str], setup: Setup, origin: Origin) -> Fault | None:
    """Returns a fault if the QSO is incomplete or deleted, or is a listener's card to the user."""
    if fields["QSO_COMPLETE"].upper() in ("N", "NIL") or setup.contest.startswith(_DELETED_CONTEST):
        return Fault.SET_ASIDE
    if is_listener(setup.own):  # in a listener's own log, reception reports are what counts
        return None
    if setup.own and fields["APP_EQSL_SWL"].upper() == "Y":
        return Fault.SWL_CARD
    if setup.swl and origin == EQSL_INBOX:
        return Fault.SWL_CARD
    return None
