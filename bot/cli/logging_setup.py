"""The bot's own log, which holds no secrets and nothing that users sent."""

import logging
import traceback
from collections.abc import Iterable
from typing import Any
from urllib.parse import quote


class _Formatter(logging.Formatter):
    def __init__(self, secrets: Iterable[str]) -> None:
        super().__init__("%(asctime)s %(levelname)s %(name)s: %(message)s")
        self._secrets = [form for secret in secrets if secret for form in (secret, quote(secret))]

    def formatException(self, ei: Any) -> str:
        """Without the exception's text, which may quote a user's log."""
        return "".join(traceback.format_tb(ei[2])) + getattr(ei[0], "__name__", "")

    def format(self, record: logging.LogRecord) -> str:
        text = super().format(record)
        for secret in self._secrets:
            text = text.replace(secret, "[secret]")
        return text


def _tame_library(record: logging.LogRecord) -> bool:
    """python-telegram-bot logs whole payloads that it cannot read, and faults that are reported anyway."""
    if record.name.startswith("telegram"):
        message = str(record.msg)
        if "Aborting" in message:
            return False
        if "Received data" in message or "invalid JSON" in message:
            record.msg, record.args = "Data from Telegram could not be read", None
        record.exc_info = None
    return True


def set_up_logging(secrets: Iterable[str], level: int = logging.INFO) -> None:
    handler = logging.StreamHandler()
    handler.setFormatter(_Formatter(secrets))
    handler.addFilter(_tame_library)
    logging.basicConfig(level=logging.WARNING, handlers=[handler], force=True)  # httpx logs each URL at INFO
    logging.getLogger("bot").setLevel(level)
    logging.captureWarnings(True)
