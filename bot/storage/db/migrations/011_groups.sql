-- 1 if the entrant has agreed that the event's owner may see their QSOs in it.
ALTER TABLE entrants ADD COLUMN shows_qsos INTEGER NOT NULL DEFAULT 0;

-- What is shown of a user's event's owner. `event` is the id in its file.
CREATE TABLE event_owners (
    event TEXT PRIMARY KEY,
    callsign TEXT NOT NULL DEFAULT '',  -- empty unless the owner has chosen to show it
    is_organiser INTEGER NOT NULL DEFAULT 0  -- an admin has marked the event as the organiser's own
) STRICT;

-- When the entrant entered and in what language, for the message that the event has ended.
ALTER TABLE entrants ADD COLUMN since INTEGER NOT NULL DEFAULT 0;
ALTER TABLE entrants ADD COLUMN lang TEXT NOT NULL DEFAULT '';
-- 1 if they have switched all reminders off since they entered.
ALTER TABLE entrants ADD COLUMN muted INTEGER NOT NULL DEFAULT 0;

-- The events that groups' admins have added to them. `event` is the id in its file.
CREATE TABLE group_events (
    chat INTEGER, event TEXT,
    PRIMARY KEY (chat, event)
) STRICT, WITHOUT ROWID;
CREATE INDEX group_events_by_event ON group_events (event);

-- The share links of users' events that have been published, which buttons in groups still carry.
CREATE TABLE published_links (
    link TEXT PRIMARY KEY, event TEXT NOT NULL
) STRICT, WITHOUT ROWID;
