"""Takes in what does not come through the chat: spots from a DX cluster, and uploads from loggers."""
