format: 1
id: 13-colonies
title: 13 Colonies
source: http://13colonies.net/cert.html
period: {from: 2018-07-01 13:00, to: 2018-07-08 04:00}
yearly: true
stations:
  colonies: {patterns: "K2[A-M]"}
repeats: never
exclude:
  - {band: 60m}
awards:
  mixed: {title: {ru: сертификат, en: certificate}, station: colonies, stations: 1}
  sweep: {title: {ru: полный набор, en: clean sweep}, station: colonies, stations: all}
readings:
  - ru: "Даты взяты из объявлений ARRL 2018 и 2020 годов и считаются одинаковыми каждый год."
    en: "The dates are from ARRL's notices of 2018 and 2020, and are taken to be the same every year."
examples:
  - {call: K2A, counts: K2A}
  - {call: K2N, counts: nothing}
  - {call: K2M, band: 60m, counts: nothing}
