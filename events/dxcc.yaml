format: 1
id: dxcc
title: DXCC
source: https://www.arrl.org
standing: true
organiser: ARRL
period: {from: 1945-11-15}
cards: [paper, lotw]
made_from: {one_country: true}
exclude:
  - {band: 60m}
  - {via: [repeater, internet]}
awards:
  mixed:
    title: Mixed
    countries: &steps [100, every 50, 250, every 25, 300, every 5]
    not: &satellite {via: satellite}
  phone: {title: Phone, countries: *steps, mode: phone, not: *satellite}
  digital: {title: Digital, countries: *steps, mode: digi, not: *satellite}
  cw: {title: CW, countries: *steps, mode: cw, during: {from: 1975-01-01}, not: *satellite}
  five-band: {title: 5BDXCC, current_countries: 100, each_band: [80m, 40m, 20m, 15m, 10m], not: *satellite}
  challenge: {title: Challenge, current_countries: 1000, per: band, band: [hf, 6m], not: *satellite}
  honor-roll: {title: Honor Roll, current_countries: 331, not: *satellite}
  satellite: {title: Satellite, countries: 100, via: satellite, during: {from: 1965-03-01}}
notes:
  - ru: "DXCC — это DX Century Club: диплом за связи со 100 странами и территориями."
    en: "DXCC is the DX Century Club: an award for QSOs with 100 countries and territories."
  - ru: "Станции /MM и /AM не дают ничего."
    en: "Stations that sign /MM or /AM give nothing."
readings:
  - ru: "Правила взяты из четырёх согласных между собой пересказов, а не из текста ARRL."
    en: "The rules are from four summaries that agree, not from ARRL's own text."
  - ru: "Исключённую страну можно узнать только по полю DXCC в логе. QSO, проведённое до появления страны, не даёт ничего."
    en: "A deleted entity is told only by the log's DXCC field. A QSO from before a country existed gives nothing."
examples:
  - {call: DL5ZZZ, time: 2020-01-01, counts: 230}
  - {call: DL5ZZZ, band: 60m, time: 2020-01-01, counts: nothing}
  - {call: DL5ZZZ/MM, time: 2020-01-01, counts: nothing}
  - {call: DL5ZZZ, via: satellite, time: 2020-01-01, counts: nothing}
  - {call: Z68ZZ, time: 2017-01-01, counts: nothing}
