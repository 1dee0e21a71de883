"""LoTW's DXCC credit report, and satellite QSOs beside direct ones."""

import pytest

from bot.logs.reader import read_log
from bot.matching.copies import distinct
from bot.matching.sources import Copy, Kind
from tests.logs.test_files import zipped
from tests.support.samples import adif, at, qsos, record

CREDITS = b"""<PROGRAMID:17>LoTW qslcards.php <eoh>
<CALL:6>JA1ZZZ <QSO_DATE:8>20240102 <BAND:3>20M <APP_LoTW_MODE:5:S>PHONE <DXCC:3>339 <eor>
<CALL:6>JA1ZZZ <QSO_DATE:8>20240102 <PROP_MODE:3>SAT <DXCC:3>339 <eor>
"""
LOG = adif(record("JA1ZZZ", "2024-01-02 18:30", mode="SSB"), record("F5ZZZ", "2024-01-03"))


def test_a_credit_is_confirmed_and_needs_no_time_or_band():
    credits, report = read_log(CREDITS)
    assert [qso.cards for qso in credits] == ["l", "l"]
    assert not report.doubts


@pytest.mark.parametrize(("day", "joined"), [("2024-01-02 23:59", True), ("2024-01-01 23:59", False)])
def test_a_credit_joins_the_qso_of_its_day(day, joined):
    [logged] = qsos(record("JA1ZZZ", day, mode="SSB"))
    credits = [Copy(qso, source=2, kind=Kind.CREDITS) for qso in read_log(CREDITS)[0]]
    found = distinct([Copy(logged, source=1), *credits])
    assert len(found) == (2 if joined else 3)
    [of_log] = [qso for qso in found if qso.time == at(day)]
    assert (of_log.cards, of_log.setup.via) == ("l" if joined else "", "")


@pytest.mark.parametrize(
    ("kind", "cards", "minute", "count"),
    [(Kind.REPORT, "l", 10, 2), (Kind.REPORT, "l", 0, 1), (Kind.REPORT, "e", 10, 1), (Kind.TYPED, "", 10, 1)],
)
def test_a_satellite_qso_beside_one_that_names_no_satellite(kind, cards, minute, count):
    [satellite] = qsos(record("JA1ZZZ", "2024-01-02 12:00", "2m", "FM", prop_mode="SAT"))
    [other] = qsos(record("JA1ZZZ", f"2024-01-02 12:{minute:02}", "2m", "FM"))
    copies = [Copy(satellite, source=1), Copy(other._replace(cards=cards), source=2, kind=kind)]
    assert len(distinct(copies)) == count


@pytest.mark.parametrize(
    "files", [[LOG, CREDITS], [CREDITS, LOG], [zipped(a=LOG, b=CREDITS)]], ids=["after", "before", "with"]
)
async def test_the_report_confirms_the_log_in_any_order(me, files):
    for file in files:
        answer = await me.send(file)
        if file != LOG:
            assert "Send your LoTW report" not in answer.text
    listed = (await me.say("/log")).text
    assert listed.count("JA1ZZZ") == 2
    assert listed.count("00:00") == 1  # only the satellite QSO is not in the log


async def test_a_satellite_credit_counts_though_it_has_no_band(me):
    await me.send(CREDITS)
    assert "Satellite: 1 of 100" in (await me.say("/progress dxcc")).text
