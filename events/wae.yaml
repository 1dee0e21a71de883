format: 1
id: wae
title: WAE
source: https://www.darc.de
standing: true
organiser: DARC
cards: [paper, lotw]
awards:
  mixed:
    title: WAE
    tiers: {iii: III, ii: II, i: I, top: TOP, trophy: Trophy}
    wae_countries: {iii: 40, ii: 50, i: 60, top: 70, trophy: 73}
    also:
      wae_countries: {iii: 100, ii: 150, i: 200, top: 300, trophy: 365}
      per: band
      at_most: 5
notes:
  - ru: "WAE — это Worked All Europe: диплом за связи со странами Европы."
    en: "WAE is Worked All Europe: an award for QSOs with the countries of Europe."
readings:
  - ru: "Правила — «Rules WAE Award» с сайта DARC. Список из 73 стран составлен по файлу стран AD1C."
    en: "The rules are DARC's “Rules WAE Award”. The list of 73 countries is drawn from AD1C's country file."
  - ru: "Дата начала неизвестна."
    en: "No start date is known."
examples:
  - {call: IT9ZZZ, counts: IT9}
  - {call: I2ZZZ, counts: 248}
  - {call: TA1ZZ, counts: TA1}
  - {call: TA2ZZ, counts: nothing}
