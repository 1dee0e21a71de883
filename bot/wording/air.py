"""Words a spot, and what a QSO with its station would give or has given."""

from collections import defaultdict
from collections.abc import Sequence

from markupsafe import Markup

from bot.radio.qso import MINUTE
from bot.radio.spots import Spot
from bot.rules.scalars import Number
from bot.scoring.results.progress import Progress
from bot.scoring.what_if.gains import Gain, reaches_target
from bot.wording.credits import in_full
from bot.wording.names import Names
from bot.wording.texts import bold, joined

_MOST_STEP_LINES = 3


def spot_line(names: Names, spot: Spot, age: int) -> Markup:
    """Gives a spot's call, frequency and mode, and who spotted it how long ago. `age` is in seconds."""
    where = joined([f"{spot.khz:.1f}", spot.mode], " ")
    spotted = names.t("spotted", n=max(0, age) // MINUTE, spotter=spot.spotter)
    return joined([bold(spot.call), where, spotted], " · ")


def comment_line(spot: Spot) -> Markup | None:
    """Quotes the spotter's comment. Returns None if there is none, or if a skimmer wrote it."""
    if not spot.comment or spot.skimmer:
        return None
    # Inside <code>, Telegram makes no links or commands of a stranger's words.
    return Markup("💬 <code>{}</code>").format(spot.comment)


def step_line(names: Names, amount: Number, after: Progress, *, made: bool) -> Markup:
    """Says what a QSO adds in one event, and what is then left: `+50 Smolensk Wall 430: 380 to go`.

    `made` is true if the QSO is in the log already, and false if it is only proposed.
    """
    t = names.t
    head = t("gain-in", n=amount, event=after.event.title(t.lang))
    lead = after.lead
    if lead is None or not lead.goal.target:
        return head
    left = lead.goal.target - lead.goal.have
    if left > 0:
        to_go = t("to-go" if made else "then-to-go", n=left)
        return joined([head, to_go], ": ")
    needs_cards = lead.goal.confirmed is not None
    if reaches_target(amount, after) and not needs_cards:
        return joined([head, t("completes-it")], ": ")
    return head


def gain_lines(names: Names, gains: Sequence[Gain]) -> list[Markup]:
    """Says what a QSO would give: a line for each of the first few events, and one for all new credits.

    Awards that would get the same credits are named together.
    """
    t = names.t
    steps = []
    titles_by_credits: dict[Markup, list[str]] = defaultdict(list)
    for gain in gains:
        if gain.credits:
            credits = joined(in_full(names, credit) for credit in gain.credits)
            titles_by_credits[credits].append(gain.after.event.title(t.lang))
        else:
            steps.append(step_line(names, gain.amount, gain.after, made=False))
    shown = steps[:_MOST_STEP_LINES]
    new_ones = [
        t("new-for", credits=credits, awards=joined(titles)) for credits, titles in titles_by_credits.items()
    ]
    if new_ones:
        shown.append("🆕 " + joined(new_ones, " · "))
    return shown
