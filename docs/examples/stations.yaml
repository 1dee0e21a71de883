# An invented event that shows the ways to describe stations.
format: 1
id: example-stations
title: Ways to name stations
period: {from: 2027-01-01}
stations:
  series: {patterns: ["R2027*", "UE##ZZ"]}
  kazan:
    cities:
      - {name: {ru: Казань, en: Kazan}, region: TA, districts: TA-01..TA-07}
  districts: {districts: [MO-21, MO-44]}
  arctic: {regions: [NO, MU]}
  neighbours: {countries: [Belarus, UN]}
  far-east: {cq_zones: [19, 25]}
  asia: {continents: AS, except: [neighbours, far-east]}
points:
  - {station: series, value: 50}
  - {station: kazan, value: 20}
  - {station: districts, value: 15}
  - {station: arctic, value: 10}
  - {station: neighbours, value: 5}
  - {station: far-east, value: 3}
  - {station: asia, value: 1}
awards:
  diploma: {points: 200}
examples:
  - {call: R2027ZZ, points: 50}
  - {call: UE55ZZ, points: 50}
  - {call: RA4PZZ, qth: Казань, points: 20}
  - {call: RA4PZZ, state: TA-03, points: 20}
  - {call: RA3DZZ, state: MO-21, points: 15}
  - {call: RA1PZZ, points: 10}
  - {call: UN7ZZZ, points: 5}
  - {call: JA1ZZZ, points: 3}
  - {call: VU2ZZZ, points: 1}
