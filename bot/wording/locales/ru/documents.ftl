card-caption = Это карточка прогресса, а не диплом организатора.
card-kind = КАРТОЧКА ПРОГРЕССА · НЕ ДИПЛОМ
card-no-call = Без позывного
card-undecided = Может быть больше: часть QSO пока под вопросом
card-figures =
    { $fraction } · { $case ->
       *[left] осталось { $n }
        [earned] выполнено
        [undecided] категория неясна
        [extras] есть ещё условия
    }
card-slots = Станции по диапазонам, м
card-no-stations = Пока ни одна станция не дала очков.
card-open = можно сработать
card-missed = не сработано
card-more-stations =
    и ещё { $n } { $n ->
        [one] станция
        [many] станций
       *[few] станции
    }
card-chart-points = Как росли очки
card-chart-qsos = Как росло число QSO
card-target = цель { $n }
card-footer = Неофициальный подсчёт по логу оператора · qsobot · { $date }
report-for = отчёт: { $ranking }
export-contents = В заявке { $n } QSO. Вот файл .adi и выписка из журнала.
export-nothing = Зачётных QSO пока нет, отправлять нечего.
export-where = 📨 { $how }
export-see-source = Куда отправлять, смотрите в положении.
export-others = На другой диплом или зачёт:
exported-all = 📦 Всё, что я для вас храню: { $n } QSO, а также настройки, ответы и списки.
nothing-stored = О вас у меня ничего не хранится.
sheet-name = Выписка
sheet-applicant = Выписка из аппаратного журнала { $call }
sheet-number = №
sheet-date = Дата
sheet-time = UTC
sheet-call = Позывной
sheet-band = Диапазон
sheet-mode = Вид
sheet-sent = RST пер.
sheet-received = RST прин.
sheet-operator = Оператор
sheet-points = Очки
sheet-counts = QSO
sheet-basis = Основание
sheet-total = Итого
