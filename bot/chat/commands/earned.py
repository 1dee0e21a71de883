"""Saying, once, that an award has been earned."""

from itertools import groupby

from bot.chat.exchange import Reply, button
from bot.chat.jobs.totals import find_deciding
from bot.chat.scores import Hunter
from bot.chat.shelf import key_of
from bot.chat.texts import blocks, bold, joined, lines
from bot.chat.turn import Turn
from bot.scoring.progress import Progress
from bot.storage import users

_MOST_EVENTS = 8


async def announce(turn: Turn, hunter: Hunter, progresses: list[Progress]) -> list[Reply]:
    t, names = turn.t, turn.names
    earned = [(p.event, award) for p in progresses for award in p.awards.values() if award.earned]
    if not earned or not hunter.profile.callsign:
        return []
    fresh = await users.claim_earned(
        turn.app.db, hunter.profile, turn.request.key, [(e.id, a.prize.id) for e, a in earned]
    )
    earned = [(event, award) for event, award in earned if (event.id, award.prize.id) in fresh]
    events = list(dict.fromkeys(event for event, _ in earned))
    earned = [(event, award) for event, award in earned if event in events[:_MOST_EVENTS]]
    if not earned:
        return []
    wanted = [(event, award.prize.id) for event, award in earned]
    deciding = await turn.app.workers.run(
        hunter.profile.qsos, find_deciding, hunter.log, hunter.knowledge, wanted
    )
    parts = [
        lines(
            t(
                "earned-title",
                event=bold(event.title(t.lang)),
                awards=joined(names.award(award.prize) for (_, award), _ in same),
            ),
            t("deciding-qso", qso=names.qso(qso)) if qso else None,
        )
        for (event, qso), same in groupby(
            zip(earned, deciding, strict=True), lambda pair: (pair[0][0], pair[1])
        )
    ]
    more = (
        t("more-events", n=len(events) - _MOST_EVENTS, command="/progress") if events[_MOST_EVENTS:] else None
    )
    buttons = [
        [button(t("button-apply-for", event=event.title(t.lang)), "export", key_of(event))]
        for event in events[:_MOST_EVENTS]
    ]
    return [Reply(blocks(*parts, more), buttons)]
