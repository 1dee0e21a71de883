"""Asks which awards a user chases, and stores the answer.

Nothing is stored until Done is pressed. Meanwhile each button carries the ticks that it leads to, as a number
in which bit 0 stands for the activity days and each further bit for one award. It also carries a digest of
the list of awards, so that a button is out of date once that list has changed.
"""

import hashlib
from dataclasses import replace

from markupsafe import Markup

from bot.chat.commands.following import offer, set_followed
from bot.chat.commands.watched_calls import offer_watching, watch
from bot.chat.context import Turn
from bot.chat.exchange import Button, Reply, button, in_rows
from bot.rules.event import Event
from bot.service.runtime.context import OutOfDateError
from bot.service.scores import chase_question
from bot.service.scores.chase_question import Ticks
from bot.wording.texts import joined, lines

__all__ = ["ask", "ask_once", "done", "offer", "offer_watching", "set_followed", "tick", "watch"]

_MOST_AWARDS = 80
"""A button's data has room for so many. Any further award can be followed from its own screen."""
_FEWEST_SHOWN = 4
"""With fewer awards than this to choose from, the first screen is filled up with others."""
_ACTIVITY_DAYS_BIT = 1


class _Form:
    """The awards that the question offers, and the way in which its buttons name sets of them."""

    def __init__(self, turn: Turn) -> None:
        self.awards = chase_question.tickable_awards(turn)[:_MOST_AWARDS]
        ids = " ".join(event.rules.id for event in self.awards)
        self.digest = hashlib.blake2s(ids.encode(), digest_size=2).hexdigest()
        self.bits = {event: 2 << position for position, event in enumerate(self.awards)}
        self.everything = sum(self.bits.values()) | _ACTIVITY_DAYS_BIT

    def mask_of(self, ticks: Ticks) -> int:
        mask = sum(bit for event, bit in self.bits.items() if event in ticks.awards)
        if ticks.activity_days:
            mask |= _ACTIVITY_DAYS_BIT
        return mask

    def awards_in(self, mask: int) -> list[Event]:
        return [event for event, bit in self.bits.items() if mask & bit]

    def read(self, digest: str, text: str) -> int:
        """Returns the mask that a button carries. Raises OutOfDateError unless it is one of this form."""
        try:
            mask = int(text, 16)
        except ValueError:
            raise OutOfDateError from None
        if digest != self.digest or not 0 <= mask <= self.everything:
            raise OutOfDateError
        return mask

    def button(self, label: str, *, ticked: int, shown: int) -> Button:
        """Returns the button that leads to the screen with those ticks."""
        return button(label, "chase", self.digest, f"{ticked:x}", f"{shown:x}")


def _screen(turn: Turn, form: _Form, text: Markup, *, ticked: int, shown: int) -> Reply:
    """Returns the question with a tick box for each award in `shown`, and one for the activity days."""
    t = turn.t

    def tick_box(label: str, bit: int) -> Button:
        if ticked & bit:
            label = joined(["✅", label], " ")
        return form.button(label, ticked=ticked ^ bit, shown=shown)

    boxes = [tick_box(event.title(t.lang), form.bits[event]) for event in form.awards_in(shown)]
    last_row = []
    if form.awards_in(form.everything & ~shown):
        last_row.append(form.button(t("button-chase-others"), ticked=ticked, shown=form.everything))
    last_row.append(button(t("button-done"), "chase!", form.digest, f"{ticked:x}"))
    activity_days = tick_box(t("button-activity-days"), _ACTIVITY_DAYS_BIT)
    return Reply(text, [*in_rows(boxes, 2), [activity_days], last_row])


def _is_classic(event: Event) -> bool:
    """Tells whether an award counts places over a lifetime, as DXCC does, and so may interest anybody."""
    return event.standing and event.counts_places_only and not event.rules.yearly


async def ask(turn: Turn) -> Reply:
    """Asks which awards the user chases, with their last answer ticked, or else what suits their log."""
    t = turn.t
    form = _Form(turn)
    ticked = form.mask_of(await chase_question.first_ticks(turn))
    await chase_question.note_asked(turn)

    sentences = [t("chase-question")]
    if ticked and turn.profile.qsos and not turn.chasing.has_answered:
        sentences.append(t("chase-suggested"))
    shown = ticked
    if not form.awards_in(ticked):
        shown = form.everything
    for event in form.awards:
        if _is_classic(event) and len(form.awards_in(shown)) < _FEWEST_SHOWN:
            shown |= form.bits[event]
    return _screen(turn, form, lines(joined(sentences, " "), t("chase-how")), ticked=ticked, shown=shown)


async def ask_once(turn: Turn) -> list[Reply]:
    """Returns the question for a user who has just sent a log, unless they have ever seen it."""
    if turn.profile.chasing.asked or not turn.profile.qsos or not turn.request.private:
        return []
    return [await ask(turn)]


async def tick(turn: Turn, digest: str, ticked: str, shown: str) -> Reply:
    """Answers the button `chase DIGEST TICKED SHOWN` with the question as it then stands."""
    form = _Form(turn)
    text = lines(turn.t("chase-question"), turn.t("chase-how"))
    reply = _screen(turn, form, text, ticked=form.read(digest, ticked), shown=form.read(digest, shown))
    return replace(reply, in_place=True)


def _what_is_chased(turn: Turn) -> list[str]:
    """Names the events that the user follows, made or added, and then the activity days."""
    events = turn.catalogue.nearest(turn.now)
    names: list[str] = [event.title(turn.t.lang) for event in events if turn.follows(event)]
    if turn.chasing.activity_days:
        names.append(turn.t("activity-days"))
    return names


async def done(turn: Turn, digest: str, ticked: str) -> Reply:
    """Answers the button `chase! DIGEST TICKED` by storing that answer."""
    t = turn.t
    form = _Form(turn)
    mask = form.read(digest, ticked)
    ticks = Ticks(awards=frozenset(form.awards_in(mask)), activity_days=bool(mask & _ACTIVITY_DAYS_BIT))
    await chase_question.save_answer(turn, form.awards, ticks)

    chased = _what_is_chased(turn)
    text = t("chase-saved", awards=joined(chased)) if chased else t("chase-saved-nothing")
    buttons = [button(t("button-progress"), "overview"), button(t("button-chase-change"), "chase?")]
    if turn.app.air.has_cluster:
        buttons.append(button(t("button-alerts"), "alerts"))
    return Reply(lines(text, t("chase-others-answer")), in_rows(buttons, 2), in_place=True)
