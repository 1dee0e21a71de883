menu-results = Итоги и дипломы вашего мероприятия
results-which = Итоги какого мероприятия показать? Выберите или напишите название.
results-no-such-event = Я не знаю мероприятия «{ $text }». Отправьте просто /results, чтобы выбрать из своих.
results-not-yours = Итоги видит только владелец мероприятия. Таблицу участников покажет /top.
results-no-events = Итоги подводит владелец мероприятия, а своих мероприятий у вас нет. Создать его поможет /newevent, а таблицу участников покажет /top.
results-title-coming = <b>{ $event }</b>: мероприятие ещё не началось.
results-title-running = <b>{ $event }</b>: предварительные итоги.
results-title-ended = <b>{ $event }</b>: итоги.
results-nobody = Участников пока нет. Они появятся, когда вы пришлёте логи станций или отчёты участников либо кто-нибудь вступит в таблицу.
results-participants = Участников: { $n }.
results-qualified = Условия { $n ->
        [one] выполнил
       *[other] выполнили
    } { $n } из { $total } { $total ->
        [one] участника
       *[other] участников
    }.
results-doubts = { $n } QSO { $n ->
        [one] ждёт
       *[other] ждут
    } вашего решения.
results-awaiting = { $n } QSO { $n ->
        [one] ждёт
       *[other] ждут
    } лога станции.
results-trust-off = QSO засчитывается, только если оно есть в логе станции или вы его засчитали.
results-trust-on = Для станций, не приславших лог, достаточно лога охотника.
results-issuing-off = Дипломы сейчас не выдаются. Чтобы начать выдачу, посмотрите образец.
results-issuing-earned = Дипломы выдаются по мере выполнения условий.
results-issuing-end = Дипломы будут выданы, когда мероприятие закончится.
results-issued = В реестре действующих: { $valid }, отозванных: { $revoked }.
results-unsupported = ⚠️ Нынешние итоги больше не подтверждают дипломы { $calls }. Они действуют, пока вы не отзовёте их в реестре.
results-file = Итоги мероприятия «{ $event }». На первом листе места, на втором все участники.
results-doubt-number = <b>Спорное QSO { $n } из { $total }</b>
results-claim = <b>{ $call }</b> заявляет QSO: { $qso }.
results-why-missing = В логе { $station } его нет.
results-why-awaiting = Лога { $station } за этот день нет.
results-why-miscopied = Похоже, один из позывных записан с ошибкой.
results-why-differs-band = У { $station } записан другой диапазон.
results-why-differs-mode = У { $station } записан другой вид связи.
results-why-differs-hours = Время у { $station } отличается на целое число часов.
results-record = В логе { $station }: { $call }, { $slot }, { $time }.
results-stake-prize = Если его засчитать, участник выполнит условия диплома.
results-stake-prize-with-others = Вместе с другими спорными QSO оно может принести участнику диплом.
results-stake-figure = Оно добавит { $n } к результату в таблице, а на дипломы не влияет.
results-accepted = ✅ Засчитано: { $call } с { $station }, { $band }, { $time }.
results-refused = ❌ Отклонено: { $call } с { $station }, { $band }, { $time }.
results-no-doubts = Спорных QSO не осталось. Те, что ничего не меняют, я не показываю.
results-only-skipped = Это было последнее. Без решения осталось: { $n }.
results-taken-back = Решение отменено.
results-decisions = Вот ваши решения, начиная с последнего. Чтобы отменить решение, нажмите его номер.
results-no-decisions = Решений здесь нет.
button-to-results = ‹ Итоги
button-results-doubts = Разобрать
button-results-qualified = Кто выполнил
button-results-sheet = Файл Excel
button-results-decisions = Мои решения
button-results-trust-on = Нет лога станции: верить охотнику
button-results-trust-off = Нет лога станции: не засчитывать
button-results-accept = Засчитать
button-results-refuse = Отклонить
button-results-skip = Пропустить
button-results-undo = Отменить решение
results-sheet-standings = Места
results-sheet-participants = Участники
results-sheet-register = Дипломы
results-column-ranking = Зачёт
results-column-place = Место
results-column-call = Позывной
results-column-figure = Результат
results-column-award = Награда
results-column-in-logs = QSO в логах станций
results-column-accepted = Засчитано организатором
results-column-on-trust = Только по логу охотника
results-column-as-station = QSO как активатора
results-column-doubts = Ждут решения
results-column-awaiting = Ждут лога станции
results-column-number = Номер
results-column-evidence = Основание
results-column-issuer = Кем выдан
results-column-issued = Дата выдачи
results-column-revoked = Дата отзыва
results-column-link = Ссылка для проверки
evidence-in-logs = { $n } QSO в логах станций
evidence-accepted = { $n } QSO по решению выдавшего диплом
evidence-on-trust = { $n } QSO только по логу соискателя
evidence-as-station = { $n } QSO в логе самой станции
diploma-no-awards = В этом мероприятии нет наград, поэтому нет и дипломов. Таблицу участников покажет /top.
diploma-issuer-needed = В дипломе указано, кто его выдал, поэтому нужен ваш позывной. Укажите его и снова откройте образец.
diploma-sample-shown = Это образец. В каждом дипломе будет указано, что его выдал { $issuer }. Текст и картинка выданного диплома потом не меняются.
diploma-design-saved = Оформление сохранено. Дипломы с ним начнут выдаваться только после вашего выбора ниже.
diploma-design-changed = После того образца изменилась картинка или ваш позывной. Посмотрите новый и выберите ещё раз.
diploma-stopped = Выдача дипломов остановлена. Уже выданные продолжают действовать.
diploma-send-picture = Пришлите JPEG или PNG размером до { $mb } МБ, и я напишу текст диплома поверх картинки. Файл сохранит качество лучше, чем фото.
diploma-one-picture = У диплома одна картинка, а вы прислали несколько. Пришлите одну.
diploma-too-many-pictures = Дипломы этого мероприятия уже выданы с { $most } картинками, а больше я не храню. Пришлите одну из них или выберите стандартное оформление.
diploma-too-many-files = Одному человеку я делаю не больше { $most } дипломов, образцов и таблиц за { $minutes } минут. Повторите через несколько минут.
diploma-register = В реестре { $n } { $n ->
        [one] диплом
        [few] диплома
       *[other] дипломов
    }. Выберите диплом, чтобы получить PDF или отозвать его, или напишите позывной для поиска.
diploma-register-file = Реестр дипломов мероприятия «{ $event }».
diploma-of-call = Вот дипломы { $call }.
diploma-none-for-call = В реестре нет дипломов для { $call }.
diploma-file = Диплом № { $number } для { $call }.
diploma-has-others = Остальные дипломы этого позывного — по кнопкам ниже.
diploma-valid = ✅ <b>Диплом № { $number } действителен.</b>
diploma-revoked = ⛔ <b>Диплом № { $number } отозван { $date }.</b>
diploma-issued-to = Он выдан { $date } на позывной <b>{ $call }</b>.
diploma-issued-by-official = Его выдал { $issuer }, администратор этого бота, за мероприятие из общего каталога.
diploma-issued-by-organiser = Его выдал { $issuer }. Администратор бота подтвердил, что мероприятие ведёт сам организатор.
diploma-issued-by-user = Его выдал пользователь, указавший позывной { $issuer }, за созданное им мероприятие. Это не официальная награда, и позывной никто не проверял.
diploma-rests-on = Основание: { $evidence }.
diploma-only-a-sample = Это код с образца. Образец не является дипломом и никому не выдавался.
diploma-unknown = Диплома с таким кодом у меня нет. Либо он больше не существует, потому что мероприятие удалено, либо он здесь не выдавался. Спросите того, кто указан в нём как выдавший.
diploma-ask-organiser = Восстановить его может только владелец мероприятия. Обратитесь к нему.
diploma-call-needed = Диплом выдаётся на позывной, а вашего я не знаю. Укажите его и снова запросите диплом. Лог для этого не нужен.
diploma-at-the-end = { $call } выполняет условия мероприятия «{ $event }». Дипломы будут выданы, когда оно закончится.
diploma-not-issuing = { $call } выполняет условия мероприятия «{ $event }», но его владелец сейчас не выдаёт здесь дипломы. Спросите у него, когда начнётся выдача.
diploma-not-for-call = Ни одна награда мероприятия «{ $event }» не предназначена для { $call }. Для кого они, покажет /rules.
diploma-not-earned = У { $call } пока нет диплома мероприятия «{ $event }». Вот что засчитано:
diploma-applicant-unknown = не могу определить, для вашего ли позывного эта награда
diploma-stations-logs-only = Ваш собственный лог здесь не учтён. Чтобы владелец мероприятия мог его учесть, вступите в таблицу и разрешите ему видеть ваши QSO.
diploma-doubts = { $n } QSO { $n ->
        [one] ждёт
       *[other] ждут
    } решения владельца мероприятия.
diploma-news = 🏆 Для { $call } { $n ->
        [one] готов диплом
       *[other] готовы дипломы
    } мероприятия «{ $event }».
button-diploma-sample = Образец диплома
button-diploma-earned = Выдавать по мере выполнения
button-diploma-end = Выдать по окончании
button-diploma-now = Выдать дипломы
button-diploma-stop = Остановить выдачу
button-diploma-picture = Своя картинка
button-diploma-default = Стандартное оформление
button-diploma-register = Реестр
button-diploma-export = Выгрузить реестр
button-diploma-entry = № { $number } · { $call } · { $award }
button-diploma-revoked-entry = ⛔ № { $number } · { $call } · { $award }
button-diploma-pdf = Получить PDF
button-diploma-revoke = Отозвать
button-diploma-restore = Восстановить
button-diploma-call = Указать позывной
button-diploma-get = Получить диплом
button-diploma-found = Проверить мои QSO
button-diploma-standings = Таблица участников
forget-owner = ⚠️ Вместе с вашими данными пропадёт «{ $event }». Участников, у которых он есть: { $holders }. Логов станций: { $logs }. Выдано дипломов: { $diplomas }; проверить их по QR-коду будет нельзя. Сначала выгрузите таблицу и реестр: /results
forget-operator = ⚠️ Пропадут и присланные вами логи станций: { $stations }. Охотники лишатся найденных в них QSO, поэтому предупредите организатора.
own-delete-results = ⚠️ Пропадут также логи станций ({ $logs }) и выданные дипломы ({ $diplomas }): проверить их по QR-коду будет нельзя. Сначала выгрузите таблицу и реестр: /results
notice-consent = 👤 Автор диплома «{ $event }» изменил условия. Сроки и ваши очки могли измениться. Вы остаётесь в таблице, но ваших спорных QSO он больше не видит. Прочитайте условия; снова разрешить можно в /top.
results-doubts-lack-logs = Среди них есть QSO со станциями, чьих логов ещё нет.
diploma-needs-station-log = QSO активатора считаются по логу станции, а лога { $call } у организатора нет. Попросите у него ссылку оператора и пришлите лог через /station.
export-judged-here = Заявка составлена по вашему логу. Организатор сверяет QSO с логами станций здесь, поэтому его результат может быть другим.
