qso = { $call } { $slot }, { $time }
russia = Россия
country-54 = Европейская Россия
country-15 = Азиатская Россия
country-126 = Калининград
country-61 = Земля Франца-Иосифа
country-230 = Германия
country-223 = Англия
country-279 = Шотландия
country-294 = Уэльс
country-503 = Чехия
country-504 = Словакия
country-291 = США
country-390 = Турция
country-137 = Южная Корея
country-501 = Босния и Герцеговина
afloat = в море или в воздухе
unknown-country = страна неизвестна
continent-EU = Европа
continent-AS = Азия
continent-AF = Африка
continent-NA = Северная Америка
continent-SA = Южная Америка
continent-OC = Океания
continent-AN = Антарктида
cq-zone = зона CQ { $zone }
call-area = { $area }-й район
any-station = любая станция
group-except = { $group } (исключение: { $others })
roster-title = члены клуба «{ $name }»
roster-member = член клуба «{ $name }»
dates-from = с { $start }, бессрочно
during-activity = в дни активности
during-period = в срок действия диплома
if-applicant = соискателям ({ $group })
if-contest = в соревнованиях
if-no-contest = вне соревнований
via-repeater = через репитер
via-satellite = через спутник
via-internet = через интернет
via-eme = через Луну
unless = исключение: { $condition }
unit-points =
    { $n } { $n ->
        [one] очко
        [many] очков
       *[few] очка
    }
unit-qsos = { $n } QSO
unit-stations =
    { $n } { $n ->
        [one] станция
        [many] разных станций
       *[few] разные станции
    }
unit-regions =
    { $n } { $n ->
        [one] регион
        [many] регионов
       *[few] региона
    }
unit-districts =
    { $n } { $n ->
        [one] район
        [many] районов
       *[few] района
    } RDA
unit-countries =
    { $n } { $n ->
        [one] страна
        [many] стран
       *[few] страны
    }
unit-zones =
    { $n } { $n ->
        [one] зона
        [many] зон
       *[few] зоны
    } CQ
unit-bands =
    { $n } { $n ->
        [one] диапазон
        [many] диапазонов
       *[few] диапазона
    }
unit-modes =
    { $n } { $n ->
        [one] вид
        [many] видов
       *[few] вида
    } излучения
unit-days =
    { $n } { $n ->
        [one] день
        [many] разных дней
       *[few] разных дня
    }
unit-conditions =
    { $n } { $n ->
        [one] условие
        [many] условий
       *[few] условия
    }
award-diploma = диплом
award-plaque = плакетка
award-activator = диплом активатора
award-mixed = диплом MIXED
award-cw = диплом CW
award-ssb = диплом SSB
award-digi = диплом DIGI
award-bronze = бронза
award-silver = серебро
award-gold = золото
award-platinum = платина
points-table = Очки
bands-and-vhf = { $bands } и УКВ
band-and-above = { $band } и выше
band-submm = субмиллиметровый
