"""Member lists are read in all the shapes in which clubs publish them."""

import io
import zipfile
from datetime import date

import openpyxl
import pytest

from bot.radio.dates import day_number
from bot.rules import sheets
from bot.rules.problems import FileProblemsError
from bot.rules.rosters import read_roster, roster_from_text

FORMS = {
    "one a line": "RA3AZZ\nra4pzz/p\n\nRА9СZZ \n",
    "one line": "RA3AZZ, RA4PZZ, RA9CZZ",
    "with names": "Список членов клуба\nRA3AZZ Иван\nRA4PZZ Пётр\nRA9CZZ Олег\n",
    "CQRLOG": "ZZ1CLUB\nA test club\nRA3AZZ;1\nRA4PZZ;2;-;-\nRA9CZZ;3\n",
    "QLog": "# 20260101\ncallsign,member_id,valid_from,valid_to\nRA3AZZ,1,,\nRA4PZZ,2,,\nRA9CZZ,3,,\n",
    "N1MM": "!!Order!!,Name,Call,Loc1,\n# K1ZZZ left\nIvan,RA3AZZ,KO85AA,\nPetr,RA4PZZ,LO45AA,\n,RA9CZZ,,\n",
    "N1MM with no order line": "RA3AZZ,,KO85AA\nRA4PZZ,,LO45AA\nRA9CZZ,,MO06AA\n",
    "Excel": 'Члены клуба;;\n№;Позывной;Имя\n1;"RA3AZZ";"Иван; мл."\n2;RA4PZZ;Пётр\n;;\n3;RA9CZZ;Олег\n',
    "a line break in a cell": 'Адрес,Позывной\n"Москва,\nцентр",RA3AZZ\nКазань,RA4PZZ\n,RA9CZZ\n',
    "a stray quote": 'RA3AZZ,"Иван\nRA4PZZ,Пётр\nRA9CZZ,Олег\n',
    "tabs and no heading": "1\tRA3AZZ\tИван\n2\tRA4PZZ\tПётр\n3\tRA9CZZ\tОлег\n",
}


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1251"])
@pytest.mark.parametrize("form", FORMS)
def test_forms(form, encoding):
    roster = read_roster(FORMS[form].replace("\n", "\r\n").encode(encoding))
    assert (roster.text, roster.skipped) == ("RA3AZZ\nRA4PZZ\nRA9CZZ\n", ())


@pytest.mark.parametrize(
    "text",
    [
        "callsign,member_id,valid_from,valid_to\nRA3AZZ,1,20200301,20210630\n",
        "ZZ\nA test club\nRA3AZZ;1;2020-03;2021-06\nRA4PZZ;2\n",
        "call;from;to\nRA3AZZ;43891;44377\n",
        "Позывной;Дата вступления;Дата выхода\nRA3AZZ;01.03.2020;30.06.2021\n",
    ],
)
def test_membership_dates_count_both_ends_and_survive_storage(text):
    roster = roster_from_text(read_roster(text.encode()).text, 0)
    days = [day_number(date(*day)) for day in ((2020, 2, 29), (2020, 3, 1), (2021, 6, 30), (2021, 7, 1))]
    assert [roster.lists("RA3AZZ", day, day) for day in days] == [False, True, True, False]


def test_a_line_with_no_call_is_named():
    assert read_roster(b"RA3AZZ\nRESERVED\nRA4PZZ\n").skipped == (2,)


@pytest.mark.parametrize(
    ("text", "kind"),
    [
        ("", "not-roster"),
        ("<html><body>RA3AZZ</body></html>", "not-roster"),
        ("Service unavailable", "not-roster"),
        ("call,date,band,mode\nRA3AZZ,2026-06-01,20m,CW\nRA4PZZ,2026-06-01,20m,FT8\n", "not-roster"),
        ("call,from\nRA3AZZ,05/06/2022\n", "ambiguous-date"),
        ("call,from\nRA3AZZ,2022-13-45\n", "date"),
    ],
)
def test_what_is_refused(text, kind):
    with pytest.raises(FileProblemsError) as caught:
        read_roster(text.encode())
    assert caught.value.problems[0].kind == kind


@pytest.mark.parametrize(
    "rows", ["RA3AZZ;N101\nRA4PZZ;N102\n", "N101,RA3AZZ\nN102,RA4PZZ\n", "RA3AZZ RC-17\nRA4PZZ RC-18\n"]
)
def test_a_members_number_is_no_member(rows):
    assert list(read_roster(rows.encode()).members) == ["RA3AZZ", "RA4PZZ"]


@pytest.mark.parametrize("bad", ["2022-13-45", "05/06/2022"])
def test_a_bad_row_is_named_and_the_rest_loads(bad):
    roster = read_roster(f"call,from\nRA3AZZ,1 Mar 2020\nRA9CZZ,{bad}\nRA4PZZ,1 марта 2020 г.\n".encode())
    assert (roster.text, roster.skipped) == ("RA3AZZ 2020-03-01 -\nRA4PZZ 2020-03-01 -\n", (3,))


def spreadsheet(*rows):
    workbook = openpyxl.Workbook()
    for row in rows:
        workbook.active.append(row)
    saved = io.BytesIO()
    workbook.save(saved)
    return saved.getvalue()


async def test_a_spreadsheet(me):
    raw = spreadsheet(
        ["Члены клуба"],
        [],
        ["№", "Позывной", "Дата вступления"],
        [1, "RA9CZZ", date(2020, 3, 1)],
        [2, "RA4PZZ"],
    )
    assert read_roster(raw).text == "RA4PZZ\nRA9CZZ 2020-03-01 -\n"
    assert "RA9CZZ, RA4PZZ" in (await me.send(raw, "list.xlsx")).text
    assert "damaged" in (await me.send(raw[:300], "list.xlsx")).text


@pytest.mark.parametrize(("limit", "kind"), [("_MAX_ROWS", "too-many"), ("_MAX_UNPACKED_BYTES", "too-large")])
def test_a_spreadsheet_just_past_a_limit(monkeypatch, limit, kind):
    raw = spreadsheet(["RA9CZZ"], ["RA4PZZ"], ["RA3AZZ"])
    unpacked_bytes = sum(member.file_size for member in zipfile.ZipFile(io.BytesIO(raw)).infolist())
    fits = 3 if limit == "_MAX_ROWS" else unpacked_bytes
    monkeypatch.setattr(sheets, limit, fits)
    assert len(read_roster(raw).text.split()) == 3
    monkeypatch.setattr(sheets, limit, fits - 1)
    with pytest.raises(FileProblemsError) as refused:
        read_roster(raw)
    assert refused.value.problems[0].kind == kind


def test_a_member_who_rejoins_has_a_gap_between_two_spans():
    roster = read_roster(b"call,from,to\nRA3AZZ,2018,2019\nRA3AZZ,2021,9999-12-31\nRA3AZZ,2018,2019\n")
    assert roster.text == "RA3AZZ 2018-01-01 2019-12-31\nRA3AZZ 2021-01-01 -\n"
    in_the_gap = day_number(date(2020, 6, 1))
    assert not roster.lists("RA3AZZ", in_the_gap, in_the_gap)


def test_a_bare_number_is_a_year_only_under_a_heading():
    assert read_roster(b"call,name,from\nRA3AZZ,Ivan,2020\n").text == "RA3AZZ 2020-01-01 -\n"
    assert read_roster(b"RA3AZZ,Ivan,2020\n").text == "RA3AZZ\n"
