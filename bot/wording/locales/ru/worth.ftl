question-no-call = Не нашёл здесь позывного. Напишите его, например <code>RY3LAD 40 cw</code>, или пришлите лог в ADIF. Все команды: /help
question-no-call-group = Добавьте позывной: <code>/worth RY3LAD 40 cw</code>
question-unclear = «{ $word }» — не диапазон, не частота, не вид излучения и не дата. Попробуйте <code>RY3LAD 40 cw</code> или <code>R3LT 7074 15.03.2026</code>.
question-twice = «{ $word }» здесь лишнее: спрашивайте об одном позывном, диапазоне, виде излучения и дате за раз.
question-ambiguous-date = «{ $word }» можно понять как две разные даты. Напишите через точки: <code>15.03.2026</code>.
gain-on = { $gain } на { $slots }
gain-up-to = ❔ до <b>{ $possible }</b>
gain-between = <b>{ $sure }</b> (❔ до { $possible })
new-slot = { $gain } на { $slot }, не повтор
better-slot = { $gain } на { $slot }: дороже прежнего QSO
worth-nothing = <b>0</b>, { $why }
all-counted = <b>0</b>, это будет повтор
already-counted = Уже в зачёте: { $slots }
also-open = Ещё можно: { $slots }
would-be =
    { $case ->
       *[left] { $old } → { $new } из { $need }, останется { $left }
        [done] { $old } → { $new } из { $need }: условия будут выполнены 🏆
        [over] { $old } → { $new }; нужные { $need } уже есть
        [other] { $old } → { $new } из { $need }
    }
was-worth = { $event }: за QSO давали { $value }
at-most = (максимум { $n })
worth-none = На действующие и объявленные дипломы очков не даёт.
worth-none-then = В это время очков ни на один диплом не даёт.
set-your-call = Назовите свой позывной, и я посчитаю именно для вас: <code>/call RA3AZZ</code>
you-give = вы даёте { $values }
you-gave = вы давали { $values }
you-give-nothing = ваша станция очков не даёт
own-call-note = Столько ваша станция даёт другим, без множителей за их местоположение.
own-call-nothing = Это ваш позывной. На известные мне дипломы он очков не даёт.
which-band = На каком диапазоне было QSO с { $call }?
which-mode = Каким видом излучения было QSO с { $call }?
logged = ✍️ Записано: { $qso }
logged-before = ✍️ Уже записано: { $qso }
which-date = Какой день вы имеете в виду?
which-call = Какая станция? Напишите позывной.
converted = «{ $typed }» я прочитал как { $call }.
perhaps-meant = Может быть, вы про { $calls }?
gain-elsewhere = { $gain } на любом другом диапазоне или другим видом
only-on = Только на { $slots }
up-to-if = ❔ до +{ $n }, { $why }
points-if = ❔ даст очки, { $why }
more-if = ❔ может быть и больше, { $why }
was-worth-if = { $event }: очки давали, { $why }
would-rewrite =
    ⚠️ Эта запись изменит уже записанное QSO, и вы потеряете { $n } { $n ->
        [one] очко
        [many] очков
       *[few] очка
    }.
will-be =
    { $case ->
       *[left] → { $new } из { $need }, останется { $left }
        [done] → { $new } из { $need }: диплом будет выполнен 🏆
        [over] → { $new }; нужные { $need } уже есть
        [other] → { $new } из { $need }
    }
not-worked-before = В вашем логе этой станции нет.
not-for-awards = Не в зачёт: { $events }
more-in-details = Остальное — в «Подробнее».
list-title = <b>Сначала самые ценные:</b>
list-nothing = ничего нового
list-repeat = повтор
list-maybe = ❔ может дать очки
list-limit = Из одного сообщения я читаю до { $most } станций. Остальные пришлите отдельно.
list-more = И ещё { $n }: они дают не больше.
button-its-me = { $call } — мой позывной
button-enough = Пока хватит
button-other-award = Другой диплом
reply-thanks = Пожалуйста! 73!
reply-bye = 73! До встречи в эфире.
could-be-more = ❔ Очков может быть больше: { $causes }.
could-be-enough = ❔ Возможно, очков уже хватает: { $causes }.
list-is-at = Список: { $url }
list-ask-organiser = Где взять список, должно быть сказано в положении: { $url }
zone-unset = UTC и МСК
type-own-call = Какой у вас позывной? Просто напишите его.
qsos-title-rest = { $event } · QSO не в зачёте
gain-in = <b>+{ $n }</b> «{ $event }»
repeat-of = <b>0</b>, повтор вашего QSO от { $date }
from-its-start = { $event } (с { $date })
new-not-in-dates = «{ $text }» я учесть не могу. Нужны один первый и один последний день, по UTC или МСК.
