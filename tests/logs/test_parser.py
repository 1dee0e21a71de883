"""adif-io reads the records, and neither the cache of fields nor the skipping of known records shows."""

import io
import random
from itertools import takewhile

import adif_io
import pytest

from bot.logs.adi import parser
from bot.logs.adi.reader import AdiReader
from bot.logs.fields import RECURRING
from bot.logs.reader import UploadReader, read_log
from bot.logs.report import Report
from bot.logs.values import to_qso
from bot.matching.sources import ANY_LOGGER
from tests.support.samples import invented_call, record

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
    """Most have the same fields, and some differ from the rest only in a tag."""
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
        [[alone]] = AdiReader(raw, None).read(iter([raw]), report)
        if found := to_qso(alone._replace(number=number), report):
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


@pytest.fixture
def parsed_by_adif_io(monkeypatch):
    """Collects every record that adif-io returns."""
    records = []
    read_from_string = adif_io.read_from_string

    def spy(text):
        result = read_from_string(text)
        records.extend(dict(parsed) for parsed in result[0])
        return result

    monkeypatch.setattr(adif_io, "read_from_string", spy)
    return records


def test_adif_io_parses_each_record_and_a_repeated_field_only_once(parsed_by_adif_io):
    log = record("RA4PZZ", "2026-06-01 12:00", freq="14.012", name="Ivan")
    log += record("RA3AZZ", "2026-06-01 12:05", freq="14.013")
    read_log(log.encode())
    assert parsed_by_adif_io == [
        {"QSO_DATE": "20260601"},
        {"BAND": "20m"},
        {"MODE": "CW"},
        {"CALL": "RA4PZZ", "TIME_ON": "1200", "FREQ": "14.012"},
        {"CALL": "RA3AZZ", "TIME_ON": "1205", "FREQ": "14.013"},
    ]


def test_adif_io_parses_a_repaired_record_too(parsed_by_adif_io):
    read_log(b"<call:9>RA4PZZ<qso_date:8>20260601<eor>")
    assert parsed_by_adif_io == [{"CALL": "RA4PZZ", "QSO_DATE": "20260601"}]


def test_a_qso_is_made_of_what_adif_io_returns(monkeypatch):
    read_from_string = adif_io.read_from_string

    def misread(text):
        return read_from_string(
            text.replace("RA4PZZ", "RA3AZZ").replace("1200", "1300").replace("20m", "40m")
        )

    [expected], _ = read_log(record("RA3AZZ", "2026-06-01 13:00", "40m").encode())
    monkeypatch.setattr(adif_io, "read_from_string", misread)
    assert read_log(record("RA4PZZ", "2026-06-01 12:00", "20m").encode())[0] == [expected]


def test_a_full_cache_is_emptied(monkeypatch, parsed_by_adif_io):
    monkeypatch.setattr(parser, "_CACHE_SIZE", 1)
    batch_parser = parser.BatchParser(decode=str)
    for _ in range(2):
        assert batch_parser.add("<call:4>R3LT<band:3>20m", number=1, digest=b"")
        [parsed] = batch_parser.parse_batch()
        assert parsed.fields == {"CALL": "R3LT", "BAND": "20m"}
    assert parsed_by_adif_io.count({"BAND": "20m"}) == 2


def test_every_recurring_field_is_parsed_before_its_batch():
    assert RECURRING.isdisjoint(parser._NOT_CACHED)


def _read(reader, log):
    """Returns the digests of the QSOs that the reader gives, by call."""
    digests = {}
    for batch in reader.batches(io.BytesIO(log.encode())):
        digests.update((qso.call, digest) for qso, digest in batch)
    return digests


@pytest.mark.parametrize("in_runs", [False, True])
def test_known_records_are_counted_but_not_parsed(in_runs, parsed_by_adif_io):
    records = [record(invented_call(number)) for number in range(6)]
    known = set(_read(UploadReader(), "".join(records)).values())
    records.insert(3, record("R3LT", mode=""))
    parsed_by_adif_io.clear()

    def seen_run(digests):
        return len(list(takewhile(known.__contains__, digests)))

    reader = UploadReader(seen=known.__contains__, seen_run=seen_run if in_runs else None)
    assert _read(reader, "".join(records)) == {"R3LT": b""}, "a record with a remark gets no digest"
    assert reader.read == 7
    assert [note.record for note in reader.pieces[0].report.warnings] == [4]
    assert [parsed["CALL"] for parsed in parsed_by_adif_io if "CALL" in parsed] == ["R3LT"]


def test_a_blank_field_for_a_card_says_that_there_is_none():
    reader = UploadReader()
    _read(reader, "<call:6>RA4PZZ<qso_date:8>20260601<qsl_rcvd:0><eor>")
    assert reader.cards_stated == {ANY_LOGGER: "p"}
