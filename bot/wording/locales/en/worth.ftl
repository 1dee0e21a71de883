question-no-call = I did not find a callsign in that. Type one, such as <code>RY3LAD 40 cw</code>, or send your ADIF log. All commands: /help
question-no-call-group = Add a callsign: <code>/worth RY3LAD 40 cw</code>
question-unclear = “{ $word }” is not a band, frequency, mode or date. Try <code>RY3LAD 40 cw</code> or <code>R3LT 7074 2026-03-15</code>.
question-twice = “{ $word }” is one too many: ask about one callsign, band, mode and date at a time.
question-ambiguous-date = “{ $word }” could be either of two dates. Put the year first: <code>2026-03-15</code>.
gain-on = { $gain } on { $slots }
gain-up-to = ❔ up to <b>{ $possible }</b>
gain-between = <b>{ $sure }</b> (❔ up to { $possible })
new-slot = { $gain } on { $slot }, a new slot
better-slot = { $gain } on { $slot }, more than your QSO there gave
worth-nothing = <b>0</b>, { $why }
all-counted = <b>0</b>, it would be a repeat
already-counted = Already counted: { $slots }
also-open = Also open: { $slots }
would-be =
    { $case ->
       *[left] { $old } → { $new } of { $need }, then { $left } to go
        [done] { $old } → { $new } of { $need }: that earns it 🏆
        [over] { $old } → { $new }; you have the { $need } already
        [other] { $old } → { $new } of { $need }
    }
was-worth = { $event }: was worth { $value }
at-most = (at best { $n })
worth-none = No points for any award that is open or coming.
worth-none-then = No points for any award at that time.
set-your-call = Tell me your own callsign and I will count for you exactly: <code>/call DL5ZZZ</code>
you-give = you give { $values }
you-gave = you gave { $values }
you-give-nothing = your station gives no points
own-call-note = That is what your station gives to others, before any multiplier for their own place.
own-call-nothing = That is your own callsign. It gives others no points for the awards that I know.
which-band = On which band did you work { $call }?
which-mode = In which mode did you work { $call }?
logged = ✍️ Logged: { $qso }
logged-before = ✍️ Already logged: { $qso }
which-date = Which day do you mean?
which-call = Which station? Type its callsign.
converted = I read “{ $typed }” as { $call }.
perhaps-meant = Or did you mean { $calls }?
gain-elsewhere = { $gain } on any other band or mode
only-on = Only on { $slots }
up-to-if = ❔ up to +{ $n } { $why }
points-if = ❔ points { $why }
more-if = ❔ perhaps more, { $why }
was-worth-if = { $event }: gave points { $why }
would-rewrite =
    ⚠️ It would change a QSO that you have logged, and you would lose { $n } { $n ->
        [one] point
       *[other] points
    }.
will-be =
    { $case ->
       *[left] → { $new } of { $need }, { $left } to go
        [done] → { $new } of { $need }: that earns it 🏆
        [over] → { $new }; you have the { $need } already
        [other] → { $new } of { $need }
    }
not-worked-before = Not in your log.
not-for-awards = Not for { $events }
more-in-details = And more under Details.
list-title = <b>The best first:</b>
list-nothing = nothing new
list-repeat = a repeat
list-maybe = ❔ perhaps points
list-limit = I read up to { $most } stations from one message. Send any others in a new one.
list-more = And { $n } more that give no more than these.
button-its-me = { $call } is my callsign
button-enough = Enough for now
button-other-award = Another award
reply-thanks = You are welcome! 73!
reply-bye = 73! See you on the air.
could-be-more = ❔ There may be more points: { $causes }.
could-be-enough = ❔ You may have enough already: { $causes }.
list-is-at = The list: { $url }
list-ask-organiser = The regulation should say where the list is: { $url }
zone-unset = UTC
type-own-call = What is your callsign? Just type it.
qsos-title-rest = { $event } · QSOs that give nothing
gain-in = <b>+{ $n }</b> { $event }
repeat-of = <b>0</b>, a repeat of your QSO of { $date }
from-its-start = { $event } (from { $date })
new-not-in-dates = I cannot take “{ $text }”. Give one first and one last day, in UTC or MSK.
