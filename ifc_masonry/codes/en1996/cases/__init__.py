"""The calculator's cases for EN 1996."""
