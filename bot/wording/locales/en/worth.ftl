question-no-call = I can read a log or a callsign. Send your ADIF file, or type something like <code>RY3LAD 40 cw</code>. All commands: /help
question-no-call-group = Add a callsign: <code>/worth RY3LAD 40 cw</code>
question-unclear = I can't read “{ $word }” as a band, frequency, mode or date. Try <code>RY3LAD 40 cw</code> or <code>R3LT 7074 2026-03-15</code>.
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
worth-none = No points in any event that is running or coming.
worth-none-then = No points in any event at that time.
set-your-call = Tell me your own callsign and I will count for you exactly: <code>/call DL5ZZZ</code>
you-give = you give { $values }
you-gave = you gave { $values }
you-give-nothing = your station gives no points
own-call-note = That is what your station gives to others, before any multiplier for their own place.
own-call-nothing = That is your own callsign. It gives others no points in the events that I know.
which-band = On which band did you work { $call }?
which-mode = In which mode did you work { $call }?
logged = ✍️ Logged: { $qso }
logged-before = ✍️ Already logged: { $qso }
