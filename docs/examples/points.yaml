# An invented event that shows the ways to count points. It is held every year.
format: 1
id: example-points
title: Ways to count points
yearly: true
period: {from: 2026-02-01, to: 2026-02-28}
stations:
  club: {calls: [RA3AZZ, RA3BZZ]}
  dx: {continents: [NA, SA, AF, OC]}
points:
  - {station: club, value: 5}
  - {station: club, mode: cw, value: 7}             # by mode
  - {station: club, during: 2026-02-14, value: 20}  # by date
multipliers:
  - {band: 2m-70cm, value: 1.5}                     # fractions are exact
  - {applicant: dx, value: 2}                       # by the applicant's place
bonuses:
  - {via: satellite, value: 10}                     # added, not multiplied
repeats: [band, mode, day]                          # or [band], or never
exclude:
  - {via: [repeater, internet]}
awards:
  diploma: {points: 100}
examples:
  - {call: RA3AZZ, mode: SSB, points: 5}
  - {call: RA3AZZ, mode: CW, points: 7}
  - {call: RA3AZZ, time: 2026-02-14, points: 20}
  - {call: RA3AZZ, band: 2m, mode: FM, points: 7.5}
  - {call: RA3AZZ, band: 2m, mode: FM, applicant: K0ZZZ, via: satellite, points: 25}
  - {call: RA3AZZ, band: 2m, mode: FM, via: repeater, points: 0}
