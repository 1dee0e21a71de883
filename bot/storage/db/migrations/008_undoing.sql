-- What is needed to take back an import that is not the last.

-- The kind of source that it came from; empty if that is not known.
ALTER TABLE imports ADD COLUMN kind TEXT NOT NULL DEFAULT '';
-- JSON: the sources whose earlier copies stand for its own records. NULL: any may.
ALTER TABLE imports ADD COLUMN repeated TEXT;

UPDATE imports SET kind = 'pushed' WHERE request LIKE 'push:%';
