"""Log files to QSOs, and QSOs to ADIF."""
