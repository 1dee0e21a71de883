"""Turns the settings into the descriptions of how to reach Telegram, the cluster and loggers."""

from bot.cli.errors import CommandError
from bot.cli.settings import Settings
from bot.feeds.cluster import Login, Node
from bot.feeds.running import Feeds
from bot.telegram.serving import Connection, Webhook


def _webhook_of(settings: Settings) -> Webhook | None:
    if not settings.qsobot_webhook_url:
        return None
    return Webhook(
        url=settings.qsobot_webhook_url,
        listen=settings.qsobot_webhook_listen,
        port=settings.qsobot_webhook_port,
        secret=settings.qsobot_webhook_secret,
    )


def connection_of(settings: Settings, token: str) -> Connection:
    return Connection(
        token=token,
        api_url=settings.telegram_api_url,
        local_server=settings.telegram_local_mode,
        webhook=_webhook_of(settings),
        proxy=settings.proxy,
    )


def feeds_of(settings: Settings) -> Feeds:
    """Describes the cluster and the loggers' address. Raises CommandError for a cluster with no login."""
    if settings.qsobot_cluster and not settings.qsobot_cluster_call:
        raise CommandError("QSOBOT_CLUSTER needs QSOBOT_CLUSTER_CALL: a node takes only a real callsign")
    return Feeds(
        nodes=[Node(host, port) for host, port in settings.qsobot_cluster],
        login=Login(call=settings.qsobot_cluster_call.upper(), password=settings.qsobot_cluster_password),
        logger_url=settings.qsobot_logger_url or "",
        logger_listen=settings.qsobot_logger_listen,
        logger_port=settings.qsobot_logger_port,
    )
