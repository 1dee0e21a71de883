"""Confirmations, records that are no QSOs, contest exchanges and EDI."""

import pytest

from bot.logs.reader import read_log, read_sources
from bot.logs.report import Fault
from bot.radio.places import locate
from tests.matching.test_copies import INBOX, LOTW
from tests.support.samples import adif, at, qsos, record, score

EDI = """[REG1TEST;1]
TName=Полевой день
TDate=20260704;20260705
PCall=RA4PZZ
PBand=1,3 GHz
RName=Secretname
[Remarks]
a;b;c
[QSORecords;3]
260704;1400;RA3DZZ;1;59;001;57;001;;KO86AA;512;;;;
260704;1405;ERROR;0;;002;;;;;0;;;;
260704;1410;ra4rzz/p;2;599;003;599;017;;lo45ab;30;;;;
"""


@pytest.mark.parametrize(
    ("header", "fields", "cards"),
    [
        ("", {"qsl_rcvd": "Y"}, "p"),
        ("", {"lotw_qsl_rcvd": "V", "eqsl_qsl_rcvd": "y"}, "el"),
        ("", {"qsl_rcvd": "R", "lotw_qsl_sent": "Y", "clublog_qso_upload_status": "Y"}, ""),
        (LOTW, {"qsl_rcvd": "Y"}, "l"),
        (LOTW, {"qsl_rcvd": "N"}, ""),
        ("", {"qsl_rcvd": "Y", "app_lotw_owncall": "DL5ZZZ"}, "l"),
        ("<PROGRAMID:6>Logger<EOH>", {"qsl_rcvd": "Y", "app_lotw_owncall": "DL5ZZZ"}, "p"),
        (INBOX, {}, "e"),
        ("<PROGRAMID:20>eQSL.cc DownloadADIF<EOH>", {"qsl_sent": "Y"}, ""),
    ],
)
def test_confirmations_by_kind(header, fields, cards):
    assert qsos(header + record("RA4PZZ", **fields))[0].cards == cards


@pytest.mark.parametrize(
    ("a", "b"),
    [("Logger32 3.50", "LOGGER32 v4.0.1"), ("Log4OM2", "LOG4OM2"), ("UR5EQF_log 3.31-59", "UR5EQF_log 3.35")],
)
def test_a_newer_release_of_a_logger_is_the_same_origin(a, b):
    first, second = (
        read_sources(f"<PROGRAMID:{len(p)}>{p}<EOH>{record('R3LT')}".encode())[0][0][0] for p in (a, b)
    )
    assert (first, bool(first.program)) == (second, True)


@pytest.mark.parametrize(
    ("written", "kept"), [("ko85aa", "KO85AA"), ("JN67tr52", "JN67TR"), ("RR73", ""), ("ZZ00", "")]
)
def test_the_locator_and_any_state_are_kept(written, kept):
    [qso] = qsos(record("K1ZZZ", gridsquare=written, state="ct // Connecticut"))
    assert (qso.grid, qso.there.state) == (kept, "CT")


@pytest.mark.parametrize(
    ("text", "fault"),
    [
        (record("R3A-123", app_eqsl_swl="Y"), Fault.SWL_CARD),
        (record("R3A-123", swl="Y"), Fault.SWL_CARD),
        (INBOX + record("DE1ZZZ", app_eqsl_swl="Y"), Fault.SWL_CARD),
        (adif(record("DE1ZZZ", app_eqsl_swl="Y")), Fault.SWL_CARD),
        (record("RA4PZZ", qso_complete="N"), Fault.SET_ASIDE),
        (record("RA4PZZ", qso_complete="nil"), Fault.SET_ASIDE),
        (record("RA4PZZ", contest_id="DELETEDQS"), Fault.SET_ASIDE),
    ],
)
def test_what_is_no_qso_is_named(text, fault):
    found, report = read_log(text.encode())
    assert (found, [note.fault for note in report.skipped]) == ([], [fault])


def test_a_listener_scores_but_gives_no_points():
    assert score("smolensk-430", qsos(record("RY3LAD", swl="Y", station_callsign="R9A-2530"))).points == 100
    assert score("smolensk-430", qsos(record("R3A-123"))).possible_points == 0


@pytest.mark.parametrize(
    ("fields", "mode"),
    [
        ({"app_lotw_mode": "DATA"}, "DATA"),
        ({"app_lotw_mode": "FT4", "app_lotw_modegroup": "DATA"}, "FT4"),
        ({"app_lotw_modegroup": "CW"}, "CW"),
        ({"app_lotw_mode": "NOVEL", "app_lotw_modegroup": "DATA"}, "DATA"),
    ],
)
def test_the_mode_in_lotws_own_fields(fields, mode):
    found, report = read_log(record("RA4PZZ", mode="", **fields).encode())
    assert (found[0].mode, report.warnings) == (mode, [])


def cabrillo(contest, received, freq="14012"):
    line = f"QSO: {freq} CW 2026-06-01 1200 DL5ZZZ 599 001 {received}"
    return read_log(f"START-OF-LOG: 3.0\nCONTEST: {contest}\n{line}\nEND-OF-LOG:\n".encode())


@pytest.mark.parametrize(
    ("contest", "received", "place"),
    [
        ("RDAC", "RA3PZZ/P 599 MO94", ("MO", "MO-94", "")),
        ("", "RA3PZZ/P 599 MO-12", ("MO", "MO-12", "")),
        ("RDXC", "RA3PZZ/P 599 SM", ("SM", "", "")),
        ("Russian DX Contest", "DL1ZZZ 599 MO", ("", "", "")),
        ("WW-DIGI", "RA9CZZ 599 MO06", ("SV", "", "MO06")),
        ("RF-CHAMP", "RA9CZZ 599 MO", ("SV", "", "")),
    ],
)
def test_a_place_in_an_exchange(contest, received, place):
    [qso] = cabrillo(contest, received)[0]
    found = locate(qso.call, qso.there)
    assert (found.region, found.district, qso.grid) == place


def test_a_place_in_an_adif_exchange():
    [qso] = qsos(record("RA3PZZ/P", contest_id="RDAC", srx_string="MO94"))
    assert qso.there.district == "MO-94"


@pytest.mark.parametrize("run_on", ["ZP123RV3ZZ", "001RV3ZZ"])
def test_an_exchange_that_has_run_into_the_call_is_named(run_on):
    found, report = read_log(
        f"START-OF-LOG: 3.0\nQSO: 7012 CW 2026-06-01 1200 DL5ZZZ 599 {run_on} 599 002".encode()
    )
    assert (found, [(note.fault, note.value) for note in report.skipped]) == ([], [(Fault.RUN_ON, run_on)])


@pytest.mark.parametrize("encoding", ["utf-8-sig", "cp1251", "utf-16"])
def test_edi(encoding):
    found, report = read_log(EDI.replace("\n", "\r\n").encode(encoding))
    assert [(q.call, q.time, q.band, q.mode, q.rst_rcvd, q.grid) for q in found] == [
        ("RA3DZZ", at("2026-07-04 14:00"), "23cm", "SSB", "57", "KO86AA"),
        ("RA4RZZ/P", at("2026-07-04 14:10"), "23cm", "CW", "599", "LO45AB"),
    ]
    assert all(qso.setup.contest and qso.setup.own == "RA4PZZ" for qso in found)
    assert ([(note.fault, note.record) for note in report.skipped], report.warnings) == (
        [(Fault.SET_ASIDE, 2)],
        [],
    )
    assert "ecret" not in repr(found)


async def test_an_edi_log_is_no_member_list(me):
    assert "2 QSOs read" in (await me.send(EDI, "log.txt")).text
    assert "2 known" in (await me.say(EDI)).text


@pytest.mark.parametrize(
    ("town", "page"),
    [("北京", "gbk"), ("さいたま市", "cp932"), ("東京都", "shift_jis"), ("上海市", "gb2312")],
)
def test_an_asian_code_page_is_named(town, page):
    found, report = read_log(record("RA4PZZ", my_city=town).encode(page))
    assert (found[0].call, Fault.CODE_PAGE in report.doubts) == ("RA4PZZ", True)
    assert not any("А" <= letter <= "я" for letter in found[0].setup.here.qth)


@pytest.mark.parametrize("page", ["gbk", "cp932", "euc_kr"])
def test_russian_in_an_asian_code_page(page):
    assert qsos_in(record("RA6LZZ", qth="Таганрог"), page)[0].there.qth == "Таганрог"


def qsos_in(text, page):
    return read_log(text.encode(page))[0]


def test_a_vhf_contest_log_says_where_it_was_made():
    cabrillo = "START-OF-LOG: 3.0\nQSO: 144 PH 2026-07-04 1400 RA4PZZ LO45 RA3DZZ KO86\nEND-OF-LOG:\n"
    for text in (cabrillo, EDI.replace("PBand", "PWWLo=LO45\nPBand")):
        log, _ = read_log(text.encode())
        assert {qso.setup.locator for qso in log} == {"LO45"}
