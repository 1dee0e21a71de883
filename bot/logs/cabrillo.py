"""Reads Cabrillo and its Russian form, Ermak. Every QSO in them is a contest QSO.

A QSO line is `freq mode date time own-call sent… call received… [transmitter]`. The two exchanges vary from
contest to contest, so the other station's call has no fixed column. But both exchanges have the same number
of words, so it is the callsign nearest to the middle.
"""

import re
from collections.abc import Iterator

from bot.encoding import decode_narrow
from bot.logs.exchanges import place_in
from bot.logs.fields import MY_SITE, Record, record_of
from bot.logs.limits import MAX_LINE_KEPT
from bot.logs.lines import lines_of
from bot.logs.report import WHOLE_FILE, Fault, Report
from bot.radio.bands import parse_band
from bot.radio.callsigns import PLAIN_CALL, parse_call, tidy_call
from bot.radio.locators import SUBSQUARE

_LINE = re.compile(
    rb"(?:\xef\xbb\xbf)?\s*(?P<key>(?:X-)?QSO|CONTEST|CALLSIGN|(?:START|END)-OF-LOG)\s*:?(?P<value>.*)", re.I
)
_FIXED_COLUMNS = ("FREQ", "MODE", "QSO_DATE", "TIME_ON", "STATION_CALLSIGN")
_SIGNAL_REPORT = re.compile(r"[1-5][1-9][1-9]?|[-+][0-9]{1,2}")
_TRANSMITTERS = ("0", "1")
_OWN_FIELDS = {
    "CNTY": MY_SITE.district,
    "STATE": MY_SITE.state,
    "CQZ": MY_SITE.cq_zone,
    "GRIDSQUARE": "MY_GRIDSQUARE",
}
"""The field that takes each place in the sent exchange."""
_FEWEST_KHZ_DIGITS = 4
_SHORTEST_RUN_ON_EXCHANGE = 2
_SHORTEST_RUN_ON_CALL = 4


def read_cabrillo(chunks: Iterator[bytes], report: Report) -> Iterator[list[Record]]:
    """Yields the records of each chunk. A file may hold several logs, each with its own header."""
    header: dict[str, str] = {}
    number = 0
    log_is_open = False
    for lines in lines_of(chunks):
        batch = []
        for line in filter(None, map(_LINE.match, lines)):
            key = line["key"].decode().upper()
            value = decode_narrow(line["value"][:MAX_LINE_KEPT]).strip()
            if key in ("START-OF-LOG", "END-OF-LOG"):
                header = {}
                log_is_open = key == "START-OF-LOG"
            elif key in ("QSO", "X-QSO"):
                number += 1
                batch.append(_record(number, value.split(), header))
            else:
                header[key] = value
        yield batch
    if log_is_open:
        report.warn(Fault.NO_END, WHOLE_FILE)


def _record(number: int, words: list[str], header: dict[str, str]) -> Record:
    """Makes a record of the words of a QSO line."""
    fields = _fixed_fields(words) | _header_fields(header)
    rest = [tidy_call(word) for word in words[len(_FIXED_COLUMNS) :]]
    call_index = _index_of_call(rest)
    if call_index is None:
        if run_on := next(filter(_runs_on, rest), ""):
            return record_of(number, fields | {"CALL": run_on}, (Fault.RUN_ON, ""))
        return record_of(number, fields)

    sent = rest[:call_index]
    received = rest[call_index + 1 :]
    fields["CALL"] = rest[call_index]
    for name, exchange in (("RST_SENT", sent), ("RST_RCVD", received)):
        if len(exchange) > 1 and _SIGNAL_REPORT.fullmatch(exchange[0]):
            fields[name] = exchange[0]
    if len(sent) < len(received):
        if _runs_on(parse_call(fields["CALL"]).base):  # the missing word is stuck to the call
            return record_of(number, fields, (Fault.RUN_ON, ""))
        if received[-1] in _TRANSMITTERS:
            received.pop()
    fields["SRX_STRING"] = " ".join(received)
    own_call = tidy_call(fields["STATION_CALLSIGN"])
    own_place = place_in(" ".join(sent), header.get("CONTEST", "").upper(), own_call, vhf="BAND" in fields)
    for name, value in own_place.items():
        if name in _OWN_FIELDS:
            fields[_OWN_FIELDS[name]] = value
    return record_of(number, fields)


def _fixed_fields(words: list[str]) -> dict[str, str]:
    """Returns the fields that start a line. Above 30 MHz the first is a band, such as 144 or 1.2G."""
    fields = dict(zip(_FIXED_COLUMNS, words, strict=False))
    if words and not _is_kilohertz(fields["FREQ"]):
        band = fields.pop("FREQ")
        if band == "70":  # megahertz here, where `parse_band` would take it for centimetres
            band = "4m"
        fields["BAND"] = parse_band(band) or band
    return fields


def _is_kilohertz(word: str) -> bool:
    return len(word) >= _FEWEST_KHZ_DIGITS and word.replace(".", "").isdigit()


def _header_fields(header: dict[str, str]) -> dict[str, str]:
    """Returns the fields that the header gives to every QSO."""
    contest = header.get("CONTEST", "")
    if len(contest) <= 2 or "-" not in contest:
        # The prefix keeps a contest called "DX" from passing for a logger's mark of an everyday log.
        contest = f"CABRILLO {contest}"
    fields = {"CONTEST_ID": contest}
    own_call = header.get("CALLSIGN", "")
    if parse_call(tidy_call(own_call)).valid:
        fields["STATION_CALLSIGN"] = own_call
    return fields


def _index_of_call(words: list[str]) -> int | None:
    """Returns which word is the other station's call. A locator looks like a call, and is the last resort."""
    middle = (len(words) - 1) // 2

    def unlikeliness(index: int) -> tuple[bool, int]:
        is_locator = SUBSQUARE.fullmatch(words[index]) is not None
        return is_locator, abs(index - middle)

    candidates = [index for index, word in enumerate(words) if parse_call(word).valid]
    return min(candidates, key=unlikeliness, default=None)


def _runs_on(word: str) -> bool:
    """Says whether a word is an exchange and a call with no space between them, such as ZP123RV3ZZ."""
    call_starts = range(_SHORTEST_RUN_ON_EXCHANGE, len(word) - _SHORTEST_RUN_ON_CALL + 1)
    return any(word[start - 1].isdigit() and PLAIN_CALL.fullmatch(word[start:]) for start in call_starts)
