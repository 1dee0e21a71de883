# An invented event that shows the ways to set an award's terms.
format: 1
id: example-awards
title: Ways to earn an award
period: {from: 2027-03-01, to: 2027-03-31}
stations:
  flagship: {calls: R100ZZ}
  members: {calls: [RA3AZZ, RA3BZZ, RA3CZZ]}
  russia: {countries: Russia}
  dx: {continents: [NA, SA, AF, OC]}
points:
  - {station: flagship, value: 20}
  - {station: members, value: 10}
  - {station: russia, value: 1}
awards:
  diploma:                                   # tiers, lower for distant applicants
    points: {bronze: 20, silver: 50, gold: 100}
    thresholds:
      - {applicant: dx, need: {bronze: 10, silver: 25, gold: 50}}
  plaque:                                    # 30 points, and R100ZZ or two members
    points: 30
    either:
      - {qsos: 1, station: flagship}
      - {stations: 2, station: members}
  traveller:                                 # counts of different things
    title: {ru: Путешественник, en: Traveller}
    regions: 3
    also:
      - {districts: 2}
      - {bands: 3}
      - {modes: 2}
      - {days: 2}
  world: {countries: 4, also: [{zones: 3}]}
  vhf: {qsos: 2, band: 2m, not: {via: repeater}}
rankings:
  hunters: {by: stations, station: russia, prizes: 3}
examples:
  - {call: R100ZZ, points: 20}
