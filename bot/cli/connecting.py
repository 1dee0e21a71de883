"""The settings as a way to Telegram."""

from bot.cli.settings import Settings
from bot.telegram.serving import Connection, Webhook


def connection_of(s: Settings, token: str) -> Connection:
    hook = s.qsobot_webhook_url and Webhook(
        s.qsobot_webhook_url, s.qsobot_webhook_listen, s.qsobot_webhook_port, s.qsobot_webhook_secret
    )
    return Connection(token, s.telegram_api_url, s.telegram_local_mode, hook or None, s.proxy)
