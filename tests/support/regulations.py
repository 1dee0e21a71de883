"""Regulations for tests. The awards, the clubs and the sentences are invented."""

OWLS = """\
Положение о днях активности «Совиные ночи»

Сова издавна живёт в наших лесах, и в 1987 году её именем назвали наш клуб.
Дни активности проходят с 00.00 МСК 15 по 24.00 МСК 31 декабря 2026 г. Для получения
диплома «Совиные ночи» необходимо набрать 100 очков, связь со специальной станцией обязательна.
В эфире будет звучать специальный позывной R100ZZ.
Очки начисляются:
- за QSO с R100ZZ – 25 очков;
- за QSO с членами клуба «Филин» – 10 очков;
- за QSO с радиолюбителями Московской и Тульской областей – 2 очка.
На 160 м очки удваиваются. Повторы разрешены на разных диапазонах.
Связи через ретрансляторы не засчитываются.
Членам клуба «Филин» нужно провести 50 QSO.
Самый терпеливый участник получит приз за 500 связей.
Заявки присылайте до 31 января 2027 г. на owls@example.org.
"""

LARKS = """\
Rules of the Morning Lark Award

The award is issued for contacts made from 15 December 2026 to 31 December 2026.
To obtain the award, stations in Europe need 30 points, and others need 10 points.
Scoring:
* R100ZZ gives 15 points
* Stations in Poland give 2 points each
Points are doubled in CW. Each station counts once per band.
"""
