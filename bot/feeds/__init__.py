"""The ways in beside the chat: a DX cluster, and uploads from loggers."""
