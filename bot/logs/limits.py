"""The limits on one upload. Sizes are in bytes."""

MB = 1024 * 1024
MAX_UNPACKED = 200 * MB
"""The size of all its files together, once they are unpacked."""
MAX_MEMBERS = 100
"""The number of files in all its archives together."""
MAX_NESTING = 2
"""An archive may hold an archive, but that one may not."""
MAX_RECORDS = 2_000_000
"""This is twice what a user may store, because the logs of one archive can overlap."""
MAX_SKIPPED = 200_000
"""With more unusable records the file is no log, and reading on would only take time."""
MAX_VALUE = 64 * 1024
"""The longest ADI value that may contain tags, and the longest line that is carried over between chunks."""
MAX_RECORD = 128 * 1024
"""The longest ADI or ADX record."""
MAX_VALUE_KEPT = 200
"""The readers keep no more characters of a value."""
MAX_LINE_KEPT = 400
"""The readers of Cabrillo and EDI look at no more of a line."""
