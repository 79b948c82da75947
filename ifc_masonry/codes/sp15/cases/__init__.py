"""The calculator's cases for SP 15.13330."""
