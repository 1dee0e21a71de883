# Provinces outside Russia, calls as they are signed, and awards that count groups or spell a word.
format: 1
id: example-provinces
title: {ru: Пример с областями, en: Example with provinces}
period: {from: 2027-05-01, to: "2028-05-10 24:00"}
repeats: [band, year]
stations:
  mogilev:
    title: {ru: Могилёвская область, en: Mogilev region}
    subdivisions: [{country: Belarus, codes: [MA]}]
    signs: ["EW7*", "EU7*"]
  gomel:
    title: {ru: Гомельская область, en: Gomel region}
    subdivisions: [{country: Belarus, codes: [HO]}]
    signs: ["EW8*", "EU8*"]
  special: {calls: [EV100ZZ]}
points:
  - {station: special, value: 20}
  - {station: [mogilev, gomel], value: 5}
multipliers:
  - {signing: [P, M], value: 2}
bonuses:
  - {satellite: SO-50, value: 10}
awards:
  diploma:
    points: 50
    also: {groups: 2, of: [mogilev, gomel, special]}
  pennant:
    title: {ru: Вымпел, en: Pennant}
    qsos: 3
    each_of: [mogilev, gomel]
  word:
    title: {ru: Слово, en: Word}
    station: [mogilev, gomel]
    spell: {word: DNEPR, jokers: special, most_jokers: 1}
examples:
  - {call: EW7ZZ/P, points: 10}
  - {call: EW7ZZ, state: MI, points: 0}
  - {call: DL/EW7ZZ, points: 0}
  - {call: EW1ZZ, state: HO, satellite: SO-50, band: 2m, mode: FM, points: 15}
