"""The limits on the stations' logs that the chat names. It may not import them from storage itself."""

from bot.storage.club.limits import LINK_DAYS, MOST_LOG_QSOS, WAITING_DAYS, LimitError

__all__ = ["LINK_DAYS", "MOST_LOG_QSOS", "WAITING_DAYS", "LimitError"]
