"""Reads log files into QSOs, and writes QSOs as ADIF.

`reader` is the way in. It unpacks an upload (`archives`), tells each file's format (`formats`), and has that
format's reader (`adi`, `adx`, `cabrillo` or `edi`) deliver records of ADIF fields (`fields`). `values.to_qso`
makes a QSO of each record, and notes in a `report` what was wrong with it.
"""
