not-sure = I am not sure that I understood. Did you mean one of these?
perhaps-other = I think that I cannot help with that: I only deal with awards, and know nothing of propagation, equipment, licences, distances, contests or QSL routes. Or did you mean one of these?
hardly-understood = I am not sure that I understood. I only deal with awards, so this may be something that I cannot do. Did you mean one of these?
not-sure-of-more = Or did you mean one of these?
not-understood = I did not understand that, or it is something that I cannot do: I only deal with awards. You can type a callsign, such as <code>RY3LAD 40 cw</code>, send your log, or choose here.
only-text = I can read text and files, but not that. Type a callsign, such as <code>RY3LAD 40 cw</code>, send your log, or open the menu.
mentioned = I am here. In a group I answer commands, such as <code>/worth RY3LAD 40 cw</code> and /events. For anything else, write to me in private.

menu-title = What would you like to see? You can also type a callsign or send your log at any time.
menu-menu = Everything, as buttons
menu-stop = Stop reminders and alerts
section-awards = 🎖 Awards
section-log = 📒 My log
section-air = 🔔 Alerts and reminders
section-you = ⚙️ Settings
section-about = ❓ Questions

do-menu = ☰ Menu
do-overview = My progress
do-progress = My progress
do-missing = What is missing
do-unconfirmed = What is not confirmed
do-next = What to work next
do-rules = Rules and dates
do-verdicts = Which QSOs count
do-card = Progress picture
do-application = Application
do-standings = Standings
do-follow = Follow or hide
do-has-award = Is my award here?
do-reminders = Reminders
do-chasing = Choose my awards
do-earned = What I have earned
do-awards = All awards
do-events = What is on
do-calendar = Calendar
do-now = Who is on the air
do-alerts = Spot alerts, quiet hours
do-stop = Stop all messages
do-log = My QSOs
do-edit = Correct or delete a QSO
do-undo = Undo an upload
do-own-call = My callsign
do-settings = Place, clubs, time zone
do-language = Language / Язык
do-connect = Connect a logger
do-new-event = Add an award
do-own-events = Awards that I added
do-rosters = Member lists
do-answers = My answers
do-my-data = Download my data
do-forget = Erase my data
do-help = All commands
do-about-bot = What I can do
do-about-starting = Where to begin
do-about-adif = How to send a log
do-about-formats = Which files I take
do-about-no-log = I have no log
do-about-updating = How to update a log
do-about-confirmations = Confirmations
do-about-privacy = Who sees my log
do-about-price = Is it free?
do-about-accuracy = Are the figures right?
do-about-maker = Who runs the bot
do-about-asking = How to check a callsign
do-about-marks = What the marks mean
do-about-listeners = For listeners
do-about-groups = In a group
do-about-statistics = Statistics
do-about-time = Which time I use
do-about-locator = My locator
do-about-bands = My bands and modes
do-about-keeping = Is my log kept?
do-about-diplomas = Who issues diplomas
do-about-sources = Where the rules come from
do-about-choosing = Which award to start with
do-resume = Switch messages back on
do-watched = Calls that I watch
do-watch = Tell me when { $call } is on
do-mute = Mute { $call }
do-worth = What { $call } is worth
do-about-other = What I cannot do

tell-about-bot =
    I count your points toward amateur radio awards, such as DXCC, RDA and clubs' activity days.
    Send me your log and I show what remains. Type a callsign and I say what that QSO would give you. I can also remind you of dates.
tell-about-starting =
    Send me your log as an ADIF file, and I will show where you stand in each award.
    Or type a callsign first, such as <code>RY3LAD 40 cw</code>, to see what a QSO with it is worth.
tell-about-adif =
    ADIF is the file format in which logging programs exchange QSOs. Its files end in .adi.
    In your logger, look for “Export” or “Export ADIF”, usually in the File menu. WSJT-X and JTDX keep one ready: File → Open log directory → wsjtx_log.adi.
    Then tap 📎 here and send it as a file. I take ADIF from any program, and you may send it again and again: nothing counts twice.
tell-about-formats =
    I read ADIF, ADX, Cabrillo, EDI, wsjtx.log, SOTA's CSV, and a CSV or .xlsx table with columns headed Call, Date, Time, Band and Mode. Any of them may be inside a zip. Telegram lets me fetch up to 20 MB, so zip a long log.
    I cannot read a log from a spreadsheet, a PDF or a photo. You can type QSOs one by one instead.
tell-about-no-log =
    You don't need a file. Type a QSO, such as <code>RY3LAD 40 cw yesterday 18:30</code>, and press “Log this QSO”. I keep those and count them.
    Tell me your own callsign too, since some points depend on where you are.
tell-about-updating = Send the whole log again whenever you like, or only the new QSOs. Nothing counts twice, and I take in your corrections.
tell-about-confirmations =
    A QSO is worked once it is in your log, and confirmed when the log says that its card or its LoTW or eQSL confirmation has come.
    I don't log in to LoTW, eQSL or QRZ. Download your report from there as ADIF and send it to me, or mark paper cards in your logger and send the log again. You cannot mark a card in this chat.
tell-about-privacy =
    Other users do not see your log. Your callsign appears in the standings only if you ask for that, and an event's owner sees your QSOs in it only if you agree. Whoever runs this bot can read its database.
    I keep your QSOs and settings, but no names, addresses or comments. /forget erases everything.
tell-about-price = I am free to use, and never ask for money. An organiser may charge for a plaque or a paper diploma; the award's rules say so.
tell-about-accuracy =
    My figures are an estimate from your own log and the published rules. The organisers decide, and they issue the awards.
    A web site may differ because it counts the other stations' logs, or has newer member lists. You can check my arithmetic QSO by QSO.
tell-about-maker = I am a program with no artificial intelligence, and nobody reads this chat to reply. If something is wrong, tell the club or the person who gave you my link.
tell-about-asking = Type a callsign, with its band and mode if you know them: <code>RY3LAD 40 cw</code>. You can also paste a cluster spot, or several calls at once.
tell-about-marks =
    🟢 is an award that is running, and 🏁 one that has ended. 🎖 can be chased at any time. 👤 was added by a user.
    ❔ marks points that depend on something that I don't know, such as a station's club or city. I can ask you about those.
tell-about-listeners = I count QSOs, and have no separate rules for listeners. If an award is open to listeners on the same terms, your log will give a fair estimate. You can read the rules and get reminders with no callsign.
tell-about-groups = Yes, add me to your group. There I answer commands such as /worth, /events and /top, and an admin can switch on reminders. To add your own award to the group, press “Run this award” under it. Logs are sent in private.
tell-about-other = I cannot help with that. I know nothing of propagation, equipment, licences, distances, contests, DXpeditions or QSL routes. I only count points for awards, and say which stations you need for them.
tell-about-statistics = I make no spreadsheets of what is missing, and keep no statistics by year, band or distance. I can count your countries or squares on a band or mode, as in <code>dxcc on 20m</code>, or send all your QSOs as ADIF.
tell-about-time = Logs and typed QSOs are in UTC. Set your time zone, and reminders and quiet hours will follow your local time.
tell-about-locator = I don't need your locator, and don't store it. Some awards depend on your continent, region or city, which you can set.
tell-about-bands = I have changed nothing. My advice and alerts go by the bands and modes in your log. You can choose others for alerts, or name one in a question: <code>dxcc on 20m ssb</code>.
tell-about-keeping = Words alone never delete anything. Your log stays here until you ask me to erase it, and confirm that with a button.
tell-about-diplomas = The organisers issue the diplomas. If a club runs its event here and has begun to issue them, press “Get the diploma” under your points for the PDF. Otherwise the award's rules say how to apply, and I can prepare your application.
tell-about-sources = The QSOs come from your own log. The rules come from each organiser's published regulation, and an award's rules link to it. Countries come from a table of prefixes.
tell-about-choosing =
    A club's activity days are the easiest start: a few QSOs with its special stations may be enough, and most need no QSL cards. Among lifetime awards, WAC takes only six continents.
    Once I have your log, your progress shows which award is nearest.
tell-resume = What shall I switch back on?
tell-has-award = If an award is not in my lists, I don't count it yet. You can add it yourself if it gives points for stations or places.
tell-other-award = I don't count { $award }. Here are the awards that I know; you can also add a club's award yourself.
tell-connect = Some logging programs can send me each QSO as you make it. For that you need a key. A new key replaces any earlier one.
tell-new-event = Paste your club's regulation here. I will draft the award, and you can correct it and share it as a link. You can then collect the stations' logs, judge the results and issue the diplomas here too.
button-get-key = Get a key
button-begin-event = Begin

reminders-are-all = 🔔 Reminders are on for all awards.
reminders-are-some = 🔔 Reminders are on for some awards.
reminders-are-none = 🔕 Reminders are off.
reminder-is-on = 🔔 Reminders of { $event } are on now. The button switches them off.
reminder-is-off = 🔕 Reminders of { $event } are off now. Shall I switch them on?
reminder-has-no-dates = { $event } has no dates ahead to remind you of. Spot alerts can tell you when a station that you need is on the air.
button-reminders-on = 🔔 Switch on
button-reminders-off = 🔕 Switch off
button-reminders-each = Choose one by one

sending-title = This is what I send you unasked:
sending-reminders = • reminders of awards' dates
sending-alerts = • alerts of stations on the air
sending-watched = • spots of { $calls }
sending-logger = • replies to your logger's uploads
sending-no-pause = I cannot pause for a set time, but you can switch it all on again whenever you like.
sending-nothing = Reminders and alerts are off, so I write only in answer to you.
button-silence = 🔕 Stop everything
silenced = 🔕 Reminders and alerts are off. Your log is kept.
silenced-but-logger = I still answer your logger's uploads, until you disconnect it.
worth-needs-a-log = It may still count for DXCC and other lifetime awards. Once I have your QSOs, I will say what is new for you.
alerts-unchanged = I have changed nothing yet. All that alerts can do is set with the buttons below.
alerts-not-by-place = I cannot wait for one place alone. Alerts announce every station that is new for the awards that you chase, and you can watch a callsign: <code>watch 3Y0K</code>.
only-in-mode = That is only if the QSO is in { $mode }.
not-changed-yet = Nothing has changed yet: choose with a button.
list-nothing-chased = nothing for your awards

is-muted = 🔇 You get no alerts of { $call }.
is-not-muted = { $call } is not muted, so you may get alerts of it.
button-unmute = Unmute { $call }

you = You
is-it-your-call = Is { $call } your own callsign?
is-it-your-call-now = I know you as { $own }. If { $call } is your earlier or second callsign, I can count its QSOs as yours too; an organiser may not accept them. If it replaces { $own }, switch to it: your QSOs are kept.
it-is-your-call = Yes, I know you as { $call }.
no-own-call = I don't know your callsign yet. I take it from your log, or you can type it.
button-it-is-mine = Yes, I am { $call }
button-back-to-call = Back to { $call }
button-count-too = Count { $call } too
button-type-call = Type my callsign

all-earned-title = By your log, you have met the terms of these awards. The organisers decide.
all-earned-none = By your log, you have not met the terms of any award yet.
section-club = 🏛 For clubs
do-station = Stations' logs
do-results = Results and diplomas
