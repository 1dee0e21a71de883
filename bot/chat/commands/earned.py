"""Saying that an award has been earned."""

from itertools import groupby

from markupsafe import Markup

from bot.chat.context import Turn
from bot.chat.exchange import Reply, button
from bot.service.events.catalogue import key_of
from bot.service.scores.earned import Earned, Won
from bot.wording.texts import blocks, bold, joined, lines


def _congratulation(turn: Turn, won: Won) -> Markup:
    t, names, parts = turn.t, turn.names, []
    for qso, same in groupby(won.prizes, lambda prize: won.deciding.get(prize.id)):
        key = "earned-title" if won.event.rules.points else "earned-count"
        title = t(key, event=bold(won.event.title(t.lang)), awards=joined(map(names.award, same)))
        parts.append(lines(title, t("deciding-qso", qso=names.qso(qso)) if qso else None))
    return blocks(*parts)


def congratulations(turn: Turn, earned: Earned) -> list[Reply]:
    if not earned.won:
        return []
    t = turn.t
    glue = blocks if any(won.deciding for won in earned.won) else lines
    more = t("more-events", n=earned.more_events, command="/progress") if earned.more_events else None
    buttons = [
        [button(t("button-apply-for", event=won.event.title(t.lang)), "export", key_of(won.event))]
        for won in earned.won
    ]
    return [Reply(glue(*(_congratulation(turn, won) for won in earned.won), more), buttons)]
