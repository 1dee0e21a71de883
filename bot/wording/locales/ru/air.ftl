menu-now = Кто из нужных вам в эфире
menu-alerts = Оповещения о спотах
menu-connect = Получать QSO прямо из журнала
source-pushed = передано из журнала
spotted =
    спот от { $spotter } { $n ->
        [0] только что
       *[other] { $n } мин назад
    }
then-to-go = останется { $n }
completes-it = этого хватит на диплом
new-for = { $credits } — в зачёт: { $awards }
button-worked = Сработал
button-mute = Не сообщать о { $call }
button-alerts = Оповещения…
button-alerts-on = 📡 Включить
button-alerts-off = Выключить
button-as-log = Как в моём логе
button-any = Любые
no-cluster = Этот бот не подключён к DX-кластеру и спотов не видит. Подключить может владелец бота.
cluster-down = ⚠️ Связи с кластером сейчас нет. Пробую подключиться.
now-title = <b>В эфире</b>, сначала самые нужные вам:
now-nobody = За последние полчаса спотов на нужные вам станции не было.
next-on-the-air = <b>Сейчас в эфире:</b>
alerts-on = 📡 Оповещения включены. Напишу, когда в кластере появится станция, нужная для ваших дипломов.
alerts-off = Оповещения выключены. Включите <code>/alerts on</code> — напишу, когда нужная станция появится в кластере.
alerts-stations = Станции
alerts-bands = Диапазоны
alerts-modes = Виды излучения
alerts-continents = Откуда споты
alerts-cap = В час не больше
alerts-quiet = Не беспокоить
alerts-muted = Не сообщать о
stations-best = только ценные, новые и названные в положении
stations-all = все, кто что-то даёт
quiet-never = сообщать круглые сутки
any = любые
in-zone = { $hours } { $zone }
in-guessed-zone = { $hours } { $zone } (пояс угадан; поправить: /settings)
choose-alerts-stations = О каких станциях сообщать?
choose-alerts-bands = Нажмите на диапазон, чтобы включить или выключить.
choose-alerts-modes = Нажмите на вид излучения, чтобы включить или выключить.
choose-alerts-continents = Где станцию должны были услышать?
choose-alerts-cap = Сколько оповещений в час присылать, самое большее?
choose-alerts-quiet = В какие часы не беспокоить?
choose-alerts-muted = Нажмите на позывной, чтобы я снова о нём сообщал.
muted = 🔇 О { $call } больше не сообщаю, пока вы не отмените это здесь или в /alerts.
muted-too-many = Отключить можно до { $most } станций, поэтому о самой давней, { $call }, я снова буду сообщать.
unmuted = Снова буду сообщать о { $call }.
no-logger = Этот бот не принимает QSO прямо из журнала: включить это может владелец бота. Пришлите лог файлом.
connect =
    Ваш журнал может сам присылать мне каждое QSO. В его настройках Wavelog или Cloudlog укажите:

    Адрес: <code>{ $url }</code>
    Ключ: <code>{ $key }</code>
    Станция: 1

    <b>WaveLogGate</b> (WSJT-X, JTDX, N1MM): введите это, нажмите Test и Save. В своей программе включите отправку QSO по UDP на 127.0.0.1, порт 2333; в WSJT-X это Settings, Reporting, Secondary UDP Server.
    <b>GridTracker</b>: Settings, Logging, Cloudlog. Введите это и отметьте Log.
    <b>QLog</b>: Settings, Wavelog. Если программа просит полный адрес (endpoint), он такой: <code>{ $url }/api/qso</code>

    Ключом можно только добавлять QSO в ваш лог здесь. Сам ключ я не храню; /connect выдаст новый. Целый лог можно присылать по-прежнему: дважды ничего не засчитается.
connect-replaces = ⚠️ <b>Прежний ключ больше не действует.</b> Впишите в журнал этот.
button-disconnect = Отключить ключ
disconnected = Ключ больше не действует. Новый выдаст /connect.
from-logger = ✍️ Из журнала: { $what }
alerts-narrow = ⚠️ В вашем логе мало диапазонов, поэтому и оповещений будет мало. Добавьте нужные кнопками ниже.
now-muted = Станции, о которых вы просили не сообщать, не показаны; их список — в /alerts.
alerts-capped = ⏸ Лимит на час исчерпан ({ $most }): следующее оповещение — не раньше чем через { $minutes } мин. Кто в эфире сейчас: /now
push-too-large = В одной отправке может быть до { $mb } МБ. Пришлите лог боту файлом.
push-too-many-qsos = В одной отправке может быть до { $most } QSO. Пришлите лог боту файлом.
push-too-often = Из журнала можно сделать до { $most } отправок за { $minutes } минут. Подождите или пришлите лог боту файлом.
push-too-many-waiting = В очереди может быть до { $most } ваших отправок. Повторите через минуту или пришлите лог боту файлом.
