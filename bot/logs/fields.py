"""The ADIF fields that are kept. Names, addresses, e-mail and comments never get past the readers."""

from typing import NamedTuple

from bot.logs.report import Fault

_PER_QSO = frozenset(
    "CALL QSO_DATE TIME_ON QSO_DATE_OFF TIME_OFF FREQ RST_SENT RST_RCVD DXCC CQZ STATE CNTY QTH "
    "GRIDSQUARE SRX_STRING APP_QSOBOT_SAID APP_QSOBOT_SITE".split()
)
RECURRING = frozenset(
    "BAND MODE SUBMODE STATION_CALLSIGN OPERATOR OWNER_CALLSIGN MY_DXCC MY_CQ_ZONE MY_STATE MY_CNTY MY_CITY "
    "CONTEST_ID PROP_MODE SAT_NAME SWL APP_EQSL_SWL APP_QSOBOT_MY_SAID "
    "QSL_RCVD LOTW_QSL_RCVD EQSL_QSL_RCVD QSO_COMPLETE APP_LOTW_MODE APP_LOTW_MODEGROUP APP_QSOBOT_MODE "
    "APP_QSOBOT_MY_SITE".split()
)
"""Fields whose combination repeats through a log, so that each combination is interpreted once."""
KEPT = _PER_QSO | RECURRING
SITE_FIELDS = ("DXCC", "CQZ", "STATE", "CNTY", "QTH", "APP_QSOBOT_SAID", "APP_QSOBOT_SITE")
MY_SITE_FIELDS = (
    "MY_DXCC",
    "MY_CQ_ZONE",
    "MY_STATE",
    "MY_CNTY",
    "MY_CITY",
    "APP_QSOBOT_MY_SAID",
    "APP_QSOBOT_MY_SITE",
)

Field = tuple[str, str]


class Record(NamedTuple):
    """One record of any format, as ADIF fields."""

    number: int
    fields: dict[str, str]
    recurring: frozenset[Field]
    faults: tuple[tuple[Fault, str], ...] = ()
    digest: bytes = b""
    """Of the record's bytes, if it can be recognised by them."""


def record_of(number: int, fields: dict[str, str], *faults: tuple[Fault, str]) -> Record:
    recurring = frozenset((name, value) for name, value in fields.items() if name in RECURRING)
    return Record(number, fields, recurring, faults)
