# yaml-language-server: $schema=../event.schema.json
# An invented event, to copy and change.
format: 1
id: example-first
title: {ru: Пример дней активности, en: Example activity days}
source: https://example.org/regulation
timezone: Europe/Moscow
period: {from: 2027-05-01, to: 2027-05-10}
stations:
  special: {calls: [R100ZZ]}
  club:
    title: {ru: члены клуба, en: club members}
    calls: [RA3AZZ, RA3BZZ, RA3CZZ]
  oblast: {regions: [MO]}
points:
  - {station: special, value: 25}
  - {station: club, value: 10}
  - {station: oblast, value: 2}
multipliers:
  - {band: 160m, value: 2}
awards:
  diploma: {points: 100}
apply:
  how: Send a log extract to awards@example.org.
  by: 2027-05-31
examples:
  - {call: R100ZZ, band: 160m, points: 50}
  - {call: RA3DZZ, points: 2}
  - {call: DL5ZZZ, points: 0}
