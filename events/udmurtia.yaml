format: 1
id: udmurtia
title: {ru: Удмуртия, en: Udmurtia}
source: https://r4w.su/udmurtia
standing: true
period: {from: 2000-01-01}
cards: [paper, lotw]
stations:
  udmurtia: {regions: UD}
awards:
  mixed: {title: {ru: диплом на КВ, en: HF diploma}, station: udmurtia, band: hf, stations: 30}
  vhf: {title: {ru: диплом на УКВ, en: VHF diploma}, station: udmurtia, band: vhf, stations: 5}
readings:
  - ru: "Специальный позывной на КВ идёт за три, но их список неизвестен, поэтому здесь он идёт за один."
    en: "A special call counts as three on HF, but which calls those are is not known, so here each counts as one."
  - ru: "Не проверено, выдаётся ли диплом сейчас и не изменилось ли положение."
    en: "Whether the award is still issued on these terms has not been checked."
examples:
  - {call: RA4WZZ, band: 160m, counts: RA4WZZ}
  - {call: RA4WZZ, band: 2m, counts: nothing}
  - {call: RA4PZZ, counts: nothing}
