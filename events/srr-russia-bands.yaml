format: 1
id: srr-russia-bands
title: {ru: Россия на всех диапазонах, en: Russia on All Bands}
source: https://srr.ru/diplom-rossiya-na-vseh-diapazonah/
standing: true
period: {from: 1991-06-12}
bands: [160m, 80m, 40m, 30m, 20m, 17m, 15m, 12m, 10m]
cards: [paper, lotw]
awards:
  mixed: {title: {ru: диплом, en: diploma}, regions: [250, 500, 750, 1000, 1250], per: [band, mode], at_most: 2}
readings:
  - ru: "Регион взят из лога, а если его там нет — по позывному."
    en: "The region is the log's, or else the callsign's."
  - ru: "Не проверено, выдаётся ли диплом сейчас и не изменилось ли положение."
    en: "Whether the award is still issued on these terms has not been checked."
examples:
  - {call: RA4PZZ, band: 30m, counts: TA}
  - {call: RA4PZZ, band: 60m, counts: nothing}
  - {call: RA4PZZ, band: 2m, counts: nothing}
