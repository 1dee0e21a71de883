"""Words the parts of an event's results that the chat, the spreadsheets and the diplomas share."""

from markupsafe import Markup

from bot.rules.event import Event
from bot.scoring.results.outcome import Evidence, Won
from bot.wording.names import Names
from bot.wording.texts import Texts, joined, plain


def award_name(names: Names, event: Event, prize_id: str) -> str:
    """Names a prize in plain text, with a capital letter."""
    prize = next(prize for prize in event.prizes if prize.id == prize_id)
    name = plain(names.award(prize))
    return name[:1].upper() + name[1:]


def figure_text(names: Names, won: Won) -> str:
    """Writes the figure of a prize in plain text. An award that only combines conditions has none."""
    return plain(names.amount(won.unit, won.amount)) if won.unit else ""


def evidence_text(t: Texts, evidence: Evidence) -> Markup:
    """Says how many QSOs rest on each kind of evidence."""
    counts = evidence._asdict()
    return joined((t(f"evidence-{kind.replace('_', '-')}", n=n) for kind, n in counts.items() if n), "; ")
