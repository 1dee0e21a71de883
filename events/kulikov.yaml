format: 1
id: kulikov
title: {ru: Р. О. Куликов, en: R. O. Kulikov}
source: https://radioamateur.ru
standing: true
period: {from: 2023-06-17}
stations:
  saratov: {regions: SA}
  others: {except: saratov}
points:
  - {station: saratov, value: 10}
  - {station: saratov, band: 160m, value: 20}
  - {station: saratov, band: vhf, value: 20}
awards:
  mixed: {title: {ru: диплом, en: diploma}, applicant: others, points: 100}
apply:
  how: {ru: Бесплатный диплом выдаётся на hamclub.ru., en: The diploma is free and is issued at hamclub.ru.}
readings:
  - ru: "Положение взято из копии: каталог дипломов radioamateur.ru, № 4981."
    en: "The rules are from a copy: no. 4981 in the directory of awards at radioamateur.ru."
  - ru: "Саратовские соискатели выполняют диплом в дни активности, даты которых неизвестны."
    en: "Saratov applicants earn it in activity days whose dates are not known."
  - ru: "Не проверено, выдаётся ли диплом сейчас и не изменилось ли положение."
    en: "Whether the award is still issued on these terms has not been checked."
examples:
  - {call: RA4CZZ, band: 40m, points: 10}
  - {call: RA4CZZ, band: 160m, points: 20}
  - {call: RA4CZZ, band: 2m, points: 20}
  - {call: RA4PZZ, points: 0}
