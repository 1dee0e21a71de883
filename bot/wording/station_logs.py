"""Words the limits on the stations' logs, and the name of a file that was sent."""

from markupsafe import Markup

from bot.storage.club import limits
from bot.wording.texts import Texts

_LONGEST_NAME = 60


def limit_text(t: Texts, kind: str) -> Markup:
    """Names the limit of a LimitError, and says what to do."""
    return t(
        f"log-limit-{kind}",
        log=limits.MOST_LOG_QSOS,
        event=limits.MOST_EVENT_QSOS,
        stations=limits.MOST_STATIONS,
        uploads=limits.MOST_UPLOADS,
        reports=limits.MOST_REPORTS,
        report=limits.MOST_REPORT_QSOS,
        operators=limits.MOST_OPERATORS,
    )


def shown_name(t: Texts, name: str) -> str:
    """Returns a file's name, cut short if it is long. A pasted log has none."""
    if len(name) > _LONGEST_NAME:
        return f"{name[:_LONGEST_NAME]}…"
    return name or t("whose-pasted")
