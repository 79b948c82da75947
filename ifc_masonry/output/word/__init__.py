"""The calculation note, for Word."""
