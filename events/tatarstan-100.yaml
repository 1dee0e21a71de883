format: 1
id: tatarstan-100
title: {ru: Татарской АССР — 100 лет, en: Tatar ASSR 100}
organiser: {ru: Отделение СРР по Республике Татарстан, en: SRR Tatarstan branch}
source: http://hamlog.ru/
period: {from: 2020-01-01, to: 2020-12-31}
activity: {from: 2020-06-10, to: 2020-07-10}
modes:
  cw: [cw]
  ssb: [ssb]
  fm: [fm]
  digi: [digi, digitalvoice]
stations:
  r100rt: {calls: R100RT}
  r100tssr: {calls: R100TSSR}
  special:
    title: {ru: юбилейные станции, en: anniversary stations}
    calls: [R100RT, R100TSSR]
  tatarstan:
    title: {ru: Татарстан, en: Tatarstan}
    regions: TA
    except: special
  outside:
    title: {ru: станции вне Татарстана, en: stations outside Tatarstan}
    except: [tatarstan, special]
points:
  - {station: special, band: [160m, 2m, 70cm], value: 20}
  - {station: special, band: [80m, 40m], value: 10}
  - {station: special, band: 30m-10m, value: 6}
  - {station: tatarstan, band: [160m, 2m, 70cm], value: 10}
  - {station: tatarstan, band: [80m, 40m], value: 4}
  - {station: tatarstan, band: 30m-10m, value: 2}
exclude:
  - station: special
    not: {during: activity}
    note:
      ru: R100RT и R100TSSR работали только с 10 июня по 10 июля 2020 года — проверьте дату QSO
      en: R100RT and R100TSSR were on the air only from 10 June to 10 July 2020, so check the QSO's date
awards:
  diploma: {points: 100}
rankings:
  outside:
    title: {ru: Вне Татарстана, en: Outside Tatarstan}
    applicant: outside
    by: qsos
    station: [tatarstan, special]
    during: activity
    prizes: 3
    apply:
      how:
        ru: Участники вне Татарстана отправляют файл .adi со связями с Татарстаном на ro4p@yandex.ru.
        en: Stations outside Tatarstan send an .adi file of their Tatarstan QSOs to ro4p@yandex.ru.
      by: 2020-07-20
  tatarstan:
    title: {ru: Станции Татарстана, en: Tatarstan stations}
    applicant: tatarstan
    by: qsos
    during: activity
    prizes: 3
    apply:
      how:
        ru: Станции Татарстана отправляют файл .adi со всеми связями на ra4rmi@mail.ru.
        en: Tatarstan stations send an .adi file of all their QSOs to ra4rmi@mail.ru.
      by: 2020-07-20
  r100rt:
    title: {ru: Операторы R100RT, en: R100RT operators}
    applicant: r100rt
    by: qsos
    per: operator
    during: activity
    prizes: 3
    apply: &teams
      how:
        ru: Итоги команд подводятся по данным hamlog.ru.
        en: The teams' results are taken from hamlog.ru.
  r100tssr:
    title: {ru: Операторы R100TSSR, en: R100TSSR operators}
    applicant: r100tssr
    by: qsos
    per: operator
    during: activity
    prizes: 3
    apply: *teams
apply:
  how:
    ru: Очки считает и электронный диплом выдаёт сайт hamlog.ru. Срок не указан.
    en: Points are counted and the electronic diploma is issued at hamlog.ru. No deadline is given.
readings:
  - ru: Часовой пояс не указан, поэтому даты взяты по UTC, последний день — целиком.
    en: No time zone is given, so the dates are UTC and the last day counts whole.
  - ru: AM в положении нет, поэтому такие QSO не идут ни в очки, ни в призовой зачёт. Цифровой голос отнесён к цифре.
    en: AM is not in the regulation, so it counts neither for points nor for rankings. Digital voice counts as digital.
  - ru: Диапазоны, которых нет в таблице очков, очков не дают, но в призовой зачёт по числу QSO идут.
    en: Bands that are not in the points table give no points, but they do count in the rankings by QSOs.
  - ru: В призовых зачётах повторы не считаются. Повтор у юбилейной станции определяется по всему её журналу, а не по оператору.
    en: Repeats do not count in the rankings. For an anniversary station a repeat is judged over its whole log, not per operator.
  - ru: Юбилейные станции соревнуются только своими командами, а не среди станций Татарстана.
    en: The anniversary stations are ranked only as teams, not among the Tatarstan stations.
examples:
  - {call: R100RT, band: 70cm, mode: FM, time: 2020-06-15, points: 20}
  - {call: R100RT, time: 2020-03-01, points: 0}
  - {call: RA4PZZ, band: 40m, points: 4}
  - {call: RA4PZZ, band: 6m, points: 0}
