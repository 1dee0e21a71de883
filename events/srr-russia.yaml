format: 1
id: srr-russia
title: {ru: Россия, en: Russia (SRR)}
source: http://vhfdx.ru/diplomyi-ukv/obnovlennoe-polozhenie-diploma-rossiya
standing: true
period: {from: 1991-06-12}
cards: [paper, lotw]
awards:
  mixed: {title: {ru: диплом, en: diploma}, regions: [50, 75, all]}
  plaque: {regions: 75, each_band: [80m, 40m, 20m, 15m, 10m]}
readings:
  - ru: "Положение взято из копии, а не с сайта СРР."
    en: "The rules are from a copy, not from SRR's own site."
  - ru: "Регион взят из лога, а если его там нет — по позывному."
    en: "The region is the log's, or else the callsign's."
  - ru: "«Все» — это 85 регионов из таблицы бота."
    en: "“All” is the 85 regions of the bot's table."
  - ru: "Не проверено, выдаётся ли диплом сейчас и не изменилось ли положение."
    en: "Whether the award is still issued on these terms has not been checked."
examples:
  - {call: RA4PZZ, counts: TA}
  - {call: RA4PZZ, state: SM, counts: SM}
  - {call: RA4PZZ, time: 1991-06-11, counts: nothing}
  - {call: DL5ZZZ, counts: nothing}
