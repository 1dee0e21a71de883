"""Reads, repairs and writes ADI, the usual form of ADIF."""
