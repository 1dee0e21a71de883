"""Reads the clauses that hold for a whole event: its dates, bands, modes, repeats and exclusions."""

from itertools import pairwise

from bot.parsing.regulation.conditions import (
    CONDITIONS,
    OF_STATIONS,
    bands_in,
    cards_in,
    line_of,
    period_line,
    read_when,
)
from bot.parsing.regulation.stations import named_by
from bot.parsing.regulation.targets import Reading
from bot.parsing.regulation.tokens import SMALL_WORDS, Kind, Token, has, index_of, limits, values, without
from bot.radio.modes import DEFAULT_GROUPS, default_group
from bot.rules.draft.draft import Line
from bot.rules.draft.terms import Applying, Dates, Days, Exclusion, OnAir, Setting, Usual, When, Who

_SLOT_WORDS = {Kind.BAND_WORD: "band", Kind.MODE_WORD: "mode", Kind.DAY_WORD: "day"}
_OF_ANY_SETTING = (
    *SMALL_WORDS, Kind.COUNTED, Kind.UNIT, Kind.AWARD, Kind.ONLY, Kind.DIFFERENT, Kind.DIGITAL_IS_ONE,
    Kind.BAND_WORD, Kind.MODE_WORD, Kind.APPLICANT, Kind.NO_LIMITS,
)  # fmt: skip
_OF_REPEATS = (
    *_OF_ANY_SETTING,
    Kind.REPEAT,
    Kind.ONCE,
    Kind.SAME_BAND,
    Kind.DAY_WORD,
    Kind.MODE,
    Kind.BAND,
    Kind.MEMBER,
    Kind.CLUB,
)
_OF_THE_DATES = (
    Kind.DATES, Kind.PERIOD, Kind.DEADLINE, Kind.YEARLY, Kind.ENDLESS, Kind.OTHER_ZONE, Kind.TIMEZONE,
    Kind.ACTIVITY,
)  # fmt: skip
_LONGEST_WAY_TO_APPLY = 400


def _mode_groups(tokens: list[Token]) -> tuple[str, ...]:
    """Returns the groups that a list of modes makes. SSB stands for all phone, unless FM is listed too."""
    modes = [mode for mode in dict.fromkeys(values(tokens, Kind.MODE)) if mode != "mixed"]
    if "digi" in modes:
        modes = [mode for mode in modes if mode == "digi" or default_group(mode.upper()) != "digi"]
    ssb_is_all_phone = "ssb" in modes and "digi" in modes and not {"fm", "am"} & set(modes)
    if "phone" in modes or ssb_is_all_phone:
        phone = [mode for mode in modes if default_group(mode.upper()) == "phone"]
        modes = ["phone" if mode in phone else mode for mode in modes]
    return tuple(dict.fromkeys(modes))


def _modes_and_bands(text: str, tokens: list[Token], unplaced: list[Token]) -> list[Line]:
    """Returns the lines for the only bands and modes that count, if the tokens list any."""
    lines = []
    if bands := bands_in(tokens):
        lines.append(line_of(text, Setting(kind="bands", items=bands), unplaced))
    groups = _mode_groups(tokens)
    if groups and set(groups) != set(DEFAULT_GROUPS):
        lines.append(line_of(text, Setting(kind="modes", items=groups), unplaced))
    return lines


def is_about_repeats(tokens: list[Token]) -> bool:
    if has(tokens, Kind.REPEAT, Kind.ONCE):
        return has(tokens, Kind.COUNTED, Kind.NOT_COUNTED, Kind.WITHOUT, Kind.ONCE, *_SLOT_WORDS)
    is_each_day = has(tokens, Kind.DAY_WORD) and has(tokens, Kind.ALL)
    is_on_one_band = has(tokens, Kind.SAME_BAND) and has(tokens, Kind.MODE_WORD)
    return has(tokens, Kind.COUNTED) and (is_each_day or is_on_one_band)


def _slot_parts(tokens: list[Token]) -> list[str]:
    """Returns what must differ for another QSO to count, whether a clause allows or refuses repeats."""
    parts = [part for kind, part in _SLOT_WORDS.items() if has(tokens, kind)]
    is_refused = has(tokens, Kind.NOT_COUNTED, Kind.WITHOUT)
    # If another mode counts on the same band, or the same band does not count, then another band does.
    if has(tokens, Kind.SAME_BAND) and "band" not in parts and ("mode" in parts or is_refused):
        parts.insert(0, "band")
    return [part for part in parts if part not in values(tokens, Kind.REGARDLESS)]


def _narrowing_repeats(tokens: list[Token]) -> list[Token]:
    """Returns the bands and modes to which a clause confines repeats. A list of mode groups does not."""
    modes = [token for token in tokens if token.kind == Kind.MODE]
    narrowing = modes if len(modes) == 1 else []
    for earlier, token in pairwise(without(tokens, Kind.FILLER, Kind.OPEN, Kind.AND)):
        if token.kind == Kind.BAND and earlier.kind not in (Kind.DIFFERENT, Kind.BAND):
            narrowing.append(token)
    return narrowing


def repeats_in(text: str, tokens: list[Token]) -> list[Line]:
    """Reads when another QSO with a station counts."""
    parts = _slot_parts(tokens)
    unplaced = without(tokens, *_OF_REPEATS, Kind.NOT_COUNTED, Kind.WITHOUT, Kind.REGARDLESS)
    unplaced = [token for token in unplaced if token.kind != Kind.NUMBER or token.value != 1]
    unplaced = [token for token in unplaced if token.text.lower() != "same"] + _narrowing_repeats(tokens)
    refusal = [token for token in tokens if token.kind in (Kind.NOT_COUNTED, Kind.WITHOUT)]
    if refusal and parts and (has(tokens, Kind.DIFFERENT) or not has(tokens, Kind.SAME_BAND)):
        unplaced += refusal
    if not parts and not refusal and not has(tokens, Kind.ONCE):
        return []
    line = line_of(text, Setting(kind="repeats", items=tuple(parts)), unplaced)
    listed_modes = [token for token in tokens if token.kind == Kind.MODE]
    if len(listed_modes) < len(DEFAULT_GROUPS):
        return [line]
    return [line, *_modes_and_bands(text, listed_modes, unplaced)]


def _listed_conditions(tokens: list[Token]) -> list[list[Token]]:
    """Parts "in FT8, or via repeaters" at each joint between conditions of different kinds."""
    parts: list[list[Token]] = [[]]
    is_after_a_joint = False
    for token in tokens:
        earlier = [each for each in parts[-1] if each.kind in CONDITIONS]
        if token.kind in CONDITIONS:
            if is_after_a_joint and earlier and earlier[-1].kind != token.kind:
                parts.append([])
            is_after_a_joint = False
        is_after_a_joint |= token.kind in (Kind.COMMA, Kind.AND)
        parts[-1].append(token)
    return parts


def _exclusion(text: str, tokens: list[Token]) -> list[Line]:
    when, unplaced, _ = read_when(tokens)
    has_conditions = bool(when.with_stations(Who()))
    if not has_conditions and not has(tokens, *OF_STATIONS):
        return []
    # It is unclear whether "before 1 May" takes in that day.
    unplaced = [*unplaced, *(token for token in tokens if token.kind == Kind.DATES and not token.value.start)]
    if has_conditions and when.station.names:
        # These words are more likely a further case than a kind of station.
        unplaced = [*unplaced, *(token for token in tokens if token.kind == Kind.UNKNOWN)]
        when = when.with_stations(Who())
    return [line_of(text, Exclusion(when=when), unplaced)]


def exclusions_in(text: str, tokens: list[Token]) -> list[Line]:
    """Reads which QSOs do not count."""
    rest = without(tokens, Kind.NOT_COUNTED, Kind.COUNTED, Kind.AWARD, Kind.TO_EARN, Kind.WITHOUT)
    if has(rest, Kind.OUTSIDE) and not has(rest, *CONDITIONS, *OF_STATIONS):
        is_about_the_period = any(token.text.lower().startswith("период") for token in rest)
        return [Line(text=text, term=Usual())] if is_about_the_period else []
    parts = [rest] if has(rest, *OF_STATIONS) else _listed_conditions(rest)
    return [line for part in parts for line in _exclusion(text, part)]


def _cards(text: str, tokens: list[Token]) -> list[Line]:
    """Reads whether QSOs must be confirmed. Not having to send the cards says nothing against that."""
    if has(tokens, Kind.NOT_NEEDED):
        return [] if has(tokens, Kind.APPLY) else [Line(text=text, term=Usual())]
    if not has(tokens, Kind.CONFIRMED) or not has(tokens, Kind.NEED, Kind.ONLY, Kind.MANDATORY):
        return []
    unplaced = without(tokens, *_OF_ANY_SETTING, Kind.CARD, Kind.CONFIRMED, Kind.NEED, Kind.MANDATORY)
    return [line_of(text, cards_in(tokens), unplaced)]


def _is_a_day_within(day: Days, days: Days) -> bool:
    """Returns whether one date lies in a range. Its year is passed over, because it may have none."""
    month_and_day = [date[len("2026-") :] for date in (days.dates[0], day.start, days.dates[1])]
    return day.start == day.end and month_and_day == sorted(month_and_day) and days.start != days.end


def _dates_lines(text: str, tokens: list[Token]) -> list[Line]:
    """Reads the period, the activity days, or both. A single day within them is only mentioned."""
    first, *others = [token for token in tokens if token.kind == Kind.DATES]
    others = [token for token in others if not _is_a_day_within(token.value, first.value)]
    unplaced = [token for token in tokens if token.kind == Kind.OTHER_ZONE]
    just_before = without(tokens[: tokens.index(first)], Kind.AND, Kind.COMMA)[-1:]
    unplaced += [token for token in just_before if token.kind == Kind.NUMBER]  # 9-10 and 16-17 May
    activity = index_of(tokens, Kind.ACTIVITY)
    if len(others) == 1 and others[0] in tokens[activity:] and first not in tokens[activity:]:
        both = [Dates(days=first.value), Dates(kind="activity", days=others[0].value)]
        return [line_of(text, dates, unplaced) for dates in both]
    days: Days = first.value
    is_activity = has(tokens, Kind.ACTIVITY) and bool(days.start and days.end)
    return [
        period_line(text, Dates(kind="activity" if is_activity else "period", days=days), unplaced + others)
    ]


def _is_about_the_dates(tokens: list[Token]) -> bool:
    all_dates = values(tokens, Kind.DATES)
    if not all_dates or has(tokens, Kind.PRIZE):
        return False
    if not without(tokens, *SMALL_WORDS, Kind.DATES, Kind.YEARLY, Kind.OTHER_ZONE, Kind.TIMEZONE):
        return True
    if has(tokens, Kind.ACTIVITY):
        return all_dates[0].start != all_dates[0].end or has(tokens, Kind.PERIOD)
    is_of_qsos = "qsos" in values(tokens, Kind.UNIT) and has(tokens, Kind.NEED, Kind.ISSUED, Kind.MODE_WORD)
    is_of_qsos = is_of_qsos or (has(tokens, Kind.BAND_WORD) and not has(tokens, Kind.UNKNOWN))
    return is_of_qsos or has(tokens, Kind.COUNTED, Kind.PERIOD, Kind.DEADLINE)


def _on_air(text: str, tokens: list[Token]) -> list[Line]:
    """Reads on which days some calls are on the air."""
    calls = named_by([token for token in tokens if token.kind == Kind.CALLS]).who
    all_dates = values(tokens, Kind.DATES)
    if not calls or len(all_dates) != 1:
        return []
    unplaced = [token for token in tokens if token.kind in (Kind.BAND, Kind.MODE, Kind.VIA)]
    return [line_of(text, OnAir(when=When(station=calls, during=all_dates[0])), unplaced)]


def _applying(text: str, tokens: list[Token]) -> list[Line]:
    deadlines = [days.end for days in values(tokens, Kind.DATES) if not days.start]
    is_about_getting_it = has(tokens, Kind.APPLY) or (has(tokens, Kind.AWARD) and has(tokens, Kind.ISSUED))
    says_where_or_when = has(tokens, Kind.ADDRESS) or (bool(deadlines) and has(tokens, Kind.APPLY))
    if not is_about_getting_it or not says_where_or_when:
        return []
    if has(tokens, Kind.PRIZE) or len(text) > _LONGEST_WAY_TO_APPLY:
        return []
    return [Line(text=text, term=Applying(how=text, by=deadlines[0] if deadlines else ""))]


def _by_mode(text: str, tokens: list[Token]) -> list[Line]:
    """Reads "the diploma is issued in CW, SSB and MIXED"."""
    modes = values(tokens, Kind.MODE)
    if "mixed" not in modes or len(modes) < 2 or not has(tokens, Kind.AWARD) or not has(tokens, Kind.ISSUED):
        return []
    items = tuple(mode for mode in dict.fromkeys(modes) if mode != "mixed")
    unplaced = [token for token in tokens if token.kind in (Kind.BAND, Kind.NUMBER, Kind.ONLY, *OF_STATIONS)]
    unplaced += limits(tokens)
    return [line_of(text, Setting(kind="by-mode", items=items), unplaced)]


def _as_one_mode(text: str, tokens: list[Token]) -> list[Line]:
    """Reads "AM, FM and SSB count as one mode", which asks for the usual groups."""
    groups = {
        "phone" if mode == "phone" else default_group(mode.upper()) for mode in values(tokens, Kind.MODE)
    }
    if groups == {"phone"}:
        return [Line(text=text, term=Setting(kind="modes", items=DEFAULT_GROUPS))]
    return [Line(text=text, term=Usual())] if groups == {"digi"} else []


def _what_counts(text: str, tokens: list[Token]) -> Reading:
    """Reads a clause such as "QSOs with Tatarstan on HF count". What else it says is shown as not used."""
    rest = without(tokens, *_OF_THE_DATES, Kind.COUNTED, Kind.AWARD, Kind.ISSUED, Kind.TO_EARN, Kind.NEED)
    worked = index_of(rest, Kind.WITH)
    read = read_when(rest[worked:])
    unplaced = without(
        rest[:worked], *_OF_ANY_SETTING, Kind.BAND, Kind.MODE, Kind.QUOTE, Kind.SPECIAL, Kind.NAME
    )
    unplaced += read.unplaced
    unplaced += [token for token in rest[worked:] if token.kind in (Kind.VIA, Kind.CONTEST, Kind.SIGNING)]
    negations = [token for token in unplaced if token.kind in (Kind.EXCEPT, Kind.WITHOUT, Kind.OUTSIDE)]
    lines = _modes_and_bands(text, rest, negations + limits(rest))
    if unplaced:
        first = min(unplaced, key=lambda token: token.start)
        words = text[first.start : max(token.end for token in unplaced)]
        is_part = bool(lines) or _is_about_the_dates(tokens)
        lines.append(
            Line(text=words if is_part else text, looks_like_a_rule="qsos" in values(tokens, Kind.UNIT))
        )
    return Reading(lines or [Line(text=text, term=Usual())], Who() if read.unplaced else read.when.station)


def _all_but(text: str, tokens: list[Token]) -> list[Line]:
    """Reads "all HF bands count, except WARC" as what counts and an exclusion."""
    split = index_of(tokens, Kind.EXCEPT)
    return settings_in(text, tokens[:split]).lines + (
        exclusions_in(text, tokens[split + 1 :]) or [Line(text=text)]
    )


def _is_about_what_counts(tokens: list[Token]) -> bool:
    is_issued_for_qsos = has(tokens, Kind.ISSUED) and has(tokens, Kind.WITH, Kind.UNIT)
    if has(tokens, Kind.COUNTED, Kind.DIGITAL_IS_ONE, Kind.NO_LIMITS):
        return True
    if is_issued_for_qsos and has(tokens, *OF_STATIONS, Kind.BAND, Kind.MODE):
        return True
    if has(tokens, Kind.BAND, Kind.MODE) and _is_about_the_dates(tokens):
        return True
    is_a_bare_list = not without(tokens, *_OF_ANY_SETTING, *_OF_THE_DATES, Kind.BAND, Kind.MODE)
    opening = without(tokens, Kind.FILLER)[:2]
    return is_a_bare_list and has(
        opening, Kind.BAND_WORD, Kind.MODE_WORD, Kind.ONLY, Kind.ALL, Kind.DIFFERENT
    )


def _dates_and_what_counts(text: str, tokens: list[Token]) -> Reading:
    lines = _dates_lines(text, tokens) if _is_about_the_dates(tokens) else []
    if zones := values(tokens, Kind.TIMEZONE):
        lines.append(Line(text=text, term=Setting(kind="timezone", items=(zones[0],))))
    is_only_yearly = not without(tokens, *SMALL_WORDS, Kind.YEARLY, Kind.AWARD, Kind.QUOTE)
    if has(tokens, Kind.YEARLY) and (is_only_yearly or (lines and not has(tokens, Kind.UNKNOWN))):
        lines.append(Line(text=text, term=Setting(kind="yearly")))
    if not _is_about_what_counts(tokens):
        return Reading(lines)
    counted = _what_counts(text, tokens)
    further = [line for line in counted.lines if not (lines and isinstance(line.term, Usual))]
    return Reading(lines + further, counted.scope)


def settings_in(text: str, tokens: list[Token]) -> Reading:
    """Returns the lines of a clause with no points and no target. There are none if it is not understood."""
    if has(tokens, Kind.AS_ONE_MODE):
        return Reading(_as_one_mode(text, tokens))
    if is_about_repeats(tokens):
        return Reading(repeats_in(text, tokens))
    if has(tokens, Kind.CARD, Kind.CONFIRMED):
        return Reading(_cards(text, tokens) or _applying(text, tokens))
    is_refusal = has(tokens[:1], Kind.WITHOUT, Kind.EXCEPT) and has(tokens, *CONDITIONS)
    if has(tokens, Kind.NOT_COUNTED) or is_refusal:
        return Reading(exclusions_in(text, without(tokens, Kind.EXCEPT) if is_refusal else tokens))
    if has(tokens[index_of(tokens, Kind.EXCEPT) :], *CONDITIONS) and has(
        tokens, Kind.BAND_WORD, Kind.MODE_WORD
    ):
        return Reading(_all_but(text, tokens))
    is_of_some_calls = (
        has(tokens, Kind.COUNTED) and has(tokens, Kind.CALLS) and not has(tokens, Kind.AWARD, Kind.PLACE)
    )
    if has(tokens, Kind.ON_AIR) or (
        is_of_some_calls and any(days.end for days in values(tokens, Kind.DATES))
    ):
        return Reading(_on_air(text, tokens))
    if lines := _applying(text, tokens) or _by_mode(text, tokens):
        return Reading(lines)
    return _dates_and_what_counts(text, tokens)
