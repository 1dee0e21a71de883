CREATE TABLE alerts (
    user INTEGER PRIMARY KEY,
    enabled INTEGER NOT NULL,
    wishes TEXT NOT NULL,  -- JSON: the user's settings
    needs TEXT NOT NULL,  -- JSON, derived: kept so that a start need not score every user; empty if not known
    revision TEXT NOT NULL  -- of the user, when `needs` was derived
) STRICT;

-- The alerts of the last day.
CREATE TABLE alerted (
    user INTEGER, station TEXT, band TEXT, mode_group TEXT,
    time INTEGER NOT NULL, merit REAL NOT NULL,
    PRIMARY KEY (user, station, band, mode_group)
) STRICT, WITHOUT ROWID;

CREATE TABLE logger_keys (
    user INTEGER PRIMARY KEY,
    hash TEXT NOT NULL UNIQUE,
    lang TEXT NOT NULL  -- of the user's app when the key was made
) STRICT;
