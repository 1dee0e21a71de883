"""The ADIF fields that are kept, and the `Record` in which every format's reader delivers them.

A reader drops any field that is not in `KEPT`, so names, addresses and e-mail never get past it. Of a comment
it keeps only the codes of RDA districts.
"""

from typing import NamedTuple

from bot.logs.report import Fault
from bot.radio.noted_districts import districts_named
from bot.radio.qso import Card


class SiteFields(NamedTuple):
    """The names of the ADIF fields that hold a `Site`. The reader and the writer both go by them."""

    dxcc: str
    cq_zone: str
    state: str
    district: str
    qth: str
    said: str
    squares: str
    part: str
    extras: str
    """Our own field, which holds as a URL query whatever ADIF's fields cannot, such as a Cyrillic town."""


THEIR_SITE = SiteFields(
    dxcc="DXCC",
    cq_zone="CQZ",
    state="STATE",
    district="CNTY",
    qth="QTH",
    said="APP_QSOBOT_SAID",
    squares="VUCC_GRIDS",
    part="REGION",
    extras="APP_QSOBOT_SITE",
)
MY_SITE = SiteFields(
    dxcc="MY_DXCC",
    cq_zone="MY_CQ_ZONE",
    state="MY_STATE",
    district="MY_CNTY",
    qth="MY_CITY",
    said="APP_QSOBOT_MY_SAID",
    squares="APP_QSOBOT_MY_SQUARES",
    part="APP_QSOBOT_MY_REGION",
    extras="APP_QSOBOT_MY_SITE",
)
TOWN_FIELDS = frozenset({THEIR_SITE.qth, MY_SITE.qth})
"""The only kept fields that hold free text."""
NOTE_FIELDS = ("COMMENT", "NOTES")
"""These are not kept. A reader delivers only what `districts_in_note` leaves of them."""
_MOST_DISTRICTS_IN_NOTE = 8

CARD_FIELDS = {Card.PAPER: "QSL_RCVD", Card.LOTW: "LOTW_QSL_RCVD", Card.EQSL: "EQSL_QSL_RCVD"}
"""The field that says whether each kind of confirmation was received."""

PER_QSO = frozenset(
    {
        *"CALL QSO_DATE TIME_ON QSO_DATE_OFF TIME_OFF FREQ RST_SENT RST_RCVD GRIDSQUARE SRX_STRING".split(),
        "ARRL_SECT",
        *THEIR_SITE,
    }
)
"""The fields that `values.to_qso` interprets anew for each record."""

RECURRING = frozenset(
    {
        *"BAND MODE SUBMODE APP_LOTW_MODE APP_LOTW_MODEGROUP APP_QSOBOT_MODE".split(),
        *"STATION_CALLSIGN OPERATOR OWNER_CALLSIGN MY_GRIDSQUARE".split(),
        *"CONTEST_ID PROP_MODE SAT_NAME SWL APP_EQSL_SWL QSO_COMPLETE".split(),
        *MY_SITE,
        *CARD_FIELDS.values(),
    }
)
"""The fields whose combination repeats through a log. `recurring` interprets each combination once."""

KEPT = PER_QSO | RECURRING

Field = tuple[str, str]
"""A field's name and value, as an item of `Record.fields`."""

Remark = tuple[Fault, str]
"""A fault of one record, and the value to show to the user beside it."""


class Record(NamedTuple):
    """One record of any format, as ADIF fields."""

    number: int
    """Its place in the file, or in the segment of a file, counted from 1."""
    fields: dict[str, str]
    """The kept fields by their upper-case names. A field that the record leaves blank may be here, empty."""
    recurring: frozenset[Field]
    """Those of `fields` that are `RECURRING`, in a form that can be the key of a cache."""
    faults: tuple[Remark, ...] = ()
    """What the format's reader found wrong."""
    digest: bytes = b""
    """The hash of the record's bytes. It is empty if the record cannot be recognised by them."""


def districts_in_note(text: str) -> str:
    """Returns the codes of the RDA districts in a comment, and nothing else of it."""
    return " ".join(districts_named(text)[:_MOST_DISTRICTS_IN_NOTE])


def recurring_in(fields: dict[str, str]) -> frozenset[Field]:
    """Returns the value of `Record.recurring` for these fields."""
    return frozenset([field for field in fields.items() if field[0] in RECURRING])


def record_of(number: int, fields: dict[str, str], *faults: Remark) -> Record:
    """Makes a record that has no digest."""
    return Record(number=number, fields=fields, recurring=recurring_in(fields), faults=faults)
