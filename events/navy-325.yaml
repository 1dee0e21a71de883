format: 1
id: navy-325
title: {ru: Флоту России — 325 лет, en: Russian Navy 325}
organiser: {ru: Клуб дипломированных радиолюбителей (КДР), en: KDR award hunters' club}
source: http://hamclub.ru/kdr.php
timezone: Europe/Moscow
period: {from: 2021-10-27, to: 2021-12-31}
activity: {from: 2021-10-27, to: 2021-10-31}
stations:
  special:
    title: {ru: спецпозывные, en: special calls}
    calls: [R325FR, R325WMF]
  honorary: {roster: kdr-honorary}
  members: {roster: kdr}
  ports:
    title: {ru: города флота, en: navy cities}
    cities: [moscow, saint-petersburg, arkhangelsk, volgograd, voronezh, nizhny-novgorod, sevastopol]
  others:
    title: {ru: не члены клуба, en: non-members}
    except: [members, honorary]
points:
  - {station: special, value: 30}
  - {station: honorary, value: 20}
  - {station: members, value: 10}
  - {station: ports, value: 5}
exclude:
  - {contest: true}
awards:
  mixed: {points: 325}
  cw: {points: 325, mode: [cw]}
  ssb: {points: 325, mode: [phone]}
  digi: {points: 325, mode: [digi]}
  plaque:
    points: 325
    also: [{qsos: 1, station: special}]
    apply:
      how:
        ru: Плакетка платная. Выписку из журнала отправьте RU6AX на ru6ax@mail.ru.
        en: The plaque has a fee. Send a log extract to RU6AX at ru6ax@mail.ru.
  activator: {applicant: [members, honorary], qsos: 100, during: activity}
rankings:
  members:
    title: {ru: Члены КДР, en: KDR members}
    applicant: [members, honorary]
    by: qsos
    during: activity
    prizes: 3
    apply: &report
      how:
        ru: Отчёт в ADIF для призового зачёта отправьте на kdr-ru6ur@mail.ru.
        en: For the prizes, send an ADIF report to kdr-ru6ur@mail.ru.
      by: 2021-11-05
  others:
    title: {ru: Остальные участники, en: Everyone else}
    applicant: others
    by: points
    during: activity
    prizes: 3
    apply: *report
apply:
  how:
    ru: Электронный диплом выдаётся на hamclub.ru/kdr.php, заявки принимает r1wbc_kdr@mail.ru. Срок подачи не указан.
    en: The electronic diploma is issued at hamclub.ru/kdr.php; applications go to r1wbc_kdr@mail.ru. No deadline is given.
readings:
  - ru: «Срок выполнения» понят как последний день, когда QSO идут в зачёт.
    en: The "completion date" is read as the last day on which QSOs count.
  - ru: Очки дают сами города, а не их области.
    en: The cities themselves give points, not their oblasts.
  - ru: QSO в соревнованиях — это QSO из Cabrillo или с CONTEST_ID, кроме повседневных пометок вроде DX.
    en: A contest QSO is one from a Cabrillo file or with a CONTEST_ID, other than everyday markers such as DX.
  - ru: На диплом SSB идёт весь телефон, включая AM и FM.
    en: The SSB diploma takes all phone modes, AM and FM included.
  - ru: Активатору засчитываются QSO с любыми станциями, кроме повторов и соревнований.
    en: An activator's QSOs may be with anyone; repeats and contest QSOs do not count.
  - ru: Срок отчёта включает 5 ноября.
    en: The report deadline includes 5 November.
examples:
  - {call: R325FR, time: 2021-10-26T21:00:00Z, points: 30}
  - {call: R325FR, time: 2021-10-26T20:59:00Z, points: 0}
  - {call: R325FR, contest: true, points: 0}
  - {call: RA3AZZ, member: kdr, points: 10}
  - {call: RA1OZY, state: AR-02, points: 5}
