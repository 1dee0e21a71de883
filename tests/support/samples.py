"""Logs, QSOs and events for tests. Calls that end in ZZ are invented, and so are the test events."""

from datetime import datetime
from functools import cache
from pathlib import Path
from textwrap import dedent

from bot.logs.reader import read_log
from bot.matching.copies import fold
from bot.rules.loading import load_event, shipped_folder
from bot.rules.rosters import read_roster
from bot.scoring.core.facts import Knowledge
from bot.scoring.core.scorer import Scorer
from bot.scoring.results.progress import progress

FIXTURES = Path(__file__).parents[1] / "fixtures"


CALLS_BY_ZONE = dict(
    enumerate(
        "KL7ZZ VO2ZZ W6ZZZ W0ZZZ W1ZZZ XE1ZZ TI2ZZ CO2ZZ YV1ZZ OA4ZZ PY2ZZ CE3ZZ CX1ZZ DL1ZZ OK1ZZ "
        "UR5ZZ UN7ZZ RA9OZZ RA0LZZ LZ1ZZ".split(),
        start=1,
    )
)
"""A station in each of the first twenty CQ zones."""


def at(text):
    return int(datetime.fromisoformat(f"{text}{'' if ' ' in text else ' 12:00'}+00:00").timestamp())


def record(call, when="2026-06-01 12:00", band="20m", mode="CW", **more):
    day, _, clock = when.partition(" ")
    fields = {"call": call, "qso_date": day.replace("-", ""), "time_on": (clock or "12:00").replace(":", "")}
    fields |= {"band": band, "mode": mode, **more}
    return (
        "".join(f"<{name.upper()}:{len(str(value))}>{value} " for name, value in fields.items() if value)
        + "<EOR>\n"
    )


def adif(*records, own="DL5ZZZ"):
    signed = f"<STATION_CALLSIGN:{len(own)}>{own} <EOR>" if own else "<EOR>"
    body = "".join(r if "STATION_CALLSIGN" in r else r.replace("<EOR>", signed) for r in records)
    return f"A test log\n<ADIF_VER:5>3.1.7 <EOH>\n{body}"


def qsos(*records):
    return read_log("".join(records).encode())[0] if records else []


def invented_call(number, prefix="RA9C"):
    return prefix + "".join(chr(65 + number // 26**power % 26) for power in (2, 1, 0)) + "ZZ"


@cache
def shipped(event_id):
    return load_event((shipped_folder() / f"{event_id}.yaml").read_bytes())


def event_text(body="", **keys):
    """A small event. `keys` replace or add top-level keys, each given as YAML text."""
    base = {
        "format": "1",
        "id": "test-days",
        "title": "{ru: Пробные дни, en: Test Days}",
        "period": "{from: 2027-01-10, to: 2027-01-20}",
        "stations": "{club: {calls: [RA3AZZ, RA3BZZ]}, russia: {countries: Russia}}",
        "points": "[{station: club, value: 10}, {station: russia, value: 1}]",
        "awards": "{diploma: {points: 50}}",
    }
    return "".join(f"{key}: {value}\n" for key, value in (base | keys).items() if value) + dedent(body)


def event(body="", **keys):
    return load_event(event_text(body, **keys).encode())


def knowing(callsign="DL5ZZZ", words=None, **rosters):
    loaded = {
        name.replace("_", "-"): read_roster("\n".join(calls).encode()) for name, calls in rosters.items()
    }
    return Knowledge(callsign, rosters=loaded, answers=words or {})


def score(rules, log, knowledge=None):
    scorer = Scorer(
        shipped(rules) if isinstance(rules, str) else rules, knowledge or knowing(), everything=True
    )
    return progress(scorer, scorer.tally(fold(log)))
