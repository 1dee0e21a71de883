# The stations' logs, their operators, and the question of whose a log is.

logs-qsos = { $n ->
    [one] QSO
   *[other] QSOs
}
button-logs-screen = Stations' logs
button-send-log = Send a log
button-log-uploads = Uploads
button-log-reports = Reports
button-log-replace = Replace earlier { $call } QSOs
button-operators = Operators
button-operator-new = Invite an operator
button-operator-revoke = Revoke No. { $number }, { $call }
button-logger-count = Count my logger for { $call }
button-logger-stop = Stop my logger for { $call }
button-whose-station = Log of the station { $call }
button-whose-both = Both mine and { $call }'s
button-whose-report = Report of the entrant { $call }
button-whose-own = My own log
button-whose-skip = Leave it out
button-whose-other-call = Another call…
button-whose-name-call = Name the station or entrant…
button-whose-listed = Take them as listed
button-whose-listed-both = As listed; the stations' are mine too
button-whose-all-stations = All are stations' logs
button-whose-all-reports = All are entrants' reports
button-whose-each = Ask about each
logs-title = The stations' logs for <b>{ $event }</b>:
logs-station = { $call }: { $n } { logs-qsos }, up to { $day }
logs-none = No log has been sent yet.
logs-silent = No log yet from { $calls }.
logs-reports = Entrants' reports received: { $n }.
logs-no-events = You neither run an event nor operate a station in one. Ask the organiser for an operator's link, or make an event with /newevent.
logs-which-event = Which event's logs do you want to see? You can also name it after /station.
logs-send = Send the log for { $event } as an ADIF, Cabrillo or EDI file, or several at once, or a zip. A log may have up to { $most } QSOs within the event's dates. I will ask whose it is before I take it.
logs-upload = { $call }, { $n } { logs-qsos }, { $time }
logs-upload-logger = { $call }, logger, { $n } { logs-qsos }, { $time }
logs-uploads = These are the uploads, the latest first. Choose one to undo it.
logs-confirm-undo = Undo this upload ({ $upload })? Its QSOs will leave the station's log, and any that it replaced will come back.
logs-undone = The upload for { $call } is undone.
logs-replaced-now = This file now replaces what its sender had sent for { $call } on the same days.
logs-reports-list = Entrants' reports received: { $n }. Choose one to take it back.
logs-confirm-report-undo = Take back the report of { $call }? If it replaced an earlier one, that will come back.
logs-report-removed = The report of { $call } is removed.
logs-report-restored = The earlier report of { $call } is back.
operator-which-call = Which station will the operator send logs for? Choose its call or type it.
operator-link =
    Send this link to one operator of { $call }:
    { $link }
    It works for the first person who opens it within { $days } days. Make another for each further operator. You can revoke it under “Operators”.
operators-title = These operators may send the stations' logs:
operators-none = There are no operators or unopened links.
operator-unopened = No. { $number }, { $call }: nobody has opened the link of { $day }.
operator-joined = No. { $number }, { $call }: { $who }, by the link of { $day }.
operator-no-callsign = an operator who has given no callsign
operator-revoked = That operator can no longer send logs for { $call }. What they have sent stays; you can undo it under “Uploads”.
operator-link-revoked = That link for { $call } no longer works.
operator-dead-link = This operator's link has been used, revoked or has expired. Ask the organiser for a new one.
operator-welcome =
    You are now an operator of { $calls } in { $event }. Send the station's log as a file, or let your logger's uploads count.
    I keep only the call, time, band, mode and operator of each QSO within the event's dates, to check hunters' QSOs. Nobody can browse the log. The organiser sees your callsign and what you have uploaded. Your own log is not used unless you say so. /station brings you back here.
operator-logger-on = Your logger's uploads under { $call } go into the station's log.
operator-logger-off = Your logger's uploads do not go into the log of { $call }.
operator-logger-started = From now on, the QSOs that your logger uploads with { $call } as the station's call will count. Send earlier ones as a file.
operator-logger-stopped = Your logger no longer adds to the log of { $call }. What it has added stays; you can undo it under “Uploads”.
operator-no-logger = No logger is connected yet: /connect shows how.
operator-logger-refused = Your logger's latest QSOs did not go into the log of { $call }, and I have stopped counting it. Once there is room, send them as a file and switch it on again in /station.
whose-pasted = the pasted text
whose-event = This log ({ $name }) has QSOs in the dates of several events. If it is a station's log or an entrant's report, which event is it for?
whose-more-events = If the event is not here, name it after /station and press “Send a log”.
whose-one = Whose log is this ({ $name })? It has { $n } { logs-qsos } within the dates of { $event }.
whose-call = I would take it under the call <b>{ $call }</b>.
whose-no-call = Neither the records nor the file's name give its call.
whose-waits = The file waits for your answer for { $days } days, and is not used until then.
whose-several = Whose logs are these? Here is how I would take them for { $event }:
whose-as-station = { $call }, { $n } { logs-qsos }: a station's log
whose-as-report = { $call }, { $n } { logs-qsos }: an entrant's report
whose-as-own = { $call }, { $n } { logs-qsos }: your own log
whose-as-skip = { $call }, { $n } { logs-qsos }: left out, as you have no link for this call
whose-unnamed = Logs with no call: { $n }. I will ask about them next.
whose-which-call = Under which call was this log made? Choose it or type it.
whose-not-yours = You may send logs only for { $calls }. For { $call }, ask the organiser for a link.
whose-skipped = I have left it out, and deleted the file.
whose-expired = You did not say whose log this is ({ $name }), so I have deleted the file. Send it again if it is still needed.
taken-log = 📥 I took { $n } { logs-qsos } into the log of the station { $call }.
taken-report = 📥 I took { $n } { logs-qsos } as the report of { $call }.
taken-nothing = I took nothing for { $call }: the log has { $n } { logs-qsos }, and none within the event's dates. Check that it is the right file.
taken-refused = I took nothing for { $call }.
taken-replaces = It replaces { $n } { logs-qsos } sent earlier for those days.
taken-replaces-report = It replaces their earlier report.
taken-beside = I also kept { $n } { logs-qsos } that you sent earlier for those days, as this does not look like a correction.
taken-outside = I left out { $n } { logs-qsos } outside the event's dates.
taken-repeated = Exact repeats left out: { $n }.
taken-kept = Of a station's log I keep only the call, time, band, mode and operator.
log-limit-log-qsos = One log may have up to { $log } QSOs within the event's dates. Send it in parts, by days.
log-limit-event-qsos = An event may hold up to { $event } QSOs in { $uploads } uploads. Undo those that are not needed, under “Uploads”.
log-limit-full = An event may hold up to { $event } QSOs of { $stations } stations in { $uploads } uploads. Ask the organiser to undo those that are not needed.
log-limit-stations = An event may have the logs of up to { $stations } stations. The organiser can undo those that are not needed, under “Uploads”.
log-limit-reports = An event may have up to { $reports } reports. Remove those that are not needed, under “Reports”.
log-limit-report-qsos = A report may have up to { $report } QSOs within the event's dates. Ask the entrant for just the QSOs that count.
log-limit-operators = An event may have up to { $operators } operators and unopened links. Revoke one first.
refused-too-many-own-calls = This upload has logs under more than 200 own calls. Send them in smaller parts.
refused-too-many-waiting = 20 of your files are still waiting for you to say whose logs they are. Answer under them, and then send this one again.
refused-not-waiting = That file has already been dealt with, or has waited too long. Send it again if it is still needed.
menu-station = Send a station's log to an event
