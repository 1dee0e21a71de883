progress-title =
    <b>{ $call }</b> · { $n } { $n ->
        [one] QSO
       *[other] QSOs
    }
your-points =
    { $call }: <b>{ $n }</b> { $n ->
        [one] point
       *[other] points
    }
no-qsos = You have no QSOs here yet. Send your ADIF log as a file.
no-points-yet = None of them gives points for the awards that I know.
no-award-for-you =
    { $n } { $n ->
        [one] point
       *[other] points
    }; this award is not for your category.
earned = earned
award-earned = earned: { $award }
met-if-applies = enough, if it is for you
if-applies = (if it is for you)
extras-missing = a condition is still open
to-go = { $n } to go
short-by = { $n } short
toward = for the { $award }
gained = (+{ $n } just now)
award-line = { $mark } { $award }: { $figures }
could-be =
    ❔ Up to { $n } more { $n ->
        [one] point
       *[other] points
    }: { $causes }.
cause-rosters = I need the list of { $rosters }
cause-places = some stations' places are not known
cause-applicant = it depends on your own callsign, place or club (/settings)
on-your-word =
    💬 { $n } { $n ->
        [one] point rests
       *[other] points rest
    } on your word (/answers).
excluded-remark =
    ⚠️ { $n } { $n ->
        [one] QSO is
       *[other] QSOs are
    } not counted: { $note }.
qsos-title =
    { $event } · { $total ->
        [one] one QSO counts or may count
       *[other] { $total } QSOs count or may count; here are { $first }–{ $last }
    }
ground-list = { $what }
ground-roster = { $what } (by the list)
ground-callsign = { $what } (by callsign)
ground-log = { $what } (by the log)
ground-word = { $what } (your word)
up-to = up to { $n }
if-member = if { $call } is { $facts }
if-place = if { $call } is in { $facts }
if-you = depending on your own place or club
why-repeat = repeat of { $qso }
why-excluded = not counted: { $why }
why-outside-dates = outside the dates
why-contest = contest QSOs do not count
why-band = this band is not in the rules
why-mode = this mode is not in the rules
why-no-band = the log gives no band, and the rules need it
why-no-mode = the log gives no mode, and the rules need it
why-odd-call = this does not look like a callsign
why-no-points = this station gives no points here
earned-points = 🏆 { $event }: you have earned the { $awards }!
deciding-qso = The deciding QSO: { $qso }
next-ended = It is over, so no QSO can be added. If you made some that I have not seen, send that log.
next-all-earned = You have met the terms of every award that is open to you.
next-plan =
    <b>{ $n } more { $n ->
        [one] QSO
       *[other] QSOs
    } will do it:</b>
next-partial =
    <b>I cannot find a full way to finish; { $n ->
        [one] this QSO helps
       *[other] these QSOs help
    }:</b>
next-nothing = I see no QSO that would help.
must = ❗ Required:
for-condition = toward the { $terms }
also-serves = also counts for { $events }
from-day = on { $date }
more-steps =
    …and { $n } more { $n ->
        [one] QSO
       *[other] QSOs
    }; ask again after these.
class-note = Where a line names a group of stations, work a different station each time.
list-not-loaded = I have no list of them (/rosters)
new-districts = new RDA districts of { $region }: { $calls }
top-unofficial = unofficial standings
top-row = { $place }. { $call } — { $amount }
top-empty = Nobody yet.
top-would-be = With { $amount } you would be number { $place }.
top-note = Only those who opt in are listed, by their own unchecked logs. Other entrants see just the callsign and figure.
top-undecided = { "*" } It is not known for sure which table this station belongs in.
top-joined = { $call } is now in the standings.
top-left = You are out of the standings.
top-taken = Another user is already listed as { $call }. If it is your callsign, ask this bot's admin to remove that entry.
top-removed = An admin removed your entry as { $call } from these standings.
top-no-figure = You have no QSO that counts here yet. Once your log has one, you can join.
unlist-usage = Name one event and a callsign: <code>/unlist navy-325 RA3AZZ</code>
unlisted = { $call } is removed from the standings of { $event }.
not-listed = { $call } is not entered in { $event }.
choice-open = one of the conditions is needed
choice-met = one of the conditions is met
conditions-met = { $n } of { $total } conditions met
condition-open = a condition is to be met
condition-met = the condition is met
class-except = except { $others }
class-exceptions = These stations may give less or nothing: { $groups }.
