format: 1
id: ea-100-cw
title: 100 EA CW
source: https://www.ure.es/100-ea-cw-award-english-version/
standing: true
organiser: URE
period: {from: 1996-01-01}
modes: {cw: cw}
cards: [paper, lotw]
stations:
  spain:
    title: {ru: станции Испании, en: Spanish stations}
    countries: [EA, EA6, EA8, EA9]
  near:
    title: {ru: ближние зоны, en: the near zones}
    cq_zones: [14, 15, 16, 20, 33]
  middle:
    title: {ru: средние зоны, en: the middle zones}
    cq_zones: [4, 5, 8, 9, 11, 17, 18, 21, 22, 34, 35, 36, 37]
  far:
    title: {ru: дальние зоны, en: the far zones}
    except: [near, middle]
points:
  - {station: spain, value: 1}
multipliers:
  - {applicant: middle, value: 2}
  - {applicant: far, value: 4}
repeats: [band, call]
awards:
  mixed:
    title: {ru: диплом, en: diploma}
    points: [100, 500, 1000]
    also:
      - {station: spain, bands: 3}
      - {station: spain, call_districts: 7}
readings:
  - ru: "Испанскими считаются и станции Балеарских и Канарских островов, Сеуты и Мелильи."
    en: "Stations of the Balearic and Canary Islands, Ceuta and Melilla are taken as Spanish."
  - ru: "Не проверено, выдаётся ли диплом сейчас и не изменилось ли положение."
    en: "Whether the award is still issued on these terms has not been checked."
examples:
  - {call: EA1ZZ, applicant: DL5ZZZ, points: 1}
  - {call: EA1ZZ, applicant: W1ZZZ, points: 2}
  - {call: EA1ZZ, applicant: JA1ZZZ, points: 4}
  - {call: EA1ZZ, applicant: DL5ZZZ, mode: SSB, points: 0}
