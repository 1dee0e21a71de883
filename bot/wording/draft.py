"""Words the lines of a draft from their terms, so that the user sees what will be scored."""

from collections.abc import Iterable, Mapping
from typing import Any

from markupsafe import Markup, escape

from bot.radio.modes import DEFAULT_GROUPS
from bot.rules.draft import terms
from bot.rules.draft.awards import CLASS_TITLES
from bot.rules.draft.draft import Draft, Line, OpenQuestion
from bot.rules.draft.file import as_yaml
from bot.rules.draft.groups import Groups, span_of
from bot.rules.draft.terms import UNSAID, Days, Need, When, Who
from bot.rules.event import Event
from bot.rules.scalars import amount
from bot.rules.schema import Condition, Span
from bot.scoring.what_if.trials import Trial
from bot.wording.names import Names
from bot.wording.offers import by_value, gain_text
from bot.wording.texts import Texts, bold, clipped, joined

_SIGNS = {"points": "", "multiplier": "×", "bonus": "+"}
_LONGEST_LINE = 600
_LONGEST_WAY_TO_APPLY = 90
LONGEST_QUOTE = 300


def _groups_of(draft: Draft) -> Groups:
    """Returns the groups of all the lines that are shown, including those in doubt."""
    groups = Groups(draft)
    for line in draft.shown:
        for when in line.term.conditions if line.term else ():
            groups.condition(when)
    return groups


def file_of_groups(draft: Draft) -> bytes:
    """Returns an event file with only the draft's groups and time zone, by which its lines are worded."""
    keys: dict[str, Any] = {"format": 1, "id": draft.id, "title": draft.id, "timezone": draft.timezone}
    keys |= {"stations": _groups_of(draft).by_name, "awards": {"diploma": {"qsos": 1}}}
    return as_yaml(keys).encode()


class _LineWording:
    def __init__(self, names: Names, event: Event, draft: Draft, attached: Mapping[str, int]) -> None:
        self._names = names
        self._t = names.t
        self._event = event
        self._groups = _groups_of(draft)
        self._draft = draft
        self._attached = attached

    def _group(self, name: str) -> Markup:
        """Spells a group out. One that has a title is a name from the regulation, with what it stands for."""
        group = self._event.rules.stations[name]
        if group.title is None:
            return self._names.group_in_full(self._event, name)
        title = escape(group.title.say(self._t.lang))
        if not group.roster:
            return Markup("{} ({})").format(title, self._names.group_in_full(self._event, name))
        if not group.roster[0].startswith(self._draft.id):
            return title  # the user has not yet said who they are
        return self._t("draft-listed", name=title, n=self._attached.get(group.roster[0], 0))

    def _who(self, who: Who) -> Markup:
        if UNSAID in who.names and UNSAID not in self._draft.meanings:
            return self._t("draft-unsaid")
        return joined(map(self._group, self._groups.names_of(who)), "; ")

    def _condition(self, when: When) -> Markup:
        others = self._groups.condition(when.model_copy(update={"station": Who(), "applicant": Who()}))
        applicant = self._who(when.applicant)
        parts = [
            self._who(when.station),
            self._names.condition(self._event, Condition.model_validate(others)),
            self._t("draft-for", who=applicant) if applicant else None,
        ]
        return joined(parts, " · ")

    def _days(self, days: Days) -> Markup:
        return self._names.dates(
            self._event, self._event.window(Span.model_validate(span_of(days, self._draft.timezone)))
        )

    def _need(self, need: Need) -> Markup:
        t = self._t
        if isinstance(need.amount, float):
            figure = self._names.amount(need.unit, amount(f"{need.amount:.2f}"))
        elif need.amount == "all":
            figure = t("draft-all-stations")
        else:
            figure = t("draft-years-since", year=need.amount.split()[-1])
        each = t(f"draft-each-{need.each}") if need.each else None
        return joined([joined([bold(figure), each], " "), self._condition(need.when)], " · ")

    def _target(self, target: terms.Target) -> Markup:
        t = self._t
        name = t(f"draft-award-{target.award}")
        if target.tier:
            name = Markup("{} ({})").format(name, self._tier(target.tier))
        needs = joined(map(self._need, (target.need, *target.also)), f"; {t('goal-also')} ")
        return t("draft-alternative" if target.is_alternative else "draft-target", award=name, need=needs)

    def _tier(self, tier: str) -> str:
        if tier in CLASS_TITLES:
            return CLASS_TITLES[tier][self._t.lang]
        return self._t(f"award-{tier}") if self._t.has(f"award-{tier}") else tier

    def _setting(self, setting: terms.Setting) -> Markup:
        t = self._t
        if setting.kind == "repeats" and not setting.items:
            return t("draft-no-repeats")
        if setting.kind == "repeats":
            return t("draft-repeats", when=t.either(t(f"repeat-{part}") for part in setting.items))
        if setting.kind == "timezone":
            return t("draft-timezone", zone=t.zone_name(setting.items[0]))
        if setting.kind == "cards":
            return t("rules-cards", cards=joined(t(f"card-{card}") for card in setting.items))
        if setting.kind == "bands":
            return t("draft-bands", bands=self._condition(When(band=setting.items)))
        if setting.kind == "modes" and set(setting.items) == set(DEFAULT_GROUPS):
            return t("rules-default-modes")
        return t(f"draft-{setting.kind}", modes=", ".join(setting.items).upper())

    def _applying(self, applying: terms.Applying) -> Markup:
        how = clipped(escape(applying.how), _LONGEST_WAY_TO_APPLY)
        by = self._t("draft-apply-by", day=applying.by) if applying.by else None
        return joined([self._t("draft-apply", how=how), by], " ")

    def term(self, term: terms.Term | None) -> Markup:
        t = self._t
        match term:
            case terms.Title():
                return t("draft-title", title=term.text)
            case terms.Dates():
                return t(f"draft-{term.kind}", dates=self._days(term.days))
            case terms.Rate():
                value = bold(_SIGNS[term.kind] + t.number(amount(f"{term.value:.2f}")))
                return t("draft-rate", when=self._condition(term.when) or t("any-station"), value=value)
            case terms.Target():
                return self._target(term)
            case terms.Mandatory():
                needs = joined(map(self._need, (term.need, *term.instead)), f"; {t('draft-or')} ")
                return t("draft-mandatory", award=term.award or "all", need=needs)
            case terms.Growth():
                return t("draft-growth", year=str(term.year or "❔"))
            case terms.Exclusion() | terms.OnAir():
                return t(f"draft-{term.kind}", when=self._condition(term.when))
            case terms.Setting():
                return self._setting(term)
            case terms.Applying():
                return self._applying(term)
        return Markup()


def lines_in_words(
    names: Names, event: Event, draft: Draft, attached: Mapping[str, int]
) -> dict[int, Markup]:
    """Words each line that is shown, by its id.

    `event` is made from `file_of_groups`, and `attached` has the size of each member list that was sent.
    """
    wording = _LineWording(names, event, draft, attached)
    return {line.id: clipped(wording.term(line.term), _LONGEST_LINE) for line in draft.shown}


def quote(text: str, longest: int = LONGEST_QUOTE) -> Markup:
    """Returns some of the regulation's own words, cut short if they are many."""
    return clipped(escape(text), longest)


def unused_texts(lines: Iterable[Line]) -> list[str]:
    """Returns the words of the lines that are not used. A clause that made several lines comes once."""
    return list(dict.fromkeys(line.text for line in lines if line.text))


def question_in_words(t: Texts, draft: Draft, question: OpenQuestion) -> Markup:
    """Says what is left open about a draft. The answers that it may have are not named."""
    line = question.line
    if line is None:
        return t(f"new-{question.kind}")
    text = quote(line.text)
    if line.doubt:
        return t(f"draft-doubt-{line.doubt.kind}", text=text, words=line.doubt.words)
    if question.kind == "year":
        return t("draft-which-year", text=text)
    if question.name == UNSAID:
        return t("draft-with-whom", text=text)
    return t("draft-who", text=text, name=draft.words_of(question.name))


def trial_line(names: Names, event: Event, trial: Trial) -> Markup:
    """Says what a station gives: one figure if it is the same everywhere, or else each with its bands."""
    t = names.t
    station = trial.call or (names.group(event, trial.group) if trial.group else t("any-station"))
    offers = trial.offers
    if not any(offer.possible_gain for offer in offers):
        return t("draft-trial-nothing", station=station)
    if len(offers) > 1 and len({offer.figures for offer in offers}) == 1:
        return t("draft-trial-anywhere", station=station, gain=gain_text(t, offers[0], sign=""))
    return t("draft-trial", station=station, gains=joined(by_value(names, offers, offers, sign=""), " · "))
