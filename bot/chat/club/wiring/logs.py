"""What this part adds to `routes`, `start` and `chores`."""

from typing import Any

from bot.chat.club import log_notices, operators, station_logs, whose_log

COMMANDS: dict[str, tuple[Any, Any]] = {"station": (station_logs.choose_event, "private")}
"""For each name, its handler and its scope."""
BUTTONS: dict[str, tuple[Any, Any]] = {
    "station-logs": (station_logs.show, "private"),
    "send-log": (station_logs.ask_for_file, "private"),
    "log-uploads": (station_logs.list_uploads, "private"),
    "log-undo": (station_logs.offer_undo, "private"),
    "log-undo!": (station_logs.undo, "private"),
    "log-replace": (station_logs.replace_earlier, "private"),
    "reports": (station_logs.list_reports, "private"),
    "report-undo": (station_logs.offer_report_undo, "private"),
    "report-undo!": (station_logs.undo_report, "private"),
    "operators": (operators.listing, "private"),
    "operator-new": (operators.ask_for_call, "private"),
    "operator-link": (operators.give_link, "private"),
    "operator-revoke": (operators.revoke, "private"),
    "operator-logger": (operators.switch_logger, "private"),
    "whose": (whose_log.answer_one, "private"),
    "whose-all": (whose_log.answer_all, "private"),
    "whose-each": (whose_log.ask_one_by_one, "private"),
    "whose-event": (whose_log.choose_event, "private"),
    "whose-call": (whose_log.ask_for_call, "private"),
    "whose-call!": (whose_log.name_call, "private"),
}
PROMPTS: dict[str, Any] = {"operator-call": operators.call_typed, "whose-call": whose_log.call_typed}
FILE_PROMPTS: dict[str, Any] = {}
"""Handlers of a file or a photo that the bot has asked for. They take the turn and the prompt's arguments."""
LINKS: dict[str, Any] = {operators.LINK_PREFIX: operators.open_link}
"""Handlers of `/start PAYLOAD` in private, by the payload's prefix. They take the turn and the rest."""
CHORES: list[tuple[float, Any]] = [(log_notices.SECONDS, log_notices.clear_and_tell)]
"""How many seconds apart each runs, and a coroutine function of `app` and `send`."""
