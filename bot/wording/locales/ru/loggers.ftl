connect-key =
    Ваш журнал может передавать мне QSO так же, как в Wavelog или Cloudlog. Для этого понадобятся:

    Адрес: <code>{ $url }</code>
    Ключ: <code>{ $key }</code>
    Станция: 1

    Ключом можно только добавлять QSO в ваш лог здесь. Сам ключ я не храню; /connect выдаст новый. Целый лог можно присылать по-прежнему: дважды ничего не засчитается.
connect-which = <b>Какая у вас программа?</b> Расскажу, как её настроить.
program-wsjtx = WSJT-X 3
program-jtdx = JTDX, WSJT-X 2
program-n1mm = N1MM
program-gridtracker = GridTracker
program-qlog = QLog
program-files = UR5EQF, LogHX
program-other = Другая
connect-one-address = Адрес Wavelog в программе только один: если вы уже пользуетесь Wavelog, QSO будут приходить мне вместо него.
connect-wsjtx =
    <b>WSJT-X 3</b> сам отправляет каждое записанное QSO.
    1. Откройте Settings, Advanced и найдите «Upload QSOs to Cloudlog or Wavelog».
    2. Введите адрес <code>{ $url }</code>, ключ из сообщения выше и станцию 1, затем включите отправку.

    { connect-one-address }
connect-jtdx =
    <b>JTDX и WSJT-X 2</b> отправляют каждое QSO через WaveLogGate, он должен быть запущен.
    1. Установите WaveLogGate. Введите адрес <code>{ $url }</code> и ключ из сообщения выше, выберите станцию, нажмите Test и Save.
    2. В Settings, Reporting укажите второй (secondary) UDP-сервер: 127.0.0.1, порт 2333.
    3. Поставьте галочку рядом: изначально она снята. В WSJT-X она называется «Enable logged contact ADIF broadcast».
connect-n1mm =
    <b>N1MM</b> отправляет каждое QSO через WaveLogGate, он должен быть запущен.
    1. Установите WaveLogGate. Введите адрес <code>{ $url }</code> и ключ из сообщения выше, выберите станцию, нажмите Test и Save.
    2. В N1MM откройте Config, Configure Ports, Broadcast Data. Отметьте Contacts и введите <code>127.0.0.1:2333</code>
connect-gridtracker =
    <b>GridTracker</b> сам отправляет каждое записанное QSO.
    1. Откройте Settings, Logging, Cloudlog.
    2. Введите адрес <code>{ $url }</code>, ключ из сообщения выше и станцию 1, отметьте Log.

    Неудачную отправку он не повторяет, поэтому время от времени присылайте мне лог. { connect-one-address }
connect-qlog =
    <b>QLog</b> сам ничего не отправляет: каждую отправку запускаете вы.
    1. Откройте Settings, Sync &amp; QSL, Wavelog. Введите адрес <code>{ $url }</code> и ключ из сообщения выше.
    2. Когда появятся новые QSO, откройте окно Upload, выберите Wavelog и отправьте их.

    В первый раз уйдёт весь лог: 10 000 QSO займут около 40 минут. Если отправка прервётся, запустите её снова. Чтобы увидеть итоги раньше, пришлите лог ещё и файлом.
    { connect-one-address }
connect-files = Насколько я знаю, <b>UR5EQF и LogHX</b> не умеют передавать мне QSO. Выгружайте лог в ADIF и присылайте файл, когда удобно: дважды ничего не засчитается.
connect-other =
    Найдите в настройках программы Wavelog или Cloudlog и введите адрес <code>{ $url }</code>, ключ из сообщения выше и станцию 1. Если она просит полный адрес (endpoint), он такой: <code>{ $url }/api/qso</code>

    Если такой настройки нет, выгрузите лог в ADIF и пришлите мне файл.
push-skipped =
    ✍️ Я не смог засчитать { $n } { $n ->
        [one] запись
        [few] записи
       *[other] записей
    } из вашего журнала.
push-skipped-next = Если это настоящее QSO, исправьте его в журнале и отправьте ещё раз или пришлите мне лог.
