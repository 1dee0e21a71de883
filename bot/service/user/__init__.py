"""Looks after a user's own account: settings, pending prompts, documents and erasure."""
