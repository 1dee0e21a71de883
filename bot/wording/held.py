"""Says that figures rest on the user's lists of credits held, or that they could send such a list."""

from markupsafe import Markup

from bot.radio.units import Unit
from bot.scoring.core.counting import LACKING
from bot.scoring.core.held import HELD
from bot.scoring.results.progress import Progress
from bot.wording.texts import Texts


def held_mark(t: Texts, progress: Progress) -> Markup | None:
    """Returns the few words that follow a figure which includes credits on the user's word."""
    return t("held-mark") if HELD in progress.notes else None


def held_remark(t: Texts, progress: Progress) -> Markup | None:
    """Says how many credits are on the user's word, or invites a list if their log lacks districts."""
    if HELD in progress.notes:
        return t("held-remark", n=progress.notes[HELD])
    counts_districts = progress.lead is not None and progress.lead.goal.unit == Unit.DISTRICTS
    if counts_districts and progress.event.standing and (LACKING in progress.notes or not progress.count):
        return t("held-invitation")
    return None
