"""Every way in which real logs differ from the specification reads the same as the clean file."""

import pytest

from bot.logs.reader import read_log
from bot.logs.report import Fault
from bot.radio.bands import BANDS
from bot.radio.modes import default_group
from bot.radio.places import locate
from tests.support.samples import at, qsos, record

WHEN = "<QSO_DATE:8>20220605<TIME_ON:4>0930"
REST = f"{WHEN}<BAND:3>20m<MODE:3>FT8"
ONE = f"<CALL:6>RA4PZZ{REST}<EOR>\n"
TWO = f"<CALL:6>RA3AZZ{REST}<EOR>\n"
CLEAN = read_log((ONE + TWO).encode())[0]


def read(text, encoding="utf-8"):
    return read_log(text.encode(encoding))


def test_the_clean_file():
    assert [(q.call, q.time, q.band, q.mode) for q in CLEAN] == [
        (call, at("2022-06-05 09:30"), "20m", "FT8") for call in ("RA4PZZ", "RA3AZZ")
    ]


SAME = {
    "lengths in bytes": f"<NAME:8>Иван{ONE}{TWO}",
    "lengths in characters": f"<NAME:4>Иван{ONE}{TWO}",
    "a length too short": ONE.replace("<MODE:3>FT8", "<MODE:2>FT8 ") + TWO,
    "a length of zero": ONE.replace("<CALL:6>", "<CALL:0>") + TWO,
    "a length too long": f"<CALL:6>RA4PZZ{WHEN}<MODE:3>FT8<BAND:9>20m<EOR>\n{TWO}",
    "a comment too long by exactly its <EOR>": ONE.replace("<EOR>", "<COMMENT:9>tnx<EOR>") + TWO,
    "a comment too long by exactly a field": ONE.replace("<BAND", "<NAME:15>Ivan<BAND") + TWO,
    "an absurd length": ONE.replace("<BAND", "<NOTES:99999999999999>x<BAND") + TWO,
    "<eor> in a value": ONE.replace("<BAND", "<COMMENT:9>tnx <eor><BAND") + TWO,
    "<eor> in the last value": ONE.replace("<EOR>", "<COMMENT:9>tnx <eor> <EOR>") + TWO,
    "<eor> in the first value": f"<COMMENT:9>tnx <eor>{ONE}{TWO}",
    "<eor> in a value counted in characters": ONE.replace("<BAND", "<COMMENT:13>спасибо <eor><BAND") + TWO,
    "a field in a value": f"<NOTES:17>not <CALL:5>K1ZZZ{ONE}{TWO}",
    "a bracket in a value": f"<COMMENT:7>pwr < 5{ONE}{TWO}",
    "CRLF in a value": f"<NOTES:4>a\r\nb{ONE}{TWO}",
    "a field twice": ONE.replace("<EOR>", "<MODE:3>FT8<NAME:1>a<NAME:1>b<EOR>") + TWO,
    "a header": f"Log\n<ADIF_VER:5>3.1.7<EOH>{ONE}{TWO}",
    "a header that starts with a tag": f"<ADIF_VER:5>3.1.7<STATION_CALLSIGN:5>K1ZZZ<EOH>{ONE}{TWO}",
    "<eh>": f"WSJT-X ADIF Export<eh>\n{ONE}{TWO}",
    "a header with no end": f"Log\n<PROGRAMID:4>Test\n{ONE}{TWO}",
    "header tags with no length": f"Log\n<PROGRAMID>MixW\n<PROGRAMVERSION>3.2\n<EOH>{ONE}{TWO}",
    "a field with no length": ONE.replace("<CALL:6>", "<CALL>") + TWO,
    "files joined": f"a<EOH>{ONE}b\n<ADIF_VER:1>3<OPERATOR:5>K1ZZZ<EOH>{TWO}",
    "files joined with no last <EOR>": f"a<EOH>{ONE[:-6]}\n<ADIF_VER:1>3<OPERATOR:5>K1ZZZ<EOH>{TWO}",
    "no last <EOR>": ONE + TWO[:-6],
    "no <EOR> at all": ONE[:-6] + TWO[:-6],
    "<eor:0>": (ONE + TWO).replace("<EOR>", "<eor:0>"),
    "stray <EOR>s": f"<EOR>{ONE}<EOR>\n{TWO}<EOR>",
    "comments": (ONE + TWO).replace("20m", "20m // the band\n"),
    "LoTW's end mark": f"{ONE}{TWO}\n<APP_LoTW_EOF>\n",
    "a DOS end mark": f"{ONE}{TWO}\x1a",
    "lower case and types": (ONE + TWO).lower().replace("date:8", "date:8:d"),
    "TIME_OFF only": (ONE + TWO).replace("TIME_ON", "TIME_OFF"),
    "TIME_OFF as well": ONE.replace("<EOR>", "<TIME_OFF:4>0945<EOR>") + TWO,
}


@pytest.mark.parametrize("form", SAME)
def test_reads_the_same_as_the_clean_file(form):
    found, report = read(SAME[form])
    assert (found, report.skipped) == (CLEAN, [])


@pytest.mark.parametrize("town", ["Казань", "ТАГАНРОГ", "Азов", "г. Нижний Новгород"])
@pytest.mark.parametrize(
    "encoding",
    ["utf-8", "utf-8-sig", "cp1251", "koi8-r", "cp866", "utf-16", "utf-16-le", "utf-16-be", "utf-32"],
)
def test_encodings(encoding, town):
    assert read(f"<QTH:{len(town)}>{town}{ONE}", encoding)[0][0].there.qth == town


def test_latin_1_and_two_encodings_in_one_file():
    parts = [("Казань", "cp1251"), ("Воронеж", "utf-8"), ("Malmö", "latin-1"), ("Таганрог", "koi8-r")]
    log = b"".join(f"<QTH:{len(town)}>{town}{ONE}".encode(encoding) for town, encoding in parts)
    assert [qso.there.qth for qso in read_log(log)[0]] == [town for town, _ in parts]


@pytest.mark.parametrize(
    ("day", "clock"),
    [("2022-06-05", "09:30"), ("05.06.2022", "930"), ("2022/06/05", "09:30:00"), ("5.6.2022", "93000")],
)
def test_dates_and_times_as_typed(day, clock):
    assert qsos(record("RA4PZZ", qso_date=day, time_on=clock))[0].time == at("2022-06-05 09:30")


def test_an_ambiguous_date_is_named_and_not_guessed():
    found, report = read(record("RA4PZZ", qso_date="05/06/2022") + record("RA4PZZ", qso_date="25/06/2022"))
    assert [qso.time for qso in found] == [at("2022-06-25")]
    assert report.skipped == [(Fault.AMBIGUOUS_DATE, 1, "05/06/2022", "")]


@pytest.mark.parametrize(
    ("band", "freq", "expected"),
    [
        ("14", "", "20m"), ("40", "", "40m"), ("20M", "", "20m"), ("3.5", "", "80m"), ("144", "", "2m"),
        ("10", "10.136", "30m"), ("10", "28.074", "10m"), ("", "7,100000", "40m"), ("", "14074", "20m"),
        ("", "7.100.123", "40m"), ("", "03524000", "80m"), ("", "10136", "30m"), ("", "10368.1", "3cm"),
        ("40m", "14.074", "40m"),
    ],
)  # fmt: skip
def test_bands(band, freq, expected):
    assert qsos(record("RA4PZZ", band=band, freq=freq))[0].band == expected


def test_every_adif_band_is_read_in_any_case():
    assert [qsos(record("RA4PZZ", band=band.upper()))[0].band for band in BANDS] == list(BANDS)
    assert len(BANDS) == 33


@pytest.mark.parametrize(
    ("mode", "submode", "expected", "group"),
    [
        ("USB", "", "SSB", "phone"), ("SSB", "LSB", "SSB", "phone"), ("PH", "", "SSB", "phone"),
        ("MFSK", "FT4", "FT4", "digi"), ("PSK31", "", "PSK31", "digi"), ("DATA", "", "DATA", "digi"),
        ("RY", "", "RTTY", "digi"), ("FT-8", "", "FT8", "digi"), ("CW", "FT4", "CW", "cw"),
        ("CW", "PCW", "CW", "cw"), ("DIGITALVOICE", "C4FM", "C4FM", "phone"), ("DSTAR", "", "DSTAR", "phone"),
        ("DYNAMIC", "VARA FM 1200", "VARA FM 1200", "digi"), ("HELL", "FMHELL", "FMHELL", "digi"),
    ],
)  # fmt: skip
def test_modes(mode, submode, expected, group):
    [qso] = qsos(record("RA4PZZ", mode=mode, submode=submode))
    assert (qso.mode, default_group(qso.mode)) == (expected, group)


@pytest.mark.parametrize(
    ("text", "fault"),
    [
        (record("RA4PZZ", band=""), Fault.NO_BAND),
        (record("RA4PZZ", mode=""), Fault.NO_MODE),
        (record("RA4PZZ", band="10"), Fault.AMBIGUOUS_BAND),
        (record("RA4PZZ", freq="7.074"), Fault.BAND_CONFLICT),
        (record("RA4PZZ", time_on=""), Fault.NO_TIME),
        (record("RA4PZZ", mode="XYZ"), Fault.ODD_MODE),
        (record("RTRE"), Fault.ODD_CALL),
        (ONE.replace("<MODE:3>", "<MODE:2>"), Fault.WRONG_LENGTH),
        (ONE.replace("<EOR>", "<BAND:3>40m<EOR>"), Fault.TWO_VALUES),
    ],
)
def test_what_could_change_a_score_is_kept_and_named(text, fault):
    found, report = read(TWO + text)
    assert len(found) == 2
    assert [(note.fault, note.record) for note in report.warnings] == [(fault, 2)]


@pytest.mark.parametrize(
    ("call", "fields", "region", "district"),
    [
        ("RA3AZZ", {"state": "LO-16"}, "LO", "LO-16"),
        ("RA3AZZ", {"cnty": "MO94"}, "MO", "MO-94"),
        ("RA3AZZ", {"state": "SA // SARA"}, "SA", ""),
        ("RA3AZZ", {"state": "PK", "cnty": "PK-02"}, "PK", "PK-02"),
        ("RA3AZZ", {"rda": "HA-01"}, "MA", ""),
        ("UR5ZZZ", {"state": "LO-16"}, "", ""),
    ],
)
def test_rda_codes(call, fields, region, district):
    [qso] = qsos(record(call, **fields))
    place = locate(qso.call, qso.there)
    assert (place.region, place.district) == (region, district)


@pytest.mark.parametrize(
    ("typed", "call"),
    [
        ("ra4pzz", "RA4PZZ"),
        ("RА4РZZ", "RA4PZZ"),
        ("RVØZZZ", "RV0ZZZ"),
        ("RA4PZZ,", "RA4PZZ"),
        ("RAEM", "RAEM"),
        ("R9A-2530", "R9A-2530"),
    ],
)
def test_calls_as_typed(typed, call):
    found, report = read(record(typed))
    assert (found[0].call, report.warnings) == (call, [])


def test_the_own_call_is_the_station_then_the_operator():
    logged = [
        {"station_callsign": "R100RT", "operator": "RA4PZZ"},
        {"operator": "RA4PZZ"},
        {"operator": "Ivan"},
    ]
    assert [qsos(record("DL5ZZZ", **fields))[0].setup.own for fields in logged] == ["R100RT", "RA4PZZ", ""]


@pytest.mark.parametrize("field", ["swl", "app_eqsl_swl"])
def test_a_listeners_report_is_marked(field):
    assert qsos(record("RA4PZZ", **{field: "Y"}))[0].setup.swl


def test_bad_records_cost_no_others_and_all_are_accounted_for():
    bad = [record(""), record("RA4PZZ", qso_date=""), record("RA4PZZ", qso_date="20221341"), "<NAME:1>x<EOR>"]
    found, report = read(ONE + "".join(bad) + TWO + "<CALL:6>RA9CZZ<QSO_DATE:8>2022")
    assert found == CLEAN
    assert [(note.record, note.fault) for note in report.skipped] == [
        (2, "no call"), (3, "no date"), (4, "unreadable date"), (5, "no call"), (7, "cut off"),
    ]  # fmt: skip


def test_nothing_personal_is_kept():
    personal = {
        "name": "Secretname",
        "address": "Secret street 1",
        "email": "secret@example.org",
        "comment": "secret",
    }
    assert "ecret" not in repr(qsos(record("RA4PZZ", **personal), record("DL5ZZZ", qth="Secretville")))


def test_a_control_character_in_a_mode_or_a_town_changes_nothing():
    assert qsos(record("RA4PZZ", mode="P\x07H", qth="г. \0 \0Казань")) == qsos(
        record("RA4PZZ", mode="SSB", qth="г. Казань")
    )


@pytest.mark.parametrize("first", [True, False])
def test_no_wrong_length_loses_a_qso_silently(first):
    """Every length that a remark could claim, so that some end exactly on a later tag."""
    for length in range(1, 5 * len(TWO)):
        remark = f"<COMMENT:{length}>tnx"
        found, report = read((remark + ONE if first else ONE.replace("<EOR>", remark + "<EOR>")) + TWO * 3)
        assert found == CLEAN[:1] + CLEAN[1:] * 3 or report.warnings or report.skipped, length
