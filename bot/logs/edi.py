"""Reads EDI (REG1TEST), the IARU Region 1 format for VHF contests.

A log holds one band. Its section [REG1TEST;1] has lines of `Name=value`, and its section [QSORecords;count]
has a line for each QSO, with semicolons between the cells.
"""

import re
from collections.abc import Iterator

from bot.encoding import decode_narrow
from bot.logs.fields import Record, record_of
from bot.logs.limits import MAX_LINE_KEPT
from bot.logs.lines import lines_of
from bot.logs.report import WHOLE_FILE, Fault, Report
from bot.radio.bands import parse_band

_SECTION = re.compile(r"\[(?P<name>\w+)(?:;\s*(?P<count>[0-9]{0,7}))?")
_HEADER_NAMES = ("TDATE", "TNAME", "PCALL", "PWWLO", "PBAND")
"""The header lines that are kept: the contest's dates and name, and the own call, locator and band."""
_COLUMNS = ("QSO_DATE", "TIME_ON", "CALL", "MODE", "RST_SENT", "", "RST_RCVD", "", "", "GRIDSQUARE")
"""The ADIF field of each cell. The serial numbers and the exchange are not kept."""
# 3 and 4 are cross-mode QSOs, taken by what was sent. Programs write 7 for any digital mode.
_MODES = {
    "1": "SSB",
    "2": "CW",
    "3": "SSB",
    "4": "CW",
    "5": "AM",
    "6": "FM",
    "7": "DATA",
    "8": "SSTV",
    "9": "ATV",
}
_BANDS_BY_GIGAHERTZ = {"1.2": "23cm", "1.3": "23cm", "2.3": "13cm", "3.4": "9cm", "5.7": "6cm", "76": "4mm"}


def read_edi(chunks: Iterator[bytes], report: Report) -> Iterator[list[Record]]:
    """Yields the records of each chunk, and warns if there are fewer than the file has promised."""
    header: dict[str, str] = {}
    section = ""
    number = 0
    promised = 0
    for lines in lines_of(chunks):
        batch = []
        for raw in lines:
            line = decode_narrow(raw[:MAX_LINE_KEPT]).strip(" \t\ufeff\x1a")
            if heading := _SECTION.match(line):
                section = heading["name"].upper()
                if section == "REG1TEST":
                    header = {}
                elif section == "QSORECORDS":
                    promised += int(heading["count"] or 0)
            elif section == "REG1TEST":
                name, _, value = line.partition("=")
                if name.upper() in _HEADER_NAMES:
                    header[name.upper()] = value.strip()
            elif section == "QSORECORDS" and ";" in line:
                number += 1
                batch.append(record_of(number, _fields(line.split(";"), header)))
        yield batch
    if number < promised:
        report.warn(Fault.NO_END, WHOLE_FILE)


def _fields(cells: list[str], header: dict[str, str]) -> dict[str, str]:
    """Returns the ADIF fields of one QSO line."""
    fields = {name: cell.strip() for name, cell in zip(_COLUMNS, cells, strict=False) if name}
    if len(fields["QSO_DATE"]) == len("YYMMDD"):
        century = "19" if header.get("TDATE", "").startswith("19") else "20"
        fields["QSO_DATE"] = century + fields["QSO_DATE"]
    if fields.get("CALL", "").upper() == "ERROR":  # the format's mark for a QSO that was struck out
        fields["QSO_COMPLETE"] = "N"
    fields["MODE"] = _MODES.get(fields.get("MODE", ""), "")
    fields["BAND"] = _band(header.get("PBAND", ""))
    fields["STATION_CALLSIGN"] = header.get("PCALL", "")
    fields["MY_GRIDSQUARE"] = header.get("PWWLO", "")
    fields["CONTEST_ID"] = f"EDI {header.get('TNAME', '')}"
    return fields


def _band(written: str) -> str:
    """Returns the band that a header names, such as `144 MHz` or `1,3 GHz`."""
    text = written.lower().replace(",", ".")
    gigahertz = re.sub(r"\s*(ghz|ггц)$", "", text)
    if gigahertz == text:
        return parse_band(text)
    return _BANDS_BY_GIGAHERTZ.get(gigahertz) or parse_band(f"{gigahertz}g")
