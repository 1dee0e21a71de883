"""Tells the user that they have earned an award."""

from itertools import groupby

from markupsafe import Markup

from bot.chat.commands.menu import intent_button, menu_button
from bot.chat.context import Turn
from bot.chat.exchange import Reply, button
from bot.service.events.catalogue import key_of
from bot.service.scores.earned import Earned, Won
from bot.wording.texts import blocks, bold, joined, lines

_MOST_APPLICATIONS = 10


def _congratulation(turn: Turn, won: Won) -> Markup:
    """Words the awards that are won in one event. Those that the same QSO decided share a sentence."""
    t = turn.t
    names = turn.names
    message = "earned-points" if won.event.rules.points else "earned-count"
    title = bold(won.event.title(t.lang))
    parts = []
    for deciding_qso, prizes in groupby(won.prizes, key=lambda prize: won.deciding.get(prize.id)):
        awards = [names.award(prize) for prize in prizes]
        text = t(message, event=title, awards=joined(awards), n=len(awards))
        if deciding_qso:
            text = lines(text, t("deciding-qso", qso=names.qso(deciding_qso)))
        parts.append(text)
    return blocks(*parts)


def congratulations(turn: Turn, earned: Earned) -> list[Reply]:
    """Returns one reply for all the earned awards, with buttons to apply for them. With none it is empty."""
    if not earned.won:
        return []
    t = turn.t
    parts = [_congratulation(turn, won) for won in earned.won]
    if earned.more_events:
        parts.append(t("more-events", n=earned.more_events, command="/progress"))
    # A deciding QSO takes a second line, and then blank lines have to keep the events apart.
    names_a_qso = any(won.deciding for won in earned.won)
    text = blocks(*parts) if names_a_qso else lines(*parts)

    rows = []
    for won in earned.won:
        label = t("button-apply-for", event=won.event.title(t.lang))
        rows.append([button(label, "export", key_of(won.event))])
    return [Reply(text, rows)]


async def list_earned(turn: Turn) -> Reply:
    """Lists the awards whose terms the user has met, with a button to apply for each."""
    t = turn.t
    if not turn.profile.qsos:
        return Reply(t("no-qsos"), [[intent_button(t, "about-adif"), menu_button(t)]])
    entries = []
    rows = []
    for progress in await turn.app.scores.begun(await turn.scoring_input(), turn.catalogue.ordered(turn.now)):
        prizes = [turn.names.award(award.prize) for award in progress.awards.values() if award.earned]
        if prizes:
            title = progress.event.title(t.lang)
            entries.append(joined([Markup("🏆 ") + bold(title), joined(prizes)], ": "))
            rows.append([button(t("button-apply-for", event=title), "export", key_of(progress.event))])
    if not entries:
        return Reply(t("all-earned-none"), [[intent_button(t, "overview"), intent_button(t, "next")]])
    return Reply(lines(t("all-earned-title"), *entries), rows[:_MOST_APPLICATIONS])
