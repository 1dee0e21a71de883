-- The users who have been asked which awards they chase. The awards that they ticked are in `follows`.
CREATE TABLE chasing (
    user INTEGER PRIMARY KEY,
    answered INTEGER NOT NULL DEFAULT 0,
    activity_days INTEGER NOT NULL DEFAULT 0  -- 1 if they chase the events with dates, later ones included
) STRICT;
