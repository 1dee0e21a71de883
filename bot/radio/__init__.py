"""The hobby's facts: QSOs, callsigns, bands, modes, countries, regions and cities."""
