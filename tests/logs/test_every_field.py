"""Every field of Qso, Site and Setup survives an export and is read back.

A new field fails here until the sample has a value for it, the writer writes it, and the reader keeps and
interprets it.
"""

import pytest

from bot.logs.adi.writer import write_adi
from bot.logs.reader import read_log
from bot.radio.qso import Qso, Setup, Site
from tests.support.samples import at

NOT_WRITTEN = {
    (Qso, "vanished"): "It is the bot's own note on a QSO that has left its log, and no log states it.",
}

# The values differ from each other, and from what the reader would assume if their fields were missing.
THERE = Site(
    dxcc=54,
    cq_zone=16,
    state="TA",
    district="TA-01",
    qth="Kazan",
    said="m:kdr",
    vouched=True,
    squares="LO45 LO46",
    part="SI",
)
HERE = Site(
    dxcc=15,
    cq_zone=18,
    state="NS",
    district="NS-02",
    qth="Бердск",
    said="!m:srr",
    vouched=True,
    squares="NO14 NO15",
    part="SY",
)
SETUP = Setup(
    own="RK9OZZ",
    operator="RA9OZZ",
    here=HERE,
    contest="RDXC",
    via="ES",
    satellite="RS-44",
    swl=True,
    locator="NO14NS",
)
QSO = Qso(
    station="RA4PZZ",
    time=at("2026-06-01 12:34") + 56,
    band="2m",
    mode="FT4",
    call="RA4PZZ/P",
    freq="144.17",
    rst_sent="-07",
    rst_rcvd="+03",
    there=THERE,
    setup=SETUP,
    grid="LO45NS",
    cards="elp",
    vanished=True,
)

PARTS = {
    "qso": lambda qso: qso,
    "there": lambda qso: qso.there,
    "setup": lambda qso: qso.setup,
    "here": lambda qso: qso.setup.here,
}
FIELDS = [(part, name) for part, part_of in PARTS.items() for name in part_of(QSO)._fields]


@pytest.mark.parametrize(("part", "name"), FIELDS)
def test_the_sample_has_a_value_for_the_field(part, name):
    sample = PARTS[part](QSO)
    assert getattr(sample, name) != sample._field_defaults.get(name), "give it a value in the sample above"


@pytest.mark.parametrize(("part", "name"), FIELDS)
def test_the_field_is_read_back_from_an_export(part, name):
    [read_back], report = read_log(b"".join(write_adi([QSO])))
    assert not report.warnings
    sample = PARTS[part](QSO)
    expected = getattr(sample, name)
    if (type(sample), name) in NOT_WRITTEN:
        expected = sample._field_defaults[name]
    actual = getattr(PARTS[part](read_back), name)
    if not isinstance(expected, Site | Setup):  # those are compared field by field
        assert actual == expected


def test_only_fields_that_exist_are_excused():
    for record_type, name in NOT_WRITTEN:
        assert name in record_type._fields
