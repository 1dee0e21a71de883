"""Reads the logs that are tables: wsjtx.log, SOTA's CSV, and a CSV or .xlsx file with headed columns."""
