"""Cabrillo and its Russian form, Ermak. Every QSO in them is a contest QSO."""

import re
from collections.abc import Iterator

from bot.encoding import decode_narrow
from bot.logs.exchanges import place_in
from bot.logs.fields import Record, record_of
from bot.logs.lines import lines_of
from bot.logs.report import Fault, Report
from bot.radio.bands import parse_band
from bot.radio.callsigns import PLAIN_CALL, parse_call, tidy_call
from bot.radio.locators import SUBSQUARE

_LINE = re.compile(rb"(?:\xef\xbb\xbf)?\s*((?:X-)?QSO|CONTEST|CALLSIGN|(?:START|END)-OF-LOG)\s*:?(.*)", re.I)
_REPORT = re.compile(r"[1-5][1-9][1-9]?|[-+][0-9]{1,2}")


def _runs_on(word: str) -> bool:
    """Whether a word is an exchange and a call with no space between them, such as ZP123RV3ZZ."""
    return any(word[at - 1].isdigit() and PLAIN_CALL.fullmatch(word[at:]) for at in range(2, len(word) - 3))


def _record(number: int, words: list[str], header: dict[str, str]) -> Record:
    """`freq mode date time own-call sent… call received… [transmitter]`; the exchange varies by contest."""
    fields = dict(zip(("FREQ", "MODE", "QSO_DATE", "TIME_ON", "STATION_CALLSIGN"), words, strict=False))
    if words and (len(words[0]) < 4 or not words[0].replace(".", "").isdigit()):  # 144 or 1.2G: a band
        band = fields.pop("FREQ")
        fields["BAND"] = "4m" if band == "70" else parse_band(band) or band
    rest = [tidy_call(word) for word in words[5:]]
    calls = [at for at, word in enumerate(rest) if parse_call(word).valid]
    if parse_call(tidy_call(header.get("CALLSIGN", ""))).valid:
        fields["STATION_CALLSIGN"] = header["CALLSIGN"]
    contest = header.get("CONTEST", "")
    # The prefix keeps a contest called "DX" from passing for a logger's everyday marker.
    fields["CONTEST_ID"] = contest if len(contest) > 2 and "-" in contest else f"CABRILLO {contest}"
    if calls:
        middle = (len(rest) - 1) // 2  # both exchanges have the same number of words
        at = min(calls, key=lambda i: (SUBSQUARE.fullmatch(rest[i]) is not None, abs(i - middle)))
        fields["CALL"] = rest[at]
        for name, exchange in (("RST_SENT", rest[:at]), ("RST_RCVD", rest[at + 1 :])):
            if len(exchange) > 1 and _REPORT.fullmatch(exchange[0]):
                fields[name] = exchange[0]
        if _runs_on(rest[at]) and at < len(rest) - at - 1:
            return record_of(number, fields, (Fault.RUN_ON, ""))
        fields["SRX_STRING"] = " ".join(rest[at + 1 :])
        sent = place_in(" ".join(rest[:at]), contest.upper(), vhf="BAND" in fields)
        fields |= {f"MY_{name}": value for name, value in sent.items() if name != "GRIDSQUARE"}
    elif run_on := next(filter(_runs_on, rest), ""):
        return record_of(number, fields | {"CALL": run_on}, (Fault.RUN_ON, ""))
    return record_of(number, fields)


def read_cabrillo(chunks: Iterator[bytes], report: Report) -> Iterator[list[Record]]:
    header: dict[str, str] = {}
    number, unfinished = 0, False
    for lines in lines_of(chunks):
        batch = []
        for match in filter(None, map(_LINE.match, lines)):
            key, value = match[1].decode().upper(), decode_narrow(match[2][:400]).strip()
            if key.endswith("-OF-LOG"):
                header, unfinished = {}, key.startswith("START")
            elif not key.endswith("QSO"):
                header[key] = value
            else:
                number += 1
                batch.append(_record(number, value.split(), header))
        yield batch
    if unfinished:
        report.warn(Fault.NO_END, 0)
