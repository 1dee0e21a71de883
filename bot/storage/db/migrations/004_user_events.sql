-- Events that users made. Each is its owner's alone until others open its link.
CREATE TABLE user_events (
    id TEXT PRIMARY KEY,  -- as in its file
    user INTEGER NOT NULL,
    name TEXT NOT NULL,  -- the id that its file had when it was first sent
    body BLOB NOT NULL,
    answers TEXT NOT NULL,  -- JSON: what /newevent was told; empty for a file
    link TEXT UNIQUE,  -- the secret that adds it for another user; NULL until it is shared
    barred INTEGER NOT NULL,  -- an admin has taken it down
    first INTEGER NOT NULL,  -- it runs, and its reminders fall, between these two times
    last INTEGER NOT NULL
) STRICT;
CREATE INDEX user_events_by_user ON user_events (user);

-- Who has each of them, the owner included.
CREATE TABLE held_events (
    user INTEGER, event TEXT,
    PRIMARY KEY (user, event)
) STRICT, WITHOUT ROWID;
CREATE INDEX held_events_by_event ON held_events (event);

-- When an added event first appeared, so that subscribers hear of one that had begun by then.
CREATE TABLE published (
    event TEXT PRIMARY KEY, time INTEGER NOT NULL
) STRICT, WITHOUT ROWID;

-- The user's city as they typed it. Scoring knows it only by a Latin id.
ALTER TABLE users ADD COLUMN town TEXT NOT NULL DEFAULT '';
