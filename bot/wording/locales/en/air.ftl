menu-now = Who is on the air that you need
menu-alerts = Spot alerts
menu-connect = Take QSOs straight from your logger
source-pushed = uploaded by your logger
spotted =
    spotted { $n ->
        [0] just now
       *[other] { $n } min ago
    } by { $spotter }
then-to-go = then { $n } to go
completes-it = that completes it
new-for = { $credits }, new for { $awards }
button-worked = Worked it
button-mute = Mute { $call }
button-alerts = Alerts…
button-alerts-on = 📡 Switch on
button-alerts-off = Switch off
button-as-log = As in my log
button-any = Any
no-cluster = This bot is not connected to a DX cluster, so it hears no spots. Whoever runs it can set that up.
cluster-down = ⚠️ The cluster cannot be reached just now. I keep trying.
now-title = <b>On the air</b>, the best for you first:
now-nobody = Nobody that you need was spotted in the last half hour.
next-on-the-air = <b>On the air now:</b>
alerts-on = 📡 Alerts are on. I write when a station that advances one of your awards is spotted.
alerts-off = Alerts are off. With <code>/alerts on</code> I write when a station that you need is spotted.
alerts-stations = Stations
alerts-bands = Bands
alerts-modes = Modes
alerts-continents = Spotters
alerts-cap = At most an hour
alerts-quiet = Quiet hours
alerts-muted = Muted
stations-best = in an award's list, high-value or new
stations-all = all that give anything
quiet-never = none
any = any
in-zone = { $hours } { $zone }
in-guessed-zone = { $hours } { $zone } (my guess; /settings changes it)
choose-alerts-stations = Which stations shall I tell you of?
choose-alerts-bands = Tap a band to switch it.
choose-alerts-modes = Tap a mode to switch it.
choose-alerts-continents = Where must a station have been heard?
choose-alerts-cap = How many alerts in an hour, at most?
choose-alerts-quiet = When shall I keep quiet?
choose-alerts-muted = Tap a call to hear of it again.
muted = 🔇 No more alerts for { $call }, until you undo it here or in /alerts.
muted-too-many = You can mute up to { $most } stations, so I will tell you of the earliest, { $call }, again.
unmuted = I will tell you of { $call } again.
no-logger = This bot takes no uploads from loggers: whoever runs it can set that up. Send your log as a file.
connect =
    Your logger can send me each QSO as you log it. In its Wavelog or Cloudlog settings, enter:

    Address: <code>{ $url }</code>
    Key: <code>{ $key }</code>
    Station: 1

    <b>WaveLogGate</b> (WSJT-X, JTDX, N1MM): enter these, then Test and Save. Have your program send logged QSOs by UDP to 127.0.0.1, port 2333; in WSJT-X that is Settings, Reporting, Secondary UDP Server.
    <b>GridTracker</b>: Settings, Logging, Cloudlog. Enter these and tick Log.
    <b>QLog</b>: Settings, Wavelog. Where a program asks for the endpoint, it is <code>{ $url }/api/qso</code>

    The key can only add QSOs to your log here. I keep no copy of it; /connect makes a new one. You can still send whole logs: nothing counts twice.
connect-replaces = ⚠️ <b>Your earlier key has stopped working.</b> Put this one into your logger.
button-disconnect = Switch the key off
disconnected = The key no longer works. /connect makes a new one.
from-logger = ✍️ From your logger: { $what }
alerts-narrow = ⚠️ Your log shows few bands, so you will hear of few stations. <b>Bands</b> and <b>Modes</b> add more.
now-muted = The stations that you muted are left out; /alerts lists them.
alerts-capped = ⏸ This hour's limit is reached ({ $most }): the next alert can come in { $minutes } min. /now shows who is on the air.
push-too-large = An upload may have up to { $mb } MB. Send the log to the bot as a file.
push-too-many-qsos = An upload may have up to { $most } QSOs. Send the log to the bot as a file.
push-too-often = A logger may make up to { $most } uploads in { $minutes } minutes. Wait, or send the log to the bot as a file.
push-too-many-waiting = Up to { $most } of your uploads may wait their turn. Try again in a minute, or send the log to the bot as a file.
