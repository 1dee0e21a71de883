roster-date = Список «{ $roster }» от { $date }.
roster-own-date = Ваш список «{ $roster }» от { $date }.
roster-loaded =
    { $roster }: { $n } { $n ->
        [one] позывной
        [many] позывных
       *[few] позывных
    } на { $date }.
roster-missing = { $roster }: списка нет, поэтому эти очки под вопросом.
roster-is-yours = Его прислали вы.
rosters-how = Чтобы загрузить список для себя, пришлите его текстовым файлом, CSV или .xlsx, по позывному в строке.
roster-found =
    📋 Похоже на список членов клуба: { $n } { $n ->
        [one] позывной
        [many] позывных
       *[few] позывных
    } ({ $calls }…).
roster-skipped = Пропущено строк без позывного или с неясной датой: { $n } (номера: { $lines }).
roster-which = Что это за список? Если это лог, выгрузите его в ADIF.
roster-broken = Похоже на список членов клуба, но взять его я не могу:
roster-saved-me =
    📋 Загружено только для вас: { $roster }, { $n } { $n ->
        [one] позывной
        [many] позывных
       *[few] позывных
    }. Удалить: /rosters
roster-saved-all =
    📋 Загружено для всех: { $roster }, { $n } { $n ->
        [one] позывной
        [many] позывных
       *[few] позывных
    }.
roster-saved-event =
    📋 Список приложен к вашему диплому и действует у всех, кто его добавил: { $roster }, { $n } { $n ->
        [one] позывной
        [many] позывных
       *[few] позывных
    }. Удалить: /rosters
roster-is-attached = Вы приложили его к диплому «{ $event }» для всех, кто этот диплом добавил.
roster-too-many = К вашим дипломам уже приложено списков: { $n }, больше нельзя. Удалите один в /rosters и нажмите кнопку ещё раз.
roster-of-event = станции из списка к диплому «{ $event }»
roster-of-unknown-event = станции из списка к диплому
roster-listed = в списке «{ $roster }»
button-roster-event = К моему диплому, для всех: { $roster }
button-unroster-event = Убрать из моего диплома: { $roster }
roster-replaced =
    В прежнем списке { $n ->
        [one] был
       *[other] было
    } { $n } { $n ->
        [one] позывной
       *[other] позывных
    }.
event-broken = ⛔ В файле диплома есть ошибки, ничего не изменилось. Исправьте их и пришлите файл снова:
folder-file-broken = ⛔ В файле { $name } из папки дипломов есть ошибки. Действует его последняя исправная версия, если она была:
event-fine =
    ✅ Файл в порядке{ $n ->
        [0] , но в нём нет примеров для проверки очков.
       *[other] , примеры сходятся (их { $n }).
    }
event-new-roster = В нём новый список членов клуба «{ $name }». После публикации пришлите этот список файлом.
event-replaces = Он заменит «{ $event }» с тем же id.
event-confirm = Пользователи увидят правила такими, как выше. Опубликовать?
event-admins-publish = Сохранить его для вас? Потом им можно поделиться по ссылке. Для всех публикуют только администраторы бота.
event-published = ✅ Диплом «{ $event }» опубликован, сохранённые QSO уже идут в зачёт. Чтобы заменить, пришлите файл с тем же id; чтобы снять: <code>/withdraw { $id }</code>
withdraw-confirm = Снять «{ $event }» для всех? QSO пользователей останутся; чтобы вернуть диплом, пришлите его файл.
withdrawn = Диплом «{ $event }» снят.
line-number = строка { $n }
problem-syntax = это не YAML ({ $value }). Проверьте отступы и скобки; текст с двоеточием возьмите в кавычки.
problem-tab = в YAML нельзя использовать табуляцию. Замените её пробелами.
problem-not-text = это не текстовый файл. Сохраните его как обычный текст в UTF-8.
problem-unreadable = файл не читается ({ $value }).
problem-check-slow = файл проверяется слишком долго. Сократите число групп, шаблонов, условий или примеров.
problem-check-error = при проверке файла у меня возникла ошибка. Упростите правила и сообщите владельцу бота.
problem-too-large = файл больше { $value } КБ.
problem-too-complex = в файле может быть до { $items } элементов с учётом ссылок, { $levels } уровней, { $goals } условий и { $prizes } дипломов вместе со степенями. Упростите файл; длинный перечень позывных вынесите в список (roster).
problem-twice = это имя использовано дважды.
problem-missing = этот ключ обязателен.
problem-unknown-key = неизвестный ключ.
problem-comma = ключ без значения. Если перед ним запятая, возьмите перечень в [скобки], а текст — в "кавычки".
problem-empty = здесь не должно быть пусто.
problem-too-many-patterns = в группе может быть не больше { $value } шаблонов. Объедините их с помощью * или [A-C] либо перечислите позывные.
problem-code-page = похоже, это китайский, японский или корейский текст в старой кодировке. Сохраните файл в UTF-8.
problem-too-many = здесь может быть не больше { $value } элементов, строк или знаков.
problem-long-title = в названии может быть не больше { $title } знаков.
problem-not-list = здесь нужен список, каждый элемент после «- ».
problem-not-mapping = здесь нужны ключи и значения вида «ключ: значение».
problem-yes-no = напишите true или false.
problem-value = значение «{ $value }» здесь недопустимо.
problem-format = этот qsobot читает только формат 1. Напишите «format: 1» или обновите qsobot.
problem-id = «{ $value }» не годится для id: нужно до 40 строчных латинских букв, цифр и дефисов.
problem-name = «{ $value }» не годится для имени: нужно до 20 строчных латинских букв, цифр и дефисов.
problem-url = «{ $value }» — не адрес, начинающийся с http:// или https://.
problem-timezone = «{ $value }» — не часовой пояс вида Europe/Moscow или UTC.
problem-number = «{ $value }» — не положительное число вида 10 или 1.5.
problem-date = «{ $value }» — не дата вида 2026-03-15.
problem-ambiguous-date = «{ $value }» можно понять как две разные даты. Пишите даты как 2026-03-15.
problem-band = «{ $value }» — не диапазон вида 40m и не интервал вида 80m-10m.
problem-mode = «{ $value }» — не вид излучения и не группа видов.
problem-call = «{ $value }» — не позывной. Для шаблонов есть ключ «patterns».
problem-pattern = «{ $value }» — не шаблон вида R350* или R#[A-C]??, не больше { $stars } звёздочек.
problem-region = «{ $value }» — не код региона вида TA или MO.
problem-city = города «{ $value }» я не знаю. Опишите его ключами name, region и districts.
problem-district = «{ $value }» — не код RDA вида MO-21 и не интервал вида MO-21..MO-25.
problem-country = «{ $value }» — не название, префикс или номер страны DXCC.
problem-continent = «{ $value }» — не из списка EU, AS, AF, NA, SA, OC, AN.
problem-zone = «{ $value }» — не зона CQ от 1 до 40.
problem-area = «{ $value }» — не радиолюбительский район от 0 до 9.
problem-via = «{ $value }» — не из списка repeater, satellite, internet, eme.
problem-repeats = «{ $value }» — не из списка band, mode, day, year, call; если повторов нет, напишите «never».
problem-group = в разделе «stations» нет группы «{ $value }».
problem-group-above = выше нет группы «{ $value }».
problem-backwards = конец раньше начала.
problem-outside-period = эти даты выходят за «period».
problem-yearly = у ежегодного диплома период должен иметь конец и длиться не больше года.
problem-no-need = укажите, сколько нужно, например «points: 100» или «qsos: 1».
problem-two-needs = здесь может быть только одно число, а не { $value }. Остальные перенесите в «also».
problem-tiers = у диплома может быть до { $tiers } степеней, и в его условиях, thresholds и tiers они должны быть теми же.
problem-example = по правилам это QSO даёт { $value }, а в примере указано { $hint }.
problem-not-roster = это не список позывных. Нужен один позывной в строке.
problem-label = «{ $value }» не годится для имени: оно должно быть коротким и в одну строку.
problem-ladder = напишите число, «all», «none», «years since 1944» или растущие ступени: [100, every 50, 250, all].
problem-cards = «{ $value }» — не из списка paper, lotw, eqsl.
problem-per = «{ $value }» — не band и не mode.
problem-no-points = здесь считаются очки, но в файле нет правил «points».
problem-not-for-unit = это не сочетается с «{ $value }».
problem-no-all = не знаю, сколько здесь «all», укажите число. «all» годится для списка позывных, диапазонов диплома и территорий, у которых есть список, но не вместе с «per».
