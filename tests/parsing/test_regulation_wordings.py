"""Wordings that recur in regulations, and above all those that are easy to misread with no warning."""

import pytest

from bot.rules.draft.file import event_keys, file_of
from bot.rules.loading import load_event
from tests.parsing.test_regulations import FRAME, asked, calls, drafted, section

DATES = "Связи засчитываются с 1 по 31 декабря 2026 года.\n"


def doubts(draft):
    return [line.doubt.kind for line in draft.lines if line.doubt]


def unused(draft):
    return [line.text for line in draft.unused]


@pytest.mark.parametrize(
    ("words", "group"),
    [
        ("Станции г. Тулы и области", {"regions": ["TL"]}),
        ("Станции Тульской области и города Тулы", {"regions": ["TL"]}),
        ("Станции Казани и Республики Татарстан", {"regions": ["TA"]}),
        ("Станции Пензенской области, включая г. Пензу,", {"regions": ["PE"]}),
        ("Станции Москвы и области", {"cities": ["moscow"], "regions": ["MO"]}),
        ("Станции Тульской области (UA3P)", {"regions": ["TL"]}),
        ("Станции UA3P, RA3P, RW3P", {"patterns": ["UA3P*", "RA3P*", "RW3P*"]}),
        ("Станции с префиксом UE", {"patterns": ["UE*"]}),
        ("Станции из TL-01 - TL-03", {"districts": ["TL-01", "TL-02", "TL-03"]}),
        ("В эфире будут работать R9ZZ и R8ZZ. Связи с ними", {"calls": ["R9ZZ", "R8ZZ"]}),
        ("Специальные позывные:\nR9ZZ, R8ZZ.\nСПС", {"calls": ["R9ZZ", "R8ZZ"]}),
    ],
)
def test_who_gives_points(words, group):
    draft = drafted(f"{FRAME}{words} дают 3 очка.")
    assert section(draft, "points") == [{"station": [group], "value": 3}]
    assert asked(draft) == []


def test_the_rest_of_the_oblast_is_not_everyone():
    rate = "Остальные станции области дают 1 очко."
    assert asked(drafted(FRAME + rate)) == [("name", "Остальные станции области")]
    draft = drafted(f"{FRAME}Диплом учреждён в честь Тульской области.\n{rate}")
    assert section(draft, "points") == [{"station": [{"regions": ["TL"]}], "value": 1}]


@pytest.mark.parametrize(
    "words", ["Ветераны Москвы и Тверской области", "Специальные станции Твери и Тверской области"]
)
def test_a_place_is_not_taken_without_what_is_said_of_it(words):
    draft = drafted(f"{FRAME}{words} дают 9 очков.")
    assert "regions" not in str(section(draft, "points"))
    assert [kind for kind, _ in asked(draft)] == ["name"]


def test_a_special_station_with_its_own_price_is_not_the_other_special_stations():
    draft = drafted(
        FRAME + "Специальная станция R9ZZ даёт 20 очков.\nПрочие специальные станции дают 5 очков."
    )
    assert [kind for kind, _ in asked(draft)] == ["name"]


def test_members_are_listed_in_another_sentence():
    draft = drafted(FRAME + "Члены клуба дают 5 очков.\nСписок членов клуба: R9ZZ, R8ZZ.")
    assert section(draft, "points")[0]["station"][0]["calls"] == ["R9ZZ", "R8ZZ"]
    assert unused(draft) == []


def test_suffixes_in_cyrillic_are_no_modes():
    draft = drafted(FRAME + "R9ZZ, работая /р, /м или /ам, даёт 7 очков.")
    assert section(draft, "points") == [{"station": calls("R9ZZ"), "signing": ["P", "M", "AM"], "value": 7}]


@pytest.mark.parametrize(
    ("sentence", "group"),
    [
        ("Для охотников из 8, 9 и 0 районов очки удваиваются.", {"call_areas": ["8", "9", "0"]}),
        ("Для станций в 18 и 19 зонах WAZ очки удваиваются.", {"cq_zones": ["18", "19"]}),
        ("AF, OC x2", {"continents": ["AF", "OC"]}),
    ],
)
def test_distant_applicants(sentence, group):
    assert section(drafted(FRAME + sentence), "multipliers") == [{"applicant": [group], "value": 2}]


@pytest.mark.parametrize(
    ("sentence", "year"),
    [
        ("Нужно набрать в 2025 году 41 очко, в 2026 году 42 очка и т.д.", 1984),
        ("You need 41 points in 2025, 42 in 2026 and so on.", 1984),
        ("Нужно набрать столько очков, сколько лет прошло со дня основания завода (1931 г.).", 1931),
        ("Нужно набрать очки по числу лет со дня Победы.", 1945),
    ],
)
def test_a_growing_target(sentence, year):
    draft = drafted(DATES + sentence)
    assert section(draft, "awards") == {"diploma": {"points": f"years since {year}"}}
    assert doubts(draft) == []


def test_a_sentence_that_contradicts_itself_leaves_nothing_in_the_file():
    keys = event_keys(drafted("Нужно набрать в 2025 году 40 очков, в 2026 году 90 очков."))
    assert "period" not in keys
    assert "awards" not in keys


def test_a_choice_of_mandatory_qsos_asks_for_only_one_of_them():
    draft = drafted(
        FRAME + "R9ZZ даёт 5 очков.\nОбязательна одна связь с R9ZZ или 3 связи с Тульской областью."
    )
    choice = [{"qsos": 1, "station": calls("R9ZZ")}, {"qsos": 3, "station": [{"regions": ["TL"]}]}]
    assert section(draft, "awards")["diploma"]["also"] == [{"either": choice}]
    load_event(file_of(draft))


@pytest.mark.parametrize(
    ("sentence", "is_with_each"),
    [("Обязательна связь с любой из станций", False), ("Обязательно провести по одной связи с", True)],
)
def test_any_of_some_calls_or_each_of_them(sentence, is_with_each):
    [need] = section(drafted(f"{FRAME}{sentence} R9ZZ, R8ZZ."), "awards")["diploma"]["also"]
    assert ("each_of" in need) == is_with_each


def test_a_target_in_brackets_keeps_its_own_condition():
    awards = section(drafted(DATES + "Нужно набрать 30 очков (на УКВ - 5 очков)."), "awards")
    assert [(award["points"], award.get("band")) for award in awards.values()] == [(30, None), (5, ["vhf"])]


def test_tiers_in_quotes():
    draft = drafted(DATES + "Диплом «Бронза» - 30 очков, «Золото» - 90 очков.")
    assert section(draft, "awards") == {"diploma": {"points": {"bronze": 30, "gold": 90}}}


def test_qsos_with_activators_are_no_norm_for_activators():
    assert list(section(drafted(DATES + "Нужно провести 9 QSO с активаторами клуба."), "awards")) == [
        "diploma"
    ]


@pytest.mark.parametrize(
    "sentence",
    [
        "For example, R9ZZ on two bands gives 40 points.",
        "За каждые следующие 50 очков выдаётся наклейка.",
        "Если все связи проведены только телеграфом, полагается наклейка.",
        "Все цифровые виды считаются разными видами.",
        "Заявки принимаются с 1 по 20 января 2027 года.",
    ],
)
def test_what_is_no_rule_of_scoring_is_shown_and_changes_nothing(sentence):
    draft = drafted(FRAME + sentence)
    assert event_keys(draft) == event_keys(drafted(FRAME))
    assert (unused(draft), doubts(draft)) == ([sentence], [])


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("Связи засчитываются с 3 по 9 марта.", ["no-year"]),
        ("Диплом «Капель-2027».\nСвязи засчитываются с 3 по 9 марта.", []),
        ("Связи засчитываются ежегодно с 3 по 9 марта.", []),
        ("Связи засчитываются с 2020 года.\n8 марта очки удваиваются.", ["no-year"]),
        (DATES + "8 декабря очки удваиваются.", []),
    ],
)
def test_a_year_is_never_guessed_silently(text, expected):
    assert doubts(drafted(text)) == expected


@pytest.mark.parametrize(
    "text",
    [
        "Начало: 03.03.2027\nОкончание: 09.03.2027",
        "The event starts on 3 March 2027 and ends on 9 March 2027.",
        "R9ZZ will be activated from 3 to 9 March 2027.",
    ],
)
def test_other_ways_to_give_the_period(text):
    assert event_keys(drafted(text))["period"] == {"from": "2027-03-03", "to": "2027-03-09"}


@pytest.mark.parametrize(
    ("text", "repeats"),
    [
        ("Повторы разрешены на разных диапазонах.\nПовторы разрешены разными видами.", ["band", "mode"]),
        ("Each station counts only once regardless of band or mode.", "never"),
    ],
)
def test_repeats(text, repeats):
    draft = drafted(FRAME + text)
    assert (event_keys(draft)["repeats"], doubts(draft)) == (repeats, [])


def test_a_class_of_bands_only_introduces_the_bands_after_it():
    assert event_keys(drafted(FRAME + "VHF/UHF bands 2m and 70cm are allowed."))["bands"] == ["2m", "70cm"]


def test_cross_band_qsos_are_shown_and_the_rest_of_their_list_is_excluded():
    draft = drafted(FRAME + "Repeater and cross-band contacts do not count.")
    assert (section(draft, "exclude"), unused(draft)) == ([{"via": ["repeater"]}], ["cross-band"])


def test_a_name_in_brackets_is_asked_about_without_them():
    draft = drafted(f"{FRAME}R9ZZ даёт 3 очка. Активаторам (членам клуба) нужно провести 6 QSO.")
    assert list(draft.names.values()) == ["члены клуба"]
