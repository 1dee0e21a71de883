"""Drafting an event from a regulation. What a draft should score is worked out from the text."""

import random
from datetime import date

import pytest

from bot.parsing.regulation.drafter import Drafter
from bot.parsing.regulation.layout import sentences_of
from bot.parsing.regulation.recognising import is_regulation
from bot.rules.draft.draft import Draft, Meaning
from bot.rules.draft.file import event_keys, file_of
from bot.rules.draft.terms import UNSAID, Stations, Who
from bot.rules.loading import ROSTERS_FILE, load_event, load_roster_sources, shipped_folder
from bot.scoring.core.scorer import Scorer
from bot.scoring.core.tally import POINTS
from tests.support.regulations import LARKS, OWLS
from tests.support.samples import knowing, qsos, record

DRAFTER = Drafter(date(2026, 12, 18), load_roster_sources((shipped_folder() / ROSTERS_FILE).read_bytes()))
FRAME = "Связи засчитываются с 1 по 31 декабря 2026 года.\nНужно набрать 100 очков.\n"
DAY = "2026-12-20"


def drafted(text):
    return DRAFTER.draft("test", text)


def typed(text):
    draft = Draft(id="test", lines=[])
    for line in DRAFTER.lines_in(text, draft):
        draft.put(line)
    DRAFTER.name_known_lists(draft)
    return draft


def inlined(keys, part):
    """Returns a part of an event file with each group's keys in place of its name."""
    if isinstance(part, list):
        return [inlined(keys, item) for item in part]
    if isinstance(part, dict):
        return {key: inlined(keys, value) for key, value in part.items()}
    groups = keys.get("stations", {})
    return inlined(keys, groups[part]) if part in groups else part


def section(draft, key):
    keys = event_keys(draft)
    return inlined(keys, keys.get(key))


def points(draft, *records, own="DL5ZZZ", **rosters):
    scorer = Scorer(load_event(file_of(draft)), knowing(own, **rosters), everything=True)
    return scorer.tally(qsos(*records)).amount(POINTS)


def asked(draft):
    return [(each.kind, draft.words_of(each.name)) for each in draft.open_questions() if each.line]


def calls(*listed):
    return [{"calls": list(listed)}]


def test_a_russian_regulation_is_drafted_whole():
    draft = drafted(OWLS)
    assert asked(draft) == [("name", "члены клуба «Филин»")]
    [question] = draft.open_questions()
    draft.meanings[question.name] = Meaning(who=Who(among=Stations(keys={"calls": ["RA9CZZ"]})))
    keys = event_keys(draft)
    assert (keys["title"], keys["timezone"]) == ("Совиные ночи", "Europe/Moscow")
    assert keys["period"] == {"from": "2026-12-15", "to": "2026-12-31"}
    assert keys["apply"]["by"] == "2027-01-31"
    awards = section(draft, "awards")
    assert awards["diploma"] == {"points": 100, "also": [{"qsos": 1, "station": calls("R100ZZ")}]}
    assert (awards["activator"]["qsos"], awards["activator"]["applicant"][0]["calls"]) == (50, ["RA9CZZ"])
    log = [
        record("R100ZZ", DAY, "160m"),  # 50
        record("R100ZZ", DAY, "160m", "SSB"),  # a repeat
        record("RA9CZZ", DAY),  # 10
        record("RA3PZZ", DAY),  # 2, for Tula
        record("R3DZZ", DAY, "2m", "FM", prop_mode="RPT"),
    ]
    assert points(draft, *log) == 62
    assert "Самый терпеливый участник получит приз за 500 связей." in [line.text for line in draft.unused]


def test_an_english_regulation_is_drafted_whole():
    draft = drafted(LARKS)
    assert draft.open_questions() == []
    assert event_keys(draft)["title"] == "Morning Lark Award"
    europe = [{"continents": ["EU"]}]
    needs = [(award["points"], award["applicant"]) for award in section(draft, "awards").values()]
    assert needs == [(30, europe), (10, [{"except": europe}])]
    assert points(draft, record("R100ZZ", DAY), record("SP5ZZZ", DAY, mode="SSB")) == 32


R100ZZ = calls("R100ZZ")


@pytest.mark.parametrize(
    ("text", "key", "expected"),
    [
        (
            "За QSO с R100ZZ через спутник – 50 очков",
            "points",
            [{"station": R100ZZ, "via": ["satellite"], "value": 50}],
        ),
        ("За QSO с R100ZZ на КВ – 50 очков", "points", [{"station": R100ZZ, "band": ["hf"], "value": 50}]),
        ("За QSO с R100ZZ дополнительно 50 очков", "bonuses", [{"station": R100ZZ, "value": 50}]),
        ("R100ZZ 25 cw", "points", [{"station": R100ZZ, "mode": ["cw"], "value": 25}]),
        ("с каждой станцией R350 – 5 очков", "points", [{"station": [{"patterns": ["R350*"]}], "value": 5}]),
        ("RA3AZZ\nRA3BZZ 0,5", "points", [{"station": calls("RA3AZZ", "RA3BZZ"), "value": 0.5}]),
        ("K2A through K2C = 1pt", "points", [{"station": calls("K2A", "K2B", "K2C"), "value": 1}]),
        (
            "25 points for R100ZZ, 1 point for all others",
            "points",
            [{"station": R100ZZ, "value": 25}, {"value": 1}],
        ),
        ("Москва 3", "points", [{"station": [{"cities": ["moscow"]}], "value": 3}]),
        ("Подмосковье и Татарстан: 2", "points", [{"station": [{"regions": ["MO", "TA"]}], "value": 2}]),
        ("MO-21 7", "points", [{"station": [{"districts": ["MO-21"]}], "value": 7}]),
        ("почётные члены КДР 20", "points", [{"station": [{"roster": ["kdr-honorary"]}], "value": 20}]),
        (
            "Брестская область 4",
            "points",
            [{"station": [{"subdivisions": [{"country": "27", "codes": ["BR"]}]}], "value": 4}],
        ),
        (
            "R100ZZ на 160 м – 20 очков, на остальных диапазонах – 10",
            "points",
            [{"station": R100ZZ, "band": ["160m"], "value": 20}, {"station": R100ZZ, "value": 10}],
        ),
        ("на 80 и 40 м очки умножаются на 2", "multipliers", [{"band": ["80m", "40m"], "value": 2}]),
        ("для Азии очки утраиваются", "multipliers", [{"applicant": [{"continents": ["AS"]}], "value": 3}]),
        ("+5 за CW", "bonuses", [{"mode": ["cw"], "value": 5}]),
        ("провести 5 связей", "awards", {"diploma": {"qsos": 5}}),
        ("по числу лет с 1961", "awards", {"diploma": {"points": "years since 1961"}}),
        ("бронза 50, золото 200", "awards", {"diploma": {"points": {"bronze": 50, "gold": 200}}}),
        ("plaque 500 points", "awards", {"plaque": {"points": 500}}),
        (
            "по 2 QSO с каждой из R100ZZ, R200ZZ",
            "awards",
            {"diploma": {"qsos": 2, "each_of": R100ZZ + calls("R200ZZ")}},
        ),
        ("30 связей с различными позывными", "awards", {"diploma": {"stations": 30}}),
        ("Contacts via repeaters are not valid", "exclude", [{"via": ["repeater"]}]),
        (
            "Связи в FT8, через репитер не засчитываются",
            "exclude",
            [{"mode": ["ft8"]}, {"via": ["repeater"]}],
        ),
        (
            "Станциям Азии очки удваиваются",
            "multipliers",
            [{"applicant": [{"continents": ["AS"]}], "value": 2}],
        ),
        ("one QSO per station per day", "repeats", ["day"]),
        ("QSOs must be confirmed by LoTW", "cards", ["lotw"]),
        ("время московское", "timezone", "Europe/Moscow"),
        ("с 2010 года", "period", {"from": "2010-01-01"}),
        ("каждый год", "yearly", True),
        ("без повторов", "repeats", "never"),
        ("Each station counts once per band and mode", "repeats", ["band", "mode"]),
        ("только КВ", "bands", ["hf"]),
        (
            "Связи через репитер и в контестах не засчитываются",
            "exclude",
            [{"via": ["repeater"]}, {"contest": True}],
        ),
    ],
)
def test_a_typed_sentence(text, key, expected):
    assert section(typed(text), key) == expected


@pytest.mark.parametrize(
    ("text", "question"),
    [
        ("Члены клуба RCZZ и станция R100ZZ дают 8 очков", ("name", "Члены клуба RCZZ")),
        ("Смоленск 5", ("name", "Смоленск")),
        ("Калининград 5", ("name", "Калининград")),
        ("Станции Москвы, работающие стоя, дают 5 очков", ("name", "Станции Москвы, работающие стоя")),
        ("для DX очки удваиваются", ("name", "DX")),
        ("за CW 2 очка", ("name", "")),
        ("За QSO с R100ZZ ночью – 50 очков", ("doubt", "")),
        ("Ночью за QSO с R100ZZ – 50 очков", ("doubt", "")),
        ("R100ZZ QRP gives 10 points", ("doubt", "")),
        ("QSO with portable station R100ZZ gives 10 points", ("doubt", "")),
        ("R100ZZ даёт 5 очков за 5 QSO", ("doubt", "")),
        ("Повторы засчитываются на разных диапазонах только в CW", ("doubt", "")),
        ("Нужно провести по 2 QSO на каждом диапазоне", ("doubt", "")),
        ("Нужно провести 10 QSO за один день", ("doubt", "")),
        ("Связи засчитываются 9 мая 2027 года", ("doubt", "")),
        ("Для SWL нужно 50 очков", ("name", "SWL")),
        ("R100ZZ даёт 5 очков, кроме CW", ("doubt", "")),
        ("на 160 м и телеграфом очки удваиваются", ("doubt", "")),
    ],
)
def test_what_is_not_understood_is_asked_about(text, question):
    assert asked(typed(text)) == [question]


def test_a_doubtful_line_is_not_in_the_file_until_it_is_confirmed():
    draft = drafted(FRAME + "R200ZZ даёт 1 очко.\nЗа QSO с R100ZZ ночью – 50 очков.")
    assert points(draft, record("R100ZZ", DAY)) == 0
    draft.confirm(draft.open_questions()[0].line)
    assert points(draft, record("R100ZZ", DAY)) == 50


def test_a_heading_holds_for_its_items():
    draft = drafted(
        FRAME + "По 10 очков дают:\n• R100ZZ – Лесная Сова;\n• R200ZZ.\nНа УКВ:\n- R300ZZ – 7 очков"
    )
    assert section(draft, "points") == [
        {"station": calls("R100ZZ", "R200ZZ"), "value": 10},
        {"station": calls("R300ZZ"), "band": ["vhf"], "value": 7},
    ]


def test_a_rule_with_no_stations_is_for_those_that_the_award_is_for():
    draft = drafted(
        "Нужно набрать 20 очков за связи с Татарстаном. За QSO на 144 МГц – 2 очка, на 432 МГц – 5."
    )
    assert UNSAID in draft.meanings
    assert points(draft, record("RA4PZZ", DAY, "70cm"), record("RA3AZZ", DAY, "2m")) == 5


def test_a_factor_said_twice_is_applied_once_and_a_prefix_takes_the_listed_calls():
    text = (
        "Позывные:\n- Север - R77NZZ\n- Юг - R77SZZ\n"
        "За QSO с R77 начисляется 10 очков, для 0 района очки удваиваются.\n"
        "За QSO с Россией начисляется 1 очко, для 0 района очки удваиваются."
    )
    draft = drafted(FRAME + text)
    assert points(draft, record("R77NZZ", DAY), record("R77XZZ", DAY), own="UA0SZZ") == 22


def test_stations_count_only_on_the_days_when_they_are_on_the_air():
    draft = drafted(FRAME + "С 1 по 5 декабря 2026 года будет работать R100ZZ. R100ZZ даёт 9 очков.")
    assert points(draft, record("R100ZZ", "2026-12-03"), record("R100ZZ", DAY, "40m")) == 9


def test_a_day_with_no_year_is_in_the_period():
    draft = drafted(
        "Зачёт с 1 по 31 мая 2015 г. Нужно 9 очков. R100ZZ даёт 1 очко. Очки за 9 мая удваиваются."
    )
    assert points(draft, record("R100ZZ", "2015-05-09")) == 2


def test_a_translation_adds_nothing_and_a_contradiction_is_asked_about():
    russian = FRAME + "R100ZZ даёт 5 очков. На 160 м очки удваиваются.\n"
    assert asked(drafted(russian + "R100ZZ gives 5 points. Points on 160m are doubled.")) == []
    assert asked(drafted(russian + "R100ZZ gives 6 points.")) == [("doubt", "")]
    assert asked(drafted(russian + "R100ZZ на 40 м даёт 1 очко.")) == [("doubt", "")]


def test_a_table_gives_a_line_for_each_cell():
    draft = drafted(FRAME + "- Station – CW – SSB\n- R100ZZ – 15 – 10\n- Poland – 3 – 2")
    log = [record("R100ZZ", DAY), record("R100ZZ", DAY, mode="SSB"), record("SP5ZZZ", DAY, mode="SSB")]
    assert (asked(draft), points(draft, *log)) == ([], 27)


def test_mandatory_qsos_are_added_to_the_target():
    both = section(drafted(FRAME + "Связи с R100ZZ и R200ZZ обязательны."), "awards")
    assert both["diploma"]["also"] == [{"qsos": 1, "each_of": R100ZZ + calls("R200ZZ")}]
    one = section(drafted(FRAME + "At least one contact with R100ZZ is required."), "awards")
    assert one == {"diploma": {"points": 100, "also": [{"qsos": 1, "station": R100ZZ}]}}


def test_the_dates_of_one_rule_are_not_the_period_and_keep_their_zone():
    text = (
        "Зачёт с 1 по 31 декабря 2026 МСК. Нужно 9 очков. Активаторам нужно 50 QSO с 1 по 3 декабря 2026. "
        "R100ZZ с 19 по 20 декабря 10:00 UTC даёт 5 очков."
    )
    draft = drafted(text)
    assert event_keys(draft)["period"] == {"from": "2026-12-01", "to": "2026-12-31"}
    assert points(draft, record("R100ZZ", f"{DAY} 09:00"), record("R100ZZ", f"{DAY} 11:00", "40m")) == 5


def test_later_targets_of_a_clause_go_on_from_the_first():
    awards = section(typed("UK stations need 50 points, other European stations 30"), "awards")
    british, european = (award["applicant"] for award in awards.values())
    assert european == [{"continents": ["EU"], "except": british}]
    awards = section(typed("Активаторам: 100 QSO - бронза, 500 - золото"), "awards")
    assert awards["activator"]["qsos"] == {"bronze": 100, "gold": 500}


def test_a_growing_target_waits_for_its_year():
    draft = drafted(FRAME + "Каждый следующий год норма увеличивается на одно очко.")
    [question] = [each for each in draft.open_questions() if each.kind == "year"]
    line = question.line
    draft.replace(line, line.model_copy(update={"term": line.term.model_copy(update={"year": 2026})}))
    assert section(draft, "awards") == {"diploma": {"points": "years since 1926"}}


@pytest.mark.parametrize("seed", range(40))
def test_every_sentence_of_any_text_is_in_some_line(seed):
    chance = random.Random(seed)
    words = (OWLS + LARKS).replace("\n", " \n ").split(" ")
    pieces = [words[at : at + chance.randint(1, 9)] for at in chance.choices(range(len(words)), k=25)]
    text = " ".join(word for piece in pieces for word in piece)
    draft = drafted(text)
    kept = " ".join(line.text for line in draft.lines)
    lost = [
        word
        for sentence in sentences_of(text)
        for word in sentence.text.split()
        if word.strip(",:") not in kept
    ]
    assert lost == []
    assert file_of(draft).startswith(b"format: 1")


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (OWLS, True),
        (LARKS, True),
        ("Сколько мне нужно на диплом, если R100ZZ даёт 25 очков, а всего надо набрать 100 очков?", False),
        ("RA3AZZ\nRA3BZZ\nRA3CZZ\n" * 20, False),
        ("I need 20 points for the award and I have 10 QSOs that count, so tell me who to work next", False),
    ],
)
def test_a_regulation_is_told_from_other_messages(text, expected):
    assert is_regulation(text) == expected
