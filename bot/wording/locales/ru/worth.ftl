question-no-call = Я понимаю логи и позывные. Пришлите файл ADIF или напишите, например, <code>RY3LAD 40 cw</code>. Все команды: /help
question-no-call-group = Добавьте позывной: <code>/worth RY3LAD 40 cw</code>
question-unclear = Не узнаю в «{ $word }» диапазон, частоту, вид излучения или дату. Попробуйте <code>RY3LAD 40 cw</code> или <code>R3LT 7074 15.03.2026</code>.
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
was-worth = { $event }: QSO давало { $value }
at-most = (максимум { $n })
worth-none = В текущих и предстоящих мероприятиях очков не даёт.
worth-none-then = В это время очков ни в одном мероприятии не даёт.
set-your-call = Назовите свой позывной, и я посчитаю именно для вас: <code>/call RA3AZZ</code>
you-give = вы даёте { $values }
you-gave = вы давали { $values }
you-give-nothing = ваша станция очков не даёт
own-call-note = Столько ваша станция даёт другим, без множителей за их местоположение.
own-call-nothing = Это ваш позывной. В известных мне мероприятиях он очков не даёт.
which-band = На каком диапазоне было QSO с { $call }?
which-mode = Каким видом излучения было QSO с { $call }?
logged = ✍️ Записано: { $qso }
logged-before = ✍️ Уже записано: { $qso }
