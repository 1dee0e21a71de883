imported =
    📥 { $n } { $n ->
        [one] QSO
       *[other] QSOs
    } read for { $call }: { $counts }
imported-unsigned =
    📥 { $n } { $n ->
        [one] QSO
       *[other] QSOs
    } read: { $counts }
count-new = { $n } new
count-known = { $n } known
count-enriched = { $n } with new details
count-skipped = { $n } skipped
reading-log =
    ⏳ Reading your log: { $n } { $n ->
        [one] QSO
       *[other] QSOs
    } so far…
scoring-log =
    ⏳ { $n } { $n ->
        [one] QSO is
       *[other] QSOs are
    } stored. Counting the points…
touches-nothing = These QSOs ({ $dates }) give no points in the activity days that I know.
nothing-read =
    I found { $n } { $n ->
        [one] record
       *[other] records
    } but no usable QSO, so nothing is stored.
undone =
    ↩️ The import of { $time } is taken back: { $n } { $n ->
        [one] QSO
       *[other] QSOs
    } removed.
undone-restored =
    { $n } { $n ->
        [one] QSO is
       *[other] QSOs are
    } as before.
qsos-left =
    You have { $n } { $n ->
        [one] QSO
       *[other] QSOs
    }.
nothing-to-undo = There is no import to take back.
already-undone = That import is already taken back. /undo takes back the last one.
skipped = ⛔ Skipped, { $fault }
doubtful = ⚠️ Note, { $fault }
record-number = record { $n }
fault-no-call = no call
fault-unreadable-call = unreadable call
fault-no-date = no date
fault-unreadable-date = unreadable date
fault-ambiguous-date = ambiguous date (write it as YYYYMMDD)
fault-broken-record = broken XML
fault-cut-off = the file is cut off here (export it again)
fault-run-on-call = the exchange has run into the call (put a space between them)
fault-swl-card = a listener's card, which is no QSO
fault-set-aside = your logger marks it as deleted or incomplete
fault-code-page = Chinese, Japanese or Korean text in an old code page, so town names may be wrong (export as UTF-8)
fault-odd-call = odd callsign, kept with no points
fault-no-time = no usable time, taken as 00:00 UTC
fault-no-band = no band
fault-ambiguous-band = ambiguous band (metres or MHz?), kept with none
fault-band-conflict = BAND and FREQ disagree, BAND taken
fault-no-mode = no mode
fault-odd-mode = unknown mode, taken as digital
fault-wrong-length = wrong field length repaired
fault-inner-record = a field holds what looks like another QSO, which was not read
fault-two-values = a field has two values, the first taken
fault-no-end = the file seems cut off, so QSOs may be missing (export it again)
fault-not-a-log = not a log, passed over
how-to-export = In your logging program choose File → Export → ADIF, and send me the .adi file.
refused-image = That looks like a picture, and I cannot read one. If it shows an award's regulation, paste its text.
refused-pdf = That looks like a PDF, and I cannot read one. If it is an award's regulation, copy its text and paste it here.
refused-office = That looks like a spreadsheet or an office document. I read a log as .xlsx or CSV if its columns are headed Call, Date, Time, Band and Mode, a member list if it has a column of callsigns, and a regulation as .docx. A sheet of countries has no QSOs, so send your log or LoTW's DXCC credit report instead.
refused-table = That looks like a spreadsheet saved as text (CSV), but I found neither a log nor a member list in it. A log needs a row of headings: Call, Date, Time, Band and Mode.
refused-countries = That looks like a sheet of countries, and it has no QSOs that I can count. Send your log instead, or your DXCC credit report from LoTW as ADIF.
refused-all-txt = That looks like ALL.TXT, where WSJT-X notes every signal that it hears. It is not your log. Send wsjtx_log.adi, which lies in the same folder (File → Open log directory).
refused-large-sheet = That spreadsheet is too large for me to open as .xlsx. Save it as CSV and send that. Nothing was stored.
refused-database = That looks like a logging program's own database.
refused-binary = That is a binary file, perhaps a logging program's own database.
refused-html = That looks like a web page or XML, not a log.
refused-text = That is text, but not a log, a list of callsigns or an award's regulation.
refused-empty = That file is empty.
refused-no-qsos = That log has no QSOs in it; check the dates or filter of the export.
refused-cut-off = That file is cut off before its first QSO.
refused-no-logs = There is no log in that archive.
refused-mostly-broken = That file has more than { $skipped } unusable records, which is too many for a log.
refused-archive = That looks like a rar, 7z or another archive that I cannot open. Send the ADIF file itself, or an ordinary zip.
refused-damaged = That archive is damaged or cut off. Pack the ADIF file again, or send it as it is.
refused-encrypted = That archive has a password. Send the ADIF file without one.
refused-too-large = That is more than { $mb } MB unpacked. Export fewer years at a time. Nothing was stored.
refused-too-many-files = That archive holds more than { $files } files. Send them in smaller archives. Nothing was stored.
refused-too-deep = That archive is nested more than { $depth } deep. Put the logs in one zip. Nothing was stored.
refused-too-many-qsos = That would be more than the { $qsos } QSOs that I keep for one user. Export just the events' dates. Nothing was stored.
refused-entities = That XML file declares entities, which I do not read. Export it as ADI instead. Nothing was stored.
download-too-large = I can only fetch files of up to { $mb } MB from Telegram. Put the log in a zip, which makes it several times smaller, or export fewer years.
download-failed = I could not fetch that file from Telegram. Nothing was stored; please send it again.
paste-completed = That was the rest of your paste, so I have read it all again as one. This replaces my last answer.
edit-adds = ⚠️ The QSOs of this message as it was before are still stored. If one was wrong, delete it in /log.
paste-was-split = ⚠️ Telegram split this text, which can spoil its indents. Send it as a file before you look for mistakes.
not-taken = Nothing is taken from { $names }.
none-taken = I have read none of these files; send the others again without it.
