notice-changed = 👤 The author of “{ $event }” has saved a new version. Its dates and your points may have changed.
notice-deleted = 👤 The author has deleted “{ $event }”, so it is gone from your awards. Your QSOs stay.
notice-barred = 👤 An admin has taken down “{ $event }”, so it is gone from your awards. Your QSOs stay.
notice-suspended = ⏸ I cannot score “{ $event }”, which a user added. It is suspended until its author corrects it. Your other awards work as before.
notice-slow = ⏸ Your award “{ $event }” takes too long to score, so it is suspended for everyone who has it. Give it fewer groups, patterns or conditions. It counts again as soon as you save it or send its file.
notice-error = ⏸ Scoring your award “{ $event }” ended in an error, so it is suspended for everyone who has it. Check its multipliers and thresholds. It counts again as soon as you save it or send its file.
event-failed = I could not score that award: its rules take too long, or end in an error. Make them simpler and try again.
button-open-own = Open the award
