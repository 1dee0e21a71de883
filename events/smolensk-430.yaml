format: 1
id: smolensk-430
title: {ru: 430 лет Смоленской крепостной стене, en: Smolensk Wall 430}
source: https://www.qrz.ru/awards/3326.html
period: {from: 2026-03-01, to: 2027-02-28}
bands: 160m-10m
stations:
  special: {calls: RY3LAD}
  club:
    title: {ru: Сафоновский клуб, en: the Safonovo club}
    calls: [R3LT, R3LBF, R3LAF, R3LBU, R3LCO, RA3LCI, UA3LKM]
  russia:
    title: {ru: станции России, en: Russian stations}
    countries: Russia
points:
  - {station: special, value: 100}
  - {station: club, value: 50}
  - {station: russia, value: 20}
multipliers:
  - {band: 160m, value: 2}
awards:
  diploma: {points: 430}
  activator: {applicant: club, qsos: 100}
apply:
  how:
    ru: Диплом выдаётся членам клуба Logradio. Порядок и срок подачи заявки смотрите в положении.
    en: The diploma is issued to members of the Logradio club. See the regulation for how and by when to apply.
readings:
  - ru: Даты взяты по UTC, последний день — целиком.
    en: The dates are taken as UTC, and the last day counts whole.
  - ru: В диапазоны 160–10 м входит и 60 м.
    en: 160–10 m includes 60 m.
  - ru: Активатору засчитываются QSO с любыми станциями, кроме повторов.
    en: An activator's QSOs may be with anyone; repeats do not count.
examples:
  - {call: RY3LAD, band: 40m, points: 100}
  - {call: UA2AZZ, band: 160m, points: 40}
  - {call: R3LT, band: 2m, points: 0}
