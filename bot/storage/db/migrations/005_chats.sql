-- What is known of a chat beside its subscriptions.
CREATE TABLE chats (
    chat INTEGER PRIMARY KEY,
    topic INTEGER,  -- of a forum, in which reminders were switched on
    paused INTEGER NOT NULL DEFAULT 0  -- the id of the bot that it has blocked or removed, or 0
) STRICT;
