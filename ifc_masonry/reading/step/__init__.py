"""Reads and repairs the text of a STEP file."""
