"""Words what a station would give on many bands and modes, in as few words as will say it.

An `Offer` is one QSO that could be made with the station. `Worth.offers` is a grid of them, with one for each
band and mode group, and `Worth.asked` is the part of the grid that fits the question. An offer is open if it
may add something. The offers with an equal gain are named together. Where it can, the wording lists the few
exceptions instead of the many slots that have the usual gain.
"""

from collections import defaultdict
from collections.abc import Sequence
from typing import NamedTuple

from markupsafe import Markup

from bot.rules.event import Event
from bot.rules.scalars import Number
from bot.scoring.what_if.worth import Offer, Worth
from bot.wording.names import Names
from bot.wording.texts import Texts, bold, first_few, joined, lines

_MOST_COUNTED = 12


class _GainRange(NamedTuple):
    sure: Number
    possible: Number


def _gain_range(offer: Offer) -> _GainRange:
    return _GainRange(sure=offer.gain, possible=offer.possible_gain)


def gain_text(t: Texts, offer: Offer, sign: str = "+") -> Markup:
    """Writes what an offer would add: `+50`, `+20 (❔ up to +50)`, or `❔ up to +50`."""
    sure = sign + t.number(offer.gain)
    if offer.gain == offer.possible_gain:
        return bold(sure)
    possible = sign + t.number(offer.possible_gain)
    return t("gain-between" if offer.gain else "gain-up-to", sure=sure, possible=possible)


def _modes_by_band(offers: Sequence[Offer]) -> dict[str, list[str]]:
    modes_by_band = defaultdict(list)
    for offer in offers:
        modes_by_band[offer.qso.band].append(offer.mode_group)
    return modes_by_band


def slots(names: Names, chosen: Sequence[Offer], offers: Sequence[Offer]) -> str:
    """Lists the bands and modes of `chosen`, which is a part of `offers`: `80–40m; 20m CW/DIGI`.

    Modes are named only on the bands where not all of them are chosen.
    """
    offered_modes = _modes_by_band(offers)
    chosen_modes = _modes_by_band(chosen)
    bands_by_label = defaultdict(list)
    for band in offered_modes:
        if band not in chosen_modes:
            continue
        modes = chosen_modes[band]
        label = "" if modes == offered_modes[band] else " " + "/".join(modes).upper()
        bands_by_label[label].append(band)
    every_band = list(offered_modes)
    return "; ".join(names.bands(bands, among=every_band) + label for label, bands in bands_by_label.items())


def _open_by_gain(offers: Sequence[Offer]) -> list[list[Offer]]:
    """Divides the open offers into groups of equal gain, and returns the largest group first."""
    groups = defaultdict(list)
    for offer in offers:
        if offer.possible_gain:
            groups[_gain_range(offer)].append(offer)
    return sorted(groups.values(), key=len, reverse=True)


def _gain_on_slots(names: Names, group: list[Offer], offers: Sequence[Offer], sign: str = "+") -> Markup:
    """Words a group of offers that have an equal gain: `+50 on 80–10m`."""
    return names.t("gain-on", gain=gain_text(names.t, group[0], sign), slots=slots(names, group, offers))


def by_value(names: Names, chosen: Sequence[Offer], offers: Sequence[Offer], sign: str = "+") -> list[Markup]:
    """Words each different gain among `chosen` with its bands and modes, the usual gain first."""
    return [_gain_on_slots(names, group, offers, sign) for group in _open_by_gain(chosen)]


def _closed(offers: Sequence[Offer]) -> list[Offer]:
    """Returns the offers that would add nothing."""
    return [offer for offer in offers if not offer.possible_gain]


def _are_repeats(closed: Sequence[Offer]) -> bool:
    """Returns whether all these closed offers would give something, if the station had not been worked."""
    return all(offer.possible_value for offer in closed)


def open_slots(names: Names, chosen: Sequence[Offer], worth: Worth) -> list[Markup]:
    """Words the open offers among `chosen`, for an answer that also lists the slots that are counted.

    If that list is short and accounts for every closed offer, the usual gain needs no list of its own. It
    then comes last, as the gain on any other band or mode.
    """
    groups = _open_by_gain(chosen)
    closed = _closed(chosen)
    open_count = len(chosen) - len(closed)
    counted_list_suffices = len(closed) <= len(worth.counted) < open_count and _are_repeats(closed)
    if not counted_list_suffices:
        return [_gain_on_slots(names, group, worth.offers) for group in groups]
    usual, *others = groups
    parts = [_gain_on_slots(names, group, worth.offers) for group in others]
    parts.append(names.t("gain-elsewhere", gain=gain_text(names.t, usual[0])))
    return parts


def _counted_slots(names: Names, event: Event, worth: Worth) -> list[str]:
    """Names each band and mode group in which the station is counted already."""
    named = [names.slot(qso.band, event.mode_group(qso.mode) or "") for qso in worth.counted]
    return list(dict.fromkeys(named))


def other_slots(names: Names, event: Event, worth: Worth) -> Markup:
    """Returns a line for the slots that are counted already, and one for the open ones not asked about."""
    t = names.t
    shown = []
    if counted := _counted_slots(names, event, worth):
        shown.append(t("already-counted", slots=first_few(counted, _MOST_COUNTED)))
    not_asked = [offer for offer in worth.offers if offer not in worth.asked]
    if still_open := open_slots(names, not_asked, worth):
        shown.append(t("also-open", slots=joined(still_open, " · ")))
    return lines(*shown)


def exceptions_to_best(names: Names, event: Event, worth: Worth) -> Markup:
    """Says on which bands and modes of `worth.asked` the gain differs from that of `worth.best`.

    It names the slots where that gain holds if they are few, or if some slots give nothing by the rules.
    Otherwise it names the slots that are counted already.
    """
    t = names.t
    best = _gain_range(worth.best)
    like_best = [offer for offer in worth.asked if _gain_range(offer) == best]
    unlike_best = [offer for offer in worth.asked if _gain_range(offer) != best]
    parts = by_value(names, unlike_best, worth.offers)
    closed = _closed(worth.asked)
    if len(like_best) <= len(closed) or not _are_repeats(closed):
        parts.insert(0, t("only-on", slots=slots(names, like_best, worth.offers)))
    elif closed:
        parts.append(t("already-counted", slots=", ".join(_counted_slots(names, event, worth))))
    return joined(parts, " · ")
