-- What users said. Points are never stored: they are derived, so a corrected rule changes every total.

CREATE TABLE users (
    user INTEGER PRIMARY KEY,
    lang TEXT NOT NULL DEFAULT '',
    callsign TEXT NOT NULL DEFAULT '',
    zone TEXT NOT NULL DEFAULT '',
    revision TEXT NOT NULL DEFAULT ''  -- a new random value whenever a score may have changed
) STRICT;

-- Other own calls whose QSOs a user counts as those of `callsign`.
CREATE TABLE aliases (
    user INTEGER, callsign TEXT, other TEXT,
    PRIMARY KEY (user, callsign, other)
) STRICT, WITHOUT ROWID;

CREATE TABLE qsos (
    user INTEGER,
    station TEXT,
    own TEXT,  -- the own base call; empty until the user has given one
    minute INTEGER,
    band TEXT,
    mode TEXT,
    time INTEGER NOT NULL,
    call TEXT NOT NULL,
    freq TEXT NOT NULL,
    rst_sent TEXT NOT NULL,
    rst_rcvd TEXT NOT NULL,
    there TEXT NOT NULL,  -- JSON: a Site
    setup TEXT NOT NULL,  -- JSON: a Setup
    hidden INTEGER NOT NULL,  -- a vaguer copy of another row
    import INTEGER NOT NULL,  -- the last import that wrote the row
    PRIMARY KEY (user, station, own, minute, band, mode)
) STRICT, WITHOUT ROWID;

-- A summary of `qsos`, by own call and own location.
CREATE TABLE books (
    user INTEGER, own TEXT, signed TEXT, here TEXT,
    qsos INTEGER NOT NULL, first INTEGER NOT NULL, last INTEGER NOT NULL,
    PRIMARY KEY (user, own, signed, here)
) STRICT, WITHOUT ROWID;

CREATE TABLE imports (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    user INTEGER NOT NULL,
    request TEXT NOT NULL,
    time INTEGER NOT NULL,
    callsign TEXT NOT NULL,
    set_callsign INTEGER NOT NULL,
    added INTEGER NOT NULL,
    enriched INTEGER NOT NULL
) STRICT;
CREATE INDEX imports_by_user ON imports (user);

-- Rows of `qsos` as they were before an import changed them.
CREATE TABLE replaced (
    by_import INTEGER NOT NULL,
    user INTEGER, station TEXT, own TEXT, minute INTEGER, band TEXT, mode TEXT, time INTEGER, call TEXT,
    freq TEXT, rst_sent TEXT, rst_rcvd TEXT, there TEXT, setup TEXT, hidden INTEGER, import INTEGER
) STRICT;
CREATE INDEX replaced_by_user ON replaced (user, by_import);

-- Digests of the records that an import read, so that a log sent again need not be parsed again.
CREATE TABLE digests (
    import INTEGER NOT NULL, user INTEGER NOT NULL, records INTEGER NOT NULL,
    digests BLOB NOT NULL, marks BLOB NOT NULL, legend TEXT NOT NULL
) STRICT;
CREATE INDEX digests_by_user ON digests (user);

-- Requests that must not take effect twice if they are handled again after a crash.
CREATE TABLE applied (
    request TEXT PRIMARY KEY, user INTEGER NOT NULL, time INTEGER NOT NULL, outcome TEXT NOT NULL
) STRICT;

CREATE TABLE words (
    user INTEGER, call TEXT, fact TEXT, answer INTEGER NOT NULL,
    PRIMARY KEY (user, call, fact)
) STRICT, WITHOUT ROWID;

CREATE TABLE earned (
    user INTEGER, callsign TEXT, event TEXT, award TEXT, request TEXT NOT NULL,
    PRIMARY KEY (user, callsign, event, award)
) STRICT, WITHOUT ROWID;

CREATE TABLE entrants (
    event TEXT, user INTEGER, callsign TEXT,
    removed INTEGER NOT NULL DEFAULT 0,  -- by an admin
    stamp TEXT NOT NULL DEFAULT '',  -- what `figures` were computed from
    figures TEXT NOT NULL DEFAULT '[]',
    PRIMARY KEY (event, user, callsign)
) STRICT, WITHOUT ROWID;
CREATE UNIQUE INDEX one_entrant_a_callsign ON entrants (event, callsign) WHERE NOT removed;

CREATE TABLE rosters (
    user INTEGER,  -- -1: for everyone
    name TEXT, digest TEXT NOT NULL, loaded INTEGER NOT NULL, body TEXT NOT NULL,
    PRIMARY KEY (user, name)
) STRICT;

-- The last good copy of each added event. Of two with the same id, the later `seq` counts.
CREATE TABLE event_files (
    seq INTEGER PRIMARY KEY AUTOINCREMENT,
    origin TEXT NOT NULL,  -- 'folder' (named by file) or 'chat' (named by event id)
    name TEXT NOT NULL,
    body BLOB,  -- NULL: withdrawn
    UNIQUE (origin, name)
) STRICT;

-- A file that waits for its sender to confirm it.
CREATE TABLE drafts (
    user INTEGER, kind TEXT, token TEXT NOT NULL, body BLOB NOT NULL,
    PRIMARY KEY (user, kind)
) STRICT;

-- The event '*' stands for all that have no row of their own.
CREATE TABLE subscriptions (
    chat INTEGER, event TEXT, enabled INTEGER NOT NULL, since INTEGER NOT NULL,
    lang TEXT NOT NULL, zone TEXT NOT NULL,
    PRIMARY KEY (chat, event)
) STRICT, WITHOUT ROWID;

CREATE TABLE reminded (
    chat INTEGER, reminder TEXT, expires INTEGER NOT NULL,
    PRIMARY KEY (chat, reminder)
) STRICT, WITHOUT ROWID;
