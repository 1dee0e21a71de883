"""The quick way through a log, by stencils and columns, against the plain one."""

import random

import pytest

from bot.logs.adi.reader import AdiReader
from bot.logs.reader import read_log
from bot.logs.report import Report
from bot.logs.values import to_qso

CHOICES = {
    "call": ["RA4PZZ", "DL1ZZZ", "ra4pzz", "R3Z/QR", "R3A-12"],
    "qso_date": ["20260601", "20260602", "20261341", "1.6.2026"],
    "time_on": ["120000", "235959", "12:300", "246000"],
    "time_off": ["120100"],
    "band": ["20m", "40m", "2Om"],
    "freq": ["14.074", "7.0740", "014074", "14,074"],
    "mode": ["FT8", "SSB", "XYZ"],
    "rst_sent": ["-07", "599"],
    "gridsquare": ["KO85", "RR73", "ko85"],
    "cnty": ["TA-01", "MO-21"],
    "qth": ["Kazan", "Tver "],
    "qsl_rcvd": ["Y", "N"],
    "srx_string": ["", "", "TA-02"],
    "contest_id": ["RDAC", "NONE"],
    "qso_complete": ["Y", "N"],
    "comment": ["73 tnx", "a <b> ", "<name>"],
}


def _records(rng):
    """Most have the same outline, and some differ from the rest only in a tag."""
    names = [name for name in CHOICES if name == "call" or rng.random() < 0.8]
    rng.shuffle(names)
    gap = rng.choice(["", " ", "\r\n"])
    for _ in range(150):
        values = (CHOICES[name][0] if rng.random() < 0.85 else rng.choice(CHOICES[name]) for name in names)
        text = "".join(
            f"<{name}:{len(value)}>{value}{gap}" for name, value in zip(names, values, strict=True)
        )
        if rng.random() < 0.2:
            text = text.replace(
                *rng.choice([("band:", "mode:"), (":6>", ":7>"), ("qth:", "age:"), (":3>", ":2>")])
            )
        yield (text + "<eor>\n").encode()


def _one_by_one(records):
    """No record is read after another of its kind."""
    report, qsos = Report(keep=1000), []
    for number, raw in enumerate(records, 1):
        [record] = [each for batch in AdiReader(raw, None).read(iter([raw]), report) for each in batch]
        if found := to_qso(record._replace(number=number), report):
            qsos.append(found[0])
    return qsos, report.skipped, report.warnings


@pytest.mark.parametrize("seed", range(12))
def test_a_record_reads_the_same_among_its_like_as_alone(seed):
    records = list(_records(random.Random(seed)))
    qsos, report = read_log(b"".join(records))
    assert (qsos, report.skipped, report.warnings) == _one_by_one(records)


def test_an_unreadable_start_gives_way_to_the_end():
    [qso], _ = read_log(b"<call:6>RA4PZZ<qso_date:8>19700101<time_on:4>12x0<time_off:4>1201<eor>")
    assert qso.time == (12 * 60 + 1) * 60


def test_an_empty_field_does_not_hide_the_exchange():
    fields = b"<call:6>RA4PZZ<qso_date:8>20260601<cnty:0><contest_id:4>RDAC<srx_string:5>TA-02<eor>"
    [qso], _ = read_log(fields)
    assert qso.there.district == "TA-02"


@pytest.mark.parametrize("band", [b"<band:3>40m", b""])
def test_a_frequency_with_all_the_digits_of_a_float_is_kept(band):
    [qso], _ = read_log(b"<call:6>RA4PZZ<qso_date:8>20260601<freq:17>7.073999881744385" + band + b"<eor>")
    assert (qso.band, round(float(qso.freq), 3)) == ("40m", 7.074)
