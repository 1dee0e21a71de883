menu-newevent = Add an award of your own
by-a-user = 👤 A user added this, not the organiser. Check it against the regulation.
card-kind-user = PROGRESS CARD · NOT A DIPLOMA · RULES ADDED BY A USER
new-intro = Paste the award's regulation, or send it as .txt or .docx, and I will draft it. Or answer a few questions.
new-resumed = Here is the draft that you began.
new-title = What is the award called?
new-period = When do QSOs count? For example <code>1–10 May</code> or <code>from 2027-05-01</code>. I take UTC, unless you add <code>MSK</code>.
new-points =
    Who gives how many points? Use your own words, or a line for each:
    <code>R100ZZ 25</code>
    <code>Owl club members 10</code>
    <code>Moscow Oblast 2</code>
    If there are no points, say what is needed: <code>make 5 QSOs with Poland</code>.
new-repeats = When does a station count again?
new-target = What earns the award? Type a number of points, or something like <code>5 QSOs</code>.
new-your-score = <b>With your log:</b>
new-not-title = A title may have up to { $longest } characters.
new-not-dates = I found no date in “{ $text }”.
new-not-ambiguous-date = The day and the month could be either way round. Name the month, or put the year first.
new-not-backwards = The end comes before the start.
new-not-place = I cannot tell who “{ $text }” are. I know callsigns, patterns such as R100*, regions of Russia, RDA districts, countries and continents.
new-not-too-many = A draft may have { $lines } lines, so I added nothing from that message. Join the lines that give the same points.
repeats-both = On another band or in another mode
repeats-band = On another band only
repeats-day = On another band, mode or day
repeats-never = Never: each counts once
button-done = Done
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
    Whoever opens this link gets the award, marked as a user's, and your later changes. They are not told who you are, unless you show your callsign. The bot's admins can see it now, and publish it for all.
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
own-too-large = An award of your own may take { $kb } KB. Shorten it: a long row of calls can be sent as a member list.
own-no-id = I must give it an id of its own. Put <code>id: my-award</code> on a line by itself and send it again.
own-barred = An admin has taken this award down, so it cannot be shared. It still counts for you.
own-dead-link = That link leads to no award any more. It was deleted, taken down, or published for all: see /events.
shared-title = Awards that users have shared, the latest first:
shared-none = No user has shared an award.
