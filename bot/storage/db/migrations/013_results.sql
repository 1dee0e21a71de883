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
