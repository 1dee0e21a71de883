no-call-yet = I don't know your callsign yet. Send a log, or type <code>/call DL5ZZZ</code> with your own.
not-a-call = “{ $text }” does not look like a callsign. Type it like <code>/call DL5ZZZ</code>, or <code>/call R9A-2530</code> for a listener.
your-call = Your callsign: { $call }
call-changed = If the place is wrong, correct it in /settings.
how-to-change-call = To use another, type it now. Each keeps its own progress.
counted-as-yours = Also counted as yours: { $calls }
other-books = Kept, but not counted for it: { $calls }
call-with-qsos =
    { $call } ({ $n } { $n ->
        [one] QSO
       *[other] QSOs
    })
call-from-log = I took your callsign, { $call }, from the log; /call changes it.
ask-own-call = ❓ <b>What is your callsign?</b> Just type it. I have kept the QSOs for it.
other-own-calls =
    ⚠️ Some QSOs were made under { $n ->
        [one] another call
       *[other] other calls
    }: { $calls }. I have kept them, but they do not count for { $own } unless you say so.
settings-title =
    <b>Your settings</b>
    Some awards multiply points or set other terms by where you are.
setting-call = Callsign: { $call }
setting-continent = Continent: { $value }
setting-region = Region of Russia: { $value }
setting-city = City: { $value }
setting-clubs = Clubs: { $value }
setting-zone = Time zone: { $value }
not-set = —
choose-continent = Which continent do you operate from?
choose-region = Which region of Russia? Type its name or code: <code>Tatarstan</code> or <code>TA</code>
choose-city = Which city? Type it, or your RDA district: <code>Taganrog</code> or <code>RO-22</code>
choose-club = Which clubs are you in?
choose-zone = Choose your time zone, or type it: <code>Europe/Berlin</code> (follows summer time) or <code>-5</code>
no-such-zone = I don't know the time zone “{ $text }”.
no-such-place = I don't know the place “{ $text }”. Give a Russian region's name or code (TA), or an RDA district (RO-22).
several-places = “{ $text }” fits several regions. Use the code: { $choices }
ask-member = Is { $call } { $options }?
ask-place = Is { $call } in { $options }?
ask-member-self = Are you { $options }?
ask-place-self = Are you in { $options }?
at-stake =
    It could add { $n } { $n ->
        [one] point
       *[other] points
    } in { $event }.
or-send-list = Or send me the member list as a file, which settles all stations at once.
noted = 💬 Noted, { $call }: { $word }. Change it in /answers.
said-yes = { $fact }
said-no = not { $fact }
no-more-questions = I have no more questions for this award.
too-many-answers = I cannot keep any more answers: the limit is { $most } stations. Remove some in /answers, or send a member list instead.
answers-title = <b>What you told me.</b> Tap a call to take it back; I will ask again if it matters.
no-answers = You have not told me anything about stations yet.
answers-usage = To say where a station is: <code>/answers RA6LZZ Taganrog</code> (a city, region or RDA district).
questions-left =
    After this, { $n } more { $n ->
        [one] question
       *[other] questions
    }.
