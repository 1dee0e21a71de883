"""Words a reminder. Times are given in full, so that a reminder which is sent late stays true."""

from markupsafe import Markup

from bot.chat.exchange import Reply, button
from bot.chat.reminders import ending
from bot.chat.reminders.schedule import Reminder
from bot.rules.event import NO_END, Event
from bot.service.events.catalogue import key_of
from bot.service.events.roster_names import sources_of
from bot.service.events.subscribing import Subscriber, Subscribers
from bot.service.runtime.services import Services
from bot.wording.names import Names
from bot.wording.progress import award_line, undecided
from bot.wording.rules import essentials, how_to_apply
from bot.wording.texts import Texts, blocks, bold, lines


def _heading(t: Texts, reminder: Reminder) -> Markup:
    event = reminder.event
    end = reminder.due if reminder.is_after_the_end else reminder.until
    last_second = end - 1
    when = event.activity.start if reminder.is_of_the_start else last_second
    return t(f"reminder-{reminder.kind}", event=bold(event.title(t.lang)), time=t.both_times(when))


def _start_text(names: Names, event: Event, heading: Markup) -> Markup:
    """Adds to the heading when the activity ends, and the gist of the rules."""
    t = names.t
    if event.activity.end != NO_END:
        heading = lines(heading, t("reminder-until", time=t.both_times(event.activity.end - 1)))
    return blocks(heading, essentials(names, event))


async def _progress_text(app: Services, names: Names, event: Event, user: int) -> Markup | None:
    """Says how far a user is from the award. Returns None if they have not begun, or have done enough."""
    progress = await Subscribers(app).progress_of(user, event)
    if progress.is_activator:
        unmet = [norm for norm in progress.norms if norm.goal.have and not norm.goal.met]
        return award_line(names, progress, unmet[0], app.now) if unmet else None
    lead = progress.lead
    if lead is None or lead.goal.met or not progress.begun:
        return None
    return lines(award_line(names, progress, lead, app.now), undecided(names, progress))


async def compose(app: Services, reminder: Reminder, who: Subscriber) -> Reply | None:
    """Returns a reminder's message for one chat, or None if that chat has no use for it."""
    event = reminder.event
    key = key_of(event)
    is_private = who.chat >= 0  # a group's id is negative
    t = Texts(who.lang, who.zone)
    names = Names(t, sources_of([event]) | app.library.catalogue.sources)
    text = _heading(t, reminder)
    if reminder.is_after_the_end and is_private:
        return await ending.for_a_user(app, names, event, text, who.chat)
    if reminder.is_after_the_end:
        return await ending.for_a_group(app, names, event, text)
    if is_private and not await Subscribers(app).wants(who.chat, event):
        return None
    buttons = [button(t("button-next"), "next", key), button(t("button-rules"), "rules", key)]
    if reminder.is_of_the_start:
        text = _start_text(names, event, text)
    elif reminder.kind == "deadline":
        ways_to_apply = [how_to_apply(names, event, apply) for apply in event.deadlines[reminder.until]]
        text = lines(text, *ways_to_apply)
        buttons = [button(t("button-application"), "export", key)]
    elif is_private:
        progress = await _progress_text(app, names, event, who.chat)
        if progress is None:
            return None
        text = lines(text, progress)
    return Reply(text, [buttons] if is_private else [])
