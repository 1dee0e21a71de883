"""What one upload may hold."""

MB = 1024 * 1024
MAX_UNPACKED = 200 * MB
MAX_MEMBERS = 100
MAX_NESTING = 2
MAX_RECORDS = 2_000_000
"""Twice what a user may store, because the logs of one archive can overlap."""
MAX_SKIPPED = 200_000
"""Beyond this the file is no log, and reading on would only take time."""
MAX_VALUE = 64 * 1024
"""The longest value that may contain tags, and the longest Cabrillo line."""
MAX_RECORD = 128 * 1024
MAX_VALUE_KEPT = 200
"""The reader keeps no more of a value."""
