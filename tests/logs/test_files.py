"""Other formats, archives, refusals and limits."""

import gzip
import io
import zipfile

import pytest

from bot.logs import limits
from bot.logs.reader import UploadReader, read_log, whole_report
from bot.logs.report import Fault, UnreadableError
from tests.support.samples import at, invented_call, record

LOG = (record("RA4PZZ") + record("RA3AZZ")).encode()
ADX_RECORD = (
    "<RECORD><CALL>{}</CALL><QSO_DATE>20260601</QSO_DATE><TIME_ON>1200</TIME_ON>"
    "<BAND>20M</BAND><MODE>CW</MODE>{}</RECORD>"
)
ERMAK = """START-OF-LOG: 3.0
CONTEST: DX
CALLSIGN: RA4PZZ
OPERATORS: Иванов, Иван, Иванович, 1970, КМС, RA4PZZ, 1
QSO:  7012 CW 2026-06-01 1200 RA4PZZ  599 001      RA3AZZ  599 017 0
QSO:   144 PH 2026-06-01 1201 RA4PZZ  59 002 LO45NS RA4RZZ 59 003 LO45AA
QSO:  3520 CW 2026-06-01 1202 RA4PZZ  003LO RA9CZZ 120MO
QSO: 14012 CW 2026-06-01
END-OF-LOG:
"""


def adx(*records):
    return f'<?xml version="1.0"?><ADX><HEADER/><RECORDS>{"".join(records)}</RECORDS></ADX>'


def zipped(method=zipfile.ZIP_DEFLATED, **members):
    output = io.BytesIO()
    with zipfile.ZipFile(output, "w", method) as archive:
        for name, content in members.items():
            archive.writestr(name, content)
    return output.getvalue()


def refusal(content):
    with pytest.raises(UnreadableError) as caught:
        read_log(content)
    return caught.value.kind


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16", "cp1251"])
def test_adx_reads_like_adi(encoding):
    more = "<QTH_INTL>Казань</QTH_INTL><NAME>Tom & Jerry</NAME><NOTES><![CDATA[</RECORD>]]></NOTES>"
    text = adx(ADX_RECORD.format("RA4PZZ", more), "<!-- <RECORD> -->", ADX_RECORD.format("RA3AZZ", ""))
    assert (
        read_log(text.encode(encoding))[0]
        == read_log((record("RA4PZZ", qth="Казань") + record("RA3AZZ")).encode())[0]
    )


def test_a_broken_or_cut_adx_record_costs_no_others():
    good = ADX_RECORD.format("RA4PZZ", "")
    found, report = read_log(adx(good, ADX_RECORD.format("RA3AZZ", "<NAME>"), good, good).encode()[:-40])
    assert len(found) == 2
    assert [(note.fault, note.record) for note in report.skipped] == [(Fault.BROKEN, 2), (Fault.CUT_OFF, 4)]


@pytest.mark.parametrize("encoding", ["utf-8-sig", "cp1251"])
def test_cabrillo_and_ermak_hold_contest_qsos(encoding):
    found, report = read_log(ERMAK.replace("\n", "\r\n").encode(encoding))
    assert [(q.call, q.band, q.mode, q.rst_rcvd) for q in found] == [
        ("RA3AZZ", "40m", "CW", "599"),
        ("RA4RZZ", "2m", "SSB", "59"),
        ("RA9CZZ", "80m", "CW", ""),
    ]
    assert found[0].time == at("2026-06-01 12:00")
    assert all(qso.setup.contest and qso.setup.own == "RA4PZZ" for qso in found)
    assert [note.record for note in report.skipped] == [4]


def test_a_cabrillo_with_no_end_is_called_cut_off():
    assert read_log(ERMAK.removesuffix("END-OF-LOG:\n").encode())[1].doubts == {Fault.NO_END: 1}


def test_archives_of_one_or_several_logs():
    assert read_log(gzip.compress(LOG))[0] == read_log(LOG)[0]
    found, report = read_log(zipped(a=LOG, b=gzip.compress(ERMAK.encode()), photo=b"\x89PNG\r\n"))
    assert len(found) == 5
    assert [(note.file, note.record) for note in report.skipped] == [("b", 4)]
    assert [(note.file, note.fault) for note in report.warnings] == [("photo", Fault.NOT_A_LOG)]


@pytest.mark.parametrize(
    ("content", "kind"),
    [
        (b"", "empty"),
        (b"\xef\xbb\xbf \r\n", "empty"),
        (b"\xff\xd8\xff\xe0JFIF", "image"),
        (b"%PDF-1.7", "pdf"),
        (b"\xd0\xcf\x11\xe0\xa1\xb1", "office"),
        (zipped(**{"[Content_Types].xml": "<x/>"}), "office"),
        (b"SQLite format 3\0", "database"),
        (b"\0\1\0\0Standard Jet DB", "database"),
        (b"Rar!\x1a\x07", "archive"),
        (b"7z\xbc\xaf\x27\x1c", "archive"),
        (zipped(zipfile.ZIP_BZIP2, a=LOG), "archive"),
        (b"call;name;band;mode\nRA4PZZ;Ivan;20m;CW\n", "table"),
        (b"<html><body>Not found</body></html>", "html"),
        (b"Dear bot", "text"),
        (bytes(range(256)), "binary"),
        (b"Log\n<ADIF_VER:1>3<EOH>\n", "no-qsos"),
        (b"Log\n<ADIF_VER:1>3<PROGRAMID:9>Te", "cut-off"),
        (zipped(a=LOG)[:-30], "damaged"),
        (gzip.compress(LOG)[:-12], "damaged"),
        (zipped(readme="hello"), "no-logs"),
        (zipped(a=zipped(b=zipped(c=LOG))), "too-deep"),
        (zipped(**{f"log{n}": LOG for n in range(101)}), "too-many-files"),
        (
            b'<?xml version="1.0"?><!DOCTYPE ADX [<!ENTITY a "aaaa">]><ADX><RECORDS>&a;</RECORDS></ADX>',
            "entities",
        ),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_refusal_says_what_the_file_looks_like(content, kind):
    assert refusal(content) == kind


def test_a_password_is_named():
    content = bytearray(zipped(a=LOG))
    content[content.index(b"PK\x01\x02") + 8] |= 1
    assert refusal(bytes(content)) == "encrypted"


@pytest.mark.parametrize(
    "pack", [bytes, gzip.compress, lambda log: zipped(a=log), lambda log: zipped(a=gzip.compress(log))]
)
def test_the_unpacked_size_is_limited(pack, monkeypatch):
    monkeypatch.setattr(limits, "MAX_UNPACKED", 10_000)
    assert refusal(pack(LOG * 100)) == "too-large"


def test_a_large_log_reads_the_same_in_shares():
    """Several chunks long, with an <eor> inside a value wherever a cut might fall."""
    records = [
        record(
            invented_call(n),
            comment="tnx <eor> 73" if n % 7 == 0 else "",
            qso_date="" if n % 4000 == 1 else "20260601",
        )
        for n in range(12_000)
    ]
    content = "".join(records).encode()
    readers = [UploadReader(takes=lambda piece: piece % 2 == 0), UploadReader(takes=lambda piece: piece % 2)]
    shares = [
        [qso.call for batch in reader.batches(io.BytesIO(content)) for qso, _ in batch] for reader in readers
    ]
    assert all(shares)
    assert sorted(shares[0] + shares[1]) == [invented_call(n) for n in range(12_000) if n % 4000 != 1]
    report = whole_report(readers[1].pieces + readers[0].pieces)
    assert (report.read, [note.record for note in report.skipped]) == (11_997, [2, 4002, 8002])
