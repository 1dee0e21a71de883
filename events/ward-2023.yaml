format: 1
id: ward-2023
title: {ru: Всемирный день радиолюбителя 2023, en: WARD 2023}
organiser: {ru: Союз радиолюбителей России, en: Russian Amateur Radio Union (SRR)}
source: https://srr.ru
period: {from: 2023-04-15, to: 2023-04-23}
stations:
  members: {roster: srr}
  far: {continents: [NA, SA, AF, OC]}
points:
  - {station: members, value: 100}
multipliers:
  - {band: 160m, value: 2}
  - {applicant: far, value: 5}
awards:
  diploma: {points: 2023}
  plaque:
    points: 2023
    apply:
      how: {ru: Плакетку заказывают по адресу rw3dd@mail.ru., en: Order the plaque from rw3dd@mail.ru.}
apply:
  how:
    ru: Как и до какого срока получить диплом, положение не говорит; спросите СРР.
    en: The regulation gives no way or deadline to claim the diploma; ask SRR.
readings:
  - ru: Часовой пояс не указан, поэтому даты взяты по UTC, последний день — целиком.
    en: No time zone is given, so the dates are UTC and the last day counts whole.
  - ru: Коэффициент 5 зависит от континента соискателя, а не корреспондента.
    en: The factor of 5 depends on the applicant's continent, not on the station worked.
  - ru: Оба множителя вместе дают ×10.
    en: Both multipliers together give ×10.
examples:
  - {call: RA9CZZ, member: srr, applicant: DL5ZZZ, points: 100}
  - {call: RA9CZZ, member: srr, applicant: K0ZZZ, band: 160m, points: 1000}
