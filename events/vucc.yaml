format: 1
id: vucc
title: VUCC
source: https://www.arrl.org
standing: true
organiser: ARRL
period: {from: 1983-01-01}
cards: [paper, lotw]
made_from: {within_km: 200}
awards:
  6m: {title: {ru: 6 м, en: 6 m}, squares: [100, every 25], band: 6m, not: &satellite {via: satellite}}
  2m: {title: {ru: 2 м, en: 2 m}, squares: [100, every 25], band: 2m, not: *satellite}
  satellite: {title: Satellite, squares: [100, every 25], via: satellite}
  222mhz: {title: {ru: "1,25 м", en: 1.25 m}, squares: [50, every 10], band: 1.25m, not: *satellite}
  70cm: {title: {ru: 70 см, en: 70 cm}, squares: [50, every 10], band: 70cm, not: *satellite}
  33cm: {title: {ru: 33 см, en: 33 cm}, squares: [25, every 5], band: 33cm, not: *satellite}
  23cm: {title: {ru: 23 см, en: 23 cm}, squares: [25, every 5], band: 23cm, not: *satellite}
notes:
  - ru: "VUCC — это VHF/UHF Century Club: диплом за связи с квадратами QTH-локатора на УКВ."
    en: "VUCC is the VHF/UHF Century Club: an award for QSOs with grid squares on 6m and above."
readings:
  - ru: "Правила взяты из копии и пересказов, а не из текста ARRL."
    en: "The rules are from a copy and summaries, not from ARRL's own text."
  - ru: "QSO через спутник идёт только в спутниковый зачёт."
    en: "A QSO through a satellite counts only for the satellite award."
  - ru: "Одни и те же 200 км взяты для всех диапазонов и спутников."
    en: "The same 200 km serve for all the bands and for satellites."
examples:
  - {call: DL5ZZZ, band: 6m, square: JO62qm, counts: JO62}
  - {call: DL5ZZZ, band: 20m, square: JO62, counts: nothing}
  - {call: DL5ZZZ, band: 6m, counts: nothing}
