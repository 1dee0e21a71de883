"""Answers /settings, where the user sets their own place, clubs and time zone.

Each setting is a topic: "continent", "region", "city", "club" or "zone". A place or a club is stored as the
user's answer about their own callsign, just as an answer about any other station is. The value "auto" drops
that answer, and leaves the bot to go by the callsign, the log and the rosters.
"""

import asyncio
from dataclasses import replace

from markupsafe import Markup

from bot.chat.commands.answers import no_such_place
from bot.chat.commands.choosing import may_answer_prompt
from bot.chat.commands.question_buttons import fitting
from bot.chat.context import Turn
from bot.chat.exchange import Button, Reply, button, in_rows
from bot.parsing.intents import asks_for_something
from bot.parsing.short_replies import yes_or_no
from bot.parsing.typed_place import NoSuchPlaceError, typed_city, typed_region, typed_zone
from bot.radio.callsigns import parse_call
from bot.radio.cities import CITIES, city_id
from bot.radio.countries import CONTINENTS
from bot.radio.fact import RUSSIAN_PLACES, About, Fact
from bot.scoring.core.facts import Finding
from bot.service.runtime.context import OutOfDateError
from bot.service.scores.answers import remember
from bot.service.user import account, prompts
from bot.service.user.account import Home
from bot.wording.texts import Texts, blocks, joined, lines

_TOPICS = ("continent", "region", "city", "club", "zone")
_TOPIC_BY_WORD = {
    "continent": "continent", "континент": "continent",
    "region": "region", "регион": "region",
    "city": "city", "город": "city", "rda": "city",
    "club": "club", "клуб": "club", "member": "club",
    "zone": "zone", "timezone": "zone", "tz": "zone", "пояс": "zone",
}  # fmt: skip
_CITY_AND_DISTRICT = (About.CITY, About.DISTRICT)
_RESET_WORDS = ("auto", "авто", "")
_YES_WORDS = ("yes", "да", "")
"""A club's name with nothing after it means yes."""
_NO_WORDS = ("no", "нет")
_OFFERED_ZONES = ("UTC", *(f"UTC+{hours:02}:00" for hours in range(1, 13)))
_MOST_CLUBS = 20
_LONGEST_VALUE = 80
_LONGEST_QUOTE = 40


def _with_ground(turn: Turn, finding: Finding | None) -> Markup | None:
    """Words a fact with how it is known, as in "Europe (by callsign)". Returns None unless it is true."""
    if not finding or not finding.truth:
        return None
    return turn.t(f"ground-{finding.ground}", what=turn.names.fact(finding.fact))


def _town_names(turn: Turn, facts: list[Fact]) -> list[str]:
    """Names the city or district that the user has set. A city that the bot lacks keeps their spelling."""
    spelling = turn.profile.town
    if any(fact.value in CITIES for fact in facts):
        spelling = ""
    names = []
    for fact in facts:
        if spelling and city_id(spelling) == fact.value:
            names.append(spelling)
        else:
            names.append(turn.names.fact(fact))
    return names


def _town(turn: Turn, home: Home) -> Markup | None:
    """Words the user's city or district: as they have set it, or else as their log gives it."""
    if home.town_said:
        return turn.t("ground-word", what=joined(_town_names(turn, home.town_said)))
    if home.town_logged:
        return turn.t("ground-log", what=joined(home.town_logged))
    return None


def _home_lines(turn: Turn, home: Home) -> list[Markup]:
    t = turn.t
    values = {
        "continent": _with_ground(turn, home.continent),
        "region": _with_ground(turn, home.region),
        "city": _town(turn, home),
        "clubs": joined(_with_ground(turn, club) for club in home.clubs[:_MOST_CLUBS]),
    }
    return [t(f"setting-{name}", value=value or t("not-set")) for name, value in values.items()]


async def show(turn: Turn) -> Reply:
    """Shows the settings, with a button for each. Without a callsign only the time zone can be set."""
    t = turn.t
    profile = turn.profile
    home = await account.home_of(turn)

    setting_lines = [t("setting-call", call=profile.callsign or t("not-set"))]
    if home:
        setting_lines += _home_lines(turn, home)
    setting_lines.append(t("setting-zone", value=t.zone_name(profile.zone) or t("zone-unset")))
    text = blocks(t("settings-title"), lines(*setting_lines))
    if not profile.callsign:
        text = blocks(text, t("no-call-yet"))

    topics = _TOPICS if home else ("zone",)
    buttons = [button(t(f"button-{topic}"), "setting", topic) for topic in topics]
    return Reply(text, in_rows(buttons, 2))


def _value_rows(turn: Turn, topic: str) -> list[list[Button]]:
    """Returns the buttons for a topic's values. A region or a city has to be typed, so it has only "auto"."""
    t = turn.t
    if topic == "zone":
        zones = [button(zone.removesuffix(":00"), "set", topic, zone) for zone in _OFFERED_ZONES]
        return in_rows(zones, 3)

    buttons = []
    if topic == "continent":
        for code in CONTINENTS:
            label = turn.names.fact(Fact.of(About.CONTINENT, code))
            buttons.append(button(label, "set", topic, code))
    elif topic == "club":
        for roster in turn.catalogue.roster_names[:_MOST_CLUBS]:
            club = turn.names.member(roster)
            buttons.append(button(t("button-member-yes", club=club), "set", topic, roster, "yes"))
            buttons.append(button(t("button-member-no", club=club), "set", topic, roster, "no"))
    reset = button(t("button-auto"), "set", topic, "auto")
    return [*in_rows(buttons, 2), [reset]]


async def choices(turn: Turn, topic: str) -> Reply:
    """Answers the button `setting TOPIC` by asking for the value, which may be pressed or typed."""
    if topic not in _TOPICS:
        raise OutOfDateError
    if topic != "zone" and not turn.profile.callsign:
        await turn.expect("call", "sure")
        return Reply(turn.t("type-own-call"))
    await turn.expect("setting", topic)
    return Reply(turn.t(f"choose-{topic}"), _value_rows(turn, topic))


async def _set_zone(turn: Turn, value: str) -> Reply:
    # The search reads the system's list of time zones from the disk.
    zone = await asyncio.to_thread(typed_zone, value)
    if zone is None:
        question = await choices(turn, "zone")
        complaint = turn.t("no-such-zone", text=value[:_LONGEST_QUOTE])
        return replace(question, text=lines(complaint, question.text))
    await account.prefer(turn, "zone", zone)
    turn.t = Texts(turn.t.lang, zone)
    return await show(turn)


async def _set_club(turn: Turn, value: str) -> Reply:
    """Stores whether the user is in a club. `value` is a roster's name and then a yes or a no, or "auto"."""
    roster, _, answer = value.lower().partition(" ")
    base_call = turn.profile.own_calls[0]
    if roster in _RESET_WORDS:
        await remember(turn, base_call, {}, forget=[About.MEMBER])
    elif roster in turn.catalogue.roster_names and answer in _YES_WORDS + _NO_WORDS:
        await remember(turn, base_call, {Fact.of(About.MEMBER, roster): answer in _YES_WORDS})
    else:
        return await choices(turn, "club")
    return await show(turn)


async def _store_place(turn: Turn, facts: list[Fact], replacing: tuple[About, ...]) -> None:
    """Stores `facts` as true of the user's station, in place of the answers of the kinds in `replacing`."""
    call = parse_call(turn.profile.callsign).located
    await remember(turn, call, dict.fromkeys(facts, True), forget=replacing)


async def _set_continent(turn: Turn, value: str) -> Reply:
    """Stores the user's continent. `value` is its code, its name, or "auto"."""
    facts = []
    if value.lower() not in _RESET_WORDS:
        continents = [Fact.of(About.CONTINENT, code) for code in CONTINENTS]
        facts = [fact for fact in continents if value.upper() in (fact.value, turn.names.fact(fact).upper())]
        if not facts:
            return await choices(turn, "continent")
    await _store_place(turn, facts, replacing=(About.CONTINENT,))
    return await show(turn)


async def _set_region(turn: Turn, value: str) -> Reply:
    """Stores the user's Russian region, and drops their city and district. Raises NoSuchPlaceError."""
    facts = []
    if value.lower() not in _RESET_WORDS:
        facts = [Fact.of(About.REGION, typed_region(value))]
    await _store_place(turn, facts, replacing=RUSSIAN_PLACES)
    await account.prefer(turn, "town", "")
    return await show(turn)


def _may_be_a_town(value: str) -> bool:
    return bool(city_id(value)) and not any(char.isdigit() for char in value)


async def _set_city(turn: Turn, value: str) -> Reply:
    """Stores the user's city or RDA district, and the way that they spell it."""
    spelling = value[:1].upper() + value[1:]
    if value.lower() in _RESET_WORDS:
        spelling = ""
        await _store_place(turn, [], replacing=_CITY_AND_DISTRICT)
    elif facts := typed_city(value, turn.catalogue.events.values()):
        # A known city or district gives the region too.
        await _store_place(turn, facts, replacing=RUSSIAN_PLACES)
    elif _may_be_a_town(value):
        # A city that no event names is worth storing, because it rules out those that events do name.
        await _store_place(turn, [Fact.of(About.CITY, city_id(value))], replacing=_CITY_AND_DISTRICT)
    else:
        return await choices(turn, "city")
    await account.prefer(turn, "town", spelling)
    return await show(turn)


_HOME_SETTERS = {"continent": _set_continent, "region": _set_region, "city": _set_city, "club": _set_club}


async def change(turn: Turn, topic: str, value: str) -> Reply:
    """Stores a topic's value and shows the settings. It asks again if the value is not understood."""
    if topic == "zone":
        return await _set_zone(turn, value)
    if not turn.profile.callsign:
        return Reply(turn.t("no-call-yet"))
    try:
        return await _HOME_SETTERS[topic](turn, value)
    except NoSuchPlaceError as error:
        await turn.expect("setting", topic)
        return Reply(no_such_place(turn, error))


def _is_an_unknown_town(turn: Turn, value: str) -> bool:
    if value.lower() in _RESET_WORDS or not _may_be_a_town(value):
        return False
    return not typed_city(value, turn.catalogue.events.values())


async def _ask_about_town(turn: Turn, town: str) -> Reply:
    """Asks before it stores a town that the bot does not know, because any remark would pass for one."""
    t = turn.t
    save = fitting([button(t("button-save-town"), "set", "city", city_id(town))])
    if not save:
        return await choices(turn, "city")
    await turn.expect("setting", "city", town)
    return Reply(t("is-it-your-town", town=town), [[*save, button(t("button-cancel"), "cancel")]])


async def typed(turn: Turn, text: str, topic: str, town: str = "") -> Reply | None:
    """Takes `text` as the value of the topic that the bot has asked for, or as a yes or no about `town`.

    Returns None if the text asks about a station or for something else.
    """
    names_a_station = any(not asked.doubtful for asked in turn.parser.questions(text))
    if names_a_station or not may_answer_prompt(turn, text):
        return None
    agrees = yes_or_no(text)
    if town and agrees:
        return await change(turn, topic, town)
    if agrees is not None and topic == "city":
        return await choices(turn, topic)
    if asks_for_something(text):
        return None
    value = text[:_LONGEST_VALUE]
    if topic == "city" and _is_an_unknown_town(turn, value):
        return await _ask_about_town(turn, value)
    return await change(turn, topic, value)


async def pressed(turn: Turn, topic: str, value: str, answer: str = "") -> Reply:
    """Answers the button `set TOPIC VALUE [ANSWER]`. For a club, `answer` is "yes" or "no"."""
    if topic not in _TOPICS:
        raise OutOfDateError
    about = prompts.expected(turn)
    if topic == "city" and about[:2] == ["setting", "city"] and city_id(about[-1]) == value:
        value = about[-1]  # the button has room only for the town's id, and the prompt has its spelling
    reply = await change(turn, topic, f"{value} {answer}".strip())
    return replace(reply, in_place=True)


async def settings(turn: Turn, text: str) -> Reply:
    """Answers `/settings [TOPIC [VALUE]]`: it shows the settings, asks for a value, or stores one."""
    words = text.split()
    if not words or words[0].lower() not in _TOPIC_BY_WORD:
        return await show(turn)
    topic = _TOPIC_BY_WORD[words[0].lower()]
    value = " ".join(words[1:])
    if not value:
        return await choices(turn, topic)
    return await change(turn, topic, value[:_LONGEST_VALUE])
