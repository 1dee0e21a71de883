"""Logs that are tables, and the tables that are no logs."""

import gzip
from datetime import date, datetime, time
from io import BytesIO

import openpyxl
import pytest

from bot.logs import limits
from bot.logs.reader import read_log
from bot.logs.report import Fault, UnreadableError
from bot.rules import sheets
from bot.rules.problems import FileProblemsError
from bot.rules.rosters import read_roster
from tests.logs.test_files import zipped
from tests.rules.test_rosters import spreadsheet
from tests.support.samples import at

HEADING = ["Call", "Date", "Time", "Band", "Mode"]
WSJTX = b"2026-06-05,00:11:00,2026-06-05,00:12:00,RA4PZZ,LO45,7.075,CW,+03,-11,50W,tnx, 73,Ivan\n"
ALL_TXT = b"260605_001100    14.074 Rx FT8    -11  0.2 1234 CQ RA4PZZ LO45\n" * 3
COUNTRIES = b"Prefix,Country,CW,SSB\nVP2E,Anguilla,x,\nVP2M,Montserrat,,x\nVK9X,Christmas Island,x,x\n"
ONE_QSO = {
    "wsjtx": WSJTX,
    "sota": b"V2,DL5ZZZ,DM/BW-001,05/06/26,0011,7MHz,CW,RA4PZZ,,tnx\n",
    "english": b"My log\n\n#,Callsign,Date,Time (UTC),Freq,Mode\n1,ra4pzz,2026-0605,11,7012,cw\n2,,,,,\n",
    "russian": "Дата;Время;Позывной;Диапазон;Вид связи\r\n05.06.26;0:11;RA4PZZ;40 м;ТЛГ\r\n".encode("cp1251"),
    "utf-16": "Call\tDate\tBand\tMode\nRA4PZZ\t5 Jun 2026 12:11 AM\t40\tCW\n".encode("utf-16"),
    "quoted": b'Note,Call,Date,Time,Band,Mode\n"a,\nb",RA4PZZ,46178,0011,40m,CW\n',
    "formatted": 'Call,Date,Time,Band,Mode\n"RA4PZZ\nIvan","20,260,605",0011.0,40,ＣＷ\n'.encode(),
    "xlsx": spreadsheet(["Log"], HEADING, ["RA4PZZ", date(2026, 6, 5), time(0, 11), 40, "CW"]),
    "xlsx-one-cell": spreadsheet(
        ["Call", "Date", "MHz", "Mode"], ["RA4PZZ", datetime.fromisoformat("2026-06-05 00:11"), 7.01, "CW"]
    ),
}


def refusal_of(content):
    with pytest.raises(UnreadableError) as caught:
        read_log(content)
    return caught.value.kind


def dated(*dates):
    return read_log("\n".join([",".join(HEADING), *(f"RA4PZZ,{day},1200,20m,CW" for day in dates)]).encode())


@pytest.mark.parametrize("pack", [bytes, gzip.compress, lambda content: zipped(log=content)])
@pytest.mark.parametrize("form", ONE_QSO)
def test_each_form_gives_the_same_qso(form, pack):
    [qso], report = read_log(pack(ONE_QSO[form]))
    assert (qso.call, qso.time, qso.band, qso.mode) == ("RA4PZZ", at("2026-06-05 00:11"), "40m", "CW")
    assert not qso.setup.via
    assert not report.skips
    assert not report.doubts


@pytest.mark.parametrize("form", ONE_QSO)
def test_a_log_is_no_member_list(form):
    with pytest.raises(FileProblemsError):
        read_roster(ONE_QSO[form])


def test_a_district_is_read_from_a_comment():
    [qso], _ = read_log("Позывной;Дата;Диапазон;Примечание\nRA6AZZ;05.06.2026;40;RDA KR-32\n".encode())
    assert qso.there.district == "KR-32"


def test_other_dates_show_which_number_is_the_day():
    assert dated("05/06/2026", "29/06/2026")[0][0].time == at("2026-06-05 12:00")
    assert dated("05/06/2026", "06/29/2026")[0][0].time == at("2026-05-06 12:00")
    assert dated("05/06/2026")[1].skips == {Fault.AMBIGUOUS_DATE: 1}
    assert dated("05/06/2026", "29/06/2026", "06/29/2026")[1].skips == {Fault.AMBIGUOUS_DATE: 1}


def test_bad_rows_are_named_and_a_stray_quote_swallows_nothing():
    rows = [
        "Call,Date,Band,Note",
        'R3LT,20260605,20m,"tnx',
        "#N/A,20260605,20m",
        "Date,Call,Band",
        "20260606,RA4PZZ,20",
    ]
    qsos, report = read_log("\n".join(rows).encode())
    assert [qso.call for qso in qsos] == ["R3LT", "RA4PZZ"]
    assert [note.record for note in report.skipped] == [2]


def test_every_sheet_is_read_or_named():
    workbook = openpyxl.Workbook()
    workbook.active.append(["Totals"])
    for year in (2025, 2026):
        sheet = workbook.create_sheet(str(year))
        sheet.append(HEADING)
        sheet.append(["RA4PZZ", date(year, 6, 5), 1200, "20m", "CW"])
    saved = BytesIO()
    workbook.save(saved)
    qsos, report = read_log(saved.getvalue())
    assert [qso.time for qso in qsos] == [at("2025-06-05 12:00"), at("2026-06-05 12:00")]
    assert [(note.fault, note.value) for note in report.warnings] == [(Fault.NOT_A_LOG, "Sheet")]


@pytest.mark.parametrize(
    ("module", "limit", "value", "form", "kind"),
    [
        (limits, "MAX_RECORDS", 0, "wsjtx", "too-many-qsos"),
        (limits, "MAX_UNPACKED", len(ONE_QSO["xlsx"]) + 1, "xlsx", "too-large"),
        (sheets, "_MAX_ROWS", 2, "xlsx", "large-sheet"),
    ],
)
def test_the_limits_hold(monkeypatch, module, limit, value, form, kind):
    monkeypatch.setattr(module, limit, value)
    assert refusal_of(ONE_QSO[form]) == kind


def test_what_is_mistaken_for_a_log_is_named_in_a_zip_too():
    assert refusal_of(zipped(a=ALL_TXT, b="hello")) == "all-txt"
    assert refusal_of(zipped(a=COUNTRIES)) == "countries"


@pytest.mark.parametrize(
    ("text", "members", "skipped"),
    [
        ("No;Call\n1;RA3AZZ\n#N/A;RA4PZZ\n# RA9CZZ\n", ["RA3AZZ", "RA4PZZ"], ()),
        ("#Н/Д\nRA3AZZ\n#REF!\nRA4PZZ\n", ["RA3AZZ", "RA4PZZ"], (1, 3)),
        ("RCC\nThe club\nRA3AZZ;R17A\nRA4PZZ;A1B;;\n", ["RA3AZZ", "RA4PZZ"], ()),
        ("RCC\nThe club\nRA3AZZ RA4PZZ\n", ["RA3AZZ", "RA4PZZ"], ()),
        ("Call,Country,Prefix\nRA3AZZ,Russia,UA\n", ["RA3AZZ"], ()),
    ],
)
def test_a_member_list_loses_no_row_and_gains_no_member(text, members, skipped):
    roster = read_roster(text.encode())
    assert (list(roster.members), roster.skipped) == (members, skipped)


def test_a_failed_formula_in_a_spreadsheet_is_no_comment():
    raw = spreadsheet(["No", "Call"], ["#N/A", "RA4PZZ"], ["# note", "RA9CZZ"])
    assert list(read_roster(raw).members) == ["RA4PZZ"]


@pytest.mark.parametrize("form", ["russian", "xlsx"])
async def test_the_chat_imports_a_table(me, form):
    await me.send(ONE_QSO[form], "members.txt")
    assert "RA4PZZ" in (await me.say("/log")).text


async def test_the_chat_tells_other_tables_from_logs(me):
    assert "wsjtx_log.adi" in (await me.send(ALL_TXT)).text
    assert "credit report" in (await me.send(COUNTRIES)).text
    rows = [line.split(",") for line in COUNTRIES.decode().splitlines()]
    assert "credit report" in (await me.send(spreadsheet(*rows))).text
    members = await me.send(b"Call,Date,Time\nRA9CZZ,2020-03-01,12:00\nRA4PZZ,2021-03-01,13:00\n")
    assert "RA9CZZ, RA4PZZ" in members.text
    assert "RA4PZZ" not in (await me.say("/log")).text


def test_a_column_headed_as_the_district_in_russian_is_read():
    [qso], _ = read_log("Позывной;Дата;Время;Диапазон;Район\nR3LT;2026-06-05;12:00;40m;SM-01\n".encode())
    assert qso.there.district == "SM-01"
