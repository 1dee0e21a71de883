menu-newevent = Add an award of your own
by-a-user = 👤 A user added this, not the organiser. Check it against the regulation.
card-kind-user = PROGRESS CARD · NOT A DIPLOMA · RULES ADDED BY A USER
new-intro = Six questions, and I will count a new award for you.
new-resumed = Going on with “{ $title }”.
new-step = <b>{ $at } of { $n }</b>
new-title = What is the award called?
new-period = When do QSOs count? For example <code>1–10 May</code> or <code>from 2027-05-01</code>. I take UTC, unless you add <code>MSK</code>.
new-points =
    Who gives how many points? A line for each:
    <code>R100ZZ 25</code>
    <code>RA3AZZ RA3BZZ 10</code>
    <code>Moscow Oblast 2</code>
new-more-points = Send more lines, or tap Done.
new-doubled = Are points doubled anywhere?
new-repeats = When does a station count again?
new-target = How many points earn the award?
new-dates-are = Dates: { $dates }
new-your-score = <b>With your log:</b>
new-confirm = Save it, or change any answer.
new-not-title = A title may have up to { $longest } characters.
new-not-dates = I found no date in “{ $text }”.
new-not-ambiguous-date = The day and the month could be either way round. Name the month, or put the year first.
new-not-backwards = The end comes before the start.
new-not-no-value = I need a number of points above 0 beside the stations. Nothing from that message is added.
new-not-no-station = I found points, but not who gives them. Nothing from that message is added.
new-not-place = I don't know “{ $text }” as a callsign, a region of Russia, an RDA district or a country. For a club, list its calls. Nothing from that message is added.
new-not-too-many = There may be { $lines } lines, with { $named } calls and places in all. For more, finish now and edit the file.
new-not-button = Please choose with the buttons. For other terms, finish now and edit the file.
new-not-target = Type one number, such as <code>100</code>. If there are several classes, give the lowest, and add the others in the file.
double-160m = ×2 on 160m
double-vhf = ×2 on VHF
double-cw = ×2 in CW
repeats-both = On another band or in another mode
repeats-band = On another band only
repeats-day = On another band, mode or day
repeats-never = Never: each counts once
change-title = ✏️ Title
change-period = ✏️ Dates
change-points = ✏️ Points
change-doubled = ✏️ Multipliers
change-repeats = ✏️ Repeats
change-target = ✏️ Target
button-done = Done
button-clear = Clear the list
button-no-multipliers = No
button-save = ✅ Save
button-start-again = Begin another
button-my-events = My awards
button-share = Share
button-change = ✏️ Change
button-file = File
button-drop = Remove from my list
button-manage = Manage this award
button-keep-own = Keep for me
button-publish-all = Publish for all
button-take-down = Take down
own-saved = ✅ Saved. Only you see it until you share it. I will remind you of its dates; /remind switches that off.
own-saved-shared = ✅ Saved, also for those who have opened your link.
own-title = Awards that you made or added:
own-none = You have no awards of your own. /newevent adds one.
own-file = Edit it in any text editor and send it back to replace the award.
own-link =
    Whoever opens this link gets the award, marked as a user's, and your later changes. They are not told who you are. The bot's admins can see it now, and publish it for all.
    { $link }
own-added = ✅ Added to your awards, with reminders.
own-confirm-delete =
    Delete “{ $event }”? { $n ->
        [0] Your QSOs stay.
       *[other] The others who have it ({ $n }) lose it too. All QSOs stay.
    }
own-removed = “{ $event }” is removed.
own-taken-down = “{ $event }” is taken down. Only its author still has it, and cannot share it.
own-too-many = You may have { $own } awards of your own. Delete one first.
own-too-many-added = You may add { $added } awards by link. Remove one first: /newevent, then My awards.
own-too-large = A user's award may be { $kb } KB. Shorten it, or ask an admin to publish it.
own-no-id = I must give it an id of its own. Put <code>id: my-award</code> on a line by itself and send it again.
own-barred = An admin has taken this award down, so it cannot be shared. It still counts for you.
own-dead-link = That link leads to no award any more. It was deleted, taken down, or published for all: see /events.
shared-title = Awards that users have shared, the latest first:
shared-none = No user has shared an award.
new-not-condition = Here a line gives the same points on every band and mode, so I cannot take “{ $text }”. Doubling comes next, and other terms can go in the file. Nothing from that message is added.
