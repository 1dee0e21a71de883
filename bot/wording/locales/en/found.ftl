activator-idle = 📡 You are an activator of this event. I have none of your QSOs within its dates yet.
activator-plain = 📡 You are an activator of this event.
activator-done =
    📡 You are an activator: <b>{ $qsos }</b> with { $n ->
        [one] { $n } call
       *[other] { $n } different calls
    }.
activator-bands = Bands: { $bands }.
activator-place = By the number of QSOs you are in place { $place } of the { $n } activators whose logs I can compare.
activator-alone = I have no other activator's log to compare yours with yet.
activator-next = The hunters are looking for you, so call CQ. A QSO with any of them adds to your total.
button-as-hunter = My points as a hunter
button-hunt = What to work as a hunter
button-found = Stations' logs: my QSOs
button-found-diploma = 🏆 Get the diploma
button-found-mute = 🔕 Stop these messages
button-found-unmute = 🔔 Tell me of new logs
found-points = 🔎 You have { $own } by your own log; <b>{ $found }</b> found in the stations' logs.
found-held =
    🔎 The stations' logs hold { $n ->
        [one] { $n } QSO
       *[other] { $n } QSOs
    } with { $call }: <b>{ $points }</b>.
found-nothing = 🔎 The stations' logs have no QSO with { $call } so far.
found-unclaimed =
    ➕ The stations have logged { $n ->
        [one] { $n } QSO
       *[other] { $n } QSOs
    } with you that your log lacks.
found-in-all = With the QSOs that the stations logged differently or that your log lacks, it comes to { $points }.
found-awaited =
    ⏳ { $n ->
        [one] { $n } QSO awaits
       *[other] { $n } QSOs await
    } a log from { $stations }.
found-problem = ⚠️ { $qso }: { $problem }.
found-is-miscopied = a call was probably miscopied
found-is-missing = it is not in the station's log
found-other-band = the station logged it on { $band }
found-other-mode = the station logged it as { $mode }
found-other-hours = the two times differ by a whole number of hours
found-section-found = ✅ <b>Found.</b> These need nothing more.
found-section-awaiting = ⏳ <b>Awaiting the station's log</b> for that day. Look again once it has come.
found-section-miscopied = ⚠️ <b>A call was probably miscopied.</b> Check the station's call in your log. If it is right, ask the organiser to accept the QSO.
found-section-differs = ⚠️ <b>The station logged these differently</b>, and its version counts. Check your log, whose times must be UTC. Send it again if you correct it, or ask the organiser to accept yours.
found-section-missing = ❌ <b>Not in the station's log.</b> Check the call and the date, and then work the station again or ask the organiser.
found-section-held = ➕ <b>Only in the stations' logs.</b> These count without your log. The dates are UTC.
found-no-logs = No station has sent its log for this event yet.
found-needs-call = 🔎 The stations have sent their logs. Tell me your callsign, and I will find your QSOs in them.
found-type-call = Type your own callsign, and I will find your QSOs in the stations' logs.
found-too-many = 🔎 I did not look for { $calls }. The stations' logs are for checking your own QSOs, so you can look up { $n } different calls a day in one event. Try again in 24 hours, or return to an earlier call with /call.
found-news = 📬 { $event }: the stations' logs have changed your figure.
found-muted = 🔕 I will not write when the stations' logs change your figure. You can still see it in /progress.
found-unmuted = 🔔 I will write when the stations' logs change your figure.
sending-found = • news that the stations' logs have changed your figure
found-accepted =
    ✅ The organiser has accepted { $n ->
        [one] { $n } more QSO
       *[other] { $n } more QSOs
    } by your log.
found-section-accepted = ✅ <b>Accepted by the organiser.</b> These count as you logged them.
found-section-refused = ❌ <b>The organiser did not accept your version of these.</b> Work the station again if there is still time.
found-other-calls = That includes QSOs made as { $others }. They count toward the diploma of { $call } only if the organiser accepts them.
