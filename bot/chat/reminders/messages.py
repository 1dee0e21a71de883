"""What a reminder says."""

from bot.chat.exchange import Reply, button
from bot.chat.reminders.schedule import Reminder
from bot.rules.event import NO_END
from bot.service.events.catalogue import key_of
from bot.service.events.subscribing import Subscriber, Subscribers
from bot.service.runtime.services import Services
from bot.wording.names import Names
from bot.wording.progress import award_line, marked_title, undecided
from bot.wording.rules import essentials, how_to_apply
from bot.wording.texts import Texts, blocks, bold, lines


async def compose(app: Services, reminder: Reminder, who: Subscriber) -> Reply | None:
    """None if this chat has no use for it. A time is given in full, so a late reminder stays true."""
    event, kind = reminder.event, reminder.kind
    t, key, private = Texts(who.lang, who.zone), key_of(reminder.event), who.chat >= 0
    names = Names(t, app.library.catalogue.sources)
    when = event.activity.start if kind in ("soon", "start") else reminder.until - 1
    head = t(f"reminder-{kind}", event=bold(marked_title(t, event)), time=t.both_times(when))
    buttons = [button(t("button-next"), "next", key), button(t("button-rules"), "rules", key)]
    if kind in ("soon", "start"):
        until = (
            None
            if event.activity.end == NO_END
            else t("reminder-until", time=t.both_times(event.activity.end - 1))
        )
        text = blocks(lines(head, until), essentials(names, event))
    elif kind == "deadline":
        text = lines(head, *(how_to_apply(names, event, apply) for apply in event.deadlines[reminder.until]))
        buttons = [button(t("button-application"), "export", key)]
    elif private:
        progress = await Subscribers(app).progress_of(who.chat, event)
        lead = progress.lead
        if lead is None or lead.goal.met or not progress.begun:
            return None
        text = lines(head, award_line(names, progress, lead, app.now), undecided(names, progress))
    else:
        text = head
    return Reply(text, [buttons] if private else [])
