"""Reads which stations some tokens name: calls, places, and names such as "honorary members".

The tokens are parted at commas and at "and". A part that cannot be told in full becomes a name, of which the
user is asked, so that no word of it is dropped.
"""

import re
from typing import Any, NamedTuple

from bot.parsing.phrasebook import stem_of
from bot.parsing.regulation.tokens import (
    SMALL_WORDS,
    Kind,
    Token,
    has,
    index_of,
    limits,
    values,
    without,
    words_of,
)
from bot.parsing.regulation.towns import without_towns_beside_their_oblasts
from bot.radio.cities import CITIES
from bot.rules.draft.terms import LISTED, OWN_CLUB, OWN_REGION, SPECIAL, Stations, Who

_KIND_WORDS = (Kind.REGION_WORD, Kind.CITY_WORD)
_OF_A_NAME = (Kind.UNKNOWN, Kind.QUOTE, Kind.NAME, Kind.MEMBER, Kind.CLUB, Kind.SPECIAL, Kind.LISTED)
_ABOUT_STATIONS = frozenset({*SMALL_WORDS, *_KIND_WORDS, *_OF_A_NAME, Kind.CALLS, Kind.PLACE, Kind.ANYONE})
_FROM_NARROWEST = (
    "districts",
    "cities",
    "regions",
    "subdivisions",
    "call_areas",
    "countries",
    "cq_zones",
    "continents",
)
_PARTICIPLE = re.compile(r"[а-яё]+(?:[уюая]щ|вш|[её]нн|анн)\w{2,5}|котор\w+|независимо|who|which|that")
"""Such a word after a comma says more of the stations before it, and starts no new ones."""
_PREFIX_OF_A_REGION = re.compile(r"[RU][A-Z]?[0-9][A-Z]")
_ONE_PLACE = re.compile(r"област(?:и|ью)|кра(?:я|ем)|республик(?:и|ой)|города|region|oblast|city|town", re.I)
_CONDITIONAL = ("если", "когда", "при условии", "if", "unless", "provided")
_RELATIVE = re.compile(r"где|where|whose|ч(?:ей|ья|ьи|ьих)|котор\w+", re.I)
_PLURAL = re.compile(r"\w{2,}(?:[аяыи]ми|[ыи]|ов|ев|ей|[ая]м|[ыи][ех]|[^su]s|men)", re.I)
_SIGNS_OF_A_NAME = (Kind.STATION, Kind.MEMBER, Kind.CLUB, Kind.SPECIAL, Kind.PLACE, Kind.NAME, *_KIND_WORDS)
_NOMINATIVE = (
    (r"\bчлен(?:ами|ам|ов|ом|у)\b", "члены"), (r"^(\w+)ыми\b", r"\1ые"), (r"^(\w+)ими\b", r"\1ие"),
    (r"^(\w+ые) (\w+)ыми\b", r"\1 \2ые"), (r"станциями\b", "станции"), (r"ветеранами\b", "ветераны"),
    (r"^(\w+)ым (?=члены)", r"\1ые "), (r"позывными\b", "позывные"), (r"любителями\b", "любители"),
)  # fmt: skip
"""A name is shown as a group's title, so the usual oblique cases are put back."""


class Named(NamedTuple):
    who: Who
    unplaced: list[Token]
    """The tokens that say something else."""
    is_anyone: bool = False
    """True if the tokens say in so many words that any station will do."""


def name_key(tokens: list[Token]) -> str:
    """Returns what a name has in common with the same name in another grammatical case."""
    stems = []
    for token in without(tokens, *SMALL_WORDS, Kind.MEMBER, Kind.CLUB, Kind.ANYONE):
        words = token.value if token.kind in (Kind.NAME, Kind.QUOTE) else token.text
        stems += [stem_of(word) for word in re.findall(r"\w+", words.lower().replace("ё", "е"))]
    return " ".join(dict.fromkeys(stems)) or OWN_CLUB


def _trimmed(tokens: list[Token]) -> list[Token]:
    """Returns a name's tokens without the small words at its ends. A noun such as "stations" may end it."""
    telling = [at for at, token in enumerate(tokens) if token.kind not in SMALL_WORDS]
    end = telling[-1] + 1
    while end < len(tokens) and tokens[end].kind in (Kind.STATION, Kind.CLOSE):
        end += 1
    start = telling[0]
    if start and tokens[start - 1].kind == Kind.STATION and tokens[start].kind != Kind.MEMBER:
        start -= 1
    return tokens[start:end]


def _name(tokens: list[Token], key: str = "") -> Stations:
    words = words_of(_trimmed(tokens))
    if "(" not in words:  # the whole name has stood in brackets
        words = words.removesuffix(")")
    for ending, nominative in _NOMINATIVE:
        words = re.sub(ending, nominative, words, flags=re.I)
    return Stations(names={key or name_key(tokens): words})


def _joined(all_keys: list[dict[str, list[Any]]]) -> Stations:
    stations = Stations()
    for keys in all_keys:
        stations |= Stations(keys=keys)
    return stations


def _is_a_remark(tokens: list[Token]) -> bool:
    """Returns whether the words after a call only say what it is called or where it is."""
    telling = without(tokens, *SMALL_WORDS)
    if limits(tokens) or has(telling, Kind.MEMBER):
        return False
    if not has(telling, Kind.UNKNOWN):
        return True
    return telling[0].text[0].isupper() or telling[0].kind in (Kind.QUOTE, Kind.CITY_WORD)


def _not_describing(before: list[Token]) -> list[Token]:
    """Returns the unknown words before some calls that may not describe them: those before "with"."""
    outside = before[: index_of(before, Kind.WITH)] if has(before, Kind.WITH) else []
    return limits(before) + [token for token in outside if token.kind == Kind.UNKNOWN]


def _with_signs(place: dict[str, list[Any]], calls: list[Token]) -> Stations:
    """Joins a subdivision with the prefixes that a regulation gives for it, in brackets."""
    listed = _joined(values(calls, Kind.CALLS)).keys
    signs = [*listed.get("patterns", ()), *(f"{call}*" for call in listed.get("calls", ()))]
    return Stations(keys=place | {"signs": signs})


def _are_prefixes_of_a_place(before: list[Token], calls: Stations) -> bool:
    """Returns whether the calls in "Ryazan Oblast (UA3S)" are only how that place's calls begin."""
    is_only_a_place = has(before, Kind.PLACE) and not has(before, *_OF_A_NAME)
    return is_only_a_place and all(map(_PREFIX_OF_A_REGION.fullmatch, calls.keys["calls"]))


def _part_with_calls(part: list[Token], *, is_one_of_several: bool) -> tuple[Stations, list[Token]]:
    first = index_of(part, Kind.CALLS)
    last = len(part) - index_of(part[::-1], Kind.CALLS)
    before = part[:first]
    after = part[last:]
    calls = _joined(values(part, Kind.CALLS))
    is_in_brackets = bool(before) and before[-1].kind == Kind.OPEN
    if is_in_brackets and ("patterns" in calls.keys or _are_prefixes_of_a_place(before, calls)):
        places = values(before, Kind.PLACE)
        if places and "subdivisions" not in places[0]:
            return _narrowest(places), []
        return _with_signs(places[0] if places else {}, part), []
    names_a_club = has(before, Kind.MEMBER) and not has(before[-1:], Kind.COLON, Kind.DASH, Kind.OPEN)
    is_one_call = len(values(part, Kind.CALLS)) == 1 and not is_one_of_several
    if has(after, Kind.MEMBER) or (names_a_club and is_one_call):
        return _name(part), []
    unplaced = _not_describing(before)
    unplaced += [token for token in part[first:last] if token.kind == Kind.UNKNOWN]
    if not _is_a_remark(after):
        unplaced += without(after, *SMALL_WORDS)
    return calls, unplaced


def _narrowest(places: list[dict[str, list[Any]]]) -> Stations:
    """Returns the narrowest of the places in one part: a city, and not the oblast that it is in."""
    kind = min((next(iter(place)) for place in places), key=_FROM_NARROWEST.index)
    return _joined([place for place in places if kind in place])


def _part_with_no_calls(part: list[Token]) -> Stations:
    places = values(part, Kind.PLACE)
    if any("districts" in place for place in places) and not limits(part):
        return _narrowest(places)  # the code says exactly what the words around it do
    kinds = {key for place in places for key in place}
    may_not_be_nested = len(kinds) > 1 and not kinds.isdisjoint(("cq_zones", "continents"))
    if may_not_be_nested or has(part, Kind.UNKNOWN, Kind.QUOTE, Kind.NAME, Kind.MEMBER, Kind.CLUB):
        return _name(part)
    if has(part, Kind.SPECIAL):
        return _name(part, f"{SPECIAL}: {name_key(part)}" if places else SPECIAL)
    if places:
        return _narrowest(places)
    if has(part, Kind.LISTED):
        return _name(part, LISTED)
    return Stations()


def _parts(tokens: list[Token]) -> list[list[Token]]:
    """Parts tokens at commas and conjunctions. Brackets and participles stay with what comes before them."""
    parts: list[list[Token]] = [[]]
    depth = 0
    joint: list[Token] = []
    for token in tokens:
        goes_with_the_last = token.kind == Kind.OPEN or _PARTICIPLE.fullmatch(token.text)
        if goes_with_the_last and not parts[-1] and len(parts) > 1:
            parts.pop()
            parts[-1] += joint
        depth += (token.kind == Kind.OPEN) - (token.kind == Kind.CLOSE)
        if depth <= 0 and token.kind in (Kind.COMMA, Kind.AND):
            parts.append([])
            joint = [token]
        else:
            parts[-1].append(token)
    return [part for part in parts if without(part, *SMALL_WORDS, *_KIND_WORDS)]


def _goes_on_with_places(earlier: list[Token], part: list[Token]) -> bool:
    """Returns whether a part only adds a place, as in "veterans of Moscow and Tver Oblast"."""
    is_only_a_place = has(part, Kind.PLACE) and not without(part, Kind.PLACE, *_KIND_WORDS)
    may_end_with_a_place = has(earlier[-1:], Kind.PLACE, Kind.UNKNOWN)
    if not is_only_a_place or not may_end_with_a_place or has(earlier, Kind.CALLS):
        return False
    before_the_place = earlier[: min(len(earlier) - 1, index_of(earlier, Kind.CITY_WORD, Kind.PLACE))]
    return has(before_the_place, Kind.UNKNOWN, Kind.SPECIAL, Kind.MEMBER)


def _with_shared_words(parts: list[list[Token]], tokens: list[Token]) -> list[list[Token]]:
    """Joins the places of which the same words are said, so that no place is taken without those words."""
    joined: list[list[Token]] = []
    for part in parts:
        if joined and _goes_on_with_places(joined[-1], part):
            joint = [token for token in tokens if joined[-1][-1].end <= token.start < part[0].start]
            joined[-1] = [*joined[-1], *joint, *part]
        else:
            joined.append(part)
    return joined


def _is_a_town_of(part: list[Token], following: list[Token]) -> bool:
    """Returns whether a part is only the town whose oblast comes next: "Smolensk and Smolensk Oblast"."""
    words = without(part, *SMALL_WORDS, Kind.CITY_WORD)
    places = [token for token in following if token.kind == Kind.PLACE and "countries" not in token.value]
    if len(words) != 1 or words[0].kind != Kind.UNKNOWN or not places:
        return False
    return places[0].text.lower().startswith(stem_of(words[0].text.lower()))


def _is_where_it_is(part: list[Token], earlier: list[Token]) -> bool:
    """Returns whether a part only says where the last one is, as in "R7KBA, the village of Shkolnoye"."""
    if has(earlier, Kind.CALLS) and len(values(earlier, Kind.CALLS)) == 1:
        return part[0].text.lower() in ("пос", "п", "д") and not has(part, Kind.CALLS)
    cities = [CITIES[city] for place in values(earlier, Kind.PLACE) for city in place.get("cities", ())]
    regions = [code for place in values(part, Kind.PLACE) for code in place.get("regions", ())]
    is_bare_region = part[0].kind == Kind.PLACE and earlier[0].kind == Kind.CITY_WORD
    return is_bare_region and any(city.region in regions and not city.whole_region for city in cities)


def _without_notes(tokens: list[Token]) -> list[Token]:
    """Drops the name of a station after its call and a dash, as in "R7KBF - School of Arts and Crafts"."""
    kept: list[Token] = []
    is_in_a_note = False
    for token in tokens:
        if [each.kind for each in kept[-2:]] == [Kind.CALLS, Kind.DASH] and token.kind == Kind.UNKNOWN:
            is_in_a_note = is_in_a_note or token.text[0].isupper()
        if token.kind in (Kind.COMMA, Kind.CALLS, Kind.MEMBER):
            is_in_a_note = False
        if not is_in_a_note:
            kept.append(token)
    return kept


def _is_only_a_description(part: list[Token], following: list[Token]) -> bool:
    """Returns whether a part only starts the description of the calls after it: "schools and clubs: R1ZZ"."""
    has_a_colon = has(following[: index_of(following, Kind.CALLS)], Kind.COLON) and has(following, Kind.CALLS)
    return has_a_colon and not has(part, Kind.PLACE, Kind.MEMBER) and not limits(part)


def _is_a_proviso(part: list[Token]) -> bool:
    """Returns whether a part limits the rule, as "if ..." and "at most" do, and so is no name of stations."""
    if any(token.text.lower() in _CONDITIONAL for token in part):
        return True
    is_relative = any(_RELATIVE.fullmatch(token.text) for token in part)
    if is_relative and not has(part, Kind.PLACE, Kind.MEMBER, Kind.SPECIAL):
        return True
    has_a_limiting_word = any(not token.text.isupper() for token in limits(part))  # SWL or QRP may be a name
    return has_a_limiting_word and not has(part, *_SIGNS_OF_A_NAME)


def _is_prose(part: list[Token]) -> bool:
    """Returns whether a part has unknown words, and nothing to suggest that they name stations."""
    is_a_code = any(token.text == "DX" for token in part)
    if limits(part):
        return True
    return has(part, Kind.UNKNOWN, Kind.QUOTE) and not has(part, *_SIGNS_OF_A_NAME) and not is_a_code


def _are_ordinary_words(part: list[Token]) -> bool:
    """Returns whether a part cannot be the name of a list, which is a plural or a proper name."""
    if has(part, *_SIGNS_OF_A_NAME, Kind.QUOTE) or not has(part, Kind.UNKNOWN):
        return False
    words = [token for token in part if token.kind == Kind.UNKNOWN]
    first = words[0]
    is_proper = first.text.isupper() or (first.text[0].isupper() and (first.start > 0 or len(words) == 1))
    head = words[-1] if first.text.isascii() else first
    return not is_proper and not _PLURAL.fullmatch(head.text)


def _with_one_epithet(tokens: list[Token]) -> list[Token]:
    """Reads "special and jubilee stations" as "jubilee stations", since both words mean the same here."""
    dropped: set[int] = set()
    for at, (first, joint, second) in enumerate(zip(tokens, tokens[1:], tokens[2:], strict=False)):
        if first.kind == second.kind == Kind.SPECIAL and joint.kind in (Kind.AND, Kind.COMMA):
            dropped.update((at, at + 1))
    return [token for at, token in enumerate(tokens) if at not in dropped]


def as_prefixes(tokens: list[Token]) -> list[Token]:
    """Reads each call such as UA0C as the prefix of a region."""
    prefixes = []
    for token in tokens:
        is_a_prefix = token.kind == Kind.CALLS and _PREFIX_OF_A_REGION.fullmatch(token.text)
        prefixes.append(token._replace(value={"patterns": [f"{token.text}*"]}) if is_a_prefix else token)
    return prefixes


def _with_prefixes(stations: Stations) -> Stations:
    """Reads "UA3W, RA3W, RW3W" as the prefixes of one region, since calls would hardly be so alike."""
    calls = stations.keys.get("calls", [])
    are_alike = len(calls) > 2 and len({call[-2:] for call in calls}) == 1
    if not are_alike or not all(map(_PREFIX_OF_A_REGION.fullmatch, calls)):
        return stations
    return stations.without_calls(set(calls)) | Stations(keys={"patterns": [f"{call}*" for call in calls]})


def _unnamed_place(tokens: list[Token]) -> Stations:
    """Returns a name for "stations of the oblast" or "of the town", which the text names elsewhere."""
    for token in tokens:
        if token.kind in _KIND_WORDS and _ONE_PLACE.fullmatch(token.text):
            return _name(tokens, OWN_REGION if token.kind == Kind.REGION_WORD else "")
    return Stations()


def _stations(tokens: list[Token], *, must_name_some: bool) -> tuple[Stations, list[Token]]:
    stations = Stations()
    unplaced = [token for token in tokens if token.kind not in _ABOUT_STATIONS]
    tokens = _without_notes([token for token in tokens if token.kind in _ABOUT_STATIONS])
    tokens = _with_one_epithet(tokens)
    parts = _with_shared_words(_parts(without_towns_beside_their_oblasts(tokens)), tokens)
    if parts and has(parts[-1][index_of(parts[-1], Kind.CALLS) :], Kind.MEMBER):
        parts = [tokens]  # as in "SP2KAC, SP2KDS club members"
    for at, part in enumerate(parts):
        following = parts[at + 1] if at + 1 < len(parts) else []
        if _is_a_town_of(part, following) or (at and _is_where_it_is(part, parts[at - 1])):
            continue
        may_be_a_name = must_name_some or (stations and not part[0].text[0].islower())
        if has(part, Kind.CALLS):
            calls, odd = _part_with_calls(part, is_one_of_several=has(following[:1], Kind.CALLS))
            stations |= calls
            unplaced += odd
        elif _is_a_proviso(part):
            unplaced += without(part, *SMALL_WORDS)
        elif _is_only_a_description(part, following):
            continue
        elif _are_ordinary_words(part) or (_is_prose(part) and not may_be_a_name):
            unplaced += without(part, *SMALL_WORDS)
        else:
            stations |= _part_with_no_calls(part)
    return _with_prefixes(stations) or _unnamed_place(tokens), unplaced


def named_by(tokens: list[Token], *, must_name_some: bool = True) -> Named:
    """Reads the stations that some tokens name, less those after "except" or "outside".

    Where the tokens need not name any, stray words are left unplaced instead of being made a name.
    """
    split = index_of(tokens, Kind.EXCEPT, Kind.OUTSIDE)
    among, unplaced = _stations(tokens[:split], must_name_some=must_name_some)
    left_out, odd = _stations(tokens[split + 1 :], must_name_some=True)
    if split < len(tokens) and not left_out:
        odd.append(tokens[split])
    is_anyone = has(tokens, Kind.ANYONE) and not among
    return Named(Who(among=among, without=left_out), unplaced + odd, is_anyone=is_anyone)
