qso = { $call } { $slot }, { $time }
russia = Russia
country-54 = European Russia
country-15 = Asiatic Russia
country-126 = Kaliningrad
country-61 = Franz Josef Land
country-230 = Germany
country-223 = England
country-279 = Scotland
country-294 = Wales
country-503 = Czech Republic
country-504 = Slovakia
country-291 = United States
country-390 = Türkiye
country-137 = South Korea
country-501 = Bosnia and Herzegovina
afloat = at sea or in the air
unknown-country = country unknown
continent-EU = Europe
continent-AS = Asia
continent-AF = Africa
continent-NA = North America
continent-SA = South America
continent-OC = Oceania
continent-AN = Antarctica
cq-zone = CQ zone { $zone }
call-area = call area { $area }
any-station = any station
group-except = { $group } (except { $others })
roster-title = the members of “{ $name }”
roster-member = a member of “{ $name }”
dates-from = from { $start }, no end date
during-activity = in the activity days
during-period = in the award's dates
if-applicant = applicants from { $group }
if-contest = in a contest
if-no-contest = outside contests
via-repeater = via a repeater
via-satellite = via a satellite
via-internet = via the internet
via-eme = via the Moon
unless = except: { $condition }
unit-points =
    { $n } { $n ->
        [one] point
       *[other] points
    }
unit-qsos =
    { $n } { $n ->
        [one] QSO
       *[other] QSOs
    }
unit-stations =
    { $n } { $n ->
        [one] station
       *[other] different stations
    }
unit-regions =
    { $n } { $n ->
        [one] region
       *[other] regions
    }
unit-districts =
    { $n } RDA { $n ->
        [one] district
       *[other] districts
    }
unit-countries =
    { $n } { $n ->
        [one] country
       *[other] countries
    }
unit-zones =
    { $n } CQ { $n ->
        [one] zone
       *[other] zones
    }
unit-bands =
    { $n } { $n ->
        [one] band
       *[other] bands
    }
unit-modes =
    { $n } { $n ->
        [one] mode
       *[other] modes
    }
unit-days =
    { $n } { $n ->
        [one] day
       *[other] different days
    }
unit-conditions =
    { $n } { $n ->
        [one] condition
       *[other] conditions
    }
award-diploma = diploma
award-plaque = plaque
award-activator = activator's diploma
award-mixed = MIXED diploma
award-cw = CW diploma
award-ssb = SSB diploma
award-digi = DIGI diploma
award-bronze = bronze
award-silver = silver
award-gold = gold
award-platinum = platinum
points-table = Points
bands-and-vhf = { $bands }, VHF and above
band-and-above = { $band } and above
band-submm = submillimetre
