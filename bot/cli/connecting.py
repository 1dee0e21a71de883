"""The settings as the ways to Telegram, the cluster and loggers."""

from bot.cli.errors import CommandError
from bot.cli.settings import Settings
from bot.feeds.cluster import Login, Node
from bot.feeds.running import Feeds
from bot.telegram.serving import Connection, Webhook


def connection_of(s: Settings, token: str) -> Connection:
    hook = s.qsobot_webhook_url and Webhook(
        s.qsobot_webhook_url, s.qsobot_webhook_listen, s.qsobot_webhook_port, s.qsobot_webhook_secret
    )
    return Connection(token, s.telegram_api_url, s.telegram_local_mode, hook or None, s.proxy)


def feeds_of(s: Settings) -> Feeds:
    if s.qsobot_cluster and not s.qsobot_cluster_call:
        raise CommandError("QSOBOT_CLUSTER needs QSOBOT_CLUSTER_CALL: a node takes only a real callsign")
    nodes = [Node(*node) for node in s.qsobot_cluster]
    login = Login(s.qsobot_cluster_call.upper(), s.qsobot_cluster_password)
    return Feeds(nodes, login, s.qsobot_logger_url or "", s.qsobot_logger_listen, s.qsobot_logger_port)
