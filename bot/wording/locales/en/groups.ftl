## An event in a group

in-group-added = ✅ This award is now in this group's /events, /worth and /top, and I will remind the group of its dates. An admin can take it out under its /rules.
in-group-how-to-join = To take part, press the button. It opens a private chat with me, where you can send your log and enter the standings.
in-group-admins-add = Only this group's admins can add an award to it. Ask one of them to open the same link.
in-group-admins-take-out = Only this group's admins can take an award out of it.
in-group-dead-link = This link does not work: its award has been deleted, taken down or suspended. Ask whoever gave it to you for a new one.
in-group-full = A group can have { $most } added awards, and this one has that many. Take one out with its button, then open the link again.
in-group-taken-out = { $event } is taken out of this group. Members who have joined keep it in their private chats with me.
button-take-part = Join
button-take-out = Take out of this group

## Entering the standings

join-offer = Would you like to be in the standings? Everyone who has this award will see your callsign and figures.
join-owner-sees = If you enter, the user who runs this award will see your callsign, your figures, and those of your QSOs in it that need a decision. They will not see the rest of your log.
join-admins-see = If you enter, this bot's admins, who run this award here, will see your callsign, your figures, and those of your QSOs in it that need a decision. They will not see the rest of your log.
join-may-show = Whoever runs this award sees only your callsign and figures. You can also let them see those of your QSOs in it that need a decision, so that they can accept them.
join-then-press = Then press the button again.
button-show-qsos = Let them see those QSOs
top-shows-qsos = Whoever runs this award can now see those of your QSOs in it that need a decision. Leaving the standings ends that.
top-joined-early = { $call } is entered, and will appear in the table once your own log has a QSO that counts.
top-taken-ask-owner = Another user is already listed as { $call }. If it is your callsign, ask the user who runs this award, or this bot's admin, to remove that entry with /unlist.
top-removed-by-owner = The user who runs this award, or an admin, removed your entry as { $call } from these standings.
unlist-owners-only = Only this bot's admins, and the user who made an award, can remove an entry from its standings. Your Telegram id is { $user }.

## The owner's panel

button-organise = Run this award
button-add-to-group = Add to a group
button-choose-group = Choose a group
button-show-owner = Show my callsign on it
button-hide-owner = Hide my callsign
organise-station-logs = Stations' logs
organise-results = Results
organise-counts = It is in { $groups ->
        [one] { $groups } group
       *[other] { $groups } groups
    } and has { $entrants ->
        [one] { $entrants } entrant
       *[other] { $entrants } entrants
    }.
organise-help = Add it to your club's group so that members can join. With the stations' logs I can check the hunters' QSOs. If somebody has entered under another's callsign, send <code>/unlist { $id } CALL</code>.
organise-group-link =
    Open this link and choose a group of which you are an admin, or pass it to the group's admin.
    { $link }
    If I am in the group already, its admin can send this there instead: <code>{ $command }</code>
organise-now-shared = Every member of that group can get the award and pass it on. The bot's admins can see it now, and publish it for all.
organise-needs-telegram = Groups exist only in Telegram. Press this button in the bot there.

## Who added an event

by-the-organiser = 👤 This bot's admin has confirmed that the organiser added this.
owners-callsign = The user who added it gives their callsign as { $call }.
button-mark-organiser = Mark as the organiser's
button-unmark-organiser = Remove the organiser's mark
organiser-marked = { $event } is marked as the organiser's own. The mark goes if its owner changes the rules.
organiser-unmarked = { $event } is no longer marked as the organiser's own.
organiser-mark-lost = The rules have changed, so the award is no longer marked as the organiser's own. Ask this bot's admin to mark it again.

## The end of an event

reminder-ended = 🏁 { $event } ended on { $time }.
ended-unofficial = These standings are unofficial: they come from the entrants' own logs, and late logs can still change them.
ended-nobody = Nobody in the standings has a QSO that counts yet. Logs can still be sent to me in private.
ended-entrant = Send any QSOs that I do not have yet, then see which of them are in the stations' logs.
ended-owner = You run this award. The results show who has qualified and which QSOs await your decision.
ended-button-found = Check my QSOs
ended-button-diploma = My diploma
