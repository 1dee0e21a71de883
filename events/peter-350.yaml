format: 1
id: peter-350
title: {ru: 350 лет Петру I, en: Peter the Great 350}
organiser: {ru: Санкт-Петербургское отделение СРР, en: SRR St Petersburg branch}
source: https://hamlog.online
period: {from: 2022-05-30, to: 2022-06-30}
stations:
  special:
    title: {ru: юбилейные станции, en: anniversary stations}
    calls: [R350SP, R350PP, R350M, R350AR, R350I, R350SM, R350K, R350BR,
            R350OR, R350AZ, R350S, R350NN, R350AO, R350T, R350D, R350RF]
  places:
    title: {ru: петровские места, en: Peter's places}
    regions: [MA, SP, MO, AR, SM, NN, AO, BR, OR, TA]
    cities: [derbent, azov, taganrog, tobolsk]
  elsewhere:
    title: {ru: станции вне петровских мест, en: stations outside Peter's places}
    except: places
  area0: {call_areas: 0}
points:
  - {station: special, value: 50}
  - {station: places, value: 20}
multipliers:
  - {applicant: area0, value: 2}
awards:
  diploma: {applicant: elsewhere, points: 350}
  local:
    title: {ru: диплом для петровских мест, en: diploma for locals}
    applicant: places
    qsos: 200
apply:
  how:
    ru: Бесплатный электронный диплом выдаётся на hamlog.online, срок не ограничен. На вопросы отвечает rv1aq@yandex.ru.
    en: The free electronic diploma is issued at hamlog.online, with no deadline. Questions go to rv1aq@yandex.ru.
readings:
  - ru: Часовой пояс не указан, поэтому даты взяты по UTC, последний день — целиком.
    en: No time zone is given, so the dates are UTC and the last day counts whole.
  - ru: По 50 очков дают только 16 перечисленных позывных R350.
    en: Only the 16 listed R350 calls give 50 points.
  - ru: Ленинградская область есть среди организаторов, но не в списке регионов, и очков не даёт.
    en: Leningrad Oblast is an organiser but is not in the scoring list, so it gives nothing.
  - ru: Очки удваиваются соискателю из нулевого района, а не за QSO с нулевым районом.
    en: Points double for an applicant in call area 0, not for QSOs with that area.
  - ru: Все цифровые виды считаются одним.
    en: All digital modes count as one.
  - ru: В 200 QSO идут связи с любыми станциями, кроме повторов.
    en: The 200 QSOs may be with anyone; repeats do not count.
examples:
  - {call: R350SP, applicant: UA0SZZ, points: 100}
  - {call: R350SP, applicant: JA0ZZZ, points: 50}
  - {call: RA1CZZ, points: 0}
  - {call: RA6LZZ, qth: Таганрог, points: 20}
