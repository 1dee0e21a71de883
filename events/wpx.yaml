format: 1
id: wpx
title: WPX
source: https://ybdxc.net/2012/07/03/cq-wpx-awards-program
standing: true
organiser: CQ
period: {from: 1945-11-15}
bands: 160m-6m
cards: [paper, lotw, eqsl]
awards:
  mixed: {title: Mixed, prefixes: [400, every 50]}
  cw: {title: CW, prefixes: [300, every 50], mode: cw}
  ssb: {title: SSB, prefixes: [300, every 50], mode: ssb}
  digital: {title: Digital, prefixes: [300, every 50], mode: digi}
notes:
  - ru: "WPX — диплом за связи с разными префиксами позывных."
    en: "WPX is an award for QSOs with different callsign prefixes."
  - ru: "Префикс — начало позывного до конца его цифр. Префикс через дробь заменяет его (PA/DL5ZZZ — это PA0), а /P, /M, /MM, /AM и /A не меняют."
    en: "A prefix runs to the end of the call's digits. A portable prefix replaces it (PA/DL5ZZZ is PA0); /P, /M, /MM, /AM and /A do not."
readings:
  - ru: "Правила взяты из копии 2012 года."
    en: "The rules are from a copy of 2012."
examples:
  - {call: LY1000A, counts: LY1000}
  - {call: PA/DL5ZZZ, counts: PA0}
  - {call: K1ZZZ/8, counts: K8}
  - {call: RAEM, counts: RA0}
  - {call: DL5ZZZ/MM, counts: DL5}
  - {call: DL5ZZZ, band: 2m, counts: nothing}
