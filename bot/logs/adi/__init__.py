"""ADI, the usual form of ADIF: reading, repairing and writing it."""
