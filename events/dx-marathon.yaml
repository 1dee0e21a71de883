format: 1
id: dx-marathon
title: DX Marathon
source: https://dxmarathon.com/rules/2024
standing: true
period: {from: 2024-01-01, to: 2024-12-31}
yearly: true
bands: 160m-6m
exclude:
  - {via: [repeater, satellite, internet]}
awards:
  mixed: {title: {ru: страны и зоны, en: countries and zones}, cq_countries: none, plus: zones}
apply:
  how: {ru: Заявки принимаются на dxmarathon.com., en: Entries go to dxmarathon.com.}
  by: 2025-01-05
notes:
  - ru: "Страны — это список DXCC и шесть частей стран, например Сицилия."
    en: "The countries are DXCC's and six parts of them, such as Sicily."
  - ru: "Станции /MM и /AM не дают ничего."
    en: "Stations that sign /MM or /AM give nothing."
readings:
  - ru: "Правила 2024 года; более поздние не проверены."
    en: "These are the rules of 2024; later editions have not been seen."
examples:
  - {call: IT9ZZZ, counts: IT9}
  - {call: DL5ZZZ, via: satellite, counts: nothing}
  - {call: DL5ZZZ, band: 2m, counts: nothing}
