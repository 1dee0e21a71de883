-- What each source said is kept apart, and the user's QSOs are derived from it.

CREATE TABLE sources (
    user INTEGER, id INTEGER,
    kind TEXT NOT NULL, program TEXT NOT NULL,
    import INTEGER NOT NULL,  -- that made it
    PRIMARY KEY (user, id)
) STRICT, WITHOUT ROWID;

-- Format 1 knew only the import that last wrote a row, so each import becomes a source. One that brought a
-- single bare QSO and no file's digests came from the Log button; at noon exactly, from a date with no time.
INSERT INTO sources SELECT user, id, 'log', '*', id FROM imports;
UPDATE sources SET kind = iif(bare.time % 86400 = 43200, 'dated', 'typed') FROM (
    SELECT user, import, time FROM qsos
    WHERE rst_sent = '' AND rst_rcvd = '' AND (setup = '' OR json_array_length(setup) = 1) AND import IN (
        SELECT id FROM imports WHERE added = 1 AND enriched = 0 AND id NOT IN (SELECT import FROM digests)
    )
) AS bare WHERE (sources.user, sources.id) = (bare.user, bare.import);

-- A row is a source's copy of a QSO. If it is the only copy, it is the QSO too. Otherwise the copies are
-- hidden, and a row with source 0 is derived from them.
CREATE TABLE copies (
    user INTEGER,
    station TEXT,
    own TEXT,  -- the own base call; empty until the user has given one
    minute INTEGER,
    band TEXT,
    mode TEXT,
    source INTEGER,
    time INTEGER NOT NULL,
    call TEXT NOT NULL,
    freq TEXT NOT NULL,
    rst_sent TEXT NOT NULL,
    rst_rcvd TEXT NOT NULL,
    there TEXT NOT NULL,  -- JSON: a Site
    setup TEXT NOT NULL,  -- JSON: a Setup
    grid TEXT NOT NULL,
    cards TEXT NOT NULL,
    state INTEGER NOT NULL,  -- a State
    digest INTEGER NOT NULL,  -- of the record's bytes, so that it need not be parsed again; or 0
    hidden INTEGER NOT NULL,
    import INTEGER NOT NULL,  -- that last changed the copy
    PRIMARY KEY (user, station, own, minute, band, mode, source)
) STRICT, WITHOUT ROWID;
INSERT INTO copies
SELECT user, station, own, minute, band, mode, import, time, call, freq, rst_sent, rst_rcvd, there, setup,
    '', '', 0, 0, hidden, import
FROM qsos;
DROP TABLE qsos;
ALTER TABLE copies RENAME TO qsos;
CREATE INDEX qsos_in_question ON qsos (user, state) WHERE state != 0;

ALTER TABLE replaced ADD COLUMN source INTEGER;
ALTER TABLE replaced ADD COLUMN grid TEXT DEFAULT '';
ALTER TABLE replaced ADD COLUMN cards TEXT DEFAULT '';
ALTER TABLE replaced ADD COLUMN state INTEGER DEFAULT 0;
ALTER TABLE replaced ADD COLUMN digest INTEGER DEFAULT 0;
UPDATE replaced SET source = import;

DROP TABLE digests;

-- Something that is still to be done for a user: 'join' their copies anew, or tell them to 'send again'.
CREATE TABLE pending (
    user INTEGER, task TEXT,
    PRIMARY KEY (user, task)
) STRICT, WITHOUT ROWID;
INSERT INTO pending SELECT DISTINCT user, 'join' FROM books;
INSERT INTO pending SELECT DISTINCT user, 'send again' FROM books;

UPDATE users SET revision = hex(randomblob(8));
