-- One upload to a station's log in an event. `event` is the id of one year's edition.
CREATE TABLE station_uploads (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    event TEXT NOT NULL,
    station TEXT NOT NULL,
    user INTEGER NOT NULL,  -- who sent it
    time INTEGER NOT NULL,
    first INTEGER NOT NULL,  -- it holds all the station's QSOs between these two times
    last INTEGER NOT NULL,
    qsos INTEGER NOT NULL DEFAULT 0,  -- how many rows it has in `station_qsos`, replaced ones included
    request TEXT NOT NULL DEFAULT '',  -- what made it; `logger DAY` for a logger's QSOs of one day
    is_complete INTEGER NOT NULL DEFAULT 1,  -- 0 while its rows are being written or deleted
    revision INTEGER NOT NULL DEFAULT 0  -- it grows when the upload gains QSOs or replaces more
) STRICT;
CREATE INDEX station_uploads_by_event ON station_uploads (event, station);

CREATE TABLE station_qsos (
    event TEXT, station TEXT, time INTEGER, call TEXT, band TEXT, mode TEXT, upload INTEGER,
    operator TEXT NOT NULL,
    PRIMARY KEY (event, station, time, call, band, mode, upload)
) STRICT, WITHOUT ROWID;
CREATE INDEX station_qsos_by_call ON station_qsos (event, call);

-- A report that the event's owner has received from an entrant, and has passed on.
CREATE TABLE reports (
    event TEXT, entrant TEXT,
    user INTEGER NOT NULL,
    time INTEGER NOT NULL,
    body BLOB NOT NULL,  -- JSON: its QSOs within the event's dates
    PRIMARY KEY (event, entrant)
) STRICT;

-- The version that a report has replaced, for an undo.
CREATE TABLE replaced_reports (
    event TEXT, entrant TEXT,
    user INTEGER NOT NULL,
    time INTEGER NOT NULL,
    body BLOB NOT NULL,
    PRIMARY KEY (event, entrant)
) STRICT;

-- `upload` takes the place of the QSOs that the upload `replaced` has from `first` up to `last`.
CREATE TABLE station_replacements (
    replaced INTEGER, upload INTEGER,
    first INTEGER NOT NULL,
    last INTEGER NOT NULL,
    PRIMARY KEY (replaced, upload)
) STRICT, WITHOUT ROWID;

-- A link for a station's operator, and then the operator who has opened it.
CREATE TABLE station_operators (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    event TEXT NOT NULL,
    file_id TEXT NOT NULL,  -- the id that all the event's editions share
    station TEXT NOT NULL,
    link TEXT NOT NULL UNIQUE,
    time INTEGER NOT NULL,  -- when the link was made
    user INTEGER,  -- NULL until the link is opened
    lang TEXT NOT NULL DEFAULT '',
    counts_pushes INTEGER NOT NULL DEFAULT 0,  -- the operator lets their logger's uploads count
    is_refused INTEGER NOT NULL DEFAULT 0  -- a limit has stopped those, and the operator is still to hear it
) STRICT;
CREATE INDEX station_operators_by_user ON station_operators (user);
CREATE INDEX station_operators_by_event ON station_operators (event);

-- A file in the folder `waiting`, whose sender is still to say whose log it is.
CREATE TABLE waiting_logs (
    user INTEGER, token TEXT,
    time INTEGER NOT NULL,
    lang TEXT NOT NULL,
    body TEXT NOT NULL,  -- JSON: what the file holds, and the answers so far
    PRIMARY KEY (user, token)
) STRICT;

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

-- What an event's owner has chosen for its results. `event` is the id of one year's edition, here and below.
CREATE TABLE result_settings (
    event TEXT PRIMARY KEY,
    own_log_suffices INTEGER NOT NULL DEFAULT 0,  -- for QSOs with stations that have sent no log
    picture TEXT NOT NULL DEFAULT '',  -- a digest in diploma_pictures; empty for the default design
    issuing TEXT NOT NULL DEFAULT '',  -- 'earned', 'end', or empty while no diplomas are issued
    issuer TEXT NOT NULL DEFAULT '',  -- the callsign that the owner saw on the sample
    issued_for TEXT NOT NULL DEFAULT ''  -- the stamp of the results whose diplomas have all been issued
) STRICT;

-- The owner's decision on one QSO that `call` claims.
CREATE TABLE decisions (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    event TEXT NOT NULL, call TEXT NOT NULL,
    station TEXT NOT NULL, minute INTEGER NOT NULL, band TEXT NOT NULL,
    accepted INTEGER NOT NULL,
    UNIQUE (event, call, station, minute, band)
) STRICT;

CREATE TABLE diploma_pictures (
    event TEXT, digest TEXT, body BLOB NOT NULL,
    PRIMARY KEY (event, digest)
) STRICT;

CREATE TABLE diplomas (
    code TEXT PRIMARY KEY,  -- the secret in its QR code
    event TEXT NOT NULL, number INTEGER NOT NULL, call TEXT NOT NULL, prize TEXT NOT NULL,
    issued INTEGER NOT NULL,
    issuer TEXT NOT NULL,
    kind TEXT NOT NULL,  -- 'official', 'organiser' or 'user'
    picture TEXT NOT NULL,
    wording TEXT NOT NULL,  -- JSON: what it says in each language, as on the day of issue
    revoked INTEGER NOT NULL DEFAULT 0,  -- when; 0 while it is valid
    UNIQUE (event, number),
    UNIQUE (event, call, prize)
) STRICT;

-- The diplomas of which a user has been told, or which they have fetched.
CREATE TABLE diplomas_told (
    user INTEGER, event TEXT, number INTEGER,
    PRIMARY KEY (user, event, number)
) STRICT, WITHOUT ROWID;
