awards-title = <b>Дипломы</b> · { $n }
awards-how = Дипломы со ⭐ я показываю всегда, скрытые 🚫 — никогда, остальные — когда они подходят вашему логу.
see-awards = DXCC, RDA и другие постоянные дипломы: /awards
menu-awards = Постоянные дипломы: следить или скрыть
button-awards = Все дипломы
button-follow = Следить
button-followed = ⭐ Слежу
button-hide = Скрыть
button-hidden = 🚫 Скрыт
out-of = { $have } из { $target }
points-out-of = очков { $n } из { $target }
figure-confirmed =
    { $n ->
        [one] { $unit ->
            [countries] подтверждена
            [current_countries] подтверждена
            [cq_countries] подтверждена
            [zones] подтверждена
            [stations] подтверждена
            [points] подтверждено
            [qsos] подтверждено
            [conditions] подтверждено
           *[other] подтверждён
        }
       *[other] подтверждено
    } { $figure }
aside-worked = сработано { $n }
aside-needed = нужно { $n }
aside-gained = +{ $n } сейчас
count-on-band = { $n } на { $band }
tiers-earned =
    ✅ Вы уже выполнили { $n ->
        [1] ступень «{ $tiers }»
       *[other] ступени { $tiers }
    }.
tiers-later =
    Дальше { $n ->
        [1] идёт
       *[other] идут
    } { $tiers }.
awards-not-begun = ▫️ Пока нет зачётных QSO для остальных: { $awards }.
earned-step = ступень { $n } уже выполнена
worked-by-band = сработано { $bands }
not-for-you = не для вашей категории
next-not-for-you = Этот диплом не для вашей категории, см. /rules.
lacking-districts = ℹ️ У { $n } QSO с Россией в логе не указан верный район RDA.
lacking-regions = ℹ️ У { $n } QSO с Россией я не могу определить регион.
lacking-states = ℹ️ У { $n } QSO с США в логе не указан штат (поле STATE).
lacking-zones = ℹ️ У { $n } QSO я не могу определить зону.
lacking-squares = ℹ️ У { $n } QSO в логе не указан локатор.
vanished-remark =
    ❔ { $n } QSO { $n ->
        [one] пропало из лога и пока не идёт
       *[other] пропали из лога и пока не идут
    } в зачёт.
why-not-counted = в этот зачёт ничего не добавляет
next-cards = <b>Эти QSO пойдут в зачёт, когда будут подтверждены:</b>
next-who-gives = Кто даёт очки:
next-any-prefixes = В зачёт идёт любой новый префикс. Напишите позывной, и я скажу, новый ли он.
next-any-squares = В зачёт идёт любой новый квадрат из четырёх знаков.
next-more-slots = Всё сработано хотя бы раз: ищите другие диапазоны и виды излучения. Напишите позывной с диапазоном, и я скажу, даст ли он новое.
nothing-new = Для ваших дипломов ничего нового.
worked-before =
    Уже работали: { $n } QSO{ $n ->
        [1] ,
       *[other] , последнее
    } { $date }, { $slot }
a-countries = страна
a-cq_countries = { $name }
a-wae_countries = { $name } (WAE)
a-continents = континент
a-zones = зона { $name }
a-regions = регион
a-districts = RDA { $name }
a-states = штат
a-prefixes = префикс { $name }
a-call_districts = позывной район { $name }
a-squares = квадрат { $name }
each-points = очко
each-qsos = QSO
each-stations = станция
each-days = день
each-countries = страна
each-current_countries = действующая страна
each-cq_countries = страна
each-wae_countries = страна WAE
each-continents = континент
each-zones = зона CQ
each-regions = регион
each-districts = район RDA
each-states = штат
each-prefixes = префикс
each-call_districts = позывной район
each-squares = квадрат
each-band = диапазон
each-mode = вид излучения
one-for-each = { $each } — по одному очку
one-for-each-combination = по одному за каждое сочетание «{ $each }»
at-most-band =
    в зачёт идёт не больше { $n } { $n ->
        [one] диапазона
       *[other] диапазонов
    } на каждую
at-most-mode =
    на одном диапазоне — не больше { $n } { $n ->
        [one] вида
       *[other] видов
    } излучения
on-each-band = на каждом из диапазонов { $bands }
no-threshold = порога нет, чем больше, тем лучше
all-of = все { $figure }
years-since = { $figure } — по числу лет с { $year } года
further-steps = далее { $steps }
step-number = { $n }
step-all = все
step-every = каждые { $n }
step-up-to = { $every } до { $step }
rules-cards = Нужны подтверждения: { $cards }.
rules-counted-without-cards = Связи здесь я считаю без QSL-карточек.
rules-no-cards = Подтверждения не нужны.
bonus-once = один раз за станцию
repeat-call = из другого района или страны
dates-any = любые даты
dates-until = до { $end }
vhf = УКВ
cq-zones = зоны CQ { $zones }
all-except = все остальные (исключение: { $others })
group-within = { $group }, если это также { $others }
pattern-digit = # — любая цифра
pattern-character = ? — любой знак
pattern-choice = { "[…]" } — один из этих знаков
count-table = Сработано
part-4U1V = Венский международный центр
part-GM-s = Шетландские острова
part-IG9 = Африканская Италия
part-IT9 = Сицилия
part-JW-b = остров Медвежий
part-TA1 = Европейская Турция
card-by-band = По диапазонам
card-one-by-one = Что сработано
card-nothing-counted = Пока ни одно QSO не идёт в зачёт.
card-confirmed = подтверждено
card-worked = сработано
card-missing = не сработано
card-more-listed = не сработано и не показано станций из списка: { $n }
export-confirmed = В списке только подтверждённые QSO.
export-no-cards = Подтверждённых QSO в зачёте пока нет. Пришлите лог с подтверждениями или отчёт LoTW.
sheet-things = В зачёт
unit-current_countries =
    { $n } { $n ->
        [one] действующая страна
        [many] действующих стран
       *[few] действующие страны
    }
unit-cq_countries =
    { $n } { $n ->
        [one] страна
        [many] стран
       *[few] страны
    }
unit-wae_countries =
    { $n } { $n ->
        [one] страна WAE
        [many] стран WAE
       *[few] страны WAE
    }
unit-continents =
    { $n } { $n ->
        [one] континент
        [many] континентов
       *[few] континента
    }
unit-states =
    { $n } { $n ->
        [one] штат
        [many] штатов
       *[few] штата
    }
unit-prefixes =
    { $n } { $n ->
        [one] префикс
        [many] префиксов
       *[few] префикса
    }
unit-call_districts =
    { $n } { $n ->
        [one] позывной район
        [many] позывных районов
       *[few] позывных района
    }
unit-squares =
    { $n } { $n ->
        [one] квадрат
        [many] квадратов
       *[few] квадрата
    }
earned-count = 🏆 { $event } · { $awards }: вы выполнили все условия!
step-up-to-all = { $every } до полного списка
and-also = { $first }, { $second }
on-weakest-band = на худшем диапазоне
for-award = Для награды «{ $award }»:
card-by-band-confirmed = По диапазонам: сработано (подтверждено)
untold-districts = ❔ { $event }: район может оказаться новым. Укажите его после позывного, например <code>MA-01</code>.
untold-states = ❔ { $event }: штат может оказаться новым. Укажите его после позывного, например <code>TX</code>.
untold-squares = ❔ { $event }: квадрат может оказаться новым. Укажите его после позывного, например <code>KO85</code>.
no-cards-in-log = В логе нет подтверждений. Пришлите отчёт LoTW, и я их добавлю.
no-figure-yet = пока неясно
