"""What keeps programs written against an earlier release working. The bot itself uses none of it."""
