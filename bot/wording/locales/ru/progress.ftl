progress-title = <b>{ $call }</b> · { $n } QSO
your-points =
    { $call }: <b>{ $n }</b> { $n ->
        [one] очко
        [many] очков
       *[few] очка
    }
no-qsos = У вас пока нет QSO. Пришлите лог в ADIF файлом.
no-points-yet = Ни одно из них не даёт очков на известные мне дипломы.
no-award-for-you =
    { $n } { $n ->
        [one] очко
        [many] очков
       *[few] очка
    }; для вашей категории диплом не выдаётся.
earned = выполнено
award-earned = вам полагается { $award }
met-if-applies = хватает, если вы в этой категории
if-applies = (если вы в этой категории)
extras-missing = выполнены не все условия
to-go = осталось { $n }
short-by = не хватает { $n }
toward = — { $award }
gained = (+{ $n } сейчас)
award-line = { $mark } { $award }: { $figures }
could-be =
    ❔ Может добавиться ещё до { $n } { $n ->
        [one] очка
       *[other] очков
    }: { $causes }.
cause-rosters =
    { $n ->
        [1] нужен список
       *[other] нужны списки
    } ({ $rosters })
cause-places = неизвестно, где находятся некоторые станции
cause-applicant = это зависит от вашего позывного, места или клуба (/settings)
on-your-word =
    💬 { $n } { $n ->
        [one] очко
        [many] очков
       *[few] очка
    } — с ваших слов (/answers).
excluded-remark = ⚠️ Не в зачёте { $n } QSO: { $note }.
qsos-title =
    { $event } · в зачёте или под вопросом { $total } QSO{ $total ->
        [1] { "" }
       *[other] , показываю с { $first }-го по { $last }-е
    }
ground-list = { $what }
ground-roster = { $what } (по списку)
ground-callsign = { $what } (по позывному)
ground-log = { $what } (по логу)
ground-word = { $what } (с ваших слов)
up-to = до { $n }
if-member = если { $call } — { $facts }
if-place = если QTH { $call } — { $facts }
if-you = смотря по вашему месту или клубу
why-repeat = повтор QSO { $qso }
why-excluded = не в зачёте: { $why }
why-outside-dates = вне сроков
why-contest = QSO в соревнованиях не засчитываются
why-band = этого диапазона нет в правилах
why-mode = этого вида излучения нет в правилах
why-no-band = в логе нет диапазона, а правилам он нужен
why-no-mode = в логе нет вида излучения, а правилам он нужен
why-odd-call = это не похоже на позывной
why-no-points = эта станция здесь очков не даёт
earned-points =
    🏆 { $event }: условия выполнены, вам { $n ->
        [one] полагается
       *[other] полагаются
    } { $awards }!
deciding-qso = Решающее QSO: { $qso }
next-ended = Срок вышел, новые QSO в зачёт не пойдут. Если я видел не все ваши связи, пришлите лог.
next-all-earned = Вы выполнили все условия, какие есть для вашей категории.
next-plan = <b>Достаточно провести ещё { $n } QSO:</b>
next-partial = <b>Как выполнить диплом целиком, я не нашёл; поможет вот что:</b>
next-nothing = Не вижу QSO, которые могли бы помочь.
must = ❗ Обязательно:
for-condition = для условия «{ $terms }»
also-serves = заодно пойдёт в зачёт на { $events }
from-day = { $date }
more-steps = …и ещё { $n } QSO; спросите снова после этих.
class-note = Где вместо позывного названа группа станций, каждое QSO нужно провести с новой станцией.
list-not-loaded = их списка у меня нет (/rosters)
new-districts = новые районы RDA, { $region }: { $calls }
top-unofficial = неофициальная таблица
top-row = { $place }. { $call } — { $amount }
top-empty = Пока никого.
top-would-be = Ваш результат — { $amount }: вы были бы на { $place }-м месте.
top-note = Здесь только те, кто сам захотел участвовать; их логи никто не проверял. Другим участникам видны лишь позывной и результат.
top-undecided = { "*" } Точно неизвестно, к какому зачёту относится станция.
top-joined = { $call } теперь в таблице.
top-left = Вы больше не в таблице.
top-taken = Под позывным { $call } уже записан другой пользователь. Если это ваш позывной, попросите администратора бота убрать ту запись.
top-removed = Администратор убрал вашу запись { $call } из этой таблицы.
top-no-figure = У вас пока нет зачётных QSO для этой таблицы. Когда они появятся в логе, можно будет участвовать.
unlist-usage = Укажите один диплом и позывной: <code>/unlist navy-325 RA3AZZ</code>
unlisted = { $call } убран из таблицы «{ $event }».
not-listed = Записи { $call } в таблице «{ $event }» нет.
choice-open = нужно одно из условий
choice-met = одно из условий выполнено
conditions-met = выполнено условий: { $n } из { $total }
condition-open = нужно выполнить условие
condition-met = условие выполнено
class-except = исключение: { $others }
class-exceptions = Эти станции могут дать меньше или не пойти в зачёт: { $groups }.
