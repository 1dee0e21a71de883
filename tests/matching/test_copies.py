"""One QSO from several records."""

import pytest

from bot.logs.reader import read_sources
from bot.service.scores.unstored import applicant_of, joined_qsos
from tests.support.samples import adif, at, record, score

LOTW = "<PROGRAMID:4>LoTW<EOH>"
INBOX = "Received eQSLs for DL5ZZZ\n<PROGRAMID:21>eQSL.cc DownloadInBox<EOH>"


def joined(*files):
    sources = [source for file in files for source in read_sources(file.encode())[0]]
    return applicant_of("DL5ZZZ", joined_qsos(sources), {}).qsos


@pytest.mark.parametrize(("clock", "count"), [("12:00", 1), ("12:30", 1), ("11:30", 1), ("12:31", 2)])
def test_two_sources_are_joined_within_half_an_hour(clock, count):
    assert len(joined(record("R3LT"), INBOX + record("R3LT/P", f"2026-06-01 {clock}"))) == count


@pytest.mark.parametrize(("clock", "count"), [("12:02", 1), ("12:03", 2)])
def test_one_file_is_joined_within_two_minutes(clock, count):
    assert len(joined(record("R3LT") + record("R3LT", f"2026-06-01 {clock}"))) == count


def test_records_of_one_file_on_two_sides_of_midnight_stay_apart():
    assert len(joined(record("R3LT", "2026-06-01 23:59") + record("R3LT", "2026-06-02 00:00"))) == 2


@pytest.mark.parametrize(
    ("first", "second", "modes"),
    [("FT4", "MFSK", ["FT4"]), ("DATA", "RTTY", ["RTTY"]), ("PHONE", "FM", ["FM"]), ("", "CW", ["CW"]),
     ("FT8", "RTTY", ["FT8", "RTTY"]), ("FM", "SSB", ["FM", "SSB"])],
)  # fmt: skip
def test_which_modes_are_one(first, second, modes):
    assert [qso.mode for qso in joined(record("R3LT", mode=first), record("R3LT", mode=second))] == modes


def test_copies_are_paired_one_to_one_and_nearest_first():
    log = record("R3LT", "2026-06-01 12:00") + record("R3LT", "2026-06-01 12:20")
    assert [qso.cards for qso in joined(log, INBOX + record("R3LT", "2026-06-01 12:15"))] == ["", "e"]
    cards = record("R3LT", "2026-06-01 12:15") + record("R3LT", "2026-06-01 12:28")
    assert [qso.cards for qso in joined(log, INBOX + cards)] == ["e", "e"]


@pytest.mark.parametrize("order", [1, -1])
def test_the_logger_gives_time_and_reports_and_the_report_the_place(order):
    log = record("RA3AZZ/P", rst_sent="599", rst_rcvd="579", dxcc=54, state="MA", cnty="MA-01")
    card = record("RA3AZZ/P", "2026-06-01 12:07", rst_sent="339", dxcc=15, cqz=17, state="SV", qsl_rcvd="Y")
    [qso] = joined(*[log, LOTW + card][::order])
    assert (qso.time, qso.rst_sent, qso.rst_rcvd, qso.cards) == (at("2026-06-01"), "599", "579", "l")
    assert qso.there[:4] == (15, 17, "SV", "")


@pytest.mark.parametrize("order", [1, -1])
async def test_a_contest_qso_and_its_plain_copy_give_nothing(me, order):
    both = record("R325WMF", "2021-10-30 11:00")
    contest = record("R325FR", "2021-10-30 12:00:59") + both
    files = [
        adif(contest.replace("<EOR>", "<CONTEST_ID:9>CQ-WW-SSB<EOR>")),
        adif(record("R325FR", "2021-10-30 12:01"), both),
    ]
    assert score("navy-325", joined(*files[::order])).points == 0
    for file in files[::order] * 2:
        await me.send(file)
    assert "DL5ZZZ: 0 points" in (await me.say("/progress navy")).text
