awards-title = <b>Awards</b> · { $n }
awards-how = I always show the awards that you follow ⭐, never the hidden ones 🚫, and others when they suit your log.
see-awards = DXCC, RDA and other standing awards: /awards
menu-awards = Standing awards: follow or hide
button-awards = All awards
button-follow = Follow
button-followed = ⭐ Following
button-hide = Hide
button-hidden = 🚫 Hidden
out-of = { $n } of { $need }
points-out-of = { $n } of { $need }
figure-confirmed = { $figure } confirmed
aside-worked = { $n } worked
aside-needed = { $n } needed
aside-gained = +{ $n } just now
count-on-band = { $n } on { $band }
tiers-earned = ✅ You have already earned { $tiers }.
tiers-later =
    Then { $n ->
        [one] comes
       *[other] come
    } { $tiers }.
awards-not-begun = ▫️ No QSO counts yet for the others: { $awards }.
earned-step = already earned at { $n }
worked-by-band = worked { $bands }
not-for-you = not for your category
next-not-for-you = This award is not for your category; see /rules.
lacking-districts =
    ℹ️ { $n } Russian { $n ->
        [one] QSO has
       *[other] QSOs have
    } no valid RDA district in the log.
lacking-regions =
    ℹ️ I cannot tell the region of { $n } Russian { $n ->
        [one] QSO
       *[other] QSOs
    }.
lacking-states =
    ℹ️ { $n } US { $n ->
        [one] QSO has
       *[other] QSOs have
    } no STATE in the log.
lacking-zones =
    ℹ️ I cannot tell the zone of { $n } { $n ->
        [one] QSO
       *[other] QSOs
    }.
lacking-squares =
    ℹ️ { $n } { $n ->
        [one] QSO has
       *[other] QSOs have
    } no locator in the log.
vanished-remark =
    ❔ { $n } { $n ->
        [one] QSO has left your log and does
       *[other] QSOs have left your log and do
    } not count for now.
why-not-counted = adds nothing to this count
next-cards = <b>A card for these QSOs would count:</b>
next-who-gives = Who gives points:
next-any-prefixes = Any prefix that you have not worked counts. Type a callsign to see if it is new.
next-any-squares = Any four-character square that you have not worked there counts.
next-more-slots = Each is worked at least once, so look for other bands and modes. Type a callsign with a band to see if it is new.
nothing-new = Nothing new for your awards.
worked-before =
    In your log: { $n } QSO{ $n ->
        [one] ,
       *[other] s, the last
    } on { $slot }, { $date }
a-countries = country
a-cq_countries = { $name }
a-wae_countries = { $name } (WAE)
a-continents = continent
a-zones = zone { $name }
a-regions = region
a-districts = RDA { $name }
a-states = state
a-prefixes = prefix { $name }
a-call_districts = call district { $name }
a-squares = square { $name }
each-points = point
each-qsos = QSO
each-stations = station
each-days = day
each-countries = country
each-current_countries = current country
each-cq_countries = country
each-wae_countries = WAE country
each-continents = continent
each-zones = CQ zone
each-regions = region
each-districts = RDA district
each-states = state
each-prefixes = prefix
each-call_districts = call district
each-squares = square
each-band = band
each-mode = mode
one-for-each = one for each { $each }
one-for-each-combination = one for each combination of { $each }
at-most-band =
    at most { $n } { $n ->
        [one] band
       *[other] bands
    } for each
at-most-mode =
    at most { $n } { $n ->
        [one] mode
       *[other] modes
    } for each
on-each-band = on each of { $bands }
no-threshold = no threshold, the more the better
all-of = all { $figure }
years-since = { $figure }, one for each year since { $year }
further-steps = then { $steps }
step-number = { $n }
step-all = all
step-every = every { $n }
step-up-to = { $every } up to { $step }
rules-cards = QSOs must be confirmed: { $cards }.
rules-counted-without-cards = I count QSOs here without QSL cards.
rules-no-cards = No confirmations are needed.
bonus-once = once for each station
repeat-call = from another call area or country
dates-any = any date
dates-until = until { $end }
vhf = VHF and above
cq-zones = CQ zones { $zones }
all-except = all but { $others }
group-within = { $group }, if also { $others }
pattern-digit = # is any digit
pattern-character = ? is any character
pattern-choice = { "[…]" } is one of those
count-table = Worked
part-4U1V = Vienna International Centre
part-GM-s = Shetland Islands
part-IG9 = African Italy
part-IT9 = Sicily
part-JW-b = Bear Island
part-TA1 = European Türkiye
card-by-band = By band
card-one-by-one = One by one
card-nothing-counted = No QSO counts yet.
card-confirmed = confirmed
card-worked = worked
card-missing = not worked
card-more-listed = listed stations not worked and not shown: { $n }
export-confirmed = Only confirmed QSOs are listed.
export-no-cards = No confirmed QSO counts for it yet. Send a log with confirmations, or your LoTW report.
sheet-things = Counts
unit-current_countries =
    { $n } { $n ->
        [one] current country
       *[other] current countries
    }
unit-cq_countries =
    { $n } { $n ->
        [one] country
       *[other] countries
    }
unit-wae_countries =
    { $n } { $n ->
        [one] WAE country
       *[other] WAE countries
    }
unit-continents =
    { $n } { $n ->
        [one] continent
       *[other] continents
    }
unit-states =
    { $n } { $n ->
        [one] state
       *[other] states
    }
unit-prefixes =
    { $n } { $n ->
        [one] prefix
       *[other] prefixes
    }
unit-call_districts =
    { $n } { $n ->
        [one] call district
       *[other] call districts
    }
unit-squares =
    { $n } { $n ->
        [one] square
       *[other] squares
    }
earned-count = 🏆 { $event } · { $awards }: you have met all the terms!
step-up-to-all = { $every } up to all
and-also = { $first }, and { $second }
on-weakest-band = on the weakest band
for-award = For { $award }:
card-by-band-confirmed = By band: worked (confirmed)
untold-districts = ❔ { $event }: its district may be new. Type it after the call, like <code>MA-01</code>.
untold-states = ❔ { $event }: its state may be new. Type it after the call, like <code>TX</code>.
untold-squares = ❔ { $event }: its square may be new. Type it after the call, like <code>KO85</code>.
no-cards-in-log = Your log has no confirmations. Send your LoTW report, and I will add them.
no-figure-yet = undecided
