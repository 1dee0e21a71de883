"""/settings: the user's own place, clubs and time zone."""

import asyncio
from dataclasses import replace

from bot.chat.commands.answers import no_such_place, remember
from bot.chat.exchange import Reply, button, in_rows
from bot.chat.turn import StaleButtonError, Turn
from bot.chat.typed_place import NoSuchPlaceError, typed_city, typed_region, typed_zone
from bot.radio.callsigns import parse_call
from bot.radio.cities import city_id
from bot.radio.countries import CONTINENTS
from bot.radio.fact import RUSSIAN_PLACES, About, Fact
from bot.radio.places import locate
from bot.radio.qso import DAY
from bot.scoring.facts import Subject
from bot.scoring.scorer import word_about
from bot.storage import users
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


async def show(turn: Turn) -> Reply:
    t, names, profile, hunter = turn.t, turn.names, turn.profile, await turn.hunter()
    rows, topics = [t("setting-call", call=profile.callsign or t("not-set"))], ["zone"]
    if profile.callsign:
        call, home = parse_call(profile.callsign), profile.home
        word = word_about(call.text, home.said, hunter.knowledge)
        me = Subject(call.base, locate(call.text, home), word, (turn.now // DAY,) * 2, own=True)
        continent, region = me.in_continents(CONTINENTS), me.in_region(me.region) if me.region else None
        city = [names.fact(fact) for fact, answer in word.items() if answer and fact.about in _TOWN]
        logged = joined([me.place.qth, me.district])
        clubs = [
            me.in_roster(name, hunter.knowledge.rosters.get(name))
            for name in turn.shelf.roster_names[:_MOST_CLUBS]
        ]
        rows += [
            t(
                "setting-continent",
                value=t(f"ground-{continent.ground}", what=names.fact(continent.fact))
                if continent.truth
                else t("not-set"),
            ),
            t(
                "setting-region",
                value=t(f"ground-{region.ground}", what=names.fact(region.fact)) if region else t("not-set"),
            ),
            t(
                "setting-city",
                value=t("ground-word", what=joined(city))
                if city
                else t("ground-log", what=logged)
                if logged
                else t("not-set"),
            ),
            t(
                "setting-clubs",
                value=joined(t(f"ground-{c.ground}", what=names.fact(c.fact)) for c in clubs if c.truth)
                or t("not-set"),
            ),
        ]
        topics = ["continent", "region", "city", "club", "zone"]
    rows.append(t("setting-zone", value=profile.zone or "UTC"))
    text = blocks(t("settings-title"), lines(*rows), None if profile.callsign else t("no-call-yet"))
    return Reply(text, in_rows([button(t(f"button-{topic}"), "setting", topic) for topic in topics], 2))


async def choices(turn: Turn, topic: str) -> Reply:
    t, names = turn.t, turn.names
    if topic not in _TOPICS.values():
        raise StaleButtonError
    buttons = []
    if topic == "continent":
        buttons = [
            button(names.fact(Fact.of(About.CONTINENT, code)), "set", topic, code) for code in CONTINENTS
        ]
    elif topic == "zone":
        buttons = [button(zone.removesuffix(":00"), "set", topic, zone) for zone in _ZONES]
    elif topic == "club":
        for name in turn.shelf.roster_names[:_MOST_CLUBS]:
            buttons += [
                button(t(f"button-member-{a}", club=names.member(name)), "set", topic, name, a)
                for a in ("yes", "no")
            ]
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
    elif name in turn.shelf.roster_names and answer in ("", *_YES, *_NO):
        await remember(turn, base, {Fact.of(About.MEMBER, name): answer not in _NO})
    else:
        return await choices(turn, "club")
    return await show(turn)


async def _set_place(turn: Turn, topic: str, value: str) -> Reply:
    call, forget = parse_call(turn.profile.callsign).located, _REPLACES[topic]
    if value.lower() in _RESET:
        facts = []
    elif topic == "continent":
        if value.upper() not in CONTINENTS:
            return await choices(turn, topic)
        facts = [Fact.of(About.CONTINENT, value.upper())]
    elif topic == "region":
        facts = [Fact.of(About.REGION, typed_region(value))]
    elif facts := typed_city(value, turn.shelf.events.values()):
        forget = RUSSIAN_PLACES
    elif city_id(value) and not any(
        map(str.isdigit, value)
    ):  # a city that no event names rules out those that do
        facts = [Fact.of(About.CITY, city_id(value))]
    else:
        return await choices(turn, topic)
    await remember(turn, call, dict.fromkeys(facts, True), forget)
    return await show(turn)


async def change(turn: Turn, topic: str, value: str) -> Reply:
    t = turn.t
    if topic == "zone":
        if (zone := await asyncio.to_thread(typed_zone, value)) is None:
            return replace(
                reply := await choices(turn, topic),
                text=lines(t("no-such-zone", text=value[:40]), reply.text),
            )
        await users.set_preference(turn.app.db, turn.user, "zone", zone)
        await turn.reload()
        turn.t = Texts(t.lang, zone)
        return await show(turn)
    if not turn.profile.callsign:
        return Reply(t("no-call-yet"))
    try:
        return await _set_club(turn, value) if topic == "club" else await _set_place(turn, topic, value)
    except NoSuchPlaceError as error:
        return Reply(no_such_place(turn, error))


async def pressed(turn: Turn, topic: str, value: str, answer: str = "") -> Reply:
    if topic not in _TOPICS.values():
        raise StaleButtonError
    return replace(await change(turn, topic, f"{value} {answer}".strip()), in_place=True)


async def settings(turn: Turn, text: str) -> Reply:
    word, *rest = text.split() or [""]
    if (topic := _TOPICS.get(word.lower())) is None:
        return await show(turn)
    return await change(turn, topic, " ".join(rest)[:80]) if rest else await choices(turn, topic)
