start =
    Hello! I count points for amateur radio awards.

    📥 <b>Send your ADIF log</b> to see how many points remain.
    🔎 <b>Type a callsign</b>, such as <code>RY3LAD 40 cw</code>, to see what that QSO is worth to you.
    🔔 <b>Switch on reminders</b> to hear when an event starts.
start-estimate = My figures are an estimate from your log: the organisers decide. All commands: /help
help =
    Send a log (ADIF, Cabrillo or a zip), or just write: <code>R3LT 40 cw</code>, a cluster spot, several calls, <code>how many left</code>.

    /progress, /next — your points; what to work next
    /now, /alerts — who is on the air that you need
    /connect — take QSOs straight from your logger
    /awards, /events, /rules — awards and their rules
    /newevent — add an award of your own
    /station, /results — your club's event: the stations' logs; results and diplomas
    /card, /export, /top — a picture; the application; standings
    /remind, /calendar — reminders
    /log, /undo — correct a QSO; take back an upload
    /held — districts or countries that you already hold
    /call, /settings, /lang — about you
    /answers, /rosters — what you told me; club lists
    <code>/export all</code>, /forget — get or erase all your data
help-admin =
    <b>Admins</b>
    Send an award's YAML file to publish or replace it, or a member list to load it for everyone.
    /shared — users' awards: publish or take down
    /withdraw — take an award down
    /unlist — remove an entry from the standings
    /stats — the bot's figures
help-group =
    I count points for amateur radio awards. In a group:
    <code>/worth RY3LAD 40 cw</code> — what a QSO is worth to you
    /events — what is on
    /progress — your own points
    /top — standings
    /remind — reminders here (group admins)

    Send your log to me in a private chat.
which-language = Choose a language.
language-set = I will write in English.
unknown-command = I don't know that command.
did-you-mean = Did you mean { $hint }?
see-help = All commands: /help
private-only = That works only in a private chat with me.
admins-only = Only this bot's admins can do that. Your Telegram id is { $user }.
group-admins-only = Only the group's admins can set its reminders.
stale-button = This button is out of date or someone else's. Send the command again.
cancelled = Cancelled. Nothing has changed.
working = ⏳ Working on it… { $seconds } s
trouble = Something went wrong on my side. What you sent earlier is safe. Please try again in a minute.
trouble-full = My disk is full, so I could not finish. What you sent earlier is safe. Please try again later, or tell whoever runs this bot.
trouble-damaged = My database is damaged, so I could not finish. Please tell whoever runs this bot, and keep your own copy of your log.
trouble-busy = My database is busy, so I could not finish. What you sent earlier is safe. Please try again in a minute.
trouble-worker = The counting broke off twice. What you sent earlier is safe. Please try again; if it was a large log, send it in parts.
set-aside = I was stopped several times while handling one of your messages, so I have set it aside. What you sent earlier is safe. Check /progress; if it was a log, try sending it in parts.
too-many-messages = That is too many messages: I take up to { $most } in { $minutes } min. I will skip the rest until that time is over; then send them again.
too-many-files = I take up to { $most } files in { $minutes } min, so I have not read this one. Send it again after that time, or put the logs in one zip.
too-many-in-group = Up to { $most } requests from one group may wait for an answer, so I am skipping new ones. Ask again in a few minutes, or in a private chat.
and-more = and { $n } more
forget-confirm =
    Erase everything I know about you? That is { $n } { $n ->
        [one] QSO
       *[other] QSOs
    }, your callsign, settings, answers, lists, reminders and places in the standings. Awards that you made go too, also for those who added them. It cannot be undone. For a copy first: <code>/export all</code>
forgotten = Everything about you is erased. 73!
forgotten-soon = Done: none of your data will be used again. It is being erased from my disk, which usually takes a few seconds and needs nothing more from you. 73!
forgotten-but-for-a-file = None of your data will be used again, and I am erasing it from my database. But my disk has an old file that I could not clear, and it may still hold your data. Ask whoever runs this bot to delete that file: my log names it.
forgotten-backups = If whoever runs this bot keeps backups, only they can erase you from those.
stats =
    <b>Stored</b>
    Users: { $users } · QSOs: { $qsos } · database: { $megabytes } MB
    Imports in the last 24 hours: { $imports }
    Reminders on: users { $subscribers } · groups { $groups }
    Events: { $events } · running or coming: { $current } · member lists: { $rosters }

    <b>Since { $since }</b>
    Requests: { $requests } · errors: { $errors } · set aside: { $aside }
    Reminders sent: { $reminders }
    Spots heard: { $spots } · alerts sent: { $alerts }
menu-start = What this bot does
menu-worth = What a QSO is worth: /worth RY3LAD 40 cw
menu-progress = Your points
menu-next = What to work next
menu-events = Activity days and awards with dates
menu-rules = An award's rules
menu-card = A progress picture
menu-export = The application, or all your data
menu-top = Unofficial standings
menu-remind = Reminders
menu-calendar = A calendar file
menu-call = Your callsign
menu-settings = Your place, clubs and time zone
menu-answers = What you told me about stations
menu-rosters = Club member lists
menu-lang = Language / Язык
menu-undo = Take back the last import
menu-forget = Erase all your data
menu-help = Help
media-forbidden = I may not send pictures or files here. Ask me in a private chat, or have an admin allow them.
anonymous = You wrote in the name of a group or channel, so I cannot tell whose log to look at. Write as yourself, or in a private chat.
anonymous-worth = I cannot tell who you are, so this is for an empty log.
one-at-a-time = I take member lists and award files one at a time. Confirm the first, then send this one again.
