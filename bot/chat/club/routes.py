"""The buttons, prompts and links with which a club runs its event. `chat/routes.py` dispatches them."""

from collections.abc import Awaitable, Callable

from bot.chat.club import (
    diplomas,
    found,
    found_call,
    found_news,
    in_group,
    issuing,
    joining,
    operators,
    organising,
    results,
    station_logs,
    whose_log,
)
from bot.chat.club.diplomas import within_file_limit
from bot.chat.commands import progress
from bot.chat.context import Turn
from bot.chat.exchange import Answer
from bot.chat.route import PromptHandler, Route
from bot.service.club import groups, judging_jobs

BUTTONS = {
    # The owner's panel, and groups
    "organise": Route(organising.panel),
    "to-group": Route(organising.to_group),
    "owner-call": Route(organising.show_callsign),
    "organiser": Route(organising.mark, "admin"),
    "ungroup": Route(in_group.take_out, "anywhere"),
    # The stations' logs
    "station-logs": Route(station_logs.show),
    "send-log": Route(station_logs.ask_for_file),
    "log-uploads": Route(station_logs.list_uploads),
    "log-undo": Route(station_logs.offer_undo),
    "log-undo!": Route(station_logs.undo),
    "log-replace": Route(station_logs.replace_earlier),
    "reports": Route(station_logs.list_reports),
    "report-undo": Route(station_logs.offer_report_undo),
    "report-undo!": Route(station_logs.undo_report),
    "operators": Route(operators.listing),
    "operator-new": Route(operators.ask_for_call),
    "operator-link": Route(operators.give_link),
    "operator-revoke": Route(operators.revoke),
    "operator-logger": Route(operators.switch_logger),
    "whose": Route(whose_log.answer_one),
    "whose-all": Route(whose_log.answer_all),
    "whose-each": Route(whose_log.ask_one_by_one),
    "whose-event": Route(whose_log.choose_event),
    "whose-call": Route(whose_log.ask_for_call),
    "whose-call!": Route(whose_log.name_call),
    # A hunter's check
    "found": Route(found.found_page),
    "found-news": Route(found_news.switch),
    "as-hunter": Route(progress.show_as_hunter, "anywhere"),
    # Results and diplomas
    "results": Route(results.pressed),
    "results-trust": Route(results.set_trust),
    "results-qualified": Route(results.qualified),
    "results-sheet": Route(within_file_limit(results.sheet)),
    "results-doubts": Route(results.next_doubt),
    "results-decide": Route(results.decide),
    "results-undo": Route(results.undo),
    "results-decisions": Route(results.decisions),
    "diploma": Route(within_file_limit(diplomas.own_diploma)),
    "diploma-sample": Route(within_file_limit(issuing.sample)),
    "diploma-issue": Route(within_file_limit(issuing.start_issue)),
    "diploma-stop": Route(issuing.stop_issue),
    "diploma-picture": Route(issuing.ask_for_picture),
    "diploma-default": Route(within_file_limit(issuing.use_default)),
    "diploma-register": Route(issuing.show_register),
    "diploma-export": Route(within_file_limit(issuing.export)),
    "diploma-entry": Route(issuing.show_entry),
    "diploma-valid": Route(issuing.set_validity),
    "diploma-pdf": Route(within_file_limit(issuing.send_pdf)),
}
PROMPTS: dict[str, PromptHandler] = {
    "operator-call": operators.call_typed,
    "whose-call": whose_log.call_typed,
    "found-call": found_call.callsign_typed,
    "diploma-register": issuing.call_typed,
}
FILE_PROMPTS: dict[str, PromptHandler] = {"diploma-picture": within_file_limit(issuing.picture_sent)}
"""These take a file or a photo that the bot has asked for."""
LINKS: dict[str, Callable[[Turn, str], Awaitable[Answer]]] = {
    groups.PUBLIC_PREFIX: joining.open_public_link,
    operators.LINK_PREFIX: operators.open_link,
    judging_jobs.LINK_PREFIX: diplomas.verify,
}
"""These answer `/start PAYLOAD` in private. The key is the payload's prefix, and they take the rest."""
