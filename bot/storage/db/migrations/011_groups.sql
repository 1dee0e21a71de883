-- 1 if the entrant has agreed that the event's owner may see their QSOs in it.
ALTER TABLE entrants ADD COLUMN shows_qsos INTEGER NOT NULL DEFAULT 0;

-- What is shown of a user's event's owner. `event` is the id in its file.
CREATE TABLE event_owners (
    event TEXT PRIMARY KEY,
    callsign TEXT NOT NULL DEFAULT '',  -- empty unless the owner has chosen to show it
    is_organiser INTEGER NOT NULL DEFAULT 0  -- an admin has marked the event as the organiser's own
) STRICT;
