new-activity = В условиях есть «дни активности», но нет их дат. Когда они проходят? Например, <code>1–10 мая 2027</code>.
own-too-long = Текст длиннее { $characters } знаков. Пришлите только условия диплома.
menu-cancel = Не отвечать на вопрос бота
nothing-to-cancel = Я сейчас не жду ответа, отменять нечего. Последнюю загрузку отменяет /undo.
draft-kept = Остановились. Черновик остался, к нему можно вернуться: /newevent
draft-intro = Похоже на положение о дипломе. Вот что я понял:
draft-nothing-understood = Условий диплома я в этом тексте не разобрал. Давайте по шагам.
draft-title = <b>{ $title }</b>
draft-period = В зачёт идут QSO: { $dates }
draft-activity = Дни активности: { $dates }
draft-yearly = Каждый год в те же даты
draft-rate = { $when } — { $value }
draft-target = { $award }: { $need }
draft-alternative = { $award }, другой путь: { $need }
draft-award-diploma = Диплом
draft-award-plaque = Плакетка
draft-award-activator = Диплом активатора
draft-mandatory =
    { $award ->
        [plaque] Для плакетки обязательно: { $need }
       *[all] Обязательно: { $need }
    }
draft-growth = Норма растёт на одно очко в год; здесь она на { $year } год
draft-years-since = очков по числу лет с { $year } года
draft-all-stations = все станции
draft-each-band = на каждом диапазоне
draft-each-station = с каждой станцией
draft-for = для соискателей: { $who }
draft-unsaid = станции не названы
draft-listed =
    { $name } ({ $n ->
        [0] списка пока нет
       *[other] в списке: { $n }
    })
draft-repeats = Повтор засчитывается { $when }
draft-no-repeats = Каждая станция засчитывается один раз
draft-bands = Только диапазоны: { $bands }
draft-modes = Только виды излучения, каждый отдельно: { $modes }
draft-by-mode = Отдельные дипломы по видам: { $modes }
draft-exclusion = Не засчитываются: { $when }
draft-on-air = Засчитываются только в эти дни: { $when }
draft-apply = Как получить: { $how }
draft-apply-by = Срок: { $day }.
draft-quoted = «{ $text }»
draft-unused = <b>Не использовал:</b>
draft-unused-more = …и ещё фраз: { $n }. Они под кнопкой «Остальной текст».
draft-unused-count = Не использовал фраз: { $n }. На условия они не похожи; проверить можно кнопкой «Остальной текст».
draft-usual = <b>Понял, но это уже учтено:</b>
draft-rest-how = Если здесь есть условие, напишите его короткой фразой, и я его добавлю.
draft-examples = Сколько очков даст QSO:
draft-trial = { $station }: { $gains }
draft-trial-anywhere = { $station }: { $gain }
draft-trial-nothing = { $station }: очков не даёт
draft-tried = По черновику, за первое QSO:
draft-tried-how = Чтобы назначить станции очки, напишите так: <code>R100ZZ 20 очков</code>.
draft-not-ready = Проверить позывной можно будет, когда в черновике появятся очки и норма.
draft-confirm = Чтобы изменить строку, нажмите её номер. Чтобы проверить позывной, напишите его.
draft-not-valid = ⚠️ Так сохранить нельзя: { $problem } Нажмите номер строки, чтобы исправить её.
draft-questions-left = <b>Осталось вопросов: { $n }</b>
draft-doubt-words =
    ❔ «{ $text }»
    Мне здесь непонятно: «{ $words }».
draft-doubt-conflict =
    ❔ «{ $text }»
    Это расходится с другой строкой.
draft-doubt-outbid =
    ❔ «{ $text }»
    QSO получает наибольшие из подходящих очков, а другая строка даёт за те же QSO больше.
draft-doubt-unsure =
    ❔ «{ $text }»
    Это можно понять по-разному.
draft-read-as = Могу записать так: { $line }
draft-instead-of = Это заменит строку: { $line }
draft-confirm-how = Если это неверно, напишите условие иначе.
draft-which-year =
    ❔ «{ $text }»
    Для какого года указана норма? Напишите год.
draft-with-whom =
    ❔ «{ $text }»
    О каких станциях здесь речь?
draft-with-whom-how = Выберите или напишите: позывные, места или клуб.
draft-who =
    ❔ «{ $text }»
    Кто это — <b>{ $name }</b>?
draft-who-how = Напишите позывные, регионы или районы RDA либо пришлите список файлом.
draft-list-later = Список можно прислать файлом после сохранения. Пока его нет, эти очки будут под вопросом.
draft-from-text = <i>Из слов: «{ $text }»</i>
draft-change-how = Напишите, как должно быть. Если меняется только число, хватит числа.
draft-add-how =
    Напишите условие своими словами. Например:
    <code>члены клуба «Сова» дают 10 очков</code>
    <code>на 160 м и УКВ очки удваиваются</code>
    <code>за CW дополнительно 2 очка</code>
    <code>для Азии нужно 50 очков</code>
    <code>связь с R100ZZ обязательна</code>
    <code>бронза 50, серебро 100, золото 200</code>
    <code>плакетка 500 очков</code>
    <code>активаторам нужно 100 QSO</code>
    <code>каждый год</code>
draft-not-understood = Не понял «{ $text }» и ничего из этого не добавил.
draft-already-so = Это уже так, менять нечего.
button-to-draft = К черновику
button-add-line = ➕ Добавить условие
button-rest-of-text = Остальной текст
button-answer-questions = ❔ К вопросам ({ $n })
button-reading-is-right = Верно
button-leave-out = Не учитывать
button-remove-line = Убрать строку
button-same-stations = Те же, что в других строках
button-any-station = Любые станции
button-known-list = Это { $roster }
button-list-later = Пришлю список позже
button-whole-region = Весь регион: { $region }
button-any-dates = Любые даты
button-who-again = ✏️ Кто это: { $name }
button-with-whom-again = ✏️ Какие станции
button-earlier-draft = Прежний черновик: { $title }
button-delete-draft = Удалить черновик
refused-word = В этом документе я не нашёл ни условий диплома, ни списка позывных. Если это положение, вставьте его текст после /newevent.
refused-broken-word = Этот документ повреждён или слишком велик. Скопируйте из него текст и пришлите текстом.
draft-or = или
draft-doubt-no-year =
    ❔ «{ $text }»
    В тексте не сказано, какой это год.
draft-doubt-one-day =
    ❔ «{ $text }»
    QSO идут в зачёт только в один этот день?
draft-timezone = Время: { $zone }
draft-removed = Убрал: { $what }
draft-no-such = В черновике нет такой строки или такого позывного.
button-same-as = Те же, что «{ $name }»
