format: 1
id: k3y
title: K3Y
organiser: SKCC
period: {from: 2023-01-02, to: 2023-01-31}
yearly: true
modes: {cw: cw}
stations:
  areas:
    title: K3Y/0–K3Y/9
    calls: [K3Y/0, K3Y/1, K3Y/2, K3Y/3, K3Y/4, K3Y/5, K3Y/6, K3Y/7, K3Y/8, K3Y/9]
  outlying: {calls: [K3Y/KH6, K3Y/KL7, K3Y/KP4]}
repeats: never
awards:
  mixed: {title: Sweep, station: areas, stations: all}
  full-sweep: {title: Full sweep, station: [areas, outlying], stations: all}
readings:
  - ru: "Правила взяты из пересказа участника 2023 года, а даты считаются одинаковыми каждый год, по UTC."
    en: "The rules are from a participant's summary of 2023, and the dates are taken to be the same every year, in UTC."
examples:
  - {call: K3Y/1, counts: K3Y/1}
  - {call: K3Y, counts: nothing}
  - {call: K3Y/1, mode: SSB, counts: nothing}
