format: 1
id: waz
title: WAZ
source: https://cq-amateur-radio.com/cq_awards/cq_waz_awards/
standing: true
organiser: CQ
period: {from: 1945-11-14}
cards: [paper, lotw]
awards:
  mixed: {title: Mixed, zones: all}
  five-band: {title: 5BWAZ, zones: 200, per: band, band: [80m, 40m, 20m, 15m, 10m]}
notes:
  - ru: "WAZ — это Worked All Zones: диплом за связи со всеми 40 зонами CQ."
    en: "WAZ is Worked All Zones: an award for QSOs with all 40 CQ zones."
  - ru: "Станции /MM и /AM не дают ничего."
    en: "Stations that sign /MM or /AM give nothing."
readings:
  - ru: "Правила примерно 2016 года; условия 5BWAZ — из вторых рук."
    en: "The rules date from about 2016, and the five-band terms are second-hand."
  - ru: "CQ принимает и одобренные им электронные источники. Здесь из них учтён только LoTW."
    en: "CQ also takes electronic sources that it approves. Of those, only LoTW is counted here."
  - ru: "Зона взята из лога, а если её там нет — по позывному. В США номер района её лишь подсказывает."
    en: "The zone is the log's, or else the callsign's. A US call area only suggests it."
examples:
  - {call: DL5ZZZ, counts: 14}
  - {call: W6ZZZ, counts: 3}
  - {call: RA9OZZ, counts: 18}
  - {call: DL5ZZZ/MM, counts: nothing}
