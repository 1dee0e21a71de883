"""The answer to a callsign question."""

from collections import defaultdict
from collections.abc import Sequence

from markupsafe import Markup

from bot.radio.callsigns import parse_call
from bot.radio.fact import About, Fact
from bot.radio.places import locate
from bot.radio.qso import Qso, Site
from bot.rules.event import Event
from bot.rules.scalars import Number
from bot.scoring.facts import Knowledge, Subject
from bot.scoring.progress import Progress
from bot.scoring.scorer import word_about
from bot.scoring.worth import Offer, Worth
from bot.wording import verdicts
from bot.wording.names import Names
from bot.wording.progress import award_line, titled
from bot.wording.texts import bold, joined, lines

_MOST_COUNTED = 12


def whereabouts(names: Names, call: str, site: Site, knowledge: Knowledge) -> Markup:
    place = locate(call, site)
    region = Subject(call, place, word_about(call, site.said, knowledge), (0, 0), own=False).region
    nowhere = names.t("afloat" if parse_call(call).afloat else "unknown-country")
    where = joined(
        [
            region and names.fact(Fact.of(About.REGION, region)),
            names.country(place.dxcc) if place.dxcc else nowhere,
        ]
    )
    return joined([bold(call), where], " · ")


def worked_before(names: Names, history: Sequence[Qso]) -> Markup:
    last = max(history, key=lambda qso: qso.time)
    slot, day = names.slot(last.band, last.mode), names.t.day(last.time)
    return names.t("worked-before", n=len(history), slot=slot, date=day)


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
        return joined(by_value(names, worth.asked, worth.offers), " · ")
    gain, slot = _gain(names, best.gain, best.possible_gain), names.slot(best.qso.band, best.mode_group)
    if not best.gain:
        return t("gain-on", gain=gain, slots=slot)
    return t("new-slot" if best.gain == best.value else "better-slot", gain=gain, slot=slot)


def _changes(names: Names, before: Progress, after: Progress) -> list[Markup]:
    """The leading award, and any quota, as they would be after the QSO."""
    found = []
    for key, old in before.awards.items():
        new = after.awards[key]
        if (
            new.goal.have == old.goal.have
            or not old.goal.need
            or not (old is before.lead or (old.applies and old.goal.unit == "qsos"))
        ):
            continue
        case = "over" if old.goal.worked_enough else "done" if new.earned and not old.earned else "other"
        left = max(0, old.goal.target - new.goal.have)
        line = names.t(
            "would-be",
            old=old.goal.have,
            new=new.goal.have,
            need=old.goal.target,
            left=left,
            case="left" if left else case,
        )
        plain_points = old is before.lead and old.goal.unit == "points" and not old.prize.tier
        found.append(line if plain_points else joined([names.award(old.prize), line], ": "))
    return found


def _slot_lines(names: Names, event: Event, worth: Worth) -> Markup:
    t = names.t
    counted = list(dict.fromkeys(names.slot(q.band, event.mode_group(q.mode) or "") for q in worth.counted))
    listed = ", ".join(counted[:_MOST_COUNTED]) + "…" * (len(counted) > _MOST_COUNTED)
    still_open = by_value(names, [offer for offer in worth.offers if offer not in worth.asked], worth.offers)
    return lines(
        t("already-counted", slots=listed) if counted else None,
        t("also-open", slots=joined(still_open, " · ")) if still_open else None,
    )


def worth_block(names: Names, worth: Worth, before: Progress, after: Progress, now: int) -> Markup:
    """An event in which the station may give nothing at all gets a single line."""
    event, verdict = before.event, worth.verdict
    doubts = verdicts.doubts(names, event, verdict)
    head = joined([titled(names.t, event, now), _headline(names, event, worth)], ": ")
    if not any(offer.value for offer in worth.offers):
        return lines(joined([head, doubts]), *_changes(names, before, after))
    listed = verdict.finding is not None and verdict.finding.ground == "list"  # the call speaks for itself
    basis = [
        verdicts.arithmetic(names, event, verdict),
        None if listed else verdicts.ground(names, event, verdict),
    ]
    return lines(
        head,
        joined(basis, "; ") if worth.best.gain else None,
        "❔ " + joined([names.t("up-to", n=worth.best.possible_gain), doubts]) if doubts else None,
        _slot_lines(names, event, worth),
        *_changes(names, before, after),
    )


def past_line(names: Names, event: Event, worth: Worth, now: int) -> Markup:
    t, best = names.t, worth.best
    value = _gain(names, best.value, best.possible_value, "")
    if not best.possible_value:
        return joined(
            [
                titled(t, event, now),
                t("worth-nothing", why=verdicts.why_nothing(names, event, worth.verdict)),
            ],
            ": ",
        )
    most = max(offer.possible_value for offer in worth.asked)
    varies = t("at-most", n=most) if most > best.possible_value else None
    return joined([t("was-worth", event=titled(t, event, now), value=value), varies], " ")


def gives_block(names: Names, offers: list[Offer], progress: Progress, now: int) -> Markup:
    """What the user's own station gives others, and how their quota stands."""
    t = names.t
    values = by_value(names, offers, offers, sign="")
    quotas = [award for award in progress.open_awards if award.goal.unit == "qsos"]
    key = "you-gave" if progress.event.state(now) == "ended" else "you-give"
    gives = t(key, values=joined(values, " · ")) if values else t("you-give-nothing")
    return lines(
        joined([titled(t, progress.event, now), gives], ": "),
        *(award_line(names, progress, a, now) for a in quotas),
    )
