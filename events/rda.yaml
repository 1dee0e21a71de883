format: 1
id: rda
title: RDA
source: https://rdaward.org/rda_eng.htm
standing: true
period: {from: 1991-06-12}
cards: [paper, lotw]
awards:
  mixed: {title: {ru: диплом, en: diploma}, districts: [100, 250, 500, 1000, 1500, 2000, 2500, all]}
notes:
  - ru: "RDA — это Russian Districts Award: диплом за связи с районами России."
    en: "RDA is the Russian Districts Award, for QSOs with the districts of Russia."
readings:
  - ru: "Положение взято у организатора, ступени — из вторых рук, а дата начала выведена косвенно."
    en: "The rules are the organiser's; the steps are second-hand, and the start date is inferred."
  - ru: "Район идёт в зачёт с даты его появления в списке от 1 января 2026 года. Упразднённый район засчитан как его единственный преемник (программы считают по-разному), а код не из списка не даёт ничего."
    en: "A district counts from its start date in the list of 1 January 2026. A deleted one counts as its single successor (programs differ here), and a code that is not in the list counts as nothing."
  - ru: "В списке организатора есть коды на территории Украины. Страна станции всегда определяется по DXCC."
    en: "The organiser's list includes codes in Ukraine. A station's country always follows DXCC."
  - ru: "Условия для активаторов неизвестны."
    en: "The activators' classes are not known."
  - ru: "Не проверено, выдаётся ли диплом сейчас и не изменилось ли положение."
    en: "Whether the award is still issued on these terms has not been checked."
examples:
  - {call: RA3IZZ, state: TV-05, time: 2015-06-01, counts: TV-17}
  - {call: RA3IZZ, state: TV-99, time: 2015-06-01, counts: nothing}
  - {call: RA3ZZZ, state: BO-29, time: 2015-06-01, counts: nothing}
  - {call: RA3ZZZ, state: BO-29, time: 2025-06-01, counts: BO-29}
