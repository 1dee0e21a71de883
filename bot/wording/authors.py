"""Words the texts that an event file carries. Those of a user's event are shown as its author's words."""

from markupsafe import Markup, escape

from bot.rules.event import Event
from bot.rules.schema import Translated
from bot.rules.visible import visible
from bot.wording.texts import Texts, lines


def own_words(t: Texts, event: Event, text: Translated) -> Markup:
    """Returns a note or an instruction from an event's file, so that a user's cannot pass for the bot's."""
    words = text.say(t.lang)
    if event.by_a_user:
        return t("authors-words", words=words)
    return escape(words)


def origin_lines(t: Texts, callsign: str, *, is_organiser: bool) -> Markup:
    """Says who added a user's event. `callsign` is empty unless its owner has chosen to show it."""
    origin = t("by-the-organiser" if is_organiser else "by-a-user")
    if not callsign:
        return origin
    return lines(origin, t("owners-callsign", call=callsign))


def organiser_line(t: Texts, event: Event) -> Markup | None:
    """Names the organiser. Returns None if the file names none."""
    if event.rules.organiser is None:
        return None
    organiser = event.rules.organiser.say(t.lang)
    if event.by_a_user:
        return t("authors-organiser", organiser=organiser)
    return escape(organiser)


def source_line(t: Texts, event: Event, message: str = "rules-source") -> Markup | None:
    """Links to the regulation in `message`, or to whatever a user has given for it. It may have no link."""
    if event.rules.source is None:
        return None
    return t("authors-source" if event.by_a_user else message, url=visible(event.rules.source))
