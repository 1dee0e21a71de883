roster-date = List of { $roster }: { $date }.
roster-own-date = Your own list of { $roster }: { $date }.
roster-loaded =
    { $roster }: { $n } { $n ->
        [one] call
       *[other] calls
    }, as of { $date }.
roster-missing = { $roster }: not loaded, so these points stay undecided.
roster-is-yours = You sent it.
rosters-how = To load a list for yourself, send it as a text, CSV or .xlsx file with one callsign a line.
roster-found =
    📋 That looks like a member list: { $n } { $n ->
        [one] callsign
       *[other] callsigns
    } ({ $calls }…).
roster-skipped =
    { $n } { $n ->
        [one] line is
       *[other] lines are
    } left out, for having no callsign or an unclear date: { $lines }.
roster-which = Which list is it? If it was meant as a log, export that as ADIF instead.
roster-broken = That looks like a member list, but I cannot use it:
roster-saved-me =
    📋 Loaded for you alone: { $roster }, { $n } { $n ->
        [one] call
       *[other] calls
    }. /rosters removes it.
roster-saved-all =
    📋 Loaded for everyone: { $roster }, { $n } { $n ->
        [one] call
       *[other] calls
    }.
roster-saved-event =
    📋 Attached to your award, for everyone who has it: { $roster }, { $n } { $n ->
        [one] call
       *[other] calls
    }. /rosters removes it.
roster-is-attached = You attached it to “{ $event }”, for everyone who has that award.
roster-too-many = Your awards have { $n } member lists attached already, which is the limit. Remove one in /rosters, and press the button again.
roster-of-event = the stations listed for “{ $event }”
roster-of-unknown-event = the stations on an award’s own list
roster-listed = on the list “{ $roster }”
button-roster-event = For all who have my award: { $roster }
button-unroster-event = Remove from my award: { $roster }
roster-replaced = The previous list had { $n }.
event-broken = ⛔ This event file has mistakes, so nothing has changed. Correct them and send it again:
folder-file-broken = ⛔ { $name } in the events folder has mistakes. Its last good version, if any, stays in use:
event-fine =
    ✅ The file is valid{ $n ->
        [0] , but has no examples to check the points.
        [one] , and its example is right.
       *[other] , and its { $n } examples are right.
    }
event-new-roster = It uses a new member list, “{ $name }”. Once it is published, send that list as a file.
event-replaces = It will replace “{ $event }”, which has the same id.
event-confirm = Users will read the rules as above. Publish it?
event-admins-publish = Keep it for yourself? You can then share it by a link. Only this bot's admins can publish it for all.
event-published = ✅ “{ $event }” is published, and stored QSOs count for it already. To replace it, send a file with the same id; to take it down: <code>/withdraw { $id }</code>
withdraw-confirm = Withdraw “{ $event }” for everyone? Users' QSOs stay, and sending its file brings it back.
withdrawn = “{ $event }” is withdrawn.
line-number = line { $n }
problem-syntax = this is not valid YAML ({ $value }). Check the indentation and brackets, and quote text that has a colon.
problem-tab = YAML does not allow tabs. Use spaces.
problem-not-text = this is not a text file. Save it as plain text in UTF-8.
problem-unreadable = the file cannot be read ({ $value }).
problem-check-slow = checking the file takes too long. Give it fewer groups, patterns, conditions or examples.
problem-check-error = checking the file ends in an error of mine. Simplify its rules, and tell the bot's operator.
problem-too-large = the file is larger than { $value } KB.
problem-too-complex = a file may have up to { $items } items with its aliases written out, { $levels } levels, { $goals } goals and { $prizes } awards with their tiers. Simplify the file; a long list of calls belongs in a roster.
problem-twice = this name is used twice.
problem-missing = this key is required.
problem-unknown-key = unknown key.
problem-comma = a key with no value. After a comma, put a list in [brackets] and a text in "quotes".
problem-empty = this must not be empty.
problem-too-many-patterns = a group may have { $value } patterns. Join some with * or [A-C], or list the calls.
problem-code-page = this looks like Chinese, Japanese or Korean in an old code page, and I cannot tell which. Save the file as UTF-8.
problem-too-many = this may have up to { $value } items, rows or characters.
problem-long-title = a title may have up to { $title } characters.
problem-not-list = a list is needed here, each item after “- ”.
problem-not-mapping = keys and values are needed here, as in “key: value”.
problem-yes-no = write true or false.
problem-value = “{ $value }” is not allowed here.
problem-format = this qsobot reads format 1 only. Write “format: 1”, or upgrade qsobot.
problem-id = “{ $value }” cannot be an id: use up to 40 small Latin letters, digits and hyphens.
problem-name = “{ $value }” cannot be a name: use up to 20 small Latin letters, digits and hyphens.
problem-url = “{ $value }” is not a web address that starts with http:// or https://.
problem-timezone = “{ $value }” is not a time zone such as Europe/Moscow or UTC.
problem-number = “{ $value }” is not a positive number such as 10 or 1.5.
problem-date = “{ $value }” is not a date such as 2026-03-15.
problem-ambiguous-date = “{ $value }” could be either of two dates. Write dates as 2026-03-15.
problem-band = “{ $value }” is not a band such as 40m, or a range such as 80m-10m.
problem-mode = “{ $value }” is neither a mode nor a mode group.
problem-call = “{ $value }” is not a callsign. For calls by shape use “patterns”.
problem-pattern = “{ $value }” is not a pattern such as R350* or R#[A-C]??, with at most { $stars } stars.
problem-region = “{ $value }” is not a region code such as TA or MO.
problem-city = I don't know the city “{ $value }”. Describe it with name, region and districts.
problem-district = “{ $value }” is not an RDA code such as MO-21, or a range such as MO-21..MO-25.
problem-country = “{ $value }” is not a DXCC entity's name, prefix or number.
problem-continent = “{ $value }” is not one of EU, AS, AF, NA, SA, OC, AN.
problem-zone = “{ $value }” is not a CQ zone from 1 to 40.
problem-area = “{ $value }” is not a call area from 0 to 9.
problem-via = “{ $value }” is not one of repeater, satellite, internet, eme.
problem-repeats = “{ $value }” is not one of band, mode, day, year, call; for no repeats write “never”.
problem-group = there is no group “{ $value }” under “stations”.
problem-group-above = there is no group “{ $value }” above this one.
problem-backwards = it ends before it starts.
problem-outside-period = these dates lie outside “period”.
problem-yearly = a yearly event needs a period with an end, of at most a year.
problem-no-need = say how much is needed, as in “points: 100” or “qsos: 1”.
problem-two-needs = only one figure can stand here, not { $value }. Put the others under “also”.
problem-tiers = an award may have up to { $tiers } tiers, and its other conditions, thresholds and titles need the same ones.
problem-example = the rules give this QSO { $value }, but the example says { $hint }.
problem-not-roster = this is not a list of callsigns. Put one on each line.
problem-label = “{ $value }” cannot be a name: keep it short and on one line.
problem-ladder = write a number, “all”, “none”, “years since 1944”, or rising steps such as [100, every 50, 250, all].
problem-cards = “{ $value }” is not one of paper, lotw, eqsl.
problem-per = “{ $value }” is not band or mode.
problem-no-points = this counts points, but the file has no “points” rules.
problem-not-for-unit = this does not go with “{ $value }”.
problem-no-all = I cannot tell how many “all” is here, so give a number. “all” works for a list of calls, the award's own bands, or places that have a list, and not with “per”.
