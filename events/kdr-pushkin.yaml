format: 1
id: kdr-pushkin
title: {ru: ГМИИ имени А. С. Пушкина, en: Pushkin Museum}
organiser: {ru: Клуб дипломированных радиолюбителей (КДР), en: KDR award hunters' club}
source: https://qrz.ru/awards/2641.html
period: {from: 2024-07-03}
stations:
  honorary: {roster: kdr-honorary}
  members: {roster: kdr}
  oblast: {regions: MO}
points:
  - {station: honorary, value: 10}
  - {station: members, value: 5}
  - {station: oblast, value: 3}
awards:
  diploma: {points: 100}
  activator: {applicant: [members, honorary], qsos: 300}
apply:
  how:
    ru: Порядок подачи заявки смотрите в положении. Даты окончания у диплома нет.
    en: See the regulation for how to apply. The award has no end date.
readings:
  - ru: Дата начала взята по UTC.
    en: The start date is taken as UTC.
  - ru: Очки даёт Московская область, но не Москва.
    en: Moscow Oblast gives points; the city of Moscow does not.
  - ru: Активатору засчитываются QSO с любыми станциями, кроме повторов.
    en: An activator's QSOs may be with anyone; repeats do not count.
examples:
  - {call: RA3DZZ, points: 3}
  - {call: RA3DZZ, member: kdr, points: 5}
  - {call: RA3AZZ, points: 0}
