"""/settings: the user's own place, clubs and time zone."""

import asyncio
from dataclasses import replace

from markupsafe import Markup

from bot.chat.commands.answers import no_such_place
from bot.chat.context import Turn
from bot.chat.exchange import Reply, button, in_rows
from bot.parsing.intents import wish_in
from bot.parsing.typed_place import NoSuchPlaceError, typed_city, typed_region, typed_zone
from bot.radio.callsigns import parse_call
from bot.radio.cities import CITIES, city_id
from bot.radio.countries import CONTINENTS
from bot.radio.fact import RUSSIAN_PLACES, About, Fact
from bot.scoring.core.facts import Finding
from bot.service.runtime.context import OutOfDateError
from bot.service.scores.answers import remember
from bot.service.user import account
from bot.service.user.account import Home
from bot.wording.texts import Texts, blocks, joined, lines

_TOPICS = {
    "continent": "continent", "континент": "continent", "region": "region", "регион": "region",
    "city": "city", "город": "city", "rda": "city", "club": "club", "клуб": "club", "member": "club",
    "zone": "zone", "timezone": "zone", "tz": "zone", "пояс": "zone",
}  # fmt: skip
_TOWN = (About.CITY, About.DISTRICT)
_REPLACES = {"continent": (About.CONTINENT,), "region": RUSSIAN_PLACES, "city": _TOWN}
_RESET = ("auto", "авто", "")
_YES, _NO = ("yes", "да"), ("no", "нет")
_ZONES = ("UTC", *(f"UTC+{hours:02}:00" for hours in range(1, 13)))
_MOST_CLUBS = 20


def _home_lines(turn: Turn, home: Home) -> list[Markup]:
    t, names = turn.t, turn.names

    def found(finding: Finding | None) -> Markup | None:
        return (
            t(f"ground-{finding.ground}", what=names.fact(finding.fact))
            if finding and finding.truth
            else None
        )

    town = None
    if home.town_said:
        typed = turn.profile.town
        typed = typed if all(fact.value not in CITIES for fact in home.town_said) else ""
        said = (
            typed if typed and city_id(typed) == fact.value else names.fact(fact) for fact in home.town_said
        )
        town = t("ground-word", what=joined(said))
    elif home.town_logged:
        town = t("ground-log", what=joined(home.town_logged))
    values = {
        "continent": found(home.continent),
        "region": found(home.region),
        "city": town,
        "clubs": joined(map(found, home.clubs[:_MOST_CLUBS])),
    }
    return [t(f"setting-{name}", value=value or t("not-set")) for name, value in values.items()]


async def show(turn: Turn) -> Reply:
    t, profile = turn.t, turn.profile
    rows, topics = [t("setting-call", call=profile.callsign or t("not-set"))], ["zone"]
    if home := await account.home_of(turn):
        rows += _home_lines(turn, home)
        topics = ["continent", "region", "city", "club", "zone"]
    rows.append(t("setting-zone", value=t.zone_name(profile.zone) or t("zone-unset")))
    text = blocks(t("settings-title"), lines(*rows), None if profile.callsign else t("no-call-yet"))
    return Reply(text, in_rows([button(t(f"button-{topic}"), "setting", topic) for topic in topics], 2))


async def choices(turn: Turn, topic: str) -> Reply:
    t, names = turn.t, turn.names
    if topic not in _TOPICS.values():
        raise OutOfDateError
    if topic != "zone" and not turn.profile.callsign:
        await turn.expect("call", "sure")
        return Reply(t("type-own-call"))
    buttons = []
    if topic == "continent":
        buttons = [
            button(names.fact(Fact.of(About.CONTINENT, code)), "set", topic, code) for code in CONTINENTS
        ]
    elif topic == "zone":
        buttons = [button(zone.removesuffix(":00"), "set", topic, zone) for zone in _ZONES]
    elif topic == "club":
        for name in turn.catalogue.roster_names[:_MOST_CLUBS]:
            buttons += [
                button(t(f"button-member-{a}", club=names.member(name)), "set", topic, name, a)
                for a in ("yes", "no")
            ]
    await turn.expect("setting", topic)
    rows = in_rows(buttons, 3 if topic == "zone" else 2)
    return Reply(
        t(f"choose-{topic}"),
        rows if topic == "zone" else [*rows, [button(t("button-auto"), "set", topic, "auto")]],
    )


async def _set_club(turn: Turn, value: str) -> Reply:
    name, _, answer = value.lower().partition(" ")
    base = turn.profile.own_calls[0]
    if name in _RESET:
        await remember(turn, base, {}, forget=[About.MEMBER])
    elif name in turn.catalogue.roster_names and answer in ("", *_YES, *_NO):
        await remember(turn, base, {Fact.of(About.MEMBER, name): answer not in _NO})
    else:
        return await choices(turn, "club")
    return await show(turn)


async def _set_place(turn: Turn, topic: str, value: str) -> Reply:
    call, forget = parse_call(turn.profile.callsign).located, _REPLACES[topic]
    if value.lower() in _RESET:
        facts = []
    elif topic == "continent":
        every = [Fact.of(About.CONTINENT, code) for code in CONTINENTS]
        facts = [fact for fact in every if value.upper() in (fact.value, turn.names.fact(fact).upper())]
        if not facts:
            return await choices(turn, topic)
    elif topic == "region":
        facts = [Fact.of(About.REGION, typed_region(value))]
    elif facts := typed_city(value, turn.catalogue.events.values()):
        forget = RUSSIAN_PLACES
    elif city_id(value) and not any(
        map(str.isdigit, value)
    ):  # a city that no event names rules out those that do
        facts = [Fact.of(About.CITY, city_id(value))]
    else:
        return await choices(turn, topic)
    await remember(turn, call, dict.fromkeys(facts, True), forget)
    if topic in ("region", "city"):
        await account.prefer(turn, "town", value[:1].upper() + value[1:] if facts and topic == "city" else "")
    return await show(turn)


async def change(turn: Turn, topic: str, value: str) -> Reply:
    t = turn.t
    if topic == "zone":
        if (zone := await asyncio.to_thread(typed_zone, value)) is None:
            return replace(
                reply := await choices(turn, topic),
                text=lines(t("no-such-zone", text=value[:40]), reply.text),
            )
        await account.prefer(turn, "zone", zone)
        turn.t = Texts(t.lang, zone)
        return await show(turn)
    if not turn.profile.callsign:
        return Reply(t("no-call-yet"))
    try:
        return await _set_club(turn, value) if topic == "club" else await _set_place(turn, topic, value)
    except NoSuchPlaceError as error:
        await turn.expect("setting", topic)
        return Reply(no_such_place(turn, error))


async def typed(turn: Turn, text: str, topic: str) -> Reply | None:
    is_a_question = any(not asked.doubtful for asked in turn.parser.questions(text))
    return None if is_a_question or wish_in(text) else await change(turn, topic, text[:80])


async def pressed(turn: Turn, topic: str, value: str, answer: str = "") -> Reply:
    if topic not in _TOPICS.values():
        raise OutOfDateError
    return replace(await change(turn, topic, f"{value} {answer}".strip()), in_place=True)


async def settings(turn: Turn, text: str) -> Reply:
    word, *rest = text.split() or [""]
    if (topic := _TOPICS.get(word.lower())) is None:
        return await show(turn)
    return await change(turn, topic, " ".join(rest)[:80]) if rest else await choices(turn, topic)
