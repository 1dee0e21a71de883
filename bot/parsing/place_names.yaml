# What people call places, besides the names in bot/radio/data. Commas part the names of one place.
# Give a Russian name in the nominative: its other cases are worked out.

# By DXCC number. A key with several numbers is for a name that covers several entities.
countries:
  "4": agalega, агалега
  "5": aland, аланды
  "10": amsterdam island, остров амстердам
  "11": andaman, andamans, андаманы
  "13": antarctic, антарктика
  "15 54 126": russia, россия, рф
  "20": baker island, howland, бейкер
  "21": balearics, mallorca, балеары, майорка
  "24": bouvetoya, бувэ
  "27": belorussia, byelorussia, белоруссия
  "29": canaries, канары
  "32": ceuta, melilla, сеута, мелилья
  "33": diego garcia
  "46 299": malaysia, малайзия
  "61": fjl, franz josef, зфи
  "64": бермуды
  "65": british virgin islands, bvi
  "69": caymans, кайманы
  "71": галапагосы
  "72": доминикана
  "74": salvador
  "90": trinidad, тринидад
  "94": antigua, антигуа
  "98": saint vincent
  "105": guantanamo
  "108": brasil
  "111": heard island, heard
  "117": itu hq
  "135": kirghizia, кыргызстан
  "137 344": korea, корея
  "141": falklands, фолкленды
  "149": азоры
  "152": macau
  "163": papua, папуа
  "167": market reef
  "173": микронезия
  "175": tahiti, таити
  "177": minami torishima
  "179": молдавия
  "180": athos
  "191 234": cook islands, острова кука
  "199": peter i, peter 1, peter the first island, остров петра
  "222": faroes, фареры
  "223 279 294 265": uk, united kingdom, great britain, britain, великобритания, британия
  "246": smom, order of malta
  "249": saint kitts
  "259": spitsbergen, свальбард
  "263": holland, голландия
  "274": tristan da cunha, тристан-да-кунья
  "280": туркмения
  "289": un hq
  "291": usa, united states, u s a, america, америка, соединённые штаты
  "293": vietnam
  "309": burma, бирма
  "344": north korea, dprk, северная корея
  "345": brunei
  "379": сейшелы
  "387": тайланд
  "390": türkiye
  "391": uae, emirates, эмираты
  "408": цар
  "409": cabo verde
  "412 414": congo, конго
  "414": drc, dr congo
  "422": gambia
  "428": ivory coast
  "462": юар
  "468": swaziland, свазиленд
  "501": bosnia, bosnia and herzegovina, босния
  "502": macedonia, македония
  "503": czechia
  "511": east timor

# Parts of an entity that some awards count as countries.
parts:
  GM/s: shetland, shetlands, shetland islands, шетландские острова, шетланды
  IG9: african italy, африканская италия
  IT9: sicily, сицилия
  JW/b: bear island, остров медвежий
  TA1: european turkey, европейская турция

continents:
  AF: africa, african, африка, африканский
  AS: asia, asian, азия, азиатский
  EU: europe, european, европа, европейский
  NA: north america, north american, северная америка
  OC: oceania, pacific, океания
  SA: south america, south american, южная америка

regions:
  BA: bashkiria, башкирия
  CK: chukotka, чукотка
  CN: chechnya, чечня
  CT: забайкалье
  CU: chuvashia, чувашия
  EA: еао
  HM: yugra, хмао, югра, ханты-мансийский округ, ханты-мансийский автономный округ
  KA: kaliningrad, калининград
  KB: kabardino-balkaria, кабардино-балкария
  KC: karachay-cherkessia, карачаево-черкесия
  KE: кузбасс
  KR: кубань
  KT: камчатка
  LO: ленобласть
  MO: moscow region, подмосковье
  PK: приморье
  SL: сахалин
  SO: north ossetia, северная осетия, осетия
  SP: petersburg, петербург, питер, спб
  TA: татария
  TU: тува
  UD: udmurtia, удмуртия
  YA: yakutia, якутия
  YN: yamal, ямал, янао

states:
  AK: аляска
  AL: алабама
  AR: арканзас
  AZ: аризона
  CA: калифорния
  CO: колорадо
  CT: коннектикут
  DE: делавэр
  FL: флорида
  GA: джорджия
  HI: гавайи
  IA: айова
  ID: айдахо
  IL: иллинойс
  IN: индиана
  KS: канзас
  KY: кентукки
  LA: луизиана
  MA: массачусетс
  MD: мэриленд
  ME: мэн
  MI: мичиган
  MN: миннесота
  MO: миссури
  MS: миссисипи
  MT: монтана
  NC: северная каролина
  ND: северная дакота
  NE: небраска
  NH: нью-гэмпшир
  NJ: нью-джерси
  NM: нью-мексико
  NV: невада
  NY: нью-йорк
  OH: огайо
  OK: оклахома
  OR: орегон
  PA: пенсильвания
  RI: род-айленд
  SC: южная каролина
  SD: южная дакота
  TN: теннесси
  TX: техас
  UT: юта
  VA: вирджиния, виргиния
  VT: вермонт
  WA: вашингтон
  WI: висконсин
  WV: западная вирджиния, западная виргиния
  WY: вайоминг

# These are also ordinary words, people's names or parts of awards' titles.
ambiguous: >-
  turkey chad jordan china guinea jersey georgia virginia wales heard america russia
  reunion martin helena
  того чад мали перу куба гана мэн юта цар крит америка россия доминика

# Without "island" these are seldom places, so they need it.
only_with_island: >-
  christmas easter line wake marshall phoenix sable ascension austral willis mariana solomon johnston
  рождества пасхи вознесения кокос кокосовые южные маркет

# Words in capitals that are neither a state nor a prefix.
not_codes: IN ME OK OR HI DE ON IS MY DO AM SO GM FM CW DX HF TU UN ID YL OM PC TV

# An ambiguous name is a place only in a sentence that has no other words than these. A star is any ending.
asking: >-
  a about already also am an and any anything are at band bands been both but by can card cards check confirm*
  contact contacts count counted counts credit did do does dxcc ever far for from get got has have haven how
  i in is it left list log logged lotw m many me missing mode modes much my need* new no not now of on one
  only or please qsl* qso* rda s show so still status t tell that the there unconfirmed ve vucc wac wae was
  waz what where which with work worked wpx yet
  а без был* в ведь вид* во вообще все всего где да диапазон* для есть еще же за закрыт* засчитан* зачет* и
  или как какие каких какой ли лог логе меня мне мои мой на надо не неподтвержден* нет новая ну нужен нужн*
  остал* по пожалуйста покажи подтвержд* провер* работал* с связ* сколько со сработ* там то только у уже
  хватает что это я
