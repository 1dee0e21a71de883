-- The calls that a user has lately looked up in the stations' logs. `event` is the id of one year's edition.
CREATE TABLE call_lookups (
    user INTEGER, event TEXT, call TEXT,
    time INTEGER NOT NULL,
    PRIMARY KEY (user, event, call)
) STRICT, WITHOUT ROWID;

-- What the stations' logs gave a hunter when the bot last looked on their behalf.
CREATE TABLE found_figures (
    event TEXT, user INTEGER,
    digest TEXT NOT NULL,  -- of the hunter's records in those logs
    figures TEXT NOT NULL,
    told INTEGER NOT NULL,  -- when the hunter last had a message about it, or 0
    PRIMARY KEY (event, user)
) STRICT, WITHOUT ROWID;
CREATE INDEX found_figures_by_user ON found_figures (user);

-- How far an event's hunters have been told of its stations' logs.
CREATE TABLE found_rounds (
    event TEXT PRIMARY KEY,
    version TEXT NOT NULL,  -- of the logs, at the start of the last complete round
    changed INTEGER NOT NULL,  -- when a later version was first seen, or 0
    again INTEGER NOT NULL  -- when a message that was put off is due, or 0
) STRICT;

-- The users who want no messages about the stations' logs.
CREATE TABLE found_muted (user INTEGER PRIMARY KEY) STRICT;
