"""Places in exchanges, comments, VUCC_GRIDS and REGION, and what an export says of them."""

import pytest

from bot.logs.adi.writer import write_adi
from bot.logs.reader import read_log
from bot.radio.places import locate
from tests.support.samples import adif, event, qsos, record, score


def only_qso(log):
    [qso], report = read_log(log.encode())
    assert not report.warnings
    return qso


def cabrillo(contest, exchanges):
    line = f"QSO: 14025 CW 2026-06-01 1200 K2ZZ {exchanges}"
    return f"START-OF-LOG: 3.0\nCONTEST: {contest}\n{line}\nEND-OF-LOG:\n"


@pytest.mark.parametrize(
    ("contest", "exchanges", "state", "zone"),
    [
        ("CQ-WW-RTTY", "599 05 NY W9ZZZ 599 04 IL", "IL", 4),
        ("CQ-WW-RTTY", "599 05 NY W9ZZZ 599 04 IL 1", "IL", 4),
        ("CQ-WW-CW", "599 05 W9ZZZ 599 03 0", "", 3),
        ("CQ-WPX-CW", "599 05 W9ZZZ 599 03", "", 0),
        ("IARU-HF", "599 08 VE7ZZZ 599 02", "", 0),
        ("NAQP-CW", "DAN NY W5ZZZ AL TX", "TX", 0),
        ("NAQP-CW", "DAN NY VY2ZZ AL PEI", "PE", 0),
        ("NAQP-CW", "DAN NY PA3ZZ AL PA", "", 0),
        ("CW-OPS", "DAN NY W5ZZZ AL 1234", "", 0),
        ("ARRL-SS-CW", "1 A 75 NLI W6ZZZ 12 B 99 SCV", "CA", 0),
        ("ARRL-FD", "1D NLI W3ZZZ 3A MDC", "", 0),
        ("CA-QSO-PARTY", "1 NY W6ZZZ 12 SCV", "", 0),
    ],
)
def test_a_state_or_zone_in_cabrillo(contest, exchanges, state, zone):
    there = only_qso(cabrillo(contest, exchanges)).there
    assert (there.state, there.cq_zone) == (state, zone)


def test_the_sent_exchange_places_the_user():
    here = only_qso(cabrillo("CQ-WW-RTTY", "599 05 NY W9ZZZ 599 04 IL")).setup.here
    assert (here.state, here.cq_zone) == ("NY", 5)


@pytest.mark.parametrize("call", ["DL/9A1ZZ", "EA8/4X1ZZ/P", "9A1ZZ/P"])
def test_a_portable_call_before_a_transmitter_column(call):
    assert only_qso(cabrillo("CQ-WW-CW", f"599 05 {call} 599 14 0")).call == call


@pytest.mark.parametrize(
    ("call", "fields", "state"),
    [
        ("W9ZZZ", {"arrl_sect": "IN"}, "IN"),
        ("W2ZZZ", {"arrl_sect": "eny"}, "NY"),
        ("VE3ZZZ", {"arrl_sect": "GH"}, "ON"),
        ("VY1ZZ", {"arrl_sect": "NT"}, ""),
        ("W3ZZZ", {"arrl_sect": "MDC"}, ""),
        ("DL1ZZ", {"arrl_sect": "NH"}, ""),
        ("W2ZZZ", {"arrl_sect": "ENY", "state": "VT"}, "VT"),
        ("W9ZZZ", {"contest_id": "ARRL-DX-CW", "srx_string": "599 IL"}, "IL"),
    ],
)
def test_a_state_in_adif(call, fields, state):
    assert only_qso(adif(record(call, **fields))).there.state == state


@pytest.mark.parametrize(
    ("call", "fields", "district"),
    [
        ("RA6AZZ", {"comment": "RDA KR-32"}, "KR-32"),
        ("RA6AZZ", {"comment": "KR-32"}, "KR-32"),
        ("RA6AZZ", {"comment": "tnx <eor> РДА KR-32"}, "KR-32"),
        ("RA6AZZ", {"notes": "a long story " * 30 + "KR-32"}, "KR-32"),
        ("RA6AZZ", {"qth": "Сочи, KR-12"}, "KR-12"),
        ("RA6AZZ", {"comment": "KR-32", "cnty": "KR-01"}, "KR-01"),
        ("RA6AZZ", {"comment": "KR-32", "my_cnty": "KR-32"}, ""),
        ("RA6AZZ", {"comment": "KR-32", "state": "RO"}, ""),
        ("RA3AZZ", {"comment": "KR-32"}, ""),
        ("DL1ZZ", {"comment": "KR-32"}, ""),
    ],
)
def test_a_district_in_free_text(call, fields, district):
    assert only_qso(adif(record(call, **fields))).there.district == district


def test_a_district_in_an_adx_comment():
    fields = "<CALL>RA6AZZ</CALL><QSO_DATE>20260601</QSO_DATE><TIME_ON>1200</TIME_ON><BAND>20m</BAND>"
    fields += "<MODE>CW</MODE><COMMENT_INTL>РДА KR-32</COMMENT_INTL>"
    log = f'<?xml version="1.0"?><ADX><RECORDS><RECORD>{fields}</RECORD></RECORDS></ADX>'
    assert only_qso(log).there.district == "KR-32"


@pytest.mark.parametrize(
    ("records", "squares"),
    [
        ([{"vucc_grids": "EM12,EM13"}], 2),
        ([{"vucc_grids": "fm07,em97,fm08,em98", "gridsquare": "FN31"}], 4),
        ([{"gridsquare": "EM12"}, {"gridsquare": "EM13"}], 2),
        ([{"gridsquare": "EM12"}, {"gridsquare": "EM12AB"}], 1),
    ],
)
def test_a_station_on_a_line_gives_each_square(records, squares):
    log = qsos(*[record("W5ZZZ", "2027-01-12", band="6m", **fields) for fields in records])
    rules = event(points="[{value: 1}]", awards="{grids: {squares: 50}, contacts: {qsos: 50}}")
    awards = score(rules, log).awards
    assert awards["grids"].goal.have == squares
    assert awards["contacts"].goal.have == 1


@pytest.mark.parametrize(
    ("call", "region", "part", "continent"),
    [("GM3ZZZ", "SI", "GM/s", "EU"), ("I1ZZZ", "AI", "IG9", "AF"), ("DL1ZZ", "SI", "", "EU")],
)
def test_region_names_a_part_of_the_stations_entity(call, region, part, continent):
    place = locate(call, only_qso(adif(record(call, region=region))).there)
    assert (place.part, place.continent) == (part, continent)


def test_an_odd_call_with_its_entity_gets_no_remark():
    assert only_qso(adif(record("7QAA", dxcc="440"))).call == "7QAA"


@pytest.mark.parametrize(
    ("call", "name", "value", "written"),
    [
        ("DL1ZZ", "CQZ", "28", None),
        ("DL1ZZ", "CQZ", "14", "14"),
        ("DL1ZZ", "STATE", "TX", None),
        ("W5ZZZ", "STATE", "XX", None),
        ("KL7ZZ", "STATE", "XX", None),
        ("W5ZZZ", "STATE", "TX", "TX"),
        ("JA8ZZZ", "STATE", "1", "01"),
        ("DL1ZZ", "REGION", "SI", None),
        ("GM3ZZZ", "REGION", "SI", "SI"),
        ("W5ZZZ", "VUCC_GRIDS", "EM97,FM07", "EM97,FM07"),
        ("W5ZZZ", "VUCC_GRIDS", "EM12,FN31", None),
    ],
)
def test_an_export_has_only_valid_places_and_loses_nothing(call, name, value, written):
    qso = only_qso(adif(record(call, **{name.lower(): value})))
    export = b"".join(write_adi([qso]))
    if written is None:
        assert f"<{name}:".encode() not in export
    else:
        assert f"<{name}:{len(written)}>{written}".encode() in export
    assert only_qso(export.decode()) == qso
