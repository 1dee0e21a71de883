terminal-intro = This is the bot's conversation, in a terminal. A file's path sends that file, a number presses that button, and /quit leaves. To run it in Telegram, set TELEGRAM_BOT_TOKEN in .env.
terminal-no-button = There is no button { $n }.
terminal-no-file = There is no file { $path }. Check the path, or drag the file into this window.
state-running = running
state-coming = coming
state-ended = ended
cli-totals = Event | Points | Possible | Need | Remaining
cli-verdicts = UTC | Call | Band | Mode | Points | Why
cli-read = UTC | Call | Band | Mode | Own call | Region
cli-events = Id | State | Dates | Title
cli-ranking = Place | Call | Result
cli-read-total =
    { $n } { $n ->
        [one] QSO
       *[other] QSOs
    } read, { $skipped } skipped
cli-no-call = “{ $word }” is not a callsign
cli-other-calls =
    { $n } { $n ->
        [one] QSO
       *[other] QSOs
    } made under other calls ({ $calls }) { $n ->
        [one] is
       *[other] are
    } not counted for { $own }; --call claims every QSO.
cli-whose-log = the log does not say whose it is; put the callsign in the file's name.
cli-missing-roster = The member list “{ $name }” is not loaded, so its points are left out; add --roster { $name }=FILE.
cli-not-a-regulation = this is not text. Save the regulation as .txt or .docx.
cli-no-rules = no rules of an award were found in this text.
cli-open-questions = Open questions:
cli-not-used = Not used:
cli-left-out = It is left out of the file.
cli-lacks-title = No title was found: put one under title.
cli-lacks-period = No dates were found, so any count. Put them under period.
cli-lacks-activity = No dates were found for the activity days: put them under activity.
cli-lacks-points = Nothing says who gives how many points: put that under points.
cli-lacks-target = Nothing says what earns the award: put that under awards.
cli-lacks-repeats = Nothing was found on repeats, so another band or mode counts. Put any other rule under repeats.
cli-checked-ranking = Place | Call | Result | Claimed
cli-whose-station = left out of the stations' logs, since STATION_CALLSIGN is lacking; put the station's callsign in the file's name.
cli-check = UTC | Call | Band | Mode | Finding
cli-check-figures = { $ranking }, { $call }: { $found } after the check, and { $claimed } by your own log.
cli-check-unclaimed =
    The stations' logs hold { $n } { $n ->
        [one] QSO
       *[other] QSOs
    } with you that your report lacks.
cli-check-earned = You have earned: { $award }.
cli-finding-found = found in the station's log
cli-finding-awaiting = the station has sent no log for that day
cli-finding-miscopied = a callsign was probably miscopied
cli-finding-band = the station logged another band
cli-finding-mode = the station logged another mode
cli-finding-hours = the times differ by whole hours; check the time zone
cli-finding-missing = not in the station's log
cli-evidence-logs = Based on the stations' logs.
cli-evidence-trusted = Based on the stations' logs, and on the holder's own log for stations that sent none.
cli-no-longer-earned = { $call } has diploma No. { $number } in the register, but does not qualify by these logs. Do not send it; its number stays taken.
cli-wrote-checks = Entrants' checks written to { $path }: { $n }.
cli-wrote-diplomas = Diplomas written: { $n }. Keep { $path }, which holds their numbers.
