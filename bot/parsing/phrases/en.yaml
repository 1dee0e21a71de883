# What people write in English, by what they want. `bot/parsing/intents.py` says how it is matched.
# Leave out the names of awards, stations and places: they are taken out of a message first.

# These words are ignored.
fillers: [please, pls, plz, kindly, hey, bot, ok, okay, well, so, just, um, uh, hmm, om, mate, the, a, an]

# These words hold a sentence together, and tell little of what it is about.
light_words: [i, me, my, you, your, it, this, that, there, is, are, am, be, was, were, do, does, did, have, has, can, could, will, would, to, of, in, "on", for, with, at, from, and, or, but, if, any, some, get, got, actually, really, thing, like, want]

# Each word of a row is read as the first.
synonyms:
  - [qso, qsos, contact, contacts, q, qs]
  - [log, logs, logbook, logfile, logbooks, journal]
  - [points, point, pts, score]
  - [award, awards, diploma, diplomas, diplom, certificate, certificates]
  - [reminders, reminder, remind, reminding]
  - [alerts, alert, alerting, ping]
  - [callsign, callsigns]
  - [delete, remove, erase, wipe, purge, nuke, trash]
  - [correct, fix, edit, amend]
  - [show, display, view, list]
  - [upload, import, load]
  - [you, u, ya]
  - [what, whats, wat]
  - [who, whos]
  - [i, im, ive]
  - [thanks, thank, thx, tnx, tks, tu, ty, cheers]
  - [picture, image, pic, graphic]
  - [countries, entities, entity]
  - [confirmed, cfm, cfmd, qsled]
  - [program, programm, software, app, logger]
  - [tell, say]
  - [cost, costs, charge]
  - [many, much]

# Awards that people ask for, and that the bot does not ship.
other_awards: [iota, pota, sota, wwff, rff, wca, illw, dok, dld, wab, waja, jcc, usa-ca, cota, bota, rlha, raza, waip, wasm]

# A whole message that is one of these is carried out at once.
orders:
  reminders-on: [reminders on, turn on reminders, turn reminders on, switch on reminders, switch reminders on, enable reminders]
  reminders-off: [reminders off, turn off reminders, turn reminders off, switch off reminders, switch reminders off, disable reminders, stop reminders, no more reminders, cancel reminders]
  alerts-on: [alerts on, turn on alerts, turn alerts on, switch on alerts, switch alerts on, enable alerts, turn on spot alerts, enable spot alerts]
  alerts-off: [alerts off, turn off alerts, turn alerts off, switch off alerts, switch alerts off, disable alerts, stop alerts, no more alerts, turn off spot alerts]
  russian: [in russian, switch to russian, speak russian, write in russian]
  english: [english, in english, switch to english, speak english, write in english]
  follow: [follow, track, start following]
  hide: [hide, i dont need, i dont want]
  watch: [watch, watch for, alert me when is on, tell me when is on, let me know when is on]

intents:
  overview:
    - my progress
    - how am i doing
    - how am i doing overall
    - where do i stand
    - show my totals
    - summary of all my awards
    - my stats
    - my statistics
    - my results
    - status
    - overview
    - which award am i closest to
    - what am i close to
    - what is my best award
    - what does my log count for
    - how do i look
    - give me the numbers
    - how is it going with my awards
    - what did you find in my log
  progress:
    - progress
    - how many left
    - how many points do i have
    - how many more points do i need
    - how much is left to go
    - how far am i
    - how close am i
    - how many do i have
    - how many countries have i worked
    - how many states zones grids do i have
    - how many are confirmed
    - my points
    - points remaining
    - what is my total
    - what is my count
    - how am i doing in
    - do i qualify
    - have i got enough
    - did i make it yet
    - am i there yet
    - how many more to the next level or endorsement
    - my challenge total
    - how many band slots
    - how many so far
    - how many confirmed
    - where am i at
    - how short am i
    - how many to go for the plaque
    - am i close
  missing:
    - what is missing
    - what am i missing
    - which ones do i still need
    - what do i still need
    - which countries do i need
    - which states are left
    - which zones am i missing
    - what have i not worked yet
    - show needed
    - wanted list
    - what do i lack
    - which are remaining
    - what am i short of
    - what is left to work
    - which ones are outstanding
    - the gaps
    - show the rest
    - list the ones i need
    - what do i need to finish
  unconfirmed:
    - which are not confirmed
    - unconfirmed
    - worked but not confirmed
    - which qsl cards do i need
    - what needs confirmation
    - who owes me a card
    - which ones are waiting for a qsl
  next:
    - what next
    - who should i work
    - who to work next
    - what should i work next
    - who else do i need
    - who gives points
    - which stations give the most points
    - which stations should i look for
    - fastest way to finish
    - how do i get more points
    - give me a plan
    - any advice or suggestions
    - best stations to chase
    - i want to take part
    - how can i participate
    - who must i call
    - where do i find these stations
    - what is the easiest one left
    - on which frequency are the special stations
    - list of stations
  rules:
    - rules
    - what are the rules
    - regulation
    - requirements
    - conditions
    - how do i earn it
    - how to get this award
    - what is it about
    - tell me about
    - what is
    - explain
    - do dupes count
    - are repeats allowed
    - can i work the same station again on another band
    - does ft8 count
    - which bands and modes count
    - do i need qsl cards
    - how many points are required
    - when does it end
    - when does it finish
    - when does it start
    - what is the deadline
    - what are the dates
    - how long does it run
    - who is the organiser
    - what does it mean
    - what means
    - what does it stand for
    - until when does it go
    - is it still running
    - do eqsls count
    - must i send a qsl card
    - is lotw accepted
    - does ft4 count as a separate mode
    - do satellites or repeaters count
    - does 60m count
    - do old qsos count
    - are points doubled
    - is there a multiplier or bonus
    - how many points does a member give
    - is it allowed
    - can foreigners take part
    - is there a plaque
    - what are the classes or levels
    - do deleted countries count
  verdicts:
    - which qsos counted
    - why did my qso not count
    - why does it not count
    - why zero points
    - why so few points
    - show the breakdown
    - how did you calculate that
    - where do the points come from
    - qso by qso
    - show details
    - why is it not counted
    - why were some skipped or rejected
    - which were dupes
  card:
    - card
    - progress card
    - make a picture
    - picture of my progress
    - something to share with friends
    - draw a chart or map
  application:
    - application
    - how do i apply
    - apply for the award
    - claim my award
    - how do i get the certificate
    - where do i send the application
    - make a log extract
    - submit my entry to the manager
    - export
    - send me the diploma pdf
    - where do i download the diploma
    - how do i receive the diploma when i finish
    - i finished, what now
  standings:
    - standings
    - leaderboard
    - ranking
    - top
    - who is leading
    - what place am i in
    - my rank
    - compare me with others
    - who has the most points
  follow:
    - follow
    - i want to track this
    - i am chasing
    - i am working on
    - i am interested in
    - add to my awards
    - unfollow
    - stop following
    - hide
    - i dont care about
    - not interested in
    - stop showing me
    - delete from my list
    - unhide
    - bring it back
    - i dont need
    - take it off
    - never mind
    - drop
    - get rid of
    - not chasing any more
    - keep it
    - i want to go for
  chasing:
    - choose my awards
    - change what i chase
    - which awards am i following
    - what am i tracking
    - i only care about some awards
    - too many awards in the answers
    - pick awards to follow
    - hidden awards
    - i only chase dx
    - i dont care about the russian awards
    - only show dx awards
    - skip the club stuff
    - i only want these
    - which awards did i choose
  earned:
    - what have i earned
    - which awards have i completed
    - which awards do i qualify for
    - did i win anything
    - what can i claim already
    - my achievements
    - finished awards
    - do i have any awards yet
    - am i eligible for anything
    - can i apply for anything
    - have i finished any
  awards:
    - awards
    - show all awards
    - which awards do you know
    - what awards are there
    - what awards do you support
    - available awards
    - what kind of awards can you track
    - what can i chase
  has-award:
    - do you have the award
    - do you support
    - do you know this award
    - can you track
    - is there an award for
    - my award is not in the list
    - i cannot find the award
    - what about islands parks summits or castles
  events:
    - events
    - what is on
    - what is running now
    - what is happening this weekend
    - upcoming events
    - activity days
    - any special events today
    - anything new this week or month
    - what starts soon
    - current activities
    - any contests coming up
    - what is on next month
    - anything in january february march april may june july
    - anything for christmas or new year
    - what is coming up
    - what is going on tomorrow
  calendar:
    - calendar
    - add to my google calendar
    - ics file
    - schedule
  now:
    - now
    - who is on the air
    - who is on now
    - who is active right now
    - anyone i need on the air
    - anything good on the bands
    - any dx spotted
    - show latest spots
    - who can i work right now
    - is anybody on
    - what is spotted
    - anything new on right now
    - anything for me at the moment
    - who is calling
    - any rare ones on
  alerts:
    - alerts
    - spot alerts
    - how do i turn off alerts
    - how do i turn on alerts
    - are alerts on
    - dont send alerts
    - too many alerts
    - why do i get no alerts
    - notify me when a new one is spotted
    - tell me when a needed station appears
    - ping me about new countries
    - dx cluster
    - alerts only for some bands or modes
    - quiet hours
    - dont wake me at night
    - notifications
    - stop the spots
    - tell me when is on the air
    - ping me if gets spotted
    - let me know when shows up
    - alert me for new ones
    - wake me for an atno
    - which alerts do i have set
    - no alerts at night between 11pm and 6am
    - dont write to me at night when i sleep
    - no digital or cw spots
    - fewer alerts per hour
    - only spots from my continent
    - watch for
    - filter
  reminders:
    - reminders
    - remind me
    - remind me when it starts
    - remind me before it ends
    - how do i turn off reminders
    - how do i turn on reminders
    - are reminders on
    - dont remind me
    - cancel the reminders
    - tell me when an event starts
    - notify me of new events
    - subscribe
    - notifications
    - remember me one day before it begins
    - warn me before the deadline
    - dont let me forget
    - which reminders do i have
  stop:
    - stop
    - stop messaging me
    - dont write to me any more
    - leave me alone
    - stop everything
    - unsubscribe
    - be quiet
    - shut up
    - stop spamming
    - too many messages
    - turn off all notifications
    - mute
    - pause for a few hours
    - snooze until monday
    - mute everything for a week
    - i am on vacation or holiday
    - you are annoying
    - go away
    - dont send me anything
  log:
    - my log
    - show my log
    - my last qsos
    - recent qsos
    - how many qsos do i have
    - did you get my log
    - what did i work today
    - is my file ok
    - did everything load
    - how many qsos in total
    - what did you record
    - what was my last qso
    - is it in the log
  edit:
    - delete a qso
    - delete the last qso
    - correct a qso
    - i made a mistake
    - wrong band
    - wrong mode
    - wrong time or date
    - i logged the wrong call
    - typo
    - oops
    - change that qso
    - scratch that last qso
    - cancel that qso
    - he never came back, delete it
    - not a good qso
    - i logged it twice
  undo:
    - undo
    - undo the last upload
    - take that back
    - revert
    - roll back
    - i sent the wrong file
    - oops wrong file
    - delete the last file
    - cancel the upload
    - that was not my log
  own-call:
    - my callsign
    - what is my call
    - change my callsign
    - set my call
    - i have a new callsign
    - i have two callsigns
    - count my old call too
    - you have my callsign wrong
    - who am i
    - i wrote my call wrong
    - correct my callsign
    - my previous callsign was
    - i used to be
    - i got a vanity call
    - i also operate portable or as a club call
    - my name is and my call
    - you think i am somebody else
  settings:
    - settings
    - preferences
    - my profile
    - change my time zone
    - show times in local time
    - i live in
    - i am from
    - i am in
    - my qth is
    - set my location
    - i moved to
    - i am a club member
    - i am on eastern time
    - the time is wrong by one hour
    - use my local time
    - my country is
    - i am located in
    - my city is
    - does my club membership count
    - which continent do you think i am in
  language:
    - language
    - change the language
    - do you speak russian
    - do you speak english
    - can you write in russian
    - which languages do you know
    - german french spanish deutsch
    - i dont understand russian
    - stay in english
    - i dont want russian
    - my english is bad
    - translate
  connect:
    - connect my logger
    - can you sync automatically
    - automatic upload from my logging program
    - real time upload
    - link wsjt-x or gridtracker
    - api key
    - wavelog cloudlog integration
    - do i have to send the file every time
    - disconnect my logger
  new-event:
    - add an award
    - create my own award
    - new event
    - make an event for my club
    - our club is running activity days
    - i am an organiser
    - how do i add our award
    - can you add a new award
  own-events:
    - events that i created
    - change my own event
    - delete my own event
    - share my event
  rosters:
    - member list
    - club members
    - upload a roster
    - who is a member of the club
    - where do i get the list of members
  answers:
    - my answers
    - what did i tell you about stations
    - change an answer
  my-data:
    - export all my data
    - download my log
    - send my log back
    - give me a backup
    - get a copy of my data
    - export my log as adif
    - print my qsos
    - can i get my log back
    - download everything
  forget:
    - delete my data
    - delete everything
    - forget me
    - delete my account
    - delete my log
    - clear my log
    - start over from scratch
    - reset
    - delete all my information
    - delete my log and i will upload a new one
    - i want to leave
    - gdpr
  menu:
    - menu
    - main menu
    - back
    - go back home
    - options
    - buttons
  help:
    - help
    - commands
    - show commands
    - instructions
    - i need help
    - i dont understand
    - i am lost
    - i am confused
    - i have no idea what to do
    - manual or guide
    - explain more simply
    - sorry i dont understand
    - it is too complicated
    - what can i ask
    - give me an example
  greeting:
    - hi
    - hey
    - hey there
    - hello
    - hello there
    - hiya
    - howdy
    - good morning
    - good evening
    - good afternoon
    - gm
    - ge
    - ga
    - start
    - how are you
    - are you there
    - test
    - good day
    - morning
    - greetings
    - hi all
    - yo
    - anybody home
  thanks:
    - thanks
    - thanks a lot
    - many thanks
    - great
    - cool
    - nice
    - awesome
    - perfect
    - got it
    - i see
    - good job
    - fb
    - roger
    - very helpful
    - makes sense
    - thanks for the help
    - thank you very much
    - that helps
    - alright
    - understood
    - wow
    - love it
    - no thanks
    - fine
  bye:
    - bye
    - goodbye
    - see you
    - see you later
    - good night
    - "73"
    - "88"
    - gl
    - thanks bye
    - tnx 73
    - 73 and good dx
    - talk later
    - that is all
    - gotta go
    - cul
    - qrt
  about-bot:
    - what can you do
    - what do you do
    - what is this
    - what is this for
    - who are you
    - what are you
    - how does this work
    - how do i use you
    - why do i need you
    - how are you different from lotw or club log
  about-starting:
    - how do i start
    - where do i begin
    - what do i do now
    - what should i do first
    - i am new here
    - i am a beginner
    - just got my licence
    - getting started
    - i am a new radio amateur
    - i have had my licence for two weeks
    - first time here
    - what do you need from me
  about-adif:
    - what is adif
    - what is an adi file
    - how do i export adif
    - where do i get an adif file
    - how do i send my log
    - how to upload a log
    - i want to upload my log
    - here is my log
    - how do i export from my logging program
    - i use n1mm log4om hrd wsjt-x jtdx logger32 dxkeeper
    - where is my log file
    - which logging program is good
    - where do i attach it
    - how do i get the file out
    - will you take a log from my program
  about-formats:
    - which formats do you accept
    - can i send excel or csv
    - my log is a spreadsheet
    - do you take cabrillo
    - can i send a zip
    - how large can the file be
    - my file is too big
    - can i send several files
    - can i send a photo or pdf of my log
  about-no-log:
    - i have no log
    - i dont have a log
    - i dont use a logging program
    - my log is on paper
    - can i use it without a log
    - can i type qsos by hand
    - how do i add a qso manually
    - log a qso
    - i dont have a computer
    - i write in a notebook
    - only a few qsos so far
    - i have nothing to upload yet
    - can i just tell you who i worked
  about-updating:
    - how do i update my log
    - can i send the log again
    - will duplicates be counted twice if i upload again
    - do i send the whole log or only new qsos
    - will it dupe if i upload a newer log
    - does a new upload replace the old one
    - how often should i send it
    - can i merge logs from two programs
  about-confirmations:
    - how do i add lotw confirmations
    - can you get my log from lotw
    - do you connect to qrz eqsl or clublog
    - why is nothing confirmed
    - why zero confirmed
    - what does confirmed mean
    - difference between worked and confirmed
    - how do i mark a paper card as received
    - what is lotw
    - i got a card, mark it confirmed
    - a qsl arrived
    - do you need my lotw password
    - pull my confirmations
    - does a qrz confirmation count
    - what is a qsl
    - how do i confirm a qso
  about-privacy:
    - who sees my log
    - is my log private
    - is my data safe
    - what do you store
    - do you share or sell my data
    - can other people see my qsos
    - will you share my log with anyone
    - privacy
    - where is my data kept
    - is this a scam
    - can the admin read it
    - will my callsign be public
    - how long do you keep it
  about-price:
    - is it free
    - is this free
    - how much does it cost
    - do i have to pay
    - price
    - is there a subscription or fee
    - can i donate
  about-accuracy:
    - is this official
    - can i trust your numbers
    - are you accurate
    - your count is wrong
    - that is not right
    - the website shows a different total
    - my numbers dont match
    - lotw or clublog says i have more
    - do you issue the awards
    - why is your count lower than lotw shows
    - arrl shows more
    - that number looks off
    - you miscounted
  about-maker:
    - who made you
    - who runs this
    - are you a human
    - are you ai or chatgpt
    - talk to a person
    - contact support or the admin
    - report a bug
    - it does not work
  about-asking:
    - how do i check a callsign
    - how do i know if i need a station
    - look up a call
    - can i paste a spot
    - what is a qso worth
  about-marks:
    - what does the question mark mean
    - what does undecided mean
    - what do the icons mean
    - why up to
  about-listeners: [i am an swl, does it work for listeners, i have no callsign, i am not licensed]
  about-groups: [can i add you to a group, do you work in our club chat, use in a channel]
  about-other:
    - how is propagation today
    - solar flux forecast
    - what is the weather
    - which antenna or radio should i buy
    - who is the qsl manager
    - tell me a joke
    - what time is it
    - when is the next dxpedition
    - how are the bands looking today
    - is the band open
    - beam heading or bearing
    - how many km distance from me
    - what is the prefix of
    - what does qsb qrm qth mean
    - on which frequency am i allowed to transmit
    - band plan
    - what is the ft8 frequency
    - how do i renew my licence
    - exam questions
    - how do i learn morse
    - any dxpeditions coming up
    - how much power
    - what is his address or email
    - sunrise greyline
    - satellite passes
    - make the font bigger
    - send a spot for me
    - how do i set up my radio
    - how do i call cq
    - contest rules and score
    - qsl via bureau or direct
    - what time is it there
  place:
    - do i have
    - do i need
    - have i worked
    - did i ever work
    - is confirmed
    - is it new for me
    - is it a new one
    - in my log
    - when did i last work
    - on which bands do i have
    - how many qsos with
    - does it count
    - check
    - status of
    - got
    - still need
    - who did i work in
  resume:
    - turn them back on
    - resume
    - unmute
    - switch it on again
    - you can write again
    - i am back
  watched:
    - which calls am i watching
    - my watch list
    - who am i waiting for
  about-statistics:
    - how many qsos did i make in a year
    - stats per year or month
    - my longest distance contact
    - best dx odx
    - my most worked band or station
    - needed list as a spreadsheet
    - export the missing list to excel csv
    - qsos per day
    - my first qso ever
  about-time:
    - is the time utc or local
    - which time should i write
    - what is utc
    - why is the time different
  about-locator:
    - my locator is
    - my grid square is
    - set my grid
    - what is my locator
  about-bands:
    - i dont have an antenna for
    - i only have an antenna for
    - i can only work
    - i dont know morse, only voice
    - i dont do digital
    - i only operate
    - i am qrp
    - my licence does not allow
  about-keeping:
    - dont delete
    - no wait, dont delete my log
    - keep my data
    - never mind, cancel
    - will my log still be here later
    - leave it as it is
  about-diplomas:
    - will i get a paper diploma by post
    - who sends the certificate
    - is the diploma electronic or printed
    - do i get a prize
    - what is an award
  about-sources:
    - where do you get your information
    - what is your source
    - where does the data come from
    - how current are the rules
  about-choosing:
    - which award is easy for a beginner
    - which award should i start with
    - recommend an award
    - what is the easiest award
    - which one is best for me
  # These three are only looked for in a message that has a callsign.
  worth:
    - what is worth
    - how many points for
    - do i need
    - is new
    - have i worked
    - i worked
    - who is
    - where is
    - is on the air now
    - why does not count
    - log
    - tell me about
    - is confirmed
    - is it an atno for me
    - should i call
    - just worked
    - i made a qso with
    - is he a new one
    - hearing calling cq
    - any good
    - what about
    - from which country is
    - when did i work
    - spotted on
    - worth working
  watch:
    - watch
    - remind me when is on
    - tell me when shows up
    - alert me when is spotted
    - notify me if appears
    - let me know when is active
    - keep an eye on
    - stop watching
    - unwatch
    - follow
    - ping me if
    - shout if pops up
    - dont watch any more
    - add to my watch list
    - i am waiting for
    - say me when
  mute:
    - mute
    - unmute
    - no more alerts for
    - stop telling me about
    - ignore
