"""Saying, once, that an award has been earned."""

import asyncio
from collections import defaultdict
from itertools import groupby

from markupsafe import Markup

from bot.chat.exchange import Reply, button
from bot.chat.turn import Turn
from bot.rules.event import Event, Prize
from bot.scoring.progress import Progress
from bot.service.jobs.totals import find_deciding
from bot.service.scores import Hunter
from bot.service.shelf import key_of
from bot.storage import users
from bot.wording.texts import blocks, bold, joined, lines

_MOST_EVENTS = 8


async def _congratulation(turn: Turn, hunter: Hunter, event: Event, prizes: list[Prize]) -> Markup:
    t, names = turn.t, turn.names
    ids = [prize.id for prize in prizes]
    deciding = await turn.app.workers.run(
        hunter.profile.qsos, find_deciding, hunter.log, hunter.knowledge, event, ids
    )
    return blocks(
        *(
            lines(
                t("earned-title", event=bold(event.title(t.lang)), awards=joined(map(names.award, same))),
                t("deciding-qso", qso=names.qso(qso)) if qso else None,
            )
            for qso, same in groupby(prizes, lambda prize: deciding.get(prize.id))
        )
    )


async def announce(turn: Turn, hunter: Hunter, progresses: list[Progress]) -> list[Reply]:
    t = turn.t
    earned = {
        (p.event.id, a.prize.id): (p.event, a.prize)
        for p in progresses
        for a in p.awards.values()
        if a.earned
    }
    if not earned or not hunter.profile.callsign:
        return []
    fresh = await users.claim_earned(turn.app.db, hunter.profile, turn.request.key, list(earned))
    by_event: defaultdict[Event, list[Prize]] = defaultdict(list)
    for event, prize in (found for key, found in earned.items() if key in fresh):
        by_event[event].append(prize)
    shown, hidden = list(by_event)[:_MOST_EVENTS], len(by_event) - _MOST_EVENTS
    parts: list[Markup] = []
    for pair in (shown[at : at + 2] for at in range(0, len(shown), 2)):  # leaves a worker for other users
        parts += await asyncio.gather(
            *(_congratulation(turn, hunter, event, by_event[event]) for event in pair)
        )
    more = t("more-events", n=hidden, command="/progress") if hidden > 0 else None
    buttons = [[button(t("button-apply-for", event=e.title(t.lang)), "export", key_of(e))] for e in shown]
    return [Reply(blocks(*parts, more), buttons)] if shown else []
