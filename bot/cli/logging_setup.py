"""Sets up the bot's own log, which holds no secrets and nothing that users sent."""

import logging
import traceback
from collections.abc import Iterable
from typing import Any
from urllib.parse import quote


class _Formatter(logging.Formatter):
    """Hides each secret, both as it is and as it would stand in a URL."""

    def __init__(self, secrets: Iterable[str]) -> None:
        super().__init__("%(asctime)s %(levelname)s %(name)s: %(message)s")
        self._secrets: list[str] = []
        for secret in secrets:
            if secret:
                self._secrets += [secret, quote(secret)]

    def formatException(self, ei: Any) -> str:
        """Gives the traceback and the exception's type, but not its text, which may quote a user's log."""
        error_type, _, trace = ei
        return "".join(traceback.format_tb(trace)) + getattr(error_type, "__name__", "")

    def format(self, record: logging.LogRecord) -> str:
        text = super().format(record)
        for secret in self._secrets:
            text = text.replace(secret, "[secret]")
        return text


def _filter_telegram_library(record: logging.LogRecord) -> bool:
    """Drops or rewrites what python-telegram-bot should not log.

    It logs whole payloads that it cannot read, and faults that the bot reports anyway.
    """
    if not record.name.startswith("telegram"):
        return True
    message = str(record.msg)
    if "Aborting" in message:
        return False
    if "Received data" in message or "invalid JSON" in message:
        record.msg = "Data from Telegram could not be read"
        record.args = None
    record.exc_info = None
    return True


def set_up_logging(secrets: Iterable[str], level: int = logging.INFO) -> None:
    """Sends the log to standard error. `level` is the bot's own, and libraries log from warnings up."""
    handler = logging.StreamHandler()
    handler.setFormatter(_Formatter(secrets))
    handler.addFilter(_filter_telegram_library)
    logging.basicConfig(level=logging.WARNING, handlers=[handler], force=True)  # httpx logs each URL at INFO
    logging.getLogger("bot").setLevel(level)
    logging.captureWarnings(True)
