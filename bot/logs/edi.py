"""EDI (REG1TEST), the IARU Region 1 format for VHF contests. A file holds one band."""

import re
from collections.abc import Iterator

from bot.encoding import decode_narrow
from bot.logs.fields import Record, record_of
from bot.logs.lines import lines_of
from bot.logs.report import Fault, Report
from bot.radio.bands import parse_band

_COLUMNS = ("QSO_DATE", "TIME_ON", "CALL", "MODE", "RST_SENT", "", "RST_RCVD", "", "", "GRIDSQUARE")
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
_GIGAHERTZ = {"1.2": "23cm", "1.3": "23cm", "2.3": "13cm", "3.4": "9cm", "5.7": "6cm", "76": "4mm"}
_SECTION = re.compile(r"\[(\w+)(?:;\s*([0-9]{0,7}))?")


def _band(text: str) -> str:
    number = re.sub(r"\s*(ghz|ггц)$", "", text := text.lower().replace(",", "."))
    return parse_band(text) if number == text else _GIGAHERTZ.get(number) or parse_band(f"{number}g")


def _fields(cells: list[str], header: dict[str, str]) -> dict[str, str]:
    fields = {name: cell.strip() for name, cell in zip(_COLUMNS, cells, strict=False) if name}
    if len(fields["QSO_DATE"]) == 6:
        century = header.get("TDATE", "")[:2]
        fields["QSO_DATE"] = (century if century in ("19", "20") else "20") + fields["QSO_DATE"]
    if fields.get("CALL", "").upper() == "ERROR":  # the format's mark for a QSO that was struck out
        fields["QSO_COMPLETE"] = "N"
    return fields | {
        "MODE": _MODES.get(fields.get("MODE", ""), ""),
        "BAND": _band(header.get("PBAND", "")),
        "STATION_CALLSIGN": header.get("PCALL", ""),
        "CONTEST_ID": f"EDI {header.get('TNAME', '')}",
    }


def read_edi(chunks: Iterator[bytes], report: Report) -> Iterator[list[Record]]:
    header: dict[str, str] = {}
    section, number, promised = "", 0, 0
    for lines in lines_of(chunks):
        batch = []
        for line in (decode_narrow(raw[:400]).strip(" \t\ufeff\x1a") for raw in lines):
            if match := _SECTION.match(line):
                section = match[1].upper()
                header = {} if section == "REG1TEST" else header
                promised += int(match[2] or 0) if section == "QSORECORDS" else 0
            elif section == "REG1TEST":
                name, _, value = line.partition("=")
                if name.upper() in ("TDATE", "TNAME", "PCALL", "PBAND"):
                    header[name.upper()] = value.strip()
            elif section == "QSORECORDS" and ";" in line:
                number += 1
                batch.append(record_of(number, _fields(line.split(";"), header)))
        yield batch
    if number < promised:
        report.warn(Fault.NO_END, 0)
