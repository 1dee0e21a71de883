-- The credits that a user says they hold in one award, with no QSOs to show for them.
CREATE TABLE held_credits (
    user INTEGER NOT NULL,
    callsign TEXT NOT NULL,  -- the base of the user's callsign at the time; empty if they had none
    event TEXT NOT NULL,
    award TEXT NOT NULL,
    unit TEXT NOT NULL,
    band TEXT NOT NULL,  -- empty unless the award counts each band apart
    names TEXT NOT NULL,  -- with spaces between them
    earlier TEXT NOT NULL,  -- the names before the last change, for an undo
    change TEXT NOT NULL,  -- names the last change; empty once that is undone
    PRIMARY KEY (user, callsign, event, award, unit, band)
);

-- Logs are now read for more. A user who is still to hear 'send again' needs no second notice.
INSERT INTO pending
SELECT DISTINCT user, 'reads more' FROM books
WHERE user NOT IN (SELECT user FROM pending WHERE task = 'send again');
