"""Exports are valid ADI, as a reader and a schema that are not ours judge it."""

import re

import pytest
from adif_file import adi, adx

from bot.logs.adi.writer import write_adi
from bot.logs.reader import read_log
from tests.matching.test_copies import LOTW
from tests.support.samples import qsos, record

AWKWARD = [
    record("RA6LZZ", qth="Таганрог", cnty="RO-22", my_city="Köln", station_callsign="DL5ZZZ"),
    record("RA4PZZ", mode="DG", gridsquare="lo45ns", lotw_qsl_rcvd="Y", qsl_rcvd="V"),
    record("RA4PZZ", mode="PHONE"),
    record("RA4PZZ", mode="NOVEL"),
    record("R6KZZ", mode="FT4", state="RK", prop_mode="SAT", sat_name="QO-100"),
    record("UR5ZZZ", cnty="LO-16"),
    LOTW + record("K1ZZZ/KH6", dxcc=110, state="HI", qsl_rcvd="Y"),
]


@pytest.mark.parametrize("text", AWKWARD)
def test_it_reads_back_the_same_and_is_valid(text, tmp_path):
    written = b"".join(write_adi(qsos(text)))
    assert read_log(written)[0] == qsos(text)
    assert re.fullmatch(rb"[^<][ -~\n]*", written)
    [theirs] = adi.loads(written.decode("ascii"))["RECORDS"]
    assert theirs["CALL"] == qsos(text)[0].call
    standard = {name: value for name, value in theirs.items() if not name.startswith("APP_")}
    adx.dump(
        str(tmp_path / "checked.adx"), {"HEADER": {}, "RECORDS": [standard]}
    )  # raises on what ADIF forbids


def test_a_town_is_spelt_in_latin_letters_and_an_unknown_digital_mode_is_no_mode():
    town, digital = adi.loads(b"".join(write_adi(qsos(*AWKWARD[:2]))).decode())["RECORDS"]
    assert (town["QTH"], town["MY_CITY"]) == ("Taganrog", "Koln")
    assert ("MODE" in digital, digital["APP_LOTW_MODEGROUP"]) == (False, "DATA")
