"""A user's profile: all that a request needs to know of them, loaded at once."""

import json
from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, NamedTuple

from bot.radio.callsigns import parse_call
from bot.radio.fact import Fact
from bot.radio.places import usual_site
from bot.radio.qso import NOWHERE, Site
from bot.storage.db.database import Database
from bot.storage.qsos.rows import site_of

MOST_SUMMARIES = 200
"""A profile is loaded for every request, so beyond this number its books are condensed."""


class OwnCallSummary(NamedTuple):
    """The QSOs that a user made under one own call from one location."""

    own: str
    signed: str
    here: Site
    qsos: int
    first: int
    last: int


class Prompt(NamedTuple):
    """What the bot last asked the user to type."""

    request: str = ""
    body: str = ""


NO_PROMPT = Prompt()


@dataclass(frozen=True)
class Profile:
    user: int
    lang: str
    callsign: str
    zone: str
    revision: str
    own_calls: tuple[str, ...]
    """The base of `callsign` first, then the calls counted as the user's."""
    summaries: tuple[OwnCallSummary, ...]
    """Under every own call, counted or not."""
    answers: dict[str, dict[Fact, bool]]
    rosters: dict[str, tuple[str, int]]
    """The digest and date of each list that the user sent for themselves."""
    unlisted_qsos: int = 0
    """Under the rarest of very many own calls, which have no book here."""
    pending: frozenset[str] = frozenset()
    """What the user is still to be told."""
    prompt: Prompt = NO_PROMPT
    follows: Mapping[str, bool] = field(default_factory=dict)
    """By the id in an event's file: True if followed, False if hidden."""
    events: tuple[bytes, ...] = ()
    """The files of the users' events that this user has."""
    town: str = ""
    """As the user typed it."""

    @cached_property
    def counted(self) -> list[OwnCallSummary]:
        return [summary for summary in self.summaries if summary.own in self.own_calls]

    @property
    def qsos(self) -> int:
        return sum(summary.qsos for summary in self.counted)

    @cached_property
    def span(self) -> tuple[int, int]:
        """No counted QSO is earlier than the first time, or later than the second."""
        summaries = self.counted
        return min((summary.first for summary in summaries), default=0), max(
            (summary.last for summary in summaries), default=0
        )

    @property
    def stored_qsos(self) -> int:
        """Counted or not."""
        return self.unlisted_qsos + sum(summary.qsos for summary in self.summaries)

    @property
    def other_calls(self) -> Counter[str]:
        """QSOs by own call, for the calls that are not counted."""
        others: Counter[str] = Counter()
        for summary in self.summaries:
            others.update({} if summary.own in self.own_calls else {summary.own: summary.qsos})
        return others

    @property
    def home(self) -> Site:
        return usual_site(
            self.callsign, [(summary.signed, summary.here, summary.qsos) for summary in self.counted]
        )


async def _condensed_summaries(
    db: Database, user: int, callsign: str, own_calls: tuple[str, ...]
) -> tuple[list[OwnCallSummary], int]:
    """The locations that may be the user's home, and one book for the rest of each own call.

    Also gives the number of QSOs under the own calls that are left out.
    """
    counted = "own IN (SELECT value FROM json_each(?2))"
    homes = await db.slow_rows(
        f"SELECT own, signed, here, qsos, first, last FROM books WHERE user = ?1 AND {counted} "
        "AND here != '' ORDER BY signed IN ('', ?4) DESC, "
        "ifnull(json_extract(here, '$[2]'), '') || ifnull(json_extract(here, '$[3]'), '') != '' DESC, "
        "qsos DESC, here DESC LIMIT ?3",
        *(user, json.dumps(own_calls), MOST_SUMMARIES // 2, callsign),
    )
    totals = await db.slow_rows(
        "SELECT own, sum(qsos), min(first), max(last), sum(sum(qsos)) OVER () FROM books WHERE user = ?1 "
        f"GROUP BY own ORDER BY {counted} DESC, 2 DESC LIMIT ?3",
        *(user, json.dumps(own_calls), len(own_calls) + MOST_SUMMARIES // 2),
    )
    summaries = [OwnCallSummary(own, signed, site_of(here), *rest) for own, signed, here, *rest in homes]
    for own, qsos, first, last, _ in totals:
        summaries.append(
            OwnCallSummary(
                own,
                own,
                NOWHERE,
                qsos - sum(summary.qsos for summary in summaries if summary.own == own),
                first,
                last,
            )
        )
    stored = max((everything for *_, everything in totals), default=0)
    return summaries, stored - sum(summary.qsos for summary in summaries)


async def load_profile(db: Database, user: int, callsign: str | None = None) -> Profile:
    """Under the user's present callsign, or under `callsign`. A new user has a blank profile and no row."""
    rows = await db.rows(
        "SELECT 'user', lang, callsign, zone, revision, town, NULL FROM users WHERE user = ?1 UNION ALL "
        "SELECT 'alias', callsign, other, NULL, NULL, NULL, NULL FROM aliases WHERE user = ?1 UNION ALL "
        "SELECT 'book', * FROM (SELECT own, signed, here, qsos, first, last FROM books WHERE user = ?1 "
        "LIMIT ?2) UNION ALL "
        "SELECT 'word', call, fact, answer, NULL, NULL, NULL FROM words WHERE user = ?1 UNION ALL "
        "SELECT 'pending', task, NULL, NULL, NULL, NULL, NULL FROM pending WHERE user = ?1 UNION ALL "
        "SELECT 'follow', event, followed, NULL, NULL, NULL, NULL FROM follows WHERE user = ?1 UNION ALL "
        "SELECT 'event', body, NULL, NULL, NULL, NULL, NULL FROM held_events h "
        "JOIN user_events e ON e.id = h.event WHERE h.user = ?1 UNION ALL "
        "SELECT 'prompt', token, body, NULL, NULL, NULL, NULL FROM drafts "
        "WHERE user = ?1 AND kind = 'prompt' UNION ALL "
        "SELECT 'roster', name, digest, loaded, NULL, NULL, NULL FROM rosters WHERE user = ?1",
        user,
        MOST_SUMMARIES + 1,
    )  # one statement, so that all of it is from one moment

    def of(kind: str) -> list[Any]:
        return [row[1:] for row in rows if row[0] == kind]

    lang, present, zone, revision, town, *_ = next(iter(of("user")), ("",) * 5)
    callsign = present if callsign is None or parse_call(present).base == callsign else callsign
    base = parse_call(callsign).base
    answers: dict[str, dict[Fact, bool]] = {}
    for call, fact, answer, *_ in of("word"):
        answers.setdefault(call, {})[Fact(fact)] = bool(answer)
    own_calls = (base, *(other for under, other, *_ in of("alias") if under == base))
    summaries, unlisted = (
        [OwnCallSummary(own, signed, site_of(here), *rest) for own, signed, here, *rest in of("book")],
        0,
    )
    if len(summaries) > MOST_SUMMARIES:
        summaries, unlisted = await _condensed_summaries(db, user, callsign, own_calls)
    rosters = {name: (digest, loaded) for name, digest, loaded, *_ in of("roster")}
    pending = frozenset(task for task, *_ in of("pending"))
    prompt = next((Prompt(request, body.decode()) for request, body, *_ in of("prompt")), NO_PROMPT)
    return Profile(
        user,
        lang,
        callsign,
        zone,
        revision,
        own_calls,
        tuple(summaries),
        answers,
        rosters,
        unlisted,
        pending,
        prompt,
        {event: bool(followed) for event, followed, *_ in of("follow")},
        tuple(body for body, *_ in of("event")),
        town,
    )
