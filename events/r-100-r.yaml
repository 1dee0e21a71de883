format: 1
id: r-100-r
title: {ru: Р-100-Р, en: R-100-R}
source: http://radionic.ru/node/921
standing: true
period: {from: 1991-06-12}
stations:
  russia: {countries: Russia}
awards:
  mixed: {title: {ru: диплом, en: diploma}, applicant: russia, station: russia, stations: 100}
readings:
  - ru: "Положение взято из старой копии."
    en: "The rules are from an old copy."
  - ru: "Не проверено, выдаётся ли диплом сейчас и не изменилось ли положение."
    en: "Whether the award is still issued on these terms has not been checked."
examples:
  - {call: RA4PZZ/P, applicant: RA3AZZ, counts: RA4PZZ}
  - {call: DL5ZZZ, applicant: RA3AZZ, counts: nothing}
