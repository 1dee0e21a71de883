"""Words the answer to a callsign question: where the station is, and what a QSO would give in each event.

An offer's value is what its QSO would give as the first with that station, and its gain is what it would add
to this user's log. So a repeat has a value and no gain. Each has a sure figure, and a possible one that also
counts what is undecided.
"""

from collections.abc import Sequence
from dataclasses import replace

from markupsafe import Markup

from bot.radio.callsigns import parse_call
from bot.radio.fact import About, Fact
from bot.radio.lists import US_STATES
from bot.radio.places import locate
from bot.radio.qso import Qso, Site
from bot.radio.units import Unit
from bot.rules.event import Event
from bot.scoring.core.facts import UNKNOWN_APPLICANT, Ground, Knowledge, Subject, answers_about
from bot.scoring.results.progress import AwardProgress, Progress
from bot.scoring.results.verdicts import Verdict
from bot.scoring.what_if.question import Question
from bot.scoring.what_if.worth import Offer, Worth
from bot.wording import verdicts
from bot.wording.names import Names
from bot.wording.offers import by_value, exceptions_to_best, gain_text, open_slots, other_slots
from bot.wording.progress import award_line, is_own_quota, titled
from bot.wording.texts import Texts, bold, joined, lines

_NO_DAYS = (0, 0)
"""A `Subject` needs the days of a QSO only to look a station up in rosters, and not to tell its region."""


def _country_of(names: Names, call: str, dxcc: int) -> Markup:
    """Names a station's country, or says why it has none."""
    if dxcc:
        return names.country(dxcc)
    return names.t("afloat" if parse_call(call).afloat else "unknown-country")


def whereabouts(names: Names, call: str, site: Site, knowledge: Knowledge, *, whole: bool = True) -> Markup:
    """Gives a call with its Russian region and its country. Unless `whole` is true, a region stands alone."""
    place = locate(call, site)
    answers = answers_about(call, site.said, knowledge)
    region = Subject(call, place, answers, _NO_DAYS, own=False).region
    parts = []
    if region:
        parts.append(names.fact(Fact.of(About.REGION, region)))
    if whole or not region:
        parts.append(_country_of(names, call, place.dxcc))
    return joined([bold(call), joined(parts)], " · ")


def worked_before(names: Names, history: Sequence[Qso]) -> Markup:
    """Says how often a station was worked, and when last. A tick shows that the last QSO is confirmed."""
    last = max(history, key=lambda qso: qso.time)
    slot = joined([names.slot(last.band, last.mode), names.path(last.setup.via)], " ")
    line = names.t("worked-before", n=len(history), slot=slot, date=names.t.day(last.time))
    return line + " ✓" if last.cards else line


def _asked_time(t: Texts, question: Question) -> str | None:
    if question.time is None:
        return None
    if question.date_only:
        return t.day(question.time)
    return t.utc(question.time)


def asked_slot(names: Names, question: Question) -> Markup:
    """Repeats as much of the place, band, mode, path and time as the question gave."""
    details = question.details
    state = US_STATES[details.state].name if details.state else None
    place = joined([details.district, state, details.grid])
    mode = "DIGI" if question.mode == "DATA" else question.mode
    slot = joined([names.band(question.band), mode, names.path(details.via)], " ")
    return joined([place, slot, _asked_time(names.t, question)], " · ")


def _worth_nothing(names: Names, event: Event, worth: Worth) -> Markup:
    return names.t("worth-nothing", why=verdicts.why_nothing(names, event, worth.verdict))


def _headline(names: Names, event: Event, worth: Worth) -> Markup:
    """Says what the slots that were asked about would add, or why they would add nothing."""
    t = names.t
    best = worth.best
    several_slots = len(worth.asked) > 1
    if not best.possible_gain:
        if several_slots and best.possible_value:
            return t("all-counted")
        return _worth_nothing(names, event, worth)
    if several_slots and worth.asked == worth.offers:
        return joined(open_slots(names, worth.asked, worth), " · ")
    if several_slots:
        return joined(by_value(names, worth.asked, worth.offers), " · ")
    gain = gain_text(t, best)
    slot = names.slot(best.qso.band, best.mode_group)
    if not best.gain:
        return t("gain-on", gain=gain, slots=slot)
    if best.gain == best.value:
        return t("new-slot", gain=gain, slot=slot)
    return t("better-slot", gain=gain, slot=slot)


def _award_change(t: Texts, key: str, old: AwardProgress, new: AwardProgress) -> Markup:
    """Says how a QSO would move an award, in the message `key`. Its `case` chooses the ending."""
    left = max(0, old.goal.target - new.goal.have)
    if left:
        case = "left"
    elif old.goal.worked_enough and old.goal.have >= old.goal.target:
        case = "over"
    elif new.earned and not old.earned:
        case = "done"
    else:
        case = "other"
    return t(key, old=old.goal.have, new=new.goal.have, need=old.goal.target, left=left, case=case)


def _award_changes(
    names: Names, before: Progress, after: Progress, points_key: str = "would-be"
) -> list[Markup]:
    """Returns a line each for the leading award and the user's quotas, if the QSO would move them.

    A leading award for points that has no tiers needs no name, and is worded by the message `points_key`.
    """
    lead = before.lead
    changes = []
    if after.points < before.points:
        changes.append(names.t("would-rewrite", n=before.points - after.points))
    for prize_id, old in before.awards.items():
        new = after.awards[prize_id]
        if new.goal.have == old.goal.have or not old.goal.need:
            continue
        if old is lead and old.goal.unit == Unit.POINTS and not old.prize.tier:
            changes.append(_award_change(names.t, points_key, old, new))
        elif old is lead or is_own_quota(old):
            change = _award_change(names.t, "would-be", old, new)
            changes.append(joined([names.award(old.prize), change], ": "))
    return changes


def _sure_if_unplaced(worth: Worth) -> Worth:
    """Drops the possible figures while the applicant's own place is not known, since they then tell nothing.

    They are kept if the QSO has no sure gain to show.
    """
    if UNKNOWN_APPLICANT not in worth.verdict.doubts or not worth.best.gain:
        return worth

    def sure(offer: Offer) -> Offer:
        return offer._replace(possible_gain=offer.gain, possible_value=offer.value)

    return replace(
        worth,
        offers=[sure(offer) for offer in worth.offers],
        asked=[sure(offer) for offer in worth.asked],
        best=sure(worth.best),
    )


def _doubts_of_station(names: Names, event: Event, verdict: Verdict) -> Markup:
    """Words a verdict's doubts without the one about the applicant, unless there is no other."""
    doubts = tuple(doubt for doubt in verdict.doubts if doubt != UNKNOWN_APPLICANT)
    return verdicts.doubts(names, event, verdict._replace(doubts=doubts)) or names.t("if-you")


def _only_if(names: Names, event: Event, worth: Worth) -> Markup:
    """Says what a station that may give nothing at all would give, and on what condition."""
    verdict = worth.verdict
    if UNKNOWN_APPLICANT in verdict.doubts:
        return names.t("points-if", why=_doubts_of_station(names, event, verdict))
    return names.t("up-to-if", n=worth.best.possible_gain, why=verdicts.doubts(names, event, verdict))


def _more_if(names: Names, event: Event, worth: Worth) -> Markup | None:
    """Says on what condition the QSO would give more than is sure. Returns None if nothing is in doubt."""
    doubts = verdicts.doubts(names, event, worth.verdict)
    if not doubts:
        return None
    if worth.best.possible_gain == worth.best.gain:
        return names.t("more-if", why=doubts)
    return names.t("up-to-if", n=worth.best.possible_gain, why=doubts)


def _no_gain_in_brief(names: Names, event: Event, worth: Worth) -> Markup:
    """Says why a QSO would add nothing. For one slot that is a repeat, it gives the earlier QSO's date."""
    earlier = worth.verdict.repeat_of
    if earlier and len(worth.asked) == 1:
        return names.t("repeat-of", date=names.t.day(earlier.time))
    return _headline(names, event, worth)


def worth_brief(names: Names, worth: Worth, before: Progress, after: Progress, now: int) -> Markup:
    """Gives the short answer for one event: a line, and more only for what would change the next QSO.

    `before` and `after` are the user's progress without the QSO and with it.
    """
    t = names.t
    event = before.event
    worth = _sure_if_unplaced(worth)
    best = worth.best
    title = titled(t, event, now)
    changes = _award_changes(names, before, after, points_key="will-be")
    if not best.possible_gain:
        head = joined([title, _no_gain_in_brief(names, event, worth)], ": ")
        still_open = other_slots(names, event, worth) if best.value else None
        return lines(head, still_open, *changes)
    if not best.gain:
        head = joined([title, _only_if(names, event, worth)], ": ")
        return lines(head, *changes)

    gain = bold(f"+{t.number(best.gain)}")
    # The message `will-be` begins with an arrow, and continues the first line: "+50 → 150 of 430".
    if changes and changes[0].startswith("→"):
        gain = joined([gain, changes.pop(0)], " ")
    details: Markup | None
    if len(worth.asked) > 1:
        details = exceptions_to_best(names, event, worth)
    else:
        details = verdicts.arithmetic(names, event, worth.verdict)
    return lines(joined([title, gain], ": "), details, _more_if(names, event, worth), *changes)


def _basis(names: Names, event: Event, verdict: Verdict) -> Markup:
    """Shows how the points come about, and as what the station gives them."""
    parts = [verdicts.arithmetic(names, event, verdict)]
    # If the rules list the call, it speaks for itself.
    is_listed = verdict.finding is not None and verdict.finding.ground == Ground.LIST
    if not is_listed:
        parts.append(verdicts.ground(names, event, verdict))
    return joined(parts, "; ")


def worth_block(names: Names, worth: Worth, before: Progress, after: Progress, now: int) -> Markup:
    """Gives the detailed answer for one event: the gain and its basis, the other slots, and the awards.

    If the station may give nothing at all, the basis and the other slots are left out.
    """
    event = before.event
    worth = _sure_if_unplaced(worth)
    title = titled(names.t, event, now)
    changes = _award_changes(names, before, after)
    has_sure_value = any(offer.value for offer in worth.offers)
    if worth.best.possible_gain and not has_sure_value:
        head = joined([title, _only_if(names, event, worth)], ": ")
    else:
        head = joined([title, _headline(names, event, worth)], ": ")
    if not has_sure_value:
        return lines(head, *changes)
    basis = _basis(names, event, worth.verdict) if worth.best.gain else None
    return lines(head, basis, _more_if(names, event, worth), other_slots(names, event, worth), *changes)


def past_line(names: Names, event: Event, worth: Worth, now: int) -> Markup:
    """Says what a station was worth in an event that has ended."""
    t = names.t
    best = worth.best
    title = titled(t, event, now)
    if not best.possible_value:
        return joined([title, _worth_nothing(names, event, worth)], ": ")
    if not best.value:
        return t("was-worth-if", event=title, why=_doubts_of_station(names, event, worth.verdict))
    line = t("was-worth", event=title, value=bold(t.number(best.value)))
    highest = max(offer.value for offer in worth.asked)
    if highest > best.value:
        return joined([line, t("at-most", n=highest)], " ")
    return line


def gives_block(names: Names, offers: list[Offer], progress: Progress, now: int) -> Markup:
    """Says what the user's own station gives to others in an event, and how the user's quotas stand."""
    t = names.t
    values = joined(by_value(names, offers, offers, sign=""), " · ")
    if not values:
        gives = t("you-give-nothing")
    elif progress.event.state(now) == "ended":
        gives = t("you-gave", values=values)
    else:
        gives = t("you-give", values=values)
    head = joined([titled(t, progress.event, now), gives], ": ")
    quotas = [award for award in progress.open_awards if award.goal.unit == Unit.QSOS]
    return lines(head, *(award_line(names, progress, award, now) for award in quotas))
