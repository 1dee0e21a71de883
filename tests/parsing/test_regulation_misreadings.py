"""Sentences that are easy to misread with no doubt shown, and plain ones that must not be asked about."""

import pytest

from bot.rules.draft.terms import Days, Rate, Target, When
from tests.parsing.test_regulation_wordings import DATES, doubts, unused
from tests.parsing.test_regulations import FRAME, asked, drafted, section


def rates(sentence):
    return [line for line in drafted(FRAME + sentence).lines if isinstance(line.term, Rate)]


def test_doublings_joined_by_and_also_are_alternatives():
    first, second = rates("Очки удваиваются за связи на 160 м, а также с R9ZZ.")
    assert first.term.when == When(band=("160m",))
    assert not first.doubt
    assert second.term.when.station.among.keys == {"calls": ["R9ZZ"]}
    assert not second.term.when.band
    assert second.doubt.kind == "unsure"


def test_and_also_may_only_go_on_with_a_list():
    [line] = rates("Очки удваиваются на 160 м, а также на 80 м.")
    assert line.term.when == When(band=("160m", "80m"))


def test_prefixes_of_applicants_are_no_calls():
    [line] = rates("Очки удваиваются радиолюбителям UA0C, UA0L.")
    assert line.term.when.applicant.among.keys == {"patterns": ["UA0C*", "UA0L*"]}
    assert not line.term.when.station


@pytest.mark.parametrize(
    "sentence",
    [
        "Each country counts one point.",
        "Каждая страна даёт 1 очко.",
        "Связь с родиной поэта даёт 5 очков.",
        "Станции России (и СНГ ) дают 2 очка.",
        "Станции Тульской области, где оператор школьник, дают 5 очков.",
        "Станции Тульской области, операторы которых школьники, дают 5 очков.",
        "Stations from JA1, VK2 get double points.",
    ],
)
def test_words_that_are_not_understood_make_a_doubt_and_no_list(sentence):
    assert asked(drafted(FRAME + sentence)) == [("doubt", "")]


def test_a_point_more_is_a_bonus():
    [line] = rates("For CW add 1 point more.")
    assert line.term == Rate(kind="bonus", when=When(mode=("cw",)), value=1)


def test_a_satellite_is_known_without_via():
    [line] = rates("Связи с RS-44 дают 5 очков.")
    assert line.term.when.satellite == ("RS-44",)


@pytest.mark.parametrize(
    "sentence",
    [
        "Связи засчитываются на КВ диапазонах (160м, 80м, 40м).",
        "Диапазоны — 160, 80, 40.",
        "Диапазоны — 1,8; 3,5; 7 МГц.",
    ],
)
def test_only_the_listed_bands_count(sentence):
    assert drafted(FRAME + sentence).setting("bands").items == ("160m", "80m", "40m")


def test_each_listed_day_is_doubled():
    days = [Days(start=day, end=day) for day in ("2026-12-16", "2026-12-28")]
    expected = [Rate(kind="multiplier", when=When(during=day), value=2) for day in days]
    assert drafted(FRAME + "16 и 28 декабря очки удваиваются.").terms(Rate) == expected


@pytest.mark.parametrize(
    "sentence", ["3rd Class (50 QSOs), 2nd Class (90 QSOs)", "Third class: 50 QSOs, Second: 90 QSOs."]
)
def test_tiers_keep_their_names(sentence):
    targets = drafted(DATES + sentence).terms(Target)
    assert [(target.tier, target.need.amount) for target in targets] == [("3", 50), ("2", 90)]


@pytest.mark.parametrize(
    "sentence",
    [
        "Связи засчитываются с 20 мая по 10 мая 2026 года.",
        "Связи засчитываются с 20.05.2026 по 10.05.2025.",
        "Начало 20 мая 2026, окончание 10 мая 2026.",
    ],
)
def test_a_backward_period_is_not_used(sentence):
    assert unused(drafted(sentence)) == [sentence]


def test_a_garbled_date_leaves_its_target_to_be_confirmed():
    [line] = drafted("Нужно набрать 100 очков с 32.13.2019 по 5.01.20200.").shown
    assert line.term.need.amount == 100
    assert line.doubt.words == "с 32.13.2019 по 5.01.20200"


def test_an_unused_limit_on_stations_puts_the_target_in_doubt():
    limit = "Only stations on lighthouses count."
    [line] = [line for line in drafted(FRAME + limit).lines if line.doubt]
    assert isinstance(line.term, Target)
    assert line.doubt.words == limit


def test_two_epithets_make_one_list():
    draft = drafted(FRAME + "Специальные и юбилейные станции Тульской области дают 5 очков.")
    assert asked(draft) == [("name", "юбилейные станции Тульской области")]


@pytest.mark.parametrize(
    ("sentence", "amount"),
    [
        ("You must catch two stations from Poland.", 2),
        ("You need one hundred and twenty-five points.", 125),
        ("Нужно набрать двести пятьдесят очков.", 250),
        ("Диплом выдаётся при условии, что набрано 70 очков.", 70),
        ("В заявке должно быть 20 связей с Польшей.", 20),
        ("Нужно набрать 70 очков в течение 1 года.", 70),
        ("You need 70 points in a calendar year.", 70),
        ("Ежегодный диплом выдаётся за 70 очков.", 70),
        ("Неоходимо набрать 70 очков.", 70),
        ("You need 70 poimts.", 70),
    ],
)
def test_a_plain_target_is_not_asked_about(sentence, amount):
    targets = drafted(DATES + sentence).terms(Target)
    assert [target.need.amount for target in targets] == [amount]


def test_within_a_year_limits_an_endless_period():
    draft = drafted("Связи засчитываются с 1 мая 2020 года.\nНужно набрать 70 очков в течение 1 года.")
    assert doubts(draft) == ["words"]


def test_a_slip_is_mended_within_a_phrase():
    [line] = rates("Связи с R9ZZ на 144 МГц и высше дают 10 очков.")
    assert line.term.when.band == ("2m-submm",)


def test_several_rules_in_one_sentence():
    draft = drafted(
        DATES
        + "Нужно набрать 70 очков, связь с R9ZZ даёт 10 очков, повторы засчитываются на разных диапазонах."
    )
    assert draft.terms(Target)[0].need.amount == 70
    assert section(draft, "points") == [{"station": [{"calls": ["R9ZZ"]}], "value": 10}]
    assert draft.setting("repeats").items == ("band",)


@pytest.mark.parametrize(
    "text",
    [
        "Дни активности 07 – 08.12 2019.",
        "Связи засчитываются с 7 декабря 2019 года.\nСвязи засчитываются с 7 по 8 декабря 2019 года.",
    ],
)
def test_plain_dates(text):
    draft = drafted(text)
    assert draft.days("period").days.dates == ("2019-12-07", "2019-12-08")
    assert doubts(draft) == []


def test_a_default_is_understood():
    assert unused(drafted(FRAME + "No limits on bands.")) == []
