no-call-yet = Я ещё не знаю вашего позывного. Пришлите лог или напишите <code>/call RA3AZZ</code> со своим позывным.
not-a-call = «{ $text }» не похоже на позывной. Напишите так: <code>/call RA3AZZ</code>, для наблюдателя — <code>/call R9A-2530</code>.
your-call = Ваш позывной: { $call }
call-changed = Если место указано неверно, поправьте его в /settings.
how-to-change-call = Чтобы сменить, напишите новый. Прогресс у каждого свой.
counted-as-yours = Вашими считаются также: { $calls }
other-books = Хранятся, но не учитываются: { $calls }
call-with-qsos = { $call } ({ $n } QSO)
call-from-log = Позывной { $call } я взял из лога; сменить его можно командой /call.
ask-own-call = ❓ <b>Какой у вас позывной?</b> Просто напишите его. QSO я пока сохранил.
other-own-calls = ⚠️ Есть QSO, проведённые не под вашим позывным: { $calls }. Я их сохранил, но для { $own } без вашего слова не учитываю.
settings-title =
    <b>Ваши настройки</b>
    У некоторых дипломов очки и условия зависят от того, где вы находитесь.
setting-call = Позывной: { $call }
setting-continent = Континент: { $value }
setting-region = Регион России: { $value }
setting-city = Город: { $value }
setting-clubs = Клубы: { $value }
setting-zone = Часовой пояс: { $value }
not-set = —
choose-continent = С какого континента вы работаете?
choose-region = Какой регион? Напишите название или код: <code>Татарстан</code> или <code>TA</code>
choose-city = Какой город? Напишите его или район RDA: <code>Таганрог</code> или <code>RO-22</code>
choose-club = В каких клубах вы состоите?
choose-zone = Выберите часовой пояс или напишите его: <code>МСК</code>, <code>+5</code>, <code>Asia/Omsk</code>
no-such-zone = Часового пояса «{ $text }» я не знаю.
no-such-place = Места «{ $text }» я не знаю. Укажите название или код региона России (TA) либо район RDA (RO-22).
several-places = «{ $text }» подходит к нескольким регионам. Укажите код: { $choices }
ask-member = { $call } — { $options }?
ask-place = QTH { $call } — { $options }?
ask-member-self = Вы { $options }?
ask-place-self = Ваш QTH — { $options }?
at-stake =
    От этого { $n ->
        [one] зависит
       *[other] зависят
    } { $n } { $n ->
        [one] очко
        [many] очков
       *[few] очка
    } на диплом «{ $event }».
or-send-list = Или пришлите список членов клуба файлом — это решит вопрос для всех станций сразу.
noted = 💬 Запомнил, { $call }: { $word }. Изменить: /answers
said-yes = { $fact }
said-no = не { $fact }
no-more-questions = По этому диплому вопросов больше нет.
too-many-answers = Больше ответов я сохранить не могу: предел — { $most } станций. Удалите часть в /answers или пришлите список членов клуба.
answers-title = <b>Что вы мне сообщили.</b> Нажмите на позывной, чтобы отозвать ответ; если он важен, я спрошу снова.
no-answers = Вы пока ничего не сообщали о станциях.
answers-usage = Указать, где станция: <code>/answers RA6LZZ Таганрог</code> (город, регион или район RDA).
questions-left =
    После этого ещё { $n } { $n ->
        [one] вопрос
        [many] вопросов
       *[few] вопроса
    }.
