format: 1
id: was
title: WAS
source: https://www.arrl.org
standing: true
organiser: ARRL
cards: [paper, lotw]
exclude:
  - {via: [repeater, satellite]}
awards:
  mixed: {title: Mixed, states: all}
  five-band: {title: 5BWAS, states: all, each_band: [80m, 40m, 20m, 15m, 10m]}
notes:
  - ru: "WAS — это Worked All States: диплом за связи со всеми штатами США."
    en: "WAS is Worked All States: an award for QSOs with every state of the USA."
  - ru: "Станции /MM и /AM не дают ничего."
    en: "Stations that sign /MM or /AM give nothing."
readings:
  - ru: "Правила взяты из копии и пересказов, а не из текста ARRL."
    en: "The rules are from a copy and summaries, not from ARRL's own text."
  - ru: "Штат берётся только из поля STATE, кроме Аляски и Гавайев. Округ Колумбия засчитан за Мэриленд."
    en: "A state comes only from the log's STATE, except for Alaska and Hawaii. DC counts as Maryland."
  - ru: "QSO на 60 м засчитаны. Есть сообщение, что ARRL их не принимает, но по тексту правил это не проверено."
    en: "QSOs on 60m are counted. ARRL is reported to refuse them, but that has not been checked against its rules."
examples:
  - {call: W6ZZZ, state: CA, band: 60m, counts: CA}
  - {call: W3ZZZ, state: DC, counts: MD}
  - {call: KL7ZZ, time: 2020-01-01, counts: AK}
  - {call: W6ZZZ, counts: nothing}
  - {call: W6ZZZ, state: CA, via: repeater, counts: nothing}
