events-title = Дни активности и дипломы со сроками
open-now = Идут сейчас или впереди:
nothing-open = Сейчас ничего не идёт и не объявлено. Включите <code>/remind on</code> — сообщу о следующем.
more-events = И ещё { $n }: { $command }
which-event = Какой диплом?
no-such-event = Диплома «{ $text }» у меня нет. Выберите:
ended = завершён
no-end = бессрочно
running-days =
    ещё { $n } { $n ->
        [one] день
        [many] дней
       *[few] дня
    }
running-hours =
    ещё { $n } { $n ->
        [one] час
        [many] часов
       *[few] часа
    }
coming-days =
    начало через { $n } { $n ->
        [one] день
        [many] дней
       *[few] дня
    }
coming-hours =
    начало через { $n } { $n ->
        [one] час
        [many] часов
       *[few] часа
    }
running-minutes =
    ещё { $n } { $n ->
        [one] минута
        [many] минут
       *[few] минуты
    }
coming-minutes =
    начало через { $n } { $n ->
        [one] минуту
        [many] минут
       *[few] минуты
    }
rules-period = QSO идут в зачёт: { $dates }
rules-any-date = В зачёт идут QSO за любые даты.
rules-activity = Дни активности: { $dates }
rules-starts = Начало: { $time }
rules-ends = Конец: { $time }
rules-yearly = Проводится ежегодно; каждый год считается отдельно.
rules-awards = Дипломы
rules-points = Очки
rules-highest = Если подходит несколько значений, берётся наибольшее.
rules-stations = Кто есть кто
rules-counting = Что идёт в зачёт
rules-bands = Диапазоны: { $bands }.
rules-modes = Виды излучения: { $modes }. Остальные не засчитываются.
rules-default-modes = Виды излучения: CW, PHONE и DIGI (вся цифра — один вид).
rules-repeats = Повторы разрешены { $when }.
repeat-band = на другом диапазоне
repeat-mode = другим видом излучения
repeat-day = в другой день
repeat-year = в другом календарном году
rules-no-repeats = Каждая станция засчитывается один раз.
rules-exclude = Не засчитываются QSO: { $condition }.
rules-rankings = Призовые зачёты
rules-apply = Как получить
rules-rosters = Списки членов клубов
rules-readings = Как я понимаю положение
rules-source = Источник: { $url }
goal-also = и
goal-either = или
threshold = { $group } — { $need }
only-for = только для категории «{ $group }»
by-points = по очкам
by-qsos = по числу QSO
by-stations = по числу станций
by-regions = по числу регионов
by-districts = по числу районов RDA
by-countries = по числу стран
by-zones = по числу зон CQ
by-days = по числу дней
prizes =
    { $n } { $n ->
        [one] приз
        [many] призов
       *[few] приза
    }
deadline = Срок: до { $time }.
deadline-passed = Срок истёк { $time }.
target = 🎯 { $award }
calendar =
    В календаре { $n } { $n ->
        [one] диплом
        [many] дипломов
       *[few] диплома
    }. Откройте файл, чтобы добавить даты к себе.
calendar-activity = дни активности
calendar-start = начало, бессрочно
calendar-deadline = срок подачи отчёта
remind-on = 🔔 Буду напоминать обо всех дипломах, и о новых тоже. Выбрать по одному: /remind
remind-off = 🔕 Напоминания выключены.
remind-state-all = 🔔 Напоминания включены, и для новых дипломов тоже. Нажмите на диплом, чтобы переключить.
remind-state-some = 🔔 Напоминаю только об отмеченных дипломах. Нажмите на диплом, чтобы переключить.
remind-state-none = 🔕 Напоминания выключены. Нажмите на диплом, чтобы включить.
remind-when = Я пишу за сутки до начала, в момент начала, за сутки до конца, если очки ещё не добраны, и за сутки до срока подачи отчёта.
remind-zone = Время указываю по UTC и { $zone }.
remind-no-zone = Время указываю по UTC и МСК. Другой пояс: <code>/settings пояс +5</code>
reminder-soon = ⏰ { $event }: начало { $time }.
reminder-start = 🟢 { $event }: старт дан { $time }.
reminder-until = Продлится до { $time }.
reminder-activity-end = ⏳ { $event }: дни активности закончатся { $time }.
reminder-end = ⏳ { $event }: зачёт закончится { $time }.
reminder-deadline = 📨 { $event }: пора отправить отчёт.
