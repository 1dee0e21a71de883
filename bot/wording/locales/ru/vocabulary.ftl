subdivision = { $name } ({ $country })
signing-as = работающие как { $patterns }
problem-subdivision = в этой стране нет региона «{ $value }». Напишите код, который стоит в поле STATE лога, или название латиницей.
problem-no-subdivisions = для страны «{ $value }» в логах нет кодов STATE. Опишите эти станции по позывным, ключом signs.
problem-russian-subdivisions = регионы России пишите в ключе regions.
problem-signing = «{ $value }» — не из списка P, M, MM, AM, A, QRP.
problem-satellite = «{ $value }» — не название спутника вида SO-50.
problem-word = «{ $value }» нельзя составить из позывных. Напишите до 40 латинских букв и пробелов.
problem-more-than-listed = столько набрать нельзя: здесь их всего { $value }.
problem-each-of-steps = вместе с «each_of» укажите одно число или по одному на каждую степень.
if-signing = позывной с { $signs }
if-satellite = через { $names }
with-each-of = с каждой из групп: { $groups }
of-word = слово { $word }
spell-first = каждая станция даёт первую букву суффикса
spell-last = каждая станция даёт последнюю букву суффикса
spell-any = каждая станция даёт одну любую букву суффикса
spell-jokers = джокеры, заменяющие любую букву: { $group }
spell-most-jokers = джокеров — не больше { $n }
joker = джокер
suffix-first = суффикс начинается на { $letter }
suffix-last = суффикс оканчивается на { $letter }
suffix-any = в суффиксе есть { $letter }
unit-groups =
    { $n } { $n ->
        [one] группа
        [many] групп
       *[other] группы
    }
unit-letters =
    { $n } { $n ->
        [one] буква
        [many] букв
       *[other] буквы
    }
on-the-list = станции по списку
on-titled-list = станция из списка «{ $title }»
unit-subdivisions =
    { $n } { $n ->
        [one] регион
        [many] регионов
       *[other] региона
    }
each-subdivisions = регион страны
a-subdivisions = { $name }
lacking-subdivisions = ℹ️ У { $n } QSO в логе не указан верный регион (поле STATE).
