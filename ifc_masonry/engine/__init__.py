"""The design codes as pure functions."""
