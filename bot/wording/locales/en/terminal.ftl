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
