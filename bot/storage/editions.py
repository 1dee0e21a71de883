"""Finds an event's rows in a table that names each year's edition apart."""

IS_AN_EDITION = "(event = ?1 OR event GLOB ?1 || '-[0-9][0-9][0-9][0-9]')"
"""The SQL condition for every edition of the event whose file has the id ?1."""
