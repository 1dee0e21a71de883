"""Words an event's rule on where the applicant must be, and what it has left out of their log."""

from collections import Counter
from collections.abc import Mapping

from markupsafe import Markup

from bot.rules.scalars import Number
from bot.rules.schema import MadeFrom
from bot.scoring.core.appraisal import Elsewhere, Status
from bot.scoring.core.made_from import AFLOAT
from bot.wording.names import Names
from bot.wording.texts import Texts, joined

_MOST_PLACES = 5


def made_from_rules(t: Texts, rule: MadeFrom) -> list[Markup]:
    """Returns a sentence for each limit that the rule sets."""
    sentences = []
    if rule.one_country:
        sentences.append(t("rules-one-country"))
    if rule.within_km:
        sentences.append(t("rules-within-km", km=rule.within_km))
    return sentences


def _place_name(names: Names, elsewhere: Elsewhere) -> str:
    if elsewhere.reason == Status.TOO_FAR:
        return elsewhere.place
    dxcc = int(elsewhere.place)
    return names.t("made-afloat") if dxcc == AFLOAT else names.country(dxcc)


def _places(names: Names, left_out: Counter[Elsewhere]) -> Markup:
    """Lists the places from which the most QSOs were left out."""
    listed = [_place_name(names, elsewhere) for elsewhere, _ in left_out.most_common(_MOST_PLACES)]
    if len(left_out) > _MOST_PLACES:
        listed.append(names.t("made-in-more-places", n=len(left_out) - _MOST_PLACES))
    return joined(listed)


def _left_out_for(reason: Status, notes: Mapping[str, Number]) -> Counter[Elsewhere]:
    """Returns the number of QSOs from each place that a tally's notes give under that reason."""
    left_out: Counter[Elsewhere] = Counter()
    for note in sorted(notes):
        if elsewhere := Elsewhere.in_note(note, reason):
            left_out[elsewhere] = int(notes[note])
    return left_out


def made_from_remarks(names: Names, rule: MadeFrom, notes: Mapping[str, Number]) -> list[Markup]:
    """Says how many QSOs the rule has left out, where they were made, and from where QSOs do count."""
    t = names.t
    remarks = []
    if abroad := _left_out_for(Status.OTHER_COUNTRY, notes):
        home = names.country(int(next(iter(abroad)).home))
        remarks.append(t("other-country-remark", n=abroad.total(), places=_places(names, abroad), home=home))
    if far := _left_out_for(Status.TOO_FAR, notes):
        square = next(iter(far)).home
        places = _places(names, far)
        remarks.append(t("too-far-remark", n=far.total(), places=places, home=square, km=rule.within_km))
    return remarks
