-- One upload to a station's log in an event. `event` is the id of one year's edition.
CREATE TABLE station_uploads (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    event TEXT NOT NULL,
    station TEXT NOT NULL,
    user INTEGER NOT NULL,  -- who sent it
    time INTEGER NOT NULL,
    first INTEGER NOT NULL,  -- it holds all the station's QSOs between these two times
    last INTEGER NOT NULL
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
