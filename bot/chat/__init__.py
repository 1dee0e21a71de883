"""The conversation, whatever carries it: a Request in, Replies out."""
