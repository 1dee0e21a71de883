connect-key =
    Your logger can send me your QSOs as it would to Wavelog or Cloudlog. It will need these:

    Address: <code>{ $url }</code>
    Key: <code>{ $key }</code>
    Station: 1

    The key can only add QSOs to your log here. I keep no copy of it; /connect makes a new one. You can still send whole logs: nothing counts twice.
connect-which = <b>Which program do you use?</b> I will give you its steps.
program-wsjtx = WSJT-X 3
program-jtdx = JTDX, WSJT-X 2
program-n1mm = N1MM
program-gridtracker = GridTracker
program-qlog = QLog
program-files = UR5EQF, LogHX
program-other = Another one
connect-one-address = The program has only one Wavelog address, so I would take the place of any Wavelog that you use now.
connect-wsjtx =
    <b>WSJT-X 3</b> sends each QSO as you log it.
    1. Open Settings, Advanced, and find “Upload QSOs to Cloudlog or Wavelog”.
    2. Enter the address <code>{ $url }</code>, the key above and station 1, and switch the upload on.

    { connect-one-address }
connect-jtdx =
    <b>JTDX and WSJT-X 2</b> send each QSO through WaveLogGate, which must be running.
    1. Install WaveLogGate. Enter the address <code>{ $url }</code> and the key above, choose the station, and press Test and Save.
    2. In Settings, Reporting, set the secondary UDP server to 127.0.0.1, port 2333.
    3. Tick the box beside it, which is off at first. WSJT-X calls it “Enable logged contact ADIF broadcast”.
connect-n1mm =
    <b>N1MM</b> sends each QSO through WaveLogGate, which must be running.
    1. Install WaveLogGate. Enter the address <code>{ $url }</code> and the key above, choose the station, and press Test and Save.
    2. In N1MM open Config, Configure Ports, Broadcast Data. Tick Contacts, and enter <code>127.0.0.1:2333</code>
connect-gridtracker =
    <b>GridTracker</b> sends each QSO as you log it.
    1. Open Settings, Logging, Cloudlog.
    2. Enter the address <code>{ $url }</code>, the key above and station 1, and tick Log.

    It never tries a failed upload again, so send me your log now and then. { connect-one-address }
connect-qlog =
    <b>QLog</b> sends nothing by itself: you start each upload.
    1. Open Settings, Sync &amp; QSL, Wavelog. Enter the address <code>{ $url }</code> and the key above.
    2. Whenever you have new QSOs, open the Upload dialog, choose Wavelog and upload.

    The first upload sends your whole log, and 10,000 QSOs take about 40 minutes. If it stops, start it again. To see your totals sooner, send me the log as a file too.
    { connect-one-address }
connect-files = I know of no way for <b>UR5EQF or LogHX</b> to upload QSOs to me. Export your log as ADIF and send me the file whenever you like: nothing counts twice.
connect-other =
    Look for Wavelog or Cloudlog in your program's settings, and enter the address <code>{ $url }</code>, the key above and station 1. If it asks for the endpoint, that is <code>{ $url }/api/qso</code>

    If it has no such setting, export your log as ADIF and send me the file.
push-skipped =
    ✍️ Your logger sent { $n } { $n ->
        [one] record
       *[other] records
    } that I could not count.
push-skipped-next = If a real QSO is affected, correct it in your logger, and upload it again or send me the log.
