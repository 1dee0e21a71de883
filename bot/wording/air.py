"""A spot, and what its QSO would give or gave."""

from collections.abc import Sequence

from markupsafe import Markup

from bot.radio.spots import Spot
from bot.rules.scalars import Number
from bot.scoring.results.progress import Progress
from bot.scoring.what_if.gains import Gain, reaches_target
from bot.wording.credits import in_full
from bot.wording.names import Names
from bot.wording.progress import marked_title
from bot.wording.texts import bold, joined

_MOST_GAINS = 3


def spot_line(names: Names, spot: Spot, age: int) -> Markup:
    where = joined([f"{spot.khz:.1f}", spot.mode], " ")
    return joined(
        [bold(spot.call), where, names.t("spotted", n=max(0, age) // 60, spotter=spot.spotter)], " · "
    )


def comment_line(spot: Spot) -> Markup | None:
    """In <code>, where Telegram makes no links or commands of a stranger's words."""
    return Markup("💬 <code>{}</code>").format(spot.comment) if spot.comment and not spot.skimmer else None


def step_line(names: Names, amount: Number, after: Progress, *, made: bool) -> Markup:
    t, lead = names.t, after.lead
    head = t("gain-in", n=amount, event=marked_title(t, after.event))
    if lead is None or not lead.goal.target:
        return head
    left = max(0, lead.goal.target - lead.goal.have)
    if left:
        return joined([head, t("to-go" if made else "then-to-go", n=left)], ": ")
    is_done = reaches_target(amount, after) and lead.goal.confirmed is None
    return joined([head, t("completes-it") if is_done else None], ": ")


def gain_lines(names: Names, gains: Sequence[Gain]) -> list[Markup]:
    """Awards that would get the same new one share a line."""
    t, found = names.t, []
    awards: dict[Markup, list[str]] = {}
    for gain in gains:
        if gain.credits:
            credits = joined(in_full(names, credit) for credit in gain.credits)
            awards.setdefault(credits, []).append(gain.after.event.title(t.lang))
        else:
            found.append(step_line(names, gain.amount, gain.after, made=False))
    new = [t("new-for", credits=credits, awards=joined(titles)) for credits, titles in awards.items()]
    return [*found[:_MOST_GAINS], *(["🆕 " + joined(new, " · ")] if new else [])]
