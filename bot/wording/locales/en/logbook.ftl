count-corrected = { $n } corrected
count-confirmed = { $n } newly confirmed
count-deleted = { $n } that you have deleted or corrected since
corrected = ✏️ Corrected: { $changes }
vanished =
    ❓ { $n ->
        [one] This QSO is no longer in your log. It does not count unless you keep it:
       *[other] { $n } QSOs are no longer in your log. They do not count unless you keep them:
    }
outside =
    { $n ->
        [one] One stored QSO is not in this file, and still counts. Remove it if you deleted or corrected it:
       *[other] { $n } stored QSOs are not in this file, and still count. Remove them if you deleted or corrected them:
    }
logs-differ =
    { $n ->
        [one] This QSO is in one of your logs and not in the other, and still counts. Remove it if you deleted or corrected it:
       *[other] { $n } QSOs are in one of your logs and not in the other, and still count. Remove them if you deleted or corrected them:
    }
maybe-corrected =
    ❓ { $n ->
        [one] Your logger has sent a QSO with the same time as this one, which still counts. Remove it if you corrected it:
       *[other] Your logger has sent QSOs with the same times as these { $n }, which still count. Remove them if you corrected them:
    }
none-missing = No QSO is waiting for your decision.
missing-removed =
    🗑 Removed { $n } { $n ->
        [one] QSO
       *[other] QSOs
    }.
missing-kept =
    { $n ->
        [one] Kept: the QSO counts, and I will not ask about it any more.
       *[other] Kept: { $n } QSOs count, and I will not ask about them any more.
    }
cause-vanished =
    { $n } { $n ->
        [one] QSO is
       *[other] QSOs are
    } no longer in your log
if-kept = if you keep it (it is no longer in your log)
log-title = <b>Your QSOs</b>, latest first: { $n }
log-title-with = <b>Your QSOs with { $call }</b>: { $n }
log-none-with = You have no QSOs with { $call }. All your QSOs: /log
log-how = Tap a number to correct or delete that QSO, or to add a card or a district to it.
log-usage = For one station: <code>/log RY3LAD</code>
log-deleted = — deleted
log-vanished = — ❓ no longer in your log
log-cards = Confirmed by: { $cards }
log-sources = From: { $sources }
megahertz = { $freq } MHz
card-paper = paper QSL
card-lotw = LoTW
card-eqsl = eQSL
source-log = your log
source-report = a LoTW or eQSL report
source-kept = an earlier log or export
source-typed = this chat
source-dated = this chat, with no time given
source-edit = your correction
qso-deleted = 🗑 Deleted: { $qso }. It will not come back with your next log.
qso-restored = ↩️ Restored: { $qso }.
type-correction =
    Correcting { $qso }.
    Type just what should change: the callsign, band, mode, date or UTC time. For example <code>40m</code> or <code>RY3LAD 17:34</code>
undo-confirm = Take back the import of { $time }? { $effects }.
undo-removes =
    { $n } { $n ->
        [one] QSO
       *[other] QSOs
    } will be removed
undo-restores =
    { $n } { $n ->
        [one] QSO
       *[other] QSOs
    } will be as before
undo-subject =
    { $kind ->
        [log] This concerns a log that you sent, with:
        [report] This concerns a LoTW or eQSL report, with:
        [pushed] This concerns what your logger uploaded:
        [typed] This concerns what you logged in this chat:
        [dated] This concerns what you logged in this chat:
        [edit] This concerns your change to:
       *[other] This concerns an upload with:
    }
undo-subject-empty = That import had changed no QSO.
undo-obstacle = That import is no longer the last, and your upload or change of { $time } has some of the same QSOs, so I cannot take it back alone. Nothing has changed. Undo the later one first, or delete single QSOs with /log.
undone-change = ↩️ The change of { $time } is taken back.
send-again = ℹ️ I now keep confirmations (LoTW, eQSL, paper), locators and states. Your stored QSOs lack them: send your log again to add them. Nothing will count twice.
menu-log = Your QSOs: correct or delete one
button-remove = Remove
button-keep = Keep
button-correct = ✏️ Correct
button-delete = 🗑 Delete
button-restore = Restore
button-undo-yes = Yes, undo it
button-undo-later = Undo the later one
button-undo-upload = Undo the whole upload
report-only =
    ⚠️ { $n } { $n ->
        [one] QSO of this report is not in your log, and counts. If you did not make it, delete it with /log.
       *[other] QSOs of this report are not in your log, and count. Delete any that you did not make with /log.
    }
correction-unclear = I can't read “{ $word }” as a callsign, band, mode, date or time. Type just the new value.
correction-future = That time has not come yet. Type the QSO's real date or UTC time.
