card-caption = A progress card, not the organiser's diploma.
card-kind = PROGRESS CARD · NOT A DIPLOMA
card-no-call = No callsign yet
card-undecided = There may be more: some QSOs are still undecided
card-figures =
    { $fraction } · { $case ->
       *[left] { $n } to go
        [earned] terms met
        [undecided] if eligible
        [extras] a condition is open
    }
card-slots = Stations by band, m
card-no-stations = No station has given points yet.
card-open = open slot
card-missed = not worked
card-more-stations =
    and { $n } more { $n ->
        [one] station
       *[other] stations
    }
card-chart-points = Points over time
card-chart-qsos = QSOs over time
card-target = target { $n }
card-footer = Unofficial count from the operator's own log · qsobot · { $date }
report-for = report: { $ranking }
export-contents =
    Here { $n ->
        [one] is the { $n } QSO that counts
       *[other] are the { $n } QSOs that count
    }, as an .adi file and a log extract.
export-nothing = No QSO counts for it yet, so there is nothing to send.
export-where = 📨 { $how }
export-see-source = See the regulation for where to send it.
export-others = For another award or ranking:
exported-all =
    📦 Everything that I keep for you: { $n } { $n ->
        [one] QSO
       *[other] QSOs
    }, and your settings, answers and lists.
nothing-stored = I keep nothing about you.
sheet-name = Log extract
sheet-applicant = Extract from the log of { $call }
sheet-number = No.
sheet-date = Date
sheet-time = UTC
sheet-call = Call
sheet-band = Band
sheet-mode = Mode
sheet-sent = RST sent
sheet-received = RST rcvd
sheet-operator = Operator
sheet-points = Points
sheet-counts = QSOs
sheet-basis = Basis
sheet-total = Total
paper-heading = DIPLOMA
paper-awarded = is awarded to
paper-number = No. { $text }
paper-issuer = Issued by { $text }
paper-verify = Scan to verify
paper-unofficial = Issued by a user of the bot. This is not an official award.
paper-sample = SAMPLE
paper-sample-label = SAMPLE · NOT VALID
picture-format = This is not a JPEG or PNG picture. Save it in one of those formats and try again.
picture-damaged = This picture is damaged, and I cannot read it. Save it anew and try again.
picture-small = This picture is too small to print. Use one with at least 700 pixels on its short side; 2800 × 1980 is best.
picture-bytes = This picture is over 10 MB. Save it as a JPEG, or make it smaller.
picture-pixels = This picture has over 36 million pixels. Make it smaller; 2800 × 1980 is enough.
picture-shape = This picture is too narrow for an A4 page. Crop it so that its long side is at most twice the short one.
