"""Tells from a file's first bytes which program or service wrote it."""

import re

from bot.matching import sources
from bot.matching.sources import EQSL_INBOX, LOTW, LOTW_CREDITS, Kind, Origin

OWN_EXPORT = "APP_QSOBOT_EXPORT"
"""A header field that marks a copy of what the bot holds, as opposed to a log."""
_OWN_EXPORT_TAG = f"<{OWN_EXPORT}:".lower().encode()
_PROGRAM = re.compile(rb"<programid(?::[0-9]+(?::\w)?)?>([^<\r\n]{1,80})", re.I)
_VERSION = re.compile(r"(?<![a-z0-9])(?:v|ver|version|build)?[ .]*[0-9][\w.-]*|[0-9.]+$|//.*")
_SIGNS_OF_LOTW = re.compile(rb"logbook of the world|<app_lotw_(owncall|rxqsl)")
_BYTES_SEARCHED = 8192


def origin_of(head: bytes, file_format: str) -> Origin:
    """Returns the origin of a file. For a format other than ADIF, the format stands for the program."""
    if file_format not in ("adi", "adx"):
        return Origin(kind=Kind.LOG, program=file_format)
    start = head[:_BYTES_SEARCHED].lower()
    if _OWN_EXPORT_TAG in start:
        return sources.OWN_EXPORT
    program = _program_in(start)
    if program.startswith("lotw qslcards"):
        return LOTW_CREDITS
    # A logger may keep the fields of LoTW and eQSL, so those decide only if no program is named.
    if program == "lotw" or (not program and _SIGNS_OF_LOTW.search(start)):
        return LOTW
    if "downloadinbox" in program or b"received eqsls" in start:
        return EQSL_INBOX
    if not program and b"<app_eqsl_ag:" in start:
        return EQSL_INBOX
    kind = Kind.REPORT if program.startswith("eqsl") else Kind.LOG
    return Origin(kind=kind, program=program)


def _program_in(start: bytes) -> str:
    """Returns the PROGRAMID without its version, so that an updated logger is still the same source."""
    field = _PROGRAM.search(start)
    if not field:
        return ""
    without_version = _VERSION.sub("", field[1].decode("latin-1").strip())
    return " ".join(without_version.split())
