"""What holds for any log: it survives an export and any encoding, and no damage crashes the reader."""

from contextlib import suppress

from hypothesis import assume, given
from hypothesis import strategies as st

from bot.logs.adi.writer import write_adi
from bot.logs.reader import read_log
from bot.logs.report import UnreadableError
from bot.radio.bands import BANDS
from bot.radio.qso import Qso, Setup, Site, moment
from tests.logs.test_files import ADX_RECORD, ERMAK, LOG, adx, zipped

CALLS = st.from_regex(r"(R|RA|UA)[0-9][A-Z]ZZ", fullmatch=True)
QSOS = st.builds(
    lambda call, **rest: Qso(station=call, call=call, **rest),
    call=CALLS,
    time=st.integers(-(10**9), 4 * 10**9),
    band=st.sampled_from(BANDS),
    mode=st.sampled_from(["CW", "SSB", "FM", "FT8", "FT4", "PSK31", "DMR", "OLIVIA 8/250"]),
    rst_sent=st.sampled_from(["", "599", "-07"]),
    there=st.builds(
        lambda **known: Site(**known),
        dxcc=st.just(0),
        cq_zone=st.integers(0, 40),
        state=st.sampled_from(["", "NO"]),
        district=st.sampled_from(["", "TA-01"]),
        qth=st.sampled_from(["", "Казань", "Ростов-на-Дону", "Tver"]),
    ),
    setup=st.builds(
        lambda **known: Setup(**known), own=CALLS, contest=st.sampled_from(["", "RDXC"]), swl=st.booleans()
    ),
)
REMARKS = st.lists(
    st.sampled_from(["спасибо", " ", "<", ">", "<eor>", "<EOH>", "<NAME:4>Ivan", "\r\n", "73", "//"]),
    max_size=5,
).map("".join)
ENCODINGS = st.sampled_from(["utf-8", "utf-8-sig", "cp1251", "koi8-r", "cp866", "utf-16", "utf-16-le"])
TAGS = [
    b"<CALL:6>",
    b"<CALL>",
    b"<QSO_DATE:8>",
    b"<NOTES:12>",
    b"<QTH:3>",
    b"<FREQ:9>",
    b"<EOR>",
    b"<EOH>",
    b"RA4PZZ",
    b"20260601",
    b"\xd0",
    b"\xb2",
    b"<",
    b" ",
]


def _essentials(qso):
    return qso.station, qso.time, qso.band, qso.mode, qso.call, qso.there.qth


@given(st.lists(QSOS, min_size=1, max_size=5))
def test_written_qsos_read_back_the_same(log):
    assert read_log(b"".join(write_adi(log)))[0] == log


@given(
    st.lists(st.tuples(QSOS, REMARKS, st.randoms(use_true_random=False)), min_size=1, max_size=4),
    ENCODINGS,
    st.booleans(),
    st.sampled_from(["", " ", "\r\n"]),
)
def test_any_log_survives_any_encoding_and_length_convention(entries, encoding, in_bytes, gap):
    counted_in = "utf-8" if encoding.startswith("utf") and in_bytes else "cp1251"
    text = ""
    for qso, remark, order in entries:
        # In "спасибо<eor>.." 14 is the characters of all and the bytes of the word: nobody could tell.
        before_tag = remark.partition("<")[0].encode()
        assume(
            before_tag.isascii()
            or "<" not in remark
            or not len(before_tag.strip()) <= len(remark) <= len(before_tag)
        )
        when = moment(qso.time)
        fields = [
            ("CALL", qso.call),
            ("QSO_DATE", f"{when:%Y%m%d}"),
            ("TIME_ON", f"{when:%H%M%S}"),
            ("BAND", qso.band),
            ("MODE", qso.mode),
            ("QTH", qso.there.qth),
            ("COMMENT", remark),
        ]
        order.shuffle(fields)
        text += (
            "".join(f"<{name}:{len(value.encode(counted_in))}>{value}{gap}" for name, value in fields)
            + "<EOR>\n"
        )
    found, report = read_log(text.encode(encoding))
    assert [_essentials(qso) for qso in found] == [_essentials(qso) for qso, _, _ in entries]
    assert not report.skips


@st.composite
def damaged(draw):
    content = bytearray(
        draw(
            st.sampled_from(
                [LOG, ERMAK.encode(), adx(ADX_RECORD.format("RA4PZZ", "")).encode(), zipped(a=LOG)]
            )
        )
    )
    for _ in range(draw(st.integers(1, 4))):
        at = draw(st.integers(0, len(content)))
        content[at : at + draw(st.integers(0, 3))] = draw(st.binary(max_size=3))
    return bytes(content)


@given(st.binary() | damaged() | st.lists(st.sampled_from(TAGS)).map(b"".join))
def test_any_bytes_give_qsos_or_a_refusal(content):
    with suppress(UnreadableError):
        found, report = read_log(content)
        assert report.read == len(found)
        assert len(report.skipped) == report.skips.total()
        assert report.read or report.skipped
