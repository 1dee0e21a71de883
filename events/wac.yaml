format: 1
id: wac
title: WAC
source: https://darc.de/en/der-club/referate/committee-dx/diplome/wac-award
standing: true
organiser: IARU
cards: [paper, lotw]
awards:
  mixed: {title: Mixed, continents: all}
  five-band: {title: 5BWAC, continents: all, each_band: [80m, 40m, 20m, 15m, 10m]}
notes:
  - ru: "WAC — это Worked All Continents: диплом за связи со всеми континентами."
    en: "WAC is Worked All Continents: an award for QSOs with every continent."
readings:
  - ru: "Дата начала неизвестна, поэтому в зачёт идут QSO за любые годы."
    en: "No start date is known, so QSOs of any year count."
  - ru: "Антарктида не засчитана ни за один из шести континентов."
    en: "Antarctica is counted as none of the six continents."
examples:
  - {call: JA1ZZZ, counts: AS}
  - {call: EA8/DL5ZZZ, counts: AF}
