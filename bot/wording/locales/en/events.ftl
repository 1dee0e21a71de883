events-title = Awards with dates
open-now = Open now or coming:
nothing-open = Nothing is running or coming. With <code>/remind on</code> I will tell you of the next.
more-events = And { $n } more: { $command }
which-event = Which award?
no-such-event = I have no award called “{ $text }”. Choose one:
ended = ended
no-end = no end date
running-days =
    { $n } { $n ->
        [one] day
       *[other] days
    } left
running-hours =
    { $n } { $n ->
        [one] hour
       *[other] hours
    } left
coming-days =
    starts in { $n } { $n ->
        [one] day
       *[other] days
    }
coming-hours =
    starts in { $n } { $n ->
        [one] hour
       *[other] hours
    }
running-minutes =
    { $n } { $n ->
        [one] minute
       *[other] minutes
    } left
coming-minutes =
    starts in { $n } { $n ->
        [one] minute
       *[other] minutes
    }
rules-period = QSOs count: { $dates }
rules-any-date = QSOs of any date count.
rules-activity = Activity days: { $dates }
rules-starts = Starts: { $time }
rules-ends = Ends: { $time }
rules-yearly = Held every year; each year counts by itself.
rules-awards = Awards
rules-points = Points
rules-highest = Of several values, the highest counts.
rules-stations = Who is who
rules-counting = What counts
rules-bands = Bands: { $bands }.
rules-modes = Modes: { $modes }. Others give nothing.
rules-default-modes = Modes: CW, PHONE and DIGI (all digital modes are one).
rules-repeats = A station counts again { $when }.
repeat-band = on another band
repeat-mode = in another mode
repeat-day = on another day
repeat-year = in another calendar year
rules-no-repeats = Each station counts once.
rules-exclude = QSOs that do not count: { $condition }.
rules-rankings = Rankings
rules-apply = How to apply
rules-rosters = Member lists
rules-readings = How I read the regulation
rules-source = Source: { $url }
goal-also = and
goal-either = or
threshold = { $need } for { $group }
only-for = only for { $group }
by-points = by points
by-qsos = by QSOs
by-stations = by stations
by-regions = by regions
by-districts = by RDA districts
by-countries = by countries
by-zones = by CQ zones
by-days = by days
prizes =
    { $n } { $n ->
        [one] prize
       *[other] prizes
    }
deadline = Deadline: { $time }.
deadline-passed = The deadline passed on { $time }.
target = 🎯 { $award }
calendar =
    The calendar has { $n } running or coming { $n ->
        [one] award
       *[other] awards
    }. Open the file to add the dates to yours.
calendar-activity = activity days
calendar-start = start, no end date
calendar-deadline = report deadline
remind-on = 🔔 Reminders are on for all awards, those added later too. /remind switches them one by one.
remind-off = 🔕 Reminders are off.
remind-state-all = 🔔 Reminders are on, for new awards too. Tap one to switch it.
remind-state-some = 🔔 Reminders are on for the marked awards only. Tap one to switch it.
remind-state-none = 🔕 Reminders are off. Tap an award to switch it on.
remind-when = I write a day before the start, at the start, a day before the end if you have points still to get, and a day before a report deadline.
remind-zone = Times are in UTC and { $zone }.
remind-no-zone = Times are in UTC. To see your own too: <code>/settings zone +3</code>
reminder-soon = ⏰ { $event } starts on { $time }.
reminder-start = 🟢 { $event } has started: { $time }.
reminder-until = It runs until { $time }.
reminder-activity-end = ⏳ { $event }: the activity days end on { $time }.
reminder-end = ⏳ { $event } ends on { $time }.
reminder-deadline = 📨 { $event }: reports are due soon.
