new-activity = The rules speak of activity days, but give no dates for them. When are they? For example <code>1–10 May 2027</code>.
own-too-long = That text has over { $characters } characters. Send just the award's rules.
menu-cancel = Leave the bot's question unanswered
nothing-to-cancel = I am not waiting for an answer, so there is nothing to cancel. /undo takes back the last import.
draft-kept = Stopped. The draft is kept, and /newevent returns to it.
draft-intro = That looks like an award's regulation. Here is what I understood:
draft-nothing-understood = I could not make out any rules in that text. Let us go step by step.
draft-title = <b>{ $title }</b>
draft-period = QSOs count: { $dates }
draft-activity = Activity days: { $dates }
draft-yearly = Every year on the same dates
draft-rate = { $when } — { $value }
draft-target = { $award }: { $need }
draft-alternative = { $award }, another way: { $need }
draft-award-diploma = Diploma
draft-award-plaque = Plaque
draft-award-activator = Activator's diploma
draft-mandatory =
    { $award ->
        [plaque] Required for the plaque: { $need }
       *[all] Also required: { $need }
    }
draft-growth = The target grows by a point a year; it is given here for { $year }
draft-years-since = as many points as years since { $year }
draft-all-stations = every station
draft-each-band = on each band
draft-each-station = with each
draft-for = for applicants: { $who }
draft-unsaid = no stations named
draft-listed =
    { $name } ({ $n ->
        [0] no list yet
       *[other] { $n } on the list
    })
draft-repeats = A station counts again { $when }
draft-no-repeats = Each station counts once
draft-bands = Only on { $bands }
draft-modes = Only these modes, each by itself: { $modes }
draft-by-mode = Separate diplomas in { $modes }
draft-exclusion = Not counted: { $when }
draft-on-air = Counted only on these days: { $when }
draft-apply = To apply: { $how }
draft-apply-by = Deadline: { $day }.
draft-quoted = “{ $text }”
draft-unused = <b>Not used:</b>
draft-unused-more = …and { $n } more, under “Rest of the text”.
draft-unused-count = Sentences not used: { $n }. They do not look like rules; “Rest of the text” shows them.
draft-usual = <b>Understood, and already so:</b>
draft-rest-how = If a rule is among these, type it as a short sentence and I will add it.
draft-examples = What a QSO gives:
draft-trial = { $station }: { $gains }
draft-trial-anywhere = { $station }: { $gain }
draft-trial-nothing = { $station }: no points
draft-tried = In the draft, for a first QSO:
draft-tried-how = To give a station points, write <code>R100ZZ 20 points</code>.
draft-not-ready = A callsign can be tried once the draft has its points and its target.
draft-confirm = Tap a line's number to change it. Type any callsign to try it.
draft-not-valid = ⚠️ It cannot be saved like this: { $problem } Tap a line's number to mend it.
draft-questions-left = <b>Questions left: { $n }</b>
draft-doubt-words =
    ❔ “{ $text }”
    I did not understand “{ $words }”.
draft-doubt-conflict =
    ❔ “{ $text }”
    This disagrees with another line.
draft-doubt-outbid =
    ❔ “{ $text }”
    A QSO gets the most points that fit it, and another line gives more for the same QSOs.
draft-doubt-unsure =
    ❔ “{ $text }”
    This can be read in more than one way.
draft-read-as = I can take it as: { $line }
draft-instead-of = That would replace: { $line }
draft-confirm-how = If that is wrong, type the rule in other words.
draft-which-year =
    ❔ “{ $text }”
    For which year is the target given? Type the year.
draft-with-whom =
    ❔ “{ $text }”
    Which stations is this about?
draft-with-whom-how = Choose, or type calls, places or a club.
draft-who =
    ❔ “{ $text }”
    Who are <b>{ $name }</b>?
draft-who-how = Type their calls, regions or RDA districts, or send a list as a file.
draft-list-later = You can send the list as a file after saving. Until then these points are undecided.
draft-from-text = <i>From: “{ $text }”</i>
draft-change-how = Type what it should say. If only a figure changes, the figure is enough.
draft-add-how =
    Type a rule in your own words. For example:
    <code>Owl club members give 10 points</code>
    <code>points are doubled on 160m and VHF</code>
    <code>2 extra points for CW</code>
    <code>stations in Asia need 50 points</code>
    <code>a QSO with R100ZZ is mandatory</code>
    <code>bronze 50, silver 100, gold 200</code>
    <code>plaque 500 points</code>
    <code>activators need 100 QSOs</code>
    <code>every year</code>
draft-not-understood = I did not understand “{ $text }”, and added nothing from it.
draft-already-so = That is so already, and nothing needs to change.
button-to-draft = Show the draft
button-add-line = ➕ Add a rule
button-rest-of-text = Rest of the text
button-answer-questions = ❔ Questions ({ $n })
button-reading-is-right = That is right
button-leave-out = Leave it out
button-remove-line = Remove the line
button-same-stations = Those of the other lines
button-any-station = Any station
button-known-list = They are { $roster }
button-list-later = I will send a list later
button-whole-region = All of { $region }
button-any-dates = Any dates
button-who-again = ✏️ Who: { $name }
button-with-whom-again = ✏️ Which stations
button-earlier-draft = Earlier draft: { $title }
button-delete-draft = Delete the draft
refused-word = I found neither an award's rules nor a list of callsigns in that document. If it is a regulation, paste its text after /newevent.
refused-broken-word = That document is damaged or too large. Copy its text and send that.
draft-or = or
draft-doubt-no-year =
    ❔ “{ $text }”
    The text does not say in which year this is.
draft-doubt-one-day =
    ❔ “{ $text }”
    Do QSOs count on that one day only?
draft-timezone = Times are in { $zone }
draft-removed = Removed: { $what }
draft-no-such = The draft has no such line or callsign.
button-same-as = The same as “{ $name }”
