count-corrected = исправлено { $n }
count-confirmed = новых подтверждений { $n }
count-deleted = удалённых вами { $n } (/log)
corrected = ✏️ Исправлено: { $changes }
vanished =
    ❓ { $n ->
        [1] Этого QSO больше нет в вашем логе. Пока вы не решите, удалить его или оставить, оно не в зачёте:
       *[other] Из лога пропало { $n } QSO. Пока вы не решите, удалить их или оставить, они не в зачёте:
    }
outside =
    { $n ->
        [1] Одного сохранённого QSO нет в этом файле, но оно остаётся в зачёте. Если вы его удалили, нажмите «Удалить»:
       *[other] { $n } сохранённых QSO нет в этом файле, но они остаются в зачёте. Если вы их удалили, нажмите «Удалить»:
    }
none-missing = Нет QSO, которые ждут вашего решения.
missing-removed = 🗑 Удалено { $n } QSO.
missing-kept =
    { $n ->
        [1] Оставил: QSO снова в зачёте, больше о нём не спрошу.
       *[other] Оставил: { $n } QSO снова в зачёте, больше о них не спрошу.
    }
cause-vanished = { $n } QSO пропало из лога
if-kept = если вы его оставите (в логе его больше нет)
log-title = <b>Ваши QSO</b>: всего { $n }, сначала последние
log-title-with = <b>Ваши QSO с { $call }</b>: { $n }
log-none-with = У вас нет QSO с { $call }. Все ваши QSO: /log
log-how = Нажмите номер, чтобы исправить или удалить QSO.
log-usage = С одной станцией: <code>/log RY3LAD</code>
log-deleted = — удалено
log-vanished = — ❓ больше нет в логе
log-cards = Подтверждение: { $cards }
log-sources = Откуда: { $sources }
megahertz = { $freq } МГц
card-paper = бумажная QSL
card-lotw = LoTW
card-eqsl = eQSL
source-log = ваш лог
source-report = отчёт LoTW или eQSL
source-kept = прежний лог или выгрузка
source-typed = записано в чате
source-dated = записано в чате без времени
source-edit = ваше исправление
qso-deleted = 🗑 Удалено: { $qso }. Со следующим логом оно не вернётся.
qso-restored = ↩️ Восстановлено: { $qso }.
type-correction =
    Исправляем { $qso }.
    Напишите только то, что нужно изменить: позывной, диапазон, вид излучения, дату или время UTC. Например, <code>40м</code> или <code>RY3LAD 17:34</code>
undo-confirm = Отменить загрузку от { $time }? Тогда { $effects }.
undo-removes = будет удалено { $n } QSO
undo-restores =
    { $n } QSO { $n ->
        [one] вернётся
       *[other] вернутся
    } к прежнему виду
undone-change = ↩️ Изменение от { $time } отменено.
send-again = ℹ️ Теперь я храню подтверждения (LoTW, eQSL, бумажные), локаторы и штаты. В ваших сохранённых QSO их нет: пришлите лог ещё раз, и они добавятся. Дважды ничего не засчитается.
menu-log = Ваши QSO: исправить или удалить
button-remove = Удалить
button-keep = Оставить
button-correct = ✏️ Исправить
button-delete = 🗑 Удалить
button-restore = Восстановить
button-undo-yes = Да, отменить
button-undo-upload = Отменить всю загрузку
report-only = ⚠️ В отчёте есть QSO, которых нет в вашем логе: { $n }. Они идут в зачёт; лишние удалите через /log.
correction-unclear = Не понял «{ $word }»: это не позывной, диапазон, вид излучения, дата или время. Напишите только новое значение.
correction-future = Это время ещё не наступило. Напишите настоящую дату или время QSO по UTC.
