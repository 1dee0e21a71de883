"""Shows an event's owner or an operator the state of the stations' logs, and takes uploads back."""

from markupsafe import Markup

from bot.chat.button_data import button_call, button_number
from bot.chat.commands.choosing import PAGE, page_buttons, page_number, paged
from bot.chat.context import Turn
from bot.chat.exchange import Button, Reply, button, in_rows
from bot.service.club import station_logs
from bot.service.club.log_limits import MOST_LOG_QSOS
from bot.service.club.station_logs import Rights, StationSummary, StationUpload, rights_in
from bot.service.club.whose_log import FILE_PROMPT
from bot.service.events.catalogue import key_of
from bot.wording.texts import Texts, blocks, bullets, joined, lines

_STATIONS_A_PAGE = 30
_MOST_SILENT_SHOWN = 40


def screen_button(t: Texts, key: str) -> Button:
    return button(t("button-logs-screen"), "station-logs", key)


def _summary_line(t: Texts, summary: StationSummary) -> Markup:
    return t("logs-station", call=summary.station, n=summary.qsos, day=t.day(summary.last - 1))


def _logger_rows(turn: Turn, rights: Rights) -> tuple[Markup, list[list[Button]]]:
    """Says for each of an operator's calls whether their logger counts, with the button that changes it."""
    t = turn.t
    event = rights.event
    counted = {
        each.station for each in turn.profile.operated if each.event == event.id and each.counts_pushes
    }
    states = []
    rows = []
    for call in rights.operated:
        is_on = call in counted
        states.append(t("operator-logger-on" if is_on else "operator-logger-off", call=call))
        label = t("button-logger-stop" if is_on else "button-logger-count", call=call)
        rows.append([button(label, "operator-logger", key_of(event), call, int(not is_on))])
    return lines(*states), rows


async def _silent_line(turn: Turn, rights: Rights, summaries: list[StationSummary]) -> Markup | None:
    """Names the stations that have sent no log."""
    expected = await station_logs.stations_of(turn, rights.event) if rights.is_owner else set(rights.operated)
    silent = sorted(expected - {summary.station for summary in summaries})
    if not silent:
        return None
    calls = joined(
        [joined(silent[:_MOST_SILENT_SHOWN]), turn.t.and_more(len(silent) - _MOST_SILENT_SHOWN)], " "
    )
    return turn.t("logs-silent", calls=calls)


async def screen(turn: Turn, key: str, *, above: Markup | None = None, page: int = 0) -> Reply:
    """Shows the logs that the user may add to, with all that they may do. `above` is put first."""
    t = turn.t
    rights = await rights_in(turn, turn.event(key))
    summaries = await station_logs.summaries(turn, rights)
    shown = paged(summaries, page, _STATIONS_A_PAGE)
    state = lines(
        t("logs-title", event=rights.event.title(t.lang)),
        bullets(_summary_line(t, summary) for summary in shown.items) or t("logs-none"),
        await _silent_line(turn, rights, summaries),
    )
    buttons = [button(t("button-send-log"), "send-log", key)]
    if await station_logs.uploads(turn, rights, skip=0, count=1):
        buttons.append(button(t("button-log-uploads"), "log-uploads", key))
    if rights.is_owner:
        buttons.append(button(t("button-operator-new"), "operator-new", key))
        buttons.append(button(t("button-operators"), "operators", key))
        if reports := await station_logs.reports_received(turn, rights.event):
            state = lines(state, t("logs-reports", n=len(reports)))
            buttons.append(button(t("button-log-reports"), "reports", key))
    logger_states, logger_rows = _logger_rows(turn, rights)
    rows = [
        *in_rows(buttons, 2),
        *logger_rows,
        *page_buttons(turn, page, shown.has_more, "station-logs", key),
    ]
    return Reply(blocks(above, state, logger_states), rows)


async def show(turn: Turn, key: str, page: str = "") -> Reply:
    """Answers the button `station-logs KEY [PAGE]`."""
    return await screen(turn, key, page=page_number(page))


async def choose_event(turn: Turn, text: str = "") -> Reply:
    """Answers /station [EVENT] with the logs of the user's event, or with a choice if they have several."""
    events = station_logs.events_taking_logs(turn)
    named = turn.catalogue.find(text, turn.now) if text else []
    events = [event for event in events if event in named] or events
    if not events:
        return Reply(turn.t("logs-no-events"))
    if len(events) == 1:
        return await screen(turn, key_of(events[0]))
    operated = {each.event for each in turn.profile.operated}
    events.sort(key=lambda event: event.id not in operated)
    buttons = [button(event.title(turn.t.lang), "station-logs", key_of(event)) for event in events]
    return Reply(turn.t("logs-which-event"), in_rows(buttons[:_STATIONS_A_PAGE], 1))


async def ask_for_file(turn: Turn, key: str) -> Reply:
    """Answers the button `send-log KEY`. The next log is then asked about, whatever its call and dates."""
    rights = await rights_in(turn, turn.event(key))
    await turn.expect(FILE_PROMPT, key)
    return Reply(turn.t("logs-send", event=rights.event.title(turn.t.lang), most=MOST_LOG_QSOS))


def _upload_label(t: Texts, upload: StationUpload) -> Markup:
    message = "logs-upload-logger" if upload.is_from_a_logger else "logs-upload"
    return t(message, call=upload.station, n=upload.qsos, time=t.utc(upload.time))


async def list_uploads(turn: Turn, key: str, number: str = "") -> Reply:
    """Answers the button `log-uploads KEY [PAGE]` with the uploads that the user may undo."""
    t = turn.t
    page = page_number(number)
    rights = await rights_in(turn, turn.event(key))
    uploads = await station_logs.uploads(turn, rights, skip=page * PAGE, count=PAGE + 1)
    rows = [[button(_upload_label(t, upload), "log-undo", key, upload.id)] for upload in uploads[:PAGE]]
    rows += page_buttons(turn, page, len(uploads) > PAGE, "log-uploads", key)
    title = t("logs-uploads" if uploads else "logs-none")
    return Reply(title, [*rows, [screen_button(t, key)]], in_place=bool(number))


async def offer_undo(turn: Turn, key: str, number: str) -> Reply:
    """Answers the button `log-undo KEY UPLOAD` by asking whether to undo that upload."""
    t = turn.t
    upload = await station_logs.find_upload(turn, turn.event(key), button_number(number))
    buttons = [button(t("button-undo-yes"), "log-undo!", key, upload.id), screen_button(t, key)]
    return Reply(t("logs-confirm-undo", upload=_upload_label(t, upload)), [buttons])


async def undo(turn: Turn, key: str, number: str) -> Reply:
    """Answers the button `log-undo! KEY UPLOAD` by undoing that upload."""
    upload = await station_logs.find_upload(turn, turn.event(key), button_number(number))
    await station_logs.undo(turn, upload)
    return await screen(turn, key, above=turn.t("logs-undone", call=upload.station))


async def replace_earlier(turn: Turn, key: str, number: str) -> Reply:
    """Answers the button `log-replace KEY UPLOAD`, which says that an upload is a corrected log after all."""
    upload = await station_logs.find_upload(turn, turn.event(key), button_number(number))
    await station_logs.replace_earlier(turn, upload)
    return await screen(turn, key, above=turn.t("logs-replaced-now", call=upload.station))


async def list_reports(turn: Turn, key: str, number: str = "") -> Reply:
    """Answers the button `reports KEY [PAGE]` with the entrants' reports that the owner has sent."""
    t = turn.t
    page = page_number(number)
    reports = await station_logs.reports_received(turn, turn.event(key))
    shown = paged(list(reports.items()), page)
    rows = [[button(f"{call}, {t.utc(time)}", "report-undo", key, call, time)] for call, time in shown.items]
    rows += page_buttons(turn, page, shown.has_more, "reports", key)
    return Reply(
        t("logs-reports-list", n=len(reports)), [*rows, [screen_button(t, key)]], in_place=bool(number)
    )


async def offer_report_undo(turn: Turn, key: str, call: str, time: str) -> Reply:
    """Answers the button `report-undo KEY CALL TIME` by asking whether to take that report back."""
    t = turn.t
    buttons = [button(t("button-undo-yes"), "report-undo!", key, call, time), screen_button(t, key)]
    return Reply(t("logs-confirm-report-undo", call=button_call(call)), [buttons])


async def undo_report(turn: Turn, key: str, call: str, time: str) -> Reply:
    """Answers the button `report-undo! KEY CALL TIME` by taking back the report stored at that time."""
    is_restored = await station_logs.undo_report(turn, turn.event(key), call, button_number(time))
    message = "logs-report-restored" if is_restored else "logs-report-removed"
    return await screen(turn, key, above=turn.t(message, call=call))
