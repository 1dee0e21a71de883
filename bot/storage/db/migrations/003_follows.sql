-- The awards that a user follows or has hidden. Any other is shown when it suits their log.
CREATE TABLE follows (
    user INTEGER,
    event TEXT,  -- the id in its file, so that it holds for every year
    followed INTEGER NOT NULL,  -- 0 if hidden
    PRIMARY KEY (user, event)
) STRICT, WITHOUT ROWID;
