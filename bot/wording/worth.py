"""The answer to a callsign question."""

from collections import Counter, defaultdict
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
from bot.rules.scalars import Number
from bot.scoring.core.facts import UNKNOWN_APPLICANT, Knowledge, Subject
from bot.scoring.core.scorer import answers_about
from bot.scoring.results.progress import Progress
from bot.scoring.what_if.question import Question
from bot.scoring.what_if.worth import Offer, Worth
from bot.wording import verdicts
from bot.wording.names import Names
from bot.wording.progress import award_line, titled
from bot.wording.texts import bold, joined, lines

_MOST_COUNTED = 12


def whereabouts(names: Names, call: str, site: Site, knowledge: Knowledge, *, whole: bool = True) -> Markup:
    """Unless it is `whole`, a region stands without its country."""
    place = locate(call, site)
    region = Subject(call, place, answers_about(call, site.said, knowledge), (0, 0), own=False).region
    nowhere = names.t("afloat" if parse_call(call).afloat else "unknown-country")
    where = joined(
        [
            region and names.fact(Fact.of(About.REGION, region)),
            None if region and not whole else names.country(place.dxcc) if place.dxcc else nowhere,
        ]
    )
    return joined([bold(call), where], " · ")


def worked_before(names: Names, history: Sequence[Qso]) -> Markup:
    last = max(history, key=lambda qso: qso.time)
    slot = joined([names.slot(last.band, last.mode), names.path(last.setup.via)], " ")
    day = names.t.day(last.time)
    return names.t("worked-before", n=len(history), slot=slot, date=day) + (" ✓" if last.cards else "")


def asked_slot(names: Names, question: Question) -> Markup:
    """As much of the place, band, mode, path and time as was asked."""
    t, when = names.t, question.time
    mode = "DIGI" if question.mode == "DATA" else question.mode
    time = None if when is None else t.day(when) if question.date_only else t.utc(when)
    district, state, grid, via = question.details
    slot = joined([names.band(question.band), mode, names.path(via)], " ")
    return joined([joined([district, state and US_STATES[state].name, grid]), slot, time], " · ")


def slots(names: Names, chosen: Sequence[Offer], offers: Sequence[Offer]) -> str:
    """`80–40m; 20m CW/DIGI`: modes are named only on the bands where not all are meant."""
    every_band = list(dict.fromkeys(offer.qso.band for offer in offers))
    every_mode = tuple(dict.fromkeys(offer.mode_group for offer in offers))
    bands_by_modes = defaultdict(list)
    for band in every_band:
        if modes := tuple(offer.mode_group for offer in chosen if offer.qso.band == band):
            offered = tuple(offer.mode_group for offer in offers if offer.qso.band == band)
            bands_by_modes[every_mode if modes == offered else modes].append(band)
    return "; ".join(
        names.bands(bands, every_band) + ("" if modes == every_mode else " " + "/".join(modes).upper())
        for modes, bands in bands_by_modes.items()
    )


def _gain(names: Names, sure: Number, possible: Number, sign: str = "+") -> Markup:
    t = names.t
    if sure == possible:
        return bold(sign + t.number(sure))
    return t(
        "gain-between" if sure else "gain-up-to",
        sure=sign + t.number(sure),
        possible=sign + t.number(possible),
    )


def by_value(names: Names, chosen: Sequence[Offer], offers: Sequence[Offer], sign: str = "+") -> list[Markup]:
    """The open slots among `chosen`, by what they would add, the usual value first."""
    groups = defaultdict(list)
    for offer in chosen:
        if offer.possible_gain:
            groups[offer.gain, offer.possible_gain].append(offer)
    ranked = sorted(groups.items(), key=lambda item: -len(item[1]))
    return [
        names.t("gain-on", gain=_gain(names, *key, sign), slots=slots(names, group, offers))
        for key, group in ranked
    ]


def _headline(names: Names, event: Event, worth: Worth) -> Markup:
    t, best = names.t, worth.best
    if not best.possible_gain:
        if len(worth.asked) > 1 and best.possible_value:
            return t("all-counted")
        return t("worth-nothing", why=verdicts.why_nothing(names, event, worth.verdict))
    if len(worth.asked) > 1:
        is_open = worth.asked == worth.offers
        values = (
            _open_slots(names, worth.asked, worth) if is_open else by_value(names, worth.asked, worth.offers)
        )
        return joined(values, " · ")
    gain, slot = _gain(names, best.gain, best.possible_gain), names.slot(best.qso.band, best.mode_group)
    if not best.gain:
        return t("gain-on", gain=gain, slots=slot)
    return t("new-slot" if best.gain == best.value else "better-slot", gain=gain, slot=slot)


def _changes(names: Names, before: Progress, after: Progress, key: str = "would-be") -> list[Markup]:
    """The leading award, and any quota, as they would be after the QSO."""
    found = []
    for name, old in before.awards.items():
        new = after.awards[name]
        if (
            new.goal.have == old.goal.have
            or not old.goal.need
            or not (old is before.lead or (old.applies and old.goal.unit == Unit.QSOS))
        ):
            continue
        case = "over" if old.goal.worked_enough else "done" if new.earned and not old.earned else "other"
        left = max(0, old.goal.target - new.goal.have)
        plain_points = old is before.lead and old.goal.unit == Unit.POINTS and not old.prize.tier
        line = names.t(
            key if plain_points else "would-be",
            old=old.goal.have,
            new=new.goal.have,
            need=old.goal.target,
            left=left,
            case="left" if left else case,
        )
        found.append(line if plain_points else joined([names.award(old.prize), line], ": "))
    return found


def _counted(names: Names, event: Event, worth: Worth) -> list[str]:
    return list(dict.fromkeys(names.slot(q.band, event.mode_group(q.mode) or "") for q in worth.counted))


def _open_slots(names: Names, chosen: Sequence[Offer], worth: Worth) -> list[Markup]:
    """Beside the list of what is counted, the usual value needs no list of its own."""
    values = by_value(names, chosen, worth.offers)
    gains = Counter((offer.gain, offer.possible_gain) for offer in chosen if offer.possible_gain)
    repeats = [offer for offer in chosen if not offer.possible_gain]
    if (
        values
        and len(repeats) <= len(worth.counted) < gains.total()
        and all(o.possible_value for o in repeats)
    ):
        [(usual, _)] = gains.most_common(1)
        values = [*values[1:], names.t("gain-elsewhere", gain=_gain(names, *usual))]
    return values


def _slot_lines(names: Names, event: Event, worth: Worth) -> Markup:
    t, counted = names.t, _counted(names, event, worth)
    listed = ", ".join(counted[:_MOST_COUNTED]) + "…" * (len(counted) > _MOST_COUNTED)
    still_open = _open_slots(names, [offer for offer in worth.offers if offer not in worth.asked], worth)
    return lines(
        t("already-counted", slots=listed) if counted else None,
        t("also-open", slots=joined(still_open, " · ")) if still_open else None,
    )


def _for_the_unplaced(worth: Worth) -> Worth:
    """While the applicant's own place is not known, the highest figure tells nothing."""
    if UNKNOWN_APPLICANT not in worth.verdict.doubts or not worth.best.gain:
        return worth

    def sure(offer: Offer) -> Offer:
        return offer._replace(possible_gain=offer.gain, possible_value=offer.value)

    offers, asked = [*map(sure, worth.offers)], [*map(sure, worth.asked)]
    return replace(worth, offers=offers, asked=asked, best=sure(worth.best))


def _if_only(names: Names, event: Event, worth: Worth) -> Markup:
    """For a station that may give nothing at all."""
    vague = UNKNOWN_APPLICANT in worth.verdict.doubts
    doubts = tuple(doubt for doubt in worth.verdict.doubts if doubt != UNKNOWN_APPLICANT)
    why = verdicts.doubts(names, event, worth.verdict._replace(doubts=doubts or worth.verdict.doubts))
    return names.t("points-if" if vague else "up-to-if", n=worth.best.possible_gain, why=why)


def _varieties(names: Names, event: Event, worth: Worth) -> Markup:
    """How the slots that a question leaves open differ from its usual one."""
    t, best, counted = names.t, worth.best, _counted(names, event, worth)
    usual = [o for o in worth.asked if (o.gain, o.possible_gain) == (best.gain, best.possible_gain)]
    others = by_value(names, [offer for offer in worth.asked if offer not in usual], worth.offers)
    closed = [offer for offer in worth.asked if not offer.possible_gain]
    if len(usual) <= len(closed) or not all(offer.possible_value for offer in closed):
        return joined([t("only-on", slots=slots(names, usual, worth.offers)), *others], " · ")
    return joined([*others, t("already-counted", slots=", ".join(counted)) if closed else None], " · ")


def worth_brief(names: Names, worth: Worth, before: Progress, after: Progress, now: int) -> Markup:
    """An event in a line, with a second only for what would change the next QSO."""
    t, event, worth = names.t, before.event, _for_the_unplaced(worth)
    best, title = worth.best, titled(t, event, now)
    changes = _changes(names, before, after, "will-be")
    if not best.possible_gain:
        head = joined([title, _headline(names, event, worth)], ": ")
        if worth.verdict.repeat_of and len(worth.asked) == 1:
            head = joined([title, t("repeat-of", date=t.day(worth.verdict.repeat_of.time))], ": ")
        still_open = _slot_lines(names, event, worth) if best.value else None
        return lines(head, still_open, *changes)
    if not best.gain:
        return lines(joined([title, _if_only(names, event, worth)], ": "), *changes)
    lead = changes.pop(0) if changes and changes[0].startswith("→") else None
    doubts = verdicts.doubts(names, event, worth.verdict)
    more = "more-if" if best.possible_gain == best.gain else "up-to-if"
    return lines(
        joined([title, joined([bold(f"+{t.number(best.gain)}"), lead], " ")], ": "),
        _varieties(names, event, worth)
        if len(worth.asked) > 1
        else verdicts.arithmetic(names, event, worth.verdict),
        t(more, n=best.possible_gain, why=doubts) if doubts else None,
        *changes,
    )


def worth_block(names: Names, worth: Worth, before: Progress, after: Progress, now: int) -> Markup:
    """An event in which the station may give nothing at all gets a single line."""
    event, verdict, worth = before.event, worth.verdict, _for_the_unplaced(worth)
    doubts = verdicts.doubts(names, event, verdict)
    head = joined([titled(names.t, event, now), _headline(names, event, worth)], ": ")
    if not any(offer.value for offer in worth.offers):
        if worth.best.possible_gain:
            head = joined([titled(names.t, event, now), _if_only(names, event, worth)], ": ")
        return lines(head, *_changes(names, before, after))
    listed = verdict.finding is not None and verdict.finding.ground == "list"  # the call speaks for itself
    more = "more-if" if worth.best.possible_gain == worth.best.gain else "up-to-if"
    basis = [
        verdicts.arithmetic(names, event, verdict),
        None if listed else verdicts.ground(names, event, verdict),
    ]
    return lines(
        head,
        joined(basis, "; ") if worth.best.gain else None,
        names.t(more, n=worth.best.possible_gain, why=doubts) if doubts else None,
        _slot_lines(names, event, worth),
        *_changes(names, before, after),
    )


def past_line(names: Names, event: Event, worth: Worth, now: int) -> Markup:
    t, best = names.t, worth.best
    if not best.possible_value:
        return joined(
            [
                titled(t, event, now),
                t("worth-nothing", why=verdicts.why_nothing(names, event, worth.verdict)),
            ],
            ": ",
        )
    if not best.value:
        doubts = tuple(doubt for doubt in worth.verdict.doubts if doubt != UNKNOWN_APPLICANT)
        why = verdicts.doubts(names, event, worth.verdict._replace(doubts=doubts))
        return t("was-worth-if", event=titled(t, event, now), why=why or t("if-you"))
    most = max(offer.value for offer in worth.asked)
    varies = t("at-most", n=most) if most > best.value else None
    return joined(
        [t("was-worth", event=titled(t, event, now), value=bold(t.number(best.value))), varies], " "
    )


def gives_block(names: Names, offers: list[Offer], progress: Progress, now: int) -> Markup:
    """What the user's own station gives others, and how their quota stands."""
    t = names.t
    values = by_value(names, offers, offers, sign="")
    quotas = [award for award in progress.open_awards if award.goal.unit == Unit.QSOS]
    key = "you-gave" if progress.event.state(now) == "ended" else "you-give"
    gives = t(key, values=joined(values, " · ")) if values else t("you-give-nothing")
    return lines(
        joined([titled(t, progress.event, now), gives], ": "),
        *(award_line(names, progress, a, now) for a in quotas),
    )
