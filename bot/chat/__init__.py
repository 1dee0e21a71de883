"""The conversation, whatever carries it. A `Request` comes in, and a list of `Reply` goes out."""
