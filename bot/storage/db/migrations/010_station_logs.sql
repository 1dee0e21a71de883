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
