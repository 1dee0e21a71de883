"""Words all the awards of one event, so that each figure is given once.

The tiers of an award count the same QSOs. So only the next tier gets figures, and the others are named.
"""

from collections.abc import Sequence
from itertools import groupby

from markupsafe import Markup

from bot.scoring.results.progress import AwardProgress, Progress
from bot.wording.figures import needed
from bot.wording.names import Names
from bot.wording.progress import INDENT, award_line
from bot.wording.texts import joined, lines


def _later_tier(names: Names, tier: AwardProgress, shown: AwardProgress) -> Markup:
    """Names a tier with those of its thresholds that differ from the `shown` tier's: `II (50 countries)`."""
    pairs = zip(tier.goal.counted(), shown.goal.counted(), strict=True)
    raised = [part for part, earlier in pairs if part.target != earlier.target]
    raised.sort(key=lambda part: part is not tier.goal)
    name = names.tier(tier.prize)
    if not raised:
        return name
    return Markup("{} ({})").format(name, joined(needed(names, part) for part in raised))


def _tier_lines(names: Names, progress: Progress, tiers: Sequence[AwardProgress], now: int) -> Markup:
    """Says how an award's next tier stands, and then names the earned tiers and the later ones."""
    t = names.t
    shown = next((tier for tier in tiers if not tier.earned), tiers[-1])
    others = [tier for tier in tiers if tier is not shown]
    earned = [names.tier(tier.prize) for tier in others if tier.earned]
    later = [_later_tier(names, tier, shown) for tier in others if not tier.earned]
    parts = [award_line(names, progress, shown, now)]
    if earned:
        parts.append(INDENT + t("tiers-earned", tiers=joined(earned), n=len(earned)))
    if later:
        parts.append(INDENT + t("tiers-later", tiers=joined(later), n=len(later)))
    return lines(*parts)


def _is_begun(award: AwardProgress) -> bool:
    return any(part.possible or any(part.bands.values()) for part in award.goal.counted())


def award_list(names: Names, progress: Progress, now: int) -> Markup:
    """Says how each open award stands. Beside a begun one, several that no QSO counts for share a line."""
    by_name = groupby(progress.open_awards, key=lambda award: award.prize.name)
    awards = [list(tiers) for _, tiers in by_name]
    begun = [tiers for tiers in awards if _is_begun(tiers[0])]
    untouched = [tiers for tiers in awards if not _is_begun(tiers[0])]
    # With points, an award that is not begun may be waiting for an answer, so it keeps its line.
    if progress.event.rules.points or not begun or len(untouched) <= 1:
        return lines(*(_tier_lines(names, progress, tiers, now) for tiers in awards))
    in_full = [_tier_lines(names, progress, tiers, now) for tiers in begun]
    titles = joined(names.award(tiers[0].prize._replace(tier="")) for tiers in untouched)
    return lines(*in_full, names.t("awards-not-begun", awards=titles))
