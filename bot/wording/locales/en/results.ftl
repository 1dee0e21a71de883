menu-results = Results and diplomas of your event
results-which = Which event’s results shall I show? Choose one, or type its name.
results-no-such-event = I know no event called “{ $text }”. Send /results alone to choose among yours.
results-not-yours = Only the event’s owner can see its results. You can see the standings with /top.
results-no-events = Results are for an event’s owner, and you have no event of your own. Make one with /newevent, or see the standings with /top.
results-title-coming = <b>{ $event }</b> has not begun yet.
results-title-running = <b>{ $event }</b>: the results so far.
results-title-ended = <b>{ $event }</b>: the results.
results-nobody = There are no participants yet. They appear when you send the stations’ logs or entrants’ reports, or when somebody joins the standings.
results-participants = Participants so far: { $n }.
results-qualified = { $n } of { $total } { $total ->
        [one] participant
       *[other] participants
    } qualified.
results-doubts = { $n } { $n ->
        [one] QSO awaits
       *[other] QSOs await
    } your decision.
results-awaiting = { $n } { $n ->
        [one] QSO awaits
       *[other] QSOs await
    } a station’s log.
results-trust-off = A QSO counts only if it is in the station’s log, or you accept it.
results-trust-on = For stations that have sent no log, the hunter’s own log is enough.
results-issuing-off = Diplomas are not being issued. To begin, look at the sample.
results-issuing-earned = Diplomas are issued as they are earned.
results-issuing-end = Diplomas will be issued when the event ends.
results-issued = The register has { $valid } valid and { $revoked } revoked.
results-unsupported = ⚠️ The present results no longer support the diplomas of { $calls }. They stay valid unless you revoke them in the register.
results-file = Here are the results of { $event }. The first sheet has the standings, and the second has every participant.
results-doubt-number = <b>Doubtful QSO { $n } of { $total }</b>
results-claim = <b>{ $call }</b> claims this QSO: { $qso }.
results-why-missing = It is not in the log of { $station }.
results-why-awaiting = { $station } has sent no log for that day.
results-why-miscopied = One of the callsigns was probably miscopied.
results-why-differs-band = { $station } logged another band.
results-why-differs-mode = { $station } logged another mode.
results-why-differs-hours = The time that { $station } logged differs by whole hours.
results-record = The log of { $station } has { $call }, { $slot }, { $time }.
results-stake-prize = If you accept it, they earn an award.
results-stake-prize-with-others = Together with their other doubtful QSOs, it could earn them an award.
results-stake-figure = It adds { $n } to their figure in the standings, and decides no award.
results-accepted = ✅ Accepted: { $call } with { $station }, { $band }, { $time }.
results-refused = ❌ Refused: { $call } with { $station }, { $band }, { $time }.
results-no-doubts = No QSO awaits your decision. I leave out those that could change nothing.
results-only-skipped = That was the last one. You have left { $n } undecided.
results-taken-back = That decision is taken back.
results-decisions = These are your decisions, the latest first. Press a number to take one back.
results-no-decisions = There are no decisions here.
button-to-results = ‹ Results
button-results-doubts = Review QSOs
button-results-qualified = Who qualified
button-results-sheet = Spreadsheet
button-results-decisions = My decisions
button-results-trust-on = No station’s log: trust the hunter
button-results-trust-off = No station’s log: do not count
button-results-accept = Accept
button-results-refuse = Refuse
button-results-skip = Skip
button-results-undo = Take it back
results-sheet-standings = Standings
results-sheet-participants = Participants
results-sheet-register = Diplomas
results-column-ranking = Ranking
results-column-place = Place
results-column-call = Callsign
results-column-figure = Result
results-column-award = Award
results-column-in-logs = QSOs in the stations’ logs
results-column-accepted = Accepted by the organiser
results-column-on-trust = By the hunter’s log alone
results-column-as-station = QSOs as an activator
results-column-doubts = Await a decision
results-column-awaiting = Await a station’s log
results-column-number = Number
results-column-evidence = Evidence
results-column-issuer = Issued by
results-column-issued = Issued on
results-column-revoked = Revoked on
results-column-link = Link to check it
evidence-in-logs = { $n } { $n ->
        [one] QSO
       *[other] QSOs
    } in the stations’ logs
evidence-accepted = { $n } { $n ->
        [one] QSO
       *[other] QSOs
    } accepted by the issuer
evidence-on-trust = { $n } { $n ->
        [one] QSO
       *[other] QSOs
    } by the holder’s own log alone
evidence-as-station = { $n } { $n ->
        [one] QSO
       *[other] QSOs
    } in the station’s own log
diploma-no-awards = This event has no awards, so it has no diplomas. Its standings are under /top.
diploma-issuer-needed = A diploma says who issued it, so I need your callsign. Give it, and then open the sample again.
diploma-sample-shown = This is a sample. Every diploma will name { $issuer } as its issuer, and will keep the words and the picture that it had on the day of issue.
diploma-design-saved = The design is saved. Diplomas are issued on it only after you choose below.
diploma-design-changed = The picture or your callsign has changed since that sample. Look at this one, and choose again.
diploma-stopped = I have stopped issuing diplomas. Those already issued stay valid.
diploma-send-picture = Send a JPEG or PNG of up to { $mb } MB, and I will write the diploma over it. A file keeps its quality better than a photo does.
diploma-one-picture = A diploma has one picture, and you sent several. Send just one.
diploma-too-many-pictures = This event’s diplomas have been issued on { $most } pictures, and I keep no more. Send one of those again, or use the default design.
diploma-too-many-files = I make up to { $most } diplomas, samples and spreadsheets for one person in { $minutes } minutes. Try again in a few minutes.
diploma-register = The register has { $n } { $n ->
        [one] diploma
       *[other] diplomas
    }. Choose one to get its PDF or to revoke it, or type a callsign to find it.
diploma-register-file = Here is the register of diplomas for { $event }.
diploma-of-call = These are the diplomas of { $call }.
diploma-none-for-call = The register has no diploma for { $call }.
diploma-file = Here is diploma No. { $number } for { $call }.
diploma-has-others = The buttons lead to this callsign’s other diplomas.
diploma-valid = ✅ <b>Diploma No. { $number } is valid.</b>
diploma-revoked = ⛔ <b>Diploma No. { $number } was revoked on { $date }.</b>
diploma-issued-to = It was issued to <b>{ $call }</b> on { $date }.
diploma-issued-by-official = { $issuer }, an admin of this bot, issued it for an event in the bot’s own catalogue.
diploma-issued-by-organiser = { $issuer } issued it. An admin of this bot has marked the event as the organiser’s own.
diploma-issued-by-user = A user who gives the callsign { $issuer } issued it for an event that they made. It is not an official award, and nobody has checked that callsign.
diploma-rests-on = It rests on { $evidence }.
diploma-only-a-sample = That code is from a sample. It is not a diploma, and was issued to nobody.
diploma-unknown = I have no diploma with that code. It no longer exists because its event was deleted, or it was never issued here. Ask whoever is named on it as the issuer.
diploma-ask-organiser = Only the event’s owner can restore it, so ask them.
diploma-call-needed = A diploma belongs to a callsign, and I do not know yours. Give it, and then ask for the diploma again. You need no log.
diploma-at-the-end = { $call } has qualified in { $event }. Its diplomas will be issued when it ends.
diploma-not-issuing = { $call } has qualified in { $event }, but its owner is not issuing diplomas here at present. Ask them when they will.
diploma-not-for-call = None of the awards of { $event } is meant for { $call }. Send /rules to see who they are for.
diploma-not-earned = { $call } has not earned a diploma in { $event }. This is what counts so far:
diploma-applicant-unknown = I cannot tell whether this award is meant for your callsign
diploma-stations-logs-only = Your own log is not counted here. For the owner to consider it, join the standings and let them see your QSOs.
diploma-doubts = { $n } { $n ->
        [one] QSO awaits
       *[other] QSOs await
    } the owner’s decision.
diploma-news = 🏆 { $call } has earned { $n ->
        [one] a diploma
       *[other] diplomas
    } in { $event }.
button-diploma-sample = Sample diploma
button-diploma-earned = Issue as they are earned
button-diploma-end = Issue at the end
button-diploma-now = Issue the diplomas
button-diploma-stop = Stop issuing
button-diploma-picture = My own picture
button-diploma-default = Default design
button-diploma-register = Register
button-diploma-export = Export the register
button-diploma-entry = No. { $number } · { $call } · { $award }
button-diploma-revoked-entry = ⛔ No. { $number } · { $call } · { $award }
button-diploma-pdf = Get the PDF
button-diploma-revoke = Revoke
button-diploma-restore = Restore
button-diploma-call = Give my callsign
button-diploma-get = Get my diploma
button-diploma-found = Check my QSOs
button-diploma-standings = Standings
forget-owner = ⚠️ { $event } goes with your data. Other users who have it: { $holders }. Stations' logs: { $logs }. Diplomas issued: { $diplomas }; their QR codes will no longer confirm them. Export the spreadsheet and the register first: /results
forget-operator = ⚠️ The logs that you sent for { $stations } go too. Hunters will lose the QSOs found in them, so tell the organiser first.
own-delete-results = ⚠️ Its stations' logs ({ $logs }) and issued diplomas ({ $diplomas }) go too, and the QR codes will no longer confirm them. Export the spreadsheet and the register first: /results
notice-consent = 👤 The author of “{ $event }” has changed its rules, and maybe its dates and your points. You stay in the standings, but they no longer see your QSOs that need a decision. Read the rules; you can allow that again in /top.
results-doubts-lack-logs = They include QSOs with stations whose logs have not come.
diploma-needs-station-log = An activator's QSOs count from the station's log, and the organiser has none for { $call }. Ask them for an operator's link, and send it through /station.
export-judged-here = This application rests on your own log. The organiser checks QSOs against the stations' logs here, so their figure may differ.
