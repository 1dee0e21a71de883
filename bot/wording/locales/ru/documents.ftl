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
paper-heading = ДИПЛОМ
paper-awarded = вручается
paper-number = № { $text }
paper-issuer = Кем выдан: { $text }
paper-verify = Проверить диплом
paper-unofficial = Выдан пользователем бота. Это не официальная награда.
paper-sample = ОБРАЗЕЦ
paper-sample-label = ОБРАЗЕЦ · НЕДЕЙСТВИТЕЛЕН
picture-format = Это не картинка JPEG или PNG. Сохраните её в одном из этих форматов и попробуйте снова.
picture-damaged = Картинка повреждена, и я не могу её прочитать. Сохраните её заново и попробуйте снова.
picture-small = Картинка слишком мала для печати. Нужно хотя бы 700 пикселей по короткой стороне, а лучше всего 2800 × 1980.
picture-bytes = Картинка больше 10 МБ. Сохраните её как JPEG или уменьшите.
picture-pixels = В картинке больше 36 миллионов пикселей. Уменьшите её: хватит 2800 × 1980.
picture-shape = Картинка слишком узкая для листа A4. Обрежьте её так, чтобы длинная сторона была не более чем вдвое больше короткой.
