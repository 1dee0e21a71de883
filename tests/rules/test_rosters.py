from datetime import date

import pytest

from bot.radio.dates import day_number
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
