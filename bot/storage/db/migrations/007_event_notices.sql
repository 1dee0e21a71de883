-- Why a user's event is not scored until its owner saves it again: 'slow' or 'error'. It is empty otherwise.
ALTER TABLE user_events ADD COLUMN suspended TEXT NOT NULL DEFAULT '';

-- The language in which a holder is told about the event, unless they have chosen one.
ALTER TABLE held_events ADD COLUMN lang TEXT NOT NULL DEFAULT '';
UPDATE held_events SET lang = ifnull((SELECT lang FROM subscriptions WHERE chat = held_events.user), '');

-- What has happened to a user's event, for each holder who is to hear of it or has lately heard.
CREATE TABLE event_notices (
    user INTEGER, event TEXT,
    kind TEXT NOT NULL,  -- empty once the holder has heard it
    titles TEXT NOT NULL,  -- JSON: the event's title in each language, which outlasts the event
    lang TEXT NOT NULL,
    quiet_until INTEGER NOT NULL,  -- before this time it waits for the holder's next request
    PRIMARY KEY (user, event)
) STRICT, WITHOUT ROWID;
CREATE INDEX event_notices_unheard ON event_notices (quiet_until) WHERE kind != '';
