"""What wrote a file, told by its first bytes."""

import re

from bot.matching import sources
from bot.matching.sources import EQSL_INBOX, LOTW, Kind, Origin

OWN_EXPORT = "APP_QSOBOT_EXPORT"
"""A header field that marks a copy of what the bot holds, as opposed to a log."""
_PROGRAM = re.compile(rb"<programid(?::[0-9]+(?::\w)?)?>([^<\r\n]{1,80})", re.I)
_VERSION = re.compile(r"(?<![a-z0-9])(?:v|ver|version|build)?[ .]*[0-9][\w.-]*|[0-9.]+$|//.*")
_HEAD = 8192


def origin_of(head: bytes, file_format: str) -> Origin:
    if file_format not in ("adi", "adx"):
        return Origin(Kind.LOG, file_format)
    start = head[:_HEAD].lower()
    named = _PROGRAM.search(start)
    program = " ".join(_VERSION.sub("", named[1].decode("latin-1").strip()).split()) if named else ""
    if f"<{OWN_EXPORT}:".lower().encode() in start:
        return sources.OWN_EXPORT
    # A logger may keep these services' fields, so the fields decide only if no program is named.
    if program == "lotw" or (
        not program and re.search(rb"logbook of the world|<app_lotw_(owncall|rxqsl)", start)
    ):
        return LOTW
    if (
        "downloadinbox" in program
        or b"received eqsls" in start
        or (not program and b"<app_eqsl_ag:" in start)
    ):
        return EQSL_INBOX
    return Origin(Kind.REPORT if program.startswith("eqsl") else Kind.LOG, program)
