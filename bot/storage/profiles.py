"""A user's profile holds all that a request needs to know about them.

It comes from a dozen tables and is loaded for every request. So one statement reads them all, which takes one
trip to the database's thread and gives all the parts as they were at one moment. The statement is a UNION ALL
of one SELECT for each entry of `_PARTS`, and each row starts with the name of the part that it belongs to.
"""

import json
from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, NamedTuple

from bot.radio.callsigns import parse_call
from bot.radio.fact import Fact
from bot.radio.own_places import MOST_LOCATORS, OwnPlaces, own_places
from bot.radio.places import usual_site
from bot.radio.qso import NOWHERE, Site
from bot.storage.attached_rosters import IS_ATTACHED, AttachedRoster
from bot.storage.db.database import Database
from bot.storage.files import RosterVersion
from bot.storage.held_credits import HeldList
from bot.storage.qsos.rows import site_of

MOST_SUMMARIES = 200
"""A profile is loaded for every request, so beyond this number its summaries are condensed."""


class OwnCallSummary(NamedTuple):
    """The QSOs that a user made under one own call from one location."""

    own: str
    """The base of the own call."""
    signed: str
    """The own call as the log gives it."""
    here: Site
    qsos: int
    first: int
    """None of the QSOs is earlier than this time."""
    last: int
    """None of the QSOs is later than this time."""
    locator: str = ""


class Prompt(NamedTuple):
    """What the bot last asked the user to type."""

    request: str = ""
    """The key of the request in answer to which the bot asked."""
    body: str = ""


NO_PROMPT = Prompt()


class ChasingAnswer(NamedTuple):
    """Whether the user has been asked which awards they chase, and what they said of the activity days."""

    asked: bool = False
    answered: bool = False
    activity_days: bool = False


NOT_ASKED = ChasingAnswer()


class OperatedStation(NamedTuple):
    """A station whose log the user may send to one edition of an event."""

    event: str
    station: str
    counts_pushes: bool
    """Whether the user lets their logger's uploads under that call go into the station's log."""


@dataclass(frozen=True)
class Profile:
    """A user's settings and answers and a summary of their log, as they were at one moment."""

    user: int
    lang: str
    callsign: str
    zone: str
    revision: str
    """A random value that changes whenever one of the user's scores may have changed."""
    own_calls: tuple[str, ...]
    """The base of `callsign`, followed by the other calls whose QSOs count as the user's."""
    summaries: tuple[OwnCallSummary, ...]
    """The summaries of the QSOs under every own call, whether it is counted or not."""
    answers: dict[str, dict[Fact, bool]]
    """What the user has said about each call."""
    rosters: dict[str, RosterVersion]
    """The member lists that the user sent, for themselves or for their own events, by name."""
    unlisted_qsos: int = 0
    """How many QSOs are under the rarest of very many own calls, which have no summary here."""
    pending: frozenset[str] = frozenset()
    """What is still to be done for the user, such as a notice that they have not had."""
    prompt: Prompt = NO_PROMPT
    follows: Mapping[str, bool] = field(default_factory=dict)
    """True for an event that the user follows and False for one that they hid, by the id in its file."""
    events: tuple[bytes, ...] = ()
    """The files of the user-made events that this user holds, except those that are suspended."""
    town: str = ""
    """The user's city, as they typed it."""
    has_notices: bool = False
    """Whether the user is still to hear what has happened to one of the events that they hold."""
    chasing: ChasingAnswer = NOT_ASKED
    held_ids: frozenset[str] = frozenset()
    """The ids of the events in `events`."""
    owned_ids: frozenset[str] = frozenset()
    """Those of `held_ids` whose author is this user."""
    attached: tuple[AttachedRoster, ...] = ()
    """The member lists that are attached to the events that this user holds."""
    operated: tuple[OperatedStation, ...] = ()
    locators: tuple[tuple[str, int], ...] = ()
    """The own locators of the counted QSOs, each with a number of QSOs. One may come several times."""
    held_lists: tuple[HeldList, ...] = ()
    """The credits that the user says they hold under `own_calls`."""

    def held_in(self, event: str) -> tuple[HeldList, ...]:
        """Returns the user's lists of credits for the event with that id."""
        return tuple(held for held in self.held_lists if held.event == event)

    @cached_property
    def counted(self) -> list[OwnCallSummary]:
        """The summaries of the QSOs that count as the user's."""
        return [summary for summary in self.summaries if summary.own in self.own_calls]

    @property
    def qsos(self) -> int:
        """How many QSOs count as the user's."""
        return sum(summary.qsos for summary in self.counted)

    @cached_property
    def span(self) -> tuple[int, int]:
        """The first and the last time between which all counted QSOs lie. Both are 0 if there are none."""
        first = min((summary.first for summary in self.counted), default=0)
        last = max((summary.last for summary in self.counted), default=0)
        return first, last

    @property
    def stored_qsos(self) -> int:
        """How many QSOs the user has stored, whether they are counted or not."""
        return self.unlisted_qsos + sum(summary.qsos for summary in self.summaries)

    @property
    def other_calls(self) -> Counter[str]:
        """The number of QSOs under each own call that is not counted."""
        qsos_by_call: Counter[str] = Counter()
        for summary in self.summaries:
            if summary.own not in self.own_calls:
                qsos_by_call[summary.own] += summary.qsos
        return qsos_by_call

    @property
    def home(self) -> Site:
        """The location from which the user usually operates under their callsign."""
        locations = [(summary.signed, summary.here, summary.qsos) for summary in self.counted]
        return usual_site(self.callsign, locations)

    @cached_property
    def places(self) -> OwnPlaces:
        """The country and the locators from which the user mostly operates."""
        locations = [(summary.signed, summary.here, summary.qsos) for summary in self.counted]
        return own_places(self.callsign, locations, self.locators)


_Row = tuple[Any, ...]


class _Part(NamedTuple):
    """One SELECT of the statement that loads a profile. Its source may use the user's id as ?1."""

    columns: tuple[str, ...]
    source: str


class _Settings(NamedTuple):
    """A user's row in `users`. The fields have the names of its columns."""

    lang: str = ""
    callsign: str = ""
    zone: str = ""
    revision: str = ""
    town: str = ""


_PARTS = {
    "settings": _Part(_Settings._fields, "users WHERE user = ?1"),
    "aliases": _Part(("callsign", "other"), "aliases WHERE user = ?1"),
    # One row more than the limit is enough to tell that there are too many.
    "summaries": _Part(
        ("own", "signed", "here", "qsos", "first", "last", "locator"),
        f"(SELECT * FROM books WHERE user = ?1 LIMIT {MOST_SUMMARIES + 1})",
    ),
    "answers": _Part(("call", "fact", "answer"), "words WHERE user = ?1"),
    "pending": _Part(("task",), "pending WHERE user = ?1"),
    "follows": _Part(("event", "followed"), "follows WHERE user = ?1"),
    "events": _Part(
        ("body", "event", "user_events.user"),
        "held_events JOIN user_events ON id = event WHERE held_events.user = ?1 AND suspended = ''",
    ),
    "chasing": _Part(("answered", "activity_days"), "chasing WHERE user = ?1"),
    "notices": _Part(("event",), "event_notices WHERE user = ?1 AND kind != ''"),
    "prompt": _Part(("token", "body"), "drafts WHERE user = ?1 AND kind = 'prompt'"),
    "operated": _Part(OperatedStation._fields, "station_operators WHERE user = ?1"),
    "held": _Part(HeldList._fields, "held_credits WHERE user = ?1 AND names != ''"),
    "rosters": _Part(("name", "digest", "loaded"), "rosters WHERE user = ?1"),
    "attached": _Part(
        ("rosters.user", "rosters.name", "digest", "loaded"),
        f"held_events JOIN user_events ON id = event JOIN rosters ON {IS_ATTACHED} "
        "WHERE held_events.user = ?1",
    ),
}


def _union_of_parts() -> str:
    """Returns the statement that reads all the parts. A union's rows are of one width, so NULLs pad them."""
    width = max(len(part.columns) for part in _PARTS.values())
    selects = []
    for name, part in _PARTS.items():
        padding = ["NULL"] * (width - len(part.columns))
        columns = ", ".join([*part.columns, *padding])
        selects.append(f"SELECT '{name}', {columns} FROM {part.source}")
    return " UNION ALL ".join(selects)


_SELECT_PROFILE = _union_of_parts()


async def _load_parts(db: Database, user: int) -> dict[str, list[_Row]]:
    """Returns the rows of each part by its name, with just the columns that `_PARTS` gives for it."""
    parts: dict[str, list[_Row]] = {name: [] for name in _PARTS}
    for row in await db.rows(_SELECT_PROFILE, user):
        name = row[0]
        width = len(_PARTS[name].columns)
        parts[name].append(row[1 : 1 + width])
    return parts


def _settings_in(rows: list[_Row]) -> _Settings:
    return _Settings(*rows[0]) if rows else _Settings()


def _own_calls_in(alias_rows: list[_Row], callsign: str) -> tuple[str, ...]:
    base = parse_call(callsign).base
    others = [other for counted_as, other in alias_rows if counted_as == base]
    return (base, *others)


def _summaries_in(rows: list[_Row]) -> list[OwnCallSummary]:
    return [
        OwnCallSummary(
            own=own, signed=signed, here=site_of(here), qsos=qsos, first=first, last=last, locator=locator
        )
        for own, signed, here, qsos, first, last, locator in rows
    ]


def _answers_in(rows: list[_Row]) -> dict[str, dict[Fact, bool]]:
    answers: dict[str, dict[Fact, bool]] = {}
    for call, fact, answer in rows:
        answers_about_call = answers.setdefault(call, {})
        answers_about_call[Fact(fact)] = bool(answer)
    return answers


def _held_lists_in(rows: list[_Row], own_calls: tuple[str, ...]) -> tuple[HeldList, ...]:
    lists = [HeldList(*row) for row in rows]
    return tuple(held for held in lists if held.callsign in ("", *own_calls))


def _chasing_in(rows: list[_Row]) -> ChasingAnswer:
    if not rows:
        return NOT_ASKED
    [(answered, activity_days)] = rows
    return ChasingAnswer(asked=True, answered=bool(answered), activity_days=bool(activity_days))


def _prompt_in(rows: list[_Row]) -> Prompt:
    if not rows:
        return NO_PROMPT
    [(token, body)] = rows
    return Prompt(request=token, body=body.decode())


# In these statements ?1 is the user, ?2 the counted own calls as JSON, and ?3 the most rows to return.
# The first puts the locations in about the order in which `usual_site` prefers them: those under the user's
# callsign ?4, then those with a state or a district (items 2 and 3 of a stored `Site`), then the busiest.
_SELECT_LIKELY_HOMES = """
    SELECT own, signed, here, sum(qsos), min(first), max(last), '' FROM books
    WHERE user = ?1 AND own IN (SELECT value FROM json_each(?2)) AND here != ''
    GROUP BY own, signed, here
    ORDER BY
        signed IN ('', ?4) DESC,
        ifnull(json_extract(here, '$[2]'), '') || ifnull(json_extract(here, '$[3]'), '') != '' DESC,
        sum(qsos) DESC,
        here DESC
    LIMIT ?3
"""
# The last column is the user's total under all own calls, including those that the limit cuts off.
_SELECT_TOTALS_BY_OWN_CALL = """
    SELECT own, sum(qsos), min(first), max(last), sum(sum(qsos)) OVER () FROM books
    WHERE user = ?1
    GROUP BY own
    ORDER BY own IN (SELECT value FROM json_each(?2)) DESC, sum(qsos) DESC
    LIMIT ?3
"""
_SELECT_BUSIEST_LOCATORS = """
    SELECT locator, sum(qsos) FROM books
    WHERE user = ?1 AND own IN (SELECT value FROM json_each(?2)) AND locator != ''
    GROUP BY locator
    ORDER BY sum(qsos) DESC, locator
    LIMIT ?3
"""


async def _condensed_summaries(
    db: Database, user: int, callsign: str, own_calls: tuple[str, ...]
) -> tuple[list[OwnCallSummary], int]:
    """Returns a short list of summaries for a user who has too many, and the number of QSOs that it omits.

    The locations that may be the user's home keep their summaries. The rest of each own call becomes one
    summary with no location, and the rarest own calls that are not counted are omitted.
    """
    counted_calls = json.dumps(own_calls)
    most_homes = MOST_SUMMARIES // 2
    most_calls = len(own_calls) + MOST_SUMMARIES // 2
    homes = _summaries_in(await db.slow_rows(_SELECT_LIKELY_HOMES, user, counted_calls, most_homes, callsign))
    totals = await db.slow_rows(_SELECT_TOTALS_BY_OWN_CALL, user, counted_calls, most_calls)

    summaries = list(homes)
    stored_qsos = 0
    for own, qsos, first, last, qsos_of_user in totals:
        qsos_elsewhere = qsos - sum(home.qsos for home in homes if home.own == own)
        rest = OwnCallSummary(own=own, signed=own, here=NOWHERE, qsos=qsos_elsewhere, first=first, last=last)
        summaries.append(rest)
        stored_qsos = qsos_of_user
    listed_qsos = sum(summary.qsos for summary in summaries)
    return summaries, stored_qsos - listed_qsos


async def load_profile(db: Database, user: int, callsign: str | None = None) -> Profile:
    """Loads a user's profile under their present callsign, or as it would be under `callsign`.

    A new user gets a blank profile, and nothing is stored for them.
    """
    parts = await _load_parts(db, user)
    settings = _settings_in(parts["settings"])
    # The base of the present callsign stands for that callsign, with any prefix or suffix that it has.
    if callsign is None or callsign == parse_call(settings.callsign).base:
        callsign = settings.callsign
    own_calls = _own_calls_in(parts["aliases"], callsign)
    summaries = _summaries_in(parts["summaries"])
    locators = [(each.locator, each.qsos) for each in summaries if each.locator and each.own in own_calls]
    unlisted_qsos = 0
    if len(summaries) > MOST_SUMMARIES:
        locators = await db.slow_rows(_SELECT_BUSIEST_LOCATORS, user, json.dumps(own_calls), MOST_LOCATORS)
        summaries, unlisted_qsos = await _condensed_summaries(db, user, callsign, own_calls)
    return Profile(
        user=user,
        lang=settings.lang,
        callsign=callsign,
        zone=settings.zone,
        revision=settings.revision,
        own_calls=own_calls,
        summaries=tuple(summaries),
        answers=_answers_in(parts["answers"]),
        rosters={name: (digest, loaded) for name, digest, loaded in parts["rosters"]},
        unlisted_qsos=unlisted_qsos,
        locators=tuple(locators),
        pending=frozenset(task for (task,) in parts["pending"]),
        prompt=_prompt_in(parts["prompt"]),
        follows={event: bool(followed) for event, followed in parts["follows"]},
        events=tuple(body for body, _, _ in parts["events"]),
        town=settings.town,
        has_notices=bool(parts["notices"]),
        chasing=_chasing_in(parts["chasing"]),
        held_ids=frozenset(event for _, event, _ in parts["events"]),
        owned_ids=frozenset(event for _, event, owner in parts["events"] if owner == user),
        attached=tuple(AttachedRoster(*row) for row in parts["attached"]),
        operated=tuple(OperatedStation(*row) for row in parts["operated"]),
        held_lists=_held_lists_in(parts["held"], own_calls),
    )
